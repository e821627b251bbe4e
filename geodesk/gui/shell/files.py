"""New, open and save."""

import hashlib
import re
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QMenu, QMessageBox, QWidget

from geodesk.exchange.project.file import SUFFIX, load, save
from geodesk.exchange.user.resources import FIRST_EXAMPLE
from geodesk.gui.document.document import Document
from geodesk.gui.preferences import Preferences
from geodesk.gui.widgets.basic import ask, finish_typing, menu_text
from geodesk.model.edits.section import empty_project
from geodesk.model.errors import InputError
from geodesk.model.project import Project
from geodesk.model.text import _, one_line

_Button = QMessageBox.StandardButton
_LONGEST_NAME = 80


def ask_where_to_write(
    parent: QWidget, title: str, kind: str, suffix: str, document: Document
) -> Path | None:
    name = re.sub(r'[<>:"/\\|?*]', " ", one_line(document.project.title or document.sheet.name))
    unsaved = Path.home() / f"{name[:_LONGEST_NAME].strip()}{SUFFIX}"
    proposed = (document.path or unsaved).with_suffix(suffix)
    dialog = QFileDialog(parent, title, str(proposed), f"{kind} (*{suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)  # the dialog adds it before it asks about overwriting
    chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    return chosen


def _stamp(path: Path) -> str:
    """Changes with the file's content, and not when it is only touched or copied back."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return ""


class Files(QObject):
    def __init__(self, document: Document, preferences: Preferences, window: QWidget) -> None:
        super().__init__()
        self._document, self._preferences, self._window = document, preferences, window

    def ask_for_file(self, title: str, kinds: str) -> Path | None:
        """The dialog starts in the project's folder, or else in that of the last one."""
        last = self._document.path or next(map(Path, self._preferences.choices.recent), None)
        name = QFileDialog.getOpenFileName(
            self._window, title, str(last.parent if last else Path.home()), kinds
        )[0]
        return Path(name) if name else None

    def fill_recent_menu(self, menu: QMenu) -> None:
        for name in self._preferences.choices.recent:
            menu.addAction(menu_text(name), partial(self.open, Path(name)))
        if menu.isEmpty():
            menu.addAction(_("None yet")).setEnabled(False)

    def new(self) -> None:
        self.start(empty_project())

    def start(self, project: Project) -> bool:
        """Opens a project that has no file yet, unless the user keeps the open one."""
        if may_close := self.may_close():
            self._document.open(project, None)
        return may_close

    def open_example(self) -> None:
        self.start(load(FIRST_EXAMPLE))

    def ask_and_open(self) -> None:
        kinds = _("Geodesk project") + f" (*{SUFFIX});;" + _("All files") + " (*)"
        if path := self.ask_for_file(_("Open"), kinds):
            self.open(path)

    def open(self, path: Path) -> None:
        """A file that cannot be used leaves the open project as it is."""
        try:
            load(path)
            if self.may_close():
                # Read again: the user may just have saved over it.
                stamp = _stamp(path)
                self._document.open(load(path), path.absolute(), stamp)
                self._preferences.note_recent(path.absolute())
        except InputError as error:
            self._document.refused.emit(str(error))

    def save(self) -> bool:
        if (path := self._document.path) is None:
            return self.save_as()
        if _stamp(path) in ("", self._document.disk_stamp):
            return self._write(path)
        question = _(
            "“{name}” has changed on disk since you opened it. Overwrite those changes?", name=path.name
        )
        words = {_Button.Save: _("Save as…"), _Button.Yes: _("Overwrite"), _Button.Cancel: ""}
        answer = ask(self._window, question, words)
        return self._write(path) if answer == _Button.Yes else answer == _Button.Save and self.save_as()

    def save_as(self) -> bool:
        path = ask_where_to_write(self._window, _("Save as"), _("Geodesk project"), SUFFIX, self._document)
        return path is not None and self._write(path)

    def may_close(self) -> bool:
        finish_typing()
        if self._document.history.isClean():
            return True
        buttons = dict.fromkeys((_Button.Save, _Button.Discard, _Button.Cancel), "")
        answer = ask(self._window, _("Save the changes first?"), buttons)
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def _write(self, path: Path) -> bool:
        finish_typing()
        try:
            save(self._document.project, path)
        except InputError as error:
            self._document.refused.emit(str(error))
            return False
        self._document.path, self._document.disk_stamp = path, _stamp(path)
        self._document.history.setClean()
        self._preferences.note_recent(path)
        self._document.announced.emit(_("Saved {path}", path=path))
        return True
