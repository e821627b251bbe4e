"""Makes a trial polyline admissible, and scores it."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.kernels.arc_tracing import SLIVER
from geodesk.solvers.stability.kernels.factor_of_safety import score_of
from geodesk.solvers.stability.kernels.lookup import ground_point, level_on, vertex_before
from geodesk.solvers.stability.kernels.rigorous_methods import has_small_m_alpha
from geodesk.solvers.stability.kernels.small_masses import is_chiselled, size_status
from geodesk.solvers.stability.records import (
    POLYLINE_WEIGHT,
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
def judge_polyline(
    terrain: Terrain, limits: Limits, scratch: Scratch, polyline: Any, solution: Solution
) -> None:
    """Counts a solved polyline, and scores it unless it is rejected."""
    status, factor, _, count = solution
    if status == Status.VALID.value:
        status = size_status(terrain, limits, scratch, count, factor, POLYLINE_WEIGHT).value
        if is_chiselled(terrain.line_loads, scratch.slices, count):
            status = Status.OUTWEIGHED.value
        # A free search would make for any place where the equations are near singular.
        if factor > 0 and has_small_m_alpha(scratch.slices, count):
            status = Status.SMALL_M_ALPHA.value
    if status == Status.VALID.value:
        polyline.score = score_of(factor, (polyline.x[polyline.count - 1] - polyline.x[0]) / limits.shortest)
    scratch.tally[status] += 1


@inner
def seat(terrain: Terrain, limits: Limits, polyline: Any) -> bool:
    """Puts the ends on the ground and the corners in their place. False if it is then no slip surface."""
    ground, last = terrain.ground, polyline.count - 1
    polyline.score = math.inf
    polyline.entry = min(max(polyline.entry, limits.entry_from), limits.entry_to)
    polyline.exit = min(max(polyline.exit, limits.exit_from), limits.exit_to)
    edge, polyline.x[0], top = ground_point(ground, polyline.entry)
    polyline.y[0] = top - terrain.crack_depth
    _, polyline.x[last], polyline.y[last] = ground_point(ground, polyline.exit)
    width, drop = polyline.x[last] - polyline.x[0], polyline.y[0] - polyline.y[last]
    if width <= 0 or width * width + drop * drop < limits.shortest**2:
        return False
    for corner in range(1, last + 1):
        # A sliver of a segment would not be traced, and its rise would cost nothing.
        if polyline.x[corner] - polyline.x[corner - 1] < max(NARROWEST * width, 10 * SLIVER):
            return False
    _deepen(ground, polyline, max(limits.min_depth, _THINNEST * width))
    for corner in range(1, last):
        bottom = level_on(
            terrain.floors, terrain.floor_starts[0], terrain.floor_starts[1], polyline.x[corner]
        )
        polyline.y[corner] = max(polyline.y[corner], bottom)
    _make_concave(polyline)
    if polyline.follows and not _lift_onto_floor(terrain, polyline):
        return False
    polyline.bulge = 0.0
    for corner in range(1, last):
        sag = polyline.y[0] - drop * (polyline.x[corner] - polyline.x[0]) / width - polyline.y[corner]
        polyline.bulge = max(polyline.bulge, 2 * sag * width / (width * width + drop * drop))
    if limits.min_depth > 0 and _thickest(ground, polyline)[0] < limits.min_depth - 1e-6:
        return False
    # A crack stands where the surface first gets that deep, so there it must be steeper than the ground.
    run, rise = ground[edge + 1].x - ground[edge].x, ground[edge + 1].y - ground[edge].y
    return bool(
        terrain.crack_depth == 0
        or (polyline.y[1] - polyline.y[0]) * run < rise * (polyline.x[1] - polyline.x[0])
    )


@inner
def _deepen(ground: Records, polyline: Any, least: float) -> None:
    thickness, response = _thickest(ground, polyline)
    if thickness < least:
        for corner in range(1, polyline.count - 1):
            polyline.y[corner] -= (least - thickness) / max(response, 0.05)


@inner
def _thickest(ground: Records, polyline: Any) -> tuple[float, float]:
    """The greatest thickness, and how much it grows as the inner corners sink by a metre."""
    thickness, response, last = -math.inf, 1.0, polyline.count - 1
    vertex = vertex_before(ground, 0, len(ground), polyline.x[0]) + 1
    for corner in range(1, last + 1):
        left, width = polyline.x[corner - 1], polyline.x[corner] - polyline.x[corner - 1]
        while vertex < len(ground) - 1 and ground[vertex].x <= polyline.x[corner]:
            share = (ground[vertex].x - left) / width
            depth = (
                ground[vertex].y
                - polyline.y[corner - 1]
                - share * (polyline.y[corner] - polyline.y[corner - 1])
            )
            if depth > thickness:
                thickness, response = depth, share if corner == 1 else 1 - share if corner == last else 1.0
            vertex += 1
        depth = (
            level_on(ground, vertex - 1, min(vertex + 1, len(ground)), polyline.x[corner])
            - polyline.y[corner]
        )
        if depth > thickness:
            thickness, response = depth, 1.0
    return thickness, response


@inner
def _make_concave(polyline: Any) -> None:
    """Lowers each corner that stands above the polyline's lower hull."""
    corner, last = 0, polyline.count - 1
    while corner < last - 1:
        lowest, steepest = corner + 1, math.inf
        for other in range(corner + 1, last + 1):
            rise = (polyline.y[other] - polyline.y[corner]) / (polyline.x[other] - polyline.x[corner])
            if rise < steepest:
                lowest, steepest = other, rise
        for other in range(corner + 1, lowest):
            polyline.y[other] = polyline.y[corner] + steepest * (polyline.x[other] - polyline.x[corner])
        corner = lowest


@inner
def _lift_onto_floor(terrain: Terrain, polyline: Any) -> bool:
    """False if that leaves too sharp a hump."""
    floors, start, stop = (
        terrain.floors,
        terrain.floor_starts[polyline.floor],
        terrain.floor_starts[polyline.floor + 1],
    )
    for corner in range(1, polyline.count - 1):
        if floors[start].x <= polyline.x[corner] <= floors[stop - 1].x:
            polyline.y[corner] = max(polyline.y[corner], level_on(floors, start, stop, polyline.x[corner]))
    before = -math.pi
    for corner in range(1, polyline.count):
        angle = math.atan2(
            polyline.y[corner] - polyline.y[corner - 1], polyline.x[corner] - polyline.x[corner - 1]
        )
        if angle < before - _SHARPEST_HUMP:
            return False
        before = angle
    return True
