"""A plot on a page."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from geodesk.figures import style
from geodesk.figures.primitives import Lines, Stroke
from geodesk.figures.scales import round_up, ticks
from geodesk.geometry.welding import Array
from geodesk.model.result import Column, Plot
from geodesk.report.brushes import pen
from geodesk.report.flow import RULE, Band
from geodesk.report.lettering import CENTRE, RIGHT, Lettering
from geodesk.report.painter import Viewport, paint_shapes

_HEIGHT, _KEY = 110.0, 16.0
_TICKS, _WORDS = Lettering(6.5, colour=style.FAINT), Lettering(7.5)
_GRID = Stroke("#e3e6ea", 0.4)


@dataclass(frozen=True)
class _Axis:
    low: float
    high: float
    step: float

    @staticmethod
    def over(values: Array, count: int) -> "_Axis":
        finite = values[np.isfinite(values)]
        low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 1.0)
        step = round_up((high - low or abs(high) or 1) / count)
        low = float(np.floor(low / step + 1e-9)) * step
        return _Axis(low, max(float(np.ceil(high / step - 1e-9)) * step, low + step), step)

    def share(self, value: Array | float) -> Array:
        return np.asarray((value - self.low) / (self.high - self.low))

    @property
    def marks(self) -> list[tuple[float, str]]:
        values = ticks(self.low - self.step / 2, self.high + self.step / 2, self.step)
        return [(float(self.share(value)), f"{value:z.10g}") for value in values]


def curve_stroke(index: int) -> Stroke:
    """Dashes keep the curves apart in a grey print."""
    return Stroke(style.CURVES[index % len(style.CURVES)], 1.1, dashed=index % 2 == 1)


def shown_values(column: Column, values: Array) -> Array:
    return np.asarray(values / (column.quantity.shown_unit.size if column.quantity else 1.0))


def plot_band(plot: Plot, width: float) -> Band:
    if not plot.curves:
        return Band(0)
    curves = [(shown_values(plot.x, curve.x), shown_values(plot.y, curve.y)) for curve in plot.curves]
    across, up = (
        _Axis.over(np.concatenate(v), n) for v, n in zip(zip(*curves, strict=True), (10, 5), strict=True)
    )
    gutter = max(_TICKS.width(text) for _, text in up.marks) + 6
    frame = QRectF(gutter, 14, width - gutter - 14, _HEIGHT)
    key = _key_places(plot, frame)
    shapes = []
    for index, (x, y) in enumerate(curves):
        points = np.column_stack([across.share(x) * frame.width(), up.share(y) * frame.height()])
        pieces = np.split(points, np.flatnonzero(~np.isfinite(points).all(axis=1)))
        shapes.append(Lines([piece[np.isfinite(piece).all(axis=1)] for piece in pieces], curve_stroke(index)))

    def paint(painter: QPainter) -> None:
        _paint_axes(painter, frame, across, up)
        _WORDS.draw(painter, QRectF(0, 0, width, 10), plot.y.title)
        _WORDS.draw(painter, QRectF(0, frame.bottom() + 11, frame.right(), 10), plot.x.title, RIGHT)
        paint_shapes(painter, shapes, Viewport(frame.adjusted(-1, -1, 1, 1), (-1, _HEIGHT + 1), 1))
        for index, box in enumerate(key):
            painter.setPen(pen(curve_stroke(index)))
            painter.drawLine(QLineF(box.left(), box.center().y(), box.left() + _KEY, box.center().y()))
            _WORDS.draw(painter, box.translated(_KEY + 3, 0), plot.curves[index].label)

    return Band(max((box.bottom() for box in key), default=frame.bottom() + 21) + 3, paint)


def _key_places(plot: Plot, frame: QRectF) -> list[QRectF]:
    places, x, y = [], frame.left(), frame.bottom() + 11
    right = frame.right() - _WORDS.width(plot.x.title)
    for curve in plot.curves if len(plot.curves) > 1 else ():
        width = _KEY + _WORDS.width(curve.label) + 14
        if x > frame.left() and x + width > right:
            x, y = frame.left(), y + 10
        places.append(QRectF(x, y, width, 10))
        x += width
    return places


def _paint_axes(painter: QPainter, frame: QRectF, across: _Axis, up: _Axis) -> None:
    painter.setPen(pen(_GRID))
    for share, text in across.marks:
        x = frame.left() + share * frame.width()
        painter.drawLine(QLineF(x, frame.top(), x, frame.bottom()))
        _TICKS.draw(painter, QRectF(x, frame.bottom() + 2, 0, 8), text, CENTRE)
    for share, text in up.marks:
        y = frame.bottom() - share * frame.height()
        painter.drawLine(QLineF(frame.left(), y, frame.right(), y))
        _TICKS.draw(painter, QRectF(frame.left() - 4, y - 4, 0, 8), text, RIGHT)
    painter.setPen(pen(RULE))
    painter.drawRect(frame)
