"""Starts Qt for painting where no window is wanted."""

import os
import sys

from PySide6.QtGui import QFontDatabase, QGuiApplication

from geodesk.model.errors import InputError
from geodesk.model.text import Text

_IS_LINUX = sys.platform.startswith("linux")


def lacks_display() -> bool:
    chosen = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return _IS_LINUX and not any(os.environ.get(name) for name in chosen)


def start_for_painting() -> None:
    # On Linux DISPLAY may name a server that is gone. On Windows `offscreen` has no fonts.
    if QGuiApplication.instance() is None:
        QGuiApplication(["geodesk", *(["-platform", "offscreen"] if _IS_LINUX else [])])
    if not QFontDatabase.families():
        raise InputError(
            (), Text("this system has no font to letter a report with; install one, such as DejaVu")
        )
