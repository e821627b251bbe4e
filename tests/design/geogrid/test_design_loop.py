import math

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk import CircleSearch, LeastMaterial, OneCircle, Region
from geodesk.analyses.running import run_analysis
from geodesk.design.geogrid.check import direct_sliding
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.model.errors import Cancelled
from geodesk.model.result import Effort
from geodesk.model.templates.section import Embankment
from geodesk.solvers.stability.surfaces.solution import method_of
from tests.support.exhaustive import exhaustive_factor
from tests.support.geogrid import analysis_named, answer, as_drawn, example, steep_slope
from tests.support.slopes import factor, soil, transformed


def with_fill(**properties):
    return example(materials=(soil("Loam fill", **properties), example().materials[1]))


@pytest.mark.parametrize("seed", [1, 2, 3, 8, 19, 26])
def test_a_layout_for_circles_holds_on_them_when_it_is_drawn_and_searched_exhaustively(seed):
    section, design = steep_slope(seed)
    design = replace(design, non_circular=False)
    result = answer(section, design)
    assert result["unreinforced_factor"] < design.required_factor
    assert 1 <= min(check.capacity for check in result.checks) / design.required_factor < 1.03
    drawn = as_drawn(section, design, result)
    plain = geodesk.Stability(name="plain", method=design.method, surface=CircleSearch(), cross_check=False)
    assert answer(drawn, plain)["factor_of_safety"] == approx(result["factor_of_safety"], rel=0.01)
    assert exhaustive_factor(drawn, 15_000, 30, method_of(plain).code) >= design.required_factor


@pytest.mark.parametrize("name", ["design", "source-layout"])
def test_a_mirrored_slope_far_from_the_origin_gets_the_same_layout(name):
    design = analysis_named(name, **({"layout": OneCircle()} if name == "source-layout" else {}))
    design = replace(design, non_circular=False)  # a search of polylines can end in another minimum
    here = answer(example(), design)
    there = answer(transformed(example(), lambda x, y: (500_000 - x, y + 300)), design)
    assert there["total_length"] == approx(here["total_length"], rel=0.02)
    assert there["factor_of_safety"] == approx(here["factor_of_safety"], rel=0.01)


