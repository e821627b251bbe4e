"""Paints a figure's shapes, on the canvas and on a page alike."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shiboken6
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPainterPath, QPen, QPolygonF

from geodesk.figures.primitives import Area, Arrows, Label, Lines, Markers, Path, Shape, Symbol, as_array
from geodesk.model.quantities import Point
from geodesk.report.brushes import is_raster, paint_area, pen
from geodesk.report.lettering import CENTRE, Lettering
from geodesk.report.paper import ink

# Outlines in a square of side 1 about the point, y down.
_SYMBOLS: dict[Symbol, Sequence[Sequence[Point]]] = {
    Symbol.CROSS: [[(-0.5, 0), (0.5, 0)], [(0, -0.5), (0, 0.5)]],
    Symbol.SQUARE: [[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5), (-0.5, -0.5)]],
    Symbol.DIAMOND: [[(-0.6, 0), (0, -0.6), (0.6, 0), (0, 0.6), (-0.6, 0)]],
    Symbol.CORNER: [[(-0.6, 0), (0.6, 0)], [(0, 0), (0, -0.8)]],
    Symbol.WATER: [[(0, 0), (-0.5, -0.85), (0.5, -0.85), (0, 0)]],
    Symbol.RING: [[(np.cos(turn) / 2, np.sin(turn) / 2) for turn in np.linspace(0, 2 * np.pi, 25)]],
}
# Where a callout may stand, in halves of its own size from its point, the best first.
_CALLOUT_PLACES = (
    *((0, -1.5), (1.2, -1.2), (-1.2, -1.2), (1.2, 1.2), (-1.2, 1.2), (0, -3.7), (0, 3.7)),
    *((2.2, -3.4), (-2.2, -3.4), (0, -5.9), (0, 5.9)),
)
_NUDGES = ((0, 0), (0, 1), (0, -1), (1.3, 0), (-1.3, 0), (0, 2.05), (0, -2.05))  # of any other label
_HEADLINE = 10.0  # a callout of this size stays in view when its point does not
_FEW_POINTS = 12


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

    def polygon(self, path: Path) -> QPolygonF:
        if len(path) <= _FEW_POINTS:
            return QPolygonF(self.mapped(path))
        # Written straight into Qt's memory: a Python object for each point would take most of a frame.
        polygon = QPolygonF()
        polygon.resize(len(path))
        memory = shiboken6.VoidPtr(polygon.data(), 16 * len(path), True)  # type: ignore[call-arg,arg-type]
        points = np.frombuffer(memory, np.float64).reshape(-1, 2)  # type: ignore[call-overload]
        points[:] = (as_array(path) - self.corner) * (
            self.scale,
            -self.scale,
        ) + self.frame.topLeft().toTuple()
        return polygon


def paint_shapes(
    painter: QPainter,
    shapes: Sequence[Shape],
    view: Viewport,
    kept_clear: Iterable[QRectF] = (),
    hurried: bool = False,
) -> None:
    """`hurried` is for a drag: curves come out a little rougher."""
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setClipRect(view.frame)
    for shape in shapes:
        match shape:
            case Area():
                paint_area(painter, view.polygon(shape.outline), shape.fill, shape.stroke, view.frame)
            case Lines():
                _paint_lines(painter, shape, view, hurried)
            case Arrows():
                _paint_arrows(painter, shape, view)
            case Markers(symbol=Symbol.SQUARE) if shape.fill and is_raster(painter):
                _paint_squares(painter, shape, view)
            case Markers() if len(shape.points):
                _paint_markers(painter, shape, view)
    lone = (shape for shape in shapes if isinstance(shape, Arrows) and len(shape.heads) == 1)
    heads = [QRectF(-4, -4, 8, 8).translated(view.mapped(arrow.heads)[0]) for arrow in lone]
    triangles = (s.points for s in shapes if isinstance(s, Markers) and s.symbol is Symbol.WATER)
    taken = [*kept_clear, *(QRectF(-4, -7, 8, 7).translated(at) for p in triangles for at in view.mapped(p))]
    for label in sorted((s for s in shapes if isinstance(s, Label)), key=lambda label: -label.size):
        if box := _place_of(label, view, [*taken, *heads] if label.callout else taken):
            taken.append(box)
            _paint_label(painter, label, box)
    painter.restore()


def _paint_lines(painter: QPainter, lines: Lines, view: Viewport, hurried: bool) -> None:
    painter.setPen(drawn := pen(lines.stroke))
    if len(lines.paths) > _FEW_POINTS and all(len(path) == 2 for path in lines.paths):
        painter.drawLines(view.mapped(np.concatenate(lines.paths)))
    elif hurried and _may_part(painter, drawn):
        painter.setPen(QPen(drawn.color(), drawn.widthF(), c=Qt.PenCapStyle.SquareCap))
        for points in map(view.mapped, lines.paths):
            painter.drawLines(list(map(QLineF, points, points[1:])))
    else:
        for path in lines.paths:
            painter.drawPolyline(view.polygon(path))


def _may_part(painter: QPainter, drawn: QPen) -> bool:
    """Qt paints lone segments wider than a pixel far faster than joined ones."""
    is_plain = drawn.style() == Qt.PenStyle.SolidLine and drawn.color().alpha() == 255
    return is_plain and 1 < drawn.widthF() * painter.deviceTransform().m11() <= 6


def _paint_squares(painter: QPainter, markers: Markers, view: Viewport) -> None:
    """Two wide dots each, in two calls for them all: a section may have thousands of handles."""
    points, edge = view.polygon(markers.points), markers.stroke.width
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    pixel = 1 / painter.deviceTransform().m11()
    points.translate(pixel / 64, pixel / 64)  # on the very border of a pixel the two would round apart
    inner, edge = round((markers.size - edge) / pixel) * pixel, max(round(edge / pixel), 1) * pixel
    for colour, width in ((markers.stroke.colour, inner + 2 * edge), (markers.fill, inner)):
        painter.setPen(QPen(ink(colour or ""), width, c=Qt.PenCapStyle.SquareCap))
        painter.drawPoints(points)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def _paint_arrows(painter: QPainter, arrows: Arrows, view: Viewport) -> None:
    size, shafts, heads = 2.8 + 2.4 * arrows.stroke.width, [], QPainterPath()
    for tail, tip in zip(view.mapped(arrows.tails), view.mapped(arrows.heads), strict=True):
        if (length := QLineF(tail, tip).length()) > 1:
            back = (tail - tip) * min(size / length, 1)
            aside = QPointF(back.y(), -back.x()) * 0.33
            shafts.append(QLineF(tail, tip + back))
            heads.addPolygon(QPolygonF([tip, tip + back + aside, tip + back - aside, tip]))
    painter.setPen(pen(arrows.stroke))
    painter.drawLines(shafts)
    painter.fillPath(heads, ink(arrows.stroke.colour))


def _paint_markers(painter: QPainter, markers: Markers, view: Viewport) -> None:
    symbol = QPainterPath()
    for outline in _SYMBOLS[markers.symbol]:
        symbol.addPolygon(QPolygonF([QPointF(x, y) * markers.size for x, y in outline]))
    painter.setPen(pen(markers.stroke))
    painter.setBrush(ink(markers.fill) if markers.fill else Qt.BrushStyle.NoBrush)
    for point in view.mapped(markers.points):
        if view.frame.contains(point):
            painter.drawPath(symbol.translated(point))


def _lettering(label: Label) -> Lettering:
    return Lettering(label.size, label.callout, label.colour)


def _place_of(label: Label, view: Viewport, taken: list[QRectF]) -> QRectF | None:
    lettering, room = _lettering(label), view.frame.adjusted(2, 2, -2, -2)
    box = QRectF(0, 0, lettering.width(label.text) + 0.7 * label.size, lettering.line_height + 1)
    box.moveCenter(view.mapped([label.point])[0])
    is_headline = label.callout and label.size >= _HEADLINE
    if not is_headline and not view.frame.adjusted(-1, -1, 1, 1).contains(box.center()):
        return None
    shifts = sorted(_CALLOUT_PLACES, key=lambda at: at[0] * label.lean <= 0) if label.callout else _NUDGES

    def shifted(shift: Point) -> QRectF:
        return _pulled_inside(box.translated(shift[0] * box.width() / 2, shift[1] * box.height() / 2), room)

    free = (
        at for at in map(shifted, shifts) if view.frame.contains(at) and not any(map(at.intersects, taken))
    )
    return next(free, None) or (shifted(shifts[0]) if is_headline else None)


def _paint_label(painter: QPainter, label: Label, box: QRectF) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(ink("#d7ffffff"))
    painter.drawRoundedRect(box, 2, 2)
    _lettering(label).draw(painter, box, label.text, CENTRE)


def _pulled_inside(box: QRectF, frame: QRectF) -> QRectF:
    x = max(min(box.left(), frame.right() - box.width()), frame.left())
    y = max(min(box.top(), frame.bottom() - box.height()), frame.top())
    return QRectF(x, y, box.width(), box.height())
