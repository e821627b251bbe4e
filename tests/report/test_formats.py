import csv
from xml.etree import ElementTree

import openpyxl
import pypdf
import pytest
from PySide6.QtGui import QImage

import geodesk
from geodesk.cli.main import main
from geodesk.figures.verdicts import checks_table, summary_table
from geodesk.model.edits.section import with_value
from geodesk.model.quantities import FORCE, Amount
from geodesk.model.result import Result, Value
from geodesk.model.verdicts import Check
from tests.support.slopes import project_of, solved, uniform

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def report(tmp_path):
    def written(name, *flags, soil="=1+1"):
        geodesk.save(project_of(with_value(uniform(), ("materials", 0, "name"), soil)), tmp_path / "in")
        assert main(["report", str(tmp_path / "in"), "-o", str(tmp_path / name), *flags]) == 0
        return tmp_path / name

    return written


@pytest.mark.parametrize(
    ("units", "expected", "absent"),
    [
        ("tonne", ["t/m³", "2.0394", "t/m²"], ["kPa", "kN"]),
        ("us", ["pcf", "127.32", "length: ft"], ["kPa", "kN", " m "]),
    ],
)
def test_a_report_is_in_the_units_and_on_the_paper_asked_for(report, units, expected, absent):
    pages = pypdf.PdfReader(
        report("out.pdf", "--units", units, "--paper", "letter", "--language", "en")
    ).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert [words for words in (*expected, *absent) if words in text] == expected
    assert tuple(pages[0].mediabox)[2:] == (612, 792)


def test_a_png_has_the_size_asked_for(report):
    image = QImage(str(report("out.png", "--width", "900", "--dpi", "150")))
    assert (image.width(), round(image.dotsPerMeterX() * 0.0254)) == (900, 150)


def test_a_size_out_of_range_names_its_flag(tmp_path, capsys):
    assert main(["report", "in", "-o", str(tmp_path / "out.png"), "--dpi", "0"]) == 2
    assert "--dpi: must be at least 50" in capsys.readouterr().err


def test_an_svg_holds_vectors_and_the_users_text(report):
    root = ElementTree.parse(report("out.svg", soil="<b>x & y")).getroot()
    assert "<b>x & y" in [text.strip() for text in root.itertext()]
    assert not root.findall(".//{*}image")


def test_a_workbook_holds_numbers_as_numbers_and_text_as_text(report):
    tab = next(
        tab
        for tab in openpyxl.load_workbook(report("out.xlsx", "--units", "tonne"))
        if tab.title.endswith(" Slices")
    )
    weights = [cell.value for cell in tab[2]].index("W, t/m") + 1
    assert (tab["B3"].value, tab["B3"].data_type) == ("=1+1", "s")
    assert tab.cell(tab.max_row, weights).value * 9.80665 == pytest.approx(solved(uniform())["weight"])


@pytest.mark.parametrize(("language", "delimiter"), [("en", ","), ("ru", ";")])
def test_a_csv_suits_the_languages_spreadsheets_and_holds_no_formula(report, language, delimiter):
    with report("out.csv", "--language", language).open(encoding="utf-8-sig", newline="") as stream:
        cells = [cell for row in csv.reader(stream, delimiter=delimiter) for cell in row]
    factor = f"{solved(uniform())['factor_of_safety']:.12g}"
    assert (factor if language == "en" else factor.replace(".", ",")) in cells
    assert "'=1+1" in cells
    assert "=1+1" not in cells


def test_any_checks_or_none_are_summarised():
    checks = Check("Bar", 50, 100, FORCE), Check("Bond", 120, 100, FORCE, "4.2")
    node, flow = Result("a", checks=checks), Result("b", values=(Value("Thrust", Amount(12, FORCE)),))
    rows = summary_table([("", "a", node), ("", "b", flow)]).shown_rows()
    assert [" ".join(" ".join(row[3:]).split()) for row in rows] == [
        "Bond 100.00 kN/m 120.00 kN/m 120 % Fails",
        "Thrust 12.00 kN/m – – –",
    ]
    assert [row[-2:] for row in checks_table(node).shown_rows()] == [["Passes", ""], ["Fails", "4.2"]]
