import json

import pytest

import geodesk
from geodesk.exchange.resources import RESOURCES

CASES = RESOURCES / "cases"
# The cases whose inputs this version can analyse.
COVERED = {
    "acads-1a",
    "acads-1c",
    "acads-2a",
    "acads-2b",
    "arai-tagyo-2",
    "duncan-wright-submerged",
    "fredlund-krahn-dry",
    "fredlund-krahn-piezometric",
    "fredlund-krahn-ru",
    "usace-low-pool",
    "yamagami-ueta",
}


def checks_of(name):
    return json.loads((CASES / f"{name}.expected.json").read_text("utf-8"))["checks"]


def results_of(name):
    return geodesk.run(geodesk.load(CASES / f"{name}.geodesk")).sheets[0].analyses


@pytest.mark.parametrize("name", sorted(COVERED))
def test_ordinary_and_bishop_factors_are_within_the_published_bounds(name):
    results = {result.name: result for result in results_of(name)}
    checks = [check for check in checks_of(name) if check["analysis"].startswith(("bishop", "ordinary"))]
    assert checks
    for check in checks:
        assert check["min"] <= results[check["analysis"]][check["key"]] <= check["max"]


@pytest.mark.parametrize("name", sorted({path.stem for path in CASES.glob("*.geodesk")} - COVERED))
def test_an_input_that_would_be_ignored_stops_the_analysis(name):
    for result in results_of(name):
        assert result["status"] == "failed"
        assert "cannot analyse" in result["message"]
        assert "factor_of_safety" not in result.as_dict()
