"""Finds the concave polyline with the lowest factor of safety, with no hints.

It starts from the best circles, and from blocks that slide along the underside of each layer. These are
improved with few corners; the best get more corners and are improved again.
"""

import dataclasses
import math
from typing import NamedTuple

import numpy as np

from geodesk.solvers.stability.kernels.pattern_search import reshape
from geodesk.solvers.stability.records import PATH, Records
from geodesk.solvers.stability.search import circle_search, polyline_starts
from geodesk.solvers.stability.search.searcher import Hunt, best_unlike, joined, thinned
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
# Each end of a tie is a step in the factor, so there are many more minima.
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


def critical_polyline(hunt: Hunt, circle: SlidingMass | None = None) -> SlidingMass:
    """A drag can start from the critical circle, if that has been found already."""
    if len(last := hunt.last_best(PATH)):
        paths, shown = _followed(hunt, last, circle), last[:0]
    else:
        paths, shown = _searched(hunt)
    best = hunt.best_of(joined(paths, shown))
    side = hunt.sides[best["side"][0]]
    mass = hunt.confirmed(*solve_polyline(side, _corners(best[0]), hunt.method))
    mass = mass if hunt.effort.quick else clear_of_boundaries(mass, hunt.method)
    shown = shown[shown["score"] < np.inf]
    drawn = [hunt.sides[path["side"]].frame.drawn(*_corners(path).T) for path in shown]
    return dataclasses.replace(mass, trials=hunt.record(best, drawn, shown["score"]))


def _searched(hunt: Hunt) -> tuple[Records, Records]:
    """The best polylines, and a sample of the starts to show."""
    quick = hunt.effort.quick
    from_circles = polyline_starts.from_circles(hunt, _best_circles(hunt))
    starts = joined(from_circles, polyline_starts.blocks(hunt), polyline_starts.wedges(hunt))
    seen = _scored(hunt, starts, _FIRST_SLICES)
    if quick:
        return _refined(hunt, _started(hunt, seen, _QUICK[0]), _QUICK[1]), seen[:0]
    first, second, last = _REINFORCED if len(hunt.sides[0].terrain.ties) else FULL
    paths = _refined(hunt, rough := _started(hunt, seen, first), second)
    if not _agree(paths):
        paths = joined(paths, _explored(hunt, paths, second), _refined(hunt, _others(rough, paths), second))
        last = last._replace(seeds=2 * last.seeds)
    return _polished(hunt, _refined(hunt, paths, last)), _scored(hunt, hunt.sample(seen), None)


def _started(hunt: Hunt, starts: Records, round_: Round) -> Records:
    seeds = best_unlike(starts, round_.seeds, round_.unlike)
    seeds = seeds if hunt.effort.quick else _with_best_of_each_floor(seeds, starts)
    return _reshaped(hunt, recornered(seeds, round_.corners), round_)


def _refined(hunt: Hunt, paths: Records, round_: Round) -> Records:
    """One at the edge of what the method can solve may have no root with more slices, so those choose."""
    likely = recornered(best_unlike(paths, 3 * round_.seeds, round_.unlike / 2), round_.corners)
    seeds = best_unlike(_scored(hunt, likely, round_.slices), round_.seeds, round_.unlike)
    return _reshaped(hunt, seeds, round_)


