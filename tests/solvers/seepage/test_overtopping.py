"""Water over a crest fails every analysis of the section. A slope that is simply submerged does not."""

from pathlib import Path

import pytest
from msgspec.structs import replace

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.exchange.user.resources import RESOURCES
from geodesk.geometry.water.overtopping import overtopping
from geodesk.model.project import Section
from geodesk.model.section.materials import Impenetrable
from geodesk.model.section.water import CutOff, HeadBoundary, PiezometricLine, SeepageFace, SeepageWater
from geodesk.model.verdicts import Verdict
from tests.support.seepage_sections import box, moved, random_dam, section_of, seepage, soil

TRIALS = Path(__file__).parents[2] / "verdicts" / "trials"
SAND, CLAY = soil("sand", 1e-4), soil("clay", 1e-7)
GROUND, BANK = (SAND, box(0, 0, 80, 10)), (CLAY, ((20, 10), (38, 16), (42, 16), (57, 10)))
HILL = (SAND, ((65, 10), (80, 10), (80, 20)))
LEVEE = [GROUND, BANK]
WET_FACE, DRY_FACE = ((0, 10), (20, 10), (38, 16)), ((42, 16), (57, 10), (80, 10))


def levels(upstream, downstream=None, **more):
    return SeepageWater(upstream_level=upstream, downstream_level=downstream, **more)


def heads(upstream, downstream=None):
    tail = SeepageFace(line=DRY_FACE) if downstream is None else HeadBoundary(line=DRY_FACE, head=downstream)
    return SeepageWater(boundaries=(HeadBoundary(line=WET_FACE, head=upstream), tail))


def line(*points):
    return PiezometricLine(line=points)


def wall(top):
    return (CutOff(line=((40, top), (40, 3))),)


def mirrored(section):
    def move(x, y):
        return 1000 - x, y

    if isinstance(section.water, PiezometricLine):
        dry = moved(replace(section, water=SeepageWater()), move)
        return replace(dry, water=line(*(move(*point) for point in section.water.line)))
    turned = moved(section, move)
    return replace(turned, water=replace(turned.water, upstream_side="right"))


def allowed(zones, water):
    section = replace(section_of(zones), water=water)
    here, there = (overtopping(each) for each in (section, mirrored(section)))
    assert (here and here.allows) == (there and there.allows)
    return here and here.allows


@pytest.mark.parametrize(
    ("zones", "water"),
    [
        (LEVEE, levels(16.1)),
        (LEVEE, levels(17, 16.5)),
        (LEVEE, levels(17, 12, cut_offs=wall(16))),
        (LEVEE, levels(18, cut_offs=wall(17))),
        ([*LEVEE, HILL], levels(17, 11)),
        ([GROUND], levels(14, 10, cut_offs=wall(13))),
        (LEVEE, heads(17)),
        (LEVEE, heads(17, 12)),
        (LEVEE, SeepageWater(boundaries=heads(17).boundaries[:1])),
        (LEVEE, line((0, 17), (40, 17), (57, 10), (80, 10))),
        (LEVEE, line((0, 17), (30, 17), (40, 13), (80, 9))),
        (LEVEE, line((0, 20), (80, 14))),
        ([*LEVEE, HILL], line((0, 17), (40, 17), (57, 10), (80, 10))),
        ([(SAND, ((0, 0), (0, 5), (10, 5), (30, 15), (50, 15), (50, 0)))], line((0, 16), (30, 16), (50, 9))),
        (
            [(SAND, box(0, 0, 10, 10))],
            SeepageWater(
                boundaries=(
                    HeadBoundary(line=((0, 0), (0, 10)), head=11),
                    SeepageFace(line=((10, 0), (10, 10))),
                )
            ),
        ),
    ],
)
def test_water_over_a_crest_is_a_breakdown(zones, water):
    assert allowed(zones, water) is Verdict.FAILS


@pytest.mark.parametrize(
    ("zones", "water"),
    [
        (LEVEE, levels(16)),
        (LEVEE, levels(17, 17)),
        (LEVEE, levels(17, cut_offs=wall(17.5))),
        ([*LEVEE, HILL], levels(15, 11)),
        ([*LEVEE, HILL], levels(17)),
        ([GROUND, (CLAY, ((5, 10), (9, 12), (13, 10))), BANK], levels(15, 11, cut_offs=wall(16))),
        ([GROUND], levels(14, 10, cut_offs=wall(10))),
        (LEVEE, heads(15)),
        (LEVEE, heads(17, 17)),
        ([GROUND, (replace(CLAY, strength=Impenetrable()), BANK[1])], heads(17, 12)),
        (LEVEE, line((0, 17), (80, 17))),
        (LEVEE, line((0, 15), (33, 15), (57, 10), (80, 10))),
        (LEVEE, line((0, 15), (35, 15), (55, 12), (80, 12))),
        ([GROUND, (CLAY, ((5, 10), (9, 12), (13, 10))), BANK], line((0, 15), (34, 14.8), (57, 10), (80, 10))),
        ([(SAND, ((0, 0), (0, 5), (50, 25), (50, 0)))], line((0, 6), (50, 26))),
    ],
)
def test_water_that_is_held_or_level_is_not(zones, water):
    assert allowed(zones, water) is None


def test_a_wall_far_lower_than_its_water_is_not_proved():
    assert allowed([GROUND], levels(16, 11, cut_offs=wall(10.5))) is Verdict.NOT_PROVED


def test_no_published_case_example_or_random_dam_is_overtopped():
    sheets = [sheet for path in RESOURCES.rglob("*.geodesk") for sheet in geodesk.load(path).sheets]
    sections = [sheet for sheet in sheets if isinstance(sheet, Section) and sheet.water]
    assert len(sections) > 15
    assert not [each.name for each in (*sections, *map(random_dam, range(40))) if overtopping(each)]


def test_every_analysis_of_an_overtopped_levee_fails_and_says_why():
    (levee,) = geodesk.load(TRIALS / "levee-overtopped.geodesk").sheets
    for analysis in levee.analyses:
        result = run_analysis(replace(levee, water=replace(levee.water, nodes=700)), analysis)
        assert result["verdict"] == "fails"
        assert "Overtopped: water stands 1.00" in str(result.verdict)


def test_a_flow_with_no_check_fails_when_overtopped_and_has_no_verdict_when_submerged():
    assert seepage(section_of(LEVEE, upstream_level=17, nodes=500))["verdict"] == "fails"
    submerged = seepage(section_of(LEVEE, upstream_level=17, downstream_level=17, nodes=500))
    assert (submerged["discharge"], submerged["verdict"]) == (0, None)


def test_a_flood_level_over_the_crest_overtops_a_dam():
    dam = geodesk.load(RESOURCES / "examples" / "earth-dam.geodesk").sheets[0]
    crest = max(y for region in dam.regions for _, y in region.outline)
    assert overtopping(replace(dam, reservoir=replace(dam.reservoir, flood_level=crest + 0.1)))
