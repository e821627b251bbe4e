"""Cuts the polygon model into vertical columns of trapezoids, which is all that the solvers read."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from geodesk.geometry.regions.polygons import PolygonModel
from geodesk.geometry.welding import GRID, WELD, Array, Indices, joined_ranges
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point
from geodesk.model.text import Text

GAP = -1
OUTSIDE = -2
MOST_CELLS = 4_000_000


@dataclass(frozen=True)
class SoilColumns:
    """Column i spans edges[i] to edges[i + 1], and holds lines first[i] to first[i + 1] - 1, top down.

    The first line of a column is the ground and the last the bottom. Where no soil is drawn it has none.
    """

    origin: Point
    edges: Array
    first: Indices
    lines: Array  # the y of each line at the left and at the right of its column
    below: Indices  # the material under each line, or GAP or OUTSIDE
    wet: NDArray[np.bool_]  # whether the soil under each line lies below the water
    water: Array  # the y of the piezometric line at the left and right of each column; empty without one
    floors: list[Array]  # the underside of each body of one material, left to right

    def mirrored(self) -> "SoilColumns":
        counts = np.diff(self.first)[::-1]
        order = joined_ranges(self.first[-2::-1], counts)
        return SoilColumns(
            origin=self.origin,
            edges=-self.edges[::-1],
            first=_offsets(counts),
            lines=self.lines[order, ::-1],
            below=self.below[order],
            wet=self.wet[order],
            water=self.water[::-1, ::-1],
            floors=[floor[::-1] * (-1, 1) for floor in self.floors],
        )

    @property
    def column_of_line(self) -> Indices:
        return np.repeat(np.arange(len(self.edges) - 1), np.diff(self.first))

    def ground(self) -> Array:
        """The top of the soil from left to right, vertical faces included."""
        return self._profile(self.first[:-1])

    def bottom(self, is_soil: NDArray[np.bool_]) -> Array:
        """The underside of the lowest soil that counts, given for each line; the ground where none does."""
        line_of_column = self.first[:-1].copy()
        np.maximum.at(line_of_column, self.column_of_line[is_soil], np.flatnonzero(is_soil) + 1)
        return self._profile(line_of_column)

    def _profile(self, line_of_column: Indices) -> Array:
        filled = np.flatnonzero(np.diff(self.first))
        x = np.column_stack([self.edges[filled], self.edges[filled + 1]])
        points = np.column_stack([x.ravel(), self.lines[line_of_column[filled]].ravel()])
        return straightened(points)

    def widest_gap(self) -> Point | None:
        """A point inside the largest hollow under the ground, in the drawing's coordinates."""
        gaps = np.flatnonzero(self.below == GAP)
        if not len(gaps):
            return None
        top, bottom = self.lines[gaps].mean(axis=1), self.lines[gaps + 1].mean(axis=1)
        column = self.column_of_line[gaps]
        at = np.argmax((top - bottom) * np.diff(self.edges)[column])
        x = self.edges[column[at] : column[at] + 2].mean()
        return float(x + self.origin[0]), float((top[at] + bottom[at]) / 2 + self.origin[1])


