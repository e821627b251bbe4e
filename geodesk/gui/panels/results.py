"""The verdict, the warnings and the figures of the analysis that is shown."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHBoxLayout, QLabel, QMenu, QProgressBar, QPushButton, QVBoxLayout, QWidget

from geodesk.figures import style
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.live.results import Freshness, LiveResults
from geodesk.gui.widgets.basic import menu_text, plain_label, restyle, tint
from geodesk.gui.widgets.values import ValueGrid
from geodesk.gui.widgets.wording import worded
from geodesk.model.quantities import Point
from geodesk.model.result import Offer, Result, Value
from geodesk.model.text import Text, Words, _
from geodesk.model.verdicts import Notice

_PATIENCE_MILLISECONDS = 700
_MOST_BUTTONS = 4
_LARGEST_FIGURE, _LETTERS_ACROSS = 2.6, 11


class _Progress(QWidget):
    """Appears once a solve has taken a while, and lets it be stopped."""

    def __init__(self, live: LiveResults) -> None:
        super().__init__()
        self._live = live
        self._watched: object = None
        self.button = worded(QPushButton(), text=Text("Stop"))
        self.button.clicked.connect(live.stop)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        self.bar = QProgressBar(maximum=0, textVisible=False)
        row.addWidget(self.bar, 1)
        row.addWidget(self.button)
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._show_share)
        live.updated.connect(self._follow)
        self.hide()

    def _follow(self) -> None:
        if (job := self._live.running if self._live.solver.is_prepared else None) is not self._watched:
            self._watched = job
            self.hide()
            self._timer.stop()
            if job:
                self._timer.start(_PATIENCE_MILLISECONDS)

    def _show_share(self) -> None:
        share = self._live.running.progress if self._live.running else None
        self.bar.setMaximum(0 if share is None else 100)
        self.bar.setValue(round(100 * (share or 0)))
        self.show()
        self._timer.start(100)


class _Offers(QWidget):
    """A button for each change that the result proposes. Only a result that is up to date can be taken."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._offers: Sequence[Offer] = ()
        self.buttons: list[QPushButton] = []
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self.others, self._menu = worded(QPushButton(), text=Text("Other choices")), QMenu(self)
        self.others.setMenu(self._menu)
        self._menu.aboutToShow.connect(self._list_others)
        self._column.addWidget(self.others)

    def show_offers(self, offers: Sequence[Offer], is_final: bool) -> None:
        self._offers = offers
        others = offers[1:] if len(offers) > _MOST_BUTTONS else ()
        self.others.setVisible(bool(others))
        offers = offers[: len(offers) - len(others)]
        while (index := len(self.buttons)) < len(offers):
            self.buttons.append(QPushButton())
            self.buttons[index].clicked.connect(partial(self._take, index))
            self._column.insertWidget(index, self.buttons[index])
        for index, button in enumerate(self.buttons):
            button.setVisible(index < len(offers))
            button.setText(menu_text(str(offers[index].label)) if index < len(offers) else "")
        self.setEnabled(is_final)
        self.setVisible(bool(offers))

    def _list_others(self) -> None:
        self._menu.clear()
        for offer in self._offers[1:]:
            take = partial(try_edit, self._document, str(offer.label), offer.applied_to)
            self._menu.addAction(menu_text(str(offer.label)), take)

    def _take(self, index: int) -> None:
        try_edit(self._document, str(self._offers[index].label), self._offers[index].applied_to)


def _lines(*lines: Words) -> str:
    return "\n".join(filter(None, map(str, lines)))


def _further_values(result: Result) -> Sequence[Value]:
    """Without the one that the headline gives."""
    check = result.governing
    if check is None:
        return result.values[1:]
    return [v for v in result.values if (v.key, v.amount.value) != ("factor_of_safety", check.capacity)]


def _coloured_notices(result: Result, is_old: bool) -> list[tuple[Notice, str]]:
    """The verdict's reasons come first, and in its colour."""
    others = [result.failure] if result.failure else result.other_warnings
    notices = [(reason, style.verdict_colour(result.outcome)) for reason in result.reasons]
    notices += [(notice, style.WARNING) for notice in others]
    return [(notice, style.OUT_OF_DATE if is_old else colour) for notice, colour in notices]


