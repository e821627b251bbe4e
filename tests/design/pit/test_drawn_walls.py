"""Checks, loads and redrawing on the section, against the source and against the general engine."""

import math

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk import (
    Benches,
    BowlProfiles,
    BrokenLine,
    Contact,
    Envelope,
    HeadBoundary,
    Permeability,
    PiezometricLine,
    PitCheck,
    PitConstruction,
    PitDesign,
    PitDump,
    PitLoad,
    PitMachine,
    Polyline,
    PolylineSearch,
    Pressure,
    Region,
    SeepageWater,
    Stability,
    SteepJoints,
)
from geodesk.design.pit.equilibrium.strength import Rock
from geodesk.design.pit.equilibrium.summation import allowable_load
from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.safe_setback.bench import Bench
from geodesk.design.pit.search.families import Search
from geodesk.geometry.regions.polygons import region_at
from geodesk.geometry.regions.walls import wall_of
from geodesk.model.result import Effort
from geodesk.model.templates.pit import BenchedWall
from tests.support.pit import T, answer, bedding, mirrored, refusal, rock, wall

BENCH = wall(25, 42, rock(3, 26, 1.75))
SHORE = wall(30, 35, rock(2, 30, 2), water_unit_weight=T)
UNDERCUT = wall(20, 60, rock(20, 30, 2.5), contacts=(bedding(5, 20, 40),))
EXCAVATOR = PitMachine(name="Excavator", x=32, weight=300 * T, width=1, gauge=4, length=5.3, spread=3)


def check(factor=1, **options):
    return PitCheck(name="check", required_factor=factor, **options)


def factor_of(section, analysis):
    return answer(section, analysis)["factor_of_safety"]


def pooled(level):
    return replace(SHORE, water=PiezometricLine(line=((0, level), (1, level))))


def taken(section, analysis, offer=0):
    section = replace(section, analyses=(analysis,))
    return answer(section, analysis).offers[offer].applied_to(section)


@pytest.mark.parametrize(("section", "factor"), [(BENCH, 1.238), (wall(25, 34, rock(3, 20, 1.8)), 1.212)])
def test_the_search_on_the_sources_bench_and_dump(section, factor):
    assert factor_of(section, check(1.2)) == approx(factor, abs=0.005)
    assert factor_of(mirrored(section), check(1.2)) == approx(factor_of(section, check(1.2)), abs=1e-4)


def test_construction_a_is_at_its_limit_where_scheme_v_says():
    assert factor_of(wall(300, 47.53, rock(40, 26, 2.5)), check(slip=PitConstruction())) == approx(
        1, abs=0.002
    )


@pytest.mark.parametrize(
    ("level", "buoyant", "pressed"), [(0, 1.26, 1.26), (10, 1.19, 1.18), (15, 1.21, 1.19)]
)
def test_a_pool_in_both_forms(level, buoyant, pressed):
    assert factor_of(pooled(level), check()) == approx(buoyant, abs=0.006)
    assert factor_of(pooled(level), check(pool="pressure")) == approx(pressed, abs=0.006)


@pytest.mark.parametrize("summation", ["algebraic", "polygon"])
def test_a_drowned_slope_is_a_dry_one_of_buoyant_weight(summation):
    surface = BrokenLine(points=((48, 30), (36, 12), (18, 2), (0, 0)))
    dry = factor_of(replace(SHORE, materials=(rock(2, 30, 1),)), check(slip=surface, summation=summation))
    for level in (30, 60):
        assert factor_of(pooled(level), check(slip=surface, summation=summation)) == approx(dry, abs=1e-4)


def test_a_deep_pool_is_buoyant_only():
    assert factor_of(pooled(60), check()) == approx(1.55, abs=0.006)
    assert "unsafe" in refusal(pooled(30), check(pool="pressure"))


def test_the_scan_of_pool_levels():
    result = answer(mirrored(SHORE), check(flooding=True))
    curve = result.plots[0].curves[0]
    assert np.interp([0, 10, 15, 30], curve.x - 1234.5, curve.y) == approx(
        [1.26, 1.19, 1.21, 1.55], abs=0.006
    )
    assert 6 <= result["worst_pool_level"] - 1234.5 <= 10.5


