import json

import pytest
from pytest import approx

import geodesk
from geodesk.cli.main import main
from geodesk.exchange.user.resources import EXAMPLES, FIRST_EXAMPLE

NODE, BEARING = EXAMPLES / "truss-support-node.geodesk", EXAMPLES / "pendulum-bearing.geodesk"


def printed(path, name, capsys):
    assert main(["run", str(path), "--json"]) == 0
    return next(a for a in json.loads(capsys.readouterr().out)["sheets"][0]["analyses"] if a["name"] == name)


def test_the_support_node(capsys):
    strength = printed(NODE, "strength", capsys)
    assert strength["transfer_length"] == approx(0.9536, abs=5e-5)
    assert strength["anchorage_capacity"] == approx(979.2, abs=0.05)
    assert strength["compression_depth"] == approx(0.167, abs=5e-4)


def test_the_pendulum_bearing(capsys):
    history = printed(BEARING, "history", capsys)
    assert (history["peak_acceleration"], history["peak_displacement"]) == approx((0.7888, 0.1535), rel=0.01)


def test_a_node_whose_outline_crosses_itself_is_refused(tmp_path):
    project = json.loads(NODE.read_bytes())
    project["sheets"][0]["outline"] = [[0, 0], [1, 1], [1, 0], [0, 0.8]]
    (path := tmp_path / "node.geodesk").write_text(json.dumps(project), "utf-8")
    with pytest.raises(geodesk.InputError, match=r"sheets\[0\].outline: crosses itself"):
        geodesk.load(path)


def test_a_sheet_that_names_no_kind_is_a_section(tmp_path):
    project = json.loads(FIRST_EXAMPLE.read_bytes())
    del project["sheets"][0]["kind"]
    (path := tmp_path / "slope.geodesk").write_text(json.dumps(project), "utf-8")
    assert geodesk.load(path) == geodesk.load(FIRST_EXAMPLE)
