"""Soyuzdornii's worked example, recomputed without the slips that docs/geogrids.md lists."""

import json
import math

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk import Circle, IntegralCircle, OneCircle, Region, ThroughToe
from geodesk.cli.main import main
from geodesk.model.units import FOOT, POUND, TONNE
from tests.support.geogrid import DESIGN_CIRCLE, EXAMPLE, analysis_named, answer, example, with_layers
from tests.support.slopes import factor, soil, solved

TABLE_2 = (
    *((1.19, 1, 2.64), (2.40, 1, 3.37), (3.60, 1, 3.98)),
    *((4.83, 1, 6.19), (5.85, 1, 5.85), (7.19, 2, 6.47), (8.36, 2, 5.70)),
)
BLOCKS = (
    (-4.15, -3.32, 2.52, 1.08, 2.65, 1.91, 1.39),
    (-3.32, -2.49, 1.78, 2.65, 2.20, 4.44, 0.49),
    (-2.49, -1.66, 1.47, 3.79, 2.19, 5.94, 0.37),
    (-1.66, -0.83, 1.29, 4.70, 2.31, 6.84, 0.34),
    (-0.83, 0, 1.18, 5.46, 2.47, 7.34, 0.34),
    (0, 0.83, 1.10, 5.44, 2.48, 6.73, 0.37),
    (0.83, 1.67, 1.03, 4.60, 2.27, 5.18, 0.44),
    (1.67, 2.50, 0.99, 3.68, 2.03, 3.75, 0.54),
    (2.50, 3.33, 0.95, 2.70, 1.74, 2.45, 0.71),
    (3.33, 4.17, 0.92, 1.66, 1.42, 1.33, 1.07),
    (4.17, 5.00, 0.89, 0.56, 1.07, 0.40, 2.70),
)


def closed_form(circle, **changes):
    return answer(example(**changes), IntegralCircle(name="plain", circle=circle))


def main_layout(spacing, **rules):
    layout = OneCircle(circle=DESIGN_CIRCLE, upper_slope=False, **rules)
    return answer(example(), analysis_named("source-layout", spacing=spacing, layout=layout))


def column(result, key):
    return [layer[key] for layer in result["horizons"]]


def test_the_block_table():
    result = closed_form(Circle(centre=(9.72, 13.5), radius=14.3), loads=())
    assert result["factor_of_safety"] == approx(0.4930, abs=5e-4)
    sums = result["arc_length"], result["area"], result["resisting"] / TONNE, result["driving"] / TONNE
    assert sums == approx((14.116, 36.331, 22.828, 46.301), abs=0.03)
    rows = np.array([row[:7] for row in result.tables[0].rows]) / (1, 1, 1, 1, TONNE, TONNE, 1)
    assert rows == approx(np.array(BLOCKS), abs=0.015)
    assert result.tables[0].rows[-1][-1] == approx(result["factor_of_safety"])


def test_the_toe_search():
    result = closed_form(ThroughToe(), loads=())
    assert result["factor_of_safety"] == approx(0.49297, abs=5e-4)
    assert (*result["surface"]["centre"], result["surface"]["radius"]) == approx(
        (9.79, 13.54, 14.36), abs=0.5
    )


def test_the_design_circle_is_not_the_critical_one():
    assert closed_form(DESIGN_CIRCLE, loads=())["factor_of_safety"] == approx(0.5014, abs=5e-4)
    loaded = closed_form(DESIGN_CIRCLE)
    assert loaded["factor_of_safety"] == approx(0.4924, abs=1e-3)
    assert (loaded["resisting"] / TONNE, loaded["driving"] / TONNE) == approx((24.70, 50.16), abs=0.03)
    assert closed_form(geodesk.AnyCircle())["factor_of_safety"] == approx(0.4827, abs=1e-3)


def test_table_1_at_half_a_metre():
    result = main_layout(0.5)
    assert result["horizon_depths"] == approx([4.825, 5.849, 6.580, 7.192, 7.752, 8.359, 9.170], abs=0.01)
    assert column(result, "anchorage") == approx([1.352, 1.203, 1.194, 1.188, 1.263, 1.253, 1.241], abs=0.003)
    assert (result["total_length"], result["deficit_left"] / TONNE) == approx((35.74, 1.78), abs=0.05)


