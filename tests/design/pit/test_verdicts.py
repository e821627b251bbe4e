"""Walls that once passed, or were misread."""

import math
from pathlib import Path

import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk import BrokenLine, PitCheck, PitConstruction, PitDesign, PitDump, Region, Section, WallSearch
from geodesk.geometry.regions.walls import wall_of
from tests.support.pit import answer, bedding, mirrored, rock, wall

TRIALS = Path(__file__).parents[2] / "verdicts" / "trials"
CHECK = PitCheck(name="check", slip=WallSearch(benches=False))


def trial(name, sheet=0):
    return geodesk.load(TRIALS / f"{name}.geodesk").sheets[sheet]


def test_stronger_rock_under_a_contact_does_not_lower_the_factor():
    strong = trial("pit-contact")
    upper, lower = strong.materials
    alike = replace(strong, materials=(upper, replace(upper, name=lower.name)))
    assert answer(strong, CHECK)["factor_of_safety"] >= 0.998 * answer(alike, CHECK)["factor_of_safety"]


def test_groups_follow_a_contact_and_the_working_is_that_of_the_drawn_surface():
    result = answer(trial("pit-and-dump"), PitCheck(name="check"))
    parts = {str(row[0]): row[4] for row in result.tables[0].rows}
    assert result["verdict"] == "fails"
    assert parts["Whole wall"] <= parts["Benches 3 to 10"] <= parts["Benches 3 to 9"] < 1.35
    lengths = {row[0]: row[1] for row in result.tables[-1].rows}
    assert lengths.get("Granite", 0) < 1
    (step,) = (step for step in result.steps if str(step.label).startswith("Crack"))
    assert step.value.value == approx(result["crack_depth"], abs=0.01)


def test_a_dump_on_weak_ground_is_as_high_as_its_required_factor_allows():
    section = trial("pit-and-dump", 1)
    result = answer(section, section.analyses[1])
    assert 1.2 <= result["verified_factor"] < 1.21 and result["max_height"] > 40
    assert result["scheme_height"] == approx(20.65, abs=0.01)


@pytest.mark.parametrize("jog", [(0, 0.0002), (0, 0.03), (0.004, 0)])
@pytest.mark.parametrize("placed", [lambda section: section, mirrored])
def test_a_layer_that_juts_past_a_side_changes_nothing(jog, placed):
    section = wall(20, 60, rock(6, 30, 2))
    left, right = -30 - jog[0], max(x for x, _ in section.regions[0].outline) + jog[1]
    layer = Region(material="Rock", outline=((left, -19), (right, -19), (right, -25), (left, -25)))
    flush = replace(layer, outline=((-30, -19), (right - jog[1], -19), (right - jog[1], -25), (-30, -25)))
    jutting, plain = (
        answer(placed(replace(section, regions=(*section.regions, each))), CHECK) for each in (layer, flush)
    )
    assert jutting["factor_of_safety"] == approx(plain["factor_of_safety"], rel=0.003)
    assert jutting["angle"] == approx(60) and not jutting["warnings"]


def test_a_hillside_over_a_cut_is_no_part_of_the_wall():
    found = wall_of(wall(50, 0, rock(2, 24, 2), ((0, 0), (25, 25), (225, 50))))
    assert (found.height, found.angle) == approx((25, 45))


def test_the_lower_third_of_a_convex_wall_holds_under_the_middle_one():
    """Under a level top it would stand at 58.7°, and the wall would then have F = 1.16."""
    section = wall(80, 30, rock(80 / 9.80665, 24, 21 / 9.80665))
    result = answer(section, PitDesign(name="convex", scheme="VI", required_factor=1.3))
    face = tuple(map(tuple, result["profile"]))
    assert math.degrees(math.atan2(face[1][1], face[1][0])) < 55 and result["max_angle"] > 29
    assert answer(wall(80, 0, section.materials[0], face), CHECK).passes


def test_loose_spoil_at_repose_passes_only_where_the_check_is_told_of_it():
    section = wall(30, 35, rock(0, 35, 2), base=rock(50, 38, 2.2, "Base"))
    assert answer(section, CHECK)["factor_of_safety"] == approx(1, abs=0.005)
    assert answer(section, replace(CHECK, repose=35)).passes
    assert not answer(section, replace(CHECK, repose=33)).passes
    assert not answer(replace(section, contacts=(bedding(0, 10, 0),)), replace(CHECK, repose=35)).passes
    assert answer(section, PitDump(name="dump"))["no_limit"]


def test_the_other_side_is_searched_too():
    def heap(far):
        outline = ((-50, 0), (0, 0), (80, 30), (130, 30), (130 + far, 5), (260, 5), (260, -30), (-50, -30))
        return Section(
            name="s", materials=(rock(2, 30, 2),), regions=(Region(material="Rock", outline=outline),)
        )

    assert answer(heap(60), CHECK)["verdict"] == "passes"
    assert answer(heap(15), CHECK)["verdict"] == "not_proved"
    assert answer(heap(15), replace(CHECK, direction="left"))["verdict"] == "passes"


def test_one_surface_does_not_speak_for_the_wall():
    section = wall(20, 45, rock(4, 28, 2), contacts=(bedding(0, 15, 25, through=(5, 5)),))
    given = answer(section, PitCheck(name="c", slip=BrokenLine(points=((0, 0), (25, 2), (45, 20)))))
    assert str(given.outcome_words) == "Passes on this surface"
    assert (
        answer(section, PitCheck(name="c", slip=PitConstruction(), required_factor=1.2))["verdict"]
        == "not_proved"
    )


def test_a_drag_never_reads_as_a_pass():
    section = wall(20, 30, rock(6, 30, 2))
    assert answer(section, CHECK).passes and answer(section, CHECK, quick=True).outcome is None
