"""Puts what presses on the ground onto the columns: standing water, pressures and line loads."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from geodesk.geometry.pore_water import Pond
from geodesk.geometry.regions.soil_columns import SoilColumns
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.project import Section
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.solvers.stability.records import LINE_LOAD, Records
from geodesk.solvers.stability.terrain.frame import Frame


def breaks_of(section: Section, ponds: Sequence[Pond]) -> Iterator[float]:
    """Each x at which a pressure starts or ends. Columns part there, so that it is linear on each."""
    for load in section.loads:
        if isinstance(load, Pressure):
            yield from (load.from_x, load.to_x)
    for pond in ponds:
        yield from (pond.left, pond.right)


def add_standing_water(
    records: Records, columns: SoilColumns, ponds: Sequence[Pond], frame: Frame, weight: float
) -> None:
    if not len(columns.water) and not ponds:
        return
    top = columns.lines[columns.first[:-1]]
    level = columns.water if len(columns.water) else top.copy()
    if len(columns.water):
        steps_up = top[1:, 0] > top[:-1, 1]
        face = np.where(steps_up, level[:-1, 1], level[1:, 0])
        records["face_water"][1:-1] = np.where(face > np.minimum(top[1:, 0], top[:-1, 1]), face, -np.inf)
    for pond in ponds:
        left, right = sorted(map(frame.local_x, (pond.left, pond.right)))
        touched = np.abs(columns.edges - (left + right) / 2) <= (right - left) / 2 + GRID
        level[touched[:-1] & touched[1:]] = records["face_water"][touched] = pond.level - frame.origin[1]
    pressure = weight * np.maximum(level - top, 0)
    pressure[pressure.mean(axis=1) < weight * 5 * GRID] = 0
    records["pond"][:-1] = pressure[:, 0]
    records["pond_rise"][:-1] = (pressure[:, 1] - pressure[:, 0]) / np.diff(columns.edges)


def add_pressures(records: Records, section: Section, frame: Frame) -> None:
    left = records["left"]
    for load in section.loads:
        if not isinstance(load, Pressure):
            continue
        start, end = frame.local_x(load.from_x), frame.local_x(load.to_x)
        last = load.pressure if load.end_pressure is None else load.end_pressure
        name = "normal" if load.direction == "normal" else "load"
        if abs(end - start) < GRID:  # it can press only on a vertical face
            records["face_load"][abs(left - start) < GRID] += (name == "normal") * (load.pressure + last) / 2
            continue
        rise = (last - load.pressure) / (end - start)
        pressure = load.pressure + rise * (left - start)
        under = (left > min(start, end) - GRID) & (records["right"] < max(start, end) + GRID)
        records[name][under] += pressure[under]
        records[f"{name}_rise"][under] += rise
        if name == "normal":
            between = under & np.roll(under, 1)
            records["face_load"][between] += pressure[between]


def line_loads(section: Section, ground: Array, frame: Frame) -> Records:
    """At a vertical face a load stands on its top, just behind the edge: not on a mass at its foot."""
    rows = []
    for load in section.loads:
        if isinstance(load, LineLoad):
            x, angle = frame.local_x(load.x), math.radians(load.angle)
            before, after = np.interp([x - GRID, x + GRID], *ground.T)
            if abs(after - before) > WELD:
                x += math.copysign(WELD / 5, after - before)
            y = max(before, after)
            rows.append((x, y, -load.force * math.sin(angle), frame.sign * load.force * math.cos(angle)))
    return np.array(rows, LINE_LOAD)
