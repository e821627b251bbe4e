"""Hands the mouse and the keys to the current tool, and paints the scene."""

import contextlib

from PySide6.QtCore import QEvent, QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QDragMoveEvent, QDropEvent, QKeyEvent, QMouseEvent, QPainter

from geodesk.figures import style
from geodesk.figures.primitives import Box, Markers, Stroke, Symbol
from geodesk.figures.sheets import field_values
from geodesk.gui.canvas.point_entry import PointEntry
from geodesk.gui.canvas.scene import Scene
from geodesk.gui.canvas.view import RuledView
from geodesk.gui.document.document import Document
from geodesk.gui.document.dragged_rows import dragged_row
from geodesk.gui.document.edits import try_edit
from geodesk.gui.live.inspector import Inspector
from geodesk.gui.live.results import Freshness, LiveResults
from geodesk.gui.preferences import Preferences, Snapping
from geodesk.gui.tools.scale_tool import ScaleTool
from geodesk.gui.tools.select_tool import SelectTool
from geodesk.gui.tools.snapping import Pointer, Snap
from geodesk.gui.tools.tool import Tool
from geodesk.gui.widgets.faults import guarded
from geodesk.gui.widgets.theme import PIXELS_PER_POINT, is_dark
from geodesk.model.fields import LARGEST_NUMBER
from geodesk.model.paths import Address
from geodesk.model.project import Sheet
from geodesk.model.quantities import Amount, Point
from geodesk.model.text import _
from geodesk.report.lettering import Lettering
from geodesk.report.paper import on_paper

_EMPTY_VIEW = Box(0, 0, 60, 30)
_UNIT = Lettering(8, colour=style.FAINT)
_STARTS_A_POINT = frozenset("0123456789@-+.")
_Button, _Modifier = Qt.MouseButton, Qt.KeyboardModifier


