"""The inverse answers against the source's chart readings and worked examples."""

import json
import math
from math import degrees, radians

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx
from scipy.optimize import brentq

import geodesk
from geodesk import Benches, Contact, JointedRock, PiezometricLine, PitDesign, PitDump, PlanCurvature
from geodesk.design.pit.equilibrium.strength import Plane, Rock
from geodesk.design.pit.schemes.case import DesignCase
from geodesk.design.pit.schemes.convex_profile import convex_face, in_thirds
from geodesk.design.pit.schemes.limits import contact_limits, flat_limit
from geodesk.design.pit.schemes.plan_curvature import fitted_gain, hoop_gain
from geodesk.design.pit.schemes.uniform_ground import by_prisms, flat_face, flat_slope, on_flat_contact
from geodesk.exchange.user.resources import EXAMPLES
from tests.support.pit import T, answer, bedding, mirrored, refusal, rock, wall

HEIGHTS = (2, 3, 4, 6, 8, 10, 15, 20, 30)
FLAT_SLOPES = {
    10: (74.0, 54.6, 40.3, 26.0, 20.6, 17.9, 15.1, 13.9, 12.9),
    15: (75.7, 59.0, 46.9, 33.9, 28.2, 25.2, 21.7, 20.2, 18.8),
    20: (77.1, 62.6, 52.1, 40.4, 34.8, 31.7, 27.9, 26.2, 24.6),
    25: (78.4, 65.7, 56.5, 46.0, 40.6, 37.5, 33.6, 31.8, 30.1),
    30: (79.6, 68.4, 60.4, 50.9, 45.9, 42.9, 39.1, 37.2, 35.4),
    35: (80.7, 70.8, 63.8, 55.3, 50.7, 47.9, 44.2, 42.4, 40.5),
}
WALL = wall(300, 45, rock(40, 26, 2.5))


def unit_rock(phi):
    return Rock(0.5 * math.tan(radians(45 - phi / 2)), radians(phi), 1)


def design(factor=1, **options):
    return PitDesign(name="design", required_factor=factor, **options)


def angle_by(limit, height):
    return degrees(limit.angle_for(height, math.pi / 2))


def test_the_example_wall():
    (sheet,) = geodesk.run(geodesk.load(EXAMPLES / "pit-wall.geodesk")).as_dict()["sheets"]
    steepest = next(each for each in sheet["analyses"] if each["name"] == "steepest")
    assert steepest["crack_depth"] == approx(51.2, abs=0.1)
    assert steepest["max_angle"] == approx(47.5, abs=0.1)


@pytest.mark.parametrize("name", ["pit-wall", "loaded-bench", "dump-on-weak-contact"])
def test_each_example_passes_and_prints_as_plain_json(name):
    results = geodesk.run(geodesk.load(EXAMPLES / f"{name}.geodesk"))
    assert all(result.passes for result in results.sheets[0].analyses)
    assert json.loads(json.dumps(results.as_dict(), allow_nan=False))


@pytest.mark.parametrize("phi", FLAT_SLOPES)
def test_the_table_of_scheme_v(phi):
    limit = flat_limit(unit_rock(phi))
    assert [angle_by(limit, height) for height in HEIGHTS] == approx(FLAT_SLOPES[phi], abs=0.2)


@pytest.mark.parametrize(
    ("phi", "height", "read", "factor"),
    [
        (26, 5.86, 48.5, 0.981),
        (27.5, 9.98, 40, 1.007),
        (23, 14.8, 31, 1.014),
        (25, 7.68, 40, 1.029),
        (20, 7, 35, 1.049),
        (25, 6.53, 43, 1.026),
        (17, 6.5, 34, 1.018),
        (22, 5.95, 42, 1.018),
    ],
)
def test_the_readings_of_the_lost_chart(phi, height, read, factor):
    assert 1 + flat_slope(unit_rock(phi), height, radians(read)).margin == approx(factor, abs=0.003)


@pytest.mark.parametrize(
    ("phi", "height", "run"),
    [(15, 10, 20.05), (20, 10, 15.4), (25, 10, 12.45), (30, 10, 10.55), (35, 20, 20.85)],
)
def test_the_convex_profile(phi, height, run):
    assert convex_face(unit_rock(phi), height)[-1, 0] == approx(run, rel=0.04)


def test_the_thirds_correction():
    face = in_thirds(200, radians(34), radians(45))
    assert degrees(math.atan2(*(face[3] - face[2])[::-1])) == approx(26, abs=1.5)
    section = wall(200, 0, rock(29, 27.5, 2.65), tuple(map(tuple, face.tolist())))
    assert answer(section, geodesk.PitCheck(name="c"))["factor_of_safety"] == approx(1.34, abs=0.05)


