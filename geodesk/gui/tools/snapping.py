"""Pulls the pointer to a vertex, an edge or the grid."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from geodesk.figures.primitives import Symbol
from geodesk.figures.scales import round_up
from geodesk.geometry.welding import WELD
from geodesk.gui.handles import Chain
from geodesk.model.quantities import Point

REACH = 8  # pixels
_FINEST_GRID = 4  # pixels


class Pointer(NamedTuple):
    point: Point
    pixel: float  # metres
    snaps: bool


class Snap(NamedTuple):
    point: Point
    symbol: Symbol | None  # says what it snapped to


class Linework:
    """The edges of some chains, less those that meet at a vertex being dragged."""

    def __init__(self, chains: Iterable[Chain], apart_from: Point | None = None) -> None:
        edges = [(chain, at) for chain in chains for at in range(len(chain.points) - (not chain.closed))]
        ends = np.array(
            [(chain.points[at], chain.points[(at + 1) % len(chain.points)]) for chain, at in edges],
            dtype=float,
        ).reshape(-1, 2, 2)
        self._vertices = ends.reshape(-1, 2)
        kept = np.any(ends[:, 0] != ends[:, 1], axis=1)
        if apart_from:
            moving = np.linalg.norm(ends - apart_from, axis=2) <= 2 * WELD
            self._vertices, kept = ends[~moving], kept & ~moving.any(axis=1)
        self._edges = [edge for edge, keep in zip(edges, kept, strict=True) if keep]
        self._starts, self._runs = ends[kept, 0], ends[kept, 1] - ends[kept, 0]

    def snap(self, pointer: Pointer) -> Snap:
        if not pointer.snaps:
            return Snap(_on_grid(pointer.point, round_up(pointer.pixel / 10, (1,))), None)
        distance = np.hypot(*(self._vertices - pointer.point).T)
        if len(distance) and distance.min() <= REACH * pointer.pixel:
            x, y = self._vertices[distance.argmin()].tolist()
            return Snap((x, y), Symbol.SQUARE)
        if found := self.edge_near(pointer):
            return Snap(found[2], Symbol.DIAMOND)
        return Snap(_on_grid(pointer.point, _grid_step(pointer)), Symbol.CROSS)

    def edge_near(self, pointer: Pointer) -> tuple[Chain, int, Point] | None:
        """The chain, the edge's first vertex, and a point of the edge with one round coordinate."""
        if not self._edges:
            return None
        offsets = pointer.point - self._starts
        shares = (np.sum(offsets * self._runs, axis=1) / np.sum(self._runs**2, axis=1)).clip(0, 1)
        distance = np.hypot(*(offsets - shares[:, None] * self._runs).T)
        edge = len(distance) - 1 - int(distance[::-1].argmin())  # of equals, the one in front
        if distance[edge] > 0.75 * REACH * pointer.pixel:
            return None
        start, run = self._starts[edge], self._runs[edge]
        axis = int(abs(run[1]) > abs(run[0]))
        wanted = _on_grid(tuple(start + shares[edge] * run), _grid_step(pointer))[axis]
        x, y = (start + np.clip((wanted - start[axis]) / run[axis], 0, 1) * run).tolist()
        return *self._edges[edge], (round(x, 6), round(y, 6))


def _grid_step(pointer: Pointer) -> float:
    return round_up(_FINEST_GRID * pointer.pixel)


def _on_grid(point: Point, step: float) -> Point:
    x, y = (round(round(value / step) * step, 6) for value in point)
    return x, y