class Canvas(RuledView):
    tool_changed = Signal()
    hint_changed = Signal(str)  # what the tool wants next
    pointed = Signal(str)  # the coordinates and the tool's readout
    menu_wanted = Signal(QPoint)
    field_wanted = Signal(str)
    first_painted = Signal()

    def __init__(
        self, document: Document, live: LiveResults, inspector: Inspector, preferences: Preferences
    ) -> None:
        # pyqtgraph sends events while it builds the view.
        self.select_tool, self.scale_tool = SelectTool(document), ScaleTool(document)
        self.tool: Tool = self.select_tool
        super().__init__()
        self._document, self._live = document, live
        self._inspector, self._preferences = inspector, preferences
        self.contents = Scene(document, live, preferences)
        self.entry = PointEntry(self)
        self._pointed_at: Point = (0.0, 0.0)
        self._panned_from: Point | None = None
        self._marked: list[Point] = []
        self._awaits_first_result = self._was_painted = False
        self.setAcceptDrops(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self.adopt(self.scale_tool)
        self.select_tool.inspected.connect(inspector.pick)
        self.entry.box.textEdited.connect(self._preview_typed)
        self.entry.box.returnPressed.connect(self._take_typed)
        self.entry.box.given_up.connect(self._end_typing)
        document.sheet_shown.connect(self._show_new_sheet)
        document.changed.connect(self._unmark)
        document.fit_wanted.connect(self.fit)
        document.time_shown.connect(self._show_time)
        for signal in (live.updated, inspector.changed, preferences.switched):
            signal.connect(self._show_result)

    @property
    def nudge(self) -> Point:
        """A small, round shift to the right and up."""
        pointer = Pointer((0, 0), self.pixel, self._document.length, frozenset({Snapping.GRID}))
        return pointer.on_grid((24 * self.pixel, 15 * self.pixel))

    def adopt(self, tool: Tool) -> Tool:
        """When it has finished, the canvas goes back to selecting."""
        tool.finished.connect(self._finish_tool)
        return tool

    def use(self, tool: Tool) -> None:
        self._end_typing()
        self.tool.abort()
        self.tool = tool
        self.viewport().setCursor(tool.cursor)
        self.setFocus()
        self.tool_changed.emit()
        self.pointed.emit("")  # the last tool's readout
        self._show_tool()

    def fit(self) -> None:
        with on_paper(is_dark()):
            headroom = (self.contents.legend_height() + 8) * PIXELS_PER_POINT
            self.show_box(self.contents.extent() or _EMPTY_VIEW, headroom)

    def restyle(self) -> None:
        self.rule_in(self._document.length)
        self.contents.forget()
        self._show_tool()

    def mark(self, point: Point) -> None:
        """Rings a place until the next edit or click."""
        self._marked = [point]
        if not self.shows(point):
            self.centre_on(point)
        self.viewport().update()

    def _unmark(self) -> None:
        self._marked = []

    def _show_tool(self) -> None:
        self.hint_changed.emit(str(self.tool.current_hint()))
        self.viewport().update()

    def _finish_tool(self, field: str) -> None:
        was_scaling = self.tool is self.scale_tool
        self.use(self.select_tool)
        if was_scaling:
            self.fit()
        if field:
            self.field_wanted.emit(field)

    def _show_new_sheet(self) -> None:
        self._awaits_first_result = True
        self.rule_in(self._document.length)
        self.use(self.select_tool)
        self.fit()

    def _show_time(self) -> None:
        if self.is_fitted and self._document.shown_time is not None:
            self.fit()  # the whole motion; the view stays so when the sheet comes to rest
        self.viewport().update()

    def _show_result(self) -> None:
        if self._awaits_first_result and self._live.result()[0]:
            self._awaits_first_result = False
            if self.is_fitted:
                self.fit()  # now with the circle's centre
        self.viewport().update()

    @guarded
    def drawForeground(self, painter: QPainter, exposed: QRectF) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(PIXELS_PER_POINT, PIXELS_PER_POINT)
        ring = Markers(self._marked, Symbol.RING, Stroke(style.SELECTED, 2.5), size=26)
        view, found = self.in_points(), self._inspector.inspection
        overlay = [*(found.highlight if found else ()), *self.tool.overlay(), ring]
        with on_paper(is_dark()):
            self.contents.paint(painter, view, overlay, self.tool is not self.select_tool)
            _UNIT.draw(painter, QRectF(2, view.frame.bottom() + 3, 0, 10), self._document.length.unit)
        painter.restore()
        if not self._was_painted:
            self._was_painted = True
            self.first_painted.emit()

    def _pointer(self, event: QMouseEvent) -> Pointer:
        snaps = frozenset() if event.modifiers() & _Modifier.ShiftModifier else self._preferences.snaps
        adds = bool(event.modifiers() & _Modifier.ControlModifier)
        return Pointer(self.to_drawing(event.position()), self.pixel, self._document.length, snaps, adds)

    @guarded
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
        self._show_tool()

    @guarded
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == _Button.LeftButton:
            self.tool.double_click(self._pointer(event))
            self.viewport().update()
        else:
            self.mousePressEvent(event)

    @guarded
    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event)
        if self._panned_from and event.buttons() & _Button.MiddleButton:
            self.pan(self._panned_from, pointer.point)
        else:
            self._follow(pointer)

    def _follow(self, pointer: Pointer) -> None:
        self._pointed_at = pointer.point
        if not self.entry.isVisible():
            self.tool.move(pointer)
        x, y = (Amount(value, self._document.length) for value in self.tool.shown_point(pointer))
        self.pointed.emit(
            f"{self.tool.readout() or self._values_at(pointer.point)}     x {x}   y {y}".strip()
        )
        self.viewport().update()

    def _values_at(self, point: Point) -> str:
        result, freshness = self._live.result()
        if result is None or freshness is not Freshness.FINAL or self._document.draft:
            return ""
        values = field_values(self._document.analysis, result, point)
        return "   ".join(f"{value.label} {value.amount}" for value in values)

    @guarded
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

    @guarded
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._is_for_tool(event):
            self.tool.key(Qt.Key(event.key()))
            self._show_tool()
        elif event.text() in _STARTS_A_POINT and self.tool.takes_points():
            self.entry.begin(event.text())
        else:
            event.ignore()

    def _is_for_tool(self, event: QKeyEvent) -> bool:
        is_wanted = event.key() in self.tool.wanted_keys() and not self.entry.isVisible()
        return is_wanted and not event.modifiers() & _Modifier.ControlModifier

    def _typed_point(self) -> Point:
        point = self.tool.typed(self.entry.box.text(), self._pointed_at)
        if not all(abs(value) <= LARGEST_NUMBER for value in point):
            raise ValueError(_("That point is too far away."))
        return point

    def _preview_typed(self) -> None:
        self.entry.explain()
        self.tool.snapped = None
        with contextlib.suppress(ValueError):
            self.tool.snapped = Snap(self._typed_point(), Symbol.RING)
        self.viewport().update()

    def _take_typed(self) -> None:
        try:
            point = self._typed_point()
        except ValueError as error:
            self.entry.explain(str(error))
            return
        self._end_typing()
        self._awaits_first_result = False
        if self.tool is not self.scale_tool and not self.shows(point):
            # What is drawn stays in view with the new point, or else the view goes to it.
            known = [box.corners for box in (self.contents.extent(),) if box] + [self.tool.drawn_points()]
            box = Box.around([point], *known)
            if box and any(known):
                self.show_box(box)
            else:
                self.centre_on(point)
        self.tool.take(point)
        self._show_tool()

    def _end_typing(self) -> None:
        if self.entry.isVisible():
            has_focus = self.entry.box.hasFocus()
            self.tool.snapped = None
            if has_focus:
                self.setFocus()
            self.entry.hide()
            self.viewport().update()

    def dragEnterEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(bool(dragged_row(event.mimeData())))

    @guarded
    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(self._after_drop(event) is not None)

    def dragLeaveEvent(self, event: QEvent) -> None:
        event.accept()

    @guarded
    def dropEvent(self, event: QDropEvent) -> None:
        if found := self._after_drop(event):
            try_edit(self._document, _("Assign"), lambda _sheet: found[0], found[1])
            event.acceptProposedAction()

    def _after_drop(self, event: QDropEvent) -> tuple[Sheet, Address] | None:
        kind, sheet = self._document.kind, self._document.sheet
        target = kind.object_at(sheet, self.to_drawing(event.position()))
        changed = target and kind.dropped(sheet, dragged_row(event.mimeData()), target)
        return (changed, target) if changed and target else None
