"""A layout with its critical mass, as the figure needs it."""

from dataclasses import dataclass
from typing import NamedTuple

from geodesk.geometry.welding import Array
from geodesk.model.geogrid import Geogrid
from geodesk.model.quantities import Point
from geodesk.model.text import Text
from geodesk.stability.mass import SlidingMass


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

    horizons: tuple[
        tuple[float, int, float, Point, Point, Geogrid | None], ...
    ] = ()  # the fields of a Horizon
    design_circle: Array | None = None
    others: tuple[OtherSurface, ...] = ()
