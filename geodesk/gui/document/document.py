"""The open project, its undo history, and what is selected."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from geodesk.figures.dispatch import presentation_of
from geodesk.geometry.regions.validation import check_project
from geodesk.gui.document.kind import Line, SheetKind, vertex_handles
from geodesk.model.edits.section import empty_project
from geodesk.model.paths import Address, exists, replaced
from geodesk.model.project import Project, Sheet, SheetAnalysis
from geodesk.model.quantities import Point, Quantity
from geodesk.model.result import Result


@dataclass(frozen=True)
class _State:
    project: Project
    sheet: int
    selections: tuple[Address, ...]


class _Editable(NamedTuple):
    """The lines and handles of a sheet, kept for as long as the same sheet and result are shown."""

    sheet: Sheet
    analysis_index: int
    result: Result | None
    lines: list[Line]
    handles: dict[Address, Point]


class Document(QObject):
    """A selection is an address in the current sheet: () is the sheet itself. With none, the project is."""

    changed = Signal()  # what is shown: by an edit, or by a step of a drag
    settled = Signal()  # by an edit, undo or redo, which ends any drag
    selected = Signal()
    opened = Signal()
    sheet_shown = Signal()
    fit_wanted = Signal()  # the drawing has gone elsewhere
    time_shown = Signal()
    refused = Signal(str)  # why something that the user asked for was not done
    warned = Signal(str)  # what an edit has taken away
    announced = Signal(str)  # what was done, where nothing else shows it

    def __init__(self, kind_of: Callable[[Sheet], SheetKind[Any]]) -> None:
        super().__init__()
        self._kind_of = kind_of
        self.history = QUndoStack(self)
        self.project = empty_project()
        self.path: Path | None = None
        self.disk_stamp = ""  # of the file as it was opened or last saved
        self.sheet_index = 0
        self.selections: tuple[Address, ...] = ((),)
        self.draft: Sheet | None = None  # the sheet in the middle of a drag
        self.shown_time: float | None = None  # the time of a response history at which the sheet is drawn
        self.result: Callable[[], Result | None] = lambda: None  # of the drawn analysis, unless it is old
        self._analysis_index = 0
        self._editable: _Editable | None = None

    @property
    def sheet(self) -> Sheet:
        return self.draft or self.settled_sheet

    @property
    def settled_sheet(self) -> Sheet:
        return self.project.sheets[self.sheet_index]

    @property
    def kind(self) -> SheetKind[Any]:
        return self._kind_of(self.sheet)

    @property
    def length(self) -> Quantity:
        return presentation_of(self.sheet).length

    @property
    def selection(self) -> Address | None:
        """Of several, the last."""
        return self.selections[-1] if self.selections else None

    @property
    def analysis_index(self) -> int:
        """Of the analysis that is drawn: the one selected last."""
        return max(min(self._analysis_index, len(self.sheet.analyses) - 1), 0)

    @property
    def analysis(self) -> SheetAnalysis | None:
        return self.sheet.analyses[self.analysis_index] if self.sheet.analyses else None

    @property
    def sheet_with_result(self) -> Sheet:
        result = self.result()
        return (
            self.kind.with_result_as_input(self.sheet, self.analysis_index, result) if result else self.sheet
        )

    @property
    def lines(self) -> list[Line]:
        """Those that can be picked, from the back to the front."""
        return self._editable_now().lines if self.shown_time is None else []

    @property
    def handles(self) -> dict[Address, Point]:
        """The points that can be dragged, from the back to the front."""
        return self._editable_now().handles if self.shown_time is None else {}

    def handles_of(self, selections: Sequence[Address]) -> dict[Address, Point]:
        chosen, owner_of = set(selections), self.kind.owner_of
        return {at: point for at, point in self.handles.items() if at in chosen or owner_of(at) in chosen}

    def _editable_now(self) -> _Editable:
        sheet, index, result, kept = self.sheet, self.analysis_index, self.result(), self._editable
        if (
            kept is None
            or kept.sheet is not sheet
            or kept.analysis_index != index
            or kept.result is not result
        ):
            drawn = self.sheet_with_result
            lines = self.kind.lines(drawn, index)
            handles = self.kind.handles(drawn, index) | vertex_handles(lines)
            kept = self._editable = _Editable(sheet, index, result, lines, handles)
        return kept

    def show_time(self, time: float | None) -> None:
        if time != self.shown_time:
            self.shown_time = time
            self.time_shown.emit()

    def open(self, project: Project, path: Path | None, disk_stamp: str = "") -> None:
        self.project, self.path, self.disk_stamp = project, path, disk_stamp
        self.sheet_index, self.draft = 0, None
        self.history.clear()
        self.opened.emit()
        self.show_sheet(0)

    def show_sheet(self, index: int) -> None:
        self._show(_State(self.project, index, ((),)), is_other_sheet=True)
        self.select_nothing()

    def select(self, *addresses: Address | None) -> None:
        self._set_selections(tuple(address for address in addresses if address is not None))
        self.selected.emit()

    def select_nothing(self) -> None:
        self.select(self._resting_selection())

    def preview(self, sheet: Sheet | None) -> None:
        if sheet != self.draft:
            self.draft = sheet
            self.changed.emit()

    def edit(self, text: str, sheet: Sheet, select: Sequence[Address] | None = None) -> None:
        """One undo step. Raises InputError, and changes nothing, if the result could not be saved."""
        self.edit_project(text, replaced(self.project, ("sheets", self.sheet_index), sheet), select)

    def edit_project(
        self, text: str, project: Project, select: Sequence[Address] | None = None, show: int | None = None
    ) -> None:
        if project == self.project:
            self.preview(None)
            return
        check_project(project)
        before = _State(self.project, self.sheet_index, self.selections)
        selections = self.selections if select is None else tuple(select)
        after = _State(project, self.sheet_index if show is None else show, selections)
        self.history.push(_Swap(text, self, before, after))

    def restore(self, state: _State) -> None:
        is_other = state.sheet != self.sheet_index or len(state.project.sheets) != len(self.project.sheets)
        self._show(state, is_other)

    def show_again(self) -> None:
        """After the units, the language or the theme have changed."""
        self.restore(_State(self.project, self.sheet_index, self.selections))

    def _show(self, state: _State, is_other_sheet: bool) -> None:
        self.project, self.sheet_index, self.draft = state.project, state.sheet, None
        if is_other_sheet:
            self._analysis_index = 0
        self._set_selections(state.selections)
        if is_other_sheet:
            self.sheet_shown.emit()
        self.changed.emit()
        self.settled.emit()

    def _set_selections(self, addresses: tuple[Address, ...]) -> None:
        present = tuple(dict.fromkeys(at for at in addresses if exists(self.sheet, at)))
        self.selections = present if present or not addresses else (self._resting_selection(),)
        match self.selection:
            case ("analyses", int(index), *_):
                self._analysis_index = index

    def _resting_selection(self) -> Address:
        return ("analyses", self.analysis_index) if self.sheet.analyses else ()


class _Swap(QUndoCommand):
    def __init__(self, text: str, document: Document, before: _State, after: _State) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, before, after

    def redo(self) -> None:
        self._document.restore(self._after)

    def undo(self) -> None:
        self._document.restore(self._before)
