"""One drag of one or more handles."""

from collections.abc import Mapping

from geodesk.figures.primitives import Lines, Shape, Stroke
from geodesk.gui.document.addresses import is_vertex, moved_address
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.tools.snapping import Linework, Pointer, Snap
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, exists, value_at
from geodesk.model.project import Sheet
from geodesk.model.quantities import Point, Points
from geodesk.model.text import _


class Drag:
    """The handles keep their places relative to the one at `anchor`, which is the one that snaps."""

    def __init__(
        self, document: Document, handles: Mapping[Address, Point], anchor: Point, is_far: bool = False
    ) -> None:
        self._is_relative = is_far or len(handles) > 1
        self._document, self._handles, self.anchor = document, handles, anchor
        self._start, self._lines = document.settled_sheet, document.lines
        is_input = all(exists(self._start, address) for address in handles)
        self._move_to = document.kind.mover(
            self._start if is_input else document.sheet_with_result, list(handles)
        )
        moving = {address: point for address, point in handles.items() if is_vertex(self._start, address)}
        groups = {address[0] for address in moving}
        self._linework = Linework(
            (line for line in self._lines if line.has_handles),
            tuple(moving.values()),
            groups.pop() if len(groups) == 1 else None,
        )
        self._tried: Sheet | None = None  # at the pointer, whether or not it is allowed
        self._points: Points = ()
        self.fault = ""

    def follow(self, pointer: Pointer, pressed_at: Point) -> Snap:
        if not self._document.kind.handles_snap:
            pointer = pointer._replace(snaps=frozenset())
        if self._is_relative:
            x, y = (
                a + now - then for a, now, then in zip(self.anchor, pointer.point, pressed_at, strict=True)
            )
            pointer = pointer._replace(point=(x, y))
        snap = self._linework.snap(pointer, self.anchor, by_steps=self._is_relative)
        self.bring_to(snap.point)
        return snap

    def bring_to(self, target: Point) -> None:
        run, rise = target[0] - self.anchor[0], target[1] - self.anchor[1]
        points = tuple(
            target if (x, y) == self.anchor else (round(x + run, 9), round(y + rise, 9))
            for x, y in self._handles.values()
        )
        if points == self._points:
            return
        self._points, self._tried = points, self._move_to(points) if run or rise else self._start
        try:
            self._document.preview(self._document.kind.constrained(self._start, self._tried))
            self.fault = ""
        except InputError as error:
            self.fault = str(error)

    def finish(self) -> None:
        if self.fault:
            self._document.refused.emit(_("Not moved. {fault}", fault=self.fault))
        elif moved := self._tried:
            places = dict(zip(self._handles, self._points, strict=True))
            select = (
                moved_address(moved, at, places[at]) if at in places else at
                for at in self._document.selections
            )
            try_edit(self._document, _("Move"), lambda _sheet: moved, *select)

    def overlay(self) -> list[Shape]:
        if not self.fault:
            return []
        # A sheet that is refused may be no geometry at all, so only its lists of points are read.
        drawn = (line for line in self._lines if line.has_handles)
        tried = (line._replace(points=value_at(self._tried, line.address)) for line in drawn)
        return [Lines([line.path for line in tried if line not in self._lines], Stroke("#ff0000", 2.0))]
