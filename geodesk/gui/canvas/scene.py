"""What the canvas shows: the sheet, the result that goes with it, and their keys."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QMarginsF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPainter, QPixmap

from geodesk.figures import style
from geodesk.figures.primitives import Box, ColourBar, Figure, Legend, Shape
from geodesk.figures.sheets import figure_at_time, sheet_figure, with_analysis
from geodesk.gui.canvas.backdrop import backdrop_extent, paint_backdrop
from geodesk.gui.document.document import Document
from geodesk.gui.live.results import Freshness, LiveResults
from geodesk.gui.preferences import Preferences
from geodesk.report.colour_bar import colour_bar_band
from geodesk.report.flow import RULE, Band, paint_stack, paragraph, total_height
from geodesk.report.lettering import CENTRE, Lettering
from geodesk.report.painter import Viewport, paint_shapes
from geodesk.report.paper import ink
from geodesk.report.tables import TableLayout

_LEGEND_WIDTH, _LEGEND_ROWS = 330.0, 12
_HINT = Lettering(11, colour=style.FAINT)
_OVER_A_SCAN = 0.65  # the opacity of the drawing


class Scene:
    """Builds each part when it is first painted after a change, however many changes came between."""

    def __init__(self, document: Document, live: LiveResults, preferences: Preferences) -> None:
        self._document, self._live, self._preferences = document, live, preferences
        self._kept: dict[str, tuple[tuple[object, ...], Any]] = {}

    def forget(self) -> None:
        self._kept.clear()

    def _cached(self, name: str, key: tuple[object, ...], make: Callable[[], Any]) -> Any:
        if name not in self._kept or self._kept[name][0] != key:
            self._kept[name] = key, make()
        return self._kept[name][1]

    def figure(self) -> Figure:
        document, (result, freshness) = self._document, self._live.result()
        sheet, is_old = document.sheet, freshness is Freshness.OUT_OF_DATE
        shown = self._cached("shown", (self._preferences.choices,), lambda: self._preferences.overlays)
        if document.draft:
            shown -= document.kind.hidden_in_a_drag
        drawing = self._cached("drawing", (sheet, shown), lambda: sheet_figure(sheet, shown))
        if document.draft or freshness is not Freshness.FINAL:
            shown -= document.kind.hidden_until_solved

        def make() -> tuple[object, Figure]:
            if document.shown_time is not None:
                return result, figure_at_time(sheet, result, document.shown_time)
            return result, with_analysis(drawing, sheet, document.analysis, result, is_old, shown=shown)

        # A result holds arrays, so it is known by its identity, and kept alive beside its figure.
        key = sheet, document.analysis_index, id(result), is_old, shown, document.shown_time
        figure: Figure = self._cached("figure", key, make)[1]
        return figure

    def extent(self) -> Box | None:
        backdrop = self._document.sheet.backdrop
        boxes = (self.figure().extent, backdrop_extent(backdrop) if backdrop else None)
        return Box.around(*(box.corners for box in boxes if box))

    def paint(self, painter: QPainter, view: Viewport, overlay: list[Shape], is_drawing: bool) -> None:
        figure, sheet, zoom = self.figure(), self._document.sheet, painter.deviceTransform().m11()
        keys = [self._legend_picture(figure.legend, zoom), self._bar_picture(figure.colour_bar, zoom)]
        keys.append(self._verdict_picture(zoom))
        boxes = [QRectF(QPointF(), key.deviceIndependentSize()) for key in keys]
        boxes[0].moveTopRight(view.frame.topRight() + QPointF(-6, 6))
        boxes[1].moveTopLeft(view.frame.topLeft() + QPointF(6, 6))
        boxes[2].moveBottomRight(view.frame.bottomRight() - QPointF(6, 6))
        if backdrop := sheet.backdrop:
            scan = partial(_layer, view, zoom, partial(paint_backdrop, backdrop=backdrop, view=view))
            painter.drawPixmap(QPointF(), self._cached("scan", (backdrop, view, zoom), scan))
            painter.setOpacity(_OVER_A_SCAN)
        self._paint_figure(painter, figure, view, boxes)
        painter.setOpacity(1)
        paint_shapes(painter, overlay, view, boxes, hurried=self._document.draft is not None)
        for key, box in zip(keys, boxes, strict=True):
            painter.drawPixmap(box.topLeft(), key)
        if not is_drawing and not backdrop and (hint := self._document.kind.empty_hint(sheet)):
            room = view.frame.adjusted(90, view.frame.height() / 2.2, -90, 0)
            _HINT.draw_lines(painter, room, _HINT.wrapped(hint, room.width()), CENTRE)

    def _paint_figure(self, painter: QPainter, figure: Figure, view: Viewport, keys: list[QRectF]) -> None:
        """Between edits it is kept as a picture, so that moving the pointer costs little."""
        # Labels keep clear of the handles too, apart from the vertices, which are too many.
        loose = [point for at, point in self._document.handles.items() if isinstance(at[-1], str)]
        clear = [*keys, *(QRectF(-3, -3, 6, 6).translated(point) for point in view.mapped(loose))]
        paint = partial(paint_shapes, shapes=figure.shapes, view=view, kept_clear=clear)
        if self._document.draft:
            paint(painter, hurried=True)
            return
        zoom = painter.deviceTransform().m11()
        kept = self._cached(
            "picture", (id(figure), view, zoom, keys), lambda: (figure, _layer(view, zoom, paint))
        )
        painter.drawPixmap(QPointF(), kept[1])

    def legend_height(self) -> float:
        return self._legend_picture(self.figure().legend, 1).deviceIndependentSize().height()

    def _legend_picture(self, legend: Legend | None, zoom: float) -> QPixmap:
        """Kept as a picture: lettering it again would take a fifth of each frame."""
        is_wanted = self._preferences.is_on("legend") and self._document.kind.shows_legend
        if legend is None or not is_wanted or len(legend.swatches) > _LEGEND_ROWS:
            return QPixmap()

        def make() -> QPixmap:
            layout = TableLayout(legend.table, _LEGEND_WIDTH, legend.swatches, 7.5)
            return _framed(list(layout.bands()), layout.width, zoom)

        picture: QPixmap = self._cached(
            "legend", (legend.table.rows, legend.table.columns, legend.swatches, zoom), make
        )
        return picture

    def _verdict_picture(self, zoom: float) -> QPixmap:
        result, freshness = self._live.result()
        if not result or not result.outcome or freshness is Freshness.OUT_OF_DATE:
            return QPixmap()
        words, lettering = (
            str(result.outcome_words),
            Lettering(10, True, style.verdict_colour(result.outcome)),
        )

        def make() -> QPixmap:
            width = lettering.width(words) + 2
            return _framed(list(paragraph(words, lettering, width)), width, zoom)

        picture: QPixmap = self._cached("verdict", (words, zoom), make)
        return picture

    def _bar_picture(self, bar: ColourBar | None, zoom: float) -> QPixmap:
        if bar is None:
            return QPixmap()
        band, width = colour_bar_band(bar, 240)
        picture: QPixmap = self._cached("bar", (bar, zoom), lambda: _framed([band], width, zoom))
        return picture


def _layer(view: Viewport, zoom: float, paint: Callable[[QPainter], None]) -> QPixmap:
    corner = view.frame.marginsAdded(QMarginsF(0, 0, 1, 1)).bottomRight() * zoom
    picture = QPixmap(round(corner.x()), round(corner.y()))
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.scale(zoom, zoom)
        paint(painter)
    picture.setDevicePixelRatio(zoom)
    return picture


def _framed(bands: list[Band], width: float, zoom: float) -> QPixmap:
    picture = QPixmap((QSizeF(width + 6, total_height(bands) + 6) * zoom).toSize())
    picture.fill(ink(style.PAPER))
    with QPainter(picture) as painter:
        painter.setPen(ink(RULE.colour))
        painter.drawRect(picture.rect().adjusted(0, 0, -1, -1))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(zoom, zoom)
        paint_stack(painter, bands, 3, 3)
    picture.setDevicePixelRatio(zoom)
    return picture