def test_still_water_from_seepage_acts_like_a_water_line():
    soil = rock(2, 30, 2, permeability=Permeability(kx=1e-5))
    toe = 10 / math.tan(math.radians(35))
    pool = HeadBoundary(line=((-45, 0), (0, 0), (toe, 10)), head=10)
    section = replace(SHORE, materials=(soil,), water=SeepageWater(boundaries=(pool,), nodes=400))
    assert factor_of(section, check()) == approx(1.19, abs=0.006)
    assert "water line" in refusal(section, PitDesign(name="design"))


def test_a_straight_envelope_is_mohr_coulomb():
    points = tuple((s, 3 * T + s * math.tan(math.radians(26))) for s in (0, 40, 90, 500))
    section = replace(BENCH, materials=(replace(BENCH.materials[0], strength=Envelope(points=points)),))
    assert factor_of(section, check(1.2)) == approx(1.238, abs=0.005)


def test_the_polygon_on_the_section_gives_the_two_block_example():
    section = wall(125.11, 40, rock(20, 25, 2.5), contacts=(bedding(10, 15, 0),))
    slip = BrokenLine(points=((150, 125.11), (150, 100), (70, 0), (0, 0)))
    result = answer(section, check(slip=slip, joints=SteepJoints(cohesion=20 * T, friction_angle=25)))
    blocks = result.detail.blocks
    assert blocks.thrusts()[0] / T == approx([911.1, -1669.3], abs=3)
    chain = result.detail.force_chain()
    assert chain[-1, -1] == approx([0, 0], abs=1e-4 * np.ptp(chain))
    reaction = chain[:, 3] - chain[:, 2]
    leaning = np.arctan2(reaction[:, 1], reaction[:, 0]) - blocks.bases.dip[0]
    assert 1 / np.tan(leaning) == approx(blocks.bases.tan_phi[0] / result["factor_of_safety"], abs=1e-3)


def test_the_general_engine_feels_planes_machines_and_jointing():
    dip, weight = (
        math.radians(40),
        2.5 * 200 * (1 / math.tan(math.radians(40)) - 1 / math.tan(math.radians(60))),
    )
    wedge = (5 * 20 / math.sin(dip) + weight * math.cos(dip) * math.tan(math.radians(20))) / (
        weight * math.sin(dip)
    )
    search = Stability(name="s", method="spencer", surface=PolylineSearch())
    for section in (UNDERCUT, mirrored(UNDERCUT)):
        result = answer(section, search)
        assert result["factor_of_safety"] == approx(wedge, rel=0.02)
    given = Stability(name="s", method="janbu", surface=Polyline(points=((0, 0), (20, 6), (38, 25))))
    tracks = tuple(Pressure(from_x=x, to_x=x + 1, pressure=150 * T / 7.3) for x in (29.5, 33.5))
    assert factor_of(replace(BENCH, equipment=(EXCAVATOR,)), given) == approx(
        factor_of(replace(BENCH, loads=tracks), given)
    )
    jointed = replace(BENCH, materials=(rock(6, 26, 1.75, jointing=geodesk.JointedSoil(share=0.5)),))
    assert factor_of(jointed, given) == approx(factor_of(BENCH, given))


def test_benches_groups_and_the_whole_wall_each_have_their_factor():
    section = BenchedWall(benches=3).sheet()
    result = answer(section, PitCheck(name="check"))
    parts = {str(row[0]): row for row in result.tables[0].rows}
    assert list(parts) == ["Whole wall", "Bench 1", "Bench 2", "Bench 3", "Benches 1 to 2", "Benches 2 to 3"]
    assert (parts["Whole wall"][5], parts["Bench 1"][5]) == (1.3, 2.0)
    single = wall(15, 65, section.materials[0])
    assert parts["Bench 3"][4] == approx(factor_of(single, check(2.0)), rel=0.01)


