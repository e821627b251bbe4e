"""Paints a figure's shapes, on the canvas and on a page alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPolygonF

from geodesk.figures.primitives import Area, Label, Lines, Markers, Path, Shape, Symbol
from geodesk.model.quantities import Point
from geodesk.report.brushes import paint_area, pen
from geodesk.report.lettering import CENTRE, Lettering

# Outlines in a square of side 1 about the point, y down.
_SYMBOLS: dict[Symbol, Sequence[Sequence[Point]]] = {
    Symbol.CROSS: [[(-0.5, 0), (0.5, 0)], [(0, -0.5), (0, 0.5)]],
    Symbol.SQUARE: [[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)]],
    Symbol.DIAMOND: [[(-0.6, 0), (0, -0.6), (0.6, 0), (0, 0.6), (-0.6, 0)]],
    Symbol.WATER: [[(0, 0), (-0.5, -0.85), (0.5, -0.85), (0, 0)]],
    Symbol.RING: [[(np.cos(turn) / 2, np.sin(turn) / 2) for turn in np.linspace(0, 2 * np.pi, 25)]],
}
# Where a callout may stand, in halves of its own size from its point, the best first.
_CALLOUT_PLACES = ((0, -1.5), (1.2, -1.2), (-1.2, -1.2), (1.2, 1.2), (-1.2, 1.2), (0, -3.7), (0, 3.7))


@dataclass(frozen=True)
class Viewport:
    frame: QRectF  # in points
    corner: Point  # the place of the drawing at the frame's top left
    scale: float  # points per metre

    def mapped(self, path: Path) -> list[QPointF]:
        (left, top), scale = self.corner, self.scale
        x0, y0 = self.frame.left(), self.frame.top()
        points = path.tolist() if isinstance(path, np.ndarray) else path
        return [QPointF(x0 + (x - left) * scale, y0 + (top - y) * scale) for x, y in points]


def paint_shapes(
    painter: QPainter, shapes: Sequence[Shape], view: Viewport, kept_clear: Iterable[QRectF] = ()
) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setClipRect(view.frame)
    for shape in shapes:
        match shape:
            case Area():
                paint_area(
                    painter, QPolygonF(view.mapped(shape.outline)), shape.fill, shape.stroke, view.frame
                )
            case Lines():
                painter.setPen(pen(shape.stroke))
                for path in shape.paths:
                    painter.drawPolyline(view.mapped(path))
            case Markers():
                _paint_markers(painter, shape, view)
    taken = list(kept_clear)
    for label in sorted((s for s in shapes if isinstance(s, Label)), key=lambda label: -label.size):
        _paint_label(painter, label, view, taken)
    painter.restore()


def _paint_markers(painter: QPainter, markers: Markers, view: Viewport) -> None:
    symbol = QPainterPath()
    for outline in _SYMBOLS[markers.symbol]:
        symbol.addPolygon(QPolygonF([QPointF(x, y) * markers.size for x, y in outline]))
    painter.setPen(pen(markers.stroke))
    painter.setBrush(QColor(markers.fill) if markers.fill else Qt.BrushStyle.NoBrush)
    for point in view.mapped(markers.points):
        if view.frame.contains(point):
            painter.drawPath(symbol.translated(point))


def _paint_label(painter: QPainter, label: Label, view: Viewport, taken: list[QRectF]) -> None:
    lettering = Lettering(label.size, label.callout, label.colour)
    box = QRectF(0, 0, lettering.width(label.text) + 0.7 * label.size, lettering.line_height + 1)
    box.moveCenter(view.mapped([label.point])[0])
    places = [box]
    if label.callout:
        preferred = sorted(_CALLOUT_PLACES, key=lambda place: place[0] * label.lean <= 0)
        beside = (box.translated(x * box.width() / 2, y * box.height() / 2) for x, y in preferred)
        places = [_pulled_inside(place, view.frame.adjusted(2, 2, -2, -2)) for place in beside]
    free = [p for p in places if view.frame.contains(p) and not any(p.intersects(other) for other in taken)]
    if not free and not label.callout:
        return
    box = (free or places)[0]
    taken.append(box)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(255, 255, 255, 215))
    painter.drawRoundedRect(box, 2, 2)
    lettering.draw(painter, box, label.text, CENTRE)


def _pulled_inside(box: QRectF, frame: QRectF) -> QRectF:
    x = max(min(box.left(), frame.right() - box.width()), frame.left())
    y = max(min(box.top(), frame.bottom() - box.height()), frame.top())
    return QRectF(x, y, box.width(), box.height())
