import pypdf
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

import geodesk
from geodesk.figures import style
from geodesk.figures.primitives import Label, Lines
from geodesk.gui.panels.analysis_rows import COLOUR, HEADLINE
from geodesk.report.export import write_pdf
from tests.support.earthworks import landfill
from tests.support.slopes import factor, project_of


@pytest.fixture
def circles(empty):
    """A landfill that holds on circles, and slides on its liner."""
    required = round(0.95 * factor(landfill(0)), 2)
    empty.document.open(project_of(landfill(0), required_factor=required), None)
    empty.settle()
    return empty


def test_a_new_analysis_searches_every_shape(empty):
    assert (empty.document.analysis.surface, empty.document.analysis.method) == (
        geodesk.AnySearch(),
        "spencer",
    )


def test_not_proved_is_amber_in_the_panel_the_list_and_the_canvas(circles):
    assert circles.verdict == (f"F = {factor(circles.section):.3f}", "Not proved")
    assert "not a circle" in circles.window.results.notices[0].text()
    row = circles.window.objects.tree.rows["analyses", 0]
    assert (row.data(0, HEADLINE)[0], row.data(0, COLOUR)) == ("?", style.NOT_PROVED)
    shapes = circles.canvas.contents.figure().shapes
    assert any(
        isinstance(s, Lines) and s.stroke.dashed and s.stroke.colour == style.NOT_PROVED for s in shapes
    )
    captions = {str(s.text) for s in shapes if isinstance(s, Label) and s.colour == style.NOT_PROVED}
    assert captions == {f"F = {factor(circles.section, each):.3f}" for each in (None, geodesk.AnySearch())}


def test_both_summaries_give_the_verdict_in_its_colour(circles, tmp_path):
    circles.menu("Sheet", "Compare the verdicts")
    circles.settle()
    table = circles.window.details.comparison.model()
    colours = [table.index(0, at).data(Qt.ItemDataRole.ForegroundRole) for at in range(table.columnCount())]
    assert colours == [None] * 7 + [QColor(style.NOT_PROVED)]

    project = circles.document.project
    write_pdf(project, geodesk.run(project), tmp_path / "report.pdf")
    drawn = pypdf.PdfReader(tmp_path / "report.pdf").pages[0].get_contents().operations
    inks = {QColor.fromRgbF(*map(float, parts)).name() for parts, operator in drawn if operator == b"scn"}
    assert inks & {style.PASSING, style.NOT_PROVED} == {style.NOT_PROVED}


def test_the_button_switches_to_every_shape_and_can_be_undone(circles):
    circles.click_widget(circles.window.results.offers.buttons[0])
    circles.settle()
    assert circles.verdict == (f"F = {factor(circles.section, geodesk.AnySearch()):.3f}", "Fails")
    circles.canvas.setFocus()
    circles.key("Ctrl+Z")
    circles.settle()
    assert circles.verdict[1] == "Not proved"


def test_the_factor_shows_first_and_is_never_green_before_the_cross_check(circles):
    seen = []
    circles.window.live.updated.connect(lambda: seen.append(circles.verdict[1]))
    crest = max(circles.section.regions[0].outline, key=lambda point: point[1] - 0.01 * point[0])
    circles.press(crest)
    circles.move((crest[0] + 3, crest[1]))
    circles.wait_until(lambda: seen[-1:] == ["The verdict follows on release"])
    circles.release((crest[0] + 3, crest[1]))
    circles.settle()
    assert seen[-1] == "Not proved"
    assert "Checking…" in seen
    assert not any("Passes" in words for words in seen)


def test_without_the_cross_check_the_window_and_the_report_say_circles_only(circles, tmp_path):
    circles.pick(("analyses", 0))
    circles.editor("cross_check").box.setFocus()
    circles.key("Space")
    circles.settle()
    assert circles.verdict[1] == "Passes, circles only"
    circles.with_dialog("Ctrl+P", path := tmp_path / "report.pdf")
    circles.wait_until(path.exists)
    words = [word for page in pypdf.PdfReader(path).pages for word in page.extract_text().split()]
    assert "Passes, circles only" in " ".join(words)
