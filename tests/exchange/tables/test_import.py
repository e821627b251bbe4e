import openpyxl
import pytest

from geodesk.exchange.common.choices import Question
from geodesk.model.errors import InputError
from geodesk.model.section.materials import MohrCoulomb, NotGiven, Undrained
from geodesk.model.units import FOOT, System
from tests.support.imports import LOGS, SOILS, account, areas, imported, real


@pytest.fixture
def table(tmp_path):
    def read(text, saved_as="utf-8", **choices):
        (path := tmp_path / "table.csv").write_bytes(text.encode(saved_as))
        return imported(path, **choices)

    return read


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("x,z\n0,10.5\n10,10.5\n1030,20\n", "utf-8"),
        ("0 10.5\n  10   10.5\n1030\t20", "ascii"),
        ("Профиль 1\r\n\r\nРасстояние, м;Отметка, м\r\n0;10,5\r\n;\r\n10;10,5\r\n1 030;20\r\n", "cp1251"),
        ("№;Пикет;Отметка земли\n1;ПК0+00;10,5\n2;ПК0+10;10,5\n3;ПК10+30;20\n", "cp866"),
        ("Elevation\tChainage\nm\tm\n10.5\t0\n10.5\t10\n20\t1,030.0\nSurveyed in May\n", "utf-16"),
        ('"X (mm)","Y (m)"\n0,"10,5"\n10000,"10,5"\n1030000,20\n', "utf-8-sig"),
        ("sep=|\n# a remark\nAbstand|Höhe\n0|10.5\n10|10.5\n1030|20\n", "cp1252"),
        ("Chainage (km),Level\n0,10.5\n0.01,10.5\n1.03,20\n", "utf-8"),
        ("x,y,z\n0,7,10.5\n10,7,10.5\nx,y,z\n1030,7,20\n", "utf-8"),
    ],
)
def test_a_profile_reads_the_same_however_it_was_saved(table, text, encoding):
    (region,) = table(text, encoding, base=0).sheets[0].regions
    assert set(region.outline) == {(0, 0), (0, 10.5), (10, 10.5), (1030, 20), (1030, 0)}


@pytest.mark.parametrize(
    ("text", "choice"),
    [
        ("x\ty\n0\t1,250\n10\t2,500\n", "decimal"),
        ("1,0,10\n2,10,10\n3,30,20\n", "columns"),
        ("x,y\n0,5,10,5\n10,10\n", "columns"),
        ("x,y,z\n0,0,10\n10,4,12\n", "columns"),
        ("soil,gamma,c (bar),phi\nClay,20,0.2,20\n", "soil_units"),
        ("soil,gamma (pcf),c,phi\nClay,120,200,20\n", "soil_units"),
        ("soil,gamma,c (kN/m3),phi\nClay,20,5,20\n", "soil_units"),
        ("soil,gamma,c,phi,k (mm/h)\nClay,20,5,20,3\n", "soil_units"),
        ("soil,gamma,c,phi\nClay,120,200,20\n", "soil_units"),
    ],
)
def test_what_is_ambiguous_is_asked(table, text, choice):
    with pytest.raises(Question) as asked:
        table(text)
    assert asked.value.choice == choice


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x,y\n0,1\n5,abc\n9,2\n", "row 3, column B: “abc” is not a number"),
        ("x,y\n0,1\n5,\n9,2\n", "row 3, column B: a value is missing"),
        ("0,1O\n5,2\n9,2\n", "row 1, column B"),
        ("x,y\n0,1\n9,2\nnan,nan\n", "row 4"),
        ("ПК;Плюс;Отметка\n0;0;10\n0;50;10\n1;20;20\n", "two columns"),
        (SOILS.replace("33.5", "95"), "row 2: Friction angle"),
        (LOGS.replace("6,20,Clay", "7,20,Clay"), "row 4: the layer starts at 13"),
    ],
)
def test_a_fault_is_placed(table, text, cause):
    with pytest.raises(InputError, match=cause):
        table(text)


@pytest.mark.parametrize(
    "text",
    [
        "layer,x,y\nSand,0,10\nSand,20,20\nClay,0,5\nClay,20,5\nWater table,0,7\nWater table,20,8\n",
        "x,Clay,Sand,Water level\n0,5,10,7\n10,,15,\n20,5,20,8\n",
        "Sand,,Clay,,Water\nx,y,x,y,x,y\n0,10,0,5,0,7\n10,15,20,5,20,8\n20,20\n",
        "Sand\nx,y\n0,10\n20,20\n\nClay\nx,y\n0,5\n20,5\n\nWater\nx,y\n0,7\n20,8\n",
        "x,Ground,Base of Sand,Base of Clay,GWL\n0,10,5,0,7\n20,20,5,0,8\n",
    ],
)
def test_layer_lines_in_each_layout(table, text):
    outcome = table(text, base=0)
    assert areas(outcome) == {"Sand": 200, "Clay": 100}
    assert outcome.sheets[0].water_line == ((0, 7), (20, 8))