@pytest.mark.parametrize(
    ("section", "options"),
    [
        (BENCH, {}),
        (mirrored(BENCH), {"find": "height"}),
        (BENCH, {"scheme": "VI"}),
        (BENCH, {"benches": Benches(height=5, angle=60, berm=2)}),
        (mirrored(UNDERCUT), {}),
        (wall(200, 30, rock(34.2, 27.5, 2.5), contacts=(bedding(0, 19, 50, spacing=60),)), {}),
        (mirrored(replace(SHORE, water=PiezometricLine(line=((0, 0), (40, 15))))), {}),
        (wall(30, 35, rock(2, 30, 2), base=rock(3, 10, 1.9, "Clay")), {}),
    ],
)
def test_a_drawn_design_is_verified_near_its_required_factor(section, options):
    drawn = taken(section, PitDesign(name="design", required_factor=1.2, **options))
    assert 1.195 <= answer(drawn, drawn.analyses[-1])["wall_factor"] <= 1.26


def test_redrawing_keeps_the_toe_and_the_layers_and_carries_the_machine():
    cover = Region(
        material="Cover", outline=((22.212251, 20), (27.765313, 25), (72.765313, 25), (72.765313, 20))
    )
    section = replace(
        BENCH,
        materials=(*BENCH.materials, rock(4, 26, 1.75, "Cover")),
        regions=(*BENCH.regions, cover),
        equipment=(replace(EXCAVATOR, weight=10),),
    )
    for options in ({"required_factor": 0.8}, {"required_factor": 2.5}, {"required_factor": 1, "height": 40}):
        drawn = taken(section, PitDesign(name="design", **options))
        found = wall_of(drawn)
        assert (found.origin, found.height, len(drawn.regions)) == ((0, 0), options.get("height", 25), 2)
        behind = [(y / found.height * found.run + 0.5, y) for y in (19.5, 20.5, found.height - 0.5)]
        assert [drawn.regions[region_at(drawn.regions, at)].material for at in behind] == [
            "Rock",
            "Cover",
            "Cover",
        ]
        assert drawn.equipment[0].x - found.run == approx(32 - 27.765, abs=1e-3)


def test_a_dump_drawn_at_its_limit_or_in_tiers_passes_its_check():
    seam = Contact(name="Seam", cohesion=2 * T, friction_angle=12, line=((0, 0), (220, 15)))
    section = wall(60, 28, rock(1.5, 32, 1.9), base=rock(50, 35, 2, "Base"), contacts=(seam,))
    for offer in (0, 1):
        drawn = taken(section, PitDump(name="dump", slope="working"), offer)
        assert 1.2 <= factor_of(drawn, drawn.analyses[-1]) <= 1.27
    assert len(wall_of(drawn).benches) == 3


def test_the_allowable_load_on_the_sources_bench():
    section, design = wall(25, 42, rock(2.5, 22, 1.75)), Rock(2.5 * T, math.radians(22), 1.75 * T)
    found = wall_of(section)
    bench = Bench(Search(Site(section, found), design, Effort()), found.toe, found.crest, 1, 1, design)
    loads = [allowable_load(bench.surplus(s, 1, at_toe_only=True), design) / T for s in (2, 4, 6, 8, 10, 15)]
    assert loads == approx([19.5, 11.8, 11.7, 18.8, 32.5, 92.0], abs=0.5)


def test_a_machine_fails_inside_the_prism_and_passes_at_the_safe_setback():
    section, asked = replace(BENCH, equipment=(EXCAVATOR,)), PitLoad(name="load", slope="working")
    result = answer(section, asked)
    assert not result.passes and result["factor_of_safety"] < 1.2
    assert result["setback"] < result["prism_width"] <= result["safe_setback"]
    allowed = result.plots[0].curves[0]
    assert np.interp(result["safe_setback"], allowed.x, allowed.y) == approx(result["load"], rel=0.02)
    assert answer(mirrored(section), asked)["safe_setback"] == approx(result["safe_setback"], abs=0.02)
    moved = answer(result.offers[0].applied_to(section), asked)
    assert moved.passes and moved["prism_width"] == 0
    assert answer(section, replace(asked, keep_factor=True))["safe_setback"] > result["safe_setback"]


def test_unloaded_side_profiles_raise_the_factor():
    section = replace(BENCH, equipment=(EXCAVATOR,))
    alone = factor_of(section, check(1.2, slip=BowlProfiles(strips=((7, 7.3),))))
    result = answer(section, check(1.2, slip=BowlProfiles(strips=((7, 7.3), (5, 10)))))
    assert result.tables[0].rows[0][-1] == approx(alone)
    assert result.tables[0].rows[1][-1] == approx(1.238, abs=0.005)
    assert alone < result["factor_of_safety"] < 1.238


