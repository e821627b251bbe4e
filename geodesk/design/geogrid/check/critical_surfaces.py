"""The weakest surface of each kind that a layout is judged on."""

import dataclasses
from collections.abc import Iterator
from typing import NamedTuple

from geodesk.design.geogrid.check.direct_sliding import Slide, slides_on
from geodesk.design.geogrid.layout.trial_polylines import weakest_polyline
from geodesk.design.geogrid.problem.tasks import Checking
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side


class Weakest(NamedTuple):
    circle: SlidingMass
    polyline: SlidingMass | None  # None if it was not sought, or has no answer
    slides: list[Slide]

    @property
    def slide(self) -> SlidingMass | None:
        """With the factor that it has on the weakened base."""
        slide = min(self.slides, key=lambda slide: slide.factor, default=None)
        return slide and dataclasses.replace(slide.mass, factor=slide.factor)

    @property
    def searched(self) -> SlidingMass:
        """The weaker of the circle and the polyline."""
        return min(self.circle, self.polyline or self.circle, key=lambda mass: mass.factor)

    @property
    def lowest(self) -> SlidingMass:
        return min(self.searched, self.slide or self.circle, key=lambda mass: mass.factor)


def weakest_of(task: Checking, sides: list[Side], polylines: bool) -> Weakest:
    slides = [slide for side in sides for slide in slides_on(task, side)]
    return Weakest(task.searched(sides), weakest_polyline(task, sides) if polylines else None, slides)


def weakest_uncracked(task: Checking, sides: list[Side]) -> SlidingMass | None:
    """Of every kind, if there is a crack to leave out."""
    found = (weakest_of(task, uncracked, polylines=True).lowest for uncracked in task.states(sides)[1:])
    return next(found, None)


def designed_for(task: Checking, sides: list[Side]) -> Iterator[SlidingMass]:
    """The weakest of each kind that the design asks the required factor of, the cheapest to find first."""
    for state in task.states(sides):
        yield weakest_of(task, state, polylines=False).lowest
        if task.fits_polylines and (polyline := weakest_polyline(task, state)):
            yield polyline


def too_weak(task: Checking, sides: list[Side], required: float) -> SlidingMass | None:
    return next((mass for mass in designed_for(task, sides) if mass.factor < required), None)
