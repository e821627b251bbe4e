"""Drawings and inputs on which a dam's checks could pass without having looked."""

import itertools

import numpy as np
import pytest
import shapely
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk.design.dam.drawing.redraw import redrawn
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.slopes.load_cases import load_cases_of
from geodesk.design.dam.template import EarthDam
from geodesk.model.dam.analyses import (
    BuoyantSlope,
    CrestLevel,
    DamQuantities,
    HandSeepage,
    LoadCases,
    SectionRules,
    SlopeProtection,
)
from geodesk.model.paths import replaced
from geodesk.model.result import Effort
from geodesk.model.section.water import HeadBoundary, PiezometricLine
from geodesk.model.verdicts import Verdict
from tests.support.dam import dam_of, example, failed, moved, reasons, solved, warned

DAM = example()


def without(section, material):
    return replace(section, regions=tuple(each for each in section.regions if each.material != material))


def test_a_dam_with_a_water_line_or_without_its_protection_is_still_answered():
    line = PiezometricLine(line=((26, 157), (60, 149.8)))
    for section in (replace(DAM, water=line), replace(DAM, water=None), without(DAM, "Riprap")):
        assert solved(section, CrestLevel).passes


@pytest.mark.parametrize("kind", [SectionRules, HandSeepage, BuoyantSlope])
def test_a_dam_at_survey_coordinates_has_the_same_checks(kind):
    here, there = (solved(each, kind, quick=True) for each in (DAM, moved(DAM, lambda x: x + 5_500_000)))
    figures = [[(check.demand, check.capacity) for check in each.checks] for each in (here, there)]
    assert np.array(figures[1]) == approx(np.array(figures[0]), rel=2e-3)


def test_construction_pore_pressure_never_shuts_the_river_out():
    section = EarthDam(tailwater_depth=6, drain=None, barrier=None, fill_kind="loam").sheet()
    survey, cases = Survey(section), LoadCases(name="", ru=0.25)
    water = next(s for s in load_cases_of(survey, cases, Effort(quick=True)) if s.key == "construction").water
    x, y = water.nodes.T
    in_fill = (x > survey.axis) & (y > survey.bed + 0.1)
    by_ru = 0.25 * section.materials[0].saturated_unit_weight * (np.interp(x, *survey.ground.T) - y) / 9.81
    expected = np.maximum(by_ru, section.reservoir.tailwater_level - y)
    assert water.pressure_heads[in_fill] == approx(expected[in_fill], abs=0.02)
    factors = [solved(section, LoadCases, quick=True, ru=ru)["construction_factor"] for ru in (0, 0.05, 0.25)]
    assert factors == sorted(factors, reverse=True)


def test_a_drawn_reservoir_rises_in_the_flood_and_another_head_is_named():
    face = (-21, 148.3), (-14.835, 148.3), (-11.835, 149.3), (3, 149.3), (26.1, 157)
    drawn, lower = (
        replaced(DAM, ("water", "boundaries"), (HeadBoundary(line=face, head=h),)) for h in (157, 156)
    )
    plain, found = solved(DAM, LoadCases), solved(drawn, LoadCases)
    assert found["flood_factor"] == approx(plain["flood_factor"], abs=0.005)
    assert found.passes
    assert "keeps its own head" in reasons(solved(lower, LoadCases, quick=True))


@pytest.mark.parametrize("soil", ["Fill", "Riprap"])
def test_neither_the_fill_nor_the_stone_passes_as_a_filter(soil):
    result = solved(
        redrawn(replaced(DAM, ("dam", "protection", "filter", "material"), soil)), SlopeProtection
    )
    assert failed(result) == ["Filter thickness"]
    assert "“Filter” is not found" in warned(result)


def test_the_protection_shares_the_warnings_about_its_waves():
    assert "fitted from 100 to 1000" in warned(
        solved(replaced(DAM, ("reservoir", "normal_wind"), 30.0), SlopeProtection)
    )
    assert not solved(DAM, SlopeProtection).warnings


def test_a_barrier_that_is_no_tighter_than_the_fill_is_no_barrier():
    sandy = EarthDam(fill_kind="medium_sand").sheet()
    result = solved(
        replaced(sandy, ("materials", 1, "permeability"), sandy.materials[0].permeability), SectionRules
    )
    assert failed(result) == ["Permeability allowed without a barrier"]
    assert "no tighter than the fill" in warned(result)


def test_a_pervious_layer_that_is_drawn_over_a_tight_one_counts():
    short = redrawn(replaced(EarthDam().sheet(), ("dam", "cut_off", "depth"), 3.0))
    upper, tight, *others = short.regions
    tight = replace(tight, outline=(*upper.outline[:2], *tight.outline[2:]))
    result = solved(replace(short, regions=(tight, upper, *others)), SectionRules)
    assert (result["pervious_depth"], failed(result)) == (approx(4), ["Depth into the tight layer"])


