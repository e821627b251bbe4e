"""Further searches, for a weaker mass that the search which was asked for cannot find."""

import contextlib
from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import partial
from typing import NamedTuple

from geodesk.geometry.regions.widening import widened
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.section.water import SeepageWater
from geodesk.model.stability.surfaces import CircleSearch, PolylineSearch, Search
from geodesk.solvers.stability.records import BISHOP, Method, Status
from geodesk.solvers.stability.search.any_search import critical_of_any_shape, off_circles
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.polyline_search import critical_polyline
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side, sides_of

# Methods that are all sound differ by this much on one slope.
NOTABLY_WEAKER = 0.97


class Variant(Enum):
    """How a further search differs from the first."""

    OTHER_SHAPE = auto()
    NO_CRACK = auto()
    WIDER_MODEL = auto()
    UNDER_LINE_LOAD = auto()
    CRUMBS = auto()
    AT_LOAD_EDGE = auto()  # the first search's own mass, where that was only just larger than a crumb


Further = dict[Variant, SlidingMass]


class Searched(NamedTuple):
    """A search that has been made, with its result."""

    section: Section
    sides: list[Side]
    search: Search
    method: Method
    mass: SlidingMass


def cross_checks(first: Searched, effort: Effort) -> dict[Variant, Callable[[], SlidingMass]]:
    """Those without which there can be no pass. None has been run yet."""
    section, sides, search, method, mass = first
    checks: dict[Variant, Callable[[], SlidingMass]] = {}
    if isinstance(search, CircleSearch | PolylineSearch):
        checks[Variant.OTHER_SHAPE] = partial(_of_other_shape, first, effort)
    if mass.side.terrain.crack_depth > 0:
        uncracked = [side.uncracked() for side in sides]
        checks[Variant.NO_CRACK] = partial(critical_of_any_shape, uncracked, search, method, effort)
    if mass.end_at_side and not isinstance(section.water, SeepageWater):  # the flow ends at the side
        checks[Variant.WIDER_MODEL] = partial(_in_wider_model, first, effort)
    return checks


def further_masses(first: Searched, effort: Effort, is_cross_checked: bool = True) -> Further:
    """The lowest mass of each further search that applies and has an answer."""
    searches = (cross_checks(first, effort) if is_cross_checked else {}) | dict(
        _of_small_masses(first, effort)
    )
    found = {}
    for variant, search in searches.items():
        with contextlib.suppress(NoAnswer):
            found[variant] = search()
    return found


def _of_other_shape(first: Searched, effort: Effort) -> SlidingMass:
    _, sides, search, method, mass = first
    if isinstance(search, PolylineSearch):
        return critical_circle(Searcher(sides, search, method._replace(falls_back=True), effort))
    if mass.trials and mass.trials.unsolved < mass.factor:
        return critical_of_any_shape(sides, search, method, effort)
    return critical_polyline(Searcher(sides, search, off_circles(method), effort))


def _in_wider_model(first: Searched, effort: Effort) -> SlidingMass:
    sides = sides_of(widened(first.section, first.mass.length), first.search.direction)
    return critical_of_any_shape(sides, first.search, first.method, effort)


def _of_small_masses(first: Searched, effort: Effort) -> Iterator[tuple[Variant, Callable[[], SlidingMass]]]:
    """Circles of the sizes that the first search met and left out. Bishop's method has a root on them all."""

    def lowest(sought: Status) -> SlidingMass:
        is_outweighed = sought is Status.OUTWEIGHED
        method = first.method._replace(code=BISHOP, caps_line_loads=is_outweighed)
        searcher = Searcher(first.sides, first.search, method, effort)
        searcher.limits = [
            each._replace(
                sought=sought.value, min_depth=max(each.min_depth, is_outweighed * each.crumb_depth)
            )
            for each in searcher.limits
        ]
        return critical_circle(searcher)

    for variant, status in ((Variant.UNDER_LINE_LOAD, Status.OUTWEIGHED), (Variant.CRUMBS, Status.CRUMB)):
        if first.mass.trials and first.mass.trials.tally[status]:
            yield variant, partial(lowest, status)
