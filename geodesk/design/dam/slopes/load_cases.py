"""The section and its pore pressures in each load case."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.drawing.water import filled_to
from geodesk.design.dam.measurement.soils import cut_off_soil
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.slopes.pore_pressures import drains_freely, drawn_down, with_the_river
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.dam.analyses import LoadCases
from geodesk.model.project import Section
from geodesk.model.quantities import RATIO, Amount, Direction, Exact
from geodesk.model.result import Effort, Result
from geodesk.model.section.actions import Seismic
from geodesk.model.section.materials import Material
from geodesk.model.section.water import PiezometricLine
from geodesk.model.text import Text
from geodesk.solvers.seepage.solver import basis, pore_water

_CLAYEY_RU = 0.25


class LoadCase(NamedTuple):
    key: str
    section: Section
    water: PoreWater | None
    direction: Direction | None
    level: float  # of the reservoir
    assumption: Text | None = None
    flow: Result | None = None  # the steady flow that it rests on, where that is unchanged


def load_cases_of(survey: Survey, analysis: LoadCases, effort: Effort) -> Iterator[LoadCase]:
    reservoir, downstream = survey.reservoir, survey.downstream_side
    levels = reservoir.normal_level, reservoir.flood_level
    normal, flood = (replace(filled_to(survey, level), seismic=None) for level in levels)
    steady, flow = pore_water(normal, effort), basis(normal, effort)
    yield LoadCase("normal", normal, steady, downstream, levels[0], flow=flow)
    yield LoadCase(
        "flood", flood, pore_water(flood, effort), downstream, levels[1], flow=basis(flood, effort)
    )
    yield _end_of_construction(survey, normal, steady, analysis.ru)
    seismic = survey.section.seismic or Seismic(kh=0)
    seismic = replace(seismic, kh=max(seismic.kh, analysis.kh))
    shaken = Text(
        "The earthquake is a static force with kh = {kh}, at the normal level. Pore pressure is unchanged.",
        kh=Exact(seismic.kh, RATIO),
    )
    yield LoadCase("earthquake", replace(normal, seismic=seismic), steady, None, levels[0], shaken, flow)
    undrained = Text(
        "In rapid drawdown the reservoir falls from the normal level to dead storage. "
        "Only pervious protection and its filter drain. Elsewhere the head of the steady flow remains, "
        "but stands no higher than the face of the slope or the lowered pool."
    )
    lowered = drawn_down(survey, steady)
    yield LoadCase("drawdown", normal, lowered, survey.upstream_side, reservoir.dead_level, undrained)


def _end_of_construction(survey: Survey, section: Section, mesh: PoreWater, given: float | None) -> LoadCase:
    dam, level = survey.dam, survey.reservoir.drain_level
    barriers = {dam.barrier.material if dam.barrier else None, cut_off_soil(dam)}
    barrier_ru = _CLAYEY_RU if given is None else given
    fill_ru = barrier_ru if given is not None or guide.is_clayey(dam) else 0.0
    others = {zone.material for zone in survey.other_fills}
    barriers |= {soil.name for soil in section.materials if soil.name in others and guide.is_tight(soil)}
    fills = {survey.fill, *(others - barriers)}
    fills -= {name for name in others if drains_freely(survey, name)}

    def placed(soil: Material) -> Material:
        ru = fill_ru if soil.name in fills else barrier_ru if soil.name in barriers else 0.0
        return replace(soil, ru=ru) if ru and soil.ru is None else soil

    river = PiezometricLine(line=tuple((x, level) for x in survey.ground[[0, -1], 0].tolist()))
    assumption = Text(
        "At the end of construction the river stands at the tailwater level on both sides, "
        "and ru is {fill} in the fill and {barrier} in a barrier. "
        "Under the river's level the pore pressure is at least that of the river.",
        fill=Amount(fill_ru, RATIO, 2),
        barrier=Amount(barrier_ru, RATIO, 2),
    )
    built = replace(section, water=river, materials=tuple(map(placed, section.materials)))
    if built.materials == section.materials:
        return LoadCase("construction", built, None, None, level, assumption)
    # A soil's own ru would shut the river out, and leave the submerged toe stronger than with no ru at all.
    soils = (
        soil
        if soil == given_ru
        else replace(soil, unit_weight=soil.saturated_unit_weight or soil.unit_weight)
        for soil, given_ru in zip(section.materials, built.materials, strict=True)
    )
    water = with_the_river(survey, built, mesh)
    return LoadCase("construction", replace(section, materials=tuple(soils)), water, None, level, assumption)
