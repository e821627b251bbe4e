"""A layout with its critical mass, as the figure needs it."""

from dataclasses import dataclass, fields
from typing import NamedTuple

from geodesk.geometry.welding import Array
from geodesk.model.geogrid.analyses import Geogrid
from geodesk.model.quantities import Point
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.frame import Direction


class Horizon(NamedTuple):
    """Strips that lie on each other. Its points are the drawing's."""

    depth: float
    strips: int
    length: float
    head: Point
    end: Point
    geogrid: Geogrid | None = None  # where it is not the design's

    @property
    def direction(self) -> Direction:
        """Of the masses that it holds."""
        return "right" if self.head[0] > self.end[0] else "left"


class OtherSurface(NamedTuple):
    """The weakest of a kind, beside the critical circle."""

    label: Text
    key: str
    mass: SlidingMass
    counts: bool  # as a check; otherwise it can only deny a pass


@dataclass(frozen=True)
class CheckedLayout(SlidingMass):
    """Its strips are the last ties of its side."""

    horizons: tuple[Horizon, ...] = ()
    design_circle: Array | None = None
    others: tuple[OtherSurface, ...] = ()
    governing: OtherSurface | None = None  # if it is not the circle
    polyline: SlidingMass | None = None  # for the next quick search to start from


def checked_layout(circle: SlidingMass, others: tuple[OtherSurface, ...]) -> CheckedLayout:
    """With no horizons yet."""
    counted = (other for other in others if other.counts and other.mass.factor < circle.factor)
    return CheckedLayout(
        **{field.name: getattr(circle, field.name) for field in fields(circle)},
        others=others,
        governing=min(counted, key=lambda other: other.mass.factor, default=None),
    )
