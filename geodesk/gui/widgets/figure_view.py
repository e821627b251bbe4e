"""A figure fitted into a widget or a thumbnail."""

from PySide6.QtCore import QRectF, QSize
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from geodesk.figures import style
from geodesk.figures.primitives import Figure
from geodesk.gui.widgets.faults import guarded
from geodesk.gui.widgets.theme import PIXELS_PER_POINT, is_dark
from geodesk.report.painter import Viewport, paint_shapes
from geodesk.report.paper import ink, on_paper


def paint_fitted(
    painter: QPainter, figure: Figure, size: QSize, margin: float, zoom: float = PIXELS_PER_POINT
) -> None:
    painter.scale(zoom, zoom)
    frame = QRectF(0, 0, size.width() / zoom, size.height() / zoom)
    with on_paper(is_dark()):
        painter.fillRect(frame, ink(style.PAPER))
        if box := figure.extent:
            across, up = max(frame.width() - 2 * margin, 1), max(frame.height() - 2 * margin, 1)
            scale = min(across / max(box.width, 1e-6), up / max(box.height, 1e-6))
            corner = (
                (box.left + box.right - frame.width() / scale) / 2,
                (box.bottom + box.top + frame.height() / scale) / 2,
            )
            paint_shapes(painter, figure.shapes, Viewport(frame, corner, scale))


class FigureView(QWidget):
    def __init__(self, margin: float) -> None:
        super().__init__()
        self._margin = margin
        self.figure = Figure()

    def show_figure(self, figure: Figure) -> None:
        self.figure = figure
        self.update()

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_fitted(painter, self.figure, self.size(), self._margin)
