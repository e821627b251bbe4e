"""Finds the lowest factor of safety over circles and polylines."""

import contextlib
from dataclasses import replace

from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.stability.surfaces import Search
from geodesk.solvers.stability.records import BISHOP, ORDINARY, SPENCER, Method
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.polyline_search import critical_polyline
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side


def off_circles(method: Method) -> Method:
    """Spencer's method stands in for those that need a centre."""
    return method._replace(code=SPENCER) if method.code in (ORDINARY, BISHOP) else method


def critical_of_any_shape(sides: list[Side], search: Search, method: Method, effort: Effort) -> SlidingMass:
    """The mass's own `method` says which one gave its factor, and its `rival` is the other shape's lowest."""
    circles = Searcher(sides, search, method._replace(falls_back=True), effort)
    polylines = circles.by(off_circles(method))
    try:
        found = [critical_circle(circles)]
    except NoAnswer:
        found = [critical_polyline(polylines)]
    else:
        with contextlib.suppress(NoAnswer):
            found.append(critical_polyline(polylines, found[0]))
    lowest, *others = sorted(found, key=lambda mass: mass.factor)
    assert lowest.trials
    trials = replace(lowest.trials, tally=circles.tally(), unsolved=float("inf"))
    return replace(lowest, trials=trials, rival=others[0] if others else None)
