"""Makes a trial polyline admissible, and scores it."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.kernels.arc_tracing import SLIVER
from geodesk.solvers.stability.kernels.factor_of_safety import score_of
from geodesk.solvers.stability.kernels.lookup import ground_point, level_on, vertex_before
from geodesk.solvers.stability.kernels.small_masses import size_status
from geodesk.solvers.stability.records import (
    POLYLINE_WEIGHT,
    SMALL_M_ALPHA,
    Limits,
    Records,
    Scratch,
    Solution,
    Status,
    Terrain,
)

# Shares of the mass's width.
NARROWEST = 2e-3
_THINNEST = 1e-3
# A mass cannot slide over a sharper hump than this without breaking in two.
_SHARPEST_HUMP = math.radians(35)


@inner
def judge_path(terrain: Terrain, limits: Limits, scratch: Scratch, path: Any, solution: Solution) -> None:
    """Counts a solved polyline, and scores it unless it is rejected."""
    status, factor, _, count = solution
    if status == Status.VALID.value:
        status = size_status(terrain, limits, scratch, count, factor, POLYLINE_WEIGHT).value
        if factor > 0 and not _is_sound(scratch.slices, count):
            status = Status.SMALL_M_ALPHA.value
    if status == Status.VALID.value:
        path.score = score_of(factor, (path.x[path.count - 1] - path.x[0]) / limits.shortest)
    scratch.tally[status] += 1


@inner
def _is_sound(slices: Records, count: int) -> bool:
    """A free search would make for any place where the equations are near singular."""
    for index in range(count):  # noqa: SIM110 (a kernel has no generators)
        if slices[index].m_alpha < SMALL_M_ALPHA:
            return False
    return True


@inner
def seat(terrain: Terrain, limits: Limits, path: Any) -> bool:
    """Puts the ends on the ground and the corners in their place. False if it is then no slip surface."""
    ground, last = terrain.ground, path.count - 1
    path.score = math.inf
    path.entry = min(max(path.entry, limits.entry_from), limits.entry_to)
    path.exit = min(max(path.exit, limits.exit_from), limits.exit_to)
    edge, path.x[0], top = ground_point(ground, path.entry)
    path.y[0] = top - terrain.crack_depth
    _, path.x[last], path.y[last] = ground_point(ground, path.exit)
    width, drop = path.x[last] - path.x[0], path.y[0] - path.y[last]
    if width <= 0 or width * width + drop * drop < limits.shortest**2:
        return False
    for corner in range(1, last + 1):
        # A sliver of a segment would not be traced, and its rise would cost nothing.
        if path.x[corner] - path.x[corner - 1] < max(NARROWEST * width, 10 * SLIVER):
            return False
    _deepen(ground, path, max(limits.min_depth, _THINNEST * width))
    for corner in range(1, last):
        bottom = level_on(terrain.floors, terrain.floor_starts[0], terrain.floor_starts[1], path.x[corner])
        path.y[corner] = max(path.y[corner], bottom)
    _make_concave(path)
    if path.follows and not _lift_onto_floor(terrain, path):
        return False
    path.bulge = 0.0
    for corner in range(1, last):
        sag = path.y[0] - drop * (path.x[corner] - path.x[0]) / width - path.y[corner]
        path.bulge = max(path.bulge, 2 * sag * width / (width * width + drop * drop))
    if limits.min_depth > 0 and _thickest(ground, path)[0] < limits.min_depth - 1e-6:
        return False
    # A crack stands where the surface first gets that deep, so there it must be steeper than the ground.
    run, rise = ground[edge + 1].x - ground[edge].x, ground[edge + 1].y - ground[edge].y
    return bool(terrain.crack_depth == 0 or (path.y[1] - path.y[0]) * run < rise * (path.x[1] - path.x[0]))


@inner
def _deepen(ground: Records, path: Any, least: float) -> None:
    thickness, response = _thickest(ground, path)
    if thickness < least:
        for corner in range(1, path.count - 1):
            path.y[corner] -= (least - thickness) / max(response, 0.05)


@inner
def _thickest(ground: Records, path: Any) -> tuple[float, float]:
    """The greatest thickness, and how much it grows as the inner corners sink by a metre."""
    thickness, response, last = -math.inf, 1.0, path.count - 1
    vertex = vertex_before(ground, 0, len(ground), path.x[0]) + 1
    for corner in range(1, last + 1):
        left, width = path.x[corner - 1], path.x[corner] - path.x[corner - 1]
        while vertex < len(ground) - 1 and ground[vertex].x <= path.x[corner]:
            share = (ground[vertex].x - left) / width
            depth = ground[vertex].y - path.y[corner - 1] - share * (path.y[corner] - path.y[corner - 1])
            if depth > thickness:
                thickness, response = depth, share if corner == 1 else 1 - share if corner == last else 1.0
            vertex += 1
        depth = level_on(ground, vertex - 1, min(vertex + 1, len(ground)), path.x[corner]) - path.y[corner]
        if depth > thickness:
            thickness, response = depth, 1.0
    return thickness, response


@inner
def _make_concave(path: Any) -> None:
    """Lowers each corner that stands above the polyline's lower hull."""
    corner, last = 0, path.count - 1
    while corner < last - 1:
        lowest, steepest = corner + 1, math.inf
        for other in range(corner + 1, last + 1):
            rise = (path.y[other] - path.y[corner]) / (path.x[other] - path.x[corner])
            if rise < steepest:
                lowest, steepest = other, rise
        for other in range(corner + 1, lowest):
            path.y[other] = path.y[corner] + steepest * (path.x[other] - path.x[corner])
        corner = lowest


@inner
def _lift_onto_floor(terrain: Terrain, path: Any) -> bool:
    """False if that leaves too sharp a hump."""
    floors, start, stop = (
        terrain.floors,
        terrain.floor_starts[path.floor],
        terrain.floor_starts[path.floor + 1],
    )
    for corner in range(1, path.count - 1):
        if floors[start].x <= path.x[corner] <= floors[stop - 1].x:
            path.y[corner] = max(path.y[corner], level_on(floors, start, stop, path.x[corner]))
    before = -math.pi
    for corner in range(1, path.count):
        angle = math.atan2(path.y[corner] - path.y[corner - 1], path.x[corner] - path.x[corner - 1])
        if angle < before - _SHARPEST_HUMP:
            return False
        before = angle
    return True
