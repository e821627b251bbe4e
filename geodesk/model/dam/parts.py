"""What a dam is made of. A size that is left out is proposed by the rules."""

from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import COUNT, LENGTH, UNIT_WEIGHT
from geodesk.model.text import Text

_PROPOSED, _NONE = Text("proposed"), Text("none")
CREST_LEVEL, CREST_WIDTH = Text("Crest level"), Text("Crest width")
UPSTREAM_SLOPE, DOWNSTREAM_SLOPE = Text("Upstream slope"), Text("Downstream slope")
BARRIER, CUT_OFF = Text("Barrier"), Text("Foundation barrier")
PROTECTION, DRAIN = Text("Slope protection"), Text("Drain")


def _soil(label: Text) -> Spec:
    return Spec(label, unset=Text("typical soil"))


def _size(label: Text, at_least: float, at_most: float) -> Spec:
    return Spec(label, LENGTH, at_least=at_least, at_most=at_most, unset=_PROPOSED)


Road = Annotated[
    Literal["I", "II", "III", "IV", "V"],
    Spec(
        Text("Road category"),
        choices={"I": Text("I"), "II": Text("II"), "III": Text("III"), "IV": Text("IV"), "V": Text("V")},
    ),
]
FillKind = Annotated[
    Literal["fine_sand", "medium_sand", "coarse_sand", "sandy_loam", "loam", "clay"],
    Spec(
        Text("Kind of fill"),
        choices={
            "fine_sand": Text("Fine sand"),
            "medium_sand": Text("Medium sand"),
            "coarse_sand": Text("Coarse sand"),
            "sandy_loam": Text("Sandy loam"),
            "loam": Text("Loam"),
            "clay": Text("Clay"),
        },
    ),
]
Berms = Annotated[int | None, Spec(Text("Berms"), COUNT, at_least=0, at_most=5, unset=_PROPOSED)]


class Barrier(Record, frozen=True, kw_only=True, tag_field="kind"):
    material: Annotated[str | None, _soil(Text("Barrier soil"))] = None
    top_level: Annotated[float | None, _size(Text("Top of the barrier"), -1e4, 1e4)] = None
    top_thickness: Annotated[float | None, _size(Text("Thickness at the top"), 0.1, 50)] = None
    base_thickness: Annotated[float | None, _size(Text("Thickness at the base"), 0.1, 100)] = None


class DamCore(Barrier, frozen=True, tag="core"):
    label = Text("Core")


class DamScreen(Barrier, frozen=True, tag="screen"):
    label = Text("Screen")


class Trench(Record, frozen=True, kw_only=True, tag_field="kind", tag="trench"):
    label = Text("Cut-off trench")
    material: Annotated[str | None, _soil(Text("Barrier soil"))] = None
    depth: Annotated[float | None, _size(Text("Depth"), 0.2, 100)] = None


class SheetPiles(Record, frozen=True, kw_only=True, tag_field="kind", tag="sheet_piles"):
    label = Text("Sheet piles")
    depth: Annotated[float | None, _size(Text("Depth"), 0.2, 100)] = None


class Blanket(Record, frozen=True, kw_only=True, tag_field="kind", tag="blanket"):
    label = Text("Blanket")
    material: Annotated[str | None, _soil(Text("Barrier soil"))] = None
    length: Annotated[float | None, _size(Text("Blanket length"), 1, 1000)] = None
    thickness: Annotated[float | None, _size(Text("Blanket thickness"), 0.1, 20)] = None
    cover: Annotated[float | None, _size(Text("Cover on the blanket"), 0, 5)] = None


class RockToe(Record, frozen=True, kw_only=True, tag_field="kind", tag="rock_toe"):
    label = Text("Rock toe")
    material: Annotated[str | None, _soil(Text("Drain soil"))] = None
    rise: Annotated[float, Spec(Text("Toe above the tailwater"), LENGTH, at_least=0.1, at_most=50)] = 0.7
    width: Annotated[float, Spec(Text("Top width of the toe"), LENGTH, at_least=0.2, at_most=50)] = 3.0
    inner_slope: Annotated[float, Spec(Text("Inner slope"), symbol="m₃", at_least=0.5, at_most=5)] = 1.25


class PipeDrain(Record, frozen=True, kw_only=True, tag_field="kind", tag="pipe"):
    label = Text("Pipe drain")
    material: Annotated[str | None, _soil(Text("Drain soil"))] = None
    diameter: Annotated[float, Spec(Text("Diameter"), LENGTH, at_least=0.1, at_most=1)] = 0.2
    cover: Annotated[float | None, _size(Text("Cover on the drain"), 0.1, 50)] = None


