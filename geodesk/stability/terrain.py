"""Puts soil and water onto the strips, so that a kernel finds any stress without a loop over layers."""

import numpy as np

from geodesk.geometry.strips import OUTSIDE, Strips
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.materials import Material, MohrCoulomb
from geodesk.model.project import Section
from geodesk.model.water import PiezometricLine
from geodesk.stability.records import CELL, STRIP, VERTEX, Records, Terrain


def build_terrain(strips: Strips, section: Section) -> Terrain:
    ground = strips.ground()
    floors = [strips.bottom(), *strips.floors]
    return Terrain(
        strips=_strip_records(strips, ground, section.water_unit_weight),
        cells=_cell_records(strips, section),
        ground=_vertex_records(ground),
        floors=_vertex_records(np.concatenate(floors)),
        floor_starts=np.cumsum([0, *map(len, floors)], dtype=np.int64),
        water_weight=float(section.water_unit_weight),
    )


def _vertex_records(points: Array) -> Records:
    vertices = np.zeros(len(points), VERTEX)
    vertices["x"], vertices["y"] = points.T
    vertices["along"][1:] = np.cumsum(np.hypot(*np.diff(points, axis=0).T))
    return vertices


def _strip_records(strips: Strips, ground: Array, water_weight: float) -> Records:
    """With one more at the end, empty, that stands for the air beyond the model."""
    records = np.zeros(len(strips.edges), STRIP)
    records["left"], records["right"] = strips.edges, np.append(strips.edges[1:], np.inf)
    records["ground"], records["bottom"] = strips.first, np.append(strips.first[1:] - 1, -1)

    runs = np.diff(ground, axis=0)
    toes = ground[1:-1][runs[:-1, 0] * runs[1:, 1] > runs[:-1, 1] * runs[1:, 0]]
    records["toe"] = np.inf
    records["toe"][np.searchsorted(strips.edges, toes[:, 0]) - 1] = toes[:, 1]

    records["face_water"] = -np.inf
    if len(strips.water):
        top = strips.lines[strips.first[:-1]]
        pond = water_weight * (strips.water - top)
        pond[pond.mean(axis=1) < water_weight * 5 * GRID] = 0
        records["pond"][:-1] = pond[:, 0]
        records["pond_rise"][:-1] = (pond[:, 1] - pond[:, 0]) / np.diff(strips.edges)
        steps_up = top[1:, 0] > top[:-1, 1]
        records["face_water"][1:-1] = np.where(steps_up, strips.water[:-1, 1], strips.water[1:, 0])
        records["face_water"][[0, -1]] = strips.water[0, 0], strips.water[-1, 1]
    return records


def _soil_row(material: Material) -> tuple[float, ...]:
    # Other strength models reach this point only in a soil that no region uses.
    strength = material.strength
    c, phi = (strength.cohesion, strength.friction_angle) if isinstance(strength, MohrCoulomb) else (0, 0)
    saturated = material.saturated_unit_weight
    return (
        material.unit_weight,
        material.unit_weight if saturated is None else saturated,
        0.0 if material.dry else material.ru or 0.0,
        not material.dry and material.ru is None,
        c,
        np.tan(np.radians(phi)),
    )


def _cell_records(strips: Strips, section: Section) -> Records:
    # GAP and OUTSIDE are negative, and so pick the two empty rows at the end.
    soils = np.array([*map(_soil_row, section.materials), *np.zeros((2, 6))], dtype=float)
    moist, saturated, ru, follows_line, cohesion, tan_phi = soils[strips.below].T
    strip = strips.strip_of_line
    width = np.diff(strips.edges)[strip]
    top, base = strips.lines, np.roll(strips.lines, -1, axis=0)
    level = strips.water[strip] if len(strips.water) else top
    under_line = (
        (follows_line > 0) & (2 * level.sum(axis=1) > (top + base).sum(axis=1)) & (len(strips.water) > 0)
    )
    unit_weight = moist + (saturated - moist) * (under_line | (ru > 0))

    own_weight = unit_weight[:, None] * (top - base)
    above = np.cumsum(own_weight, axis=0) - own_weight
    stress = above - above[strips.first[strip]] + unit_weight[:, None] * top

    per_metre = section.water_unit_weight * under_line
    if isinstance(section.water, PiezometricLine) and section.water.phreatic_correction:
        per_metre = per_metre / (1 + ((level[:, 1] - level[:, 0]) / width) ** 2)
    pore = per_metre[:, None] * level + ru[:, None] * stress

    cells = np.empty(len(top), CELL)
    for at_left, rise, values in (
        ("top", "rise", top),
        ("stress", "stress_rise", stress),
        ("pore", "pore_rise", pore),
    ):
        cells[at_left], cells[rise] = values[:, 0], (values[:, 1] - values[:, 0]) / width
    cells["graze"] = np.where(strips.below == OUTSIDE, WELD, 10 * GRID)
    cells["graze"][strips.first[strip]] = 0
    cells["unit_weight"], cells["pore_gradient"] = unit_weight, per_metre + ru * unit_weight
    cells["cohesion"], cells["tan_phi"], cells["material"] = cohesion, tan_phi, strips.below
    return cells
