"""Moves trial circles downhill, by the simplex method of Nelder and Mead (1965)."""

import math
from typing import Any, NamedTuple

from geodesk.compiled.jit import inner, kernel
from geodesk.stability.kernels.trials import try_circle
from geodesk.stability.records import Limits, Records, Scratch, Terrain

# A row of the simplex holds entry, exit, depth and score. The last two rows hold candidates.
_SCORE = 3
_REFLECTED, _OTHER = 4, 5


class Problem(NamedTuple):
    terrain: Terrain
    limits: Limits
    method: int
    slices: int
    scratch: Scratch


@kernel
def descend(problem: Problem, trials: Records, moves: int, tolerance: float) -> None:
    """Replaces each trial by the best found near it in so many moves. With none, only scores it."""
    simplex = problem.scratch.simplex
    for index in range(len(trials)):
        trial = trials[index]
        best = 0
        simplex[0, 0], simplex[0, 1], simplex[0, 2] = trial.entry, trial.exit, trial.depth
        if moves:
            best = _minimise(problem, trial, moves, tolerance)
        _score(problem, trial, best)


@inner
def _score(problem: Problem, trial: Any, row: int) -> float:
    limits, point = problem.limits, problem.scratch.simplex
    trial.entry = point[row, 0] = min(max(point[row, 0], limits.entry_from), limits.entry_to)
    trial.exit = point[row, 1] = min(max(point[row, 1], limits.exit_from), limits.exit_to)
    trial.depth = point[row, 2] = min(max(point[row, 2], 0.0), 1.0)
    score = try_circle(problem.terrain, limits, trial, problem.method, problem.slices, problem.scratch)
    point[row, _SCORE] = score
    return score


@inner
def _minimise(problem: Problem, trial: Any, moves: int, tolerance: float) -> int:
    simplex = problem.scratch.simplex
    size = _spread_out(problem, trial)
    best = 0
    for move in range(moves + 1):
        best, runner_up, worst = _ranked(simplex, size)
        low, high = simplex[best, _SCORE], simplex[worst, _SCORE]
        if move == moves or low == math.inf or high - low <= tolerance * abs(low):
            break
        _blend(simplex, size, worst, -1.0, _REFLECTED)
        reflected = _score(problem, trial, _REFLECTED)
        taken = _REFLECTED
        if not low <= reflected < simplex[runner_up, _SCORE]:
            _blend(
                simplex, size, worst, -2.0 if reflected < low else -0.5 if reflected < high else 0.5, _OTHER
            )
            if _score(problem, trial, _OTHER) < min(reflected, high):
                taken = _OTHER
        if simplex[taken, _SCORE] < high:
            for column in range(4):
                simplex[worst, column] = simplex[taken, column]
            continue
        for row in range(size):
            if row != best:
                for axis in range(3):
                    simplex[row, axis] = (simplex[row, axis] + simplex[best, axis]) / 2
                _score(problem, trial, row)
    return best


@inner
def _spread_out(problem: Problem, trial: Any) -> int:
    """Adds a corner for each coordinate that may move, stepping away from the nearer bound."""
    simplex, limits = problem.scratch.simplex, problem.limits
    steps = (trial.entry_step, trial.exit_step, trial.depth_step)
    lows, highs = (limits.entry_from, limits.exit_from, 0.0), (limits.entry_to, limits.exit_to, 1.0)
    size = 1
    for axis in range(3):
        if steps[axis] != 0 and highs[axis] > lows[axis]:
            for column in range(3):
                simplex[size, column] = simplex[0, column]
            if lows[axis] <= simplex[0, axis] + steps[axis] <= highs[axis]:
                simplex[size, axis] += steps[axis]
            else:
                inward = lows[axis] + highs[axis] - 2 * simplex[0, axis]
                simplex[size, axis] += math.copysign(steps[axis], inward)
            size += 1
    for row in range(size):
        _score(problem, trial, row)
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
