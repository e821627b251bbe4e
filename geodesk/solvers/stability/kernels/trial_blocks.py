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
def lay_on_floor(terrain: Terrain, polyline: Any) -> bool:
    """Down a ramp from the entry, along the floor, and up a ramp to the exit. False if they do not meet."""
    floors, start, stop = (
        terrain.floors,
        terrain.floor_starts[polyline.floor],
        terrain.floor_starts[polyline.floor + 1],
    )
    _, x0, y0 = ground_point(terrain.ground, polyline.entry)
    _, x1, y1 = ground_point(terrain.ground, polyline.exit)
    first = _landing(floors, start, stop, x0, y0 - terrain.crack_depth, polyline.entry_dip, 1)
    last = _landing(floors, start, stop, x1, y1, polyline.exit_rise, -1)
    if not x0 <= first < last <= x1:
        return False
    margin = 2 * NARROWEST * (x1 - x0)
    polyline.count, polyline.follows = _FEWEST_CORNERS, 0
    polyline.x[1], polyline.x[2] = max(first, x0 + margin), min(last, x1 - margin)
    for corner in (1, 2):
        polyline.y[corner] = level_on(floors, start, stop, polyline.x[corner])
    while polyline.count < _MOST_CORNERS and _take_bend(floors, start, stop, polyline, margin):
        pass
    return True


@inner
def _take_bend(floors: Records, start: int, stop: int, polyline: Any, margin: float) -> bool:
    """Adds a corner at the vertex of the floor that lies furthest off the polyline. False if none does."""
    furthest, chosen, after = WELD, -1, 0
    vertex = vertex_before(floors, start, stop, polyline.x[1])
    for corner in range(1, polyline.count - 2):
        left, right = polyline.x[corner], polyline.x[corner + 1]
        rise = (polyline.y[corner + 1] - polyline.y[corner]) / (right - left)
        while vertex < stop and floors[vertex].x < right - margin:
            off = floors[vertex].y - polyline.y[corner] - rise * (floors[vertex].x - left)
            if floors[vertex].x > left + margin and abs(off) > abs(furthest):
                furthest, chosen, after = off, vertex, corner
            vertex += 1
    if chosen < 0:
        return False
    for corner in range(polyline.count - 2, after, -1):
        polyline.x[corner + 1], polyline.y[corner + 1] = polyline.x[corner], polyline.y[corner]
    polyline.x[after + 1], polyline.y[after + 1] = floors[chosen].x, floors[chosen].y
    polyline.count += 1
    polyline.follows |= furthest > 0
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
