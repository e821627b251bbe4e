"""A true-scale view with rulers and a grid. The wheel zooms and the middle button pans."""

import math
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QWheelEvent

from geodesk.figures import style
from geodesk.figures.primitives import Box
from geodesk.figures.scales import round_up
from geodesk.gui.widgets.theme import PIXELS_PER_POINT, themed
from geodesk.model.quantities import LENGTH, Point, Quantity
from geodesk.report.painter import Viewport

_TICK_PIXELS = 75
_PIXEL_RANGE = (1e-4, 1e3)  # metres


class _Ruler(pg.AxisItem):  # type: ignore[misc]
    length = LENGTH

    def tickSpacing(self, low: float, high: float, pixels: float) -> list[tuple[float, float]]:
        step = _TICK_PIXELS * (high - low) / pixels if high > low and pixels > 0 else 1.0
        return [(self.length.stored(round_up(self.length.shown(step))), 0)]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        return [f"{round(self.length.shown(value), 6):z.12g}" for value in values]


class RuledView(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        rulers = {side: _Ruler(side) for side in ("left", "bottom")}
        super().__init__(axisItems=rulers, enableMenu=False)
        self._rulers = list(rulers.values())
        self._box: Any = self.getPlotItem().getViewBox()
        self._box.setAspectLocked(True)
        self._box.disableAutoRange()
        self.getPlotItem().hideButtons()
        self.getPlotItem().showGrid(x=True, y=True, alpha=0.07)
        self._fitted: tuple[Box, float] | None = None
        self._box.sigResized.connect(self._fit_again)

    def rule_in(self, length: Quantity) -> None:
        """Also takes the colours of the theme."""
        self.setBackground(themed(style.PAPER))
        for ruler in self._rulers:
            ruler.length = length
            ruler.setPen(themed("#b4bac2"))
            ruler.setTextPen(themed(style.FAINT))
            ruler.setTickPen(themed("#000000"))

    @property
    def seen(self) -> Box:
        (left, right), (bottom, top) = self._box.viewRange()
        return Box(left, bottom, right, top)

    @property
    def is_fitted(self) -> bool:
        """Until the user zooms or pans, the view keeps its fit as the window changes size."""
        return self._fitted is not None

    @property
    def pixel(self) -> float:
        """Its size in metres."""
        return float(self._box.viewRect().width() / max(self._box.width(), 1))

    def to_drawing(self, position: QPointF) -> Point:
        point = self._box.mapSceneToView(self.viewportTransform().inverted()[0].map(position))
        return point.x(), point.y()

    def to_pixels(self, point: Point) -> QPointF:
        position: QPointF = self.viewportTransform().map(self._box.mapViewToScene(QPointF(*point)))
        return position

    def shows(self, point: Point) -> bool:
        return bool(self.viewport().rect().contains(self.to_pixels(point).toPoint()))

    def in_points(self) -> Viewport:
        frame = self._box.mapRectToScene(self._box.rect())
        corner = self._box.mapSceneToView(frame.topLeft())
        points = QRectF(frame.topLeft() / PIXELS_PER_POINT, frame.size() / PIXELS_PER_POINT)
        return Viewport(points, (corner.x(), corner.y()), 1 / (self.pixel * PIXELS_PER_POINT))

    def show_box(self, box: Box, headroom: float = 0.0) -> None:
        """Fits the box, with `headroom` pixels spare above it."""
        self._fitted = box, headroom
        width, height, margin = max(self._box.width(), 100), max(self._box.height(), 100), 28
        headroom = min(headroom, height / 3)
        pixel = max(
            box.width / (width - 2 * margin), box.height / (height - 2 * margin - headroom), _PIXEL_RANGE[0]
        )
        x, y = (box.left + box.right) / 2, (box.bottom + box.top + headroom * pixel) / 2
        self._box.setRange(
            QRectF(x - width * pixel / 2, y - height * pixel / 2, width * pixel, height * pixel), padding=0
        )

    def pan(self, start: Point, end: Point) -> None:
        """Brings the place `start` to where `end` is now."""
        self._fitted = None
        self._box.translateBy(x=start[0] - end[0], y=start[1] - end[1])

    def centre_on(self, point: Point) -> None:
        self.pan(point, self.to_drawing(QPointF(self.viewport().rect().center())))

    def zoom(self, factor: float, about: Point | None = None) -> None:
        self._fitted = None
        shrink = min(max(self.pixel / factor, _PIXEL_RANGE[0]), _PIXEL_RANGE[1]) / self.pixel
        self._box.scaleBy((shrink, shrink), center=about and QPointF(*about))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(math.pow(1.2, event.angleDelta().y() / 120), self.to_drawing(event.position()))

    def _fit_again(self) -> None:
        if self._fitted:
            self.show_box(*self._fitted)
