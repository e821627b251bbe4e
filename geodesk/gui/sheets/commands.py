"""A command of a sheet, and the little that it may ask of the window."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple, Protocol, TypeVar

from PySide6.QtWidgets import QDialog, QMessageBox

from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_adding
from geodesk.gui.live.solver_thread import SolverThread
from geodesk.model.fields import Record
from geodesk.model.project import Sheet
from geodesk.model.text import Text, _

_Button = QMessageBox.StandardButton
S = TypeVar("S", bound=Sheet)
NewAnalyses = dict[type[Record], Callable[[S], S]]  # each kind, and the change that appends one


class Host(Protocol):
    """The window, as a command sees it."""

    document: Document
    solver: SolverThread

    def ask(self, question: str, answers: Mapping[_Button, str]) -> _Button:
        """An answer without words keeps Qt's own."""

    def ask_for_file(self, title: str, kinds: str) -> Path | None:
        """One to open. `kinds` is the filter of Qt's file dialog."""

    def show_dialog(self, dialog: QDialog) -> None:
        """Returns at once. The dialog is deleted when it closes."""

    def show_choices(self, choices: Iterable[tuple[str, Callable[[], object]]]) -> None:
        """As a menu at the pointer."""


class Command(NamedTuple):
    text: Text
    act: Callable[[Host], object]
    icon: str = "plus"
    is_listed: bool = False  # it has a button under the list of objects; otherwise one in the toolbar


def add_analysis(host: Host, change: Callable[[S], S]) -> None:
    try_adding(host.document, _("Add analysis"), change)


def analysis_chooser(changes: NewAnalyses[S]) -> Command:
    """The command Add analysis, which offers these kinds in a menu."""

    def offer(host: Host) -> None:
        host.show_choices(
            (str(kind.label), partial(add_analysis, host, add)) for kind, add in changes.items()
        )

    return Command(Text("Add &analysis"), offer, is_listed=True)
