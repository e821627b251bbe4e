"""Finds the concave polyline with the lowest factor of safety, with no hints.

It starts from the best circles, and from blocks that slide along the underside of each layer. These are
improved with few corners; the best get more corners and are improved again.
"""

import dataclasses
import math
from typing import NamedTuple

import numpy as np

from geodesk.solvers.stability.kernels.pattern_search import reshape
from geodesk.solvers.stability.records import TRIAL_POLYLINE, Records
from geodesk.solvers.stability.search import circle_search, polyline_starts
from geodesk.solvers.stability.search.searcher import Searcher, best_unlike, joined, thinned
from geodesk.solvers.stability.surfaces.clearance import clear_of_boundaries
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import solve_polyline

_FIRST_SLICES = 12


class Round(NamedTuple):
    seeds: int
    unlike: float  # how far apart seeds must be, in chord lengths
    corners: int
    slices: int | None  # None for all that the analysis asks for
    sweeps: int
    step: float  # the first step, in chord lengths
    tolerance: float


FULL = (
    Round(seeds=20, unlike=0.15, corners=7, slices=14, sweeps=8, step=0.04, tolerance=1e-3),
    Round(seeds=6, unlike=0.04, corners=10, slices=24, sweeps=16, step=0.02, tolerance=2e-4),
    Round(seeds=2, unlike=0.01, corners=16, slices=None, sweeps=30, step=0.01, tolerance=5e-5),
)
# The far end of each line is a step in the factor, so there are many more minima.
_REINFORCED = (
    Round(seeds=48, unlike=0.06, corners=6, slices=14, sweeps=6, step=0.04, tolerance=1e-3),
    Round(seeds=12, unlike=0.02, corners=10, slices=24, sweeps=12, step=0.02, tolerance=2e-4),
    FULL[-1],
)
_RESTART = Round(seeds=1, unlike=0.0, corners=14, slices=None, sweeps=20, step=0.03, tolerance=2e-4)
_COARSE_CORNERS = (5, 10)
_AGREEMENT = 1.005
_MOST_RESTARTS, _WORTH_A_RESTART = 4, 0.002
_WATCHED = 100  # blocks on each side, during a drag
_WATCH = Round(seeds=2, unlike=0.0, corners=6, slices=14, sweeps=2, step=0.02, tolerance=2e-3)
_FOLLOW = Round(seeds=1, unlike=0.0, corners=9, slices=None, sweeps=2, step=0.01, tolerance=1e-3)
_QUICK = (
    Round(seeds=2, unlike=0.15, corners=7, slices=14, sweeps=4, step=0.03, tolerance=2e-3),
    Round(seeds=1, unlike=0.0, corners=10, slices=None, sweeps=3, step=0.01, tolerance=1e-3),
)


def critical_polyline(searcher: Searcher, circle: SlidingMass | None = None) -> SlidingMass:
    """A drag can start from the critical circle, if that has been found already."""
    if len(last := searcher.last_best(TRIAL_POLYLINE)):
        polylines, shown = _followed(searcher, last, circle), last[:0]
    else:
        polylines, shown = _searched(searcher)
    best = searcher.best_of(joined(polylines, shown))
    side = searcher.sides[best["side"][0]]
    mass = searcher.confirmed(*solve_polyline(side, _corners(best[0]), searcher.method))
    mass = mass if searcher.effort.quick else clear_of_boundaries(mass, searcher.method)
    shown = shown[shown["score"] < np.inf]
    drawn = [searcher.sides[polyline["side"]].frame.drawn(*_corners(polyline).T) for polyline in shown]
    return dataclasses.replace(mass, trials=searcher.record(best, drawn, shown["score"]))


def _searched(searcher: Searcher) -> tuple[Records, Records]:
    """The best polylines, and a sample of the starts to show."""
    quick = searcher.effort.quick
    from_circles = polyline_starts.from_circles(searcher, _best_circles(searcher))
    starts = joined(from_circles, polyline_starts.blocks(searcher), polyline_starts.wedges(searcher))
    seen = _scored(searcher, starts, _FIRST_SLICES)
    if quick:
        return _refined(searcher, _started(searcher, seen, _QUICK[0]), _QUICK[1]), seen[:0]
    first, second, last = _REINFORCED if len(searcher.sides[0].terrain.reinforcement) else FULL
    polylines = _refined(searcher, rough := _started(searcher, seen, first), second)
    if not _agree(polylines):
        polylines = joined(
            polylines,
            _explored(searcher, polylines, second),
            _refined(searcher, _others(rough, polylines), second),
        )
        last = last._replace(seeds=2 * last.seeds)
    return _polished(searcher, _refined(searcher, polylines, last)), _scored(
        searcher, searcher.sample(seen), None
    )


def _started(searcher: Searcher, starts: Records, round_: Round) -> Records:
    seeds = best_unlike(starts, round_.seeds, round_.unlike)
    seeds = seeds if searcher.effort.quick else _with_best_of_each_floor(seeds, starts)
    return _reshaped(searcher, recornered(seeds, round_.corners), round_)


