import itertools

import numpy as np
import pytest
from msgspec.structs import replace

from geodesk import Circle, CircleSearch, PolylineSearch, Region
from geodesk.analyses.running import run_analysis
from geodesk.model.errors import Cancelled, NoAnswer
from geodesk.model.result import Effort
from geodesk.solvers.stability.records import BISHOP, SPENCER, Method
from geodesk.solvers.stability.surfaces.given import given_mass
from geodesk.solvers.stability.terrain.sides import sides_of
from tests.support.exhaustive import exhaustive_factor, exhaustive_polyline_factor
from tests.support.slopes import (
    factor,
    loaded_section,
    project_of,
    random_section,
    reinforced_section,
    seamed_section,
    soil,
    solved,
    transformed,
    uniform,
)

EMBANKMENT = ((0, 0), (15, 0), (30, 10), (36, 10), (66, 0), (85, 0), (85, -8), (0, -8))


@pytest.mark.parametrize("seed", range(12))
def test_far_more_effort_finds_nothing_lower(seed):
    section = random_section(seed)
    assert factor(section) <= 1.002 * exhaustive_factor(section, circles=40_000, descents=30)


@pytest.mark.parametrize("seed", range(3))
def test_no_circle_of_a_grid_of_centres_and_radii_is_lower(seed):
    section = random_section(seed)
    found = solved(section)
    sides = sides_of(section)
    (x, y), radius = found["surface"]["centre"], found["surface"]["radius"]
    factors = []
    for dx, dy, deeper in itertools.product(np.linspace(-0.3, 0.3, 9) * radius, repeat=3):
        try:
            circle = Circle(centre=(x + dx, y + dy), radius=radius + dy + deeper / 3)
            factors.append(given_mass(sides, circle, Method(BISHOP, 50, 1e-9)).factor)
        except NoAnswer:
            continue
    assert len(factors) > 100
    assert min(factors) >= found["factor_of_safety"] * 0.9995


@pytest.mark.parametrize("seed", [1020, 1031])
def test_a_slab_that_crack_water_pushes_off_a_face_is_found_and_named(seed):
    section = loaded_section(seed)
    result = solved(section)
    assert result["factor_of_safety"] <= 1.002 * exhaustive_factor(section, circles=30_000, descents=40)
    assert any("thin slab" in str(notice.message) for notice in result.warnings)


def test_spencers_search_finds_the_roots_among_circles_that_have_none():
    section = random_section(1008)
    lowest = exhaustive_factor(section, circles=30_000, descents=40, method=SPENCER)
    assert factor(section, None, "spencer") <= 1.02 * lowest


def test_the_worse_face_governs_unless_a_direction_is_given():
    section = uniform(EMBANKMENT)
    left, right = (solved(section, CircleSearch(direction=way)) for way in ("left", "right"))
    assert max(x for x, _ in left["surface"]["points"]) < 37 < max(x for x, _ in right["surface"]["points"])
    assert factor(section) == pytest.approx(left["factor_of_safety"], rel=1e-4)
    assert left["factor_of_safety"] < right["factor_of_safety"]


def test_a_small_steep_step_is_found_in_a_wide_gentle_model():
    outline = ((-2000, 0), (0, 0), (300, 20), (700, 20), (700.5, 23), (3000, 23), (3000, -30), (-2000, -30))
    alone = uniform(((690, 20), (700, 20), (700.5, 23), (710, 23), (710, 15), (690, 15)))
    assert factor(uniform(outline)) == pytest.approx(factor(alone), rel=1e-3)


def test_the_circle_runs_along_a_thin_weak_seam():
    seam = Region(material="Seam", outline=((20, 23), (70, 23), (70, 23.4), (20, 23.4)))
    section = uniform(cohesion=30)
    materials = (*section.materials, soil("Seam", cohesion=0, friction_angle=5))
    result = solved(replace(section, materials=materials, regions=(*section.regions, seam)))
    assert result["surface"]["centre"][1] - result["surface"]["radius"] == pytest.approx(23, abs=0.01)


def test_a_block_on_a_seam_that_comes_out_at_both_ends_has_the_factor_of_a_wedge():
    benches = ((0, 0), (30, 0), (31, 5), (40, 5), (45, 10), (80, 10), (80, -5), (0, -5))
    seam = Region(material="Seam", outline=((41, 6), (57, 10), (56.4, 10), (41.15, 6.15)))
    section = uniform(benches, cohesion=40, friction_angle=35)
    materials = (*section.materials, soil("Seam", 20, cohesion=4, friction_angle=8))
    # The steepest plane in the seam governs: from its floor at the face to its roof at the top.
    weight, length, dip = 20 * 11.4 * 4 / 2, np.hypot(15.4, 4), np.arctan(4 / 15.4)
    wedge = (4 * length + weight * np.cos(dip) * np.tan(np.radians(8))) / (weight * np.sin(dip))
    found = factor(replace(section, materials=materials, regions=(*section.regions, seam)))
    assert found == pytest.approx(wedge, rel=0.01)


@pytest.mark.parametrize("seed", [121, 343, 455])
def test_a_seam_through_benches_or_a_ridge_is_found(seed):
    section = seamed_section(seed)
    assert factor(section) <= 1.002 * exhaustive_factor(section)


