import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

import geodesk
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.gui.shell.dialogs.examples import CAPTIONS
from geodesk.model.templates.pit import BenchedWall
from geodesk.model.templates.section import TEMPLATES, Cutting
from tests.support.driver import LEFT
from tests.support.slopes import uniform


@pytest.mark.parametrize("template", [*TEMPLATES, BenchedWall])
def test_every_template_solves_as_it_is(template):
    assert geodesk.run(geodesk.Project(sheets=(template().sheet(),))).all_answered


def test_a_templates_preview_follows_the_typing_and_becomes_the_project(empty):
    empty.button("Templates")
    dialog = QApplication.activeModalWidget()
    page = dialog.page
    page.list.setCurrentRow(TEMPLATES.index(Cutting))
    box = page.form.editors["depth",].boxes[0]
    box.selectAll()
    QTest.keyClicks(box, "0")
    QTest.mouseClick(dialog.as_project, LEFT)
    assert "must be at least" in page.form.error.text()
    assert empty.section.regions == ()
    box.selectAll()
    QTest.keyClicks(box, "20")
    assert page.preview.figure.extent.top == 20
    QTest.mouseClick(dialog.as_project, LEFT)
    assert empty.section == Cutting(depth=20).sheet()


def test_the_gallery_holds_every_example_and_adds_one_as_a_sheet(slope):
    names = {path.stem for path in EXAMPLES.glob("*.geodesk")}
    assert names <= CAPTIONS.keys()
    slope.menu("File", "Examples…")
    dialog = QApplication.activeModalWidget()
    assert dialog.examples.list.count() == len(names)
    dialog.examples.list.setCurrentRow(1)
    QTest.mouseClick(dialog.as_sheet, LEFT)
    assert slope.document.project.sheets[1:] == geodesk.load(EXAMPLES / "soft-clay-embankment.geodesk").sheets


def test_a_soil_kept_in_the_library_is_offered_in_another_window(slope, open_window):
    slope.pick(("materials", 0))
    slope.menu("Edit", "Soil library", "Keep “Clay” in the library")
    other = open_window()
    other.menu("Edit", "Soil library", "Clay")
    assert other.section.materials == uniform().materials
    other.menu("Edit", "Soil library", "Remove from the library", "Clay")
    with pytest.raises(StopIteration):
        other.menu("Edit", "Soil library", "Clay")
