"""Starts a program by its own entry point, and notes the clock when its main window has been painted."""

import importlib
import json
import os
import sys
import time
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMainWindow

moments = {}
event_loop = QApplication.exec


def peak_megabytes():
    if not sys.platform.startswith("linux"):
        return None
    with Path("/proc/self/status").open(encoding="utf-8") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024


def look():
    for window in QApplication.topLevelWidgets():
        if isinstance(window, QMainWindow) and window.isVisible() and window.windowHandle().isExposed():
            if "window" not in moments:
                window.repaint()
                moments["window"] = time.time()
            if not hasattr(window, "live") or window.live.is_settled:
                print(
                    json.dumps({**moments, "solved": time.time(), "megabytes": peak_megabytes()}), flush=True
                )
                os._exit(0)


def watched(*_):
    timer = QTimer(interval=10)
    timer.timeout.connect(look)
    timer.start()
    return event_loop()


if __name__ == "__main__":
    QApplication.exec = watched
    importlib.import_module(sys.argv.pop()).main()
