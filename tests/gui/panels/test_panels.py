import gettext
import re

import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QMenu

import geodesk
from geodesk.gui.live import results
from geodesk.gui.panels.analysis_rows import HEADLINE
from geodesk.model.quantities import FORCE, Amount
from geodesk.model.result import Result, Value
from geodesk.model.text import use_catalogue
from geodesk.model.verdicts import Check
from tests.support.slopes import factor, project_of, uniform


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("friction_angle", "95", "Friction angle: must be less than 90°, not 95°"),
        ("unit_weight", "-20", "Unit weight: must be at least 0\u00a0kN/m³, not -20\u00a0kN/m³"),
        ("cohesion", "ten", "Cohesion: “ten” is not a number"),
        ("name", " ", "Name: must not be empty"),
    ],
)
def test_a_bad_value_is_refused_beside_its_field(slope, name, text, words):
    before = slope.document.project
    slope.pick(("materials", 0))
    slope.type_in(name, text)
    assert slope.window.properties.error.isVisible()
    assert slope.window.properties.error.text() == words
    assert slope.document.project == before


def test_a_value_is_taken_when_the_focus_leaves_it(slope):
    slope.pick(("materials", 0))
    slope.type_in("cohesion", "25", finish=None)
    slope.click((55, 25))
    slope.settle()
    assert slope.verdict[0] == f"F = {factor(uniform(cohesion=25)):.3f}"


def test_undo_and_redo_reach_the_sheet_from_a_field_that_has_taken_its_value(slope):
    before = slope.section
    slope.pick(("materials", 0))
    slope.type_in("cohesion", "25")
    after, (box,) = slope.section, slope.editor("cohesion").boxes
    assert after != before
    assert box.hasFocus()
    slope.key("Ctrl+Z")
    assert slope.section == before
    for redo in ("Ctrl+Y", "Ctrl+Shift+Z"):
        slope.key(redo)
        assert (slope.section, box.text()) == (after, "25")
        slope.key("Ctrl+Z")
        assert slope.section == before


def test_undo_in_a_field_takes_back_the_typing_first(slope):
    slope.pick(("materials", 0))
    slope.type_in("cohesion", "25")
    after, (box,) = slope.section, slope.editor("cohesion").boxes
    slope.type("1")
    slope.key("Ctrl+Z")
    assert (slope.section, box.text()) == (after, "25")


def test_method_limits_and_required_factor_are_set_in_the_form(slope):
    slope.choose("method", "Ordinary (Fellenius)")
    slope.type_in("entry", "55", "60")
    slope.type_in("required_factor", "1.2")
    slope.settle()
    expected = factor(uniform(), geodesk.CircleSearch(entry=(55, 60)), "ordinary")
    assert slope.verdict == (f"F = {expected:.3f}", "Passes within the search limits")


def test_the_critical_circle_can_be_kept_as_a_given_one(slope):
    before = slope.verdict
    slope.choose("surface", "Given circle")
    slope.settle()
    assert isinstance(slope.section.analyses[0].surface, geodesk.Circle)
    assert slope.verdict == before


def test_deleting_a_soil_leaves_its_region_without_a_factor(slope):
    slope.pick(("materials", 0))
    slope.key("Del")
    slope.settle()
    assert slope.verdict[0] == "No answer"


def test_undo_returns_to_the_sheet_that_was_edited(empty):
    first, second = (project_of(replace(uniform(cohesion=c), name=f"c = {c}")).sheets[0] for c in (10, 30))
    empty.document.open(geodesk.Project(sheets=(first, second)), None)
    empty.settle()
    empty.drag((50, 35), (48, 35))
    empty.window.objects.sheets.setFocus()
    empty.key("Down")
    empty.settle()
    assert empty.verdict[0] == f"F = {factor(second):.3f}"
    empty.key("Ctrl+Z")
    empty.settle()
    assert (empty.window.objects.sheets.currentText(), empty.verdict[0]) == (
        "c = 10",
        f"F = {factor(first):.3f}",
    )


