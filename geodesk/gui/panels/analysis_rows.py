"""An analysis in the list of objects: its whole name, and its figure beside it or underneath."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPalette
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTreeView

from geodesk.figures import style
from geodesk.gui.widgets.theme import themed
from geodesk.model.result import Result
from geodesk.model.text import _, one_line
from geodesk.model.verdicts import Verdict

HEADLINE = Qt.ItemDataRole.UserRole + 1
COLOUR = Qt.ItemDataRole.UserRole + 2
LAST_HEADLINE = Qt.ItemDataRole.UserRole + 3
_MARKS = {Verdict.PASSES: "✓", Verdict.FAILS: "✗", Verdict.NOT_PROVED: "?"}
_USUAL_HEADLINE = "✓ 000 %"
_MOST_NAME_LINES, _MARGIN = 3, 3
_WRAPPED = Qt.AlignmentFlag.AlignLeft | Qt.TextFlag.TextWordWrap
_Index = QModelIndex | QPersistentModelIndex


class Headline(NamedTuple):
    text: str
    colour: str


def headline_of(result: Result | None) -> Headline:
    if result is None:
        return Headline("…", style.FAINT)
    if result.failure:
        return Headline(_("No answer"), style.WARNING)
    if result.outcome is None:
        return Headline(result.headline, style.FAINT)
    return Headline(f"{_MARKS[result.outcome]} {result.headline}", style.verdict_colour(result.outcome))


class AnalysisRows(QStyledItemDelegate):
    """A row without a headline is drawn as usual."""

    def __init__(self, tree: QTreeView) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        size = super().sizeHint(option, index)
        if index.data(HEADLINE) is not None and not self._fits_one_line(index):
            size.setHeight(self._name_height(index) + self._tree.fontMetrics().lineSpacing() + _MARGIN)
        return size

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        if (headline := index.data(HEADLINE)) is None:
            super().paint(painter, option, index)
            return
        self._tree.style().drawControl(QStyle.ControlElement.CE_ItemViewItem, option, painter, self._tree)
        name = option.rect.adjusted(_MARGIN, 0, -_MARGIN, 0)
        name.setHeight(self._name_height(index))
        figure = QRect(name.left(), name.bottom() + 1, name.width(), option.fontMetrics.lineSpacing())
        if self._fits_one_line(index):
            figure = name
        is_selected = bool(option.state & QStyle.StateFlag.State_Selected)
        # Windows marks a selection with a pale tint, under the usual ink.
        is_inverted = is_selected and not self._tree.style().name().startswith("windows")
        ink = option.palette.color(
            QPalette.ColorRole.HighlightedText if is_inverted else QPalette.ColorRole.Text
        )
        painter.save()
        painter.setPen(ink)
        painter.drawText(name, _WRAPPED, one_line(index.data()))
        painter.setPen(ink if is_inverted else themed(index.data(COLOUR)))
        shown = option.fontMetrics.elidedText(headline, Qt.TextElideMode.ElideRight, figure.width())
        painter.drawText(figure, Qt.AlignmentFlag.AlignRight, shown)
        painter.restore()

    @property
    def _room(self) -> int:
        return self._tree.viewport().width() - self._tree.indentation() - 2 * _MARGIN

    def _fits_one_line(self, index: _Index) -> bool:
        width = self._tree.fontMetrics().horizontalAdvance
        figure = max(width(_USUAL_HEADLINE), width(index.data(LAST_HEADLINE) or ""))
        return width(f"{one_line(index.data())}  ") + figure <= self._room

    def _name_height(self, index: _Index) -> int:
        metrics = self._tree.fontMetrics()
        height = metrics.boundingRect(QRect(0, 0, self._room, 0), _WRAPPED, one_line(index.data())).height()
        return min(height, _MOST_NAME_LINES * metrics.lineSpacing())
