"""Labels, buttons, swatches and questions, as the whole window makes them."""

import functools
from collections.abc import Mapping

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QLabel,
    QMessageBox,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from geodesk.figures.primitives import Fill
from geodesk.gui.widgets.theme import is_dark, themed
from geodesk.model.text import one_line
from geodesk.report.brushes import paint_swatch
from geodesk.report.paper import on_paper

_Button = QMessageBox.StandardButton


def plain_label(text: str = "", wraps: bool = True) -> QLabel:
    """A label that shows the user's text as text, and never widens its panel."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(wraps)
    policy = label.sizePolicy()
    policy.setHorizontalPolicy(QSizePolicy.Policy.Ignored)
    label.setSizePolicy(policy)
    return label


def menu_text(text: str) -> str:
    """The user's text for a menu or a tab, where & would mark a key."""
    return one_line(text).replace("&", "&&")


def tint(widget: QWidget, colour: str) -> None:
    """Colours a widget's text, more lightly on a dark theme."""
    palette, shade = widget.palette(), themed(colour)
    if palette.windowText().color() != shade:
        palette.setColor(QPalette.ColorRole.WindowText, shade)
        widget.setPalette(palette)


def swatch_icon(fill: Fill) -> QIcon:
    return _swatch_icon(fill, is_dark())


@functools.cache
def _swatch_icon(fill: Fill, dark: bool) -> QIcon:
    picture = QPixmap(36, 36)
    with QPainter(picture) as painter, on_paper(dark):
        painter.scale(3, 3)
        paint_swatch(painter, QRectF(0, 0, 12, 12), fill)
    icon = QIcon(picture)
    icon.addPixmap(picture, QIcon.Mode.Selected)  # or Qt would tint it
    return icon


def button_for(action: QAction, style: Qt.ToolButtonStyle) -> QToolButton:
    button = QToolButton(autoRaise=True, toolButtonStyle=style)
    button.setDefaultAction(action)
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return button


def ask(parent: QWidget, question: str, answers: Mapping[_Button, str]) -> _Button:
    """An answer without words keeps Qt's own."""
    box = QMessageBox(QMessageBox.Icon.Question, "Geodesk", question, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    for answer, words in answers.items():
        button = box.addButton(answer)
        button.setText(words or button.text())
    chosen = box.exec()
    box.deleteLater()
    return _Button(chosen)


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


def scroll_to(widget: QWidget) -> None:
    """Brings it into view, if it lies in a panel that scrolls."""
    area = widget.parentWidget()
    while area and not isinstance(area, QScrollArea):
        area = area.parentWidget()
    if isinstance(area, QScrollArea):
        area.ensureWidgetVisible(widget, 0, 0)


def finish_typing() -> None:
    """Makes the field that has the focus take what was typed in it."""
    if focused := QApplication.focusWidget():
        focused.clearFocus()
        focused.setFocus()
