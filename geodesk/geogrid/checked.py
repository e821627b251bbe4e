"""A layout with its critical mass, as the figure needs it."""

from dataclasses import dataclass
from typing import NamedTuple

from geodesk.geometry.welding import Array
from geodesk.model.geogrid import Geogrid
from geodesk.model.quantities import Point
from geodesk.model.text import Text
from geodesk.stability.frame import Direction
from geodesk.stability.mass import SlidingMass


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
    """The weakest of a kind that is no circle."""

    label: Text
    key: str
    factor: float
    path: Array
    counts: bool  # in the verdict


@dataclass(frozen=True)
class CheckedLayout(SlidingMass):
    """Its strips are the last ties of its side."""

    horizons: tuple[Horizon, ...] = ()
    design_circle: Array | None = None
    others: tuple[OtherSurface, ...] = ()
