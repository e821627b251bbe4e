"""The factor against piping holds on any mesh, matches closed forms, and never rewards more water."""

from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.model.result import Effort
from geodesk.model.section.water import CutOff, Drain, HeadBoundary, SeepageFace
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.verdicts import Verdict
from geodesk.solvers.seepage.solver import basis
from tests.support.seepage_sections import box, case, moved, section_of, seepage, soil

SEEDS = range(3)
SAND, CLAY, GRAVEL = soil("sand", 1e-4), soil("clay", 1e-8), soil("gravel", 1e-2)
BANK = ((20, 10), (38, 16), (42, 16), (57, 10))
LEVEE = [(SAND, box(0, 0, 80, 10)), (CLAY, BANK)]


def piping(section, nodes=None, **asked):
    section = replace(section, water=replace(section.water, nodes=nodes or section.water.nodes))
    return seepage(section, **{"critical_gradient": 1.0} | asked)


def test_the_factor_of_a_levee_holds_from_2000_to_20000_nodes():
    (levee,) = geodesk.load(Path(__file__).parents[2] / "verdicts" / "trials" / "levee.geodesk").sheets
    coarse, fine = (piping(levee, nodes)["piping_factor"] for nodes in (2000, 20_000))
    assert coarse == pytest.approx(fine, rel=0.03)


@pytest.mark.parametrize("length", [None, 0.25])
def test_the_gradient_at_the_toe_of_a_flat_weir_is_that_of_the_closed_form(length):
    # On deep soil the head is H/π·Re arccos(z/b) (Weaver, 1932).
    boundaries = (
        HeadBoundary(line=((-200, 0), (-5, 0)), head=4),
        HeadBoundary(line=((5, 0), (200, 0)), head=0),
    )
    result = piping(
        section_of([(SAND, box(-200, -200, 200, 0))], boundaries=boundaries), gradient_length=length
    )
    side = length or 1
    base = 5 + side * (np.arange(200) + 0.5) / 200 - 1j * side
    assert result["exit_gradient"] == pytest.approx(
        4 / np.pi * np.arccos(base / 5).real.mean() / side, rel=0.02
    )
    assert result["gradient_length"] == side


@pytest.mark.parametrize(
    ("cover", "thickness", "outlet"),
    [(0, 0.1, SeepageFace), (0, 3, SeepageFace), (2, 0.3, SeepageFace), (0, 0.3, Drain)],
)
def test_a_blanket_takes_the_whole_head_however_thin_or_buried(cover, thickness, outlet):
    zones = [
        (SAND, box(0, -8, 30, -cover - thickness)),
        (soil("clay", 1e-11), box(0, -cover - thickness, 30, -cover)),
    ]
    zones += [(GRAVEL, box(0, -cover, 30, 0))] * bool(cover)
    boundaries = HeadBoundary(line=((0, -8), (0, -4)), head=2), outlet(line=((0, 0), (30, 0)))
    result = piping(section_of(zones, boundaries=boundaries), 1000)
    assert result["exit_gradient"] == pytest.approx(2 / (cover + thickness), rel=0.01)
    assert result.outcome is Verdict.FAILS


def test_the_tip_of_a_tight_toe_does_not_hide_the_blanket_beside_it():
    blanket = (soil("blanket", 1e-7), box(20, 9.2, 80, 10))
    result = piping(section_of([*LEVEE, blanket], upstream_level=12), 1000, probes=((57.5, 9.2),))
    assert result["exit_gradient"] == pytest.approx((result["probe_heads"][0] - 10) / 0.8, rel=0.03)


def test_a_critical_gradient_that_would_lift_a_light_soil_is_not_proved():
    weir = case("weir-anisotropic", nodes=1000)
    peat = replace(weir, materials=(replace(weir.materials[0], unit_weight=11),))
    assert piping(weir, required_factor=1.2).outcome is Verdict.PASSES
    assert piping(peat, required_factor=1.2).outcome is Verdict.NOT_PROVED


def test_a_quick_solve_never_reads_as_a_pass():
    safe = section_of(LEVEE, upstream_level=11)
    assert run_analysis(safe, Seepage(name="flow", critical_gradient=1), Effort(quick=True)).outcome is None


def test_closed_ground_puts_only_the_piping_check_in_doubt():
    boundaries = (
        HeadBoundary(line=((0, 0), (0, 10)), head=8),
        HeadBoundary(line=((30, 0), (29, 0.5)), head=0.5),
    )
    closed = section_of([(SAND, ((0, 0), (30, 0), (10, 10), (0, 10)))], boundaries=boundaries, nodes=1000)
    assert piping(closed, required_factor=0.01).outcome is Verdict.NOT_PROVED
    assert [each.allows for each in basis(closed, Effort()).warnings] == [Verdict.PASSES]


@pytest.mark.parametrize(
    ("fill", "level", "wall", "allows"),
    [
        (CLAY, 15, ((40, 17), (40, 3)), Verdict.PASSES),
        (CLAY, 16.8, ((40, 17), (40, 3)), Verdict.NOT_PROVED),
        (CLAY, 15, ((90, 17), (90, 3)), Verdict.NOT_PROVED),
        (replace(CLAY, dry=True), 15, ((40, 16), (40, 3)), Verdict.NOT_PROVED),
    ],
)
def test_water_that_a_slope_leaves_out_makes_it_not_proved(fill, level, wall, allows):
    levee = section_of(
        [LEVEE[0], (fill, BANK)], upstream_level=level, cut_offs=(CutOff(line=wall),), nodes=500
    )
    assert [each.allows for each in basis(levee, Effort()).warnings] == [allows]


def random_levee(seed):
    between = np.random.default_rng(seed).uniform
    height, depth, blanket = between(3, 9), between(4, 20), between(0.2, 3) * (seed % 3 == 1)
    heel, toe, end = -2 - height * between(2, 3), 2 + height * between(2, 4), between(50, 150)
    bank = ((heel, 0), (toe, 0), (2, height), (-2, height))
    zones = [(SAND, box(-end, -depth, end, 0)), (soil("fill", 10 ** between(-8, -4)), bank)]
    zones += [(soil("blanket", 10 ** between(-7, -5)), box(heel, -blanket, end, 0))] * bool(blanket)
    walls = (CutOff(line=((0, height), (0, -depth * between(0.2, 0.8)))),) * (seed % 2)
    drains = (Drain(line=((0.7 * toe, 0), (toe, 0))),) * (seed % 3 == 2)
    level = height * between(0.3, 0.8)
    return section_of(zones, upstream_level=level, cut_offs=walls, boundaries=drains, nodes=700)


@pytest.mark.parametrize("seed", SEEDS)
def test_more_water_lowers_the_factor_and_redrawing_leaves_it(seed):
    levee = random_levee(seed)
    factor = piping(levee)["piping_factor"]
    higher = replace(levee, water=replace(levee.water, upstream_level=1.2 * levee.water.upstream_level))
    assert piping(higher)["piping_factor"] < factor

    turned = moved(levee, lambda x, y: (5000 - x, y))
    turned = replace(turned, water=replace(turned.water, upstream_side="right"))
    assert piping(turned)["piping_factor"] == pytest.approx(factor, rel=0.05)

    ground, *rest = levee.regions
    (left, _), (right, _) = ground.outline[:2]
    top = replace(ground, material="twin", outline=box(left, -0.1, right, 0))
    split = replace(
        levee, materials=(*levee.materials, replace(SAND, name="twin")), regions=(ground, top, *rest)
    )
    assert piping(split)["piping_factor"] == pytest.approx(factor, rel=0.05)
