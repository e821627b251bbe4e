"""The section and its pore pressures in each load case."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.drawing.edits import water_at
from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.outline_paths import as_points
from geodesk.geometry.pore_water import Pond, PoreWater
from geodesk.geometry.reservoirs import ponds_on
from geodesk.geometry.welding import Array
from geodesk.model.dam.analyses import LoadCases
from geodesk.model.project import Section
from geodesk.model.quantities import RATIO, Amount, Exact
from geodesk.model.result import Effort, Result
from geodesk.model.section.actions import Seismic
from geodesk.model.section.materials import Material
from geodesk.model.section.water import HeadBoundary, PiezometricLine
from geodesk.model.text import Text
from geodesk.solvers.seepage.solver import basis, pore_water
from geodesk.solvers.stability.terrain.frame import Direction
from geodesk.solvers.stability.terrain.sides import sides_of
from geodesk.solvers.stability.terrain.stresses import cells_at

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
    reservoir, downstream = survey.reservoir, survey.downstream_side
    levels = reservoir.normal_level, reservoir.flood_level
    normal, flood = (replace(filled_to(survey, level), seismic=None) for level in levels)
    steady, flow = pore_water(normal, effort), basis(normal, effort)
    yield Situation("normal", normal, steady, downstream, levels[0], flow=flow)
    yield Situation(
        "flood", flood, pore_water(flood, effort), downstream, levels[1], flow=basis(flood, effort)
    )
    yield _construction(survey, normal, steady, analysis.ru)
    seismic = survey.section.seismic or Seismic(kh=0)
    seismic = replace(seismic, kh=max(seismic.kh, analysis.kh))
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
    lowered = drawn_down(survey, steady)
    yield Situation("drawdown", normal, lowered, survey.upstream_side, reservoir.dead_level, undrained)


def filled_to(survey: Survey, level: float) -> Section:
    """A head that is drawn at the normal level is the reservoir's, and rises with it."""
    section, reservoir = survey.section, survey.reservoir
    water = water_at(section, reservoir, level, survey.upstream_side)
    boundaries = (
        replace(each, head=level)
        if isinstance(each, HeadBoundary) and each.head == reservoir.normal_level
        else each
        for each in water.boundaries
    )
    return replace(section, water=replace(water, boundaries=tuple(boundaries)))


def _construction(survey: Survey, section: Section, mesh: PoreWater, given: float | None) -> Situation:
    dam, level = survey.dam, survey.reservoir.drain_level
    barriers = {getattr(part, "material", None) for part in (dam.barrier, dam.cut_off)}
    barrier_ru = _CLAYEY_RU if given is None else given
    fill_ru = barrier_ru if given is not None or guide.is_clayey(dam) else 0.0
    others = {zone.material for zone in survey.other_fills}
    barriers |= {soil.name for soil in section.materials if soil.name in others and guide.is_tight(soil)}
    fills = {survey.fill, *(others - barriers)}
    fills -= {name for name in others if _drains_freely(survey, name)}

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
        return Situation("construction", built, None, None, level, assumption)
    # A soil's own ru would shut the river out, and leave the submerged toe stronger than with no ru at all.
    soils = (
        soil
        if soil == given_ru
        else replace(soil, unit_weight=soil.saturated_unit_weight or soil.unit_weight)
        for soil, given_ru in zip(section.materials, built.materials, strict=True)
    )
    water = _with_the_river(survey, built, mesh)
    return Situation("construction", replace(section, materials=tuple(soils)), water, None, level, assumption)


def _with_the_river(survey: Survey, built: Section, mesh: PoreWater) -> PoreWater:
    """The greater of the pore pressure by ru and the river's, on the triangles of a mesh."""
    level, corners = survey.reservoir.drain_level, mesh.nodes[mesh.triangles]
    inside = corners + 0.01 * (corners.mean(axis=1, keepdims=True) - corners)
    (side,) = sides_of(built, "right")
    (x, y), strips = side.frame.local(inside.reshape(-1, 2)).T, side.terrain.strips
    cells = side.terrain.cells[cells_at(side.terrain, x, y)]
    run = x - strips["left"][np.searchsorted(strips["right"], x, side="right")]
    pores = cells["pore"] + cells["pore_rise"] * run - cells["pore_gradient"] * y
    has_ru = np.isin(cells["material"], [index for index, soil in enumerate(built.materials) if soil.ru])
    heads = np.where(has_ru, pores / built.water_unit_weight, -np.inf).reshape(-1, 3)
    heads = np.maximum(heads, level - corners[..., 1])
    left, bottom = mesh.nodes.min(axis=0) - 1
    wet = shapely.box(left, min(bottom, level - 1), mesh.nodes[:, 0].max() + 1, level)
    river = HeadBoundary(line=as_points(survey.ground), head=level)
    return _by_triangle(corners, heads, wet, ponds_on(built.regions, [river]))


def _by_triangle(corners: Array, heads: Array, wet: shapely.Geometry, ponds: tuple[Pond, ...]) -> PoreWater:
    """The pressure jumps from soil to soil, so each triangle has corners of its own."""
    return PoreWater(corners.reshape(-1, 2), np.arange(heads.size).reshape(-1, 3), heads.ravel(), wet, ponds)


def _drains_freely(survey: Survey, material: str | None) -> bool:
    return survey.permeability(material) >= _DRAINS_FREELY


def drawn_down(survey: Survey, steady: PoreWater) -> PoreWater:
    high, low = survey.reservoir.normal_level, survey.reservoir.dead_level
    (x, y), shore = steady.nodes.T, survey.upstream.x_at(high)
    highest = np.where(survey.sign * (shore - x) > 0, np.interp(x, *survey.ground.T).clip(low), np.inf)
    kept = np.minimum(steady.pressure_heads, highest - y)
    left, right = sorted([float(survey.ground[:: survey.sign][0, 0]), survey.upstream.x_at(low)])
    tails = (pond for pond in steady.ponds if survey.sign * ((pond.left + pond.right) / 2 - shore) > 0)
    ponds = tuple(sorted([Pond(left, right, low), *tails]))
    corners, heads = steady.nodes[steady.triangles], kept[steady.triangles]
    armour = survey.dam.protection
    for material in {armour.material, armour.filter.material} - {survey.fill}:
        if not (shape := survey.built_of(material)).is_empty and _drains_freely(survey, material):
            middles = corners.mean(axis=1)
            drains = shapely.contains_xy(shape, *middles.T) & (
                survey.sign * (survey.axis - middles[:, 0]) > 0
            )
            heads[drains] = np.minimum(heads[drains], low - corners[drains, :, 1])
    return _by_triangle(corners, heads, steady.wet, ponds)
