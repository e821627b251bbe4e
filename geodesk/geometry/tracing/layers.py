"""Layers from the lines of their tops, and from the logs of boreholes."""

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.geometry.tracing.line_network import noded
from geodesk.geometry.tracing.tiles import Tile, faces_of
from geodesk.geometry.welding import Array


class Log(NamedTuple):
    x: float
    ground: float
    soils: tuple[str, ...]  # from the top down
    bottoms: tuple[float, ...]  # levels


def default_base(points: Array) -> float:
    """As far below the lowest point as the section is high, and at least a fifth of its width."""
    width, height = np.ptp(points, axis=0)
    return float(np.floor(points[:, 1].min() - max(height, width / 5)))


def under_line(line: Array, base: float) -> shapely.Geometry:
    """The points stay in their order, so an overhang is kept."""
    floor = min(base, line[:, 1].min()) - 1
    area = shapely.polygons([*line, (line[-1, 0], floor), (line[0, 0], floor)])
    left, _, right, top = area.bounds
    return shapely.make_valid(area, method="structure") & shapely.box(left, base, right, max(top, base) + 1)


def layers_under(tops: Sequence[tuple[str, Array]], base: float, ground: int | None = None) -> Iterator[Tile]:
    """A place takes the soil of the line next above it, or the later of two. None lies above `ground`."""
    areas = np.array([shapely.buffer(under_line(line, base), 0) for _, line in tops], dtype=object)
    faces = faces_of(noded(shapely.boundary(areas[~shapely.is_empty(areas)])))
    lines = np.array([shapely.linestrings(line) for _, line in tops], dtype=object)
    sky = shapely.total_bounds(lines)[3] + 1
    shapely.prepare(areas)
    for face, (x, y) in zip(faces, shapely.get_coordinates(shapely.point_on_surface(faces)), strict=True):
        over = np.flatnonzero(shapely.contains_xy(areas, x, y))
        is_air = (
            ground is not None
            and ground not in over
            and np.ptp([x, *tops[ground][1][:, 0]]) == np.ptp(tops[ground][1][:, 0])
        )
        if len(over) and not is_air:
            levels = shapely.bounds(
                shapely.intersection(lines[over], shapely.linestrings([(x, y), (x, sky)]))
            )
            nearest = over[::-1][np.argmin(np.round(np.nan_to_num(levels[::-1, 1], nan=sky), 5))]
            yield Tile(face, tops[nearest][0])


def layers_between(logs: Sequence[Log]) -> Iterator[Tile]:
    """Straight contacts between neighbouring holes. A layer that one of them lacks thins to nothing there."""
    for left, right in itertools.pairwise(logs):
        levels = [(log.ground, *log.bottoms) for log in (left, right)]
        for (i, j), (next_i, next_j) in itertools.pairwise(_correlation(left, right)):
            corners = [
                (left.x, levels[0][i]),
                (right.x, levels[1][j]),
                (right.x, levels[1][next_j]),
                (left.x, levels[0][next_i]),
            ]
            yield Tile(shapely.polygons(corners), left.soils[i] if next_i > i else right.soils[j])


def _correlation(left: Log, right: Log) -> list[tuple[int, int]]:
    """The contacts to join, from the top down: those that carry the most thickness of like soil across."""
    thick = [-np.diff([log.ground, *log.bottoms]) for log in (left, right)]
    rows, columns = len(left.soils), len(right.soils)
    best = np.zeros((rows + 1, columns + 1))
    for i, j in itertools.product(reversed(range(rows)), reversed(range(columns))):
        carried = min(thick[0][i], thick[1][j]) + best[i + 1, j + 1] if left.soils[i] == right.soils[j] else 0
        best[i, j] = max(carried, best[i + 1, j], best[i, j + 1])
    path = [(0, 0)]
    while path[-1] != (rows, columns):
        i, j = path[-1]
        can_left, can_right = (
            i < rows and best[i + 1, j] == best[i, j],
            j < columns and best[i, j + 1] == best[i, j],
        )
        if can_left and can_right:  # of two that pinch out, the shallower lies on top
            can_left = left.ground - left.bottoms[i] <= right.ground - right.bottoms[j]
        path.append((i + 1, j) if can_left else (i, j + 1) if can_right else (i + 1, j + 1))
    return path