def test_both_faces_are_designed_within_the_rules_and_a_drawn_layout_is_replaced():
    section = replace(Embankment(batter=0.6, crest=24).sheet(), geogrids=example().geogrids)
    rules = LeastMaterial(max_spacing=1.0, min_length=3, length_step=0.5, max_strips=1)
    design = geodesk.GeogridDesign(name="both", geogrid="Grid 110", spacing=0.5, cover=0.5, layout=rules)
    design = replace(design, pullout=geodesk.FhwaPullout(wrapped=True), non_circular=True)
    result = answer(section, design)
    assert result.passes
    lengths = [row["length"] for row in result["horizons"]]
    assert lengths[: len(lengths) // 2] == lengths[len(lengths) // 2 :]
    for sign in (1, -1):
        rows = [row for row in result["horizons"] if sign * row["start"][0] > 0]
        assert max(np.diff([0, *(row["depth"] for row in rows), 6])) <= 1
        assert all(row["length"] >= 3 and row["length"] % 0.5 == 0 and row["strips"] == 1 for row in rows)
    drawn = as_drawn(section, design, result)
    again = answer(drawn, design).offers[0].applied_to(drawn)
    assert (again.reinforcement, len(again.analyses)) == (drawn.reinforcement, 2)


def test_non_circular_surfaces_can_be_designed_for():
    section, design = steep_slope(3)
    circles, both = (answer(section, replace(design, non_circular=flag)) for flag in (False, True))
    assert circles["non_circular_factor"] < design.required_factor <= both["non_circular_factor"]
    assert (circles["verdict"], both["verdict"]) == ("not_proved", "passes")
    on_circles = replace(section, analyses=(replace(design, non_circular=False),))
    assert circles.offers[0].applied_to(on_circles).analyses == (design,)
    assert len(both.checks) == len(circles.checks) + 1


def test_sliding_matches_a_block_under_the_thrust_of_a_plane_wedge():
    wall = Region(material="Loam fill", outline=((-45, 0), (-45, 10), (0, 10), (0, 0)))
    section = replace(
        with_fill(cohesion=0, friction_angle=30), regions=(wall, example().regions[1]), loads=()
    )
    design = analysis_named("source-layout", sliding=0.7)
    design = replace(
        design, layout=OneCircle(circle=geodesk.Circle(centre=(8, 14), radius=math.hypot(8, 14)))
    )
    table = next(t for t in answer(section, design).tables if str(t.title) == "Sliding along a strip")
    for _, level, block, wedge, _, held, _, found in table.rows:
        depth = 10 - level - 0.002  # the block slides just above the layer
        used = math.tan(math.radians(30)) / found
        thrust = 20 * depth * wedge / 2 * math.tan(math.atan2(depth, wedge) - math.atan(used))
        assert thrust == approx(20 * depth * block * 0.7 * used + held / found, rel=1e-3)
    assert len(table.rows) > 3


@pytest.mark.parametrize("seed", [0, 5])
def test_no_block_of_a_fine_grid_slides_more_easily_than_the_one_reported(seed, monkeypatch):
    section, design = steep_slope(seed)
    design = replace(design, sliding=0.6, non_circular=False)
    result = answer(section, design)
    task, layers = DesignTask(section, design, Effort(), None, section.geogrids[0]), result.detail.layers
    (side,) = task.sides(layers, layers[0].direction)
    monkeypatch.setattr(direct_sliding, "_HEELS", np.linspace(0.25, 1, 11))
    monkeypatch.setattr(direct_sliding, "_DIPS", np.linspace(30, 65, 12))
    lowest = min(block.factor for block in direct_sliding.sliding_blocks(task, side))
    assert lowest == approx(result["sliding_factor"], rel=0.01)
    assert lowest >= design.required_factor


def test_the_long_term_strength_comes_from_the_reduction_factors():
    factors = geodesk.ReductionFactors(creep=2.5, installation=1.25, durability=1.6)
    section = example(geogrids=(geodesk.Geogrid(name="Grid 110", rupture_load=500, reduction=factors),))
    design = analysis_named("source-layout", pullout=geodesk.FhwaPullout(coverage=0.8))
    assert as_drawn(section, design, answer(section, design)).reinforcement[0].tension == approx(80)


@pytest.mark.parametrize(
    ("section", "changes", "reason"),
    [
        (example(), {"geogrid": "Other"}, "Choose a geogrid"),
        (example(), {"spacing": 11.0}, "less than the slope's height"),
        (example(), {"spacing": 0.05}, "over 100 horizons"),
        (example(), {"spacing": 11.0, "layout": OneCircle()}, "less than the slope's height"),
        (example(), {"layout": LeastMaterial(max_length=10)}, "No layout reaches"),
        (example(), {"layout": LeastMaterial(min_length=70)}, "no room"),
        (example(), {"surface": CircleSearch(direction="left")}, "no slope that falls"),
        (example(), {"required_factor": 12.0}, "face fails between the horizons"),
        (example(geogrids=(geodesk.Geogrid(name="Grid 110", rupture_load=10),)), {}, "No layout reaches"),
        (with_fill(friction_angle=0), {}, "no friction"),
        (with_fill(friction_angle=0), {"layout": OneCircle()}, "no friction"),
    ],
)
def test_impossible_input_gets_its_reason(section, changes, reason):
    assert reason in answer(section, analysis_named("design", **changes))["message"]


def test_a_weak_foundation_is_named():
    soft = replace(soil("Soft"), strength=geodesk.Undrained(cohesion=25))
    base = Region(material="Soft", outline=((-45, -20), (-45, 0), (45, 0), (45, -20)))
    section = example(materials=(example().materials[0], soft), regions=(example().regions[0], base))
    assert "The foundation governs" in answer(section, analysis_named("design"))["message"]


def bank(*ground):
    outline = (*ground, (ground[-1][0], -8), (ground[0][0], -8))
    return example(
        materials=(soil("Fill", 19, 8, 28),), regions=(Region(material="Fill", outline=outline),), loads=()
    )


def test_layers_that_are_kept_too_short_do_not_blame_the_foundation():
    section = bank((-30, 8), (0, 8), (4, 0), (25, 0))
    design = analysis_named("design", required_factor=1.4, spacing=0.5, cover=0.5, non_circular=False)
    assert answer(section, design).checks[0].passes
    assert "longer" in answer(section, replace(design, layout=LeastMaterial(max_length=4)))["message"]


def test_a_second_slope_that_gets_no_layers_is_named():
    section = bank((-30, 8), (0, 8), (4, 0), (14, 0), (26, 6), (45, 6), (48, 0), (70, 0))
    design = analysis_named("design", required_factor=1.4, spacing=0.5, cover=0.5)
    assert "away from the face" in answer(section, design)["message"]


def test_sand_needs_its_face_protected_and_then_holds():
    section, design = (
        with_fill(cohesion=0, friction_angle=34),
        analysis_named("design", spacing=0.5, cover=0.5, non_circular=False),
    )
    refused = answer(section, design)
    assert "face fails between the horizons" in refused["message"]
    assert answer(section, as_drawn(section, design, refused).analyses[0]).checks[0].passes


def test_a_stable_slope_gets_no_layers():
    result = answer(with_fill(cohesion=80), analysis_named("design"))
    assert (result.passes, result["total_length"], result.offers) == (True, 0, ())


def test_seepage_is_in_the_check():
    design, dry = analysis_named("source-layout"), with_fill(permeability=geodesk.Permeability(kx=1e-6))
    rock = replace(dry.materials[1], permeability=geodesk.Permeability(kx=1e-10))
    wet = replace(
        dry, materials=(dry.materials[0], rock), water=geodesk.SeepageWater(upstream_level=10, nodes=300)
    )
    found = answer(wet, design)
    assert found["horizon_depths"] == answer(dry, design)["horizon_depths"]
    assert found["factor_of_safety"] < answer(dry, design)["factor_of_safety"] - 0.01


def test_a_quick_design_is_close_and_a_full_one_can_be_cancelled():
    quick = run_analysis(example(), analysis_named("design"), Effort(quick=True))
    assert quick["factor_of_safety"] == approx(1.7, rel=0.05)
    assert quick["total_length"] < 260
    calls = iter(range(10**6))
    with pytest.raises(Cancelled):
        run_analysis(example(), analysis_named("design"), Effort(is_cancelled=lambda: next(calls) > 100))


def test_the_search_finds_a_small_slide_in_the_bare_face_between_layers():
    wall = Region(material="Loam fill", outline=((-45, 0), (-45, 10), (0, 10), (0, 0)))
    lines = tuple(
        geodesk.Reinforcement(start=(0, y), end=(-30, y), tension=500)
        for y in np.arange(0.25, 7.6, 0.25).tolist()
    )
    section = example(regions=(wall, example().regions[1]), loads=(), reinforcement=lines)
    top = replace(wall, outline=((-45, 0), (-45, 2.5), (0, 2.5), (0, 0)))
    alone = factor(replace(section, regions=(top, section.regions[1]), reinforcement=()))
    assert factor(section) == approx(alone, rel=0.005)
