"""What a seepage solution hands to a stability analysis."""

from dataclasses import dataclass
from typing import NamedTuple

import shapely

from geodesk.geometry.welding import Array, Indices


class Pond(NamedTuple):
    """Water that stands at `level` on the ground between two x, which are equal on a vertical face."""

    left: float
    right: float
    level: float


@dataclass(frozen=True, eq=False)
class PoreWater:
    """In the drawing's coordinates."""

    nodes: Array
    triangles: Indices
    pressure_heads: Array  # at each node, in metres; linear in each triangle, and negative in suction
    wet: shapely.Geometry  # where the pressure is positive, with few vertices and reaching past the outline
    ponds: tuple[Pond, ...]
