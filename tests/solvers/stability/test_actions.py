"""Each action against the closed form of a block on a plane, where every method must agree."""

import math

import numpy as np
import pytest
from msgspec.structs import replace

import geodesk as gd
from tests.support.slopes import DEEP_CIRCLE, SLOPE, factor, soil, solved, uniform

CUT = uniform(((-10, 0), (0, 0), (6, 10), (30, 10), (30, -5), (-10, -5)), cohesion=12, friction_angle=28)
PLANE = gd.Polyline(points=((0, 0), (18, 10)))
DIP, TAN_PHI, WEIGHT = math.atan(10 / 18), math.tan(math.radians(28)), 20 * 12 * 10 / 2
methods = pytest.mark.parametrize(
    "method", ["ordinary", "janbu", "janbu_corrected", "spencer", "morgenstern_price"]
)


def block(down=WEIGHT, outward=0.0, length=20.591260281974):
    normal = down * math.cos(DIP) - outward * math.sin(DIP)
    return (12 * length + normal * TAN_PHI) / (down * math.sin(DIP) + outward * math.cos(DIP))


def tied(start=(3, 5), end=(23, 5), tension=80, **options):
    return replace(CUT, reinforcement=(gd.Reinforcement(start=start, end=end, tension=tension, **options),))


@methods
@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, block()),
        ({"seismic": gd.Seismic(kh=0.15, kv=-0.05)}, block(0.95 * WEIGHT, 0.15 * WEIGHT)),
        ({"loads": (gd.Pressure(from_x=26, to_x=10, pressure=40, end_pressure=0),)}, block(WEIGHT + 80)),
        (
            {"loads": (gd.Pressure(from_x=0, to_x=6, pressure=15, direction="normal"),)},
            block(WEIGHT + 90, -150),
        ),
        ({"loads": (gd.LineLoad(x=9, force=100, angle=210),)}, block(WEIGHT + 50, 100 * math.sqrt(0.75))),
        ({"loads": (gd.LineLoad(x=19, force=100),)}, block()),
        (
            {"tension_crack": gd.TensionCrack(depth=2.5, water_fraction=0.8)},
            block(WEIGHT - 20 * 4.5 * 2.5 / 2, 9.81 * 2**2 / 2, 0.75 * math.hypot(18, 10)),
        ),
    ],
    ids=["weight", "earthquake", "taper", "normal", "line load", "load behind", "crack"],
)
def test_a_block_on_a_plane_has_its_closed_form(changes, expected, method):
    assert factor(replace(CUT, **changes), PLANE, method) == pytest.approx(expected, rel=1e-6)


@methods
def test_an_active_force_stays_whole_and_a_passive_one_is_divided(method):
    assert factor(tied(), PLANE, method) == pytest.approx(block(outward=-80), rel=1e-6)
    assert factor(tied(start=(23, 5), end=(3, 5)), PLANE, method) == pytest.approx(
        block(outward=-80), rel=1e-6
    )
    passive = factor(tied(mode="passive"), PLANE, method)
    assert passive == pytest.approx(block(outward=-80 / passive), rel=1e-6)


@pytest.mark.parametrize("above", [-0.002, -1e-5, 0, 1e-5, 0.0005, 0.002])
def test_a_line_holds_however_near_the_foot_of_the_crack_it_passes(above):
    level = 7.5 + above
    section = replace(tied((0.6 * level, level), (23, level)), tension_crack=gd.TensionCrack(depth=2.5))
    expected = block(WEIGHT - 20 * 4.5 * 2.5 / 2, -80, 0.75 * math.hypot(18, 10))
    assert factor(section, PLANE, "janbu") == pytest.approx(expected, rel=1e-6)


