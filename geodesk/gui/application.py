"""Starts the program's window."""

import signal
import sys
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication

from geodesk.gui.window import MainWindow
from geodesk.model.text import _


def show_window(file: Path | None) -> int:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Qt's loop would swallow Ctrl+C
    application = QApplication(["Geodesk"])
    window = MainWindow()

    def show_fault(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        traceback.print_exception(kind, error, trace)
        window.message.say(_("Something failed, which is a fault in Geodesk: {error}", error=repr(error)))

    sys.excepthook = show_fault
    room = window.screen().availableSize()
    if room.width() < 1.05 * window.width() or room.height() < 1.1 * window.height():
        window.resize(room * 0.9)
        window.showMaximized()
    else:
        window.show()
    if file:
        window.files.open(file)
    else:
        window.files.open_example()
    return application.exec()
