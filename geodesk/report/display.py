"""Starts Qt for painting where no window is wanted."""

import os
import sys

from PySide6.QtCore import QCoreApplication
from PySide6.QtGui import QGuiApplication


def lacks_display() -> bool:
    """Only Linux is asked: elsewhere there always is one, and on Windows `offscreen` has no fonts."""
    chosen = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform.startswith("linux") and not any(os.environ.get(name) for name in chosen)


def start_for_painting() -> QCoreApplication:
    platform = ["-platform", "offscreen"] if lacks_display() else []
    return QGuiApplication.instance() or QGuiApplication(["geodesk", *platform])
