"""What must work the same way on every kind of sheet."""

import re

import pytest
from PySide6.QtWidgets import QApplication, QLabel, QStyle, QStyleOptionComboBox, QToolBar

from geodesk.exchange.project.file import load
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.gui.panels.analysis_rows import HEADLINE
from geodesk.gui.sheets.section.pit.scheme_dialog import SchemeDialog
from geodesk.model.geogrid.analyses import GeogridDesign
from geodesk.model.paths import replaced
from geodesk.model.pit.analyses import PitCheck, PitDesign
from geodesk.model.section.materials import incomplete_soil
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from tests.support.slopes import project_of, uniform


def show(driver, example):
    driver.document.open(load(EXAMPLES / f"{example}.geodesk"), None)
    QApplication.processEvents()


def test_the_toolbar_keeps_its_pdf_button_from_one_kind_of_sheet_to_the_next(empty):
    toolbar = empty.window.findChild(QToolBar, "tools")
    show(empty, "truss-upper-node")
    empty.window.preferences.choose(language="ru")
    for example in ("layered-slope", "truss-upper-node", "layered-slope"):
        show(empty, example)
        assert toolbar.widgetForAction(empty.window.commands.exports[0]).isVisible(), example


def test_the_list_tells_a_pass_from_a_failure_and_gives_a_long_name_its_own_lines(slope):
    tree = slope.window.objects.tree
    slope.pick(("analyses", 0))
    for factor, mark in (("0.1", "✓"), ("9", "✗")):
        slope.type_in("required_factor", factor)
        slope.settle()
        assert tree.rows["analyses", 0].data(0, HEADLINE) == slope.verdict[0].replace("F =", mark)
    heights = []
    for name in ("A", "Rapid drawdown after the spring flood"):
        slope.type_in("name", name)
        slope.settle()
        heights.append(tree.visualItemRect(tree.rows["analyses", 0]).height())
    assert heights[1] > 2 * heights[0]


@pytest.mark.parametrize("language", ["en", "ru"])
def test_every_method_is_shown_in_full(empty, language):
    empty.window.preferences.choose(language=language)
    empty.document.open(project_of(uniform()), None)
    empty.pick(("analyses", 0))
    box = empty.editor("method").box
    for text in [*map(box.itemText, range(box.count()))]:
        empty.choose("method", text)
        QApplication.processEvents()
        box = empty.editor("method").box
        box.initStyleOption(option := QStyleOptionComboBox())
        room = box.style().subControlRect(
            QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField, box
        )
        assert box.fontMetrics().horizontalAdvance(text) <= room.width(), text


@pytest.mark.parametrize("kind", [Stability, Seepage, GeogridDesign, PitCheck, PitDesign])
def test_add_analysis_offers_each_job_of_a_section(slope, kind):
    slope.button("Add analysis")
    slope.choose_from_menu(str(kind.label))
    assert [type(each) for each in slope.section.analyses] == [Stability, kind]
    assert slope.document.selection == ("analyses", 1)
    slope.key("Ctrl+Z")
    assert len(slope.section.analyses) == 1


def test_the_schemes_say_what_an_imported_soil_still_lacks(empty):
    section = uniform()
    soil = incomplete_soil(section.materials[0].name)
    empty.document.open(project_of(replaced(section, ("materials", 0), soil)), None)
    empty.menu("Design", "Open pit", "Choose a scheme…")
    dialog = empty.window.findChild(SchemeDialog)
    assert {verdict.text() for verdict in dialog.verdicts.values()} == {str(soil.shortfall)}
    dialog.reject()


@pytest.mark.parametrize("example", ["earth-dam", "pit-wall", "truss-support-node", "pendulum-bearing"])
def test_no_russian_form_cuts_a_word_or_takes_the_canvas_s_room(empty, example):
    empty.window.preferences.choose(language="ru")
    show(empty, example)
    for address in list(empty.window.objects.tree.rows):
        empty.document.select(address)
        QApplication.processEvents()
        assert empty.canvas.width() >= 2 / 3 * empty.window.width()
        for label in filter(QLabel.isVisible, empty.window.properties.findChildren(QLabel)):
            words = re.split("[ -]", label.text())
            assert max(map(label.fontMetrics().horizontalAdvance, words)) <= label.width(), label.text()


def test_a_percentage_is_named_and_a_factor_is_not(slope):
    assert not slope.window.results.meaning.isVisible()
    show(slope, "truss-upper-node")
    slope.settle()
    assert slope.verdict[0].endswith("%")
    assert slope.window.results.meaning.isVisible()


def test_a_paste_or_a_deletion_that_changes_nothing_says_so(empty):
    show(empty, "truss-upper-node")
    empty.pick(("concrete",))
    empty.key("Del")
    assert empty.message.startswith("Nothing was deleted")
    show(empty, "earth-dam")
    reservoir = empty.section.reservoir
    empty.pick(("reservoir",))
    empty.key("Ctrl+C")
    empty.key("Ctrl+V")
    assert empty.message.startswith("Nothing was pasted")
    show(empty, "layered-slope")
    empty.key("Ctrl+V")
    assert empty.section.reservoir == reservoir
