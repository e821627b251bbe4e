import pytest
from msgspec.structs import replace
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from pytest import approx

import geodesk
from geodesk.design.pit import solver
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.geometry.regions.walls import wall_of
from tests.support.pit import rock, wall


@pytest.fixture(scope="module", autouse=True)
def _each_full_solve_is_made_once():
    """Every test opens one of three examples, and each of their analyses takes up to seconds."""
    solve, known = solver.solve, {}

    def shared(section, analysis, effort):
        if effort.quick:
            return solve(section, analysis, effort)
        key = replace(section, analyses=()), analysis, effort.defers_cross_check
        if key not in known:
            known[key] = solve(section, analysis, effort)
        return known[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solver, "solve", shared)
        yield


@pytest.fixture
def example(empty):
    def opened(name):
        empty.document.open(geodesk.load(EXAMPLES / f"{name}.geodesk"), None)
        empty.settle()
        return empty

    return opened


def result_of(driver):
    driver.settle()
    return driver.window.live.result()[0]


def report_of(driver, path):
    driver.with_dialog("Ctrl+P", path)
    driver.wait_until(path.exists)
    return " ".join(" ".join(page.extract_text().split()) for page in PdfReader(path).pages)


def start_from_template(driver, title):
    driver.button("Templates")
    dialog = QApplication.activeModalWidget()
    (item,) = dialog.page.list.findItems(title, Qt.MatchFlag.MatchExactly)
    dialog.page.list.setCurrentItem(item)
    QTest.mouseClick(dialog.as_project, Qt.MouseButton.LeftButton)
    driver.take_focus()
    driver.settle()


def test_from_an_empty_window_to_the_report_of_a_wall_with_a_truck(empty, tmp_path):
    start_from_template(empty, "Pit wall")
    empty.pick(("analyses", 1))
    steepest = f"{result_of(empty)['max_angle']:.1f}°"
    empty.click_widget(empty.window.results.offers.buttons[0])
    empty.menu("Design", "Open pit", "Truck")
    empty.click((140, 90))
    empty.enter("900")
    empty.menu("Design", "Open pit", "Safe setback")
    setback = result_of(empty)["safe_setback"]
    text = report_of(empty, tmp_path / "wall.pdf")
    assert f"{wall_of(empty.section).angle:.0f}" == steepest[:2]
    assert all(words in text for words in (f"{setback:.2f} m", "Steepest angle", "Allowable load", "VNIMI"))


def test_from_an_empty_window_to_the_report_of_a_dump(empty, tmp_path):
    start_from_template(empty, "Embankment")
    empty.menu("Design", "Open pit", "Design a dump")
    empty.choose("direction", "Left")
    height = result_of(empty)["max_height"]
    text = report_of(empty, tmp_path / "dump.pdf")
    assert f"Greatest height {height:.2f} m" in text and "Design cohesion (spoil)" in text


def test_the_steepest_wall_is_drawn_in_one_undo_step(example):
    pit = example("pit-wall")
    before = pit.section
    assert pit.verdict == ("47.5°", "Steepest angle")
    pit.click_widget(pit.window.results.offers.buttons[0])
    assert wall_of(pit.section).angle == approx(47.5, abs=0.01)
    pit.pick(("analyses", 2))
    assert result_of(pit).passes
    pit.key("Ctrl+Z")
    assert pit.section == before


def test_the_answer_follows_a_drag_of_the_crest(example):
    pit = example("pit-wall")
    pit.press((560, 300))
    pit.move((560, 250))
    pit.release((560, 250))
    pit.press((300, 300))
    pit.move((300, 250))
    pit.wait_until(lambda: "provisional" in pit.verdict[1] and float(pit.verdict[0][:-1]) > 50)
    pit.release((300, 250))
    assert result_of(pit)["height"] == approx(250, abs=5)


def test_bedding_is_drawn_and_a_scheme_is_chosen_from_its_sketch(example):
    pit = example("pit-wall")
    pit.menu("Design", "Open pit", "Bedding")
    pit.click((100, -50), (400, 250))
    pit.enter("55")
    assert pit.section.contacts[0].dip == 55
    assert result_of(pit)["scheme"] == "X"
    pit.menu("Design", "Open pit", "Choose a scheme…")
    dialog = QApplication.activeModalWidget()
    assert dialog.verdicts["X"].text() == "Fits"
    assert "weakens the wall" in dialog.verdicts["V"].text()
    QTest.mouseClick(dialog.buttons["IX"], Qt.MouseButton.LeftButton)
    assert "too steep" in str(result_of(pit).failure.message)
    pit.take_focus()
    pit.key("Ctrl+Z")
    assert pit.section.analyses[0].scheme is None


