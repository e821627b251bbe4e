"""A whole dam from its depths, its wind and the choice of its parts."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Literal

from msgspec.structs import replace

from geodesk.design.dam.drawing.proposed_sizes import starting_slopes
from geodesk.design.dam.drawing.redraw import redrawn
from geodesk.design.dam.waves.wind_waves import waves_on
from geodesk.model.dam import parts
from geodesk.model.dam.analyses import DAM_ANALYSES, BuoyantSlope, DamAnalysis
from geodesk.model.dam.reservoir import Fetch, FloodWind, NormalWind, Reservoir
from geodesk.model.edits.names import free_name
from geodesk.model.errors import InputError
from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address, appended
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, Direction
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.templates.template import Template
from geodesk.model.text import Text

_BARRIERS: dict[str, parts.DamCore | parts.DamScreen] = {"core": parts.DamCore(), "screen": parts.DamScreen()}
_CUT_OFFS: dict[str, parts.Trench | parts.SheetPiles | parts.Blanket] = {
    "trench": parts.Trench(),
    "sheet_piles": parts.SheetPiles(),
    "blanket": parts.Blanket(),
}
_DRAINS: dict[str, parts.RockToe | parts.PipeDrain] = {"rock_toe": parts.RockToe(), "pipe": parts.PipeDrain()}
_PROTECTIONS: dict[str, parts.Riprap | parts.Slabs | parts.Pitching] = {
    "riprap": parts.Riprap(),
    "slabs": parts.Slabs(unit_weight=24.0),
    "pitching": parts.Pitching(),
}
_HEAVING_GRADIENT = 1.0  # Terzaghi's γ′/γw, for a usual soil


def _choice(label: Text, options: Mapping[str, Record], may_lack: bool = True) -> Spec:
    choices = {key: part.label for key, part in options.items()}
    return Spec(label, choices=choices, unset=Text("none") if may_lack else None)


def _depth(label: Text, symbol: str, at_least: float, at_most: float) -> Spec:
    return Spec(label, LENGTH, symbol, at_least=at_least, at_most=at_most)


class EarthDam(Template, frozen=True, kw_only=True):
    label = parts.Dam.label
    bank_level: Annotated[float, _depth(Text("Bank level"), "", -5000, 9000)] = 150.0
    bank_height: Annotated[float, _depth(Text("Bank above the river"), "a₁", 0, 10)] = 0.2
    depth: Annotated[float, _depth(Text("Upstream depth"), "H₁", 1, 60)] = 8.7
    tailwater_depth: Annotated[float, _depth(Text("Tailwater depth"), "H₂", 0, 60)] = 1.5
    flood_rise: Annotated[float, _depth(Text("Flood rise"), "", 0, 10)] = 0.8
    drawdown: Annotated[float, _depth(Text("Drawdown"), "", 0, 60)] = 2.6
    fetch: Fetch = 3300.0
    normal_wind: NormalWind = 12.0
    flood_wind: FloodWind = 9.0
    road: parts.Road = "V"
    fill_kind: parts.FillKind = "sandy_loam"
    barrier: Annotated[Literal["core", "screen"] | None, _choice(parts.BARRIER, _BARRIERS)] = "core"
    cut_off: Annotated[
        Literal["trench", "sheet_piles", "blanket"] | None, _choice(parts.CUT_OFF, _CUT_OFFS)
    ] = "sheet_piles"
    drain: Annotated[Literal["rock_toe", "pipe"] | None, _choice(parts.DRAIN, _DRAINS)] = "rock_toe"
    protection: Annotated[
        Literal["riprap", "slabs", "pitching"], _choice(parts.PROTECTION, _PROTECTIONS, may_lack=False)
    ] = "riprap"
    berms: parts.Berms = None
    pervious_depth: Annotated[float, _depth(Text("Pervious foundation"), "", 0.5, 50)] = 4.0
    upstream_side: Annotated[
        Direction,
        Spec(Text("Upstream side"), choices={"left": Text("Left"), "right": Text("Right")}),
    ] = "left"

    def reservoir(self) -> Reservoir:
        bed = round(self.bank_level - self.tailwater_depth - self.bank_height, 6)
        reservoir = Reservoir(
            bed_level=bed,
            normal_level=round(bed + self.depth, 6),
            flood_level=round(bed + self.depth + self.flood_rise, 6),
            dead_level=round(bed + max(self.depth - self.drawdown, 0), 6),
            tailwater_level=round(bed + self.tailwater_depth, 6) if self.tailwater_depth else None,
            fetch=self.fetch,
            normal_wind=self.normal_wind,
            flood_wind=self.flood_wind,
        )
        is_past_the_fit = any(waves.is_past_the_fit for waves in waves_on(reservoir))
        return replace(reservoir, wave_heights="glukhovsky") if is_past_the_fit else reservoir

    def dam(self) -> parts.Dam:
        dam = parts.Dam(
            road=self.road,
            fill_kind=self.fill_kind,
            berms=self.berms,
            upper_layer=parts.Stratum(thickness=self.pervious_depth),
            middle_layer=parts.Stratum(thickness=2.4),
            lower_layer=parts.Stratum(thickness=4.0),
            barrier=_BARRIERS.get(self.barrier or ""),
            cut_off=_CUT_OFFS.get(self.cut_off or ""),
            drain=_DRAINS.get(self.drain or ""),
            protection=_PROTECTIONS[self.protection],
        )
        upstream, downstream = starting_slopes(self.reservoir(), dam)
        return replace(dam, upstream_slope=upstream, downstream_slope=downstream)

    def sheet(self) -> Section:
        section = Section(name=str(self.label), reservoir=self.reservoir(), dam=self.dam())
        return with_all_checks(redrawn(section, self.upstream_side))

    def faults(self) -> Iterator[tuple[Address, Text]]:
        yield from self.reservoir().faults()
        try:
            self.sheet()
        except InputError as error:
            yield (), Text("{place}: {cause}", place=error.place, cause=error.cause)


def with_all_checks(section: Section) -> Section:
    """With one analysis of each kind that a dam has, where the sheet has none of it."""
    kinds: list[type[DamAnalysis | Seepage]] = [*DAM_ANALYSES]
    kinds.insert(kinds.index(BuoyantSlope), Seepage)
    for kind in kinds:
        if not any(isinstance(analysis, kind) for analysis in section.analyses):
            name = free_name(str(kind.label), (analysis.name for analysis in section.analyses))
            piping = Seepage(name=name, critical_gradient=_HEAVING_GRADIENT)
            section = appended(section, ("analyses",), piping if kind is Seepage else kind(name=name))
    return section
