"""Starts the program's window, and logs and shows any fault in it."""

import contextlib
import gc
import logging
import signal
import sys
from logging.handlers import RotatingFileHandler
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QLocale, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from geodesk.exchange.user.folders import user_folder
from geodesk.gui.shell.window import MainWindow
from geodesk.model.text import _
from geodesk.model.version import VERSION

_log = logging.getLogger("geodesk")


class _Application(QApplication):
    file_wanted = Signal(Path)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):  # macOS sends a double-clicked file this way
            self.file_wanted.emit(Path(event.file()))
        return super().event(event)


def show_window(file: Path | None) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C
    application = _Application(["Geodesk"])
    application.setDesktopFileName("geodesk")
    start_log()
    window = MainWindow(QLocale.system().name().partition("_")[0])
    report_faults_in(window)
    application.file_wanted.connect(window.files.open)
    room = window.screen().availableSize()
    if window.restore_layout():
        window.show()
    elif room.width() < 1.05 * window.width() or room.height() < 1.1 * window.height():
        window.resize(window.size().boundedTo(room))
        window.showMaximized()
    else:
        window.show()
    if file:
        window.files.open(file)
    else:
        window.files.open_example()
    # The libraries stay to the end. Searching them for garbage would halt a drag for a tenth of a second.
    gc.freeze()
    window.solver.prepared.connect(gc.freeze)
    QTimer.singleShot(0, window, window.autosave.offer_recovery)
    return application.exec()


def start_log() -> None:
    _log.addHandler(logging.StreamHandler())
    with contextlib.suppress(OSError):
        path = user_folder("log") / "geodesk.log"
        file = RotatingFileHandler(path, maxBytes=2**20, backupCount=1, encoding="utf-8", errors="replace")
        file.setFormatter(logging.Formatter(f"%(asctime)s Geodesk {VERSION} %(levelname)s %(message)s"))
        _log.addHandler(file)


def report_faults_in(window: MainWindow) -> None:
    def show_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        _log.error("A fault in the window", exc_info=(kind, error, trace))
        window.canvas.tool.abort()
        message = _(
            "Something failed, which is a fault in Geodesk: {error}. Help has the log.", error=repr(error)
        )
        if not window.message.isVisible() or window.message.label.text() != message:  # or painting could loop
            window.message.say(message)

    sys.excepthook = show_fault
