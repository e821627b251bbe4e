"""What the canvas shows: the sheet, the result that goes with it, and the legend."""

from PySide6.QtCore import QPointF, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPixmap

from geodesk.figures import style
from geodesk.figures.primitives import Figure, Legend, Shape
from geodesk.figures.section import section_figure
from geodesk.figures.sheets import with_analysis
from geodesk.gui.document import Document
from geodesk.gui.live import Freshness, LiveResults
from geodesk.model.project import Section
from geodesk.model.text import _
from geodesk.report.flow import RULE, paint_stack, total_height
from geodesk.report.lettering import CENTRE, Lettering
from geodesk.report.painter import Viewport, paint_shapes
from geodesk.report.tables import TableLayout

_LEGEND_WIDTH, _LEGEND_ROWS = 290.0, 12


class Scene:
    """Builds each part when it is first painted after a change, however many changes came between."""

    def __init__(self, document: Document, live: LiveResults) -> None:
        self._document, self._live = document, live
        self._drawing: tuple[Section, Figure] | None = None
        self._legend: tuple[object, QPixmap] | None = None
        self.shows_legend = True

    def figure(self) -> Figure:
        section = self._document.section
        if self._drawing is None or self._drawing[0] is not section:
            self._drawing = section, section_figure(section)
        result, freshness = self._live.result()
        is_old = freshness is Freshness.OUT_OF_DATE
        return with_analysis(self._drawing[1], section, self._document.analysis, result, is_old)

    def paint(self, painter: QPainter, view: Viewport, overlay: list[Shape], is_drawing: bool) -> None:
        figure = self.figure()
        legend = self._legend_picture(figure.legend, painter.deviceTransform().m11())
        box = QRectF(QPointF(), legend.deviceIndependentSize())
        box.moveTopRight(view.frame.topRight() + QPointF(-6, 6))
        paint_shapes(painter, [*figure.shapes, *overlay], view, [box])
        painter.drawPixmap(box.topLeft(), legend)
        if not self._document.section.regions and not is_drawing:
            advice = _("Choose Soil outline above, click the corners of the section, and press Enter.")
            Lettering(11, colour=style.FAINT).draw(painter, view.frame, advice, CENTRE)

    def legend_height(self) -> float:
        return self._legend_picture(self.figure().legend, 1).deviceIndependentSize().height()

    def _legend_picture(self, legend: Legend | None, zoom: float) -> QPixmap:
        """Kept as a picture: lettering it again would take a fifth of each frame."""
        if legend is None or not self.shows_legend or len(legend.swatches) > _LEGEND_ROWS:
            return QPixmap()
        key = self._document.section.materials, zoom
        if self._legend is None or self._legend[0] != key:
            self._legend = key, _painted(legend, zoom)
        return self._legend[1]


def _painted(legend: Legend, zoom: float) -> QPixmap:
    layout = TableLayout(legend.table, _LEGEND_WIDTH, legend.swatches)
    bands = list(layout.bands())
    picture = QPixmap((QSizeF(layout.width + 6, total_height(bands) + 6) * zoom).toSize())
    picture.fill(QColor(style.PAPER))
    with QPainter(picture) as painter:
        painter.setPen(QColor(RULE.colour))
        painter.drawRect(picture.rect().adjusted(0, 0, -1, -1))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(zoom, zoom)
        paint_stack(painter, bands, 3, 3)
    picture.setDevicePixelRatio(zoom)
    return picture