@pytest.mark.parametrize(
    "text",
    [
        LOGS,
        "Скважина;Расстояние;Отметка устья;Мощность, м;Грунт;Глубина воды\n"
        "2;40;16;4;Sand;1,5\n;;;12;Clay\n1;0;20;4;Sand;3\n;;;2;Peat\n;;;14;Clay\n",
        "hole,x,top elevation,bottom elevation,material,water level\n"
        "A,0,20,16,Sand,17\nA,0,16,14,Peat\nA,0,14,0,Clay\nB,40,16,12,Sand,14.5\nB,40,12,0,Clay\n",
        "hole,x,top,bottom,material,water level\n"
        "A,0,20,16,Sand,17\nA,0,16,14,Peat\nA,0,14,0,Clay\nB,40,16,12,Sand,14.5\nB,40,12,0,Clay\n",
        "Hole ID,Easting,Northing,RL,GWL\nA,100,100,20,17\nB,124,132,16,14.5\n\n"
        "Hole ID,Depth,Description\nA,4,Sand\nA,6,Peat\nA,20,Clay\nB,4,Sand\nB,16,Clay\n",
    ],
)
def test_boreholes_become_layers_and_the_peat_pinches_out(table, text):
    outcome = table(text)
    assert areas(outcome) == {"Sand": 160, "Peat": 40, "Clay": 520}
    assert outcome.sheets[0].water_line == ((0, 17), (40, 14.5))


def test_soil_properties_are_converted_and_never_invented(table):
    text = "ИГЭ;Наименование;ρ, г/см3;C, МПа;φ, град;Su\n1;Глина;2;0,025;18\n2;Песок;;;31\n3;Ил;1,5;;;20\n"
    clay, sand, silt = table(text, "utf-8").sheets[0].materials
    assert (clay.name, clay.unit_weight) == ("Глина", 19.6133)
    assert clay.strength == MohrCoulomb(cohesion=25, friction_angle=18)
    assert sand.lacks_weight
    assert sand.strength == NotGiven(friction_angle=31)
    assert silt.strength == Undrained(cohesion=20)


def test_a_saturated_weight_without_a_unit_has_that_of_the_unit_weight(table):
    (clay,) = table("soil,gamma (pcf),gamma sat,c (tsf),phi\nClay,120,130,0.5,20\n").sheets[0].materials
    assert (clay.saturated_unit_weight, clay.strength.cohesion) == pytest.approx((20.42, 47.88), abs=0.01)


@pytest.mark.parametrize("heading", ["k (x10-6 m/s)", "k (10⁻⁶ m/s)", "c (10^5 Pa)", "phi (tan)"])
def test_a_rescaled_column_is_not_read_at_face_value(table, heading):
    outcome = table(f"soil,gamma,{heading}\nClay,20,0.3\n")
    (clay,) = outcome.sheets[0].materials
    assert (clay.strength, clay.permeability) == (NotGiven(), None)
    assert f"Columns: {heading}" in account(outcome)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("soil;γ, т/м3;c;φ\nClay;1,9;2;20\n", "“c” names no unit"),
        ("soil,density,c,phi\nClay,1.9,5,20\nRock,26,5,30\n", "“Clay” has an unusual unit weight"),
        ("ИГЭ;γ;cII;φ;cI\n1;19;20;22;14\n", "“cII” is taken"),
        ("x (mm),Level\n0,10\n10000,10\n30000,20\n", "“Level” names no unit"),
    ],
)
def test_what_was_assumed_is_said(table, text, warning):
    assert any(warning in str(each.message) for each in table(text).warnings)


def test_a_workbook_joins_its_logs_and_its_soils(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Job 12"])
    for name, text in (("Soils", SOILS), ("Logs", LOGS)):
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([None, *(float(cell) if cell[0].isdigit() else cell for cell in line.split(","))])
    book.save(tmp_path / "site.xlsx")
    soils = imported(tmp_path / "site.xlsx").sheets[0].materials
    assert {soil.name: soil.shortfall is None for soil in soils} == {
        "Sand": True,
        "Peat": False,
        "Clay": True,
    }


def test_the_real_overhang_is_kept():
    outcome = imported(real("topo-with-overhang.csv"))
    assert {(10.67, 91.645), (10.6, 91.6), (10.66, 91.312)} <= set(outcome.sheets[0].regions[0].outline)
    assert "overhang" in account(outcome)


def test_the_real_workbook():
    path = real("input_template_dam6.xlsx")
    outcome = imported(path, sheets=("profile", "mat", "piezo"), units="ft")
    in_feet = {name: area / FOOT**2 for name, area in areas(outcome).items()}
    assert in_feet == pytest.approx({"Shell": 23_200, "Core": 5_600, "Clay": 26_700, "Sand": 13_350})
    assert len(outcome.sheets[0].water_line) == 6
    with pytest.raises(Question, match="lengths name no unit"):
        imported(path, sheets=("profile", "mat"), soil_units=System.US)
    core = imported(path, sheets=("profile",), columns=(("x", "D"), ("y", "E")), base=227)
    assert sum(areas(core).values()) == 5_600
