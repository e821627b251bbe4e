"""A rigid mass on pendulums in series, by backward differences (BDF2) with each step solved exactly.

Forces are fractions of the weight. Between two events the same elements slide the same way, so the
force is linear in the displacement. Such a *leg* costs a few multiplications a step, and the elements'
own displacements are brought up to date only when it ends.
"""

import math

from geodesk.bearing.records import CAPACITY, FRICTION, RADIUS, Array, Shaking
from geodesk.compiled.jit import inner, kernel

_REST_SECONDS = 1.0


@kernel
def shake(
    shaking: Shaking, gravity: float, elements: Array, shares: Array, x: Array, peaks: Array, trace: Array
) -> tuple[int, float]:
    """The number of steps and the peak force.

    `x` holds the elements' displacements, at the start and at the end. `peaks` takes the peak of each row
    of `shares` · x. If `trace` has room, its rows take the force and each x after every step.
    """
    samples, substeps = shaking.samples, shaking.substeps
    b = 2 * shaking.step / 3
    c = gravity * b * b
    low, high = _settle(elements, shares, x, peaks, math.nan)
    moved = moved_before = moved_earlier = 0.0  # in each of the last three steps
    force = peak = sign = radius = give = reach = 0.0
    steps = last_slide = 0
    for interval in range(shaking.intervals):
        if interval >= len(samples) and (steps - last_slide) * shaking.step > _REST_SECONDS:
            break
        start = samples[interval] * shaking.scale * b * b if interval < len(samples) else 0.0
        end = samples[interval + 1] * shaking.scale * b * b if interval + 1 < len(samples) else 0.0
        change = (end - start) / substeps
        for substep in range(1, substeps + 1):
            # How far the mass would move in this step with no force on it: BDF2 applied twice.
            free = (1 / 9 * moved_earlier - 7 / 9 * moved_before - start - change * substep) + 5 / 3 * moved
            moved_earlier, moved_before = moved_before, moved
            rise = (free - c * force) * give
            if sign * rise > 0 and sign * (force + rise) < reach:
                force += rise
                moved = rise * radius
            else:
                if sign != 0:
                    low, high = _settle(elements, shares, x, peaks, force)
                    last_slide = steps
                force, moved, sign = free / c, 0.0, 0.0
                if not low <= force <= high:
                    sign = 1.0 if force > high else -1.0
                    edge = high if force > high else -low
                    level, radius, reach = _slide(elements, x, sign, edge, sign * free - c * edge, c)
                    force, give = sign * level, 1 / (c + radius)
                    moved = free - c * force
            peak = max(peak, abs(force))
            steps += 1
            if steps < trace.shape[1]:
                trace[0, steps] = force
                for index in range(len(x)):
                    trace[index + 1, steps] = _moved(elements, index, x[index], force)
        if sign != 0:
            last_slide = steps
    _settle(elements, shares, x, peaks, force)
    return steps, peak


@inner
def _moved(elements: Array, index: int, x: float, force: float) -> float:
    radius, friction, capacity = elements[index, RADIUS], elements[index, FRICTION], elements[index, CAPACITY]
    x = min(max(x, radius * (force - friction)), radius * (force + friction))
    return float(min(max(x, -capacity), capacity))


@inner
def _settle(elements: Array, shares: Array, x: Array, peaks: Array, force: float) -> tuple[float, float]:
    """Brings `x` and `peaks` up to the force, if it is a number. Gives the band in which nothing slides."""
    low, high = -math.inf, math.inf
    for index in range(len(x)):
        if not math.isnan(force):
            x[index] = _moved(elements, index, x[index], force)
        restoring = x[index] / elements[index, RADIUS]
        if x[index] < elements[index, CAPACITY]:
            high = min(high, restoring + elements[index, FRICTION])
        if x[index] > -elements[index, CAPACITY]:
            low = max(low, restoring - elements[index, FRICTION])
    for row in range(len(peaks)):
        travel = 0.0
        for index in range(len(x)):
            travel += shares[row, index] * x[index]
        peaks[row] = max(peaks[row], abs(travel))
    return low, high


@inner
def _slide(
    elements: Array, x: Array, sign: float, level: float, remainder: float, c: float
) -> tuple[float, float, float]:
    """Raises sign × force from `level` until the remainder is used up.

    Gives the new level, the summed radius of the elements that then slide, and the level of the next event.
    """
    while True:
        radius, reach = 0.0, math.inf
        for index in range(len(x)):
            own, friction = elements[index, RADIUS], elements[index, FRICTION]
            begins, stops = sign * x[index] / own + friction, elements[index, CAPACITY] / own + friction
            if level < begins:
                reach = min(reach, begins)
            elif level < stops:
                radius += own
                reach = min(reach, stops)
        rise = remainder / (c + radius)
        if not level + rise > reach:
            return level + rise, radius, reach
        remainder -= (c + radius) * (reach - level)
        level = reach