@pytest.mark.parametrize(("dip", "prisms", "polygon"), [(-10, 177, 224), (0, 162, 188), (10, 139, 141)])
def test_flat_bedding_takes_the_lower_of_its_two_methods(dip, prisms, polygon):
    limits = contact_limits(Rock(20, radians(25), 2.5), Plane(10, radians(15), radians(dip)))
    assert [limit.height_for(radians(40), 100, math.inf) for limit in limits] == approx(
        [prisms, polygon], abs=1
    )
    section = wall(150, 40, rock(20, 25, 2.5), contacts=(bedding(10, 15, dip),))
    result = answer(section, design(find="height"), quick=True)
    assert (result["scheme"], result["max_height"]) == ("IX", approx(prisms, abs=1))


def test_flat_bedding_in_the_worked_examples():
    face = flat_face(147.5, radians(40))

    def factor(method):
        def margin(f):
            ground, plane = Rock(20, radians(25), 2.5), Plane(10, radians(15), 0)
            return method(ground.reduced(f / 1.3), plane.reduced(f / 1.3), face).margin

        return brentq(margin, 1, 2)

    assert factor(by_prisms) == approx(1.32, abs=0.03)
    assert factor(on_flat_contact) == approx(1.32, abs=0.1)
    limits = contact_limits(Rock(28, radians(23), 2.5), Plane(7.7, radians(17), 0))
    assert [angle_by(limit, 500) for limit in limits] == approx([29.4, 30.8], abs=0.2)


@pytest.mark.parametrize(
    ("dip", "angle"), [(25, 23), (30, 26), (35, 30), (40, 33), (45, 34), (50, 35), (60, 37)]
)
def test_steep_bedding(dip, angle):
    section = wall(500, 20, rock(34.2, 27.5, 2.5), contacts=(bedding(0, 19, dip),))
    result = answer(section, design(), quick=True)
    assert (result["scheme"], result["max_angle"]) == ("X", approx(angle, abs=2))


def test_steep_bedding_in_the_worked_examples():
    section = wall(500, 40, rock(34.2, 27.5, 2.5), contacts=(bedding(0, 19, 50),))
    assert answer(section, design(find="height"), quick=True)["max_height"] == approx(266, rel=0.02)
    assert answer(section, design(scheme="IV"), quick=True)["max_angle"] == approx(22, abs=1)
    other = wall(256, 30, rock(25, 25, 2), contacts=(bedding(0, 20, 45),))
    assert answer(other, design(scheme="X"), quick=True)["max_angle"] == approx(35, abs=2)


def test_vertical_faces_and_an_undercut_plane():
    vertical = {"find": "height", "angle": 90, "tensile_strength": 2 * T}
    assert answer(wall(20, 60, rock(10, 30, 2.5)), design(scheme="I", **vertical))["max_height"] == approx(
        22.01, abs=0.01
    )
    section = wall(20, 60, rock(20, 30, 2.5), contacts=(bedding(5, 20, 40),))
    assert answer(section, design(scheme="II", **vertical))["max_height"] == approx(12.32, abs=0.01)
    assert answer(section, design(find="height"))["max_height"] == approx(23.60, abs=0.01)
    assert answer(section, design(scheme="III", height=27.83, cracks=False))["max_angle"] == approx(
        60, abs=0.05
    )


def test_benches_and_berms_cap_the_angle():
    result = answer(WALL, design(benches=Benches(height=15, angle=60, berm=10)))
    assert result["scheme"] == "XII"
    assert result["max_angle"] == approx(degrees(math.atan2(300, 190 + 300 / math.tan(radians(60)))))


@pytest.mark.parametrize(
    ("phi", "height", "radius", "fit", "hoop"),
    [(25, 6.5, 5, 9.9, 8.0), (20, 7, 6.05, 9.1, 5.9), (20, 7, 18.3, 3.3, 2.7), (20, 7, 23.5, 2.1, 2.2)],
)
def test_plan_curvature(phi, height, radius, fit, hoop):
    gains = fitted_gain(radius), hoop_gain(unit_rock(phi), height, radius)
    assert np.degrees(gains) == approx((fit, hoop), abs=0.1)


def test_plan_curvature_is_an_estimate_that_stays_out_of_the_answer():
    result = answer(WALL, design(curvature=PlanCurvature(radius=400)))
    assert result["max_angle"] == answer(WALL, design())["max_angle"]
    assert 0 < result["curvature_gain"] <= 15 * math.exp(-400 / 51.2 / 12) + 0.01
    assert "estimate" in result["warnings"][0]
    assert "curvature_gain" not in answer(WALL, design(curvature=PlanCurvature(radius=50))).as_dict()


def test_the_two_questions_are_each_others_inverse_and_the_chart_passes_through_the_design():
    result = answer(WALL, design(1.3))
    assert answer(WALL, design(1.3, find="height", angle=result["max_angle"]))["max_height"] == approx(
        300, rel=2e-3
    )
    limit, marked = result.plots[0].curves
    assert np.interp(300, limit.y, limit.x) == approx(result["max_angle"]) == marked.x[1]
    assert (np.diff(limit.x) < 0).all()


