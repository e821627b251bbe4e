"""Gives a command what it may ask of the window."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QCursor
from PySide6.QtWidgets import QDialog, QMenu, QMessageBox, QWidget

from geodesk.gui.document.document import Document
from geodesk.gui.live.solver_thread import SolverThread
from geodesk.gui.shell.files import Files
from geodesk.gui.widgets.basic import ask

_Button = QMessageBox.StandardButton


class WindowHost:
    """The window's `Host`."""

    def __init__(self, window: QWidget, document: Document, solver: SolverThread, files: Files) -> None:
        self._window, self.document, self.solver, self._files = window, document, solver, files

    def ask(self, question: str, answers: Mapping[_Button, str]) -> _Button:
        return ask(self._window, question, answers)

    def ask_for_file(self, title: str, kinds: str) -> Path | None:
        return self._files.ask_for_file(title, kinds)

    def show_dialog(self, dialog: QDialog) -> None:
        dialog.setParent(self._window, dialog.windowFlags())
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.open()

    def show_choices(self, choices: Iterable[tuple[str, Callable[[], object]]]) -> None:
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for text, act in choices:
            menu.addAction(text, act)
        menu.popup(QCursor.pos())
