"""Hands the mouse and the keys to the current tool, and paints the scene."""

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QDragMoveEvent, QDropEvent, QKeyEvent, QMouseEvent, QPainter

from geodesk.figures import style
from geodesk.figures.primitives import Box, Markers, Stroke, Symbol
from geodesk.geometry.polygons import region_at
from geodesk.gui.canvas.scene import Scene
from geodesk.gui.canvas.view import PIXELS_PER_POINT, RuledView
from geodesk.gui.document import Document
from geodesk.gui.edits import assign_soil
from geodesk.gui.live import LiveResults
from geodesk.gui.soils import dragged_soil
from geodesk.gui.tools.drawing import CircleTool, LayerTool, RegionTool, WaterTool
from geodesk.gui.tools.selecting import SelectTool
from geodesk.gui.tools.snapping import Pointer
from geodesk.gui.tools.tool import Tool
from geodesk.model.quantities import LENGTH, Amount, Point

_EMPTY_VIEW = Box(0, 0, 60, 30)
_Button = Qt.MouseButton


class Canvas(RuledView):
    tool_changed = Signal()
    pointed = Signal(str)  # the coordinates and the tool's readout
    menu_wanted = Signal(QPoint)
    first_painted = Signal()

    def __init__(self, document: Document, live: LiveResults) -> None:
        # pyqtgraph sends events while it builds the view.
        self.tools: list[Tool] = [
            kind(document) for kind in (SelectTool, RegionTool, LayerTool, WaterTool, CircleTool)
        ]
        self.tool = self.tools[0]
        super().__init__()
        self._document, self._live = document, live
        self.contents = Scene(document, live)
        self.snaps = True
        self._panned_from: Point | None = None
        self._marked: list[Point] = []
        self._awaits_first_result = self._was_painted = False
        self.setAcceptDrops(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        for tool in self.tools:
            tool.finished.connect(self._back_to_selecting)
        document.sheet_shown.connect(self._show_new_sheet)
        document.changed.connect(self._unmark)
        live.updated.connect(self._show_result)

    def use(self, tool: Tool) -> None:
        self.tool.abort()
        self.tool = tool
        self.viewport().setCursor(tool.cursor)
        self.setFocus()
        self.tool_changed.emit()
        self.viewport().update()

    def fit(self) -> None:
        headroom = (self.contents.legend_height() + 8) * PIXELS_PER_POINT
        self.show_box(self.contents.figure().extent or _EMPTY_VIEW, headroom)

    def show_legend(self, shown: bool) -> None:
        self.contents.shows_legend = shown
        self.viewport().update()

    def mark(self, point: Point) -> None:
        """Rings a place until the next edit or click."""
        self._marked = [point]
        if not self.viewport().rect().contains(self.to_pixels(point).toPoint()):
            self.pan(point, self.to_drawing(QPointF(self.viewport().rect().center())))
        self.viewport().update()

    def _unmark(self) -> None:
        self._marked = []

    def _back_to_selecting(self) -> None:
        self.use(self.tools[0])

    def _show_new_sheet(self) -> None:
        self._awaits_first_result = True
        self._back_to_selecting()
        self.fit()

    def _show_result(self) -> None:
        if self._awaits_first_result and self._live.result()[0]:
            self._awaits_first_result = False
            if self.is_fitted:
                self.fit()  # now with the circle's centre
        self.viewport().update()

    def drawForeground(self, painter: QPainter, exposed: QRectF) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(PIXELS_PER_POINT, PIXELS_PER_POINT)
        ring = Markers(self._marked, Symbol.RING, Stroke(style.SELECTED, 2.5), size=26)
        self.contents.paint(
            painter, self.in_points(), [*self.tool.overlay(), ring], self.tool is not self.tools[0]
        )
        painter.restore()
        if not self._was_painted:
            self._was_painted = True
            self.first_painted.emit()

    def _pointer(self, event: QMouseEvent) -> Pointer:
        is_free = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        return Pointer(self.to_drawing(event.position()), self.pixel, self.snaps and not is_free)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._awaits_first_result = False  # the view must not jump under the hand
        self._unmark()
        pointer = self._pointer(event)
        if event.button() == _Button.LeftButton:
            self.tool.press(pointer)
        elif event.button() == _Button.MiddleButton:
            self._panned_from = pointer.point
        elif event.button() == _Button.RightButton and not self.tool.right_click(pointer):
            self.menu_wanted.emit(event.globalPosition().toPoint())
        self.viewport().update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == _Button.LeftButton:
            self.tool.double_click(self._pointer(event))
            self.viewport().update()
        else:
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if self._panned_from and event.buttons() & _Button.MiddleButton:
            self.pan(self._panned_from, pointer.point)
        else:
            self._follow(pointer)

    def _follow(self, pointer: Pointer) -> None:
        self.tool.move(pointer)
        x, y = (Amount(value, LENGTH) for value in self.tool.shown_point(pointer))
        self.pointed.emit(f"{self.tool.readout()}     x {x}   y {y}".strip())
        self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == _Button.LeftButton:
            self.tool.release(self._pointer(event))
            self._follow(self._pointer(event))

    def event(self, event: QEvent) -> bool:
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and self._is_for_tool(event)
        ):
            event.accept()
            return True
        return bool(super().event(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_for_tool(event):
            self.tool.key(Qt.Key(event.key()))
            self.viewport().update()
        else:
            event.ignore()

    def _is_for_tool(self, event: QKeyEvent) -> bool:
        return (
            event.key() in self.tool.wanted_keys()
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        )

    def dragEnterEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(dragged_soil(event.mimeData(), self._document.section) is not None)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(self._region_under(event) is not None)

    def dragLeaveEvent(self, event: QEvent) -> None:
        event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        soil, region = dragged_soil(event.mimeData(), self._document.section), self._region_under(event)
        if soil is not None and region is not None:
            assign_soil(self._document, region, soil)
            event.acceptProposedAction()

    def _region_under(self, event: QDropEvent) -> int | None:
        return region_at(self._document.section.regions, self.to_drawing(event.position()))
