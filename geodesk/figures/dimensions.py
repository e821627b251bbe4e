"""A dimension line."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.primitives import Arrows, Label, Lines, Shape, Stroke
from geodesk.model.quantities import LENGTH, Point, Quantity

_STROKE = Stroke(style.FAINT, 0.45)


def dimension(start: Point, end: Point, offset: float, length: Quantity = LENGTH) -> Iterator[Shape]:
    """Its line stands `offset` to the left of the way from start to end."""
    if not (size := math.dist(start, end)):
        return
    aside = np.array([start[1] - end[1], end[0] - start[0]]) * offset / size
    ends = np.array([start, end]) + aside
    middle = ends.mean(axis=0)
    yield Lines([np.array([point + 0.2 * aside, point + 1.2 * aside]) for point in (start, end)], _STROKE)
    yield Arrows(np.array([middle, middle]), ends, _STROKE)
    yield Label((middle[0], middle[1]), f"{round(length.shown(size), 2):.12g}", style.INK, 6.5)
