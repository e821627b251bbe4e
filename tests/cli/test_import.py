import json

import pytest

import geodesk
from geodesk.cli.main import main
from tests.support.imports import SOILS


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ground.csv").write_text("soil,x,y\nClay,0,10\nClay,10,10\nClay,30,20\nClay,50,20\n", "utf-8")
    return tmp_path


def test_an_incomplete_soil_stops_the_analysis_until_a_table_completes_it(folder, capsys, qapp):
    assert main(["import", "ground.csv", "-o", "a.geodesk"]) == 0
    capsys.readouterr()
    assert main(["run", "a.geodesk", "--json"]) == 1
    (analysis,) = json.loads(capsys.readouterr().out)["sheets"][0]["analyses"]
    assert analysis["message"] == "“Clay” has no unit weight or strength yet."
    (folder / "soils.csv").write_text(SOILS, "utf-8")
    assert main(["import", "soils.csv", "--into", "a.geodesk", "-o", "a.geodesk"]) == 0
    assert geodesk.load("a.geodesk").sheets[0].materials[0].unit_weight == 18.5
    assert main(["report", "a.geodesk", "-o", "a.dxf"]) == 0


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "1,0,10\n2,10,10\n3,30,20\n", "--columns"),
        ("a.slim", "PK", "Slide"),
        ("a.stix", "PK", "D-Stability"),
        ("a.dxf", "0\nSECTION\n", "damaged"),
        ("a.gsz", "PK", "damaged"),
        ("a.xlsx", "PK", "damaged"),
        ("a.csv", "", "empty"),
        ("a.csv", "1,2\n" * 200_000, "limit"),
    ],
    ids=lambda value: value[:12],
)
def test_a_refusal_is_one_line_and_leaves_the_old_file(folder, capsys, name, content, cause):
    (folder / name).write_text(content, "utf-8")
    (folder / "old.geodesk").write_text("old", "utf-8")
    assert main(["import", name, "-o", "old.geodesk"]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert name in line
    assert cause in line
    assert (folder / "old.geodesk").read_text("utf-8") == "old"


def test_the_flag_settles_it(folder):
    (folder / "a.csv").write_text("1,0,10\n2,10,10\n3,30,20\n", "utf-8")
    assert main(["import", "a.csv", "-o", "a.geodesk", "--columns", "B,3", "--base", "-2"]) == 0
    assert {(0, -2), (30, 20)} <= set(geodesk.load("a.geodesk").sheets[0].regions[0].outline)
