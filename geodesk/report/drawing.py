"""A figure on a page: at a round scale, in a frame with coordinates."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from geodesk.figures import style
from geodesk.figures.primitives import Box, Figure
from geodesk.figures.scales import round_up, ticks
from geodesk.model.quantities import Quantity
from geodesk.model.text import Text
from geodesk.model.units import System, shown_system
from geodesk.report.brushes import pen
from geodesk.report.colour_bar import colour_bar_band
from geodesk.report.flow import RULE, Band, paint_stack
from geodesk.report.lettering import CENTRE, RIGHT, Lettering
from geodesk.report.painter import Viewport, paint_shapes

POINTS_PER_METRE = 72 / 0.0254
_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_SIDE, _HEADROOM, _FOOT, _CAPTION = 6.0, 28.0, 8.0, 28.0
_TICKS = Lettering(6.5, colour=style.FAINT)


def drawing_band(
    figure: Figure, length: Quantity, width: float, tallest: float, on_paper: bool = True
) -> Band:
    """A picture has no size, so it fills its frame and states no scale."""
    if (extent := figure.extent) is None:
        return Band(0)
    gutter = max(_TICKS.width(f"{length.shown(y):.1f}") for y in (extent.bottom, extent.top)) + 6
    most = min(
        (width - gutter - 2 * _SIDE) / max(extent.width, 1e-6),
        (tallest - _HEADROOM - _FOOT - _CAPTION) / max(extent.height, 1e-6),
    )
    per = 12 if shown_system() is System.US else 1  # a round number of feet to the inch
    ratio = per * round_up(POINTS_PER_METRE / most / per, _SCALES)
    scale = POINTS_PER_METRE / ratio if on_paper else most
    frame = QRectF(gutter, 0, width - gutter, extent.height * scale + _HEADROOM + _FOOT)
    corner = (extent.left + extent.right - frame.width() / scale) / 2, extent.top + _HEADROOM / scale
    view = Viewport(frame, corner, scale)
    caption = Text("Unit of length: {unit}", unit=length.unit)
    if on_paper:
        caption = Text("Scale 1:{ratio:g}. Unit of length: {unit}", ratio=ratio, unit=length.unit)
    bar = colour_bar_band(figure.colour_bar, width / 2)[0] if figure.colour_bar else Band(0)

    def paint(painter: QPainter) -> None:
        _paint_frame(painter, view, length)
        paint_shapes(painter, figure.shapes, view)
        _TICKS.draw(painter, QRectF(0, frame.bottom() + 14, width, 9), caption, RIGHT)
        paint_stack(painter, [bar], gutter, frame.bottom() + 14)

    return Band(frame.height() + max(_CAPTION, bar.height + 18), paint)


def _paint_frame(painter: QPainter, view: Viewport, length: Quantity) -> None:
    frame, (left, top) = view.frame, view.corner
    seen = Box(left, top - frame.height() / view.scale, left + frame.width() / view.scale, top)
    painter.setPen(pen(RULE))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(frame)
    label_width = _TICKS.width(f"{length.shown(max(abs(seen.left), abs(seen.right))):.1f}")
    step = length.stored(round_up(length.shown((label_width + 12) / view.scale)))
    for x in ticks(seen.left, seen.right, step):
        at = QPointF(view.mapped([(x, top)])[0].x(), frame.bottom())
        painter.drawLine(QLineF(at, at + QPointF(0, 3)))
        if at.x() + label_width / 2 < frame.right() + 4:
            _TICKS.draw(painter, QRectF(at.x(), at.y() + 4, 0, 8), length.exact(x), CENTRE)
    for y in ticks(seen.bottom, seen.top, step):
        at = view.mapped([(left, y)])[0]
        painter.drawLine(QLineF(at, at - QPointF(3, 0)))
        _TICKS.draw(painter, QRectF(at.x() - 5, at.y() - 4, 0, 8), length.exact(y), RIGHT)
