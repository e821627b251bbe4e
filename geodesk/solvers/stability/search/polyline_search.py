"""Finds the polyline with the lowest factor of safety, with no hints.

It starts from the best circles, and from blocks that slide along the underside of each layer. These are
improved with few corners; the best get more corners and are improved again.
"""

import dataclasses

import numpy as np

from geodesk.solvers.stability.records import TRIAL_POLYLINE, Records
from geodesk.solvers.stability.search import circle_search, polyline_starts
from geodesk.solvers.stability.search.polyline_rounds import (
    Round,
    coarsened,
    corners_of,
    explored,
    polished,
    recornered,
    refined,
    reshaped,
    scored,
    started,
)
from geodesk.solvers.stability.search.searcher import Searcher, best_unlike, joined, thinned
from geodesk.solvers.stability.surfaces.clearance import clear_of_boundaries
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import solve_polyline

_FIRST_SLICES = 12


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
_AGREEMENT = 1.005
_WATCHED = 100  # blocks on each side, during a drag
_WATCH = Round(seeds=2, unlike=0.0, corners=6, slices=14, sweeps=2, step=0.02, tolerance=2e-3)
_FOLLOW = Round(seeds=1, unlike=0.0, corners=9, slices=None, sweeps=1, step=0.01, tolerance=1e-3)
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
    return lowest_of(searcher, polylines, shown)


def lowest_of(searcher: Searcher, polylines: Records, shown: Records) -> SlidingMass:
    best = searcher.best_of(joined(polylines, shown))
    side = searcher.sides[best["side"][0]]
    mass = searcher.confirmed(*solve_polyline(side, corners_of(best[0]), searcher.method))
    mass = mass if searcher.effort.quick else clear_of_boundaries(mass, searcher.method)
    shown = shown[shown["score"] < np.inf]
    drawn = [searcher.sides[polyline["side"]].frame.drawn(*corners_of(polyline).T) for polyline in shown]
    return dataclasses.replace(mass, trials=searcher.record(best, drawn, shown["score"]))


def scored_starts(searcher: Searcher) -> Records:
    from_circles = polyline_starts.from_circles(searcher, _best_circles(searcher))
    blocks = joined(polyline_starts.blocks(searcher), polyline_starts.daylighting_blocks(searcher))
    starts = joined(from_circles, blocks, polyline_starts.wedges(searcher))
    return scored(searcher, starts, _FIRST_SLICES)


def _searched(searcher: Searcher) -> tuple[Records, Records]:
    """The best polylines, and a sample of the starts to show."""
    seen = scored_starts(searcher)
    if searcher.effort.quick:
        return refined(searcher, started(searcher, seen, _QUICK[0]), _QUICK[1]), seen[:0]
    first, second, last = _REINFORCED if len(searcher.sides[0].terrain.reinforcement) else FULL
    polylines = refined(searcher, rough := started(searcher, seen, first), second)
    if not _agree(polylines):
        polylines = joined(
            polylines,
            explored(searcher, polylines, second),
            refined(searcher, _others(rough, polylines), second),
        )
        last = last._replace(seeds=2 * last.seeds)
    polylines = polished(searcher, refined(searcher, polylines, last))
    return polylines, scored(searcher, searcher.sample(seen), None)


def _agree(polylines: Records) -> bool:
    """Whether most starts have come to the same factor, as they do where there is one plain minimum."""
    scores = np.sort(polylines["score"])
    return not len(scores) or bool(scores[2 * len(scores) // 3] <= _AGREEMENT * scores[0])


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
    rival = best_unlike(scored(searcher, starts, _FIRST_SLICES), 1, 0.0)
    last = last if last["follows"] else coarsened(last, _FOLLOW.corners)
    polylines = reshaped(searcher, joined(last, recornered(rival, _WATCH.corners)), _WATCH)
    round_ = _FOLLOW._replace(sweeps=0) if searcher.only_watches(TRIAL_POLYLINE) else _FOLLOW
    polylines = reshaped(searcher, recornered(best_unlike(polylines, 1, 0.0), round_.corners), round_)
    return polylines if np.isfinite(polylines["score"]).any() else _searched(searcher)[0]


def _best_circles(searcher: Searcher) -> Records:
    first_round = (circle_search.QUICK if searcher.effort.quick else circle_search.FULL)[0]
    circles = circle_search.descended(searcher, circle_search.scored_grid(searcher), first_round)
    circles = joined(circles, circle_search.near_the_unsolved(searcher, circles))
    return best_unlike(circles, first_round.seeds, 0.05)
