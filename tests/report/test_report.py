import re

import pypdf
import pytest
from msgspec.structs import replace
from PySide6.QtGui import QColor, QImage

import geodesk
from geodesk.exchange.user.resources import FIRST_EXAMPLE
from geodesk.figures import style
from geodesk.figures.section.drawing import section_figure
from geodesk.model.bearing.presets import EX1
from geodesk.model.edits.section import empty_project, with_value
from geodesk.report.export import write_pdf, write_png
from geodesk.report.tables import TableLayout
from tests.support.bearing import sheet_of
from tests.support.sheets import loaded_section
from tests.support.slopes import project_of, random_section, solved, transformed, uniform
from tests.support.truss import A, edited

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def pages_of(tmp_path):
    def pages(project):
        write_pdf(project, geodesk.run(project), tmp_path / "report.pdf")
        return pypdf.PdfReader(tmp_path / "report.pdf").pages

    return pages


def text_of(pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_the_report_holds_inputs_result_and_every_slice_as_text(pages_of):
    project = geodesk.load(FIRST_EXAMPLE)
    result = geodesk.run(project).sheets[0].analyses[0]
    pages = pages_of(project)
    text = text_of(pages)
    for expected in (
        project.title,
        "Firm clay 19 14 22 19.5",
        "(17.5, 8.5)",
        result.steps[0].working,
        "Spencer (1967)",
    ):
        assert expected in text
    assert f"F = {result['factor_of_safety']:.3f}" in text
    for row in result.tables[0].shown_rows():
        assert " ".join(" ".join(row).split()) in text
    assert not any(page.images for page in pages)


def test_the_drawing_is_at_the_scale_that_it_states(pages_of):
    page = pages_of(project_of(uniform()))[0]
    ratio = float(re.search(r"Scale 1:(\d+)", text_of([page]))[1])
    # The outline runs 50 m along its bottom, from its fifth corner to its sixth.
    paths, unit = [], None
    for operands, operator in page.get_contents().operations:
        if operator == b"cm":
            unit = unit or float(operands[0])  # points in a unit of the page
        if operator == b"m":
            paths.append([])
        if operator in (b"m", b"l"):
            paths[-1].append(float(operands[0]))
    outline = next(path for path in paths if len(path) >= 6)
    assert (outline[4] - outline[5]) * unit / 72 * 0.0254 * ratio == pytest.approx(50, rel=1e-3)


def test_a_long_table_repeats_its_header_and_pages_are_numbered(pages_of):
    pages = pages_of(project_of(uniform(), slices=200))
    assert len(pages) >= 4
    for number, page in enumerate(pages, start=1):
        assert f"Page {number} of {len(pages)}" in text_of([page])
    with_rows = [text for page in pages if re.search(r"\d+ Clay \d+\.\d{3} ", text := text_of([page]))]
    assert len(with_rows) >= 3
    assert all("No. Soil x " in text for text in with_rows)


def test_the_users_text_stays_text(pages_of):
    name = "<b>x &amp; =1+1 {0} Суглинок"
    project = replace(project_of(with_value(uniform(), ("materials", 0, "name"), name)), title="<i>Title</i>")
    text = text_of(pages_of(project))
    assert name in text
    assert "<i>Title</i>" in text


def test_warnings_and_missing_answers_reach_the_report(pages_of):
    skin, level = uniform(cohesion=0, friction_angle=40), uniform(((0, 0), (9, 0), (9, 3), (0, 3)))
    text = text_of(pages_of(geodesk.Project(sheets=(*project_of(skin).sheets, *project_of(level).sheets))))
    for expected in ("Passes, see warnings", "Warning: This is a surface slide", "No answer. None of the"):
        assert expected in text


def test_an_empty_project_has_a_report(pages_of):
    assert "Nothing is drawn" in text_of(pages_of(empty_project()))


def test_every_input_and_plot_is_in_the_report(pages_of):
    text = text_of(pages_of(geodesk.Project(sheets=(loaded_section(),))))
    for expected in (
        "1 52 60 30 10 Vertical",
        "2 51 40 270",
        "Horizontal coefficient 0.05",
        "Depth 1 m",
        "1 40; 30 55; 27 80 Active Soil nail",
        "Pullout: Soil nail",
        "Envelope of Rockfill",
        "Pore pressure on the base",
        "1:2",
    ):
        assert expected in text


def test_the_widest_table_fits_the_page():
    section = with_value(random_section(1), ("materials", 0, "name"), "W" * 400)
    section = transformed(section, lambda x, y: (10 * x + 5_000_000, 10 * y))
    flooded = replace(section, water=geodesk.PiezometricLine(line=((0, 900), (1, 900))))
    for table in (solved(flooded).tables[0], section_figure(flooded).legend.table):
        assert TableLayout(table, 511).width <= 511.01


def test_the_picture_shows_soil_pond_and_circle(tmp_path):
    (section,) = project_of(uniform(water=((20, 29), (70, 29)))).sheets
    write_png(section, section.analyses[0], solved(section), tmp_path / "picture.png")
    image = QImage(str(tmp_path / "picture.png"))
    drawing = range(image.height() // 5, image.height() * 4 // 5, 3)
    colours = {image.pixel(x, y) for x in range(0, image.width(), 3) for y in drawing}
    assert {
        QColor(c).rgb() for c in (style.soil_fill(0).colour, style.POND.colour, style.CRITICAL)
    } <= colours


def test_a_nodes_report_holds_its_inputs_working_and_unconfirmed_values(pages_of):
    bond = geodesk.BondPoint(distance=0.123, bond=400.5, force=20, gradient=0)
    sheet = edited(A, "analyses", 1, measured_bond=(replace(bond, distance=0.0), bond))
    project = geodesk.Project(sheets=(sheet,))
    text = text_of(pages_of(project))
    for expected in ("Class B40", "Lower chord 980.00", "123 400.5 20 0", "Unconfirmed", "For the engineer"):
        assert expected in text
    for result in geodesk.run(project).sheets[0].analyses:
        assert all(" ".join(step.working.split()) in text for step in result.steps)


def test_a_bearings_report_shows_it_displaced_and_says_what_is_synthetic_and_patented(pages_of):
    text = text_of(pages_of(geodesk.Project(sheets=(sheet_of(EX1),))))
    for expected in (
        "Travel to the ring 0.13 m",
        "Synthetic record",
        "patented",
        "u = 0.197 m",
        "Hysteresis",
    ):
        assert expected in text
