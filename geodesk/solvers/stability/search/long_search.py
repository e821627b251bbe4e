"""A much longer search of polylines, for a pass whose margin is smaller than a search can miss by."""

from geodesk.solvers.stability.search import polyline_starts
from geodesk.solvers.stability.search.polyline_rounds import (
    Round,
    explored,
    polished,
    refined,
    reshaped,
    scored,
    started,
)
from geodesk.solvers.stability.search.polyline_search import lowest_of, scored_starts
from geodesk.solvers.stability.search.searcher import Searcher, best_unlike, joined
from geodesk.solvers.stability.surfaces.mass import SlidingMass

_NARROW_MARGIN = 1.07
_WORTH_TELLING = 0.99
_SCATTERED, _POLISHED = 240, 4
_ROUGH = Round(seeds=_SCATTERED, unlike=0.0, corners=5, slices=16, sweeps=3, step=0.05, tolerance=1e-3)
_FIRST = Round(seeds=72, unlike=0.1, corners=7, slices=16, sweeps=12, step=0.04, tolerance=5e-4)
_SECOND = Round(seeds=40, unlike=0.03, corners=10, slices=28, sweeps=20, step=0.02, tolerance=2e-4)
_LAST = Round(seeds=12, unlike=0.01, corners=16, slices=None, sweeps=30, step=0.01, tolerance=1e-4)


def passes_narrowly(mass: SlidingMass, required: float) -> bool:
    return required <= mass.factor < _NARROW_MARGIN * required


def after_long_search(searcher: Searcher, mass: SlidingMass, required: float) -> SlidingMass:
    """The same mass, unless the longer search finds one that fails."""
    rough = reshaped(searcher, polyline_starts.scattered(searcher, mass, _SCATTERED), _ROUGH)
    wedges = scored(searcher, polyline_starts.two_wedges(searcher), _FIRST.slices)
    polylines = joined(
        started(searcher, wedges, _FIRST._replace(seeds=6)),
        started(searcher, scored_starts(searcher), _FIRST),
        refined(searcher, rough, _FIRST._replace(seeds=40, unlike=0.15)),
    )
    polylines = refined(searcher, polylines, _SECOND)
    polylines = refined(searcher, joined(polylines, explored(searcher, polylines, _SECOND)), _LAST)
    if not len(best := best_unlike(polylines, _POLISHED, 0.02)):
        return mass
    polylines = joined(*(polished(searcher, each) for each in best[:, None]))
    lowest = lowest_of(searcher, polylines, polylines[:0])
    return lowest if lowest.factor < min(required, _WORTH_TELLING * mass.factor) else mass
