"""The tool that selects, and drags vertices, edges and objects."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

from PySide6.QtCore import Qt, Signal

from geodesk.figures import style
from geodesk.figures.primitives import Area, Box, Fill, Lines, Markers, Shape, Stroke, Symbol
from geodesk.gui.document.addresses import is_drawn, is_vertex
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.tools.drag import Drag
from geodesk.gui.tools.snapping import REACH, Edge, Linework, Pointer
from geodesk.gui.tools.tool import Tool
from geodesk.model.paths import Address, replaced
from geodesk.model.quantities import Point
from geodesk.model.text import Text, _

_STILL = 3  # pixels that a click may wander without becoming a drag
_HANDLE = Stroke(style.INK, 0.7)


@dataclass
class _Press:
    point: Point
    grabbed: dict[Address, Point] = field(default_factory=dict)  # with none, a drag draws a box
    anchor: Point | None = None
    is_inside: bool = False  # of an object, clear of its lines
    kept: tuple[Address, ...] = ()  # what a box adds to
    drag: Drag | None = None
    box: Box | None = None


class SelectTool(Tool):
    name = Text("Select")
    hint = Text("Drag a vertex, an edge or a selected object. Double-click an edge to add a vertex.")
    icon = "cursor-default-outline"
    shortcut = "V"
    cursor = Qt.CursorShape.ArrowCursor

    inspected = Signal(object)  # a click clear of every line, at this point

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._press: _Press | None = None
        self._hovered: Address | None = None

    def press(self, pointer: Pointer) -> None:
        self.abort()
        document, before = self.document, self.document.selections
        handle, owner_of = self._handle_near(pointer), document.kind.owner_of
        edge = None if handle else Linework(document.lines).edge_near(pointer)
        inside = document.kind.object_at(document.sheet, pointer.point)
        hit = handle or (
            owner_of(edge.line.address) if edge and not (edge.line.closed and inside) else inside
        )
        press = self._press = _Press(pointer.point, is_inside=not handle and not edge)
        if pointer.adds:
            press.kept = tuple(filter(is_drawn, before))
            if hit := hit and (hit if is_vertex(document.sheet, hit) else owner_of(hit)):
                others = [at for at in press.kept if at != hit]
                document.select(*(others or [()]) if hit in before else [*others, hit])
            return
        group = document.handles_of(before)
        if len(before) > 1 and (hit in before or hit in group):
            press.grabbed = group
        elif hit:
            press.grabbed = self._grabbed(handle, edge, hit, hit in before)
            document.select(hit)
        else:
            document.select_nothing()
        if press.grabbed:
            press.anchor = min(press.grabbed.values(), key=lambda point: math.dist(point, pointer.point))

    def _grabbed(
        self, handle: Address | None, edge: Edge | None, hit: Address, was_selected: bool
    ) -> dict[Address, Point]:
        document, owner_of = self.document, self.document.kind.owner_of
        if handle:
            return {handle: document.handles[handle]}
        if edge and not edge.line.has_handles:
            return document.handles_of([edge.line.address]) or document.handles_of(
                [owner_of(edge.line.address)]
            )
        if edge and (edge.line.closed or not was_selected):
            ends = (edge.first, (edge.first + 1) % len(edge.line.points))
            return {(*edge.line.address, at): edge.line.points[at] for at in ends}
        # A drag across an outline that was not yet selected draws a box, and moves nothing by accident.
        has_outline = any(line.has_handles and owner_of(line.address) == hit for line in document.lines)
        return document.handles_of([hit]) if was_selected or not has_outline else {}

    def move(self, pointer: Pointer) -> None:
        if (press := self._press) is None:
            self._hovered = self._handle_near(pointer)
            return
        if not (press.drag or press.box) and math.dist(pointer.point, press.point) < _STILL * pointer.pixel:
            return
        self._hovered = None
        if press.anchor is None:
            press.box = Box.around([press.point, pointer.point])
            return
        if press.drag is None:
            # A lone handle that was taken by its line keeps its distance from the pointer.
            is_far = len(press.grabbed) == 1 and math.dist(press.anchor, press.point) > REACH * pointer.pixel
            press.drag = Drag(self.document, press.grabbed, press.anchor, is_far)
        self.snapped = press.drag.follow(pointer, press.point)

    def release(self, pointer: Pointer) -> None:
        if (press := self._press) is None:
            return
        if press.drag:
            press.drag.finish()
        elif press.box:
            self.document.select(*([*press.kept, *self._within(press.box)] or [()]))
        elif press.is_inside and not pointer.adds:
            self.inspected.emit(press.point)
        self.abort()

    def _within(self, box: Box) -> list[Address]:
        """The objects that lie wholly in the box; if there are none, the vertices that do."""
        inside: dict[Address, dict[Address, bool]] = defaultdict(dict)
        owner_of = self.document.kind.owner_of
        for address, (x, y) in self.document.handles.items():
            inside[owner_of(address)][address] = box.left <= x <= box.right and box.bottom <= y <= box.top
        whole = [owner for owner, each in inside.items() if is_drawn(owner) and all(each.values())]
        found = (address for each in inside.values() for address, is_in in each.items() if is_in)
        return whole or [address for address in found if is_vertex(self.document.sheet, address)]

    def double_click(self, pointer: Pointer) -> None:
        edge = Linework(line for line in self.document.lines if line.has_handles).edge_near(pointer)
        if self._handle_near(pointer) or edge is None or edge.point in edge.line.points:
            self.press(pointer)
            return
        line, at = edge.line, edge.first + 1
        points = (*line.points[:at], edge.point, *line.points[at:])
        try_edit(
            self.document, _("Add vertex"), lambda s: replaced(s, line.address, points), (*line.address, at)
        )

    def right_click(self, pointer: Pointer) -> bool:
        was_pressed = self._press is not None
        if not was_pressed:
            self.press(pointer)
        self.abort()
        return was_pressed

    def takes_points(self) -> bool:
        return self._press is None and self.anchor() is not None

    def anchor(self) -> Point | None:
        return next(iter(self.document.handles_of(self.document.selections).values()), None)

    def take(self, point: Point) -> None:
        """Moves the selection, so that its first point comes here."""
        if anchor := self.anchor():
            drag = Drag(self.document, self.document.handles_of(self.document.selections), anchor)
            drag.bring_to(point)
            drag.finish()
        self.abort()

    def wanted_keys(self) -> set[Qt.Key]:
        return {Qt.Key.Key_Escape}

    def key(self, key: Qt.Key) -> None:
        if not self._press:
            self.document.select_nothing()
            self.inspected.emit(None)
        self.abort()

    def abort(self) -> None:
        super().abort()
        self._press = self._hovered = None
        self.document.preview(None)

    def current_hint(self) -> Text:
        return self.document.kind.hint or self.hint

    def readout(self) -> str:
        if self._press and self._press.drag and self._press.drag.fault:
            return self._press.drag.fault
        held = list(self._press.grabbed) if self._press else [self._hovered]
        if len(held) != 1 or held[0] not in self.document.handles or held[0] is None:
            return ""
        return self.document.kind.handle_label(self.document.sheet, held[0])

    def overlay(self) -> list[Shape]:
        lines, handles, owner_of = self.document.lines, self.document.handles, self.document.kind.owner_of
        selections = list(filter(is_drawn, self.document.selections))
        owners = set(selections if len(selections) > 1 else map(owner_of, selections)) - {
            ("analyses", self.document.analysis_index)
        }
        picked = [
            handles[at]
            for at in (self._hovered, *(() if self.snapped else selections))
            if at and at in handles
        ]
        shapes: list[Shape] = [
            Lines(
                [line.path for line in lines if owner_of(line.address) in owners],
                Stroke(style.SELECTED, 1.5),
            ),
            Markers(list(set(handles.values())), Symbol.SQUARE, _HANDLE, style.PAPER, 4.5),
            Markers(picked, Symbol.SQUARE, _HANDLE, style.SELECTED, 6.5),
        ]
        if self._press and self._press.drag:
            shapes += self._press.drag.overlay()
        if self._press and (box := self._press.box):
            corners = [
                (box.left, box.bottom),
                (box.right, box.bottom),
                (box.right, box.top),
                (box.left, box.top),
            ]
            shapes.append(Area(corners, Fill(f"#20{style.SELECTED[1:]}"), Stroke(style.SELECTED, 0.7, True)))
        return shapes + super().overlay()

    def _handle_near(self, pointer: Pointer) -> Address | None:
        """Of handles that lie on each other, the selected object's; otherwise the one in front."""
        owner_of = self.document.kind.owner_of
        selected = set(map(owner_of, self.document.selections))
        near = [
            (round(distance / pointer.pixel, 1), owner_of(address) not in selected, -order, address)
            for order, (address, point) in enumerate(self.document.handles.items())
            if (distance := math.dist(point, pointer.point)) <= REACH * pointer.pixel
        ]
        return min(near)[-1] if near else None
