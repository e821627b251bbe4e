"""What the canvas asks of a tool."""

from typing import ClassVar

from PySide6.QtCore import QObject, Qt, Signal

from geodesk.exchange.tables.typed_points import typed_point
from geodesk.figures import style
from geodesk.figures.primitives import Markers, Shape, Stroke
from geodesk.gui.document.document import Document
from geodesk.gui.tools.snapping import Pointer, Snap
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text


class Tool(QObject):
    name: ClassVar[Text]
    hint: ClassVar[Text]
    icon: ClassVar[str]
    shortcut: ClassVar[str] = ""
    cursor = Qt.CursorShape.CrossCursor

    finished = Signal(str)  # with the field of the selection that should get the keyboard, if any

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.snapped: Snap | None = None
        document.settled.connect(self.abort)

    def press(self, pointer: Pointer) -> None: ...

    def move(self, pointer: Pointer) -> None: ...

    def release(self, pointer: Pointer) -> None: ...

    def double_click(self, pointer: Pointer) -> None: ...

    def right_click(self, pointer: Pointer) -> bool:
        """Whether the tool has used it; otherwise a menu opens."""
        return False

    def takes_points(self) -> bool:
        """Whether a point can be typed just now."""
        return False

    def anchor(self) -> Point | None:
        """What a relative point is measured from."""
        return None

    def typed(self, text: str, pointer: Point) -> Point:
        """Raises ValueError, with words for the user."""
        return typed_point(text, self.document.length, self.anchor(), pointer)

    def take(self, point: Point) -> None: ...

    def drawn_points(self) -> Points:
        """Those of a shape that is not yet in the sheet."""
        return ()

    def current_hint(self) -> Text:
        return self.hint

    def wanted_keys(self) -> set[Qt.Key]:
        """The keys that the tool wants just now, ahead of any shortcut."""
        return set()

    def key(self, key: Qt.Key) -> None: ...

    def abort(self) -> None:
        """Drops whatever is half done."""
        self.snapped = None

    def readout(self) -> str:
        return ""

    def overlay(self) -> list[Shape]:
        if not self.snapped or not self.snapped.symbol:
            return []
        return [Markers([self.snapped.point], self.snapped.symbol, Stroke(style.SELECTED, 1.2), size=9)]

    def shown_point(self, pointer: Pointer) -> Point:
        return self.snapped.point if self.snapped else pointer.point
