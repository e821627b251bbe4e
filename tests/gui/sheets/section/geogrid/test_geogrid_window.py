import pypdf
import pytest
from msgspec.structs import replace

import geodesk
from geodesk.cli.main import main
from geodesk.model.templates.section import Slope
from tests.support.geogrid import EXAMPLE, analysis_named, example


def opened(user, section):
    user.document.open(geodesk.Project(sheets=(section,)), None)
    user.settle()
    return user


def shown(user):
    user.settle()
    return user.window.live.result()[0]


def test_a_layout_is_designed_drawn_dragged_and_undone(empty):
    user = opened(empty, start := Slope(height=6, batter=0.5).sheet())
    assert user.verdict[1] == "Fails"
    user.menu("Design", "Geogrids", "Design a layout")
    designed = shown(user)
    assert user.verdict[1] == "Passes"
    user.click_widget(user.window.results.offers.buttons[0])
    assert len(user.section.reinforcement) == designed["horizon_count"]
    assert user.document.analysis.layout == geodesk.AsDrawn()
    assert (len(shown(user).checks), user.verdict[1]) == (3, "Passes")
    assert shown(user)["factor_of_safety"] == pytest.approx(designed["factor_of_safety"], rel=0.01)
    longest = max(user.section.reinforcement, key=lambda line: line.end[0])
    user.drag(longest.end, (longest.start[0] + 1, longest.end[1]))
    assert shown(user)["verdict"] == "fails"
    for _ in range(3):
        user.key("Ctrl+Z")
    assert user.section == start


def test_a_design_follows_a_drag_of_the_crest(empty):
    user = opened(empty, example(analyses=(analysis_named("design"),)))
    before = shown(user)["total_length"]
    user.press((0, 10))
    user.move((-6, 10))
    user.wait_until(lambda: user.verdict[1] == "The verdict follows on release")
    user.release((-6, 10))
    assert shown(user)["total_length"] < before
    assert user.verdict[1] == "Passes"


def test_a_design_follows_its_geogrid(empty):
    user = opened(empty, example(analyses=(analysis_named("source-layout"),)))
    before = shown(user)["strip_count"]
    user.pick(("geogrids", 0))
    user.type_in("name", "Light")
    user.type_in("rupture_load", "50")
    assert shown(user)["strip_count"] > before
    user.menu("Edit", "Delete")
    assert "Choose a geogrid" in shown(user)["message"]
    user.menu("Design", "Geogrids", "Add a geogrid")
    user.pick(("analyses", 0))
    user.choose("geogrid", "Geogrid")
    assert shown(user)["strip_count"] > 0


def choose_at(user, address, text):
    editor = user.window.properties.editors["analyses", user.document.analysis_index, *address]
    user.window.properties.parent().parent().ensureWidgetVisible(editor)
    editor.box.setFocus()
    for _ in range(editor.box.findText(text) - editor.box.currentIndex()):
        user.key("Down")


def test_an_upper_geogrid_is_chosen(empty):
    grids = (*example().geogrids, geodesk.Geogrid(name="Light", rupture_load=80))
    user = opened(empty, example(geogrids=grids[::-1], analyses=(analysis_named("source-layout"),)))
    user.pick(("analyses", 0))
    choose_at(user, ("layout", "geogrid"), "Light")
    assert shown(user)["horizons"][0]["geogrid"] == "Light"


def test_partial_factors_are_switched_on_and_stay_with_the_drawn_layout(empty):
    user = opened(empty, Slope(height=6, batter=0.5).sheet())
    user.menu("Design", "Geogrids", "Design a layout")
    before = shown(user)["unreinforced_factor"]
    user.window.properties.parent().parent().ensureWidgetVisible(user.editor("partial_factors"))
    user.choose("partial_factors", "Partial factors")
    designed = shown(user)
    assert designed["unreinforced_factor"] < 0.8 * before
    user.click_widget(user.window.results.offers.buttons[0])
    assert user.document.analysis.layout == geodesk.AsDrawn()
    assert shown(user)["factor_of_safety"] == pytest.approx(designed["factor_of_safety"], rel=0.01)


def test_each_kind_of_circle_is_chosen_and_dragged(empty):
    user = opened(empty, replace(example(), analyses=()))
    user.menu("Design", "Geogrids", "Closed-form circle")
    lowest = shown(user)["factor_of_safety"]
    for kind in ("Through one point", "Through the toe", "Given circle", "Through two points"):
        user.choose("circle", kind)
        assert shown(user)["factor_of_safety"] == pytest.approx(lowest, abs=2e-3)
    user.drag((user.document.analysis.circle.from_x, 10), (-12, 10))
    assert shown(user)["surface"]["points"][0] == pytest.approx([-12, 10], abs=0.1)


def test_the_report_has_the_drawing_the_schedule_and_the_working(tmp_path):
    path = tmp_path / "report.pdf"
    assert main(["report", str(EXAMPLE), "-o", str(path)]) == 0
    text = " ".join(" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages)
    for words in ("2 × 6.47 m", "Schedule", "Bill of material", "Placing the horizons", "Blocks", "rupture"):
        assert words in text
