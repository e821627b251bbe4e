"""The dimension lines of a truss node."""

import itertools
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from geodesk.design.truss.node.plane import TOLERANCE
from geodesk.design.truss.node.shapes import Arm
from geodesk.figures import style
from geodesk.figures.primitives import Label, Lines, Shape, Stroke
from geodesk.model.quantities import SIZE, Amount, Point
from geodesk.model.text import Text
from geodesk.model.truss.sheet import TrussNode

_THIN = Stroke(style.FAINT, 0.4)


def dimensions(sheet: TrussNode, arms: Sequence[Arm], gap: float) -> Iterator[Shape]:
    """On the sides that the members leave free. `gap` is the distance between two lines."""
    (left, bottom), (right, top) = np.min(sheet.outline, axis=0), np.max(sheet.outline, axis=0)
    if sheet.is_end:
        spans_left = sum(arm.direction[0] for arm in arms) < 0
        face, out = (right, gap) if spans_left else (left, -gap)
        levels = [min(row.start, row.end, key=lambda end: abs(end[0] - face))[1] for row in sheet.tendons]
        if levels:
            yield from _chain([bottom, *levels, top], face, face + 0.8 * out, gap, upright=True)
        yield from _chain([bottom, top], face, face + 2.2 * out, gap, upright=True)
        lowest = bottom - 0.4 * gap
        if bearing := sheet.bearing:
            lowest = bottom - bearing.plate_thickness - 2.4 * gap
            yield from _chain([left, bearing.from_x, bearing.to_x, right], bottom, lowest, gap, upright=False)
        yield from _chain([left, right], bottom, lowest - gap, gap, upright=False)
        return
    web_above = sum(arm.direction[1] for arm in arms if arm.member.role == "web") >= 0
    face, out = (bottom, -gap) if web_above else (top, gap)
    yield from _chain([left, right], face, face + 1.4 * out, gap, upright=False)
    chords = [arm for arm in arms if arm.member.role != "web"]
    edge = min([left, *(arm.tip[0] for arm in chords)])
    leftmost = min(chords, key=lambda arm: arm.tip[0], default=None)
    is_level = leftmost is not None and abs(leftmost.direction[1]) < 1e-6
    faces = (
        [leftmost.tip[1] + side * leftmost.member.depth / 2 for side in (-1, 1)]
        if leftmost and is_level
        else []
    )
    yield from _chain([bottom, *faces, top], edge, edge - 1.1 * gap, gap, upright=True)


def _chain(stops: Iterable[float], face: float, line: float, gap: float, upright: bool) -> Iterator[Shape]:
    def point(along: float, across: float) -> Point:
        return (float(across), float(along)) if upright else (float(along), float(across))

    marks = sorted(stops)
    marks = [marks[0], *(b for a, b in itertools.pairwise(marks) if b - a > TOLERANCE)]
    tick, out = gap / 10, np.sign(line - face)
    paths = [(point(marks[0], line), point(marks[-1], line))]
    for mark in marks:
        paths.append((point(mark, face + 2 * tick * out), point(mark, line + 1.5 * tick * out)))
        paths.append((point(mark - tick, line - tick), point(mark + tick, line + tick)))
    yield Lines(paths, _THIN)
    for first, second in itertools.pairwise(marks):
        length = Amount(float(second - first), SIZE)
        text = Text("{amount}", amount=length) if len(marks) == 2 else length.number
        yield Label(
            point((first + second) / 2, line + (4 if upright and len(marks) > 2 else 0) * tick * out),
            text,
            style.INK,
            6.5,
        )