def test_a_normal_pressure_can_stand_on_a_vertical_face():
    wall = uniform(((-10, 0), (0, 0), (0, 10), (30, 10), (30, -5), (-10, -5)), cohesion=12, friction_angle=28)
    pressed = replace(wall, loads=(gd.Pressure(from_x=0, to_x=0, pressure=15, direction="normal"),))
    assert factor(pressed, PLANE, "janbu") == pytest.approx(block(1800, -150), rel=1e-6)
    behind = replace(wall, loads=(gd.Pressure(from_x=0, to_x=4, pressure=15, direction="normal"),))
    assert factor(behind, PLANE, "janbu") == pytest.approx(block(1860), rel=1e-6)


# The plane crosses level 5 at x = 9, under 5 m of soil that starts at x = 6; the face is at x = 3.
PULLOUT = 2 * math.tan(math.radians(20))
BOND = math.pi * 0.1 * 60 / 1.5
GROUT = {"bond_stress": 60, "diameter": 0.1, "spacing": 1.5}


@pytest.mark.parametrize(
    ("end", "pullout", "expected", "limit"),
    [
        (23, gd.Geosynthetic(friction_angle=20, wrapped=True), 500, "rupture"),
        (11, gd.Geosynthetic(friction_angle=20, factor=1.5), PULLOUT * 100 * 2 / 1.5, "behind"),
        (23, gd.Geosynthetic(friction_angle=20, coverage=0.5), PULLOUT * 0.5 * (150 + 300), "in front"),
        (11, gd.Geosynthetic(friction_angle=0, adhesion=7), 2 * 7 * 2, "behind"),
        (23, gd.Anchor(bond_length=5, **GROUT), 5 * BOND, "behind"),
        (12, gd.Anchor(bond_length=5, **GROUT), 3 * BOND, "behind"),
        (23, gd.Nail(**GROUT), 14 * BOND, "behind"),
        (23, gd.Nail(head=20, **GROUT), 20 + 6 * BOND, "in front"),
        (8.9, None, 0, "not pulled"),
    ],
)
def test_the_force_is_the_least_of_rupture_and_pullout(end, pullout, expected, limit):
    result = solved(tied(end=(end, 5), tension=500, pullout=pullout), PLANE, "janbu")
    assert result["reinforcement_forces"] == pytest.approx([expected], rel=1e-3)
    assert result["factor_of_safety"] == pytest.approx(block(outward=-expected), rel=1e-3)
    (table,) = (table for table in result.tables if str(table.title) == "Reinforcement")
    assert limit in str(table.rows[0][-1])


def test_pullout_uses_the_effective_stress_without_the_loads():
    sheet = tied(end=(11, 5), tension=500, pullout=gd.Geosynthetic(friction_angle=20))
    wet = replace(sheet, water=gd.PiezometricLine(line=((0, 0), (6, 7), (30, 7))))
    wet = replace(wet, loads=(gd.Pressure(from_x=6, to_x=30, pressure=50),))
    assert solved(wet, PLANE, "janbu")["reinforcement_forces"] == pytest.approx([PULLOUT * (100 - 19.62) * 2])


def test_a_sheet_that_a_circle_crosses_twice_holds_once():
    sheet = gd.Reinforcement(start=(21, 23), end=(69, 23), tension=100)
    clay = uniform(cohesion=30, friction_angle=0)
    plain, held = (solved(each, DEEP_CIRCLE) for each in (clay, replace(clay, reinforcement=(sheet,))))
    resisting, driving = (amount.value for amount in plain.steps[0].numbers)
    assert held["factor_of_safety"] == pytest.approx(resisting / (driving - 100 * (46 - 23) / 24))


@methods
def test_the_yield_coefficient_of_a_block_has_its_closed_form(method):
    sin, cos = math.sin(DIP), math.cos(DIP)
    expected = (12 * math.hypot(18, 10) / WEIGHT + cos * TAN_PHI - sin) / (cos + sin * TAN_PHI)
    assert solved(CUT, PLANE, method, yield_coefficient=True)["yield_coefficient"] == pytest.approx(
        expected, abs=2e-4
    )


def test_the_yield_coefficient_of_loukidis_example_1():
    outline = ((-50, 0), (0, 0), (75, 25), (150, 25), (150, -25), (-50, -25))
    result = solved(uniform(outline, cohesion=25, friction_angle=30), None, "spencer", yield_coefficient=True)
    assert result["yield_coefficient"] == pytest.approx(0.432, abs=0.003)