class ResultsPanel(QWidget):
    place_clicked = Signal(object)

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__()
        self._document, self._live = document, live
        self.figure, self.outcome, self.basis = (plain_label() for _ in range(3))
        self.meaning = worded(
            plain_label(), text=Text("Utilisation"), toolTip=Text("the demand over the capacity")
        )
        self._figure_scale = 1.0
        self._shown: tuple[Result | None, Freshness | None] = None, None
        restyle(self.outcome, 1.15)
        restyle(self.meaning, 0.88, bold=False)
        self._notices: list[tuple[QLabel, Point | None]] = []
        self._notice_column, self._values = QVBoxLayout(), ValueGrid()
        self.progress, self.offers = _Progress(live), _Offers(document)
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 2, 8, 4)
        column.setSpacing(3)
        column.addLayout(top := QHBoxLayout())
        top.addWidget(self.figure, 3)
        top.addWidget(self.meaning, 2)
        for label in (self.outcome, self.basis, self.progress, self.offers):
            column.addWidget(label)
        column.addLayout(self._notice_column)
        column.addSpacing(4)
        column.addWidget(self._values)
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
        if self._document.draft and result is self._shown[0] and freshness is self._shown[1]:
            return  # a move, with no new answer yet
        self._shown = result, freshness
        is_old = freshness is Freshness.OUT_OF_DATE
        if result is None:
            self._headline(*self._waiting_words(), style.FAINT)
        elif result.failure:
            hint = str(self._document.kind.no_answer_hint(self._document.sheet))
            self._headline(_("No answer"), "", hint, style.OUT_OF_DATE if is_old else style.WARNING)
        else:
            self._verdict(result, freshness)
        check = result.governing if result else None
        self.meaning.setVisible(bool(result and check and not check.is_factor))
        self._show_notices([] if result is None else _coloured_notices(result, is_old))
        self._values.show_values(_further_values(result) if result else ())
        self._values.setEnabled(not is_old)
        self.offers.show_offers(result.offers if result else (), freshness is Freshness.FINAL)

    def _waiting_words(self) -> tuple[str, str, str]:
        solver = self._live.solver
        if self._document.analysis is None:
            return "", _("No analysis"), _("Choose Add analysis to get a result.")
        if solver.is_prepared:
            return "", _("Solving…"), ""
        once = _("It is compiled once, which takes a few seconds. You can draw meanwhile.")
        return "", _("Preparing the solver…"), once if solver.is_compiling else ""

    def _verdict(self, result: Result, freshness: Freshness) -> None:
        figure, colour = result.headline, style.verdict_colour(result.outcome)
        outcome = str(result.outcome_words)
        if (check := result.governing) is None:
            label = str(result.values[0].label) if result.values else ""
            outcome, basis = outcome or label, _lines(label if outcome else "", result.method)
        elif check.is_factor:
            figure = f"F = {figure}"
            basis = _("{method}\n{required} required", method=result.method, required=check.required)
            basis = _lines(check.label if len(result.checks) > 1 else "", basis)
        else:
            basis = _lines(check.words, check.clause, result.method)
        if len(result.checks) > 1:
            passed = sum(each.passes for each in result.checks)
            basis += "\n" + _("Checks passed: {passed} of {count}", passed=passed, count=len(result.checks))
        if freshness is Freshness.PROVISIONAL and result.is_pending and not result.outcome:
            outcome = _("The verdict follows on release")
        elif freshness is Freshness.PROVISIONAL:
            outcome = _("{outcome} (provisional)", outcome=outcome)
        elif freshness is Freshness.OUT_OF_DATE:
            outcome, colour = _("Out of date"), style.OUT_OF_DATE
        self._headline(figure, outcome, basis, colour)

    def _headline(self, figure: str, outcome: str, basis: str, colour: str) -> None:
        scale = _LARGEST_FIGURE * min(_LETTERS_ACROSS / max(len(figure), 1), 1)
        if scale != self._figure_scale:
            restyle(self.figure, scale / self._figure_scale)
            self._figure_scale = scale
        for label, text in ((self.figure, figure), (self.outcome, outcome), (self.basis, basis)):
            label.setText(text)
            label.setVisible(bool(text))
        tint(self.figure, colour)
        tint(self.outcome, colour)

    def _show_notices(self, notices: list[tuple[Notice, str]]) -> None:
        labels = [label for label, _place in self._notices]
        while len(labels) < len(notices):
            labels.append(plain_label())
            self._notice_column.addWidget(labels[-1])
        self._notices = []
        for index, label in enumerate(labels):
            notice, colour = notices[index] if index < len(notices) else (None, style.WARNING)
            place = notice.place if notice else None
            label.setText(f"⚠ {notice.message}" if notice else "")
            label.setVisible(notice is not None)
            label.setCursor(Qt.CursorShape.PointingHandCursor if place else Qt.CursorShape.ArrowCursor)
            label.setToolTip(_("Click to see the place") if place else "")
            tint(label, colour)
            self._notices.append((label, place))
