import math

import pytest
from msgspec.structs import replace

from geodesk import Circle, CircleSearch, PiezometricLine
from tests.support.oracle import thin_slice_factor
from tests.support.slopes import DEEP_CIRCLE, circle_of, factor, random_section, solved, uniform


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
@pytest.mark.parametrize("seed", range(8))
def test_layers_water_and_ponds_agree_with_thin_slices(seed, method):
    section = random_section(seed)
    found = solved(section, CircleSearch(min_depth=5))
    upper, lower = found.detail.base[0][0], found.detail.base[-1][0]
    expected = thin_slice_factor(section, circle_of(found), upper, lower, method, slices=600, levels=300)
    assert factor(section, circle_of(found), method) == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize("method", ["ordinary", "bishop"])
def test_a_segment_of_undrained_clay_has_its_closed_form(method):
    # Under a plane at β, a segment of half angle θ resists with 2θcR² and drives with ⅔γR³ sin³θ sin β.
    section = uniform(((-40, -20), (40, 20), (40, -60), (-40, -60)), cohesion=30, friction_angle=0)
    beta, radius, distance = math.atan(0.5), 20, 12
    circle = Circle(centre=(-distance * math.sin(beta), distance * math.cos(beta)), radius=radius)
    theta = math.acos(distance / radius)
    expected = 3 * theta * 30 / (20 * radius * math.sin(theta) ** 3 * math.sin(beta))
    assert factor(section, circle, method, slices=400) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(("angle", "stability_number"), [(90, 0.261), (75, 0.219), (60, 0.191)])
def test_steep_clay_slopes_have_taylors_stability_numbers(angle, stability_number):
    crest = round(10 / math.tan(math.radians(angle)), 9)
    outline = ((-15, 0), (0, 0), (crest, 10), (25, 10), (25, -5), (-15, -5))
    found = factor(uniform(outline, cohesion=50, friction_angle=0))
    assert found == pytest.approx(50 / (stability_number * 20 * 10), rel=4e-3)


@pytest.mark.parametrize("water", [None, ((0, 60), (1, 60))], ids=["dry", "submerged"])
def test_sand_slides_as_a_skin_at_tan_phi_over_tan_beta(water):
    result = solved(uniform(cohesion=0, friction_angle=35, water=water))
    assert result["factor_of_safety"] == pytest.approx(math.tan(math.radians(35)) / 0.5, rel=1e-3)
    assert any("surface slide" in warning for warning in result["warnings"])


def test_the_phreatic_correction_gives_the_infinite_slope_with_seepage():
    outline = ((0, 0), (400, 100), (400, 60), (0, -40))
    section = uniform(outline, cohesion=0, friction_angle=35, saturated_unit_weight=22)
    section = replace(section, water=PiezometricLine(line=outline[:2], phreatic_correction=True))
    assert factor(section) == pytest.approx((22 - 9.81) / 22 * math.tan(math.radians(35)) / 0.25, rel=1e-3)


def test_a_dry_soil_ignores_the_water_line():
    line = ((30, 25), (70, 33))
    assert factor(uniform(water=line), DEEP_CIRCLE) < 0.9 * factor(uniform(), DEEP_CIRCLE)
    dry = uniform(water=line, dry=True, saturated_unit_weight=25)
    assert factor(dry, DEEP_CIRCLE) == pytest.approx(factor(uniform(), DEEP_CIRCLE), rel=1e-4)


def test_a_soil_without_strength_has_a_factor_of_zero():
    assert factor(uniform(cohesion=0, friction_angle=0)) == 0


def test_the_printed_sums_of_a_tiny_mass_still_give_its_factor():
    result = solved(uniform(), Circle(centre=(39.9, 30.25), radius=0.3))
    resisting, driving = (float(amount.number) for amount in result.steps[0].numbers)
    assert driving < 0.1
    assert resisting / driving == pytest.approx(result["factor_of_safety"], rel=1e-3)