def test_no_limit_is_an_answer():
    result = answer(WALL, design(find="height", angle=25))
    assert result["no_limit"] and "max_height" not in result.as_dict()
    assert answer(WALL, design(height=40))["max_angle"] == 90
    assert answer(wall(30, 20, rock(0, 33, 2)), design())["max_angle"] == approx(33, abs=0.01)


def test_jointing_lowers_the_cohesion_for_the_height_asked():
    section = wall(100, 40, rock(660, 34, 2.5, jointing=JointedRock(coefficient=2)))
    result = answer(section, design(1.3, height=500))
    assert result["design_cohesion"] == approx(44.55 * T / 1.3, rel=1e-3)
    assert "uncertain" in result["warnings"][0]


def test_layers_are_weighted_along_the_surface():
    upper = geodesk.Region(material="Weak", outline=((150, 150), (300, 300), (840, 300), (840, 150)))
    section = replace(
        WALL, materials=(*WALL.materials, rock(5, 20, 2.5, "Weak")), regions=(*WALL.regions, upper)
    )
    assert answer(section, design(), quick=True)["scheme"] == "VII"
    weighted = DesignCase.of(section, design(scheme="V")).weighted
    lengths, cohesions = np.array([(each.length, each.strength.cohesion) for each in weighted.shares]).T
    assert len(lengths) == 2 and weighted.rock.cohesion == approx(lengths @ cohesions / lengths.sum())
    result = answer(section, design(scheme="V"))
    assert answer(mirrored(section), design(scheme="V"))["max_angle"] == approx(result["max_angle"], abs=0.01)


@pytest.mark.parametrize(
    ("changes", "scheme", "reason"),
    [
        ({}, "III", "No adverse weak plane"),
        ({}, "I", "vertical face"),
        ({}, "XII", "No benches"),
        ({"contacts": (bedding(0, 19, 50),)}, "V", "“Bedding” weakens"),
        ({"contacts": (bedding(0, 19, 50),)}, "IX", "too steep"),
        ({"contacts": (bedding(0, 19, 10),)}, "X", "less steeply than its friction"),
        ({"contacts": (bedding(0, 19, 10), bedding(0, 19, 60, (200, 0)))}, "IX", "several dips"),
        (
            {
                "contacts": (
                    Contact(name="Fold", cohesion=0, friction_angle=15, line=((0, 0), (200, 0), (400, 300))),
                )
            },
            "X",
            "folded",
        ),
        ({"water": PiezometricLine(line=((0, 0), (300, 100)))}, "V", "Water"),
        ({"loads": (geodesk.Pressure(from_x=305, to_x=310, pressure=2000),)}, "V", "break the crest"),
        ({"materials": (rock(40, 5, 2.5),)}, "VI", "at least 10"),
    ],
)
def test_a_scheme_that_does_not_apply_says_why(changes, scheme, reason):
    assert reason in refusal(replace(WALL, **changes), design(scheme=scheme))


def test_dumps_on_each_kind_of_base():
    dump, firm = PitDump(name="dump", required_factor=1), rock(50, 38, 2.2, "Base")
    loose = wall(40, 35, rock(0, 35, 2), base=firm)
    assert answer(loose, dump)["no_limit"]
    on_contact = answer(replace(loose, contacts=(bedding(10, 0, 0),)), dump, quick=True)
    assert (on_contact["base"], on_contact["max_height"]) == ("contact", approx(60.5, abs=0.2))
    on_clay = answer(wall(40, 20, rock(3, 25, 1.8), base=rock(25, 0, 2, "Clay")), dump, quick=True)
    assert (on_clay["base"], on_clay["max_height"]) == ("weak", approx(71.4, abs=0.1))


def test_a_thin_seam_or_rising_ground_is_searched_on_the_section():
    seam = geodesk.Region(material="Seam", outline=((60, 60), (840, 60), (840, 60.5), (60.5, 60.5)))
    seamed = replace(
        WALL, materials=(*WALL.materials, rock(2, 10, 2.5, "Seam")), regions=(*WALL.regions, seam)
    )
    hill = geodesk.Region(material="Rock", outline=((300, 300), (840, 370), (840, 300)))
    plain = answer(WALL, design(scheme="VII"))["max_angle"]
    for section in (seamed, replace(WALL, regions=(*WALL.regions, hill))):
        result = answer(section, design())
        assert result["scheme"] == "VII" and result["max_angle"] < plain - 0.2


def test_the_steepest_bedding_with_cohesion_satisfies_the_formula_of_scheme_iv():
    section = wall(200, 40, rock(20, 30, 2.5), contacts=(bedding(5, 20, 40),))
    result = answer(section, PitDesign(name="along", scheme="IV", required_factor=1))
    angle, crack = math.radians(result["max_angle"]), 2 * 20 / math.tan(math.radians(30)) / 2.5
    tan_psi = math.tan(math.radians(20)) + 5 / (0.5 * 2.5 * 200 * math.cos(angle) ** 2)
    assert result["scheme"] == "IV"
    assert 1 / math.tan(angle) == approx((1 - crack / 200) ** 2 / tan_psi, rel=1e-3)