def test_table_1_at_a_metre():
    result = main_layout(1.0)
    assert column(result, "strips") == [1, 1, 2, 2]
    assert (result["total_length"], result["deficit_left"] / TONNE) == approx((36.39, 10.18), abs=0.05)
    assert result["ordered_length"] == approx(result["total_length"] + 4 * 0.5)
    assert column(main_layout(1.0, cover_deficit=True), "strips") == [1, 1, 2, 4]


@pytest.mark.parametrize(("is_loaded", "upper", "stable"), [(True, 0.731, 1.10), (False, 0.805, 1.88)])
def test_the_upper_slope(is_loaded, upper, stable):
    loads = example().loads if is_loaded else ()
    body = Region(material="Loam fill", outline=((-45, 0), (-45, 4.83), (0, 4.83), (2.415, 0)))
    top = closed_form(ThroughToe(), loads=loads, regions=(body, example().regions[1]))
    assert top["factor_of_safety"] == approx(upper, abs=0.003)
    result = answer(example(loads=loads), analysis_named("source-layout"))
    assert result["stable_height"] == approx(stable, abs=0.02)
    assert result["horizon_depths"][0] == approx(stable, abs=0.02)
    assert min(np.diff(result["horizon_depths"])) >= 1


def test_table_2_falls_short_on_its_own_circle_and_far_shorter_on_others():
    assert factor(with_layers(*TABLE_2, pullout=False), DESIGN_CIRCLE, "ordinary") == approx(1.497, abs=0.005)
    behind = solved(with_layers(*TABLE_2), Circle(centre=(5, 14), radius=14), "ordinary")
    assert behind["factor_of_safety"] == approx(0.578, abs=0.002)
    assert not any(behind["reinforcement_forces"])
    assert factor(with_layers(*TABLE_2), method="ordinary") == approx(0.57, abs=0.015)


@pytest.mark.parametrize(("length", "lowest"), [(20, 1.43), (26, 1.75)])
def test_ten_equal_layers(length, lowest):
    section = with_layers(*((depth + 0.5, 1, length) for depth in range(10)))
    assert factor(section, method="ordinary") == approx(lowest, abs=0.03)


def test_fhwa_example_e1():
    stress, anchorage = 967.5 * POUND / FOOT**2, 7.72 * FOOT
    pullout = geodesk.FhwaPullout(interaction=0.45 / math.tan(math.radians(34)), factor=1, wrapped=True)
    crossing = 5 - math.sqrt(20**2 - 13**2)
    line = geodesk.Reinforcement(start=(1.5, 7), end=(crossing - anchorage, 7), tension=500, pullout=pullout)
    fill = soil("Loam fill", stress / 3, 0, 34)
    section = example(materials=(fill, example().materials[1]), reinforcement=(line,))
    circle = Circle(centre=(5, 20), radius=20)
    assert solved(section, circle)["reinforcement_forces"] == approx([5378 * POUND / FOOT], rel=1e-3)
    short = replace(line, end=(crossing - 0.99, 7))
    assert solved(replace(section, reinforcement=(short,)), circle)["reinforcement_forces"] == [0]


def test_the_example_file(capsys):
    assert main(["run", str(EXAMPLE), "--json"]) == 0
    found = {each["name"]: each for each in json.loads(capsys.readouterr().out)["sheets"][0]["analyses"]}
    source, design = found["source-layout"], found["design"]
    assert source["horizon_depths"][-4:] == approx([4.83, 5.85, 7.19, 8.36], abs=0.01)
    assert source["factor_of_safety"] < 0.6
    assert "balances one circle" in source["warnings"][0]
    assert 1.70 <= min(design["factor_of_safety"], design["non_circular_factor"]) <= 1.80
    assert design["verdict"] == "passes"


def test_on_circles_it_takes_less_than_the_ten_equal_layers_but_is_not_proved():
    design = answer(example(), analysis_named("design", non_circular=False))
    assert 1.70 <= design["factor_of_safety"] <= 1.80
    assert design["total_length"] < 220
    assert design["verdict"] == "not_proved"
    assert "non-circular surface has only" in design["warnings"][0]
