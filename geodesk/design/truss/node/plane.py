"""Lines in the plane of the truss."""

from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike

from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point

TOLERANCE = 0.001  # m; how exactly things must be drawn
ENDLESS = 200.0  # m; longer than any drawing
EPSILON = 1e-7  # m; steps to one side of a jump


def unit(vector: ArrayLike) -> Array:
    array: Array = np.asarray(vector, float)
    return array / float(np.hypot(*array))


def cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def left_of(direction: Array) -> Array:
    return np.array([-direction[1], direction[0]])


def as_point(array: Any) -> Point:
    return float(array[0]), float(array[1])


def meeting(point: Array, direction: Array, other_point: Array, other_direction: Array) -> Array | None:
    turn = cross(direction, other_direction)
    if abs(turn) < 1e-6:
        return None
    return point + direction * cross(other_point - point, other_direction) / turn


def span_inside(shape: Any, point: Array, direction: Array) -> tuple[float, float] | None:
    """How far from the point an endless line first enters the shape, and last leaves it."""
    line = shapely.linestrings([point - ENDLESS * direction, point + ENDLESS * direction])
    along = (shapely.get_coordinates(shapely.intersection(shape, line)) - point) @ direction
    return (float(along.min()), float(along.max())) if len(along) else None


def crossings(lines: Array, origins: Array, directions: Array, lengths: Array) -> Array:
    """How far from its origin each straight bar first meets each polyline, or NaN: (lines, bars).

    A sweep has thousands of such pairs, too many to give to Shapely one by one.
    """
    starts, sides = lines[:, :-1, None], np.diff(lines, axis=1)[:, :, None]
    turn = cross(directions, sides)
    turn = np.where(np.abs(turn) < 1e-12, np.nan, turn)
    along_bar = cross(starts - origins, sides) / turn
    along_side = cross(starts - origins, directions) / turn
    meets = (
        (np.abs(along_side - 0.5) <= 0.5 + 1e-9) & (along_bar >= -EPSILON) & (along_bar <= lengths + EPSILON)
    )
    first: Array = np.fmin.reduce(np.where(meets, along_bar, np.nan), axis=1)
    return first


def levels_at(outline: Array, x: Array) -> Array:
    """The y of every side of an outline on each vertical, or NaN: (verticals, sides)."""
    (x0, y0), (x1, y1) = outline.T, np.roll(outline, -1, axis=0).T
    inner = x.clip(x0.min() + EPSILON / 10, x0.max() - EPSILON / 10)[:, None]
    share = (inner - x0) / np.where(x1 == x0, np.nan, x1 - x0)
    return np.where((x0 <= inner) != (x1 <= inner), y0 + share * (y1 - y0), np.nan)


def faces_at(outline: Array, x: ArrayLike) -> tuple[Array, Array]:
    """The bottom and the top of an outline on each vertical."""
    levels = levels_at(outline, np.atleast_1d(np.asarray(x, float)))
    return np.fmin.reduce(levels, axis=1), np.fmax.reduce(levels, axis=1)


def stations(first: float, last: float, step: float = 0.01) -> Array:
    """Evenly from first to last, at most a step apart."""
    return np.linspace(first, last, max(int(np.ceil((last - first) / step - 1e-6)), 0) + 1)