def _refined(searcher: Searcher, polylines: Records, round_: Round) -> Records:
    """One at the edge of what the method can solve may have no root with more slices, so those choose."""
    likely = recornered(best_unlike(polylines, 3 * round_.seeds, round_.unlike / 2), round_.corners)
    seeds = best_unlike(_scored(searcher, likely, round_.slices), round_.seeds, round_.unlike)
    return _reshaped(searcher, seeds, round_)


def _agree(polylines: Records) -> bool:
    """Whether most starts have come to the same factor, as they do where there is one plain minimum."""
    scores = np.sort(polylines["score"])
    return not len(scores) or bool(scores[2 * len(scores) // 3] <= _AGREEMENT * scores[0])


def _explored(searcher: Searcher, polylines: Records, round_: Round) -> Records:
    return _reshaped(searcher, polyline_starts.stretched(searcher, best_unlike(polylines, 3, 0.1)), round_)


def _others(rough: Records, refined: Records) -> Records:
    """Those that are like none of the refined ones."""
    apart = [abs(rough[end][:, None] - refined[end]) for end in ("entry", "exit")]
    others: Records = rough[(np.maximum(*apart) > 0.05 * (refined["exit"] - refined["entry"])).all(axis=1)]
    return others


def _followed(searcher: Searcher, last: Records, circle: SlidingMass | None) -> Records:
    """In a drag the last minimum is still near. A few other starts watch for a new one."""
    circles = circle.trials.best if circle and circle.trials else _best_circles(searcher)
    others = joined(thinned(polyline_starts.wedges(searcher), _WATCHED), polyline_starts.laid_anew(last))
    starts = joined(
        polyline_starts.from_circles(searcher, circles), polyline_starts.blocks(searcher, _WATCHED), others
    )
    rival = best_unlike(_scored(searcher, starts, _FIRST_SLICES), 1, 0.0)
    last = last if last["follows"] else _coarsened(last, _FOLLOW.corners)
    polylines = _reshaped(searcher, joined(last, recornered(rival, _WATCH.corners)), _WATCH)
    round_ = _FOLLOW._replace(sweeps=0) if searcher.only_watches(TRIAL_POLYLINE) else _FOLLOW
    polylines = _reshaped(searcher, recornered(best_unlike(polylines, 1, 0.0), round_.corners), round_)
    return polylines if np.isfinite(polylines["score"]).any() else _searched(searcher)[0]


def _polished(searcher: Searcher, polylines: Records) -> Records:
    """A pattern search stalls on a limit or a kink. New corners and long steps set it going again."""
    for _ in range(_MOST_RESTARTS):
        if not len(best := best_unlike(polylines, 1, 0.0)):
            break
        fresh = joined(*(recornered(_coarsened(best, count), _RESTART.corners) for count in _COARSE_CORNERS))
        polylines = joined(best, _reshaped(searcher, fresh, _RESTART))
        if polylines["score"].min() > (1 - _WORTH_A_RESTART) * best["score"].item():
            break
    return polylines


def _coarsened(best: Records, count: int) -> Records:
    """Without the corners that matter least to its shape."""
    polylines = best.copy()
    corners = _corners(polylines[0])
    while len(corners) > count:
        before, after = corners[1:-1] - corners[:-2], corners[2:] - corners[1:-1]
        cut_off = abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
        corners = np.delete(corners, 1 + int(cut_off.argmin()), axis=0)
    polylines["count"] = len(corners)
    polylines["x"][0, : len(corners)], polylines["y"][0, : len(corners)] = corners.T
    return polylines


def _corners(polyline: Records) -> Records:
    return np.column_stack([polyline["x"], polyline["y"]])[: polyline["count"]]


def _scored(searcher: Searcher, polylines: Records, slices: int | None) -> Records:
    return searcher.improved(
        lambda problem, batch: reshape(problem, batch, 0, 0.0, 0.0), polylines, slices, 1
    )


def _reshaped(searcher: Searcher, polylines: Records, round_: Round) -> Records:
    return searcher.improved(
        lambda problem, batch: reshape(problem, batch, round_.sweeps, round_.step, round_.tolerance),
        polylines,
        round_.slices,
        1 + 10 * round_.corners * round_.sweeps,
    )


def _best_circles(searcher: Searcher) -> Records:
    first_round = (circle_search.QUICK if searcher.effort.quick else circle_search.FULL)[0]
    circles = circle_search.descended(searcher, circle_search.scored_grid(searcher), first_round)
    circles = joined(circles, circle_search.near_the_unsolved(searcher, circles))
    return best_unlike(circles, first_round.seeds, 0.05)


def _with_best_of_each_floor(seeds: Records, polylines: Records) -> Records:
    """A rough block on the right seam can start well above a finished circle."""
    order = np.argsort(polylines["score"], kind="stable")
    order = order[polylines["score"][order] < 1.5 * polylines["score"].min(initial=math.inf)]
    _, first = np.unique(2 * polylines["floor"][order] + polylines["side"][order], return_index=True)
    leaders = polylines[order[first]]
    return joined(seeds, leaders[~np.isin(leaders["score"], seeds["score"])])


def recornered(polylines: Records, count: int) -> Records:
    """Drops corners that make no turn, and halves the segments that are longest and most curved."""
    for polyline in polylines:
        corners = _corners(polyline)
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
