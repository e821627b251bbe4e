import logging
import subprocess
import sys

import pytest
from PySide6.QtWidgets import QMessageBox

import geodesk
from geodesk.gui.shell import application
from geodesk.gui.tools.select_tool import SelectTool
from tests.support.slopes import project_of, uniform

Button = QMessageBox.StandardButton
# Opens a file, changes its title, and waits to be killed.
EDITS_AND_WAITS = """
import sys
from pathlib import Path
from msgspec.structs import replace
from PySide6.QtWidgets import QApplication
from geodesk.gui.shell.window import MainWindow

application = QApplication([])
window = MainWindow()
window.files.open(Path(sys.argv[1]))
window.document.edit_project("Edit", replace(window.document.project, title="Unsaved"))
application.exec()
"""


def test_work_is_recovered_after_a_crash_but_not_taken_from_a_living_window(empty, home, tmp_path):
    geodesk.save(project_of(uniform()), path := tmp_path / "slope.geodesk")
    with subprocess.Popen([sys.executable, "-c", EDITS_AND_WAITS, path]) as other:
        try:
            empty.wait_until(lambda: any(home.glob("recovery/*.geodesk")))
            assert not empty.window.autosave.offer_recovery()
        finally:
            other.kill()
    empty.with_dialog(empty.window.autosave.offer_recovery, Button.Cancel)
    assert empty.section.regions == ()
    empty.with_dialog(empty.window.autosave.offer_recovery, Button.Yes)
    assert (empty.document.project.title, empty.document.path) == ("Unsaved", path)
    assert empty.window.isWindowModified()
    assert len(list(home.glob("recovery/*.geodesk"))) == 1
    empty.key("Ctrl+S")
    assert geodesk.load(path).title == "Unsaved"
    assert list((home / "recovery").iterdir()) == []


def test_a_file_changed_on_disk_is_overwritten_only_on_request(empty, tmp_path):
    geodesk.save(project_of(uniform()), path := tmp_path / "slope.geodesk")
    empty.window.files.open(path)
    empty.settle()
    empty.drag((50, 35), (48, 35))
    geodesk.save(theirs := project_of(uniform(cohesion=99)), path)
    empty.with_dialog("Ctrl+S", Button.Cancel)
    assert geodesk.load(path) == theirs
    empty.with_dialog("Ctrl+S", Button.Yes)
    assert geodesk.load(path) == empty.document.project


@pytest.mark.qt_no_exception_capture
def test_a_fault_in_a_tool_is_shown_and_logged_and_the_window_lives_on(slope, home, monkeypatch):
    log = logging.getLogger("geodesk")
    with monkeypatch.context() as patch:
        patch.setattr(log, "handlers", [])
        patch.setattr(sys, "excepthook", sys.excepthook)
        patch.setattr(SelectTool, "press", lambda *_: 1 / 0)
        application.start_log()
        application.report_faults_in(slope.window)
        slope.click((50, 35))
        for handler in log.handlers:
            handler.close()
    assert "ZeroDivisionError" in slope.message
    assert "ZeroDivisionError" in (home / "log" / "geodesk.log").read_text("utf-8")
    slope.drag((50, 35), (48, 35))
    assert (48, 35) in slope.section.regions[0].outline
