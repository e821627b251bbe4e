"""Pulls the pointer to a vertex, an edge, the grid, or a level or plumb line."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from geodesk.figures.primitives import Symbol
from geodesk.figures.scales import round_up
from geodesk.gui.document.kind import Line
from geodesk.gui.preferences import Snapping
from geodesk.model.quantities import Point, Points, Quantity

REACH = 8  # pixels
_FINEST_GRID = 4  # pixels


class Pointer(NamedTuple):
    point: Point
    pixel: float  # metres
    length: Quantity  # the grid is round in its shown unit
    snaps: frozenset[Snapping]
    adds: bool = False  # to the selection

    def on_grid(self, point: Point) -> Point:
        """Without the grid, rounded to the digits that a pixel is worth."""
        pixel = self.length.shown(self.pixel)
        step = round_up(_FINEST_GRID * pixel) if Snapping.GRID in self.snaps else round_up(pixel / 10, (1,))
        x, y = (round(self.length.stored(round(self.length.shown(v) / step) * step), 9) for v in point)
        return x, y


class Snap(NamedTuple):
    point: Point
    symbol: Symbol | None  # says what it snapped to


class Edge(NamedTuple):
    line: Line
    first: int  # its first vertex
    point: Point  # on it, with one round coordinate


class Linework:
    """The edges of some lines. Where `moving` points are given, those that meet at one are left out."""

    def __init__(self, lines: Iterable[Line], moving: Points = (), group: object = None) -> None:
        """Only in lines whose address starts with `group` do the points move."""
        edges = [(line, at) for line in lines for at in range(len(line.points) - (not line.closed))]
        ends = np.array(
            [(line.points[at], line.points[(at + 1) % len(line.points)]) for line, at in edges],
            dtype=float,
        ).reshape(-1, 2, 2)
        in_group = np.array([group is None or line.address[0] == group for line, _ in edges], bool)
        moves = np.isin(ends[..., 0] + 1j * ends[..., 1], [complex(*p) for p in moving]) & in_group[:, None]
        kept = np.any(ends[:, 0] != ends[:, 1], axis=1) & ~moves.any(axis=1)
        self._vertices = ends[~moves]
        self._edges = [edge for edge, keep in zip(edges, kept, strict=True) if keep]
        self._starts, self._runs = ends[kept, 0], ends[kept, 1] - ends[kept, 0]

    def snap(self, pointer: Pointer, anchor: Point | None = None, by_steps: bool = False) -> Snap:
        """With `by_steps` the grid starts at the anchor, so that a whole shape moves by a round amount."""
        distance = np.hypot(*(self._vertices - pointer.point).T)
        if Snapping.VERTEX in pointer.snaps and len(distance) and distance.min() <= REACH * pointer.pixel:
            x, y = self._vertices[distance.argmin()].tolist()
            return Snap((x, y), Symbol.SQUARE)
        x0, y0 = anchor if anchor and by_steps else (0, 0)
        x, y = pointer.on_grid((pointer.point[0] - x0, pointer.point[1] - y0))
        x, y = round(x + x0, 9), round(y + y0, 9)
        if anchor and Snapping.ORTHO in pointer.snaps:
            is_level = abs(x - anchor[0]) >= abs(y - anchor[1])
            return Snap((x, anchor[1]) if is_level else (anchor[0], y), Symbol.CORNER)
        if Snapping.EDGE in pointer.snaps and (edge := self.edge_near(pointer)):
            return Snap(edge.point, Symbol.DIAMOND)
        return Snap((x, y), Symbol.CROSS if Snapping.GRID in pointer.snaps else None)

    def edge_near(self, pointer: Pointer) -> Edge | None:
        if not self._edges:
            return None
        offsets = pointer.point - self._starts
        shares = (np.sum(offsets * self._runs, axis=1) / np.sum(self._runs**2, axis=1)).clip(0, 1)
        distance = np.hypot(*(offsets - shares[:, None] * self._runs).T).round(9)
        edge = len(distance) - 1 - int(distance[::-1].argmin())  # of equals, the one in front
        if distance[edge] > 0.75 * REACH * pointer.pixel:
            return None
        start, run = self._starts[edge], self._runs[edge]
        axis = int(abs(run[1]) > abs(run[0]))
        wanted = pointer.on_grid(tuple((start + shares[edge] * run).tolist()))[axis]
        x, y = (start + np.clip((wanted - start[axis]) / run[axis], 0, 1) * run).tolist()
        return Edge(*self._edges[edge], (round(x, 6), round(y, 6)))
