"""Finds the lowest factor of safety over circles and polylines."""

from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.surfaces import Search
from geodesk.stability.circle_search import critical_circle
from geodesk.stability.hunt import Hunt
from geodesk.stability.mass import SlidingMass
from geodesk.stability.polyline_search import critical_polyline
from geodesk.stability.records import BISHOP, ORDINARY, SPENCER, Method
from geodesk.stability.sides import Side


def critical_of_any_shape(sides: list[Side], search: Search, method: Method, effort: Effort) -> SlidingMass:
    """The mass's own `method` says which one gave its factor."""
    off_circles = method._replace(code=SPENCER) if method.code in (ORDINARY, BISHOP) else method
    found, refusals = [], []
    for critical, own in ((critical_circle, method), (critical_polyline, off_circles)):
        try:
            found.append(critical(Hunt(sides, search, own, effort)))
        except NoAnswer as refusal:
            refusals.append(refusal)
    if not found:
        raise refusals[0]
    return min(found, key=lambda mass: mass.factor)