def test_limits_hold_the_ends_and_say_so():
    result = solved(uniform(), CircleSearch(entry=(60, 65), exit=(22, 26)))
    (low, _), *_, (high, _) = result["surface"]["points"]
    assert 60 - 1e-6 <= high <= 65
    assert 22 <= low <= 26 + 1e-6
    assert any("search limit" in warning for warning in result["warnings"])


def test_a_least_depth_keeps_the_search_off_the_skin():
    result = solved(uniform(cohesion=0, friction_angle=35), CircleSearch(min_depth=3))
    x, y = np.array(result["surface"]["points"]).T
    assert np.max(np.interp(x, (30, 50), (25, 35)) - y) == pytest.approx(3, abs=0.01)
    assert any("least depth" in warning for warning in result["warnings"])


@pytest.mark.parametrize("seed", range(10))
def test_a_warm_quick_solve_is_close_and_leaves_the_full_one_unchanged(seed):
    (before,) = project_of(random_section(seed)).sheets
    after, analysis = transformed(before, lambda x, y: (x, 1.03 * y)), before.analyses[0]
    previous, cold = run_analysis(before, analysis), run_analysis(after, analysis)
    quick = run_analysis(after, analysis, Effort(quick=True, previous=previous))
    assert quick["factor_of_safety"] == pytest.approx(cold["factor_of_safety"], rel=0.01)
    assert quick["surfaces_tried"] < cold["surfaces_tried"] / 2
    assert run_analysis(after, analysis, Effort(previous=quick))["surface"] == cold["surface"]


def test_a_search_can_be_cancelled():
    (section,) = project_of(uniform()).sheets
    with pytest.raises(Cancelled):
        run_analysis(section, section.analyses[0], Effort(is_cancelled=lambda: True))


@pytest.mark.parametrize("seed", range(3))
def test_the_circle_just_behind_the_geogrids_is_found(seed):
    section = reinforced_section(seed)
    assert factor(section) <= 1.002 * exhaustive_factor(section, circles=40_000, descents=30)


@pytest.mark.parametrize("seed", [0, 9])
def test_random_polylines_find_nothing_lower_along_a_seam(seed):
    section = seamed_section(seed)
    lowest = exhaustive_polyline_factor(section, starts=300, descents=8)
    assert factor(section, PolylineSearch(), "spencer") <= 1.003 * lowest


@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize("dip", [0, 0.12, 0.3])
def test_a_polyline_follows_a_seam_two_centimetres_thick_with_no_hint(dip, mirror):
    outline = ((0, 25), (30, 25), (45, 35), (80, 35), (80, 5), (0, 5))

    def floor(x):
        return 24 + dip * (x - 30)

    ends = (0, min(80, 30 + 10.9 / dip) if dip else 80)
    seam = Region(
        material="Seam",
        outline=[(x, floor(x) + up) for x, up in zip(ends + ends[::-1], (0, 0, 0.02, 0.02), strict=True)],
    )
    section = uniform(outline, cohesion=25, friction_angle=28)
    section = replace(
        section, materials=(*section.materials, soil("Seam", 20, 0, 9)), regions=(*section.regions, seam)
    )
    section = transformed(section, lambda x, y: (mirror * x, y))
    result = solved(section, PolylineSearch(), "spencer")
    assert result["factor_of_safety"] < 0.85 * factor(section, None, "spencer")
    x, y = np.array(result["surface"]["points"]).T
    assert np.ptp(x[np.abs(y - floor(mirror * x) - 0.01) < 0.0115]) > 10
    assert np.all(np.diff(np.diff(y) / np.diff(x)) > -1e-9), "concave upwards"


@pytest.mark.parametrize("seed", [3, 4, 5, 8])
def test_the_best_polyline_is_no_worse_than_the_best_circle(seed):
    section = random_section(seed)
    assert factor(section, PolylineSearch(), "spencer") <= 1.002 * factor(section, None, "spencer")


def test_a_polyline_search_keeps_to_its_limits():
    result = solved(uniform(), PolylineSearch(entry=(60, 65), exit=(22, 26), min_depth=11), "spencer")
    x, y = np.array(result["surface"]["points"]).T
    assert 60 - 1e-6 <= x[-1] <= 65
    assert 22 <= x[0] <= 26 + 1e-6
    at = np.append(x, 50)
    assert np.max(np.interp(at, (30, 50), (25, 35)) - np.interp(at, x, y)) >= 11 - 1e-5


@pytest.mark.parametrize("seed", [0, 9, 18])
def test_a_warm_quick_polyline_search_is_close(seed):
    (before,) = project_of(seamed_section(seed), PolylineSearch(), "spencer").sheets
    after, analysis = transformed(before, lambda x, y: (x, 1.02 * y)), before.analyses[0]
    quick = run_analysis(after, analysis, Effort(quick=True, previous=run_analysis(before, analysis)))
    cold = run_analysis(after, analysis)
    assert quick["factor_of_safety"] == pytest.approx(cold["factor_of_safety"], rel=0.02)
    assert quick["surfaces_tried"] < cold["surfaces_tried"] / 5
