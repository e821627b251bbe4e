"""Small widgets that the panels share."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QLabel,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from geodesk.model.text import _


def plain_label(text: str = "", wraps: bool = True) -> QLabel:
    """A label that shows the user's text as text, and never widens its panel."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wraps)
    policy = label.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    label.setSizePolicy(policy)
    return label


def tint(widget: QWidget, colour: str) -> None:
    """Colours a widget's text, more lightly on a dark theme."""
    shade = QColor(colour)
    if QApplication.palette().window().color().lightness() < 128:
        shade.setHsl(shade.hslHue(), shade.hslSaturation(), max(shade.lightness(), 165))
    palette = widget.palette()
    palette.setColor(QPalette.ColorRole.WindowText, shade)
    widget.setPalette(palette)


def restyle(widget: QWidget, scale: float = 1.0, bold: bool = True) -> None:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(bold)
    widget.setFont(font)


def scrolling(widget: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(widget)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


def finish_typing() -> None:
    """Makes the field that has the focus take what was typed in it."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()
        focused.setFocus()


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
        close = QToolButton()
        close.setText("✕")
        close.setToolTip(_("Close this message"))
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
