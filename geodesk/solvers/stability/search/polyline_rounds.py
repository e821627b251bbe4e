"""The steps of a search of polylines: choosing seeds, giving them corners, and improving them."""

import cmath
import itertools
import math
from typing import NamedTuple

import numpy as np

from geodesk.solvers.stability.kernels.pattern_search import reshape
from geodesk.solvers.stability.records import Records
from geodesk.solvers.stability.search import polyline_starts
from geodesk.solvers.stability.search.searcher import Searcher, best_unlike, joined


class Round(NamedTuple):
    seeds: int
    unlike: float  # how far apart seeds must be, in chord lengths
    corners: int
    slices: int | None  # None for all that the analysis asks for
    sweeps: int
    step: float  # the first step, in chord lengths
    tolerance: float


_RESTART = Round(seeds=1, unlike=0.0, corners=14, slices=None, sweeps=20, step=0.03, tolerance=2e-4)
_END_TURN = 0.2  # what an end counts for, in radians
_CLEAR_LEAD = 0.99
_COARSE_CORNERS = (5, 10)
_MOST_RESTARTS, _WORTH_A_RESTART = 4, 0.002


def scored(searcher: Searcher, polylines: Records, slices: int | None) -> Records:
    return searcher.improved(
        lambda problem, batch: reshape(problem, batch, 0, 0.0, 0.0), polylines, slices, 1
    )


def reshaped(searcher: Searcher, polylines: Records, round_: Round) -> Records:
    return searcher.improved(
        lambda problem, batch: reshape(problem, batch, round_.sweeps, round_.step, round_.tolerance),
        polylines,
        round_.slices,
        1 + 10 * round_.corners * round_.sweeps,
    )


def started(searcher: Searcher, starts: Records, round_: Round) -> Records:
    seeds = best_unlike(starts, round_.seeds, round_.unlike)
    seeds = seeds if searcher.effort.quick else _with_best_of_each_floor(seeds, starts)
    return reshaped(searcher, recornered(seeds, round_.corners), round_)


def _with_best_of_each_floor(seeds: Records, polylines: Records) -> Records:
    """A rough block on the right seam can start well above a finished circle."""
    order = np.argsort(polylines["score"], kind="stable")
    order = order[polylines["score"][order] < 1.5 * polylines["score"].min(initial=math.inf)]
    _, first = np.unique(2 * polylines["floor"][order] + polylines["side"][order], return_index=True)
    leaders = polylines[order[first]]
    return joined(seeds, leaders[~np.isin(leaders["score"], seeds["score"])])


def refined(searcher: Searcher, polylines: Records, round_: Round) -> Records:
    """One at the edge of what the method can solve may have no root with more slices, so those choose."""
    likely = recornered(best_unlike(polylines, 3 * round_.seeds, round_.unlike / 2), round_.corners)
    seeds = best_unlike(scored(searcher, likely, round_.slices), round_.seeds, round_.unlike)
    # A leader that has lost its root goes on too, since a small move often finds that again.
    lost = likely[:2][likely["score"][:2] < _CLEAR_LEAD * seeds["score"].min(initial=math.inf)]
    return reshaped(searcher, joined(seeds, lost[~np.isin(lost["entry"], seeds["entry"])]), round_)


def explored(searcher: Searcher, polylines: Records, round_: Round) -> Records:
    return reshaped(searcher, polyline_starts.stretched(searcher, best_unlike(polylines, 3, 0.1)), round_)


def polished(searcher: Searcher, polylines: Records) -> Records:
    """A pattern search stalls on a limit or a kink. New corners and long steps set it going again."""
    for _ in range(_MOST_RESTARTS):
        if not len(best := best_unlike(polylines, 1, 0.0)):
            break
        fresh = joined(*(recornered(coarsened(best, count), _RESTART.corners) for count in _COARSE_CORNERS))
        polylines = joined(best, reshaped(searcher, fresh, _RESTART))
        if polylines["score"].min() > (1 - _WORTH_A_RESTART) * best["score"].item():
            break
    return polylines


def corners_of(polyline: Records) -> Records:
    return np.column_stack([polyline["x"], polyline["y"]])[: polyline["count"]]


def coarsened(best: Records, count: int) -> Records:
    """Without the corners that matter least to its shape."""
    polylines = best.copy()
    corners = corners_of(polylines[0])
    while len(corners) > count:
        before, after = corners[1:-1] - corners[:-2], corners[2:] - corners[1:-1]
        cut_off = abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
        corners = np.delete(corners, 1 + int(cut_off.argmin()), axis=0)
    polylines["count"] = len(corners)
    polylines["x"][0, : len(corners)], polylines["y"][0, : len(corners)] = corners.T
    return polylines


def recornered(polylines: Records, count: int) -> Records:
    """Drops corners that make no turn, and halves the segments that are longest and most curved."""
    for polyline in polylines:
        corners = _with_corners([complex(x, y) for x, y in corners_of(polyline).tolist()], count)
        polyline["count"] = len(corners)
        polyline["x"][: len(corners)], polyline["y"][: len(corners)] = np.real(corners), np.imag(corners)
    return polylines


def _with_corners(corners: list[complex], count: int) -> list[complex]:
    """On plain lists, which for so few corners are several times as quick as arrays."""

    def turns_at_corners() -> list[float]:
        angles = [cmath.phase(end - start) for start, end in itertools.pairwise(corners)]
        return [_END_TURN, *(abs(after - before) for before, after in itertools.pairwise(angles)), _END_TURN]

    corners = [corner for corner, turn in zip(corners, turns_at_corners(), strict=True) if turn > 1e-4]
    turns, narrowest = turns_at_corners(), 0.012 * (corners[-1] - corners[0]).real
    while len(corners) < count:
        runs = [end - start for start, end in itertools.pairwise(corners)]
        worth = [
            abs(run) * (0.1 + turns[at] + turns[at + 1]) * (run.real > narrowest)
            for at, run in enumerate(runs)
        ]
        at = worth.index(max(worth))
        corners.insert(at + 1, corners[at] + runs[at] / 2)
        turns.insert(at + 1, 0.0)
    return corners
