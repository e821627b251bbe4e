import math

import pytest
from msgspec.structs import replace

from geodesk import Circle, CircleSearch, Region
from geodesk.model.analyses import Polyline
from tests.support.slopes import DEEP_CIRCLE, SLOPE, soil, solved, uniform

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
    assert answer.keys() == {"name", "status", "message", "seconds", "warnings"}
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
