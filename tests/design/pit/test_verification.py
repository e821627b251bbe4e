"""An inverse answer holds on the wall that it draws."""

import math
import random

import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk import (
    AnySearch,
    Benches,
    CircleSearch,
    Contact,
    Envelope,
    Material,
    PitCheck,
    PitDesign,
    PitDump,
    PitLoad,
    PitMachine,
    PolylineSearch,
    Region,
    Reinforcement,
    Section,
    Stability,
    TensionCrack,
    Undrained,
    WallSearch,
)
from geodesk.design.pit.equilibrium.inverse import secant_search
from geodesk.geometry.regions.walls import wall_of, walls_of
from tests.support.pit import T, answer, bedding, mirrored, refusal, rock, wall

CHECK = PitCheck(name="check", slip=WallSearch(benches=False))
FIRM = rock(50, 38, 2.2, "Base")


def test_weighted_strengths_that_hide_a_weak_cover_are_corrected():
    cover = Region(material="Weak", outline=((15, 15), (30, 30), (84, 30), (84, 15)))
    section = wall(30, 45, rock(8, 30, 2))
    section = replace(
        section, materials=(*section.materials, rock(1, 20, 2, "Weak")), regions=(*section.regions, cover)
    )
    result = answer(section, PitDesign(name="design", scheme="V"))
    assert "corrected" in result["warnings"][0]
    assert result["max_angle"] == approx(
        answer(section, PitDesign(name="d", scheme="VII"))["max_angle"], abs=1
    )
    assert 1.3 <= answer(result.offers[0].applied_to(section), CHECK)["wall_factor"] < 1.33


def test_a_machine_that_breaks_a_dumps_crest_leaves_no_height():
    truck = PitMachine(name="Truck", x=25 / math.tan(math.radians(30)) + 1, weight=300 * T, width=2, length=5)
    section = wall(25, 30, rock(0.5, 35, 2), base=FIRM, equipment=(truck,))
    assert "checks at only" in refusal(section, PitDump(name="dump", slope="working"))


def test_loose_rock_at_repose_needs_no_reserve():
    result = answer(wall(40, 35, rock(0, 35, 2), base=FIRM), PitDump(name="dump", slope="working"))
    assert result["no_limit"] and result["max_angle"] == approx(35)


def test_no_wall_is_offered_on_benches_that_fail():
    section, benches = wall(45, 35, rock(10, 30, 2.5)), Benches(height=15, angle=80, berm=8)
    result = answer(section, PitDesign(name="design", benches=benches))
    assert result["verdict"] == "fails" and "Bench" in str(result.checks[0].label) and not result.offers
    weaker = replace(section, materials=(rock(4, 30, 2.5),))
    assert "benches themselves fail" in refusal(weaker, PitDesign(name="design", benches=benches))


def test_no_setback_is_safe_over_a_plane_that_slides():
    fault = Contact(name="Fault", cohesion=0, friction_angle=15, line=((0, 0), (60, 25)))
    machine = PitMachine(name="Truck", x=45, weight=30 * T, width=1, gauge=3)
    section = wall(25, 42, rock(4, 26, 1.75), contacts=(fault,), equipment=(machine,))
    result = answer(section, PitLoad(name="load", slope="working"))
    assert not result.passes and "safe_setback" not in result.as_dict()


def test_a_height_far_above_the_one_that_passes_is_corrected_even_within_five_per_cent():
    section = wall(40, 28, rock(1.5, 32, 1.9), contacts=(bedding(2, 20, 0),))
    result = answer(section, PitDump(name="dump"))
    assert "corrected" in result["warnings"][0]
    drawn = result.offers[0].applied_to(section)
    assert wall_of(drawn).height == approx(result["max_height"]) and answer(drawn, CHECK).passes


def test_a_corrected_answer_is_the_wall_that_is_drawn_and_the_schemes_figure_stays_beside_it():
    """Scheme V gives 74.0° at φ = 10° and two crack depths, where other shapes are weaker."""
    section = wall(2 * 5 / math.tan(math.radians(40)), 45, rock(5, 10, 2))
    result = answer(section, PitDesign(name="design", required_factor=1))
    drawn = result.offers[0].applied_to(section)
    assert result["scheme_angle"] == approx(74.0, abs=0.2)
    assert wall_of(drawn).angle == approx(result["max_angle"]) and result["max_angle"] < 73
    assert answer(drawn, drawn.analyses[-1]).passes


