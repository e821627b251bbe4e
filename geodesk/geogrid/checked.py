"""A layout with its critical mass, as the figure needs it."""

from dataclasses import dataclass

from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point
from geodesk.stability.mass import SlidingMass


@dataclass(frozen=True)
class CheckedLayout(SlidingMass):
    """Its strips are the last ties of its side."""

    horizons: tuple[tuple[float, int, float, Point, Point], ...] = ()  # depth, strips, length, head and end
    design_circle: Array | None = None
    slide: Array | None = None  # the weakest surface along a strip