def build_soil_columns(model: PolygonModel, breaks: Sequence[float] = ()) -> SoilColumns:
    """Columns also part at each x of `breaks`, which are in the drawing's coordinates."""
    starts, ends, zone = _edges_of(model.zones)
    corners = np.concatenate([starts[:, 0], model.water[:, 0], np.subtract(breaks, model.origin[0])])
    edges = np.unique(_on_grid(corners.clip(starts[:, 0].min(), starts[:, 0].max())))
    # Anticlockwise, an edge that runs to the left has its zone below it.
    is_top, is_bottom = ends[:, 0] < starts[:, 0], ends[:, 0] > starts[:, 0]
    column, tops, owner = _pieces(ends[is_top], starts[is_top], zone[is_top], edges)
    _, bottoms, _ = _pieces(starts[is_bottom], ends[is_bottom], zone[is_bottom], edges)
    order = np.lexsort((-(tops + bottoms).sum(axis=1), column))
    column, tops, bottoms = column[order], tops[order], bottoms[order]

    # A cell's bottom is a line of its own only where no soil follows on.
    is_last = np.append(column[1:] != column[:-1], True)
    steepness = np.hypot(1, (bottoms[:, 1] - bottoms[:, 0]) / np.diff(edges)[column])
    is_open = is_last | ((bottoms - np.roll(tops, -1, axis=0)).max(axis=1) > WELD * steepness)
    kept = np.column_stack([np.ones_like(is_open), is_open])
    below = np.column_stack([model.materials[owner[order]], np.where(is_last, OUTSIDE, GAP)])
    counts = np.bincount(column, weights=1 + is_open, minlength=len(edges) - 1).astype(np.int64)
    water, middle = _water_levels(model.water, edges), (tops + bottoms).mean(axis=1) / 2
    if model.wet is not None:
        wet = shapely.contains_xy(model.wet, (edges[column] + edges[column + 1]) / 2, middle)
    else:
        wet = water[column].mean(axis=1) > middle if len(water) else np.zeros(len(column), bool)
    return SoilColumns(
        origin=model.origin,
        edges=edges,
        first=_offsets(counts),
        lines=np.stack([tops, bottoms], axis=1)[kept],
        below=below[kept],
        wet=np.column_stack([wet, np.zeros_like(wet)])[kept],
        water=water,
        floors=_floors(model.bodies),
    )


def straightened(profile: Array) -> Array:
    """Without the vertices at which it does not bend."""
    line = shapely.simplify(shapely.linestrings(profile), 5 * GRID, preserve_topology=False)
    points: Array = shapely.get_coordinates(line)
    return points


def _edges_of(polygons: list[shapely.Polygon]) -> tuple[Array, Array, Indices]:
    rings, polygon = shapely.get_rings(shapely.orient_polygons(polygons), return_index=True)
    points, ring = shapely.get_coordinates(rings, return_index=True)
    points[:, 0] = _on_grid(points[:, 0])
    joined = ring[1:] == ring[:-1]
    return points[:-1][joined], points[1:][joined], polygon[ring[1:][joined]]


def _pieces(left: Array, right: Array, zone: Indices, edges: Array) -> tuple[Indices, Array, Indices]:
    """Cuts edges at the column sides. In this order the nth top and the nth bottom bound one cell."""
    start = np.searchsorted(edges, left[:, 0])
    counts = np.searchsorted(edges, right[:, 0]) - start
    if counts.sum() > MOST_CELLS:
        raise NoAnswer(Text("The section has too many layers and vertices together. Simplify the outlines."))
    column, edge = joined_ranges(start, counts), np.repeat(np.arange(len(left)), counts)
    levels = _levels(left[edge], right[edge], edges[column], edges[column + 1])
    order = np.lexsort((levels.sum(axis=1), column, zone[edge]))
    return column[order], levels[order], zone[edge[order]]


def _water_levels(line: Array, edges: Array) -> Array:
    if not len(line):
        return line
    # Looking up the middle of each column picks the right side of a vertical step.
    piece = np.searchsorted(line[:, 0], (edges[:-1] + edges[1:]) / 2).clip(1, len(line) - 1)
    return _levels(line[piece - 1], line[piece], edges[:-1], edges[1:])


def _floors(bodies: list[shapely.Polygon]) -> list[Array]:
    starts, ends, _ = _edges_of(bodies)
    undersides = ends[:, 0] > starts[:, 0]
    pieces = shapely.multilinestrings(np.stack([starts[undersides], ends[undersides]], axis=1))
    return [shapely.get_coordinates(line) for line in shapely.get_parts(shapely.line_merge(pieces, True))]


def _levels(left: Array, right: Array, from_x: Array, to_x: Array) -> Array:
    share = (np.column_stack([from_x, to_x]) - left[:, :1]) / (right[:, :1] - left[:, :1])
    return left[:, 1:] * (1 - share) + right[:, 1:] * share


def _on_grid(x: Array) -> Array:
    return np.round(x / GRID) * GRID


def _offsets(counts: Indices) -> Indices:
    return np.concatenate([[0], np.cumsum(counts)])