@pytest.mark.parametrize("sign", [1, -1])
def test_anchors_stay_on_the_redrawn_face(sign):
    section = wall(30, 45, rock(2, 30, 2))
    anchor = Reinforcement(start=(sign * 15, 15), end=(sign * 45, 10), tension=600)
    section = replace(section if sign > 0 else mirrored(section, 0, 0), reinforcement=(anchor,))
    result = answer(section, PitDesign(name="design"))
    (moved,) = result.offers[0].applied_to(section).reinforcement
    head = 15 / math.tan(math.radians(result["max_angle"]))
    assert abs(head - 15) > 1
    assert (*moved.start, *moved.end) == approx((sign * head, 15, sign * (head + 30), 10), abs=1e-4)


@pytest.mark.parametrize("kind", [PitCheck, PitDesign, PitDump])
def test_of_two_sides_the_steeper_is_taken_and_the_other_is_named(kind):
    outline = ((-50, 0), (0, 0), (80, 30), (130, 30), (145, 0), (200, 0), (200, -30), (-50, -30))
    section = Section(
        name="s", materials=(rock(2, 30, 2),), regions=(Region(material="Rock", outline=outline),)
    )
    result = answer(section, kind(name="a"), quick=True)
    assert result.detail.wall.direction == "right" and "20.6°, is not analysed" in result["warnings"][0]
    assert not answer(section, kind(name="a", direction="left"), quick=True)["warnings"]


@pytest.mark.parametrize("seed", range(40))
def test_the_secant_search_ends_just_under_the_limit(seed):
    draw, tried = random.Random(seed), {}
    limit, slope, jump = 10 ** draw.uniform(0, 2.5), -(10 ** draw.uniform(-1.3, 0.3)), draw.choice([0, 0.2])

    def margin(value):
        tried[value] = slope * math.log(value / limit) - jump * (value > limit)
        return tried[value]

    secant_search(margin, limit * draw.uniform(0.3, 3), (0.1, 2000), 0.004)
    assert 0.98 * limit <= max(value for value, found in tried.items() if found >= 0) <= limit
    assert len(tried) <= (20 if jump else 6)


def test_tiers_are_built_of_lifts_that_pass():
    """Two lifts of 20.2 m are within the scheme's height but fall short, which no berm would mend."""
    section = wall(40.4, 28, rock(1.5, 32, 1.9), contacts=(bedding(2, 12, 0),))
    result = answer(section, PitDump(name="dump"))
    assert result["tier_height"] < 20.2 and result["tiers"] == 3 and result["max_angle"] > 25
    assert answer(result.offers[1].applied_to(section), CHECK).passes


SAND = rock(0, 35, 1.9, "Sand")


def clay(strength):
    return Material(name="Clay", unit_weight=18, strength=Undrained(cohesion=strength))


def over_deep_clay():
    section = wall(20, 15, rock(2, 22, 1.9))
    deep = Region(material="Clay", outline=((-30, -12), (110.641016, -12), (110.641016, -20), (-30, -20)))
    return replace(section, materials=(*section.materials, clay(110)), regions=(*section.regions, deep))


def with_flattening_envelope():
    points = ((0, 10), (100, 70), (200, 110), (400, 140), (800, 160))
    return wall(10, 18, Material(name="Marl", unit_weight=19, strength=Envelope(points=points)))


@pytest.mark.parametrize("asked", [PitDesign(name="high", find="height"), PitDump(name="dump")])
@pytest.mark.parametrize("section", [over_deep_clay(), with_flattening_envelope()])
def test_a_limit_that_only_a_higher_wall_meets_is_found(section, asked):
    result = answer(section, asked)
    assert not result["no_limit"]
    check = answer(result.offers[0].applied_to(section), PitCheck(name="check"))
    assert check.passes
    assert result["max_height"] < 50


def test_no_limit_says_how_high_it_is_verified():
    result = answer(wall(30, 28, SAND), PitDesign(name="high", find="height"))
    assert result["no_limit"]
    assert "only up to a height of 240" in result["warnings"][0]


