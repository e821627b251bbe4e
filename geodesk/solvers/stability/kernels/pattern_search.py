"""Moves trial polylines downhill, by a pattern search after Hooke and Jeeves (1961).

Most moves slide corners along the polyline's own segments. A segment that lies in a thin seam then stays
in it, at any dip.
"""

import math
from typing import Any

from geodesk.compiled.jit import inner, kernel
from geodesk.solvers.stability.kernels.factor_of_safety import solve
from geodesk.solvers.stability.kernels.lookup import ground_point
from geodesk.solvers.stability.kernels.trial_blocks import lay_on_floor
from geodesk.solvers.stability.kernels.trial_polylines import judge_polyline, seat
from geodesk.solvers.stability.records import Problem, Records, Surface

_KINDS = 5
_ACROSS, _ALONG_BEFORE, _ALONG_AFTER, _WITH_HEAD, _WITH_TAIL = range(_KINDS)


@kernel
def reshape(problem: Problem, polylines: Records, sweeps: int, step: float, tolerance: float) -> None:
    """Replaces each polyline by the best found near it. With no sweeps, only scores it."""
    steps, trial, before = problem.scratch.steps, problem.scratch.polylines[0], problem.scratch.polylines[1]
    for index in range(len(polylines)):
        polyline = polylines[index]
        polyline.score = math.inf
        if polyline.count == 0 and not lay_on_floor(problem.terrain, polyline):
            continue
        _copy(polyline, trial)
        _keeps(problem, trial, polyline)
        size = math.hypot(trial.x[polyline.count - 1] - trial.x[0], trial.y[polyline.count - 1] - trial.y[0])
        for move in range(_KINDS * polyline.count):
            steps[move] = step * size
        idle = 0
        for _ in range(sweeps):
            _copy(polyline, before)
            for move in range(_KINDS * polyline.count):
                # Each move is tried both ways, and goes on with longer steps while it gains.
                gains = misses = 0
                while gains < 4 and misses < 2 - min(gains, 1) and abs(steps[move]) > 2e-5 * size:
                    _copy(polyline, trial)
                    if not _move(problem.terrain.ground, trial, move // _KINDS, move % _KINDS, steps[move]):
                        steps[move] = 0.0
                    elif _keeps(problem, trial, polyline):
                        gains, misses, steps[move] = gains + 1, 0, 2 * steps[move]
                    else:
                        steps[move] *= 0.5 if gains else -0.35 if misses else -1.0
                        misses += 1
            while _extrapolate(polyline, before, trial) and _keeps(problem, trial, polyline):
                pass
            idle = 0 if before.score - polyline.score > tolerance * polyline.score else idle + 1
            if idle == 3 or polyline.score == math.inf:
                break


@inner
def _keeps(problem: Problem, trial: Any, polyline: Any) -> bool:
    """Scores the trial, and puts it in the polyline's place if it is better."""
    terrain, limits, method, scratch = problem
    if not seat(terrain, limits, trial):
        return False
    for corner in range(trial.count):
        scratch.points[corner, 0], scratch.points[corner, 1] = trial.x[corner], trial.y[corner]
    solution = solve(terrain, Surface(0.0, 0.0, math.inf, trial.x[0], trial.count), method, scratch)
    judge_polyline(terrain, limits, scratch, trial, solution)
    if trial.score < polyline.score:
        _copy(trial, polyline)
        return True
    return False


@inner
def _copy(source: Any, target: Any) -> None:
    target.entry, target.exit, target.count = source.entry, source.exit, source.count
    target.score, target.bulge = source.score, source.bulge
    target.floor, target.follows = source.floor, source.follows
    for corner in range(source.count):
        target.x[corner], target.y[corner] = source.x[corner], source.y[corner]


@inner
def _extrapolate(polyline: Any, before: Any, trial: Any) -> bool:
    """Goes on the way that the whole sweep went, if it gained."""
    _copy(polyline, trial)
    trial.entry, trial.exit = 2 * polyline.entry - before.entry, 2 * polyline.exit - before.exit
    for corner in range(polyline.count):
        trial.x[corner] += polyline.x[corner] - before.x[corner]
        trial.y[corner] += polyline.y[corner] - before.y[corner]
    return bool(polyline.score < before.score)


@inner
def _move(ground: Records, polyline: Any, corner: int, kind: int, step: float) -> bool:
    """False if this corner has no such move."""
    last = polyline.count - 1
    if corner == 0 or corner == last:
        return _move_end(ground, polyline, corner, kind, step)
    first = corner - (kind != _ALONG_AFTER and kind != _WITH_HEAD)
    second = corner + (kind != _ALONG_BEFORE and kind != _WITH_TAIL)
    dx, dy = polyline.x[second] - polyline.x[first], polyline.y[second] - polyline.y[first]
    scale = step / math.hypot(dx, dy)
    dx, dy = (-dy * scale / 2, dx * scale / 2) if kind == _ACROSS else (dx * scale, dy * scale)
    for moved in range(1 if kind == _WITH_HEAD else corner, last if kind == _WITH_TAIL else corner + 1):
        polyline.x[moved] += dx
        polyline.y[moved] += dy
    if kind == _WITH_HEAD:
        polyline.entry += _slide(ground, polyline.entry, polyline, 0, 1, dx, dy)
    elif kind == _WITH_TAIL:
        polyline.exit += _slide(ground, polyline.exit, polyline, last, last - 1, dx, dy)
    return True


@inner
def _slide(
    ground: Records, along: float, polyline: Any, end: int, neighbour: int, dx: float, dy: float
) -> float:
    """How far an end goes along the ground, for its segment to keep its dip when moved by (dx, dy)."""
    edge = ground_point(ground, along)[0]
    run, rise = polyline.x[neighbour] - dx - polyline.x[end], polyline.y[neighbour] - dy - polyline.y[end]
    first, second = ground[edge], ground[edge + 1]
    turn = ((second.x - first.x) * rise - (second.y - first.y) * run) / (second.along - first.along)
    most = 3 * math.hypot(dx, dy)
    return float(min(max((dx * rise - dy * run) / turn, -most), most)) if turn else 0.0


@inner
def _move_end(ground: Records, polyline: Any, end: int, kind: int, step: float) -> bool:
    """An end moves alone, or takes the corners with it: the nearer the more, or all as a change of size."""
    last = polyline.count - 1
    other = last - end
    width, drop = polyline.x[other] - polyline.x[end], polyline.y[other] - polyline.y[end]
    if kind == _WITH_HEAD:  # both ends stay, and the whole sags or leans
        for corner in range(1, last):
            share = (polyline.x[corner] - polyline.x[end]) / width
            if end:
                polyline.y[corner] -= (
                    (polyline.y[end] + share * drop - polyline.y[corner]) * 4 * step / abs(width)
                )
            else:
                polyline.x[corner] += 4 * share * (1 - share) * step
                polyline.y[corner] += 4 * share * (1 - share) * step * drop / width
        return True
    if kind == _WITH_TAIL:
        return False
    _, x, y = ground_point(ground, polyline.exit if end else polyline.entry)
    along = (polyline.exit if end else polyline.entry) + step
    _, moved_x, moved_y = ground_point(ground, along)
    polyline.entry, polyline.exit = (polyline.entry, along) if end else (along, polyline.exit)
    for corner in range(1, last if kind != _ACROSS else 1):
        share = 1 - (polyline.x[corner] - polyline.x[end]) / width
        if kind == _ALONG_AFTER:
            sag = polyline.y[other] - share * drop - polyline.y[corner]
            polyline.y[corner] += sag * (moved_x - x) / width
        polyline.x[corner] += share * (moved_x - x)
        polyline.y[corner] += share * (moved_y - y)
    return True
