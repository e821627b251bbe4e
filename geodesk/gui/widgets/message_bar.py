"""The bar that says why something was refused."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QWidget

from geodesk.gui.widgets.basic import plain_label
from geodesk.gui.widgets.wording import worded
from geodesk.model.text import Text


class MessageBar(QFrame):
    """Says why something was refused. It floats over its parent, so the drawing does not shift."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setStyleSheet(
            "MessageBar { background: #fdecea; border: 1px solid #e0a09a; border-radius: 4px }"
            "QLabel, QToolButton { color: #7a1712 }"
        )
        self.label = plain_label()
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        close = worded(QToolButton(), toolTip=Text("Close this message"))
        close.setText("✕")
        close.setAutoRaise(True)
        close.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        close.clicked.connect(self.hide)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 4, 4, 4)
        layout.addWidget(self.label, 1)
        layout.addWidget(close)
        self._host = parent
        self.hide()

    def say(self, message: str) -> None:
        self.label.setText(message)
        width = self._host.width() - 16
        self.setGeometry(8, 6, width, self.heightForWidth(width))
        self.show()
        self.raise_()
