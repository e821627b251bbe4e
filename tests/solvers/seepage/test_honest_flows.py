"""Hard dams converge, equal problems get equal answers, and a problem with no answer says why."""

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

from geodesk.analyses.running import run_analysis
from geodesk.geometry.regions.polygons import shapes_of
from geodesk.model.errors import Cancelled, InputError, NoAnswer
from geodesk.model.result import Effort
from geodesk.model.section.water import CutOff, FluxBoundary, HeadBoundary, SeepageFace, SeepageWater
from geodesk.model.seepage.analyses import FlowSection, Seepage, UpliftLine
from geodesk.model.validation import check_record
from geodesk.solvers.seepage.flow import refinement
from geodesk.solvers.seepage.solver import pore_water
from tests.support.seepage import forget_flows
from tests.support.seepage_sections import box, case, moved, random_dam, section_of, seepage, soil

SAND = soil("sand", 1e-5)
BLOCK = (SAND, box(0, 0, 10, 10))
RESERVOIR = HeadBoundary(line=((0, 0), (0, 10)), head=8)
FULL, QUICK = Effort(), Effort(quick=True)


@pytest.fixture(autouse=True)
def _cold():
    forget_flows()


@pytest.mark.parametrize(
    ("seed", "unsaturated"), [*((seed, False) for seed in range(8)), (1, True), (8, True)]
)
def test_all_the_water_that_enters_a_random_dam_passes_its_axis(seed, unsaturated):
    dam = random_dam(seed, unsaturated)
    x = np.mean(dam.regions[0].outline[2:], axis=0)[0]
    result = seepage(dam, flow_sections=(FlowSection(name="axis", line=((x, -100), (x, 100))),))
    assert result["mass_balance_percent"] < 0.5
    assert result["section_flows"] == pytest.approx([result["discharge"]], rel=5e-3)
    mesh = result.detail.flow.mesh
    assert mesh.areas.min() > 0
    assert mesh.areas.sum() == pytest.approx(shapely.union_all(shapes_of(dam.regions)).area, rel=1e-4)


def test_a_mirrored_section_at_survey_coordinates_has_the_same_flow():
    dam = case("duncan-wright-core-dam")
    here, there = seepage(dam), seepage(moved(dam, lambda x, y: (512_345.678 - x, y)))
    assert there["discharge"] == pytest.approx(here["discharge"], rel=2e-3)
    assert there["exit_point"][1] == pytest.approx(here["exit_point"][1], abs=0.05)


@pytest.mark.parametrize("nodes", [300, 2000, 12_000])
def test_the_mesh_has_about_the_nodes_asked_for(nodes):
    assert seepage(case("zoned-dam", nodes=nodes))["nodes"] == pytest.approx(nodes, rel=0.2)


def test_only_a_change_to_the_seepage_inputs_solves_again():
    dam = case("zoned-dam", nodes=900)
    first = pore_water(dam, FULL)
    weak = replace(dam.materials[0], strength=replace(dam.materials[0].strength, cohesion=1), unit_weight=17)
    assert pore_water(replace(dam, materials=(weak, dam.materials[1]), analyses=()), FULL) is first
    assert pore_water(dam, QUICK) is first
    assert seepage(dam).detail.flow.pore_water is first
    leaky = replace(weak, permeability=SAND.permeability, name="Core")
    assert pore_water(replace(dam, materials=(weak, leaky)), FULL) is not first


def test_a_drag_is_warm_started_and_leaves_no_trace_in_the_full_solve():
    dam, asked = random_dam(12), Seepage(name="flow")
    cold = run_analysis(dam, asked, QUICK)
    full = seepage(dam)
    forget_flows()
    lower = replace(dam, water=replace(dam.water, upstream_level=0.99 * dam.water.upstream_level))
    pore_water(lower, QUICK)
    warm = run_analysis(dam, asked, QUICK)
    assert warm["iterations"] < cold["iterations"]
    assert warm["discharge"] == pytest.approx(full["discharge"], rel=0.05)
    assert seepage(dam).as_dict() | {"seconds": 0} == full.as_dict() | {"seconds": 0}


def test_a_solve_can_be_cancelled():
    with pytest.raises(Cancelled):
        pore_water(case("zoned-dam"), Effort(is_cancelled=lambda: True))


def test_a_wall_right_through_the_soil_stops_the_flow():
    result = seepage(section_of([BLOCK], upstream_level=8, cut_offs=(CutOff(line=((4, -1), (5, 11))),)))
    assert result["discharge"] == 0
    assert "No water flows" in result["warnings"][0]


@pytest.mark.parametrize(
    ("zones", "water", "cause", "place"),
    [
        ([BLOCK], {"boundaries": (SeepageFace(line=RESERVOIR.line),)}, "no head boundary", None),
        ([BLOCK], {"boundaries": (replace(RESERVOIR, head=-1),)}, "above its own head", box(0, 0, 1, 10)),
        ([BLOCK], {"upstream_level": -1}, "below the soil", box(0, 0, 1, 1)),
        ([BLOCK], {"downstream_level": 1}, "no upstream level", None),
        ([BLOCK, (SAND, box(12, 0, 15, 3))], {"upstream_level": 8}, "detached", box(12, 0, 15, 3)),
        ([BLOCK, (SAND, box(10, 10, 15, 13))], {"boundaries": (RESERVOIR,)}, "detached", box(10, 10, 15, 13)),
        (
            [BLOCK, (replace(SAND, name="clay", permeability=None), box(4, 0, 6, 10))],
            {"upstream_level": 8},
            "“clay” has no permeability",
            box(4, 0, 6, 10),
        ),
        (
            [BLOCK],
            {"boundaries": (RESERVOIR, SeepageFace(line=((9, 0), (9, 10))))},
            "Boundary 2 leaves the outline",
            box(8, 0, 10, 10),
        ),
        (
            [BLOCK],
            {"boundaries": (RESERVOIR, FluxBoundary(line=((10, 0), (10, 10)), flux=-1e-4))},
            "draws more water",
            box(9, 0, 10, 10),
        ),
    ],
)
def test_a_problem_with_no_answer_names_the_cause_and_the_place(zones, water, cause, place):
    result = seepage(section_of(zones, nodes=500, **water))
    assert cause in result["message"]
    assert "discharge" not in result.as_dict()
    assert place is None or shapely.Polygon(place).covers(shapely.Point(result.failure.place))


