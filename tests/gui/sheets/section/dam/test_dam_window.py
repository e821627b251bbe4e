import pytest
from PySide6.QtWidgets import QMessageBox

import geodesk
from geodesk.design.dam.measurement.survey import Survey
from geodesk.model.dam.analyses import BuoyantSlope, CrestLevel, SectionRules
from geodesk.model.dam.parts import Slabs
from geodesk.model.paths import replaced
from tests.support.dam import example


def opened(driver, *analyses):
    driver.document.open(geodesk.Project(sheets=(replaced(example(), ("analyses",), analyses),)), None)
    driver.settle()
    return driver


def type_in(driver, name, text):
    editor = driver.editor(name)
    driver.window.properties.parent().parent().ensureWidgetVisible(editor)
    driver.type_in(name, text)


def test_a_new_dam_is_redrawn_as_its_levels_are_typed(empty):
    empty.menu("Design", "Earth dam", "New dam")
    assert Survey(empty.section).crest_level == 159
    type_in(empty, "flood_level", "159")
    assert Survey(empty.section).crest_level == 160
    type_in(empty, "tailwater_level", "158")
    assert "tailwater must lie between" in empty.window.properties.error.text()
    empty.key("Esc")
    empty.key("Ctrl+Z")
    assert Survey(empty.section).crest_level == 159


def test_a_part_is_swapped_and_a_low_crest_is_refused(empty):
    dam = opened(empty, CrestLevel(name="crest"))
    dam.pick(("dam",))
    type_in(dam, "crest_level", "157.5")
    assert "not above the flood level" in dam.window.properties.error.text()
    dam.key("Esc")
    dam.window.properties.parent().parent().ensureWidgetVisible(dam.editor("protection"))
    dam.choose("protection", "Concrete slabs")
    assert isinstance(dam.section.dam.protection, Slabs)
    assert "Concrete slabs" in {region.material for region in dam.section.regions}
    assert Survey(dam.section).crest_level == 159.25


def test_after_a_drag_the_checks_read_the_drawing_and_redrawing_asks(empty):
    dam = opened(empty, SectionRules(name="rules"))
    assert dam.verdict[1] == "Passes"
    dam.press((40.1, 159))
    dam.move((38, 159))
    dam.wait_until(lambda: dam.verdict[1] == "Fails (provisional)")
    dam.release((38, 159))
    edited = dam.section
    assert dam.window.objects.tree.rows["dam",].text(0) == "Earth dam (edited by hand)"

    def redraw():
        dam.menu("Design", "Earth dam", "Redraw from its sizes")

    dam.with_dialog(redraw, QMessageBox.StandardButton.Cancel)
    assert dam.section == edited
    dam.with_dialog(redraw, QMessageBox.StandardButton.Yes)
    assert dam.section.regions == example().regions
    dam.key("Ctrl+Z")
    assert dam.section == edited


def test_after_a_drag_a_typed_size_is_refused(empty):
    dam = opened(empty, SectionRules(name="rules"))
    dam.drag((40.1, 159), (43, 159))
    dam.pick(("dam",))
    type_in(dam, "downstream_slope", "3")
    assert "Redraw from its sizes" in dam.window.properties.error.text()
    assert dam.section.dam.downstream_slope is None


def test_the_upstream_side_turns_the_dam_round(empty):
    dam = opened(empty, SectionRules(name="rules"))
    dam.pick(("water",))
    dam.choose("upstream_side", "Right")
    dam.settle()
    assert (Survey(dam.section).upstream_side, dam.verdict[1]) == ("right", "Passes")
    dam.key("Ctrl+Z")
    assert dam.section.regions == example().regions


def test_the_trial_circle_can_be_taken_and_dragged(empty):
    dam = opened(empty, BuoyantSlope(name="slope"))
    before = dam.window.live.result()[0]["trial_factor"]
    dam.click_widget(dam.window.results.offers.buttons[0])
    (x, y), radius = dam.section.analyses[0].centre, dam.section.analyses[0].radius
    dam.drag((x, y - radius), (x, y - radius - 2))
    dam.settle()
    assert dam.section.analyses[0].radius == pytest.approx(radius + 2, abs=0.5)
    assert dam.window.live.result()[0]["trial_factor"] > before
