import math

import pytest
from msgspec.structs import replace

import geodesk as gd
from geodesk import Circle, CircleSearch, Polyline, PolylineSearch, Region
from tests.support.slopes import DEEP_CIRCLE, SLOPE, circle_of, soil, solved, uniform

LEVEL = uniform(((0, 0), (40, 0), (40, 10), (0, 10)))
WITH_CAVE = replace(
    uniform(),
    regions=(
        Region(
            material="Clay", outline=(*SLOPE[:4], (70, 24), (45, 24), (45, 27), (40, 27), (40, 24), (20, 24))
        ),
        Region(material="Clay", outline=((20, 20), (70, 20), (70, 24), (20, 24))),
    ),
)


@pytest.mark.parametrize(
    ("section", "surface", "reason"),
    [
        (LEVEL, CircleSearch(), "nothing drives"),
        (LEVEL, Circle(centre=(20, 14), radius=8), "nothing drives"),
        (uniform(), CircleSearch(direction="right"), "nothing drives"),
        (uniform(), CircleSearch(min_depth=40), "least depth"),
        (uniform(), CircleSearch(entry=(100, 110)), "outside the section"),
        (uniform(), CircleSearch(entry=(22, 28), exit=(55, 60)), "uphill"),
        (uniform(), Circle(centre=(36, 80), radius=10), "does not meet the ground"),
        (uniform(), Circle(centre=(42, 36), radius=17), "bottom of the model"),
        (uniform(), Circle(centre=(25, 60), radius=38), "side of the model"),
        (uniform(), Circle(centre=(60, 70), radius=45), "side of the model"),
        (uniform(), Circle(centre=(44, 31), radius=8), "above its own centre"),
        (WITH_CAVE, Circle(centre=(36, 46), radius=22), "gap"),
        (uniform(), Polyline(points=((30, 25), (55, 35))), "needs a circle"),
        (replace(uniform(), regions=()), CircleSearch(), "Nothing is drawn"),
        (replace(uniform(), regions=(Region(outline=SLOPE),)), CircleSearch(), "Region 1 has no soil"),
    ],
)
def test_no_valid_surface_gives_the_reason_and_no_number(section, surface, reason):
    answer = solved(section, surface).as_dict()
    assert answer.keys() == {"name", "status", "message", "verdict", "passes", "seconds", "warnings"}
    assert answer["verdict"] is answer["passes"] is None
    assert answer["status"] == "failed"
    assert reason in answer["message"]


def test_a_circle_may_touch_the_bottom():
    assert solved(uniform(), Circle(centre=(40, 38), radius=18))["status"] == "ok"


def test_a_toe_circle_typed_to_the_millimetre_ends_at_the_toe():
    circle = Circle(centre=(27, 50), radius=round(math.hypot(3, 25) + 0.0005, 3))
    assert solved(uniform(), circle)["surface"]["points"][0] == pytest.approx([30, 25], abs=0.002)


def test_a_mound_near_the_lower_end_can_turn_the_mass_uphill():
    outline = ((0, 0), (13, 0), (15, 6), (19, 6), (21, 0.2), (50, 0.2), (50, -20), (0, -20))
    assert solved(uniform(outline), Circle(centre=(22, 8), radius=13))["direction"] == "right"


def steep_toe():
    sand = Region(material="Sand", outline=((0, 0), (0, 10), (20, 10), (20, 0)))
    section = uniform(((0, 0), (0, 10), (30, 10), (36, 13), (60, 13), (60, 0)), cohesion=4, friction_angle=0)
    return replace(
        section, materials=(*section.materials, soil("Sand", 20, 0, 40)), regions=(*section.regions, sand)
    )


@pytest.mark.parametrize(
    ("section", "surface", "method", "words"),
    [
        (uniform(cohesion=30, friction_angle=0), CircleSearch(), "bishop", "touches the bottom"),
        (
            uniform(((25, 25), (30, 25), (50, 35), (50, 10), (25, 10))),
            CircleSearch(),
            "bishop",
            "side of the model",
        ),
        (uniform(water=((0, 30), (1, 30))), DEEP_CIRCLE, "ordinary", "standing water"),
        (uniform(ru=0.95), DEEP_CIRCLE, "ordinary", "negative"),
        (steep_toe(), Circle(centre=(29, 13.5), radius=11), "bishop", "mα is only"),
        (WITH_CAVE, CircleSearch(), "bishop", "gap or an overhang at (42.5, 25.5)"),
    ],
)
def test_a_doubtful_factor_comes_with_a_warning_and_its_place(section, surface, method, words):
    (warning,) = (w for w in solved(section, surface, method).warnings if words in str(w.message))
    assert warning.place is not None


def test_a_plain_slope_has_no_warning():
    assert solved(uniform(cohesion=3))["warnings"] == []


def with_strength(strength):
    return replace(uniform(), materials=(replace(soil(), strength=strength),))


WEDGE = ((30, 25), (45, 27), (56, 35))


