"""Ordinary drawings in which something lies just on an edge, or a rule of the search could hide a mass."""

import math

import pytest
from msgspec.structs import replace

import geodesk as gd
from tests.support.slopes import DEEP_CIRCLE, factor, solved, uniform

WALL = ((-30, 0), (0, 0), (0, 8), (30, 8), (30, -8), (-30, -8))
LEVEL = ((0, 0), (60, 0), (60, 20), (0, 20))
FOOTING = replace(
    uniform(LEVEL, cohesion=20, friction_angle=0), loads=(gd.Pressure(from_x=28, to_x=32, pressure=100),)
)


def warning(result, words):
    return next((each for each in result["warnings"] if words in each), None)


def test_a_line_that_passes_over_a_mass_in_the_air_does_not_hold_it():
    low = gd.Circle(centre=(32, 34), radius=9.3)
    overshot = (gd.Reinforcement(start=(30, 33), end=(60, 33), tension=30),)
    assert factor(replace(uniform(), reinforcement=overshot), low) == factor(uniform(), low)


def test_a_normal_pressure_does_not_get_into_a_crack_that_stands_at_a_vertex():
    pressed = replace(uniform(), loads=(gd.Pressure(from_x=45, to_x=60, pressure=50, direction="normal"),))
    dip, tan_phi = math.atan(6 / 20), math.tan(math.radians(20))
    down, outward = 800 + 50 * 5, -50 * 2.5
    normal, along = (
        down * math.cos(dip) - outward * math.sin(dip),
        down * math.sin(dip) + outward * math.cos(dip),
    )
    expected = (10 * math.hypot(20, 6) + normal * tan_phi) / along
    cracked = gd.Polyline(points=((30, 25), (50, 31), (50, 35)))
    assert factor(pressed, cracked, "janbu") == pytest.approx(expected)


def test_no_crack_water_stands_against_an_open_face():
    bank = uniform(((-9, 0), (0, 0), (10, 8), (14, 8), (14, 0), (25, 0), (25, -4), (-9, -4)))
    plane = gd.Polyline(points=((0, 0), (14, 4)))
    wet, dry = (
        replace(bank, tension_crack=gd.TensionCrack(depth=2, water_fraction=share)) for share in (1, 0)
    )
    assert factor(wet, plane, "janbu") == pytest.approx(factor(dry, plane, "janbu"))


def test_a_line_load_on_the_edge_of_a_wall_is_on_the_wall_and_not_on_the_ground_at_its_foot():
    def loaded(x):
        return replace(uniform(WALL), loads=(gd.LineLoad(x=x, force=50, angle=225),))

    in_front, behind = gd.Polyline(points=((0, 0), (-2, -1), (-5, 0))), gd.Polyline(points=((0, 0), (6, 8)))
    assert "nothing drives" in solved(loaded(0), in_front, "janbu")["message"]
    assert factor(loaded(0), behind, "janbu") == pytest.approx(factor(loaded(1), behind, "janbu"))


@pytest.mark.parametrize("mode", ["active", "passive"])
def test_the_search_keeps_the_steep_masses_that_steep_nails_hold_by_friction(mode):
    nails = [
        gd.Reinforcement(start=(0, y), end=(6.06, y - 3.5), tension=80, mode=mode)
        for y in (1, 2.5, 4, 5.5, 7)
    ]
    wall = replace(uniform(WALL, cohesion=8, friction_angle=30), reinforcement=nails)
    through_the_toe = factor(wall, gd.Circle(centre=(-20, 8.01), radius=math.hypot(20, 8.01)))
    assert 0.98 * through_the_toe < factor(wall) <= through_the_toe


@pytest.mark.parametrize("tilt", [-0.01, 0, 0.01])
def test_a_shaken_circle_in_nearly_level_ground_turns_the_way_that_its_load_does(tilt):
    ground = uniform(((0, 10 + tilt), (40, 10), (40, 0), (0, 0)), cohesion=30, friction_angle=0)
    loads = (gd.Pressure(from_x=20, to_x=25, pressure=30),)
    half_chord = math.sqrt(6.5**2 - 2.6**2)
    driving = 30 * 5**2 / 2 + 0.3 * 20 * 2 * half_chord**3 / 3
    section = replace(ground, loads=loads, seismic=gd.Seismic(kh=0.3))
    found = factor(section, gd.Circle(centre=(20, 12.6), radius=6.5))
    assert found == pytest.approx(30 * 6.5**2 * 2 * math.acos(0.4) / driving, rel=3e-3)


def test_a_cracked_polyline_that_an_anchor_holds_outright_is_refused_for_that_reason():
    anchor = (gd.Reinforcement(start=(40, 30), end=(65, 30), tension=2000),)
    cracked = gd.Polyline(points=((30, 25), (50, 31), (50, 35)))
    assert "nothing drives" in solved(replace(uniform(), reinforcement=anchor), cracked, "janbu")["message"]


BENCHES = uniform(
    ((0, 0), (10, 0), (10, 5), (12, 5), (18, 9), (24, 9), (26, 14), (60, 14), (60, -8), (0, -8))
)


def test_a_circle_that_touches_or_clips_a_higher_crest_still_tells_of_the_mass_below():
    clear, touching, clipping = (
        solved(BENCHES, gd.Circle(centre=(16, 18), radius=math.hypot(10, 4) + more))
        for more in (-1e-4, 0, 0.004)
    )
    assert touching["factor_of_safety"] == pytest.approx(clear["factor_of_safety"], rel=1e-3)
    assert clipping["factor_of_safety"] > 100
    told = float(warning(clipping, "into the ground again").split()[-1].rstrip("."))
    assert told == pytest.approx(clear["factor_of_safety"], rel=0.01)
    assert not warning(clear, "into the ground again")