def test_an_iteration_that_does_not_converge_gives_no_pore_pressures(monkeypatch):
    monkeypatch.setattr(refinement, "_MOST_STEPS", 1)
    with pytest.raises(NoAnswer) as raised:
        pore_water(case("zoned-dam"), FULL)
    assert "does not converge near" in str(raised.value.reason)
    assert raised.value.place


def test_a_probe_above_the_free_surface_or_outside_the_soil_is_named():
    dam = case("rectangular-dam", nodes=500)
    dry = seepage(dam, probes=((9, 9),))
    assert dry["probe_heads"] == [9]
    assert any("Probe 1 is dry" in warning for warning in dry["warnings"])
    assert "Probe 2 at (11, 5) lies outside" in seepage(dam, probes=((1, 1), (11, 5)))["message"]


@pytest.mark.parametrize(
    ("water", "place"),
    [
        ({"upstream_level": 3, "downstream_level": 4}, "downstream_level"),
        ({"cut_offs": (CutOff(line=((1, 1), (1, 1))),)}, "cut_offs[0].line"),
    ],
)
def test_contradictory_water_is_refused(water, place):
    with pytest.raises(InputError) as raised:
        check_record(SeepageWater(**water))
    assert raised.value.place == place


def test_a_seepage_face_drawn_over_the_tailwater_leaves_it_standing():
    dam = case("rectangular-dam")
    whole_face = SeepageFace(line=((10, 0), (10, 10)))
    result = seepage(case("rectangular-dam", boundaries=(*dam.water.boundaries[:2], whole_face)))
    assert result["discharge"] == pytest.approx(4.8e-5, rel=2e-3)


def test_a_forgotten_seepage_face_is_pointed_out():
    bank = [(SAND, ((0, 0), (30, 0), (10, 10), (0, 10)))]
    tailwater = HeadBoundary(line=((30, 0), (29, 0.5)), head=0.5)
    closed = seepage(section_of(bank, boundaries=(RESERVOIR, tailwater)))
    assert any("seepage face missing" in warning for warning in closed["warnings"])
    opened = seepage(section_of(bank, upstream_level=8, downstream_level=0.5))
    assert not any("seepage face missing" in warning for warning in opened["warnings"])


def test_nothing_is_read_on_a_cut_off_without_saying_that_it_has_two_faces():
    pile = CutOff(line=((0, 4), (0, -5)))
    ground = section_of(
        [(SAND, box(-30, -10, 30, 0))], upstream_level=4, downstream_level=0, cut_offs=(pile,)
    )
    across, beside, along = (
        UpliftLine(name="base", line=line)
        for line in (((-3, -1), (3, -1)), ((0.01, 0), (0.01, -5)), ((-3, 0), (0, 0), (0, -5)))
    )
    result = seepage(ground, probes=((0, -5), (0, -2), (0.02, -2)), uplift_lines=(across, beside))
    assert [str(each.message)[:25] for each in result.warnings] == ["Probe 2 lies on a cut-off"]
    # The heads on the two sides mirror each other about the mean of 2 m.
    assert result["uplift_forces"][0] == pytest.approx(9.81 * 6 * (2 + 1), rel=2e-3)
    assert "Uplift on base acts at y" in [str(value.label) for value in result.values]
    assert "runs along a cut-off" in str(seepage(ground, uplift_lines=(along,)).verdict)


@pytest.mark.parametrize(("side", "hand"), [("left", 1), ("right", -1)])
def test_water_just_at_the_ground_reaches_the_wall_of_an_excavation(side, hand):
    outline = [(hand * x, y) for x, y in ((-60, -10), (60, -10), (60, -3), (0, -3), (0, 0), (-60, 0))]
    water = {"downstream_level": -3, "upstream_side": side, "cut_offs": (CutOff(line=((0, 1), (0, -6))),)}
    awash, covered = (seepage(section_of([(SAND, outline)], upstream_level=h, **water)) for h in (0, 1))
    for key in ("discharge", "exit_gradient"):
        assert awash[key] == pytest.approx(covered[key] * 3 / 4, rel=0.01)


def test_a_hollow_that_the_reservoir_does_not_reach_is_pointed_out():
    ground, dam = (SAND, box(-30, -5, 80, 0)), (SAND, ((0, 0), (30, 10), (36, 10), (60, 0)))
    bank, hill = (SAND, ((-30, 0), (-30, 9), (-20, 0))), (SAND, ((70, 0), (80, 9), (80, 0)))
    pool = HeadBoundary(line=((-30, 9), (-20, 0), (0, 0), (24, 8)), head=8)

    def is_warned(*zones, **more):
        result = seepage(section_of([ground, dam, *zones], upstream_level=8, nodes=500, **more))
        return any("counts as downstream" in warning for warning in result["warnings"])

    assert is_warned(bank)
    assert not any([is_warned(), is_warned(hill), is_warned(bank, boundaries=(pool,))])
