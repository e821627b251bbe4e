"""An inverse answer holds on the wall that it draws."""

import math
import random

import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk import Benches, Contact, PitCheck, PitDesign, PitDump, PitLoad, PitMachine, Region, WallSearch
from geodesk.analyses.running import run_analysis
from tests.support.pits import T, answer, bedding, refusal, rock, wall

CHECK = PitCheck(name="check", slip=WallSearch(benches=False))
FIRM = rock(50, 38, 2.2, "Base")


def random_wall(seed):
    draw = random.Random(seed)
    soil = rock(draw.uniform(2, 6), draw.choice([0, 15, 30]), 2)
    plane = bedding(draw.uniform(0.5, 1.5), draw.uniform(10, 20), draw.choice([0, 8, 25, 45]))
    more = [{}, {"contacts": (plane,)}, {"base": rock(draw.uniform(3, 8), 15, 2, "Base")}][seed % 3]
    return wall(25, draw.choice([30, 45]), soil, **more), draw.choice(["angle", "height"])


@pytest.mark.parametrize("seed", range(9))
def test_a_drawn_design_passes_its_own_check(seed):
    section, find = random_wall(seed)
    result = run_analysis(section, PitDesign(name="design", find=find))
    if result.failure:
        assert "No angle" in str(result.failure.message) or "No correction" in str(result.failure.message)
        return
    checked = answer(result.offers[0].applied_to(section), CHECK)
    assert checked.passes and checked["wall_factor"] == approx(result["verified_factor"])
    sized = answer(section, PitDesign(name="design", find=find), quick=True)[f"max_{find}"]
    assert result[f"max_{find}"] <= 1.06 * sized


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


def test_a_design_fails_when_its_benches_do():
    benches = Benches(height=15, angle=85, berm=5)
    result = answer(wall(60, 35, rock(5, 30, 2.5)), PitDesign(name="design", benches=benches))
    assert not result.passes and "Bench" in str(result.checks[0].label)


def test_no_setback_is_safe_over_a_plane_that_slides():
    fault = Contact(name="Fault", cohesion=0, friction_angle=15, line=((0, 0), (60, 25)))
    machine = PitMachine(name="Truck", x=45, weight=30 * T, width=1, gauge=3)
    section = wall(25, 42, rock(4, 26, 1.75), contacts=(fault,), equipment=(machine,))
    result = answer(section, PitLoad(name="load", slope="working"))
    assert not result.passes and "safe_setback" not in result.as_dict()
