"""Warnings of a weaker mass that the rules for a slip surface leave out."""

from collections.abc import Iterator

from geodesk.geometry.welding import WELD
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import RATIO, Amount, Position
from geodesk.model.result import Effort
from geodesk.model.surfaces import Circle, Polyline, Search
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.stability.circle_search import critical_circle
from geodesk.stability.given import masses_beyond
from geodesk.stability.hunt import Hunt
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import Method
from geodesk.stability.sides import Side

_NOTABLY_WEAKER = 0.97


def without_the_crack(
    sides: list[Side], mass: SlidingMass, search: Search, method: Method, effort: Effort
) -> Iterator[Notice]:
    """A crack rules out thinner masses, and a deep one cuts off soil that drives. A quick search has none."""
    depth = mass.side.terrain.crack_depth
    if effort.quick or depth <= (search.min_depth or 0):
        return
    briefly = Effort(quick=True, is_cancelled=effort.is_cancelled)
    try:
        other = critical_circle(Hunt([side.uncracked() for side in sides], search, method, briefly))
    except NoAnswer:
        return
    if other.factor < _NOTABLY_WEAKER * mass.factor:
        factor = Amount(other.factor, RATIO)
        thinner = Text(
            "Masses thinner than the tension crack were left out, and one of them has a factor of {factor}. "
            "Search without the crack too.",
            factor=factor,
        )
        too_deep = Text(
            "Without the tension crack a mass has a factor of only {factor}. The crack may be too deep.",
            factor=factor,
        )
        message = thinner if other.thickness < depth + WELD else too_deep
        yield Notice(message, other.base_middle(len(other.slices) // 2))


def beyond_the_exit(mass: SlidingMass, surface: Circle | Polyline, method: Method) -> Iterator[Notice]:
    """A given surface that clips a bench on its way down ends there, whatever it cuts off below."""
    weakest = min(masses_beyond(mass, surface, method), key=lambda other: other.factor, default=mass)
    if weakest.factor < _NOTABLY_WEAKER * mass.factor:
        message = Text(
            "The surface goes into the ground again at {point}, and that mass has a factor of {factor}.",
            point=Position(weakest.ends[0]),
            factor=Amount(weakest.factor, RATIO),
        )
        yield Notice(message, weakest.ends[0])
