import math

import ezdxf
import pytest
from msgspec.structs import replace

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.exchange.common.choices import LayerUse, Question
from geodesk.exchange.importer import read_source
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.model.errors import InputError
from geodesk.model.project import Region
from geodesk.report.dxf import write_dxf
from tests.support.imports import SLOPE, account, areas, drawn, imported, loose, real, strata

RING = [*SLOPE, SLOPE[0]]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "section.dxf"


def closed(space, points, layer):
    space.add_polyline2d(points, close=True, dxfattribs={"layer": layer})


def test_real_drawings():
    assert areas(imported(real("test_dike.dxf"))) == pytest.approx({"Soil_01": 32})
    with pytest.raises(InputError, match="three-dimensional"):
        imported(real("wehr.dxf"))


@pytest.mark.parametrize(
    ("version", "fmt"), [("R12", "asc"), ("R2000", "asc"), ("R2018", "asc"), ("R2010", "bin")]
)
def test_versions_and_russian_layers(path, version, fmt):
    def draw(space):
        space.doc.encoding = "cp1251"
        closed(space, SLOPE, "Суглинок")
        loose(space, [(50, 12), (20, 9), (0, 8)], "УГВ")
        loose(space, [(-9, -9), (70, -9)], "Рамка")

    outcome = imported(drawn(path, draw, version, fmt=fmt))
    assert areas(outcome) == {"Суглинок": 800}
    assert outcome.sheets[0].water_line == ((0, 8), (20, 9), (50, 12))
    assert "Рамка" in str(outcome.skipped)


def test_gaps_and_overshoots_are_healed_and_the_rest_is_pointed_at(path):
    def draw(space):
        loose(space, [(0.01, 0), (50.02, 0)])
        loose(space, [(50, -0.02), *SLOPE[2:], (0, 0.01)])
        loose(space, [(0.02, 5), (49.98, 5)], "Rock")
        loose(space, [(50, 15), (21, 15)])

    outcome = imported(drawn(path, draw))
    assert areas(outcome) == pytest.approx({"Soil 1": 550, "Rock": 250}, abs=0.01)
    assert [warning.place for warning in outcome.warnings if warning.place] == [(21, 15)]
    assert len(areas(imported(path, tolerance=0.6))) == 3


def test_an_outline_that_stays_open_names_the_place(path):
    with pytest.raises(Question, match=r"ends at \(0, [02]\)"):
        imported(drawn(path, lambda space: loose(space, [*SLOPE, (0, 2)])))


def test_lines_from_side_to_side_get_sides_and_a_base(path):
    def draw(space):
        loose(space, SLOPE[2:], "Ground")
        loose(space, [(0, 5), (50, 5)], "Clay")

    assert areas(imported(drawn(path, draw), base=0)) == {"Soil 1": 550, "Clay": 250}


def test_a_line_parts_a_closed_outline_and_texts_name_the_parts(path):
    def draw(space):
        closed(space, SLOPE, "0")
        closed(space, [(-9, -9), (70, -9), (70, 40), (-9, 40)], "0")  # the page's frame
        loose(space, [(0, 5), (50, 5)])
        space.add_text("Marl", dxfattribs={"insert": (20, 2)})
        space.add_mtext(r"{\fArial;Loam}", dxfattribs={"insert": (40, 12)})

    assert areas(imported(drawn(path, draw))) == {"Loam": 550, "Marl": 250}


def test_shapes_that_nearly_meet_leave_no_sliver_and_a_thin_seam_survives(path):
    def draw(space):
        closed(space, [(0, 0), (50, 0), (50, 5), (0, 5)], "Rock")
        closed(space, [(0, 5), (50, 5), (50, 5.04), (0, 5.04)], "Seam")
        closed(space, [(0, 5.043), (50, 5.043), *SLOPE[2:]], "Clay")

    assert areas(imported(drawn(path, draw))) == pytest.approx({"Rock": 250, "Seam": 2, "Clay": 548})


