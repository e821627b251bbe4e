"""Warnings of a weaker mass than the one that gives the factor. Each is Not proved if that mass fails."""

from collections.abc import Iterator

import numpy as np

from geodesk.geometry.welding import WELD
from geodesk.model.quantities import LENGTH, RATIO, Amount, Point, Position
from geodesk.model.stability.surfaces import Circle, Polyline
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Mark, Notice, Verdict, factor_check
from geodesk.solvers.stability.records import Method
from geodesk.solvers.stability.search.cross_check import NOTABLY_WEAKER, Further, Variant
from geodesk.solvers.stability.surfaces.given import masses_beyond
from geodesk.solvers.stability.surfaces.mass import SlidingMass

# A factor this much lower is worth a remark, even if it is enough.
_MUCH_WEAKER = 0.9
_MUCH_LESS_HELD = 0.9


def undercuts(factor: float, mass: SlidingMass, required: float) -> bool:
    """Whether a factor found in another way withholds the pass that this mass would give."""
    return factor < min(required, NOTABLY_WEAKER * mass.factor)


def _withholds(other: SlidingMass, mass: SlidingMass, required: float) -> bool:
    """A mass that slips past the reinforcement is another mechanism, and gets no allowance for its method."""
    is_less_held = other.crossings["force"].sum() < _MUCH_LESS_HELD * mass.crossings["force"].sum()
    if is_less_held and other.factor < required <= mass.factor:
        return True
    return undercuts(other.factor, mass, required)


def shown_factor(factor: float, required: float) -> Amount:
    return factor_check("", required, factor).provided


def of_weaker(message: Words, other: SlidingMass, mass: SlidingMass, required: float) -> Notice:
    if not _withholds(other, mass, required):
        return Notice(message, other.middle)
    inner = other.base[len(other.base) // 6 : len(other.base) - len(other.base) // 6]
    x, y = inner[np.linalg.norm(inner[:, None] - mass.base, axis=2).min(axis=1).argmax()].tolist()
    return _withholding(message, other, required, (x, y))  # where the two surfaces lie furthest apart


def _withholding(message: Words, other: SlidingMass, required: float, place: Point) -> Notice:
    line = np.vstack([other.base[0] + (0, other.crack_height), other.base])
    mark = Mark(tuple(map(tuple, line.tolist())), f"F = {shown_factor(other.factor, required)}")
    return Notice(message, place, Verdict.NOT_PROVED, mark)


def about_further(further: Further, mass: SlidingMass, required: float) -> Iterator[Notice]:
    for variant, other in further.items():
        factor = shown_factor(other.factor, required)
        if variant is Variant.CRUMBS:
            yield from _about_a_crumb(other) if other.factor < NOTABLY_WEAKER * mass.factor else ()
        elif variant is Variant.AT_LOAD_EDGE:
            yield from _about_the_edge(other, required) if other.factor < required else ()
        elif is_worth_telling(variant, further, mass, required):
            yield of_weaker(_words(variant, other, mass, factor), other, mass, required)


def is_worth_telling(variant: Variant, further: Further, mass: SlidingMass, required: float) -> bool:
    if variant not in further or variant is Variant.WIDER_MODEL:
        return variant in further
    other = further[variant]
    if variant is Variant.OTHER_SHAPE:
        return other.factor < _MUCH_WEAKER * mass.factor or _withholds(other, mass, required)
    # It has searched every shape too, so what the shape alone explains is not told twice.
    known = further.get(Variant.OTHER_SHAPE, mass)
    is_new = _withholds(other, mass, required) and not _withholds(known, mass, required)
    return is_new or other.factor < NOTABLY_WEAKER * min(mass.factor, known.factor)


def _words(variant: Variant, other: SlidingMass, mass: SlidingMass, factor: Amount) -> Text:
    if variant is Variant.WIDER_MODEL:
        return Text(
            "The surface ends at the side of the model. With the layers carried on level past it, "
            "the factor is {factor}.",
            factor=factor,
        )
    if variant is Variant.UNDER_LINE_LOAD:
        return Text(
            "A mass that is lighter than the line load on it has a factor of {factor} at most. "
            "To check it, enter the load as a pressure with its real width.",
            factor=factor,
        )
    if variant is Variant.OTHER_SHAPE and not other.is_circular:
        return Text("A surface that is not a circle has a factor of only {factor}.", factor=factor)
    if variant is Variant.OTHER_SHAPE and other.method == mass.method:
        return Text("A circle has a factor of only {factor}.", factor=factor)
    if variant is Variant.OTHER_SHAPE:
        return Text(
            "The method did not converge on a circle for which Bishop's gives only {factor}.", factor=factor
        )
    if other.thickness < mass.side.terrain.crack_depth - WELD:
        return Text(
            "Masses thinner than the tension crack were left out, and one of them has a factor of {factor}. "
            "Search without the crack too.",
            factor=factor,
        )
    return Text(
        "Without the tension crack a mass has a factor of only {factor}. The crack may be too deep.",
        factor=factor,
    )


def _about_a_crumb(crumb: SlidingMass) -> Iterator[Notice]:
    place, factor = crumb.middle, Amount(crumb.factor, RATIO)
    message = Text(
        "At the edge of the load at {point}, a crumb {depth} deep has a factor of {factor}. "
        "That is a local matter of bearing, and no part of the slope's factor.",
        point=Position(place),
        depth=Amount(crumb.thickness, LENGTH),
        factor=factor,
    )
    yield Notice(message, place, mark=Mark((place,), Text("local: {factor}", factor=factor)))


def _about_the_edge(other: SlidingMass, required: float) -> Iterator[Notice]:
    message = Text(
        "At the edge of a load, a mass {depth} deep has a factor of only {factor}. "
        "Check the bearing capacity there, or set the load back.",
        depth=Amount(other.thickness, LENGTH),
        factor=shown_factor(other.factor, required),
    )
    yield _withholding(message, other, required, other.middle)


def beyond_the_exit(
    mass: SlidingMass, surface: Circle | Polyline, method: Method, required: float
) -> Iterator[Notice]:
    """A given surface that clips a bench on its way down ends there, whatever it cuts off below."""
    weakest = min(masses_beyond(mass, surface, method), key=lambda other: other.factor, default=mass)
    if weakest.factor < NOTABLY_WEAKER * mass.factor:
        message = Text(
            "The surface goes into the ground again at {point}, and that mass has a factor of {factor}.",
            point=Position(weakest.ends[0]),
            factor=shown_factor(weakest.factor, required),
        )
        yield of_weaker(message, weakest, mass, required)
