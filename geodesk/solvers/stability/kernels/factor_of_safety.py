"""One surface from start to end: traced, sliced, loaded and balanced."""

import math

from geodesk.compiled.jit import inner, kernel
from geodesk.solvers.stability.kernels.arc_tracing import trace_arc
from geodesk.solvers.stability.kernels.loads import add_line_loads, press_faces, top_of_crack
from geodesk.solvers.stability.kernels.lookup import strength_line
from geodesk.solvers.stability.kernels.polyline_tracing import trace_polyline
from geodesk.solvers.stability.kernels.reinforcement import add_reinforcement
from geodesk.solvers.stability.kernels.rigorous_methods import rigorous_root, shape_sides
from geodesk.solvers.stability.kernels.simplified_methods import (
    WEAKEST,
    driving_sum,
    janbu_correction,
    simplified_share,
)
from geodesk.solvers.stability.kernels.slices import cut
from geodesk.solvers.stability.records import (
    BISHOP,
    JANBU,
    JANBU_CORRECTED,
    SPENCER,
    Method,
    Records,
    Scratch,
    Solution,
    Status,
    Surface,
    Terrain,
)

# Where the size of a mass makes no difference, as in sand, the larger one is the one worth showing.
_PREFERENCE_FOR_SIZE = 2e-6


@kernel
def solve(terrain: Terrain, surface: Surface, method: Method, scratch: Scratch) -> Solution:
    """Leaves the slices in `scratch`. Where Spencer's does not converge, the factor is a simpler method's."""
    pieces, slices = scratch.pieces, scratch.slices
    if surface.corners:
        status, traced = trace_polyline(
            terrain.columns, terrain.cells, terrain.strengths, scratch.points, surface.corners, pieces
        )
    else:
        status, traced = trace_arc(terrain.columns, terrain.cells, surface, pieces)
    if status != Status.VALID.value:
        return Solution(status, math.inf, math.nan, 0)
    count = cut(terrain, surface, pieces, traced, method.slices, slices)
    foot, top = pieces[0].left_y, top_of_crack(terrain.columns, terrain.cells, pieces[0])
    press_faces(terrain, pieces, traced, slices, count, top)
    add_line_loads(terrain.line_loads, slices, count, method.caps_line_loads)
    add_reinforcement(
        terrain.reinforcement, surface, scratch.points, (foot, top), slices, count, scratch.crossings
    )
    if method.code >= SPENCER:
        shape_sides(terrain.columns, terrain.cells, terrain.water_weight, slices, count, method.code)

    before = math.inf
    for _ in range(20):
        solution = _balance(slices, count, surface, method, foot)
        is_steady = abs(solution.factor - before) <= max(method.precision**2, 1e-9) * solution.factor
        if solution.status != Status.VALID.value or is_steady or not _refit(terrain.strengths, slices, count):
            return solution
        before = solution.factor
    return Solution(Status.NOT_CONVERGED.value, before, math.nan, count)


@inner
def score_of(factor: float, size: float) -> float:
    return factor - _PREFERENCE_FOR_SIZE * (factor + 1e-3) * math.log(size)


@inner
def _refit(strengths: Records, slices: Records, count: int) -> bool:
    """Gives each slice the part of its envelope that holds its stress. Says whether any has changed."""
    changed = False
    for index in range(count):
        part = slices[index]
        if strengths[part.material].next:
            cohesion, tan_phi = strength_line(strengths, part.material, part.y, part.normal / part.length)
            changed |= tan_phi != part.tan_phi
            part.cohesion, part.tan_phi = cohesion, tan_phi
    return changed


@inner
def _balance(slices: Records, count: int, surface: Surface, method: Method, start_y: float) -> Solution:
    is_rigorous = method.code >= SPENCER
    simple = min(method.code, JANBU) if surface.corners or not is_rigorous else BISHOP
    driving = driving_sum(slices, count, simple, surface.radius)
    if driving == 0:
        return Solution(Status.NOT_DRIVEN.value, math.inf, math.nan, count)
    is_fixed = is_rigorous and _is_determinate(slices, count, surface.corners == 0)
    precision = 0.02 if is_rigorous and not is_fixed else method.precision
    share = simplified_share(slices, count, simple, surface.radius, driving, precision)
    if math.isnan(share):
        return Solution(Status.NOT_CONVERGED.value, math.inf, math.nan, count)
    factor, scale = 0.0 if share > WEAKEST else 1 / share, math.nan
    if method.code == JANBU_CORRECTED:
        scale = janbu_correction(slices, count, start_y)
        factor *= scale
    elif is_rigorous and factor > 0:
        last = slices[count - 1]
        dip = min(max((start_y - last.right_y) / (last.right - slices[0].left), 0.1), 1.5)
        found, scale = rigorous_root(slices, count, share, dip, method, surface.corners > 0)
        if not math.isnan(found):
            return Solution(Status.VALID.value, 1 / found, scale, count)
        if not is_fixed and (surface.corners or not method.falls_back):
            return Solution(Status.NOT_CONVERGED.value, factor, math.nan, count)
        factor = 1 / simplified_share(slices, count, simple, surface.radius, driving, method.precision)
    return Solution(Status.VALID.value, factor, scale, count)


@inner
def _is_determinate(slices: Records, count: int, is_circle: bool) -> bool:
    """Whether F is the same whatever acts between the slices.

    Moments alone fix it on a circle without friction, and forces alone on a plane of one friction angle.
    """
    for index in range(count):
        part = slices[index]
        if part.tan_phi != (0.0 if is_circle else slices[0].tan_phi):
            return False
        if not is_circle and abs(part.sin - slices[0].sin) > 1e-7:
            return False
    return True
