"""The tool that selects objects and drags their vertices."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import Qt

from geodesk.figures import style
from geodesk.figures.primitives import Lines, Markers, Shape, Stroke, Symbol
from geodesk.geometry.polygons import region_at
from geodesk.gui.document import Document
from geodesk.gui.edits import attempt
from geodesk.gui.handles import chains, check_shapes, find_again, handles, is_vertex, mover, owner_of
from geodesk.gui.tools.snapping import REACH, Linework, Pointer
from geodesk.gui.tools.tool import Tool
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, replaced
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.text import Text, _

_STILL = 3  # pixels that a click may wander without becoming a drag


@dataclass
class _Drag:
    address: Address
    pressed_at: Point
    start: Section
    move_to: Callable[[Point], Section]
    linework: Linework
    tried: Section | None = None  # at the pointer, whether or not it is allowed
    fault: str = ""


class SelectTool(Tool):
    name = Text("Select")
    hint = Text("Drag a vertex. Double-click an edge to add one. Right-click a region to give it a soil.")
    icon = "cursor-default-outline"
    shortcut = "V"
    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._drag: _Drag | None = None
        self._hovered: Address | None = None

    def press(self, pointer: Pointer) -> None:
        section = self.document.section
        if address := self._handle_near(pointer):
            self.document.select(address if is_vertex(address) else owner_of(address))
            linework = Linework(chains(section), apart_from=self._handles()[address])
            self._drag = _Drag(address, pointer.point, section, mover(section, address), linework)
            return
        edge = Linework(chains(section)).edge_near(pointer)
        region = region_at(section.regions, pointer.point)
        if edge and (region is None or not edge[0].closed):
            self.document.select(owner_of(edge[0].address))
        elif region is not None:
            self.document.select(("regions", region))
        else:
            self.document.select_nothing()

    def move(self, pointer: Pointer) -> None:
        if (drag := self._drag) is None:
            self._hovered = self._handle_near(pointer)
            return
        if drag.tried is None and math.dist(pointer.point, drag.pressed_at) < _STILL * pointer.pixel:
            return
        self._hovered, self.snapped = None, drag.linework.snap(pointer)
        drag.tried = drag.move_to(self.snapped.point)
        try:
            check_shapes(drag.start, drag.tried)
        except InputError as error:
            drag.fault = str(error)
        else:
            drag.fault = ""
            self.document.preview(drag.tried)

    def release(self, pointer: Pointer) -> None:
        drag, point = self._drag, self.shown_point(pointer)
        if drag and drag.tried and not drag.fault:
            moved = drag.tried
            attempt(self.document, _("Move"), lambda _: moved, find_again(moved, drag.address, point))
        elif drag and drag.fault:
            self.document.refused.emit(_("Not moved. {fault}", fault=drag.fault))
        self.abort()

    def double_click(self, pointer: Pointer) -> None:
        edge = Linework(chains(self.document.section)).edge_near(pointer)
        if self._handle_near(pointer) or edge is None or edge[2] in edge[0].points:
            self.press(pointer)
            return
        chain, at, point = edge
        points = (*chain.points[: at + 1], point, *chain.points[at + 1 :])
        attempt(
            self.document,
            _("Add vertex"),
            lambda s: replaced(s, chain.address, points),
            (*chain.address, at + 1),
        )

    def right_click(self, pointer: Pointer) -> bool:
        if self._drag:
            self.abort()
            return True
        self.press(pointer)
        self.abort()
        return False

    def wanted_keys(self) -> set[Qt.Key]:
        return {Qt.Key.Key_Escape}

    def key(self, key: Qt.Key) -> None:
        if not self._drag:
            self.document.select_nothing()
        self.abort()

    def abort(self) -> None:
        super().abort()
        self._drag = self._hovered = None
        self.document.preview(None)

    def readout(self) -> str:
        return self._drag.fault if self._drag else ""

    def overlay(self) -> list[Shape]:
        points, selection = self._handles(), self.document.selection or ()
        outlined = [
            c.path for c in chains(self.document.section) if owner_of(c.address) == owner_of(selection)
        ]
        shapes: list[Shape] = [
            Lines(outlined, Stroke(style.SELECTED, 1.5)),
            Markers(list(set(points.values())), Symbol.SQUARE, Stroke(style.INK, 0.7), style.PAPER, 4.5),
        ]
        picked = [
            points[at] for at in (self._hovered, None if self.snapped else selection) if at in points and at
        ]
        shapes.append(Markers(picked, Symbol.SQUARE, Stroke(style.INK, 0.7), style.SELECTED, 6.5))
        if (drag := self._drag) and drag.tried and drag.fault:
            before = chains(drag.start)
            shapes.append(
                Lines([c.path for c in chains(drag.tried) if c not in before], Stroke("#ff0000", 2.0))
            )
        return shapes + super().overlay()

    def _handles(self) -> dict[Address, Point]:
        return handles(self.document.section, self.document.analysis_index)

    def _handle_near(self, pointer: Pointer) -> Address | None:
        """Of handles that lie on each other, the selected object's; otherwise the one in front."""
        selected = owner_of(self.document.selection or ())
        near = [
            (distance, owner_of(address) != selected, -order, address)
            for order, (address, point) in enumerate(self._handles().items())
            if (distance := math.dist(point, pointer.point)) <= REACH * pointer.pixel
        ]
        return min(near)[-1] if near else None
