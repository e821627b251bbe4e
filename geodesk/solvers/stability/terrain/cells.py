"""Puts soil and water onto the columns, so that a kernel finds any stress without a loop over layers."""

import numpy as np

from geodesk.geometry.regions.soil_columns import GAP, OUTSIDE, SoilColumns
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.project import Section
from geodesk.model.section.materials import Impenetrable, Material
from geodesk.model.section.water import PiezometricLine, SeepageWater
from geodesk.solvers.stability.records import CELL, SOIL_COLUMN, VERTEX, Records, Status

# GAP and OUTSIDE are negative, and so pick these from the end of the soils.
_NO_SOIL = {OUTSIDE: (0, 0, 0, 0, Status.LEAVES_BOTTOM), GAP: (0, 0, 0, 0, Status.CROSSES_GAP)}


def vertex_records(points: Array) -> Records:
    vertices = np.zeros(len(points), VERTEX)
    vertices["x"], vertices["y"] = points.T
    vertices["along"][1:] = np.cumsum(np.hypot(*np.diff(points, axis=0).T))
    return vertices


def column_records(columns: SoilColumns, ground: Array) -> Records:
    """With one more at the end, empty, that stands for the air beyond the model."""
    records = np.zeros(len(columns.edges), SOIL_COLUMN)
    records["left"], records["right"] = columns.edges, np.append(columns.edges[1:], np.inf)
    records["ground"], records["bottom"] = columns.first, np.append(columns.first[1:] - 1, -1)

    runs = np.diff(ground, axis=0)
    toes = ground[1:-1][runs[:-1, 0] * runs[1:, 1] > runs[:-1, 1] * runs[1:, 0]]
    records["toe"], records["face_water"] = np.inf, -np.inf
    records["toe"][np.searchsorted(columns.edges, toes[:, 0]) - 1] = toes[:, 1]
    return records


def _soil_row(material: Material) -> tuple[float, ...]:
    saturated = material.saturated_unit_weight
    return (
        material.unit_weight,
        material.unit_weight if saturated is None else saturated,
        0.0 if material.dry else material.ru or 0.0,
        not material.dry and material.ru is None,
        Status.IMPENETRABLE if isinstance(material.strength, Impenetrable) else Status.VALID,
    )


def cell_records(columns: SoilColumns, section: Section) -> Records:
    soils = np.array([*map(_soil_row, section.materials), _NO_SOIL[OUTSIDE], _NO_SOIL[GAP]], dtype=float)
    moist, saturated, ru, follows_water, barred = soils[columns.below].T
    column = columns.column_of_line
    ground, width = columns.first[column], np.diff(columns.edges)[column]
    under_water = (follows_water > 0) & columns.wet
    unit_weight = moist + (saturated - moist) * (under_water | (ru > 0))

    # At the left, the middle and the right of each cell.
    top = columns.lines @ [[1, 0.5, 0], [0, 0.5, 1]]
    stress, lift = (_summed_from_ground(unit_weight[:, None], level, ground) for level in (top, top**2 / 2))
    pore, per_metre = ru[:, None] * stress[:, ::2], np.zeros(len(top))
    if isinstance(section.water, PiezometricLine):
        level, per_metre = columns.water[column], section.water_unit_weight * under_water
        if section.water.phreatic_correction:
            per_metre = per_metre / (1 + ((level[:, 1] - level[:, 0]) / width) ** 2)
        pore += per_metre[:, None] * level

    cells = np.empty(len(top), CELL)
    for at_left, rise, values in (
        ("top", "rise", top),
        ("stress", "stress_rise", stress),
        ("pore", "pore_rise", pore),
    ):
        cells[at_left], cells[rise] = values[:, 0], (values[:, -1] - values[:, 0]) / width
    bend = 2 * (lift[:, 0] - 2 * lift[:, 1] + lift[:, 2]) / width
    cells["lift"], cells["lift_bend"] = lift[:, 0], bend / width
    cells["lift_rise"] = (lift[:, 2] - lift[:, 0]) / width - bend
    cells["graze"] = np.where((columns.below == OUTSIDE) | (barred == Status.IMPENETRABLE), WELD, 10 * GRID)
    cells["graze"][ground] = 0
    cells["unit_weight"], cells["pore_gradient"] = unit_weight, per_metre + ru * unit_weight
    cells["material"], cells["barred"] = columns.below, barred
    cells["seeps"] = follows_water * isinstance(section.water, SeepageWater)
    return cells


def _summed_from_ground(unit_weight: Array, level: Array, ground: Records) -> Array:
    """Σ γ·Δlevel over the cells above, plus γ·level of the cell's own top."""
    own = unit_weight * (level - np.roll(level, -1, axis=0))
    above = np.cumsum(own, axis=0) - own
    summed: Array = above - above[ground] + unit_weight * level
    return summed
