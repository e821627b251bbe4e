"""Keeps a copy of unsaved work, and offers it after a crash."""

import contextlib
import json
import logging
import secrets
from collections.abc import Iterator
from pathlib import Path

from PySide6.QtCore import QDateTime, QLocale, QLockFile, QObject, QTimer
from PySide6.QtWidgets import QMessageBox, QWidget

from geodesk.exchange.common.writing import write_atomically
from geodesk.exchange.project.file import SUFFIX, content_of, load
from geodesk.exchange.user.folders import user_folder
from geodesk.gui.document.document import Document
from geodesk.gui.widgets.basic import ask
from geodesk.model.errors import InputError
from geodesk.model.text import _
from geodesk.report.contents import title_of

_DELAY_MILLISECONDS = 2000
_Button = QMessageBox.StandardButton
_log = logging.getLogger(__name__)


class _Copy:
    """A project, a note of where it belongs, and a lock that is held for as long as its window lives."""

    def __init__(self, path: Path) -> None:
        self.path, self._note = path, path.with_suffix(".json")
        self.lock = QLockFile(str(path.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # it is stale only when its process is gone

    def write(self, document: Document) -> None:
        self.lock.tryLock(0)
        origin = [str(document.path or ""), document.disk_stamp]
        write_atomically(self._note, json.dumps(origin).encode("ascii"))
        write_atomically(self.path, content_of(document.project))

    def origin(self) -> tuple[Path | None, str]:
        with contextlib.suppress(OSError, ValueError, TypeError):
            name, stamp = json.loads(self._note.read_bytes())
            return Path(name) if name else None, str(stamp)
        return None, ""

    def remove(self) -> None:
        with contextlib.suppress(OSError):
            self.path.unlink(missing_ok=True)
            self._note.unlink(missing_ok=True)
        self.lock.unlock()


class Autosave(QObject):
    def __init__(self, document: Document, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._window = document, window
        self._folder = user_folder("recovery")
        self._copy = _Copy(self._folder / f"{secrets.token_hex(8)}{SUFFIX}")
        self._has_warned = False
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MILLISECONDS)
        self._timer.timeout.connect(self._write)
        document.history.indexChanged.connect(self._follow)
        document.history.cleanChanged.connect(self._follow)

    def stop(self) -> None:
        """The work is saved, or the user has let it go."""
        self._timer.stop()
        self._copy.remove()

    def offer_recovery(self) -> bool:
        """Whether work was recovered. A copy that is neither recovered nor discarded is offered next time."""
        for copy in self._orphans():
            try:
                if self._offer(copy):
                    return True
            except InputError as error:
                self._document.refused.emit(_("Unsaved work cannot be recovered. {why}", why=error))
                with contextlib.suppress(OSError):
                    copy.path.rename(copy.path.with_suffix(".unreadable"))
            finally:
                copy.lock.unlock()
        return False

    def _orphans(self) -> Iterator[_Copy]:
        copies = map(_Copy, sorted(self._folder.glob(f"*{SUFFIX}")))
        return (copy for copy in copies if copy.lock.tryLock(0))

    def _offer(self, copy: _Copy) -> bool:
        project, (path, stamp) = load(copy.path), copy.origin()
        written = QDateTime.fromSecsSinceEpoch(int(copy.path.stat().st_mtime))
        question = _(
            "Geodesk did not close properly. Recover the unsaved work on “{name}” from {time}?",
            name=path.name if path else title_of(project),
            time=QLocale().toString(written, QLocale.FormatType.ShortFormat),
        )
        words = {_Button.Yes: _("Recover"), _Button.Discard: _("Discard"), _Button.Cancel: _("Ask next time")}
        answer = ask(self._window, question, words)
        if answer == _Button.Yes:
            self._document.open(project, path, stamp)
            self._document.history.resetClean()
        # The old copy goes only once there is a new one.
        if answer == _Button.Discard or (answer == _Button.Yes and self._write()):
            copy.remove()
        return answer == _Button.Yes

    def _follow(self) -> None:
        if self._document.history.isClean():
            self.stop()
        elif not self._timer.isActive():
            self._timer.start()

    def _write(self) -> bool:
        try:
            self._copy.write(self._document)
        except InputError as error:
            _log.warning("Autosave failed: %s", error)
            if not self._has_warned:
                self._document.refused.emit(_("Autosave does not work, so save often. {why}", why=error))
            self._has_warned = True
            return False
        return True