def test_a_dumps_limit_on_a_base_with_little_friction_is_the_same_from_any_drawn_height():
    low, high = (answer(wall(h, 35, SAND, base=rock(5, 20, 1.9)), PitDump(name="dump")) for h in (10, 80))
    assert low["max_height"] == approx(high["max_height"], rel=0.01)


def test_loose_spoil_on_stronger_gravel_has_no_limit():
    assert answer(wall(20, 35, SAND, base=rock(0, 38, 2)), PitDump(name="dump"))["no_limit"]


@pytest.mark.parametrize("placed", [lambda section: section, mirrored])
def test_a_slide_in_loose_spoil_does_not_hide_the_deep_circle(placed):
    section = wall(40, 30, SAND, base=clay(80))
    result = answer(placed(section), PitDump(name="dump"))
    drawn = answer(section, PitDump(name="dump")).offers[0].applied_to(section)
    deep = answer(drawn, Stability(name="deep", method="spencer", surface=AnySearch(exit=(-60, -2))))
    assert result["verified_factor"] == approx(deep["factor_of_safety"], rel=0.02)
    assert answer(drawn, drawn.analyses[-1]).passes


@pytest.mark.parametrize("placed", [lambda section: section, mirrored])
def test_a_heap_that_is_drawn_higher_is_all_spoil_and_keeps_its_far_slope(placed):
    spoil = rock(2, 26, 1.9, "Spoil")
    regions = (
        Region(material="Spoil", outline=((0, 0), (30, 15), (70, 15), (110, 0))),
        Region(material="Base", outline=((-40, 0), (140, 0), (140, -20), (-40, -20))),
    )
    section = placed(Section(name="Heap", materials=(spoil, FIRM), regions=regions))
    drawn = answer(section, PitDump(name="dump")).offers[0].applied_to(section)
    near, far = sorted(walls_of(drawn), key=lambda each: -each.angle)
    assert near.height > 40
    assert far.angle == approx(math.degrees(math.atan2(15, 40)), abs=0.01)
    base = [y for region in drawn.regions if region.material == "Base" for _, y in region.outline]
    assert max(base) == approx(near.origin[1])


def test_a_band_of_sand_in_the_face_fails_the_wall_and_bounds_its_angle():
    section = wall(10, 45, rock(10, 30, 2))
    band = Region(material="Sand", outline=((4, 4), (28, 4), (28, 5), (5, 5)))
    section = replace(section, materials=(*section.materials, SAND), regions=(*section.regions, band))
    tan = math.tan(math.radians(35))
    assert answer(section, CHECK)["factor_of_safety"] == approx(tan, rel=0.03)
    steepest = answer(section, PitDesign(name="steepest"))["max_angle"]
    assert steepest == approx(math.degrees(math.atan(tan / 1.3)), abs=0.5)


def test_a_wall_that_family_b_passes_fails_where_bishops_circle_does():
    section = wall(30, 80, rock(6, 35, 2), tension_crack=TensionCrack(depth=4))
    bishop = answer(section, Stability(name="circles", method="bishop", surface=CircleSearch()))
    assert (
        answer(section, replace(CHECK, required_factor=1.015 * bishop["factor_of_safety"]))["verdict"]
        == "fails"
    )
    assert answer(section, replace(CHECK, required_factor=0.8)).passes


def test_a_machine_beyond_the_drawn_ground_gets_no_pass():
    section = wall(10, 45, rock(4, 28, 2), equipment=(PitMachine(name="Truck", x=40, weight=900, width=1),))
    assert "beyond the drawn ground" in refusal(section, PitLoad(name="setback"))


def test_spencers_search_bounds_a_wall_that_the_polygon_would_allow_steeper():
    section = wall(50, 45, rock(20, 33, 2.4), contacts=(bedding(3, 22, 5, spacing=12),))
    design = answer(section, PitDesign(name="design"))
    drawn = design.offers[0].applied_to(section)
    assert design["max_angle"] < design["scheme_angle"] - 1
    search = Stability(name="search", method="spencer", surface=PolylineSearch())
    cracked = replace(drawn, tension_crack=TensionCrack(depth=design["crack_depth"]))
    assert answer(cracked, search)["factor_of_safety"] == approx(1.3, rel=0.02)
