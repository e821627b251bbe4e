from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from geodesk.gui.shell.importing.dialog import ImportDialog
from geodesk.model.section.materials import MohrCoulomb
from tests.support.driver import LEFT, NO_KEYS
from tests.support.imports import LOGS, SLOPE, SOILS, drawn, loose


def drop(driver, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path)])
    driver.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, LEFT, NO_KEYS))
    return driver.window.findChild(ImportDialog)


def choose(box, text):
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(box.findText(text), 0))
    QTest.keyClick(box.view(), Qt.Key.Key_Return)


def confirm(driver, dialog):
    driver.wait_until(dialog.confirm.isEnabled)
    QTest.mouseClick(dialog.confirm, LEFT)
    driver.take_focus()
    driver.settle()


def test_a_dropped_drawing_is_one_undo_step_and_its_soil_is_completed_by_typing(empty, tmp_path):
    def draw(space):
        loose(space, [*SLOPE, SLOPE[0]], "Clay")
        loose(space, [(0, 8), (50, 8)], "L7")

    before = empty.document.project
    dialog = drop(empty, drawn(tmp_path / "cut.dxf", draw))
    empty.wait_until(dialog.confirm.isEnabled)
    assert len(dialog.imported.sheets[0].regions) == 2
    choose(dialog.picker.boxes[1], "Water")
    confirm(empty, dialog)
    assert (len(empty.document.project.sheets), empty.section.water_line) == (1, ((0, 8), (50, 8)))
    empty.key("Ctrl+Z")
    assert empty.document.project == before
    empty.key("Ctrl+Y")
    empty.pick(("materials", 0))
    assert empty.editor("unit_weight").boxes[0].text() == ""
    empty.type_in("cohesion", "5")
    empty.type_in("friction_angle", "25")
    empty.settle()
    assert empty.section.materials[0].strength == MohrCoulomb(cohesion=5, friction_angle=25)
    assert "F =" not in empty.verdict[0]
    empty.type_in("unit_weight", "19")
    empty.settle()
    assert empty.verdict[0].startswith("F = 1.")


def test_the_columns_of_a_pasted_table_are_asked_for(slope):
    QGuiApplication.clipboard().setText("1\t0\t10\n2\t10\t10\n3\t30\t20\n")
    slope.menu("File", "Import from the clipboard…")
    dialog = slope.window.findChild(ImportDialog)
    slope.wait_until(lambda: "which columns" in dialog.question.text())
    assert not dialog.confirm.isEnabled()
    choose(dialog.picker.boxes[1], "x")
    choose(dialog.picker.boxes[2], "Elevation")
    confirm(slope, dialog)
    assert len(slope.document.project.sheets) == 2
    assert (30, 20) in slope.section.regions[0].outline


def test_a_question_names_the_field_that_settles_it(slope):
    QGuiApplication.clipboard().setText("soil,gamma,c,phi\nClay,120,200,20\n")
    slope.menu("File", "Import from the clipboard…")
    dialog = slope.window.findChild(ImportDialog)
    slope.wait_until(lambda: "Soil properties in" in dialog.question.text())
    dialog.reject()


def test_picking_one_column_of_logs_in_plan_keeps_the_others(empty):
    QGuiApplication.clipboard().setText(
        "hole,x,y,z,to,soil,GW\nA,0,500,20,20,Clay,17\nB,24,532,16,16,Clay,14\n"
    )
    empty.menu("File", "Import from the clipboard…")
    dialog = empty.window.findChild(ImportDialog)
    empty.wait_until(dialog.confirm.isEnabled)
    choose(dialog.picker.boxes[6], "–")
    confirm(empty, dialog)
    assert set(empty.section.regions[0].outline) == {(0, 0), (0, 20), (40, 16), (40, 0)}
    assert not empty.section.water


def test_from_boreholes_and_a_table_of_soils_to_a_report(empty, tmp_path):
    for name, text in (("logs", LOGS), ("soils", SOILS + "Peat,11,4,15\n")):
        (path := tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
        drop(empty, path)
        confirm(empty, QApplication.activeModalWidget())
    assert empty.verdict[0].startswith("F = ")
    empty.with_dialog("Ctrl+P", report := tmp_path / "site.pdf")
    empty.wait_until(report.exists)
    text = " ".join(page.extract_text() for page in PdfReader(report).pages)
    assert "Peat" in text and empty.verdict[0].removeprefix("F = ") in text


def test_an_unsupported_file_is_named_and_changes_nothing(slope, tmp_path):
    (path := tmp_path / "model.slim").write_bytes(b"PK")
    drop(slope, path)
    slope.wait_until(lambda: "Slide" in slope.message)
    assert slope.document.history.count() == 0


def test_the_picture_is_copied(slope):
    QGuiApplication.clipboard().clear()
    slope.key("Ctrl+Shift+C")
    slope.wait_until(lambda: QGuiApplication.clipboard().image().width() == 2000)
    QGuiApplication.clipboard().clear()