def _agree(paths: Records) -> bool:
    """Whether most starts have come to the same factor, as they do where there is one plain minimum."""
    scores = np.sort(paths["score"])
    return not len(scores) or bool(scores[2 * len(scores) // 3] <= _AGREEMENT * scores[0])


def _explored(hunt: Hunt, paths: Records, round_: Round) -> Records:
    return _reshaped(hunt, polyline_starts.stretched(hunt, best_unlike(paths, 3, 0.1)), round_)


def _others(rough: Records, refined: Records) -> Records:
    """Those that are like none of the refined ones."""
    apart = [abs(rough[end][:, None] - refined[end]) for end in ("entry", "exit")]
    others: Records = rough[(np.maximum(*apart) > 0.05 * (refined["exit"] - refined["entry"])).all(axis=1)]
    return others


def _followed(hunt: Hunt, last: Records, circle: SlidingMass | None) -> Records:
    """In a drag the last minimum is still near. A few other starts watch for a new one."""
    circles = circle.trials.best if circle and circle.trials else _best_circles(hunt)
    others = joined(thinned(polyline_starts.wedges(hunt), _WATCHED), polyline_starts.laid_anew(last))
    starts = joined(
        polyline_starts.from_circles(hunt, circles), polyline_starts.blocks(hunt, _WATCHED), others
    )
    rival = best_unlike(_scored(hunt, starts, _FIRST_SLICES), 1, 0.0)
    last = last if last["follows"] else _coarsened(last, _FOLLOW.corners)
    paths = _reshaped(hunt, joined(last, recornered(rival, _WATCH.corners)), _WATCH)
    round_ = _FOLLOW._replace(sweeps=0) if hunt.only_watches(PATH) else _FOLLOW
    paths = _reshaped(hunt, recornered(best_unlike(paths, 1, 0.0), round_.corners), round_)
    return paths if np.isfinite(paths["score"]).any() else _searched(hunt)[0]


def _polished(hunt: Hunt, paths: Records) -> Records:
    """A pattern search stalls on a limit or a kink. New corners and long steps set it going again."""
    for _ in range(_MOST_RESTARTS):
        if not len(best := best_unlike(paths, 1, 0.0)):
            break
        fresh = joined(*(recornered(_coarsened(best, count), _RESTART.corners) for count in _COARSE_CORNERS))
        paths = joined(best, _reshaped(hunt, fresh, _RESTART))
        if paths["score"].min() > (1 - _WORTH_A_RESTART) * best["score"].item():
            break
    return paths


def _coarsened(best: Records, count: int) -> Records:
    """Without the corners that matter least to its shape."""
    paths = best.copy()
    corners = _corners(paths[0])
    while len(corners) > count:
        before, after = corners[1:-1] - corners[:-2], corners[2:] - corners[1:-1]
        cut_off = abs(before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0])
        corners = np.delete(corners, 1 + int(cut_off.argmin()), axis=0)
    paths["count"] = len(corners)
    paths["x"][0, : len(corners)], paths["y"][0, : len(corners)] = corners.T
    return paths


def _corners(path: Records) -> Records:
    return np.column_stack([path["x"], path["y"]])[: path["count"]]


def _scored(hunt: Hunt, paths: Records, slices: int | None) -> Records:
    return hunt.improved(lambda problem, batch: reshape(problem, batch, 0, 0.0, 0.0), paths, slices, 1)


def _reshaped(hunt: Hunt, paths: Records, round_: Round) -> Records:
    return hunt.improved(
        lambda problem, batch: reshape(problem, batch, round_.sweeps, round_.step, round_.tolerance),
        paths,
        round_.slices,
        1 + 10 * round_.corners * round_.sweeps,
    )


def _best_circles(hunt: Hunt) -> Records:
    first_round = (circle_search.QUICK if hunt.effort.quick else circle_search.FULL)[0]
    circles = circle_search.descended(hunt, circle_search.scored_grid(hunt), first_round)
    circles = joined(circles, circle_search.near_the_unsolved(hunt, circles))
    return best_unlike(circles, first_round.seeds, 0.05)


def _with_best_of_each_floor(seeds: Records, paths: Records) -> Records:
    """A rough block on the right seam can start well above a finished circle."""
    order = np.argsort(paths["score"], kind="stable")
    order = order[paths["score"][order] < 1.5 * paths["score"].min(initial=math.inf)]
    _, first = np.unique(2 * paths["floor"][order] + paths["side"][order], return_index=True)
    leaders = paths[order[first]]
    return joined(seeds, leaders[~np.isin(leaders["score"], seeds["score"])])


def recornered(paths: Records, count: int) -> Records:
    """Drops corners that make no turn, and halves the segments that are longest and most curved."""
    for path in paths:
        corners = _corners(path)
        turns = np.diff(np.arctan2(*np.diff(corners, axis=0).T[::-1]))
        corners = corners[np.concatenate([[True], abs(turns) > 1e-4, [True]])]
        while len(corners) < count:
            runs = np.diff(corners, axis=0)
            turns = np.concatenate([[0.2], np.diff(np.arctan2(runs[:, 1], runs[:, 0])), [0.2]])
            worth = np.hypot(*runs.T) * (0.1 + abs(turns[:-1]) + abs(turns[1:]))
            at = int(np.argmax(worth * (runs[:, 0] > 0.012 * np.ptp(corners[:, 0]))))
            corners = np.insert(corners, at + 1, corners[at] + runs[at] / 2, axis=0)
        path["count"] = len(corners)
        path["x"][: len(corners)], path["y"][: len(corners)] = corners.T
    return paths
