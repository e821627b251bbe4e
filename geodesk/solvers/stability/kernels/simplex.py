"""Moves trial circles downhill, by the simplex method of Nelder and Mead (1965).

Numba optimises a callee again inside every function above it. So the method is turned inside out: it only
says which point to score next, and the scoring is called from one place.
"""

import math
from typing import Any

from geodesk.compiled.jit import inner, kernel
from geodesk.solvers.stability.kernels.factor_of_safety import solve
from geodesk.solvers.stability.kernels.trial_circles import judge_circle, place_circle
from geodesk.solvers.stability.records import Limits, Problem, Records, Solution, Status, Surface

# A row of the simplex holds entry, exit, depth and score. The last two rows hold candidates.
_SCORE = 3
_REFLECTED, _OTHER = 4, 5
_UNSCORED = -1.0


@kernel
def descend(problem: Problem, trials: Records, moves: int, tolerance: float) -> None:
    """Replaces each trial by the best found near it in so many moves. With none, only scores it."""
    terrain, limits, method, scratch = problem
    simplex = scratch.simplex
    for index in range(len(trials)):
        trial = trials[index]
        size = _spread_out(simplex, limits, trial, moves > 0)
        row, left, is_last = 0, moves, size == 1
        while True:
            _take_row(simplex, row, limits, trial)
            solution = Solution(place_circle(terrain, limits, trial).value, math.inf, math.nan, 0)
            arc = Surface(trial.centre_x, trial.centre_y, trial.radius, trial.start, 0)
            if solution.status == Status.VALID.value:
                solution = solve(terrain, arc, method, scratch)
            simplex[row, _SCORE] = judge_circle(terrain, limits, scratch, trial, arc, solution)
            if is_last:
                break
            row = _next_row(simplex, size, row)
            if row == _REFLECTED:
                best, _, worst = _ranked(simplex, size)
                low, high = simplex[best, _SCORE], simplex[worst, _SCORE]
                left -= 1
                if left < 0 or low == math.inf or high - low <= tolerance * abs(low):
                    row, is_last = best, True


@inner
def _take_row(simplex: Records, row: int, limits: Limits, trial: Any) -> None:
    trial.entry = simplex[row, 0] = min(max(simplex[row, 0], limits.entry_from), limits.entry_to)
    trial.exit = simplex[row, 1] = min(max(simplex[row, 1], limits.exit_from), limits.exit_to)
    trial.depth = simplex[row, 2] = min(max(simplex[row, 2], 0.0), 1.0)


@inner
def _next_row(simplex: Records, size: int, scored: int) -> int:
    if scored >= _REFLECTED:
        best, runner_up, worst = _ranked(simplex, size)
        low, high, reflected = simplex[best, _SCORE], simplex[worst, _SCORE], simplex[_REFLECTED, _SCORE]
        if scored == _REFLECTED and not low <= reflected < simplex[runner_up, _SCORE]:
            _blend(
                simplex, size, worst, -2.0 if reflected < low else -0.5 if reflected < high else 0.5, _OTHER
            )
            return _OTHER
        taken = scored if simplex[scored, _SCORE] < reflected else _REFLECTED
        if simplex[taken, _SCORE] < high:
            for column in range(4):
                simplex[worst, column] = simplex[taken, column]
        else:
            _shrink(simplex, size, best)
    for row in range(size):
        if simplex[row, _SCORE] == _UNSCORED:
            return row
    _blend(simplex, size, _ranked(simplex, size)[2], -1.0, _REFLECTED)
    return _REFLECTED


@inner
def _shrink(simplex: Records, size: int, best: int) -> None:
    for row in range(size):
        if row != best:
            simplex[row, _SCORE] = _UNSCORED
            for axis in range(3):
                simplex[row, axis] = (simplex[row, axis] + simplex[best, axis]) / 2


@inner
def _spread_out(simplex: Records, limits: Limits, trial: Any, may_move: bool) -> int:
    """Adds a corner for each coordinate that may move, stepping away from the nearer bound."""
    simplex[0, 0], simplex[0, 1], simplex[0, 2], simplex[0, _SCORE] = (
        trial.entry,
        trial.exit,
        trial.depth,
        _UNSCORED,
    )
    steps = (trial.entry_step, trial.exit_step, trial.depth_step)
    lows, highs = (limits.entry_from, limits.exit_from, 0.0), (limits.entry_to, limits.exit_to, 1.0)
    size = 1
    for axis in range(3):
        if may_move and steps[axis] != 0 and highs[axis] > lows[axis]:
            for column in range(4):
                simplex[size, column] = simplex[0, column]
            if lows[axis] <= simplex[0, axis] + steps[axis] <= highs[axis]:
                simplex[size, axis] += steps[axis]
            else:
                inward = lows[axis] + highs[axis] - 2 * simplex[0, axis]
                simplex[size, axis] += math.copysign(steps[axis], inward)
            size += 1
    return size


@inner
def _ranked(simplex: Records, size: int) -> tuple[int, int, int]:
    """The rows of the best, the second worst and the worst corner."""
    best = worst = 0
    for row in range(size):
        if simplex[row, _SCORE] < simplex[best, _SCORE]:
            best = row
        if simplex[row, _SCORE] >= simplex[worst, _SCORE]:
            worst = row
    runner_up = best
    for row in range(size):
        if row != worst and simplex[row, _SCORE] > simplex[runner_up, _SCORE]:
            runner_up = row
    return best, runner_up, worst


@inner
def _blend(simplex: Records, size: int, worst: int, share: float, target: int) -> None:
    """The point `share` of the way from the middle of the other corners to the worst."""
    for axis in range(3):
        middle = 0.0
        for row in range(size):
            if row != worst:
                middle += simplex[row, axis] / (size - 1)
        simplex[target, axis] = middle + share * (simplex[worst, axis] - middle)
