"""A trial surface with its forces, by whichever method balanced them."""

from typing import NamedTuple

from geodesk.design.pit.equilibrium.force_polygon import Blocks
from geodesk.design.pit.equilibrium.strength import Plane
from geodesk.design.pit.equilibrium.summation import Slices
from geodesk.geometry.welding import Array


class Prisms(NamedTuple):
    """Scheme IX: the slices of the active prism, and the passive one that holds it."""

    active: Slices
    plane: Plane
    kink: float
    length: float
    weight: float
    held: float  # the greatest thrust that it takes


class Trial(NamedTuple):
    """A surface, with whichever working gave its margin."""

    margin: float
    nodes: Array | None = None  # one surface
    blocks: Blocks | None = None
    slices: Slices | None = None
    prisms: Prisms | None = None
    is_construction: bool = False
    factor: float = 1.0  # at which the polygon closes


STANDS = Trial(1.0)