@pytest.mark.parametrize("kind", [PitCheck, PitDesign, PitDump, PitLoad])
def test_nothing_to_analyse_gets_a_reason(kind):
    level = replace(BENCH, regions=BENCH.regions[1:], equipment=(EXCAVATOR,))
    assert "no slope" in refusal(level, kind(name="a"))
    assert "Nothing is drawn" in refusal(replace(level, regions=()), kind(name="a"))
    bare = replace(level, regions=(replace(BENCH.regions[0], material=None),))
    assert "has no soil" in refusal(bare, kind(name="a"))


def test_a_bench_that_may_undercut_a_set_of_planes_is_not_proved():
    """No drawn plane comes out in a bench here, but one of the set could."""
    section = BenchedWall(benches=2).sheet()
    far = bedding(0, 30, 20, through=(0, -8), spacing=200)
    assert math.tan(math.radians(30)) / math.tan(math.radians(20)) < 2.0
    result = answer(replace(section, contacts=(far,)), PitCheck(name="c"))
    assert result["verdict"] == "not_proved" and "undercuts" in str(result.verdict)
    held = replace(far, cohesion=100)
    assert answer(replace(section, contacts=(held,)), PitCheck(name="c")).passes


@pytest.mark.parametrize("summation", ["algebraic", "polygon"])
def test_a_planar_wedge_under_an_earthquake_a_line_load_and_an_anchor(summation):
    dip, weight = math.atan(0.75), 2 * T * (32 * 30 - 30**2 / 2 - 32 * 24 / 2)
    section = wall(
        30,
        45,
        rock(2, 30, 2),
        seismic=geodesk.Seismic(kh=0.1, kv=0.05),
        loads=(geodesk.LineLoad(x=31, force=500, angle=240),),
        reinforcement=(geodesk.Reinforcement(start=(15, 15), end=(45, 15), tension=600),),
    )
    down, out = 1.05 * weight + 500 * math.sin(math.radians(60)), 0.1 * weight + 250 - 600
    normal, driving = down * math.cos(dip) - out * math.sin(dip), down * math.sin(dip) + out * math.cos(dip)
    slip = BrokenLine(points=((0, 0), (10, 7.5), (25, 18.75), (32, 24), (32, 30)))
    assert factor_of(section, check(slip=slip, summation=summation)) == approx(
        (2 * T * 40 + normal * math.tan(math.radians(30))) / driving, rel=1e-3
    )


def test_soft_clay_is_checked_on_deep_circles():
    """Without friction, moments alone fix the factor of a circle, so every method must agree."""
    section = wall(10, 25, rock(4, 0, 1.8))
    circles = Stability(name="s", method="bishop", surface=geodesk.CircleSearch())
    assert 0.9 < factor_of(section, check(1.3, cracks=False)) / factor_of(section, circles) < 1.002


def test_a_wedge_inside_one_bench_needs_the_benchs_factor():
    section = replace(BenchedWall(benches=3).sheet(), contacts=(bedding(5.5, 25, 50),))
    result = answer(section, PitCheck(name="c"))
    assert result["wall_factor"] > 1.3 and result["factor_of_safety"] < 2.0 and not result.passes
    assert "Bench 1" in str(result.method)


@pytest.mark.parametrize("keep_factor", [False, True])
def test_a_machine_on_a_final_wall_holds_only_its_bench_to_the_benchs_factor(keep_factor):
    section = BenchedWall().sheet()
    whole = factor_of(section, PitCheck(name="c"))
    truck = PitMachine(name="Truck", x=wall_of(section).run + 12, weight=750, width=0.8, gauge=3.6)
    result = answer(replace(section, equipment=(truck,)), PitLoad(name="l", keep_factor=keep_factor))
    assert 1.3 < whole < 2.0 and all(each.passes for each in result.checks)
    assert result.passes == (result["setback"] >= result["safe_setback"]) == (not keep_factor)
    assert result["factor_of_safety"] < result["unloaded_factor"] == approx(whole, abs=0.002)
