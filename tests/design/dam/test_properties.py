"""What must hold of any dam, tried on seeded ones."""

import functools
import os

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.design.dam.guide import CRITICAL_GRADIENTS
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.template import EarthDam
from geodesk.model.dam.analyses import BuoyantSlope, LoadCases
from geodesk.model.paths import replaced
from geodesk.model.verdicts import Verdict
from tests.support.dam import mirrored, moved, with_soil

SEEDS = range(int(os.environ.get("GEODESK_DAM_SEEDS", "1")))


def designed(seed):
    """With the parts that the guide advises."""
    rng = np.random.default_rng(seed)
    depth, pervious, is_wet = rng.uniform(2.5, 11.5), rng.uniform(1, 8), rng.random() < 0.6
    fill = str(rng.choice(list(CRITICAL_GRADIENTS)))
    barrier = rng.choice(["core", "screen"] if "sand" in fill else [None, "core"])
    cut_off = "trench" if pervious <= 2 else "sheet_piles"
    return EarthDam(
        depth=round(depth, 1),
        tailwater_depth=round(0.12 * depth, 1) if is_wet else 0.0,
        drawdown=round(rng.uniform(0.1, 0.35) * depth, 1),
        fetch=round(rng.uniform(300, 6000)),
        normal_wind=round(rng.uniform(8, 24)),
        flood_wind=round(rng.uniform(6, 15)),
        fill_kind=fill,
        barrier=barrier and str(barrier),
        cut_off="blanket" if pervious > 5 and barrier == "screen" else cut_off,
        drain="rock_toe" if is_wet else "pipe",
        protection=str(rng.choice(["riprap", "slabs", "pitching"])),
        pervious_depth=round(pervious, 1),
    ).sheet()


@functools.lru_cache(maxsize=1)
def own_results(seed):
    return results(designed(seed))


def results(section):
    return [run_analysis(section, analysis) for analysis in section.analyses]


def just_failing(section, found):
    """Each slope check asks for 2 % more than it has, and the waves for a little more than is drawn."""

    def tightened(analysis, result):
        if isinstance(analysis, BuoyantSlope):
            return replace(analysis, required_factor=1.02 * result["factor_of_safety"])
        if isinstance(analysis, LoadCases):
            return replace(analysis, normal=1.02 * result["normal_factor"])
        if isinstance(analysis, geodesk.HandSeepage):
            return replace(analysis, allowed_discharge=0.98 * result["finite_element_discharge"])
        if isinstance(analysis, geodesk.Seepage) and result.checks:
            return replace(analysis, required_factor=1.15 * result["piping_factor"])
        return analysis

    section = replace(section, analyses=tuple(map(tightened, section.analyses, found)))
    section = replace(section, dam=replace(section.dam, margin=0.8, road="IV"))
    return replaced(section, ("reservoir", "normal_wind"), 1.5 * section.reservoir.normal_wind)


def worsened(section, rng):
    """More water and wind; less strength; more load and shaking."""
    survey, reservoir, rise = Survey(section), section.reservoir, rng.uniform(0.05, 1.5)
    levels = {"normal_level": reservoir.normal_level + rise, "flood_level": reservoir.flood_level + rise}
    higher = replace(reservoir, **levels, fetch=1.3 * reservoir.fetch)
    yield replace(section, reservoir=higher, water=replace(section.water, upstream_level=higher.normal_level))
    soil = section.materials[rng.integers(len(section.materials))]
    strength = replace(soil.strength, friction_angle=rng.uniform(0.5, 0.95) * soil.strength.friction_angle)
    road = geodesk.Pressure(from_x=survey.edges[0, 0], to_x=survey.edges[1, 0], pressure=rng.uniform(5, 40))
    weaker = with_soil(section, soil.name, strength=strength)
    yield replace(weaker, loads=(road,), seismic=geodesk.Seismic(kh=rng.uniform(0.01, 0.2)))


def with_its_fill_split(section):
    """The upper third is of a second soil with the same values."""
    survey = Survey(section)
    at = next(index for index, each in enumerate(section.regions) if each.material == survey.fill)
    upper = shapely.Polygon(section.regions[at].outline) & shapely.box(
        -1e4, survey.crest_level - survey.height / 3, 1e4, 1e4
    )
    twin = replace(next(soil for soil in section.materials if soil.name == survey.fill), name="Twin")
    cap = geodesk.Region(material="Twin", outline=tuple(upper.exterior.coords[:-1]))
    regions = (*section.regions[: at + 1], cap, *section.regions[at + 1 :])
    return replace(section, materials=(*section.materials, twin), regions=regions)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_design_of_the_template_passes_its_own_checks(seed):
    assert [str(result.verdict) for result in own_results(seed) if not result.passes] == []


@pytest.mark.parametrize("seed", SEEDS)
def test_nothing_for_the_worse_turns_a_failure_into_a_pass(seed):
    section = just_failing(designed(seed), own_results(seed))
    failing = [
        a for a, r in zip(section.analyses, results(section), strict=True) if r.outcome is Verdict.FAILS
    ]
    assert len(failing) >= 5
    for worse in worsened(replace(section, analyses=tuple(failing)), np.random.default_rng(seed)):
        assert [result.name for result in results(worse) if result.passes] == []


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_shifting_and_splitting_a_soil_change_no_verdict(seed):
    section = designed(seed)
    other = moved(mirrored(with_its_fill_split(section)), lambda x: x + 12_345.6)
    for one, same in zip(own_results(seed), results(other), strict=True):
        assert same.outcome is one.outcome, same.verdict
        if "piping_factor" not in one.as_dict():  # which is held to 15 % over meshes
            found = [[check.capacity for check in each.checks] for each in (one, same)]
            assert found[1] == pytest.approx(found[0], rel=0.02), one.name
