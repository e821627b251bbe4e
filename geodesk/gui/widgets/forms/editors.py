"""One widget for each shape of field."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QStyle,
    QStyleOptionComboBox,
    QStylePainter,
    QWidget,
)

from geodesk.figures import style
from geodesk.model.fields import Field, Shape
from geodesk.model.text import Words, _

Options = Sequence[tuple[Any, Words]]
_COMBO_FRAME = 28  # its arrow and margins


class Editor(QWidget):
    edited = Signal()
    typing = Signal()

    def __init__(self, field: Field) -> None:
        super().__init__()
        self.field = field
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.row.setSpacing(4)
        self.setToolTip(str(field.spec.hint or ""))

    def show_value(self, value: Any) -> None:
        raise NotImplementedError

    def value(self) -> Any:
        """Raises ValueError, with words for the user, if what was typed cannot be read."""
        raise NotImplementedError

    def mark(self, is_refused: bool) -> None: ...


class _TypingBox(QLineEdit):
    """While it has no typing of its own to undo or redo, it leaves those keys to the window."""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            is_undo = event.matches(QKeySequence.StandardKey.Undo)
            is_redo = event.matches(QKeySequence.StandardKey.Redo) and not self.isRedoAvailable()
            if (is_undo or is_redo) and not self.isUndoAvailable():
                event.ignore()
                return True
        return super().event(event)


class TypedEditor(Editor):
    """A text, a number or a pair of numbers."""

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        is_pair = field.shape is Shape.PAIR
        self.boxes = [_TypingBox() for _ in range(2 if is_pair else 1)]
        for box, name in zip(
            self.boxes, field.spec.pair if is_pair else [field.spec.unset or ""], strict=True
        ):
            box.setPlaceholderText(str(name))
            box.setAccessibleName(f"{field.spec.label} {name if is_pair else ''}".strip())
            box.setMinimumWidth(36)
            box.editingFinished.connect(self._finish)
            box.textEdited.connect(self.typing)
            self.row.addWidget(box)
        if field.shape is not Shape.TEXT and (unit := str(field.spec.quantity.unit)):
            self.row.addWidget(QLabel(unit))
        if others := field.spec.quantity.typed:
            hint = _("A unit may follow the number: {units}", units=", ".join(str(u.name) for u in others))
            self.setToolTip("\n".join(filter(None, (self.toolTip(), hint))))
        self.setFocusProxy(self.boxes[0])
        self._shown: list[tuple[str, Any]] = []

    def mark(self, is_refused: bool) -> None:
        if (
            sheet := f"QLineEdit {{ border: 2px solid {style.CRITICAL} }}" if is_refused else ""
        ) != self.styleSheet():
            self.setStyleSheet(sheet)

    def show_value(self, value: Any) -> None:
        values = [None] * len(self.boxes) if value is None else value if len(self.boxes) == 2 else [value]
        for box, item in zip(self.boxes, values, strict=True):
            box.setText(
                item
                if isinstance(item, str)
                else ""
                if item is None
                else self.field.spec.quantity.exact(item)
            )
            box.setCursorPosition(0)
        self._shown = [(box.text(), item) for box, item in zip(self.boxes, values, strict=True)]

    def value(self) -> Any:
        texts = [box.text().strip() for box in self.boxes]
        if self.field.shape is Shape.TEXT:
            return texts[0]
        if self.field.optional and not any(texts):
            return None
        if not all(texts):
            raise ValueError(_("needs two numbers") if len(texts) == 2 else _("needs a number"))
        # A number that was not touched keeps the digits that its display unit does not show.
        numbers = tuple(
            stored if text == shown else self.field.spec.quantity.parse(text)
            for text, (shown, stored) in zip(texts, self._shown, strict=True)
        )
        if self.field.shape is Shape.INTEGER:
            return round(numbers[0])
        return numbers if len(numbers) == 2 else numbers[0]

    def _finish(self) -> None:
        # Tabbing to the second box of a pair is not the end of typing it.
        is_midway = len(self.boxes) == 2 and self.boxes[1].hasFocus() and self.sender() is self.boxes[0]
        if any(box.isModified() for box in self.boxes) and not (is_midway and not self.boxes[1].text()):
            self.edited.emit()


class FlagEditor(Editor):
    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self.box = QCheckBox()
        self.box.setAccessibleName(str(field.spec.label))
        self.box.clicked.connect(self.edited)
        self.row.addWidget(self.box)

    def show_value(self, value: Any) -> None:
        self.box.setChecked(value)

    def value(self) -> bool:
        return self.box.isChecked()


class _SteadyCombo(QComboBox):
    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the panel must not change the model

    def paintEvent(self, event: QPaintEvent) -> None:
        """A choice that is too long even for a line of its own ends in “…”, and not in half a letter."""
        self.initStyleOption(option := QStyleOptionComboBox())
        room = self.width() - _COMBO_FRAME + 4
        option.currentText = self.fontMetrics().elidedText(
            self.currentText(), Qt.TextElideMode.ElideRight, room
        )
        painter = QStylePainter(self)
        with painter:
            painter.setPen(self.palette().text().color())
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)


class ChoiceEditor(Editor):
    width_needed = Signal(int)  # by the choice that is shown

    def __init__(self, field: Field, options: Options) -> None:
        super().__init__(field)
        self._shown = 0
        self._keys = [key for key, _ in options]
        self.box = _SteadyCombo()
        self.box.setAccessibleName(str(field.spec.label))
        self.box.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.addItems([str(words) for _, words in options])
        self.full_width = self.box.view().sizeHintForColumn(0) + _COMBO_FRAME
        self.box.view().setMinimumWidth(self.full_width)  # it may be wider than the panel
        self.box.currentIndexChanged.connect(self._ask_for_room)
        self.box.activated.connect(self.edited)
        self.row.addWidget(self.box)
        self.setFocusProxy(self.box)

    def show_value(self, value: Any) -> None:
        self.box.setCurrentIndex(
            self._keys.index(type(value) if self.field.variants and value is not None else value)
        )
        self._shown = self.box.currentIndex()
        self._ask_for_room()

    def _ask_for_room(self) -> None:
        self.width_needed.emit(
            self.box.fontMetrics().horizontalAdvance(self.box.currentText()) + _COMBO_FRAME
        )

    def mark(self, is_refused: bool) -> None:
        if is_refused:
            self.box.setCurrentIndex(self._shown)

    def value(self) -> Any:
        """For a field that holds a record, the class chosen."""
        return self._keys[self.box.currentIndex()]