@pytest.mark.parametrize("method", ["bishop", "janbu", "spencer"])
def test_sand_that_its_water_lifts_has_a_factor_of_zero(method):
    assert factor(uniform(cohesion=0, friction_angle=30, ru=1), DEEP_CIRCLE, method) == 0


def test_without_shear_between_slices_a_footing_on_clay_carries_four_times_the_cohesion():
    assert factor(FOOTING, gd.PolylineSearch(), "janbu") == pytest.approx(4 * 20 / 100, rel=2e-3)


@pytest.mark.parametrize(
    ("search", "method"), [(gd.CircleSearch(), "bishop"), (gd.PolylineSearch(), "spencer")]
)
def test_a_bearing_failure_is_named(search, method):
    assert warning(solved(FOOTING, search, method), "bearing")
    assert not warning(solved(replace(uniform(), loads=FOOTING.loads), search, method), "bearing")


@pytest.mark.parametrize(("force", "x", "is_named"), [(800, 11, True), (5, 0.01, False)])
def test_a_line_load_that_outweighs_every_mass_is_not_passed_over_in_silence(force, x, is_named):
    bank = replace(uniform(((0, 0), (6, 3), (12, 3), (18, 0))), loads=(gd.LineLoad(x=x, force=force),))
    assert bool(warning(solved(bank), "heavier than this mass")) == is_named


def test_a_weak_step_that_is_lower_than_the_crack_is_named():
    outline = ((-30, 0), (-10, 0), (-10, 2.5), (0, 2.5), (30, 12), (60, 12), (60, -10), (-30, -10))
    section = uniform(outline, cohesion=6, friction_angle=25)
    cracked = replace(section, tension_crack=gd.TensionCrack(depth=3))
    assert factor(cracked) > 2
    assert warning(solved(cracked), "thinner than the tension crack")
    assert solved(cracked)["cross_check"]["factor_of_safety"] == factor(section, gd.AnySearch())
    assert solved(cracked)["verdict"] == "not_proved"
    assert not warning(solved(cracked, gd.CircleSearch(min_depth=3)), "thinner")


def test_a_crack_that_raises_the_factor_is_named():
    clay = uniform(cohesion=30, friction_angle=0)
    bare = factor(clay)
    shallow, deep = (replace(clay, tension_crack=gd.TensionCrack(depth=depth)) for depth in (1, 8))
    assert factor(shallow) < bare < factor(deep)
    assert f"only {factor(clay, gd.AnySearch()):.3f}" in warning(solved(deep), "may be too deep")
    assert not warning(solved(shallow), "may be too deep")


def test_hoek_and_brays_wet_crack_has_its_closed_form_and_a_drained_one_is_warned_of():
    sin, cos = 0.5, math.sqrt(0.75)
    crest, crack = 30 * sin / cos, 20 * cos / sin
    outline = ((-20, 0), (0, 0), (crest, 30), (90, 30), (90, -9), (-20, -9))
    rock = uniform(outline, ((0, 0), (crack, 26)), unit_weight=26, cohesion=50, friction_angle=30)
    weight = 26 * (30 * crack - 15 * crest - 10 * crack)
    uplift, thrust = 9.81 * 6 * 40 / 2, 9.81 * 6**2 / 2
    expected = (50 * 40 + (weight * cos - uplift - thrust * sin) * sin / cos) / (weight * sin + thrust * cos)
    plane = gd.Polyline(points=((0, 0), (crack, 20), (crack, 30)))
    wet = solved(replace(rock, tension_crack=gd.TensionCrack(depth=10, water_fraction=0.6)), plane, "spencer")
    assert wet["factor_of_safety"] == pytest.approx(expected, rel=1e-5)
    assert not warning(wet, "groundwater")
    assert warning(solved(rock, plane, "spencer"), "groundwater stands higher")


@pytest.mark.parametrize(("level", "is_named"), [(30, True), (24, False)])
def test_a_pond_on_soil_with_ru_is_warned_of(level, is_named):
    result = solved(uniform(water=((0, level), (1, level)), ru=0.3), DEEP_CIRCLE)
    assert bool(warning(result, "comes from ru")) == is_named


@pytest.mark.parametrize(("ends", "is_named"), [(((12, 2), (0, 5)), True), (((0, 5), (12, 2)), False)])
def test_an_anchor_drawn_from_its_tip_to_its_head_is_warned_of(ends, is_named):
    bond = gd.Anchor(bond_stress=50, diameter=0.1, spacing=2, bond_length=4)
    anchor = gd.Reinforcement(start=ends[0], end=ends[1], tension=300, pullout=bond)
    assert bool(warning(solved(replace(uniform(WALL), reinforcement=(anchor,))), "Swap its ends")) == is_named


@pytest.mark.parametrize(
    ("height", "run", "friction", "level", "search", "method"),
    [
        (2.650610614602896, 5.073027661490283, 34.23080835555654, 2.3036173777377345, None, "bishop"),
        (
            14.403964338506059,
            35.85795765620592,
            29.511648961458427,
            35.98492643838652,
            gd.PolylineSearch(),
            "spencer",
        ),
    ],
)
def test_a_search_of_sand_under_water_does_not_end_on_rounding_noise(
    height, run, friction, level, search, method
):
    far = run + 4 * height
    outline = ((-4 * height, 0), (0, 0), (run, height), (far, height), (far, -height), (-4 * height, -height))
    sand = uniform(outline, ((0, level), (1, level)), cohesion=0, friction_angle=friction)
    # A mass across the water's edge is a few per cent weaker than the skin.
    assert 0.95 < factor(sand, search, method) * height / run / math.tan(math.radians(friction)) < 1.001
