"""The working, the tables and the plots of the analysis that is shown, and the verdicts of all sheets."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QModelIndex, QSize, Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QGridLayout,
    QHBoxLayout,
    QSizePolicy,
    QStackedWidget,
    QTabBar,
    QVBoxLayout,
    QWidget,
)

from geodesk.figures.primitives import Figure
from geodesk.figures.verdicts import summary_table, tables_of
from geodesk.gui.document.document import Document
from geodesk.gui.live.inspector import Inspector
from geodesk.gui.live.results import Freshness, LiveResults
from geodesk.gui.widgets.basic import menu_text, plain_label, restyle, scrolling
from geodesk.gui.widgets.figure_view import FigureView
from geodesk.gui.widgets.plots import PlotView
from geodesk.gui.widgets.tables import TableView
from geodesk.gui.widgets.values import ValueGrid
from geodesk.model.edits.names import free_name
from geodesk.model.result import Plot, Result, Table
from geodesk.model.text import _

_PLOTS_ACROSS = 3
_WIDEST_TAB = 135  # pixels


class _Plots(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(3)
        self.views: list[PlotView] = []

    def show_plots(self, plots: tuple[Plot, ...]) -> None:
        across = _PLOTS_ACROSS + (len(plots) in (4, 5))  # so that four are seen at once
        while len(self.views) < len(plots):
            self.views.append(PlotView())
            self.views[-1].setMinimumHeight(185)
            self.views[-1].setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        for index, view in enumerate(self.views):
            self._grid.addWidget(view, *divmod(index, across))
            view.setVisible(index < len(plots))
        for view, plot in zip(self.views, plots, strict=False):
            view.show_plot(plot)


class _CloseUp(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.view, self.title, self.values = FigureView(2), plain_label(), ValueGrid(across=3)
        restyle(self.title)
        column = QVBoxLayout(words := QWidget())
        column.setContentsMargins(8, 2, 4, 2)
        column.addWidget(self.title)
        column.addWidget(self.values)
        column.addStretch()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.view, 2)
        row.addWidget(scrolling(words), 3)


class DetailsPanel(QWidget):
    """Shows the full solve only, and greys it while a drag or a new solve is under way.

    The plots of a sheet that `shows_plots` follow the drag instead.
    """

    def __init__(self, document: Document, live: LiveResults, inspector: Inspector) -> None:
        super().__init__()
        self._document, self._live, self._inspector = document, live, inspector
        self._result: Result | None = None
        self._pages: dict[str, Callable[[], QWidget]] = {}  # by title: fills a page and gives it
        self._wanted = ""  # the title that was chosen last, which an answer may lack for a while
        self._filled: tuple[object, ...] = ()
        self.tabs = QTabBar(expanding=False, drawBase=False)
        self.working, self.table, self.comparison = plain_label(), TableView(), TableView()
        self.plots, self.close_up = _Plots(), _CloseUp()
        self.working.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.working.setMargin(6)
        self.working.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._working_page, self._plots_page = scrolling(self.working), scrolling(self.plots)
        self._stack = QStackedWidget()
        for page in (self._working_page, self.table, self._plots_page, self.close_up, self.comparison):
            self._stack.addWidget(page)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 0, 4, 2)
        layout.setSpacing(0)
        layout.addWidget(self.tabs)
        layout.addWidget(self._stack)
        self.tabs.currentChanged.connect(self._choose)
        self.comparison.clicked.connect(self._go_to)
        live.updated.connect(self._refresh)
        inspector.changed.connect(self._refresh)

    def sizeHint(self) -> QSize:
        return QSize(600, 245)

    @property
    def is_comparing(self) -> bool:
        return self.isVisible() and self._wanted == _("All sheets")

    def show_comparison(self) -> None:
        self._wanted = _("All sheets")
        self._refresh()

    def show_plots(self) -> None:
        self._wanted = _("Plots")
        self._refresh()

    def show_inspection(self) -> None:
        self._wanted = _("Close-up")
        self._refresh()

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, event: QHideEvent) -> None:
        self._live.cover_all_sheets(False)

    def _choose(self, index: int) -> None:
        self._wanted = list(self._pages)[index]
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        result, freshness = self._live.result()
        is_plotted = self._wanted == _("Plots") and self._document.kind.shows_plots
        follows_drag = is_plotted and freshness is Freshness.PROVISIONAL
        if result is None or freshness is Freshness.FINAL or follows_drag:
            self._result = result
        self._list_pages()
        title = self._wanted if self._wanted in self._pages else next(iter(self._pages))
        is_comparing = title == _("All sheets")
        self._stack.setEnabled(is_comparing or follows_drag or result is None or freshness is Freshness.FINAL)
        self.tabs.blockSignals(True)
        self.tabs.setCurrentIndex(list(self._pages).index(title))
        self.tabs.blockSignals(False)
        state = title, self._result, self._inspector.inspection
        is_same = self._filled[:1] == state[:1] and all(
            a is b for a, b in zip(state[1:], self._filled[1:], strict=True)
        )
        if (follows_drag or not self._document.draft) and (is_comparing or not is_same):
            self._filled = state
            self._stack.setCurrentWidget(self._pages[title]())
        self._live.cover_all_sheets(is_comparing)

    def _list_pages(self) -> None:
        pages: dict[str, Callable[[], QWidget]] = {_("Working"): self._fill_working}
        if result := self._result:
            for table in tables_of(result):
                pages[free_name(str(table.title), pages)] = partial(self._fill_table, table)
            if result.plots:
                pages[_("Plots")] = partial(self._fill_plots, result.plots)
        if self._document.kind.close_up_hint:
            pages[_("Close-up")] = self._fill_close_up
        pages[_("All sheets")] = self._fill_comparison
        if list(pages) != list(self._pages):
            self.tabs.blockSignals(True)
            while self.tabs.count():
                self.tabs.removeTab(0)
            for title in pages:
                short = self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideRight, _WIDEST_TAB)
                self.tabs.setTabToolTip(self.tabs.addTab(menu_text(short)), title)
            self.tabs.blockSignals(False)
        self._pages = pages

    def _fill_working(self) -> QWidget:
        paragraphs = []
        if result := self._result:
            paragraphs = [
                "\n".join(result.formulas),
                "\n".join(f"{step.label}:  {step.working}" for step in result.steps),
                " ".join(map(str, result.assumptions)),
                _("Source: {source}", source=result.source) if result.source else "",
            ]
        self.working.setText("\n\n".join(filter(None, paragraphs)) or _("There is no result to show."))
        return self._working_page

    def _fill_table(self, table: Table) -> QWidget:
        self.table.show_table(table)
        return self.table

    def _fill_plots(self, plots: tuple[Plot, ...]) -> QWidget:
        self.plots.show_plots(plots)
        return self._plots_page

    def _fill_close_up(self) -> QWidget:
        found = self._inspector.inspection
        self.close_up.title.setText(str(found.title if found else self._document.kind.close_up_hint))
        self.close_up.view.show_figure(found.figure if found else Figure())
        self.close_up.values.show_values(found.values if found else ())
        return self.close_up

    def _fill_comparison(self) -> QWidget:
        sheets = self._document.project.sheets
        self.comparison.show_table(
            summary_table(
                (sheets[s].name, sheets[s].analyses[a].name, self._live.final(s, a))
                for s, a in self._all_analyses()
            )
        )
        return self.comparison

    def _all_analyses(self) -> list[tuple[int, int]]:
        sheets = enumerate(self._document.project.sheets)
        return [(index, analysis) for index, sheet in sheets for analysis in range(len(sheet.analyses))]

    def _go_to(self, cell: QModelIndex) -> None:
        sheet, analysis = self._all_analyses()[cell.row()]
        if sheet != self._document.sheet_index:
            self._document.show_sheet(sheet)
        self._document.select(("analyses", analysis))
