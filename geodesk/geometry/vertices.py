"""Moves and removes a vertex in all the regions that share it, so that no gap opens."""

import numpy as np
from msgspec.structs import replace

from geodesk.geometry.welding import WELD, Array, welded
from geodesk.model.errors import InputError
from geodesk.model.project import Region
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text


class SharedVertex:
    """A vertex, with every outline that passes through it. One that only had an edge there gains it."""

    def __init__(self, regions: tuple[Region, ...], point: Point) -> None:
        self._regions = regions
        self.outlines: dict[int, tuple[Points, int]] = {}  # by region: its outline, and the vertex's index
        for index, ring in enumerate(welded([np.array(region.outline, dtype=float) for region in regions])):
            distance = np.hypot(*(ring - point).T)
            if len(ring) and distance.min() <= 2 * WELD:
                self.outlines[index] = _as_points(ring), int(distance.argmin())

    def moved_to(self, point: Point) -> tuple[Region, ...]:
        return self._with_vertex_as((point,))

    def removed(self) -> tuple[Region, ...]:
        rings = self.outlines.values()
        if any(len(ring) <= 3 for ring, _ in rings):
            raise InputError((), Text("A region needs three vertices. Delete the whole region instead."))
        if len({frozenset((ring[at - 1], ring[(at + 1) % len(ring)])) for ring, at in rings}) > 1:
            raise InputError((), Text("Regions part at this vertex, so deleting it would open a gap."))
        return self._with_vertex_as(())

    def _with_vertex_as(self, points: Points) -> tuple[Region, ...]:
        regions = list(self._regions)
        for index, (ring, at) in self.outlines.items():
            regions[index] = replace(regions[index], outline=ring[:at] + points + ring[at + 1 :])
        return tuple(regions)


def _as_points(ring: Array) -> Points:
    return tuple((x, y) for x, y in ring.tolist())