def test_the_panel_shows_the_working_every_table_and_the_plots(slope):
    slope.key("T")
    details, result = slope.window.details, slope.window.live.result()[0]
    assert result.steps[0].working in details.working.text()
    for table in result.tables:
        slope.tab(str(table.title))
        assert slope.cells(details.table) == table.shown_rows()
    slope.tab("Plots")
    for view, plot in zip(details.plots.views, result.plots, strict=True):
        assert list(view.item.listDataItems()[0].yData) == list(plot.curves[0].y)


def test_a_clicked_slice_shows_its_free_body(slope):
    slope.click((42, 29))
    close_up = slope.window.details.close_up
    assert close_up.isVisible()
    assert close_up.view.figure.shapes
    numbers = {
        name.text(): float(re.match(r"[-\d.]+", amount.text())[0]) for name, amount in close_up.values.labels
    }
    assert abs(numbers["x"] - 42) <= numbers["b"] / 2 + 0.1


@pytest.mark.parametrize("name", ["Hatches", "Slip surface", "Slices", "Trial surfaces", "Legend"])
def test_an_overlay_is_switched_on_and_off(slope, name):
    before = slope.canvas.grab().toImage()
    slope.menu("View", "Overlays", name)
    assert slope.canvas.grab().toImage() != before
    slope.menu("View", "Overlays", name)
    assert slope.canvas.grab().toImage() == before


@pytest.mark.parametrize(
    ("checks", "verdict"),
    [
        ((), ("12.00\u00a0kN/m", "Thrust")),
        ((Check("Bar", 50, 100, FORCE), Check("Bond", 100.1, 100, FORCE, "4.2")), ("101\u00a0%", "Fails")),
    ],
)
def test_any_checks_or_none_make_a_verdict(slope, monkeypatch, checks, verdict):
    result = Result("check", method="Hand", checks=checks, values=(Value("Thrust", Amount(12, FORCE)),))
    monkeypatch.setattr(results, "run_analysis", lambda *_: result)
    slope.key("F5")
    slope.settle()
    assert slope.verdict == verdict
    listed = slope.window.objects.tree.rows["analyses", 0].data(0, HEADLINE)
    assert listed == (f"✗ {verdict[0]}" if checks else verdict[0])


def test_clicking_a_warning_rings_its_place(empty):
    empty.document.open(project_of(uniform(cohesion=30, friction_angle=0)), None)
    empty.settle()
    before = empty.canvas.grab().toImage()
    empty.click_widget(empty.window.results.notices[0])
    assert empty.canvas.grab().toImage() != before


def test_the_users_text_is_never_read_as_markup(slope):
    slope.pick(("materials", 0))
    slope.type_in("name", "<b>x")
    slope.type_in("cohesion", "<b>x")
    showing = [label for label in slope.window.findChildren(QLabel) if "<b>x" in label.text()]
    assert showing
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in showing)
    assert slope.window.objects.tree.rows["materials", 0].text(0) == "<b>x"


class Bracketing(gettext.NullTranslations):
    def gettext(self, message):
        return f"⟦{message}⟧"


def test_every_word_in_the_window_passes_through_translation(open_window):
    use_catalogue(Bracketing())
    try:
        user = open_window()
        user.document.open(project_of(uniform(cohesion=0)), None)
        user.settle()
        texts = [label.text() for label in user.window.findChildren(QLabel)]
        menus = user.window.menuBar().findChildren(QMenu)
        texts += [action.text() for menu in menus for action in (menu.menuAction(), *menu.actions())]
    finally:
        use_catalogue(gettext.NullTranslations())
    assert len([text for text in texts if "⟦" in text]) > 50
    assert [text for text in texts if re.search("[a-z]{2}", re.sub("(?s)⟦.*⟧", "", text))] == ["English"]
