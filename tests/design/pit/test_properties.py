"""What must hold of every verdict and every inverse answer, on seeded walls and dumps."""

import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk import AnySearch, PitCheck, PitDesign, PitDump, PitLoad, PitMachine, Stability
from geodesk.analyses.running import run_analysis
from geodesk.geometry.regions.walls import wall_of
from tests.support.pit import answer, mirrored
from tests.support.pit_variants import HARMS, KINDS, random_dump, random_pit, split

CHECK = PitCheck(name="check", required_factor=1.3)
LOAD = PitLoad(name="load", slope="working")
SEEDS = range(len(KINDS))
NOISE = 0.005  # of a search


def factor_of(section, analysis=CHECK):
    return answer(section, analysis)["factor_of_safety"]


def with_truck(section, weight=1500):
    truck = PitMachine(name="Truck", x=wall_of(section).run + 4, weight=weight, width=1, gauge=3, length=5)
    return replace(section, equipment=(truck,))


@pytest.mark.parametrize("seed", SEEDS)
def test_no_harm_raises_the_factor_and_no_redrafting_moves_it(seed):
    section = random_pit(seed)
    factor = factor_of(section)
    for harm in HARMS[seed % 2 :: 2]:
        assert factor_of(harm(section)) <= factor * (1 + NOISE), harm.__name__
    assert factor_of(mirrored(section)) == approx(factor, rel=NOISE)
    assert factor_of(split(section)) == approx(factor, rel=NOISE)
    general = factor_of(section, Stability(name="any", method="spencer", surface=AnySearch()))
    assert factor <= general * (1 + NOISE)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_drawn_wall_passes_the_check_that_comes_with_it(seed):
    section = random_pit(seed)
    scheme = "VI" if KINDS[seed % len(KINDS)] == "convex" else None
    asked = PitDesign(name="design", scheme=scheme, find=("angle", "height")[seed // 3 % 2])
    result = answer(section, asked)
    assert result.offers or result["no_limit"]
    for offer in result.offers:
        drawn = offer.applied_to(section)
        checked = answer(drawn, drawn.analyses[-1])
        assert checked["verdict"] == "passes" and checked["wall_factor"] == approx(result["verified_factor"])


@pytest.mark.parametrize("seed", [0])
def test_a_drawn_dump_and_its_tiers_pass_the_check_that_comes_with_them(seed):
    section = random_dump(seed)
    result = answer(section, PitDump(name="dump", slope="working"))
    assert result.offers or result["no_limit"]
    for offer in result.offers:
        drawn = offer.applied_to(section)
        assert answer(drawn, drawn.analyses[-1])["verdict"] == "passes", offer.label


@pytest.mark.parametrize("seed", [0])
def test_a_heavier_machine_is_no_safer_and_passes_at_its_safe_setback(seed):
    section = random_pit(seed)
    asked = replace(LOAD, required_factor=round(0.97 * factor_of(section), 2))
    light, heavy = (run_analysis(with_truck(section, weight), asked) for weight in (1500, 3000))
    assert heavy["factor_of_safety"] <= light["factor_of_safety"] * (1 + NOISE)
    assert light.passes or not heavy.passes
    for offer in heavy.offers:
        assert answer(offer.applied_to(with_truck(section, 3000)), asked)["verdict"] == "passes"
