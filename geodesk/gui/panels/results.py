"""The verdict, the warnings and the figures of the analysis that is shown."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QVBoxLayout, QWidget

from geodesk.figures import style
from geodesk.gui.document import Document
from geodesk.gui.live import Freshness, LiveResults
from geodesk.gui.widgets import plain_label, restyle, tint
from geodesk.model.quantities import Point
from geodesk.model.result import Notice, Result
from geodesk.model.text import _


class ResultsPanel(QWidget):
    place_clicked = Signal(object)

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__()
        self._document, self._live = document, live
        self.figure, self.outcome, self.basis = (plain_label() for _ in range(3))
        restyle(self.figure, 2.6)
        restyle(self.outcome, 1.15)
        self._notices: list[tuple[QLabel, Point | None]] = []
        self._notice_column, self._values = QVBoxLayout(), QGridLayout()
        self._values.setVerticalSpacing(2)
        self._values.setColumnStretch(0, 1)
        self._value_labels: list[tuple[QLabel, QLabel]] = []
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 2, 8, 4)
        column.setSpacing(3)
        for label in (self.figure, self.outcome, self.basis):
            column.addWidget(label)
        column.addLayout(self._notice_column)
        column.addSpacing(4)
        column.addLayout(self._values)
        column.addStretch()
        live.updated.connect(self._refresh)

    @property
    def notices(self) -> list[QLabel]:
        return [label for label, _place in self._notices if label.text()]

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for label, place in self._notices:
            if place and label.geometry().contains(event.position().toPoint()):
                self.place_clicked.emit(place)

    def _refresh(self) -> None:
        result, freshness = self._live.result()
        is_old = freshness is Freshness.OUT_OF_DATE
        if result is None:
            self._headline(*self._waiting_words(), style.FAINT)
        elif result.failure:
            section = self._document.section
            advice = (
                _("Choose Add soil, at the lower left.") if section.regions and not section.materials else ""
            )
            self._headline(_("No answer"), "", advice, style.OUT_OF_DATE if is_old else style.WARNING)
        else:
            self._verdict(result, freshness)
        notices = [] if result is None else [result.failure] if result.failure else list(result.warnings)
        self._show_notices(notices, style.OUT_OF_DATE if is_old else style.WARNING)
        self._show_values(result, is_old)

    def _waiting_words(self) -> tuple[str, str, str]:
        solver = self._live.solver
        if self._document.analysis is None:
            return "", _("No analysis"), _("Choose Add analysis to get a factor of safety.")
        if solver.is_prepared:
            return "", _("Solving…"), ""
        once = _("It is compiled once, which takes a few seconds. You can draw meanwhile.")
        return "", _("Preparing the solver…"), once if solver.is_compiling else ""

    def _verdict(self, result: Result, freshness: Freshness) -> None:
        check = result.checks[0]
        outcome, colour = str(check.outcome), style.PASSING if check.passes else style.CRITICAL
        if freshness is Freshness.PROVISIONAL:
            outcome = _("{outcome} (provisional)", outcome=outcome)
        elif freshness is Freshness.OUT_OF_DATE:
            outcome, colour = _("Out of date"), style.OUT_OF_DATE
        basis = _("{method}\n{required} required", method=result.method, required=check.required)
        self._headline(f"F = {check.provided}", outcome, basis, colour)

    def _headline(self, figure: str, outcome: str, basis: str, colour: str) -> None:
        for label, text in ((self.figure, figure), (self.outcome, outcome), (self.basis, basis)):
            label.setText(text)
            label.setVisible(bool(text))
        tint(self.figure, colour)
        tint(self.outcome, colour)

    def _show_notices(self, notices: list[Notice], colour: str) -> None:
        labels = [label for label, _place in self._notices]
        while len(labels) < len(notices):
            labels.append(plain_label())
            self._notice_column.addWidget(labels[-1])
        self._notices = []
        for index, label in enumerate(labels):
            notice = notices[index] if index < len(notices) else None
            place = notice.place if notice else None
            label.setText(f"⚠ {notice.message}" if notice else "")
            label.setVisible(notice is not None)
            label.setCursor(Qt.CursorShape.PointingHandCursor if place else Qt.CursorShape.ArrowCursor)
            label.setToolTip(_("Click to see the place") if place else "")
            tint(label, colour)
            self._notices.append((label, place))

    def _show_values(self, result: Result | None, is_old: bool) -> None:
        values = result.values[1:] if result else ()  # the first is the verdict's own figure
        while (row := len(self._value_labels)) < len(values):
            self._value_labels.append((plain_label(wraps=False), QLabel()))
            self._values.addWidget(self._value_labels[row][0], row, 0)
            self._values.addWidget(self._value_labels[row][1], row, 1, Qt.AlignmentFlag.AlignRight)
        for row, labels in enumerate(self._value_labels):
            texts = (values[row].label, values[row].amount) if row < len(values) else ("", "")
            for label, text in zip(labels, texts, strict=True):
                label.setText(str(text))
                label.setEnabled(not is_old)
