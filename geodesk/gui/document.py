"""The open project, its undo history, and what is selected."""

from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from geodesk.geometry.outlines import check_project
from geodesk.model.analyses import Analysis
from geodesk.model.edits import empty_project
from geodesk.model.paths import Address, exists, replaced
from geodesk.model.project import Project, Section


@dataclass(frozen=True)
class _State:
    project: Project
    sheet: int
    selection: Address | None


class Document(QObject):
    """A selection is an address in the current sheet: () is the sheet itself, and None the project."""

    changed = Signal()  # what is shown: by an edit, or by a step of a drag
    settled = Signal()  # by an edit, undo or redo, which ends any drag
    selected = Signal()
    sheet_shown = Signal()
    refused = Signal(str)  # why something that the user asked for was not done

    def __init__(self) -> None:
        super().__init__()
        self.history = QUndoStack(self)
        self.project = empty_project()
        self.path: Path | None = None
        self.sheet_index = 0
        self.selection: Address | None = ()
        self.draft: Section | None = None  # the sheet in the middle of a drag
        self._analysis_index = 0

    @property
    def section(self) -> Section:
        return self.draft or self.settled_section

    @property
    def settled_section(self) -> Section:
        return self.project.sheets[self.sheet_index]

    @property
    def analysis_index(self) -> int:
        """Of the analysis that is drawn: the one selected last."""
        return max(min(self._analysis_index, len(self.section.analyses) - 1), 0)

    @property
    def analysis(self) -> Analysis | None:
        return self.section.analyses[self.analysis_index] if self.section.analyses else None

    def open(self, project: Project, path: Path | None) -> None:
        self.project, self.path = project, path
        self.show_sheet(0)
        self.history.clear()

    def show_sheet(self, index: int) -> None:
        self._show(_State(self.project, index, None), is_other_sheet=True)
        self.select_nothing()

    def select(self, address: Address | None) -> None:
        self._set_selection(address)
        self.selected.emit()

    def select_nothing(self) -> None:
        self.select(self._resting_selection())

    def preview(self, section: Section | None) -> None:
        if section != self.draft:
            self.draft = section
            self.changed.emit()

    def edit(self, text: str, section: Section, select: Address | None = None) -> None:
        """One undo step. Raises InputError, and changes nothing, if the result could not be saved."""
        self.edit_project(text, replaced(self.project, ("sheets", self.sheet_index), section), select)

    def edit_project(self, text: str, project: Project, select: Address | None = None) -> None:
        if project == self.project:
            self.preview(None)
            return
        check_project(project)
        before = _State(self.project, self.sheet_index, self.selection)
        after = _State(project, self.sheet_index, self.selection if select is None else select)
        self.history.push(_Swap(text, self, before, after))

    def restore(self, state: _State) -> None:
        self._show(state, is_other_sheet=state.sheet != self.sheet_index)

    def _show(self, state: _State, is_other_sheet: bool) -> None:
        self.project, self.sheet_index, self.draft = state.project, state.sheet, None
        if is_other_sheet:
            self._analysis_index = 0
        self._set_selection(state.selection)
        if is_other_sheet:
            self.sheet_shown.emit()
        self.changed.emit()
        self.settled.emit()

    def _set_selection(self, address: Address | None) -> None:
        if address and not exists(self.section, address):
            address = self._resting_selection()
        self.selection = address
        match address:
            case ("analyses", int(index), *_):
                self._analysis_index = index

    def _resting_selection(self) -> Address:
        return ("analyses", self.analysis_index) if self.section.analyses else ()


class _Swap(QUndoCommand):
    def __init__(self, text: str, document: Document, before: _State, after: _State) -> None:
        super().__init__(text)
        self._document, self._before, self._after = document, before, after

    def redo(self) -> None:
        self._document.restore(self._after)

    def undo(self) -> None:
        self._document.restore(self._before)
