"""What the canvas shows: the sheet, the result that goes with it, and the legend."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from geodesk.figures import style
from geodesk.figures.primitives import Figure, Legend, Shape
from geodesk.figures.section import section_figure
from geodesk.figures.sheets import with_analysis
from geodesk.gui.document import Document
from geodesk.gui.live import Freshness, LiveResults
from geodesk.model.project import Section
from geodesk.model.text import _
from geodesk.report.brushes import pen
from geodesk.report.flow import RULE, Band, paint_stack, total_height
from geodesk.report.lettering import CENTRE, Lettering
from geodesk.report.painter import Viewport, paint_shapes
from geodesk.report.tables import TableLayout

_LEGEND_WIDTH, _LEGEND_ROWS = 290.0, 12


class Scene:
    """Builds each part when it is first painted after a change, however many changes came between."""

    def __init__(self, document: Document, live: LiveResults) -> None:
        self._document, self._live = document, live
        self._drawing: tuple[Section, Figure] | None = None
        self._legend: tuple[object, list[Band], float] | None = None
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
        bands, width = self._legend_bands(figure.legend)
        box = QRectF(
            view.frame.right() - width - 12, view.frame.top() + 6, width + 6, total_height(bands) + 6
        )
        paint_shapes(painter, [*figure.shapes, *overlay], view, [box] if bands else [])
        if bands:
            painter.setPen(pen(RULE))
            painter.setBrush(QColor(255, 255, 255, 230))
            painter.drawRect(box)
            paint_stack(painter, bands, box.left() + 3, box.top() + 3)
        if not self._document.section.regions and not is_drawing:
            advice = _("Choose Soil outline above, click the corners of the section, and press Enter.")
            Lettering(11, colour=style.FAINT).draw(painter, view.frame, advice, CENTRE)

    def legend_height(self) -> float:
        return total_height(self._legend_bands(self.figure().legend)[0])

    def _legend_bands(self, legend: Legend | None) -> tuple[list[Band], float]:
        materials = self._document.section.materials
        if legend is None or not self.shows_legend or len(materials) > _LEGEND_ROWS:
            return [], 0.0
        if self._legend is None or self._legend[0] is not materials:
            layout = TableLayout(legend.table, _LEGEND_WIDTH, legend.swatches)
            self._legend = materials, list(layout.bands()), layout.width
        return self._legend[1:]