def test_hatches_curves_and_blocks(path):
    def draw(space):
        closed(space, SLOPE, "0")
        hatch = space.add_hatch(dxfattribs={"layer": "Clay"})
        hatch.paths.add_polyline_path(SLOPE)
        hatch.paths.add_edge_path(0).add_arc((40, 10), 2)
        space.add_circle((40, 10), 2, dxfattribs={"layer": "Lens"})
        block = space.doc.blocks.new("stone")
        block.add_lwpolyline([(0, 0, 0), (2, 0, 1)], "xyb", close=True)
        space.add_blockref("stone", (10, 3), {"layer": "Stone", "xscale": -2, "yscale": 2, "rotation": 20})
        space.add_open_spline([(35, 20), (36, 22), (38, 22), (39, 20)], dxfattribs={"layer": "Heap"})

    expected = {"Clay": 800 - 6 * math.pi, "Lens": 4 * math.pi, "Stone": 2 * math.pi, "Heap": 4.2}
    assert areas(imported(drawn(path, draw))) == pytest.approx(expected, rel=2e-3)


def test_units_scales_and_layers_can_be_set(path):
    drawn(path, lambda space: closed(space, [(1000 * x, 5000 * y) for x, y in SLOPE], "L1"), units=4)
    assert areas(imported(path, exaggeration=5, layers={"l1": LayerUse("soil", "Till")})) == {"Till": 800}
    drawn(path, lambda space: closed(space, [(1000 * x, 1000 * y) for x, y in SLOPE], "L1"), units=0)
    with pytest.raises(Question, match="unit"):
        imported(path)
    assert areas(imported(path, units="mm", scale=2)) == {"L1": 3200}


@pytest.mark.parametrize("note", ["SCALE H 1:500 V 1:100", "Мг 1:500, Мв 1:100"])
def test_a_note_of_two_scales_is_asked_about(path, note):
    drawn(path, lambda space: (closed(space, SLOPE, "Clay"), space.add_text(note)))
    with pytest.raises(Question, match="exaggeration of 5"):
        imported(path)


def test_an_upright_drawing_at_survey_coordinates(path):
    ring = [(500_000 + 0.8 * x, 6_000_000 + 0.6 * x, y) for x, y in RING]
    assert sum(areas(imported(drawn(path, lambda space: loose(space, ring)))).values()) == pytest.approx(800)


def test_a_fine_drawing_is_thinned_to_fit_with_progress(path):
    drawn(path, lambda space: strata(space, 12_000))
    shares = []
    read_source(path, progress=shares.append)
    outcome = imported(path)
    assert areas(outcome) == pytest.approx({f"Stratum {n}": 5000 for n in range(9)}, abs=1)
    assert "simplified" in account(outcome)
    assert len(shares) > 10
    assert shares == sorted(shares)


def test_blocks_that_multiply_or_hold_themselves_are_refused(path):
    def draw(space, inner):
        space.doc.blocks.new("a").add_blockref(inner, (0, 0)).grid((3000, 3000) if inner == "b" else (1, 1))
        space.doc.blocks.new("b").add_line((0, 0), (1, 1))
        space.add_blockref("a", (0, 0))

    for inner, cause in (("a", "nested"), ("b", "limit")):
        with pytest.raises(InputError, match=cause):
            imported(drawn(path, lambda space, inner=inner: draw(space, inner)))


@pytest.mark.parametrize("example", ["layered-slope", "nailed-cutting", "zoned-dam"])
def test_an_export_imports_back_to_the_same_regions(path, example):
    sheet = geodesk.load(EXAMPLES / f"{example}.geodesk").sheets[0]
    analysis, result = sheet.analyses[0], run_analysis(sheet, sheet.analyses[0])
    x, y = sheet.regions[0].outline[0]
    lens = Region(material="Water: <lens>", outline=((x, y), (x + 2, y), (x, y + 1)))
    sheet = replace(sheet, regions=(*sheet.regions, lens), water=sheet.water if sheet.water_line else None)
    write_dxf(sheet, analysis, result, path)
    back = imported(path).sheets[0]
    assert (back.regions, back.water_line) == (sheet.regions, sheet.water_line)
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    assert any(result.headline in text.dxf.text for text in document.modelspace().query("TEXT"))
    assert any("result" in layer.dxf.name for layer in document.layers)
