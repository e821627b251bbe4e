"""The section and its pore pressures in each load case."""

import dataclasses
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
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
from geodesk.model.result import Effort
from geodesk.model.text import Text
from geodesk.model.water import PiezometricLine
from geodesk.seepage.solver import pore_water
from geodesk.stability.frame import Direction

_CLAYEY_RU = 0.25


class Situation(NamedTuple):
    key: str
    section: Section
    water: PoreWater | None
    direction: Direction | None
    level: float  # of the reservoir
    assumption: Text | None = None


def situations(survey: Survey, analysis: LoadCases, effort: Effort) -> Iterator[Situation]:
    reservoir, calm = survey.reservoir, replace(survey.section, seismic=None)
    levels = reservoir.normal_level, reservoir.flood_level
    normal, flood = (replace(calm, water=water_at(calm, reservoir, level)) for level in levels)
    steady = pore_water(normal, effort)
    yield Situation("normal", normal, steady, "right", levels[0])
    yield Situation("flood", flood, pore_water(flood, effort), "right", levels[1])
    yield _construction(survey, calm, analysis.ru)
    seismic = survey.section.seismic or Seismic(kh=analysis.kh)
    shaken = Text(
        "The earthquake is a static force with kh = {kh}, at the normal level and with unchanged pore pressure.",
        kh=Exact(seismic.kh, RATIO),
    )
    yield Situation("earthquake", replace(normal, seismic=seismic), steady, None, levels[0], shaken)
    undrained = Text(
        "In rapid drawdown the reservoir falls from the normal level to dead storage, and no soil drains: "
        "pore pressure falls only by the weight of the water taken off the slope above (Bishop's B̄ = 1)."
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
    x, shore = steady.nodes[:, 0], survey.upstream.x_at(high)
    taken_off = np.where(x < shore, high - np.interp(x, *survey.ground.T).clip(low, high), 0)
    pool = Pond(float(survey.ground[0, 0]), survey.upstream.x_at(low), low)
    ponds = pool, *(pond for pond in steady.ponds if pond.left > shore)
    return dataclasses.replace(steady, pressure_heads=steady.pressure_heads - taken_off, ponds=ponds)