def test_a_machine_is_dragged_to_the_crest_and_sent_back(example):
    pit = example("loaded-bench")
    assert pit.verdict[1] == "Passes"
    pit.drag((52, 26), (36, 26))
    assert pit.section.equipment[0].x == approx(36, abs=0.6)
    assert result_of(pit)["prism_width"] > 0 and pit.verdict[1] == "Fails"
    pit.click_widget(pit.window.results.offers.buttons[0])
    assert result_of(pit).passes


def test_a_truck_is_placed_copied_and_deleted(example):
    pit = example("loaded-bench")
    pit.menu("Design", "Open pit", "Truck")
    pit.click((68, 25))
    pit.enter("900")
    assert (pit.section.equipment[1].name, pit.section.equipment[1].weight) == ("Truck", 900)
    pit.key("Ctrl+C")
    pit.key("Ctrl+V")
    QApplication.clipboard().clear()  # data left on the offscreen clipboard crashes Qt at exit
    assert len({machine.x for machine in pit.section.equipment}) == 3
    pit.key("Delete")
    assert len(pit.section.equipment) == 2


def test_a_found_surface_becomes_a_given_one_with_the_same_factor(example):
    pit = example("dump-on-weak-contact")
    pit.pick(("analyses", 1))
    found = result_of(pit)["spencer"]
    pit.choose("slip", "Given polyline")
    assert result_of(pit)["spencer"] == approx(found, abs=0.003)


def test_a_saturated_weight_is_filled_in_from_porosity(example):
    pit = example("pit-wall")
    pit.menu("Design", "Open pit", "Saturated weight from porosity…")
    dialog = QApplication.activeModalWidget()
    editor = dialog.form.editors["porosity",].boxes[0]
    editor.setFocus()
    QTest.keyClick(editor, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClicks(editor, "0.5")
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert pit.section.materials[0].saturated_unit_weight == approx((26 + 9.81) / 2, abs=0.01)


def test_the_sums_of_several_sections_start_empty_and_ask_to_be_typed(example):
    pit = example("pit-wall")
    pit.pick(("analyses", 2))
    pit.choose("slip", "Sums of several sections")
    assert "Type each section's sums" in str(result_of(pit).failure.message)


@pytest.mark.parametrize("title", ["Greatest height", "Check the wall", "Design a dump"])
def test_each_command_adds_an_analysis_that_is_answered(example, title):
    pit = example("pit-wall")
    pit.menu("Design", "Open pit", title)
    assert pit.document.analysis_index == 3 and not result_of(pit).failure


def open_check(driver, section):
    section = replace(section, analyses=(geodesk.PitCheck(name="check"),))
    driver.document.open(geodesk.Project(sheets=(section,)), None)
    driver.pick(("analyses", 0))
    return result_of(driver)


def scrolled_to(driver, name):
    QApplication.processEvents()
    driver.window.properties.parent().parent().ensureWidgetVisible(editor := driver.editor(name))
    return editor


def test_a_checks_crack_is_shut_and_opened_again_by_undo(empty):
    cracked = open_check(empty, wall(25, 60, rock(3, 26, 1.75)))
    empty.click_widget(scrolled_to(empty, "cracks").box, QPoint(6, 8))
    shut = result_of(empty)
    assert not empty.section.analyses[0].cracks
    assert shut["crack_depth"] == 0 < cracked["crack_depth"]
    assert shut["factor_of_safety"] > cracked["factor_of_safety"]
    empty.key("Ctrl+Z")
    assert result_of(empty)["crack_depth"] == cracked["crack_depth"]
    assert empty.section.analyses[0].cracks and empty.editor("cracks").box.isChecked()


def test_an_angle_of_repose_is_typed_into_a_check_and_undone(empty):
    assert not open_check(empty, wall(30, 35, rock(0, 35, 2), base=rock(50, 38, 2.2, "Base"))).passes
    scrolled_to(empty, "repose")
    empty.type_in("repose", "35")
    assert empty.section.analyses[0].repose == 35
    assert result_of(empty).passes and empty.verdict[1] == "Passes"
    empty.key("Ctrl+Z")
    assert not result_of(empty).passes and empty.verdict[1] == "Fails"
    assert empty.section.analyses[0].repose is None and not empty.editor("repose").boxes[0].text()


def test_a_crack_that_was_shut_for_a_search_opens_again_where_its_box_is_not_shown(empty):
    open_check(empty, wall(25, 42, rock(3, 26, 1.75)))
    empty.choose("slip", "Several profiles")
    cracked = result_of(empty)["factor_of_safety"]
    empty.key("Ctrl+Z")
    empty.click_widget(scrolled_to(empty, "cracks").box, QPoint(6, 8))
    empty.choose("slip", "Several profiles")
    assert not empty.section.analyses[0].cracks
    assert result_of(empty)["factor_of_safety"] == cracked
