"""Pens, and fills with their hatches."""

import functools
import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QBrush,
    QImage,
    QPaintEngine,
    QPainter,
    QPainterPath,
    QPen,
    QPolygonF,
    QTransform,
)

from geodesk.figures.primitives import Fill, Hatch, Stroke
from geodesk.report.paper import ink, paper_is_dark

_TILE = 12.0  # points
_HATCH_STROKE = Stroke("#8f8778", 0.5)


def pen(stroke: Stroke | None) -> QPen:
    return _pen(stroke, paper_is_dark())


@functools.lru_cache(maxsize=256)
def _pen(stroke: Stroke | None, _is_dark: bool) -> QPen:
    if stroke is None:
        return QPen(Qt.PenStyle.NoPen)
    made = QPen(ink(stroke.colour), stroke.width)
    made.setCapStyle(Qt.PenCapStyle.RoundCap)
    made.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if stroke.dashed:
        made.setDashPattern([4 / stroke.width, 3 / stroke.width])
    return made


def is_raster(painter: QPainter) -> bool:
    return painter.paintEngine().type() == QPaintEngine.Type.Raster


def paint_area(
    painter: QPainter, outline: QPolygonF, fill: Fill, stroke: Stroke | None, seen: QRectF
) -> None:
    is_vector = not is_raster(painter)
    painter.setPen(Qt.PenStyle.NoPen)
    if fill.hatch and not is_vector:
        painter.setBrush(_tiled_brush(fill, round(_TILE * painter.deviceTransform().m11()), paper_is_dark()))
    else:
        painter.setBrush(ink(fill.colour))
    # Smoothing a fill is slow, and an outline drawn over its edge hides the difference.
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, is_vector or stroke is None)
    painter.drawPolygon(outline)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if fill.hatch and is_vector:
        _stroke_hatch(painter, outline, fill.hatch, outline.boundingRect().intersected(seen))
    if stroke:
        painter.setPen(pen(stroke))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPolygon(outline)


@functools.lru_cache(maxsize=128)
def _tiled_brush(fill: Fill, pixels: int, _is_dark: bool) -> QBrush:
    """On a screen one small picture, repeated, is far quicker than thousands of strokes."""
    pixels = max(pixels, 1)
    tile = QImage(pixels, pixels, QImage.Format.Format_RGB32)
    tile.fill(ink(fill.colour))
    with QPainter(tile) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(pixels / _TILE, pixels / _TILE)
        painter.setPen(pen(_HATCH_STROKE))
        painter.drawLines(_strokes(fill.hatch, 0, 0))
    brush = QBrush(tile)
    brush.setTransform(QTransform.fromScale(_TILE / pixels, _TILE / pixels))
    return brush


def _stroke_hatch(painter: QPainter, outline: QPolygonF, hatch: Hatch, box: QRectF) -> None:
    """A stroke that would cross the outline is left out, since not every SVG reader can clip."""
    strokes, rule = QPainterPath(), Qt.FillRule.OddEvenFill
    for column in range(math.floor(box.left() / _TILE), math.ceil(box.right() / _TILE)):
        for row in range(math.floor(box.top() / _TILE), math.ceil(box.bottom() / _TILE)):
            for line in _strokes(hatch, column, row):
                if outline.containsPoint(line.p1(), rule) and outline.containsPoint(line.p2(), rule):
                    strokes.moveTo(line.p1())
                    strokes.lineTo(line.p2())
    painter.strokePath(strokes, pen(_HATCH_STROKE))


def _strokes(hatch: Hatch, column: int, row: int) -> list[QLineF]:
    return [
        QLineF(QPointF(column + x0, row + y0) * _TILE, QPointF(column + x1, row + y1) * _TILE)
        for x0, y0, x1, y1 in hatch
    ]


def paint_swatch(painter: QPainter, box: QRectF, fill: Fill) -> None:
    painter.save()
    painter.translate(box.left(), box.center().y() - _TILE / 2)
    own = QRectF(0, (_TILE - box.height()) / 2, box.width(), box.height())
    paint_area(painter, QPolygonF(own), fill, Stroke(_HATCH_STROKE.colour, 0.4), own)
    painter.restore()
