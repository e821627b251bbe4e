import pytest
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

import geodesk
from geodesk.cli.main import main
from geodesk.exchange.user.resources import FIRST_EXAMPLE, RESOURCES
from tests.support.files import BAD_FILES

Button = QMessageBox.StandardButton


@pytest.mark.parametrize(
    "name", ["truncated", "unknown key", "newer format", "friction", "unknown soil", "bow tie"]
)
def test_a_bad_file_shows_the_command_lines_words_and_keeps_the_project(slope, name, tmp_path, capsys):
    (path := tmp_path / "bad.geodesk").write_bytes(BAD_FILES[name][0])
    slope.drag((50, 35), (48, 35))
    before = slope.document.project
    slope.with_dialog("Ctrl+O", path)
    main(["run", str(path)])
    assert capsys.readouterr().err == f"geodesk: {slope.message}\n"
    assert slope.document.project == before
    assert slope.document.history.canUndo()


def test_a_file_opens_solved(empty):
    empty.with_dialog("Ctrl+O", FIRST_EXAMPLE)
    empty.settle()
    expected = geodesk.run(geodesk.load(FIRST_EXAMPLE)).sheets[0].analyses[0]["factor_of_safety"]
    assert empty.verdict == (f"F = {expected:.3f}", "Passes")
    assert empty.window.windowTitle().startswith(FIRST_EXAMPLE.name)


def test_every_published_case_can_be_shown_and_each_object_selected(empty):
    for path in sorted((RESOURCES / "cases").glob("*.geodesk")):
        empty.window.files.open(path)
        empty.settle()
        for address in list(empty.window.objects.tree.rows):
            empty.document.select(address)
        assert not empty.canvas.grab().isNull()
        assert empty.document.project == geodesk.load(path)


def test_unsaved_work_is_asked_about(slope, tmp_path):
    slope.document.path = tmp_path / "slope.geodesk"
    slope.drag((50, 35), (48, 35))
    edited = slope.document.project
    slope.with_dialog("Ctrl+Q", Button.Cancel)
    assert slope.window.isVisible()
    slope.with_dialog("Ctrl+N", Button.Save)
    assert geodesk.load(tmp_path / "slope.geodesk") == edited
    assert slope.section.regions == ()


def test_saving_takes_a_value_that_is_still_being_typed(slope, tmp_path):
    slope.document.path = tmp_path / "slope.geodesk"
    slope.pick(("materials", 0))
    slope.type_in("cohesion", "17", finish="Ctrl+S")
    assert geodesk.load(slope.document.path).sheets[0].materials[0].strength.cohesion == 17


def test_a_failed_save_says_why_and_keeps_the_work_unsaved(slope, tmp_path):
    slope.document.path = tmp_path / "absent" / "slope.geodesk"
    slope.drag((50, 35), (48, 35))
    slope.key("Ctrl+S")
    assert "cannot be written" in slope.message
    assert slope.window.isWindowModified()


def test_the_export_settings_reach_the_picture(slope, tmp_path):
    slope.menu("File", "Export settings…")
    dialog = QApplication.activeModalWidget()
    box = dialog.form.editors["width",].boxes[0]
    box.selectAll()
    QTest.keyClicks(box, "800\r")
    slope.take_focus()
    slope.with_dialog("Ctrl+E", tmp_path / "picture.png")
    slope.wait_until((tmp_path / "picture.png").exists)
    assert QImage(str(tmp_path / "picture.png")).width() == 800
