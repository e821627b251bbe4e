"""New, open and save."""

from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from geodesk.exchange.project_file import SUFFIX, load, save
from geodesk.exchange.resources import FIRST_EXAMPLE
from geodesk.gui.document import Document
from geodesk.gui.widgets import finish_typing
from geodesk.model.edits import empty_project
from geodesk.model.errors import InputError
from geodesk.model.text import _

_Button = QMessageBox.StandardButton


def ask_where_to_write(
    parent: QWidget, title: str, kind: str, suffix: str, document: Document
) -> Path | None:
    proposed = (document.path or Path.home() / _("section")).with_suffix(suffix)
    dialog = QFileDialog(parent, title, str(proposed), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)  # the dialog adds it before it asks about overwriting
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return chosen


class Files(QObject):
    saved = Signal(str)

    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__()
        self._document, self._window = document, window

    def new(self) -> None:
        if self.may_close():
            self._document.open(empty_project(), None)

    def open_example(self) -> None:
        self.open(FIRST_EXAMPLE, as_copy=True)

    def ask_and_open(self) -> None:
        folder = self._document.path.parent if self._document.path else Path.home()
        kinds = _("Geodesk project") + f" (*{SUFFIX});;" + _("All files") + " (*)"
        if name := QFileDialog.getOpenFileName(self._window, _("Open"), str(folder), kinds)[0]:
            self.open(Path(name))

    def open(self, path: Path, as_copy: bool = False) -> None:
        """A file that cannot be used leaves the open project as it is."""
        try:
            load(path)
            if self.may_close():
                # Read again: the user may just have saved over it.
                self._document.open(load(path), None if as_copy else path.absolute())
        except InputError as error:
            self._document.refused.emit(str(error))

    def save(self) -> bool:
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        path = ask_where_to_write(self._window, _("Save as"), _("Geodesk project"), SUFFIX, self._document)
        return path is not None and self._write(path)

    def may_close(self) -> bool:
        finish_typing()
        if self._document.history.isClean():
            return True
        buttons = _Button.Save | _Button.Discard | _Button.Cancel
        box = QMessageBox(
            QMessageBox.Icon.Question, "Geodesk", _("Save the changes first?"), buttons, self._window
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        answer = box.exec()
        box.deleteLater()
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def _write(self, path: Path) -> bool:
        finish_typing()
        try:
            save(self._document.project, path)
        except InputError as error:
            self._document.refused.emit(str(error))
            return False
        self._document.path = path
        self._document.history.setClean()
        self.saved.emit(_("Saved {path}", path=path))
        return True
