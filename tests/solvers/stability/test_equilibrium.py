import math

import numpy as np
import pytest

from geodesk import CircleSearch, Envelope, PolylineSearch, Undrained
from tests.support.slopes import given_surface, loaded_section, solved_as_asked
from tests.support.statics import base_forces, known_forces, slice_rows

searches = pytest.mark.parametrize(
    "search", [CircleSearch(min_depth=4), PolylineSearch(min_depth=4)], ids=["circle", "polyline"]
)


def left_over(section, result):
    """Force across, force upwards and moment, as shares of the weight and of its moment over the width."""
    x, y, across, up = np.vstack([known_forces(section, result), list(base_forces(result))]).T
    moment = np.sum((x - x.mean()) * up - (y - y.mean()) * across)
    return np.abs([across.sum(), up.sum(), moment / np.ptp(x)]) / result["weight"]


@searches
@pytest.mark.parametrize("method", ["spencer", "morgenstern_price"])
@pytest.mark.parametrize("seed", range(10))
def test_forces_and_moments_close_with_every_action_at_once(seed, method, search):
    section = loaded_section(seed)
    assert left_over(section, solved_as_asked(section, search, method)).max() < 2e-4


@searches
@pytest.mark.parametrize("seed", range(4))
def test_janbus_method_closes_forces(seed, search):
    section = loaded_section(seed)
    assert left_over(section, solved_as_asked(section, search, "janbu"))[:2].max() < 2e-4


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
@pytest.mark.parametrize("seed", range(4))
def test_the_simple_methods_close_moments_about_the_centre(seed, method):
    section = loaded_section(seed)
    result = solved_as_asked(section, CircleSearch(min_depth=4), method)
    x, y, across, up = np.vstack([known_forces(section, result), list(base_forces(result))]).T
    centre, radius = result["surface"]["centre"], result["surface"]["radius"]
    assert abs(np.sum((x - centre[0]) * up - (y - centre[1]) * across)) < 1e-4 * result["weight"] * radius


def strength_at(soil, level, stress):
    match soil.strength:
        case Undrained(cohesion=cohesion, gradient=gradient, datum=datum):
            return cohesion + gradient * max(datum - level, 0)
        case Envelope(points=points):
            x, y = np.array(points).T
            piece = np.clip(np.searchsorted(x, stress), 1, len(x) - 1)
            return y[piece] + (stress - x[piece]) * (y[piece] - y[piece - 1]) / (x[piece] - x[piece - 1])
    return soil.strength.cohesion + stress * math.tan(math.radians(soil.strength.friction_angle))


@pytest.mark.parametrize("method", ["ordinary", "bishop", "janbu", "spencer", "morgenstern_price"])
@pytest.mark.parametrize("seed", range(3))
def test_the_tables_can_be_followed_with_a_calculator(seed, method):
    section = loaded_section(seed)
    result = solved_as_asked(
        section, given_surface(solved_as_asked(section, CircleSearch(min_depth=4), "spencer")), method
    )
    soils, rows, found = (
        {soil.name: soil for soil in section.materials},
        slice_rows(result),
        result["factor_of_safety"],
    )
    thrust = shear = reached = 0.0
    for row in rows:
        sin, cos = math.sin(math.radians(row["α"])), math.cos(math.radians(row["α"]))
        assert row["V"] == pytest.approx((1 + section.seismic.kv) * row["W"] + row["Qv"] + row.get("Tv", 0))
        assert row["H"] == pytest.approx(section.seismic.kh * row["W"] + row["Qh"] + row.get("Th", 0))
        strength = max(strength_at(soils[row["Soil"]], row["y"], row["N′"] / row["l"]), 0) * row["l"]
        assert row["S"] == pytest.approx(strength, rel=1e-4, abs=1e-4)
        down, across = row["V"] - row.get("X", 0) + shear, row["H"] - row.get("E", 0) + thrust
        if method in ("bishop", "janbu"):
            assert (row["N′"] + row["u"] * row["l"]) * cos + row["S"] / found * sin == pytest.approx(down)
        else:
            assert row["N′"] == pytest.approx(down * cos - across * sin - row["u"] * row["l"], abs=1e-6)
        along = down * sin + across * cos
        if "E" in row:
            thrust, shear, reached = row["E"], row["X"], reached + row["b"]
            shape = math.sin(math.pi * reached / sum(r["b"] for r in rows)) if method != "spencer" else 1
            assert shear == pytest.approx(result["lambda"] * shape * thrust, abs=1e-5)
            assert row["D"] == pytest.approx(along, abs=1e-6)
        else:
            radius = result["surface"]["radius"]
            assert row["D"] == pytest.approx(along / cos if method == "janbu" else along + row["M"] / radius)
    resisting = sum(row.get("S / cos α", row["S"]) for row in rows)
    assert resisting / sum(row["D"] for row in rows) == pytest.approx(found)