@pytest.mark.parametrize(
    ("section", "surface", "reason"),
    [
        (
            uniform(),
            Polyline(points=((30, 25), (45, 27), (56, 34))),
            "1\u00a0m short of the ground, at (56, 34)",
        ),
        (uniform(), Polyline(points=((30, 24), (45, 27), (56, 35))), "short of the ground, at (30, 24)"),
        (uniform(), Polyline(points=((30, 30), (56, 40))), "does not meet the ground"),
        (uniform(), Polyline(points=((25, 25), (40, 19), (60, 35))), "bottom of the model"),
        (uniform(), Polyline(points=((10, 23), (45, 23), (60, 35))), "side of the model"),
        (uniform(), Polyline(points=((30, 25), (45, 25), (45, 28), (56, 35))), "vertical step at (45, 28)"),
        (with_strength(gd.Impenetrable()), Polyline(points=WEDGE), "impenetrable"),
        (with_strength(gd.Impenetrable()), PolylineSearch(), "None of the"),
        (with_strength(gd.Undrained(cohesion=20, gradient=1)), DEEP_CIRCLE, "no datum"),
        (
            replace(uniform(), tension_crack=gd.TensionCrack(depth=12)),
            DEEP_CIRCLE,
            "as deep as the tension crack",
        ),
        (LEVEL, PolylineSearch(), "nothing drives"),
        (uniform(), PolylineSearch(min_depth=40), "least depth"),
    ],
)
def test_a_polyline_or_an_input_with_no_answer_says_why(section, surface, reason):
    assert reason in solved(section, surface, "spencer")["message"].replace(".000", "")


def test_a_polyline_is_cut_off_at_the_ground_and_may_run_either_way():
    longer = ((67, 43), (45, 27), (30, 25), (10, 25))
    factors = [
        solved(uniform(), Polyline(points=each), "spencer")["factor_of_safety"] for each in (WEDGE, longer)
    ]
    assert factors[0] == pytest.approx(factors[1])


def test_a_vertical_upper_end_is_a_crack():
    to_the_foot = ((30, 25), (45, 27), (53.25, 33))
    cracked = replace(uniform(), tension_crack=gd.TensionCrack(depth=2))
    expected = pytest.approx(solved(cracked, Polyline(points=WEDGE), "spencer")["factor_of_safety"])
    assert solved(cracked, Polyline(points=to_the_foot), "spencer")["factor_of_safety"] == expected
    assert (
        solved(uniform(), Polyline(points=(*to_the_foot, (53.25, 35))), "spencer")["factor_of_safety"]
        == expected
    )


@pytest.mark.parametrize("level", [23, 24])
def test_a_polyline_on_a_boundary_shears_the_weaker_side(level):
    seam = Region(material="Seam", outline=((20, 23), (70, 23), (70, 24), (20, 24)))
    section = replace(
        uniform(), materials=(soil(), soil("Seam", 20, 0, 8)), regions=(*uniform().regions, seam)
    )
    result = solved(section, Polyline(points=((27, 25), (30, level), (48, level), (58, 35))), "spencer")
    assert {row[1] for row in result.tables[0].rows if 30 < row[2] < 48} == {"Seam"}


STEEP_CUT = ((-15, 0), (0, 0), (5, 10), (25, 10), (25, -5), (-15, -5))


@pytest.mark.parametrize(
    ("section", "surface", "words"),
    [
        (uniform(cohesion=60), DEEP_CIRCLE, "tension between slices"),
        (uniform(cohesion=60), Polyline(points=WEDGE), "line of thrust lies outside"),
        (uniform(cohesion=30, friction_angle=0), PolylineSearch(), "touches the bottom"),
        (uniform(), PolylineSearch(entry=(60, 65)), "search limit"),
        (uniform(cohesion=0, friction_angle=35), PolylineSearch(min_depth=3), "least depth"),
        (replace(uniform(), loads=(gd.LineLoad(x=52, force=2000),)), CircleSearch(), "its real width"),
        (replace(uniform(), loads=(gd.LineLoad(x=520, force=20),)), DEEP_CIRCLE, "Load 1 lies beside"),
    ],
)
def test_spencers_method_warns_in_plain_words(section, surface, words):
    assert any(words in warning for warning in solved(section, surface, "spencer")["warnings"])


def test_circles_without_a_root_withhold_the_pass_even_with_no_cross_check():
    section = uniform(STEEP_CUT, cohesion=50, friction_angle=2)
    result = solved(section, None, "spencer", required_factor=1.35, cross_check=False)
    assert any("did not converge on some" in str(reason.message) for reason in result.reasons)
    assert result["verdict"] == "not_proved"


def test_a_tension_crack_removes_the_tension():
    cracked = replace(uniform(cohesion=30), tension_crack=gd.TensionCrack(depth=3))
    assert solved(uniform(cohesion=30), None, "spencer")["warnings"]
    assert solved(cracked, None, "spencer")["warnings"] == []


def test_a_surface_that_did_not_converge_is_counted_and_is_never_the_minimum():
    section = uniform(STEEP_CUT, cohesion=50, friction_angle=2)
    result, by_bishop = solved(section, None, "spencer"), solved(section)
    assert by_bishop["methods"]["spencer"] is None
    assert "does not converge" in solved(section, circle_of(by_bishop), "spencer")["message"]
    assert result["factor_of_safety"] > by_bishop["factor_of_safety"]
    assert (
        0 < result["rejected"]["not_converged"] < sum(result["rejected"].values()) < result["surfaces_tried"]
    )
