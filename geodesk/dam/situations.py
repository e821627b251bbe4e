"""The section and its pore pressures in each load case."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.dam import guide
from geodesk.dam.drawing import water_at
from geodesk.dam.survey import Survey
from geodesk.geometry.pore_water import Pond, PoreWater
from geodesk.model.actions import Seismic
from geodesk.model.dam.analyses import LoadCases
from geodesk.model.materials import Material
from geodesk.model.project import Section
from geodesk.model.quantities import RATIO, Amount, Exact
from geodesk.model.result import Effort, Result
from geodesk.model.text import Text
from geodesk.model.water import PiezometricLine
from geodesk.seepage.solver import basis, pore_water
from geodesk.stability.frame import Direction

_CLAYEY_RU = 0.25
_DRAINS_FREELY = 1e-4  # m/s


class Situation(NamedTuple):
    key: str
    section: Section
    water: PoreWater | None
    direction: Direction | None
    level: float  # of the reservoir
    assumption: Text | None = None
    flow: Result | None = None  # the steady flow that it rests on, where that is unchanged


def situations(survey: Survey, analysis: LoadCases, effort: Effort) -> Iterator[Situation]:
    reservoir, calm = survey.reservoir, replace(survey.section, seismic=None)
    levels = reservoir.normal_level, reservoir.flood_level
    normal, flood = (replace(calm, water=water_at(calm, reservoir, level)) for level in levels)
    steady, flow = pore_water(normal, effort), basis(normal, effort)
    yield Situation("normal", normal, steady, "right", levels[0], flow=flow)
    yield Situation("flood", flood, pore_water(flood, effort), "right", levels[1], flow=basis(flood, effort))
    yield _construction(survey, calm, analysis.ru)
    seismic = survey.section.seismic or Seismic(kh=analysis.kh)
    shaken = Text(
        "The earthquake is a static force with kh = {kh}, at the normal level. Pore pressure is unchanged.",
        kh=Exact(seismic.kh, RATIO),
    )
    yield Situation("earthquake", replace(normal, seismic=seismic), steady, None, levels[0], shaken, flow)
    undrained = Text(
        "In rapid drawdown the reservoir falls from the normal level to dead storage. "
        "Only pervious protection and its filter drain. Elsewhere the head of the steady flow remains, "
        "but stands no higher than the face of the slope or the lowered pool."
    )
    yield Situation("drawdown", normal, drawn_down(survey, steady), "left", reservoir.dead_level, undrained)


def _construction(survey: Survey, section: Section, given: float | None) -> Situation:
    dam, level = survey.dam, survey.reservoir.drain_level
    barriers = {getattr(part, "material", None) for part in (dam.barrier, dam.cut_off)}
    barrier_ru = _CLAYEY_RU if given is None else given
    fill_ru = barrier_ru if given is not None or guide.is_clayey(dam) else 0.0

    def placed(soil: Material) -> Material:
        ru = fill_ru if soil.name == survey.fill else barrier_ru if soil.name in barriers else 0.0
        return replace(soil, ru=ru) if ru and soil.ru is None else soil

    river = PiezometricLine(line=tuple((x, level) for x in survey.ground[[0, -1], 0].tolist()))
    assumption = Text(
        "At the end of construction the river stands at the tailwater level on both sides, "
        "and ru is {fill} in the fill and {barrier} in a barrier.",
        fill=Amount(fill_ru, RATIO, 2),
        barrier=Amount(barrier_ru, RATIO, 2),
    )
    built = replace(section, water=river, materials=tuple(map(placed, section.materials)))
    return Situation("construction", built, None, None, level, assumption)


def drawn_down(survey: Survey, steady: PoreWater) -> PoreWater:
    high, low = survey.reservoir.normal_level, survey.reservoir.dead_level
    (x, y), shore = steady.nodes.T, survey.upstream.x_at(high)
    highest = np.where(x < shore, np.interp(x, *survey.ground.T).clip(low), np.inf)
    kept = np.minimum(steady.pressure_heads, highest - y)
    pool = Pond(float(survey.ground[0, 0]), survey.upstream.x_at(low), low)
    ponds = pool, *(pond for pond in steady.ponds if pond.left > shore)
    # The pressure jumps at the edge of what drains, so each triangle gets corners of its own.
    corners, heads = steady.nodes[steady.triangles], kept[steady.triangles]
    armour = survey.dam.protection
    for material in {armour.material, armour.filter.material} - {survey.fill}:
        if (
            not (shape := survey.built_of(material)).is_empty
            and survey.permeability(material) >= _DRAINS_FREELY
        ):
            middles = corners.mean(axis=1)
            drains = shapely.contains_xy(shape, *middles.T) & (middles[:, 0] < survey.axis)
            heads[drains] = np.minimum(heads[drains], low - corners[drains, :, 1])
    own = np.arange(heads.size).reshape(-1, 3)
    return PoreWater(corners.reshape(-1, 2), own, heads.ravel(), steady.wet, ponds)
