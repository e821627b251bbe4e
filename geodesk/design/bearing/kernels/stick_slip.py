"""A rigid mass on pendulums in series, by backward differences (BDF2) with each step solved exactly.

Forces are fractions of the weight. Between two events the same elements slide the same way, so the
force is linear in the displacement. Such a *leg* costs a few multiplications a step, and the elements'
own displacements are brought up to date only when it ends.
"""

import math

from geodesk.compiled.jit import inner, kernel
from geodesk.design.bearing.records import CAPACITY, FRICTION, RADIUS, Array, Excitation, Mechanism

_REST_SECONDS = 1.0


@kernel
def shake(
    excitation: Excitation, mechanism: Mechanism, x: Array, peaks: Array, trace: Array, stride: int
) -> tuple[int, float, int]:
    """The number of steps, the peak force, and the number of rows written in `trace`.

    `x` holds the elements' displacements, at the start and at the end; `peaks` takes one for each share.
    Unless `stride` is 0, a row of the trace is kept that often, and wherever a leg ends or the force peaks.
    """
    samples, substeps, elements = excitation.samples, excitation.substeps, mechanism.table
    b = 2 * excitation.step / 3
    c, scale = mechanism.gravity * b * b, excitation.scale * b * b
    low, high = _settle(mechanism, x, peaks, math.nan)
    moved = moved_before = moved_earlier = 0.0  # in each of the last three steps
    force = peak = sign = radius = give = reach = 0.0
    steps = last_slide = due = rows = 0
    for interval in range(excitation.intervals):
        if interval >= len(samples) and sign == 0 and (steps - last_slide) * excitation.step > _REST_SECONDS:
            break
        start = samples[interval] * scale if interval < len(samples) else 0.0
        change = ((samples[interval + 1] * scale if interval + 1 < len(samples) else 0.0) - start) / substeps
        for substep in range(1, substeps + 1):
            # How far the mass would move in this step with no force on it: BDF2 applied twice.
            free = (1 / 9 * moved_earlier - 7 / 9 * moved_before - start - change * substep) + 5 / 3 * moved
            moved_earlier, moved_before = moved_before, moved
            rise = (free - c * force) * give
            goes_on = sign * rise > 0 and sign * (force + rise) < reach
            if stride and (steps >= due or (not goes_on and (sign != 0 or abs(force) == peak > 0))):
                _keep(trace[rows], steps, force, elements, x, sign)
                rows, due = rows + 1, steps + stride
            if goes_on:
                force += rise
                moved = rise * radius
            else:
                if sign != 0:
                    low, high = _settle(mechanism, x, peaks, force)
                    last_slide = steps
                force, moved, sign = free / c, 0.0, 0.0
                if not low <= force <= high:
                    sign, edge = (1.0, high) if force > high else (-1.0, -low)
                    level, radius, reach = _slide(elements, x, sign, edge, sign * free - c * edge, c)
                    force, give = sign * level, 1 / (c + radius)
                    moved = free - c * force
            peak = max(peak, abs(force))
            steps += 1
    _settle(mechanism, x, peaks, force)
    if stride:
        _keep(trace[rows], steps, force, elements, x, sign)
    return steps, peak, rows + 1


@inner
def _keep(row: Array, step: int, force: float, elements: Array, x: Array, sign: float) -> None:
    row[0], row[1] = step, force
    for index in range(len(x)):
        row[2 + index] = x[index] if sign == 0 else _moved(elements, index, x[index], force)


@inner
def _moved(elements: Array, index: int, x: float, force: float) -> float:
    radius, friction, capacity = elements[index, RADIUS], elements[index, FRICTION], elements[index, CAPACITY]
    x = min(max(x, radius * (force - friction)), radius * (force + friction))
    return float(min(max(x, -capacity), capacity))


@inner
def _settle(mechanism: Mechanism, x: Array, peaks: Array, force: float) -> tuple[float, float]:
    """Brings `x` and `peaks` up to the force, if it is a number. Gives the band in which nothing slides."""
    elements, shares = mechanism.table, mechanism.shares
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
