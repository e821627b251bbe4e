import gc

import pytest
from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtGui import QGuiApplication

from geodesk.gui.shell.window import MainWindow
from tests.support.driver import Driver
from tests.support.slopes import project_of, uniform


@pytest.fixture(scope="module", autouse=True)
def _no_widget_is_left_for_a_kernels_thread_to_collect():
    yield
    gc.collect()


@pytest.fixture
def open_window(qtbot):
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    windows = []

    def opened():
        windows.append(window := MainWindow())
        with qtbot.waitExposed(window):
            window.show()
        driver = Driver(window, lambda condition: qtbot.waitUntil(condition, timeout=60_000))
        driver.take_focus()
        return driver

    yield opened
    for window in windows:
        window.document.history.setClean()
        window.close()
        window.deleteLater()
    QGuiApplication.clipboard().clear()  # the offscreen platform would free its contents after Python ends


@pytest.fixture
def empty(open_window):
    driver = open_window()
    driver.settle()
    return driver


@pytest.fixture
def slope(empty):
    empty.document.open(project_of(uniform()), None)
    empty.settle()
    return empty