def test_a_slope_that_fails_unshaken_has_no_yield_coefficient():
    result = solved(uniform(cohesion=1, friction_angle=15), yield_coefficient=True)
    assert "yield_coefficient" not in result.as_dict()
    assert any("below 1 without an earthquake" in warning for warning in result["warnings"])


def test_a_strip_load_on_level_clay_has_the_bearing_factor_of_fellenius():
    ground = uniform(((0, 0), (60, 0), (60, -20), (0, -20)), cohesion=20, friction_angle=0)
    loaded = replace(ground, loads=(gd.Pressure(from_x=28, to_x=32, pressure=100),))
    assert factor(loaded) == pytest.approx(5.52 * 20 / 100, rel=2e-3)


@pytest.mark.parametrize("mode", ["active", "passive"])
def test_a_nail_does_not_make_a_crumb_at_its_head_the_critical_mass(mode):
    cut = uniform(((0, 0), (14, 0), (19, 10), (45, 10), (45, -6), (0, -6)), friction_angle=31)
    heads = ((14 + level / 2, level) for level in (1, 3, 5, 7, 9))
    nails = [gd.Reinforcement(start=(x, y), end=(x + 10, y - 2.5), tension=110, mode=mode) for x, y in heads]
    result = solved(replace(cut, reinforcement=nails))
    assert result["rejected"]["dragged"] > 0
    assert result["weight"] > 100


def test_a_search_leaves_out_the_crumbs_under_a_line_load():
    result = solved(replace(uniform(), loads=(gd.LineLoad(x=52, force=50),)))
    assert result["rejected"]["outweighed"] > 0
    assert 0.9 * factor(uniform()) < result["factor_of_safety"] < factor(uniform())


@pytest.mark.parametrize("method", ["bishop", "janbu", "spencer"])
def test_a_straight_envelope_equals_mohr_coulomb(method):
    points = tuple((stress, 10 + stress * math.tan(math.radians(20))) for stress in (5, 20, 30))
    curved = replace(uniform(), materials=(replace(soil(), strength=gd.Envelope(points=points)),))
    assert factor(curved, DEEP_CIRCLE, method) == pytest.approx(factor(uniform(), DEEP_CIRCLE, method))


def test_undrained_strength_grows_below_its_datum_only():
    strength = gd.Undrained(cohesion=20, gradient=3, datum=28)
    result = solved(
        replace(uniform(), materials=(replace(soil(), strength=strength),)), DEEP_CIRCLE, slices=400
    )
    levels = np.array(result["surface"]["points"])[:, 1]
    mean = np.average(
        20 + 3 * np.maximum(28 - (levels[1:] + levels[:-1]) / 2, 0),
        weights=result.detail.slices["length"][::-1],
    )
    assert result["factor_of_safety"] == pytest.approx(
        factor(uniform(cohesion=mean, friction_angle=0), DEEP_CIRCLE), rel=1e-3
    )


@pytest.mark.parametrize(
    ("search", "method"), [(gd.CircleSearch(), "bishop"), (gd.PolylineSearch(), "spencer")]
)
def test_impenetrable_rock_acts_as_the_bottom_without_its_warning(search, method):
    clay = uniform(cohesion=30, friction_angle=0)
    rock = gd.Material(name="Rock", unit_weight=25, strength=gd.Impenetrable())
    floor = gd.Region(material="Rock", outline=((20, 20), (70, 20), (70, 23), (20, 23)))
    on_rock = solved(
        replace(clay, materials=(*clay.materials, rock), regions=(*clay.regions, floor)), search, method
    )
    cut_off = uniform((*SLOPE[:4], (70, 23), (20, 23)), cohesion=30, friction_angle=0)
    assert on_rock["factor_of_safety"] == pytest.approx(factor(cut_off, search, method), rel=2e-3)
    assert not any("bottom" in warning for warning in on_rock["warnings"])
