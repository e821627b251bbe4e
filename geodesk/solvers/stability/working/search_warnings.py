"""Warnings about where a search has ended, and what it could not look at."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.model.quantities import LENGTH, RATIO, Amount, Point, Position
from geodesk.model.stability.surfaces import Search
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved
from geodesk.solvers.stability.records import (
    CIRCLE_WEIGHT,
    POLYLINE_WEIGHT,
    Status,
)
from geodesk.solvers.stability.search.cross_check import NOTABLY_WEAKER, Further, Variant
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.working import weaker_mass_warnings
from geodesk.solvers.stability.working.weaker_mass_warnings import undercuts

_CRUMB_WEIGHT = 50.0  # kN/m: that of the largest crumb, 0.5 m deep and 5 m long


def about_search(
    mass: SlidingMass, search: Search, required: float = math.inf, further: Further | None = None
) -> Iterator[Notice]:
    """What the mass shows of its search, and what the further searches have found."""
    further = further or {}
    yield from weaker_mass_warnings.about_further(further, mass, required)
    if gap := mass.side.columns.widest_gap():
        message = Text(
            "There is a gap or an overhang at {point}. Surfaces that pass through it were not checked.",
            point=Position(gap),
        )
        yield not_proved(message, gap)
    if (end := mass.end_at_side) and Variant.WIDER_MODEL not in further:
        yield not_proved(Text("The surface ends at the side of the model. A wider model may give less."), end)
    yield from _about_limits(mass, search)
    yield from _about_line_loads(mass)
    yield from _about_size(mass, search)
    unsolved = mass.trials.unsolved if mass.trials else math.inf
    other = further.get(Variant.OTHER_SHAPE)
    if unsolved < NOTABLY_WEAKER * mass.factor and not (other and undercuts(other.factor, mass, required)):
        message = Text(
            "The method did not converge on some circles for which Bishop's gives as little as {factor}. "
            "Add a tension crack, or search every shape.",
            factor=Amount(unsolved, RATIO),
        )
        yield not_proved(message) if unsolved < required else Notice(message)
    if mass.stands_in:
        yield Notice(Text("The method has no root on this circle, so Bishop's factor for it counts."))


def _about_limits(mass: SlidingMass, search: Search) -> Iterator[Notice]:
    near = 1e-3 * float(np.ptp(mass.borders))
    for end, limits in zip(mass.ends, (search.entry, search.exit), strict=True):
        is_on_limit = limits and limits[1] - limits[0] > near and any(abs(end[0] - x) < near for x in limits)
        if is_on_limit and end != mass.end_at_side:
            yield Notice(Text("The surface ends on a search limit. Wider limits may give less."), end)
    if touch := _bottom_contact(mass):
        yield Notice(
            Text("The surface touches the bottom of the model. If the soil goes deeper, draw it."), touch
        )


def _about_line_loads(mass: SlidingMass) -> Iterator[Notice]:
    carried, least = mass.line_loads, CIRCLE_WEIGHT if mass.is_circular else POLYLINE_WEIGHT
    loads, weight = mass.side.terrain.line_loads, mass.slices["weight"].sum()
    if weight < 1.05 * least * np.hypot(carried["down"], carried["across"]).sum():
        message = Text(
            "The factor falls as the mass under the line load gets smaller, and smaller ones were left out. "
            "To check the ground under the load, enter it as a pressure with its real width."
        )
        place = mass.middle
        yield not_proved(message, place) if mass.thickness > mass.side.crumb_depth else Notice(message, place)
    elif mass.trials and mass.trials.tally[Status.OUTWEIGHED]:
        for load in loads[np.hypot(loads["down"], loads["across"]) > max(weight, _CRUMB_WEIGHT)]:
            place = mass.side.frame.place(load["x"], load["y"])
            message = Text(
                "The line load at {point} is heavier than this mass, and masses that it outweighs "
                "were left out. To check them, enter it as a pressure with its real width.",
                point=Position(place),
            )
            yield not_proved(message, place)


def _about_size(mass: SlidingMass, search: Search) -> Iterator[Notice]:
    middle, terrain = mass.middle, mass.side.terrain
    if mass.crack_height and terrain.water_weight * terrain.crack_water**2 / 2 > mass.slices["weight"].sum():
        message = Text(
            "This is a thin slab that the water in the crack pushes off the face. "
            "Set entry limits further back to check larger masses too."
        )
        yield Notice(message, middle)
    if search.min_depth and mass.thickness < 1.01 * search.min_depth:
        yield Notice(
            Text("The surface is at the least depth allowed. A shallower one may give less."), middle
        )
    elif mass.thickness < 0.03 * mass.side.relief:
        message = Text(
            "This is a surface slide, only {depth} thick. Set a least depth to check deeper surfaces too.",
            depth=Amount(mass.thickness, LENGTH),
        )
        yield Notice(message, middle)


def _bottom_contact(mass: SlidingMass) -> Point | None:
    terrain, slices = mass.side.terrain, mass.slices
    columns = terrain.columns.take(slices["column"])
    bottom = terrain.cells.take(columns["bottom"])
    # An arc can dip this far between the points that are looked at.
    near = 1e-3 * mass.thickness + slices["length"] ** 2 / (16 * mass.surface.radius)
    for x, y, count in ((slices["x"], slices["y"], None), (slices["right"], slices["right_y"], -1)):
        gap = y - bottom["top"] - bottom["rise"] * (x - columns["left"])
        if len(touching := np.flatnonzero((gap < near)[:count])):
            return mass.side.frame.place(x[touching[0]], y[touching[0]])
    return None
