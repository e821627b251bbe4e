"""The factor of safety of a sliced circle, from the balance of moments about its centre."""

import math
from typing import Any

from geodesk.compiled.jit import inner, kernel
from geodesk.stability.kernels.slicing import cut, press_faces
from geodesk.stability.kernels.tracing import trace
from geodesk.stability.records import ORDINARY, Arc, Records, Scratch, Status, Terrain


@kernel
def solve_circle(
    terrain: Terrain, arc: Arc, method: int, wanted: int, scratch: Scratch
) -> tuple[Status, float, int]:
    """The status, the factor, and the number of slices left in `scratch.slices`."""
    status, pieces = trace(terrain, arc, scratch.pieces)
    if status != Status.VALID:
        return status, math.inf, 0
    slices = scratch.slices
    count = cut(terrain, arc, scratch.pieces, pieces, wanted, slices)
    press_faces(terrain, arc, scratch.pieces, pieces, slices, count)

    driving, noise, resisting = 0.0, 1e-12, 0.0
    for index in range(count):
        part = slices[index]
        driving += (part.weight_moment + part.water_moment) / arc.radius
        noise += 1e-6 * part.weight + 1e-9 * part.water_down
        resisting += max(part.cohesion * part.length + _ordinary_normal(part) * part.tan_phi, 0.0)
    # A balanced mass leaves rounding noise of either sign.
    if not driving > noise:
        return Status.NOT_DRIVEN, math.inf, count
    factor = resisting / driving
    if method != ORDINARY:
        factor = _bishop(slices, count, driving, factor)
    return (Status.VALID if factor < math.inf else Status.NOT_CONVERGED), factor, count


@inner
def _ordinary_normal(part: Any) -> float:
    down = part.weight + part.water_down
    normal: float = down * part.cos - part.water_across * part.sin - part.pore * part.length
    return normal


@inner
def _bishop_strength(part: Any) -> float:
    width = part.length * part.cos
    effective = part.weight + part.water_down - part.pore * width
    strength: float = max(part.cohesion * width + effective * part.tan_phi, 0.0)
    return strength


@inner
def _bishop(slices: Records, count: int, driving: float, guess: float) -> float:
    """Solves Σ strength / (F·mα) = driving.

    Above the F at which the last mα turns positive the sum falls steadily, so there is one root. Its
    reciprocal is concave and nearly straight: Newton's method takes two or three steps and cannot stray.
    """
    lowest = 0.0
    for index in range(count):
        part = slices[index]
        if -part.sin * part.tan_phi > lowest * part.cos and _bishop_strength(part) > 0:
            lowest = -part.sin * part.tan_phi / part.cos
    factor = max(1.05 * guess, 1.5 * lowest, 1e-3)
    for _ in range(100):
        total, slope = 0.0, 0.0
        for index in range(count):
            part = slices[index]
            inverse = 1 / max(factor * part.cos + part.sin * part.tan_phi, 1e-100)
            term = _bishop_strength(part) * inverse
            total += term
            slope += term * inverse * part.cos
        if total == 0 or factor < 1e-9:
            return 0.0
        step = total * (total - driving) / (driving * slope)
        if abs(step) < 1e-6 * (factor - lowest):
            return factor + step
        factor = max(factor + step, lowest + 0.1 * (factor - lowest))
    return math.inf
