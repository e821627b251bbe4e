"""The base of the tools that draw something point by point."""

import math
from typing import Any, ClassVar

from PySide6.QtCore import Qt

from geodesk.figures import style
from geodesk.figures.primitives import Lines, Markers, Shape, Stroke, Symbol
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.document.kind import Line
from geodesk.gui.tools.snapping import Linework, Pointer
from geodesk.gui.tools.tool import Tool
from geodesk.model.paths import Address
from geodesk.model.project import Sheet
from geodesk.model.quantities import ANGLE, RATIO, Amount, Point, Points
from geodesk.model.text import _

_Key = Qt.Key


class DrawingTool(Tool):
    fewest_points: ClassVar[int] = 2
    most_points: ClassVar[int | None] = None  # with so many it finishes by itself
    closes: ClassVar[bool] = False  # it draws an outline, which C or a click on its first point finishes
    colour: ClassVar[str] = style.INK
    focus_field: ClassVar[str] = ""  # the field of the new object that gets the keyboard

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.points: Points = ()
        self._linework: Linework | None = None

    def added_to(self, sheet: Any) -> Sheet:
        """The sheet with the finished shape in it."""
        raise NotImplementedError

    def new_address(self) -> Address:
        """Where the finished shape will be. It is then selected."""
        return ()

    def sketch(self) -> list[Shape]:
        """The shape so far."""
        return [Lines([self.trail()], Stroke(self.colour, 1.2))]

    def move(self, pointer: Pointer) -> None:
        if self._linework is None:
            lines = [line for line in self.document.lines if line.has_handles]
            self._linework = Linework([*lines, Line((), self.points[:2])])
        self.snapped = self._linework.snap(pointer, self.anchor())

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)
        self.take(self.shown_point(pointer))

    def takes_points(self) -> bool:
        return True

    def anchor(self) -> Point | None:
        return self.points[-1] if self.points else None

    def drawn_points(self) -> Points:
        return self.points

    def take(self, point: Point) -> None:
        if self.closes and len(self.points) > 2 and point == self.points[0]:
            self.finish()
            return
        if self.points[-1:] != (point,):
            self.points, self._linework, self.snapped = (*self.points, point), None, None
        if len(self.points) == self.most_points:
            self.finish()
            self.points = self.points[:-1]  # if it was refused, the last point can be given again

    def double_click(self, pointer: Pointer) -> None:
        if self.most_points is None:
            self.finish()

    def right_click(self, pointer: Pointer) -> bool:
        self.finish()
        return True

    def wanted_keys(self) -> set[Qt.Key]:
        keys = {_Key.Key_Escape, _Key.Key_Return, _Key.Key_Enter, _Key.Key_Backspace, _Key.Key_Delete}
        return keys | {_Key.Key_C} if self.closes else keys

    def key(self, key: Qt.Key) -> None:
        if key in (_Key.Key_Backspace, _Key.Key_Delete):
            self.points, self._linework = self.points[:-1], None
        elif key == _Key.Key_Escape:
            self.abort()
            self.finished.emit("")
        else:
            self.finish()

    def finish(self) -> None:
        """A shape that is refused stays on the canvas, to be corrected with Backspace."""
        self.snapped = None
        if not self.points:
            self.finished.emit("")
        elif len(self.points) < self.fewest_points:
            self.document.refused.emit(
                _("Click at least {count} points, or press Esc.", count=self.fewest_points)
            )
        elif try_edit(self.document, str(self.name), self.added_to, self.new_address()):
            self.abort()
            self.finished.emit(self.focus_field)

    def abort(self) -> None:
        super().abort()
        self.points, self._linework = (), None

    def readout(self) -> str:
        if not self.points or not self.snapped:
            return ""
        run, rise = (new - old for new, old in zip(self.snapped.point, self.points[-1], strict=True))
        length, angle = math.hypot(run, rise), math.degrees(math.atan2(rise, run))
        slope = [f"1:{RATIO.rounded(abs(run / rise), 2)}"] if rise and run else []
        return "   ".join([str(Amount(length, self.document.length)), str(Amount(angle, ANGLE)), *slope])

    def trail(self) -> Points:
        return (*self.points, self.snapped.point) if self.snapped else self.points

    def overlay(self) -> list[Shape]:
        corners = Markers(self.points, Symbol.SQUARE, Stroke(self.colour, 1.2), self.colour, 3)
        return [*self.sketch(), corners, *super().overlay()]
