"""The line in which a point is typed while drawing."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QWidget

from geodesk.figures import style
from geodesk.gui.widgets.basic import plain_label, tint
from geodesk.model.text import _


class _Box(QLineEdit):
    given_up = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.given_up.emit()
        else:
            super().keyPressEvent(event)
        event.accept()  # or the canvas would take the same Enter as the end of the shape

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() not in (Qt.FocusReason.ActiveWindowFocusReason, Qt.FocusReason.PopupFocusReason):
            self.given_up.emit()


class PointEntry(QFrame):
    def __init__(self, canvas: QWidget) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.setFrameShape(QFrame.Shape.StyledPanel)
        self.setAutoFillBackground(True)
        self.box, self.help = _Box(), plain_label()
        self.box.setFixedWidth(170)
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 3, 6, 3)
        row.addWidget(self.box)
        row.addWidget(self.help, 1)
        self.hide()

    def begin(self, text: str) -> None:
        self.box.setText(text)
        self.explain()
        self.show()
        self.box.setFocus()

    def explain(self, fault: str = "") -> None:
        forms = _(
            "x, y   ·   @dx, dy   ·   @length<angle   ·   1:m height   ·   1:m =level   ·   Enter takes it"
        )
        self.help.setText(fault or forms)
        tint(self.help, style.CRITICAL if fault else style.FAINT)
        width = min(self._canvas.width() - 56, 760)
        height = max(self.heightForWidth(width), self.box.sizeHint().height() + 8)
        self.setGeometry(44, self._canvas.height() - height - 2, width, height)
