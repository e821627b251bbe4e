"""Adds to the slices what acts at one x: line loads, and thrusts on vertical faces and in the crack."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.geometry.welding import WELD
from geodesk.solvers.stability.kernels.arc_tracing import SLIVER
from geodesk.solvers.stability.kernels.lookup import line_level
from geodesk.solvers.stability.records import Records, Terrain


@inner
def slice_at(slices: Records, count: int, x: float) -> int:
    low, high = 0, count - 1
    while low < high:
        middle = (low + high) // 2
        if slices[middle].right < x:
            low = middle + 1
        else:
            high = middle
    return low


@inner
def _push(part: Any, down: float, across: float, moment: float) -> None:
    part.top_down += down
    part.top_across += across
    part.down += down
    part.across += across
    part.moment += moment


@inner
def weight_of(slices: Records, count: int) -> float:
    weight = 0.0
    for index in range(count):
        weight += slices[index].weight
    return weight


@inner
def line_load_on(loads: Records, slices: Records, count: int) -> float:
    carried = 0.0
    for index in range(len(loads)):
        if slices[0].left - SLIVER <= loads[index].x <= slices[count - 1].right + SLIVER:
            carried += math.hypot(loads[index].down, loads[index].across)
    return carried


@inner
def add_line_loads(loads: Records, slices: Records, count: int, is_capped: bool) -> None:
    """Capped loads are cut to the weight of the mass."""
    share = min(weight_of(slices, count) / line_load_on(loads, slices, count), 1.0) if is_capped else 1.0
    for index in range(len(loads)):
        load = loads[index]
        if slices[0].left - SLIVER <= load.x <= slices[count - 1].right + SLIVER:
            part = slices[slice_at(slices, count, load.x - SLIVER)]
            down, across = share * load.down, share * load.across
            _push(part, down, across, down * (part.x - load.x) + across * (part.y - load.y))


@inner
def top_of_crack(columns: Records, cells: Records, first: Any) -> float:
    """The level up to which soil stands on both sides of the mass's back. Above it is an open face."""
    column = columns[first.column]
    top = line_level(cells[column.ground], column, first.left)
    if first.column > 0 and first.left - column.left <= 2 * SLIVER:
        behind = columns[first.column - 1]
        if behind.ground <= behind.bottom:
            top = min(top, line_level(cells[behind.ground], behind, first.left))
    return top


@inner
def press_faces(
    terrain: Terrain, pieces: Records, count: int, slices: Records, made: int, top: float
) -> None:
    """Walks over the top of the mass. Each vertical step passes its thrust to the slice behind it.

    `top` is that of the crack.
    """
    columns, cells = terrain.columns, terrain.cells
    level = pieces[0].left_y
    for index in range(count + 1):
        if index < count:
            x, column = pieces[index].left, columns[pieces[index].column]
            next_level = line_level(cells[column.ground], column, x)
        else:
            x, column = pieces[index - 1].right, columns[pieces[index - 1].column + 1]
            next_level = pieces[index - 1].right_y
        if abs(next_level - level) > 1e-10:  # under deep water, a hair of a step can outweigh a skin
            is_face = abs(x - column.left) <= 2 * SLIVER
            water, load = (column.face_water, column.face_load) if is_face else (-1e30, 0.0)
            part = slices[slice_at(slices, made, x + (SLIVER if next_level > level else -SLIVER))]
            if index == 0 and top > level + WELD:
                water = max(water, slices[0].pond_level, min(level + terrain.crack_water, top))
                _press_face(part, level, top, water, terrain.water_weight, 0.0)  # no load gets into a crack
                level = top
            _press_face(part, level, next_level, water, terrain.water_weight, load)
        if index < count:
            level = line_level(cells[column.ground], column, pieces[index].right)


@inner
def _press_face(part: Any, level: float, next_level: float, water: float, weight: float, load: float) -> None:
    pushed = load * (next_level - level)
    moment = pushed * (part.y - (level + next_level) / 2)
    depth, next_depth = max(water - level, 0.0), max(water - next_level, 0.0)
    if depth != next_depth:
        thrust = weight * (depth**2 - next_depth**2) / 2
        pushed += thrust
        moment += thrust * (part.y - water) + weight * (depth**3 - next_depth**3) / 3
    _push(part, 0.0, pushed, moment)
