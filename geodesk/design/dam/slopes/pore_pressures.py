"""Pore pressures at the end of construction and in rapid drawdown, on the mesh of the steady flow."""

import numpy as np
import shapely

from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.pore_water import Pond, PoreWater
from geodesk.geometry.regions.outline_paths import as_points
from geodesk.geometry.water.reservoirs import ponds_on
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.section.water import HeadBoundary
from geodesk.solvers.stability.terrain.sides import sides_of
from geodesk.solvers.stability.terrain.stresses import cells_at, columns_at

_DRAINS_FREELY = 1e-4  # m/s


def with_the_river(survey: Survey, built: Section, mesh: PoreWater) -> PoreWater:
    """The greater of the pore pressure by ru and the river's, on the triangles of a mesh."""
    level, corners = survey.reservoir.drain_level, mesh.nodes[mesh.triangles]
    inside = corners + 0.01 * (corners.mean(axis=1, keepdims=True) - corners)
    (side,) = sides_of(built, "right")
    x, y = side.frame.local(inside.reshape(-1, 2)).T
    cells = side.terrain.cells[cells_at(side.terrain, x, y)]
    run = x - columns_at(side.terrain, x)["left"]
    pores = cells["pore"] + cells["pore_rise"] * run - cells["pore_gradient"] * y
    has_ru = np.isin(cells["material"], [index for index, soil in enumerate(built.materials) if soil.ru])
    heads = np.where(has_ru, pores / built.water_unit_weight, -np.inf).reshape(-1, 3)
    heads = np.maximum(heads, level - corners[..., 1])
    left, bottom = mesh.nodes.min(axis=0) - 1
    wet = shapely.box(left, min(bottom, level - 1), mesh.nodes[:, 0].max() + 1, level)
    river = HeadBoundary(line=as_points(survey.ground), head=level)
    return _by_triangle(corners, heads, wet, ponds_on(built.regions, [river]))


def drawn_down(survey: Survey, steady: PoreWater) -> PoreWater:
    high, low = survey.reservoir.normal_level, survey.reservoir.dead_level
    (x, y), shore = steady.nodes.T, survey.upstream.x_at(high)
    highest = np.where(survey.sign * (shore - x) > 0, np.interp(x, *survey.ground.T).clip(low), np.inf)
    kept = np.minimum(steady.pressure_heads, highest - y)
    left, right = sorted([float(survey.ground[:: survey.sign][0, 0]), survey.upstream.x_at(low)])
    tails = (pond for pond in steady.ponds if survey.sign * ((pond.left + pond.right) / 2 - shore) > 0)
    ponds = tuple(sorted([Pond(left, right, low), *tails]))
    corners, heads = steady.nodes[steady.triangles], kept[steady.triangles]
    protection = survey.dam.protection
    for material in {protection.material, protection.filter.material} - {survey.fill}:
        if not (shape := survey.built_of(material)).is_empty and drains_freely(survey, material):
            middles = corners.mean(axis=1)
            drains = shapely.contains_xy(shape, *middles.T) & (
                survey.sign * (survey.axis - middles[:, 0]) > 0
            )
            heads[drains] = np.minimum(heads[drains], low - corners[drains, :, 1])
    return _by_triangle(corners, heads, steady.wet, ponds)


def drains_freely(survey: Survey, material: str | None) -> bool:
    return survey.permeability(material) >= _DRAINS_FREELY


def _by_triangle(corners: Array, heads: Array, wet: shapely.Geometry, ponds: tuple[Pond, ...]) -> PoreWater:
    """The pressure jumps from soil to soil, so each triangle has corners of its own."""
    return PoreWater(corners.reshape(-1, 2), np.arange(heads.size).reshape(-1, 3), heads.ravel(), wet, ponds)
