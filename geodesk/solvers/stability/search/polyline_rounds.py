"""The steps of a search of polylines: choosing seeds, giving them corners, and improving them."""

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
    return reshaped(searcher, seeds, round_)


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
        corners = corners_of(polyline)
        turns = np.diff(np.arctan2(*np.diff(corners, axis=0).T[::-1]))
        corners = corners[np.concatenate([[True], abs(turns) > 1e-4, [True]])]
        while len(corners) < count:
            runs = np.diff(corners, axis=0)
            turns = np.concatenate([[0.2], np.diff(np.arctan2(runs[:, 1], runs[:, 0])), [0.2]])
            worth = np.hypot(*runs.T) * (0.1 + abs(turns[:-1]) + abs(turns[1:]))
            at = int(np.argmax(worth * (runs[:, 0] > 0.012 * np.ptp(corners[:, 0]))))
            corners = np.insert(corners, at + 1, corners[at] + runs[at] / 2, axis=0)
        polyline["count"] = len(corners)
        polyline["x"][: len(corners)], polyline["y"][: len(corners)] = corners.T
    return polylines