class DrainFilter(Record, frozen=True, kw_only=True):
    label = Text("Filter")
    material: Annotated[str | None, _soil(Text("Filter soil"))] = None
    thickness: Annotated[float, Spec(Text("Filter thickness"), LENGTH, at_least=0.05, at_most=2)] = 0.2


class Protection(Record, frozen=True, kw_only=True, tag_field="kind"):
    material: Annotated[str | None, _soil(Text("Protection material"))] = None
    unit_weight: Annotated[
        float, Spec(Text("Weight of stone or concrete"), UNIT_WEIGHT, at_least=15, at_most=40)
    ] = 25.0
    thickness: Annotated[float | None, _size(Text("Protection thickness"), 0.05, 5)] = None
    bottom_level: Annotated[float | None, _size(Text("Bottom of the protection"), -1e4, 1e4)] = None
    kr: Annotated[
        float | None, Spec(Text("Roughness factor"), symbol="kr", at_least=0.1, at_most=1, unset=_PROPOSED)
    ] = None
    kp: Annotated[
        float | None, Spec(Text("Permeability factor"), symbol="kp", at_least=0.1, at_most=1, unset=_PROPOSED)
    ] = None
    filter: Annotated[DrainFilter, Spec(DrainFilter.label)] = DrainFilter()


class Riprap(Protection, frozen=True, tag="riprap"):
    label = Text("Riprap")


class Slabs(Protection, frozen=True, kw_only=True, tag="slabs"):
    label = Text("Concrete slabs")
    length: Annotated[float, Spec(Text("Slab length"), LENGTH, "bs", at_least=0.5, at_most=30)] = 2.0


class Pitching(Protection, frozen=True, kw_only=True, tag="pitching"):
    label = Text("Stone pitching")
    roughness: Annotated[float, Spec(Text("Roughness"), LENGTH, "r", at_least=0, at_most=1)] = 0.02


class Stratum(Record, frozen=True, kw_only=True):
    label = Text("Layer")
    material: Annotated[str | None, _soil(Text("Foundation soil"))] = None
    thickness: Annotated[float, Spec(Text("Layer thickness"), LENGTH, at_least=0.2, at_most=200)] = 3.0


class Dam(Record, frozen=True, kw_only=True):
    label = Text("Earth dam")
    road: Road = "V"
    material: Annotated[str | None, _soil(Text("Fill"))] = None
    fill_kind: FillKind = "sandy_loam"
    margin: Annotated[float, Spec(Text("Crest margin"), LENGTH, "a", at_least=0, at_most=10)] = 0.5
    frost_depth: Annotated[float, Spec(Text("Frost depth"), LENGTH, at_least=0, at_most=5)] = 0.7
    crest_level: Annotated[float | None, _size(CREST_LEVEL, -1e4, 1e4)] = None
    crest_width: Annotated[float | None, _size(CREST_WIDTH, 1, 200)] = None
    upstream_slope: Annotated[
        float | None, Spec(UPSTREAM_SLOPE, symbol="m₁", at_least=1, at_most=8, unset=_PROPOSED)
    ] = None
    downstream_slope: Annotated[
        float | None, Spec(DOWNSTREAM_SLOPE, symbol="m₂", at_least=1, at_most=8, unset=_PROPOSED)
    ] = None
    berms: Berms = None
    berm_width: Annotated[
        float,
        Spec(Text("Berm width"), LENGTH, at_least=0.5, at_most=50, applies=lambda dam: dam.berms != 0),
    ] = 3.0
    barrier: Annotated[DamCore | DamScreen | None, Spec(BARRIER, unset=_NONE)] = None
    cut_off: Annotated[Trench | SheetPiles | Blanket | None, Spec(CUT_OFF, unset=_NONE)] = None
    drain: Annotated[RockToe | PipeDrain | None, Spec(DRAIN, unset=_NONE)] = None
    protection: Annotated[Riprap | Slabs | Pitching, Spec(PROTECTION)] = Riprap()
    upper_layer: Annotated[Stratum, Spec(Stratum.label)] = Stratum()
    middle_layer: Annotated[Stratum | None, Spec(Text("Second layer"), unset=_NONE)] = None
    lower_layer: Annotated[Stratum | None, Spec(Text("Third layer"), unset=_NONE)] = None

    @property
    def layers(self) -> list[Stratum]:
        """Of the foundation, from the bed down."""
        return [layer for layer in (self.upper_layer, self.middle_layer, self.lower_layer) if layer]
