"""The part of a result that was clicked, such as a slice."""

from PySide6.QtCore import QObject, Signal

from geodesk.figures.primitives import Inspection
from geodesk.figures.sheets import inspection_at
from geodesk.gui.document.document import Document
from geodesk.gui.live.results import Freshness, LiveResults
from geodesk.model.quantities import Point
from geodesk.model.result import Result


class Inspector(QObject):
    """It keeps the point, so that after an edit it shows whatever lies there now."""

    picked = Signal()
    changed = Signal()

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__()
        self._live = live
        self._point: Point | None = None
        self._found: tuple[Result, Inspection | None] | None = None
        document.sheet_shown.connect(self._forget)

    @property
    def inspection(self) -> Inspection | None:
        result, freshness = self._live.result()
        if self._point is None or result is None or freshness is not Freshness.FINAL:
            return None
        if self._found is None or self._found[0] is not result:
            self._found = result, inspection_at(result, self._point)
        return self._found[1]

    def pick(self, point: Point | None) -> None:
        self._point, self._found = point, None
        if self.inspection:
            self.picked.emit()
        else:
            self._point = None
        self.changed.emit()

    def _forget(self) -> None:
        self._point = self._found = None