def cut_at(section, *xs):
    strips = [shapely.box(left, 0, right, 999) for left, right in itertools.pairwise((-999, *xs, 999))]
    regions = (
        replace(each, outline=tuple(piece.exterior.coords[:-1]))
        for each in section.regions
        for piece in shapely.intersection(shapely.Polygon(each.outline), strips)
        if piece.area
    )
    return replace(section, regions=tuple(regions))


def with_a_wide_core(base):
    sandy = EarthDam(fill_kind="medium_sand").sheet()
    return redrawn(replaced(sandy, ("dam", "barrier", "base_thickness"), base))


@pytest.mark.parametrize(
    ("kind", "key"), [(SectionRules, "pervious_depth"), (HandSeepage, "discharge"), (DamQuantities, "volume")]
)
def test_a_dam_and_its_ground_may_be_drawn_in_pieces(kind, key):
    section = with_a_wide_core(25.0)
    whole, pieces = (solved(each, kind, quick=True) for each in (section, cut_at(section, 20, 50)))
    assert pieces[key] == approx(whole[key], rel=1e-3)
    assert [check.capacity for check in pieces.checks] == approx([check.capacity for check in whole.checks])


def test_a_trench_that_is_drawn_in_a_soil_of_the_ground_is_still_built():
    trench = geodesk.Region(material="Loam", outline=((30, 148.3), (40, 148.3), (36, 143.3), (34, 143.3)))
    areas = [
        solved(replace(DAM, regions=DAM.regions + more), DamQuantities)["area"] for more in ((), (trench,))
    ]
    assert areas[1] - areas[0] == approx(30)


def test_a_core_that_is_larger_than_its_shells_is_still_the_core():
    length = solved(with_a_wide_core(40.0), HandSeepage, quick=True)["virtual_length"]
    assert length == approx(8.7 * 3 / 7 + 34.375 + (40 + 1) / 2 * 8 / 0.05, rel=2e-3)


@pytest.mark.parametrize("kind", [SectionRules, HandSeepage, BuoyantSlope])
def test_a_drain_of_tight_soil_is_warned_of(kind):
    clogged = replace(
        DAM,
        materials=tuple(
            replace(soil, permeability=geodesk.Permeability(kx=1e-9)) if soil.name == "Drain stone" else soil
            for soil in DAM.materials
        ),
    )
    assert "no more pervious" in warned(solved(clogged, kind, quick=True))
    assert kind is BuoyantSlope or solved(clogged, kind).outcome is Verdict.NOT_PROVED
    assert "no more pervious" not in warned(solved(DAM, kind, quick=True))


@pytest.mark.parametrize("cut_off", ["trench", "blanket"])
def test_a_cut_off_of_pervious_soil_is_warned_of(cut_off):
    sound = EarthDam(cut_off=cut_off).sheet()
    leaky = redrawn(replaced(sound, ("dam", "cut_off", "material"), "Drain stone"))
    assert ["not of a tight soil" in reasons(solved(s, SectionRules)) for s in (sound, leaky)] == [
        False,
        True,
    ]


def test_a_bed_level_that_is_not_the_drawings_is_warned_of():
    assert "lowest ground is at 148.30" in reasons(
        solved(replaced(DAM, ("reservoir", "bed_level"), 149.7), CrestLevel)
    )


def test_a_dam_that_is_one_region_with_its_foundation_has_no_volume():
    outline = (
        (-21, 140),
        (-21, 148.3),
        (0, 148.3),
        (32.1, 159),
        (40.1, 159),
        (67, 148.3),
        (84, 148.3),
        (84, 140),
    )
    whole = replace(DAM, regions=(geodesk.Region(material="Fill", outline=outline),))
    assert "one region" in str(solved(whole, DamQuantities).verdict)


def test_the_slope_check_shares_the_warnings_about_its_phreatic_line():
    assert "comes out on the downstream slope" in warned(
        solved(dam_of(10, drain=None), BuoyantSlope, quick=True)
    )


def test_the_load_cases_say_once_that_a_soil_with_ru_does_not_feel_the_reservoir():
    soils = tuple(replace(soil, ru=0.1) if soil.name == Survey(DAM).fill else soil for soil in DAM.materials)
    assert warned(solved(replace(DAM, materials=soils), LoadCases, quick=True)).count("comes from ru") == 1
    assert "comes from ru" not in warned(solved(DAM, LoadCases, quick=True, ru=0.1))


def test_the_load_cases_name_a_weaker_mass_that_a_deep_crack_rules_out():
    cracked = solved(replace(DAM, tension_crack=geodesk.TensionCrack(depth=6)), LoadCases)
    assert cracked["drawdown_factor"] > 1.05 * solved(DAM, LoadCases)["drawdown_factor"]
    assert "thinner than the tension crack" in warned(cracked)
