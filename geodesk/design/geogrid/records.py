"""A layer of geogrid, and a layout with its critical masses, as the figure needs it."""

from dataclasses import dataclass, fields
from typing import NamedTuple

from geodesk.geometry.welding import Array
from geodesk.model.geogrid.products import Geogrid
from geodesk.model.quantities import Direction, Point
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.mass import SlidingMass

SLIDING_KEY, POLYLINE_KEY, UNCRACKED_KEY = "sliding_factor", "non_circular_factor", "uncracked_factor"


class Layer(NamedTuple):
    """The geogrid at one level, in one or more strips that lie on each other, placed as drawn."""

    depth: float
    strips: int
    length: float
    start: Point  # at the face
    end: Point
    geogrid: Geogrid | None = None  # where it is not the design's

    @property
    def direction(self) -> Direction:
        """Of the masses that it holds."""
        return "right" if self.start[0] > self.end[0] else "left"


class OtherSurface(NamedTuple):
    """The critical surface of another kind, beside the critical circle."""

    label: Text
    key: str  # of its factor in the JSON
    mass: SlidingMass
    is_check: bool  # otherwise it can only deny a pass


@dataclass(frozen=True)
class CheckedLayout(SlidingMass):
    """The critical circle. The layers are the last lines of reinforcement of its side."""

    layers: tuple[Layer, ...] = ()
    design_circle: Array | None = None
    others: tuple[OtherSurface, ...] = ()
    governing: OtherSurface | None = None  # if it is not the circle
    polyline: SlidingMass | None = None  # for the next quick search to start from


def checked_layout(circle: SlidingMass, others: tuple[OtherSurface, ...]) -> CheckedLayout:
    """With no layers yet."""
    counted = (other for other in others if other.is_check and other.mass.factor < circle.factor)
    return CheckedLayout(
        **{field.name: getattr(circle, field.name) for field in fields(circle)},
        others=others,
        governing=min(counted, key=lambda other: other.mass.factor, default=None),
    )
