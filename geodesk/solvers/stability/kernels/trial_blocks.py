"""Lays a trial polyline as a block that slides along a floor."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.geometry.welding import WELD
from geodesk.solvers.stability.kernels.lookup import ground_point, level_on, vertex_before
from geodesk.solvers.stability.kernels.trial_polylines import NARROWEST
from geodesk.solvers.stability.records import Records, Terrain

_FEWEST_CORNERS, _MOST_CORNERS = 4, 14


@inner
def lay_on_floor(terrain: Terrain, path: Any) -> bool:
    """Down a ramp from the entry, along the floor, and up a ramp to the exit. False if they do not meet."""
    floors, start, stop = (
        terrain.floors,
        terrain.floor_starts[path.floor],
        terrain.floor_starts[path.floor + 1],
    )
    _, x0, y0 = ground_point(terrain.ground, path.entry)
    _, x1, y1 = ground_point(terrain.ground, path.exit)
    first = _landing(floors, start, stop, x0, y0 - terrain.crack_depth, path.entry_dip, 1)
    last = _landing(floors, start, stop, x1, y1, path.exit_rise, -1)
    if not x0 <= first < last <= x1:
        return False
    margin = 2 * NARROWEST * (x1 - x0)
    path.count, path.follows = _FEWEST_CORNERS, 0
    path.x[1], path.x[2] = max(first, x0 + margin), min(last, x1 - margin)
    for corner in (1, 2):
        path.y[corner] = level_on(floors, start, stop, path.x[corner])
    while path.count < _MOST_CORNERS and _take_bend(floors, start, stop, path, margin):
        pass
    return True


@inner
def _take_bend(floors: Records, start: int, stop: int, path: Any, margin: float) -> bool:
    """Adds a corner at the vertex of the floor that lies furthest off the polyline. False if none does."""
    furthest, chosen, after = WELD, -1, 0
    vertex = vertex_before(floors, start, stop, path.x[1])
    for corner in range(1, path.count - 2):
        left, right = path.x[corner], path.x[corner + 1]
        rise = (path.y[corner + 1] - path.y[corner]) / (right - left)
        while vertex < stop and floors[vertex].x < right - margin:
            off = floors[vertex].y - path.y[corner] - rise * (floors[vertex].x - left)
            if floors[vertex].x > left + margin and abs(off) > abs(furthest):
                furthest, chosen, after = off, vertex, corner
            vertex += 1
    if chosen < 0:
        return False
    for corner in range(path.count - 2, after, -1):
        path.x[corner + 1], path.y[corner + 1] = path.x[corner], path.y[corner]
    path.x[after + 1], path.y[after + 1] = floors[chosen].x, floors[chosen].y
    path.count += 1
    path.follows |= furthest > 0
    return True


@inner
def _landing(floors: Records, start: int, stop: int, x: float, y: float, fall: float, way: int) -> float:
    """The x where a ramp that falls from (x, y) to one side meets the floor, or the floor's near end."""
    index = vertex_before(floors, start, stop, x) + (way > 0 and floors[start].x < x)
    at = min(max(x, floors[start].x), floors[stop - 1].x)
    height = y - fall * abs(at - x) - level_on(floors, start, stop, at)
    if height <= WELD:
        return float(at) if at != x or height >= -WELD else math.nan
    while start <= index < stop:
        vertex = floors[index]
        next_height = y - fall * abs(vertex.x - x) - vertex.y
        if next_height <= 0:
            return float(at + (vertex.x - at) * height / (height - next_height))
        at, height, index = vertex.x, next_height, index + way
    return math.nan
