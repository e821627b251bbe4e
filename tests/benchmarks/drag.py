"""How closely the window follows a dragged vertex. On Linux it needs a display, such as Xvfb."""

import time

import numpy as np
from PySide6.QtWidgets import QApplication

import geodesk
from geodesk.exchange.user.resources import FIRST_EXAMPLE
from geodesk.gui.shell.window import MainWindow
from tests.support.driver import Driver
from tests.support.slopes import project_of, surveyed_section


def wait_until(condition):
    while not condition():
        QApplication.processEvents()
        time.sleep(0.0005)


def moves(user, count=100):
    """For each move, the window thread's own time to follow and paint it, and the wait for its factor."""
    live = user.window.live
    x, y = max(user.section.regions[0].outline, key=lambda point: point[1] - 0.01 * point[0])
    user.press((x, y))
    for step in range(count):
        before = live.result()[0]
        start, used = time.perf_counter(), time.thread_time()
        user.move((x, y + 1 + step % 5))
        QApplication.processEvents()
        work = time.thread_time() - used
        wait_until(lambda before=before: live.result()[0] is not before)
        yield work, time.perf_counter() - start
        QApplication.processEvents()
    user.key("Esc")
    user.release((x, y))


def latency():
    _application = QApplication.instance() or QApplication(["benchmark"])
    window = MainWindow()
    window.show()
    user = Driver(window, wait_until)
    for name, project in (
        ("example", geodesk.load(FIRST_EXAMPLE)),
        ("10 layers, 200 vertices", project_of(surveyed_section(200), geodesk.AnySearch(), "spencer")),
    ):
        user.document.open(project, None)
        user.settle()
        work, delay = 1e3 * np.percentile(list(moves(user)), 95, axis=0)
        yield (
            f"{name}: {work:.0f} ms of window time a move, new factor in {delay:.0f} ms (95th percentile)",
            work <= 16 and delay <= 50,
        )
    window.close()


def coupled_previews(count=60):
    """Each is a new flow and a new search on the zoned dam, painted before the pointer moves again."""
    _application = QApplication.instance() or QApplication(["benchmark"])
    window = MainWindow()
    window.show()
    user = Driver(window, wait_until)
    user.document.open(geodesk.load(FIRST_EXAMPLE.with_name("zoned-dam.geodesk")), None)
    user.document.select(("analyses", 1))
    user.settle()
    for name, (x, y), (run, rise) in (
        ("reservoir level", (-15, 12), (0, -1)),
        ("corner of the core", (54, 0), (1, 0)),
    ):
        user.press((x, y))
        start, used, answered = time.perf_counter(), time.process_time(), 0
        for step in range(count):
            before, reach = window.live.result()[0], 1 + abs(step % 8 - 4)
            user.move((x + run * reach, y + rise * reach))
            wait_until(lambda before=before: window.live.result()[0] is not before)
            QApplication.processEvents()
            answered += not window.live.result()[0].failure
        wall, work = time.perf_counter() - start, time.process_time() - used
        user.key("Esc")
        user.release((x, y))
        user.settle()
        yield (
            f"{name}: {answered / wall:.1f} previews a second, {1e3 * work / count:.0f} ms of CPU each",
            None,
        )
    window.close()
