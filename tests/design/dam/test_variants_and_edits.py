"""Dams that the guide does not work out: other variants, edited drawings, and levels that make no sense."""

import itertools
import math
import re

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.design.dam.drawing.edits import kept_in_step
from geodesk.design.dam.drawing.redraw import is_hand_edited, redrawn
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.slopes.pore_pressures import drawn_down
from geodesk.design.dam.template import EarthDam
from geodesk.figures.sheets import sheet_figure, with_analysis
from geodesk.model.dam.analyses import (
    DAM_ANALYSES,
    BuoyantSlope,
    CrestLevel,
    DamQuantities,
    HandSeepage,
    LoadCases,
    SectionRules,
    SlopeProtection,
)
from geodesk.model.edits.section import with_value
from geodesk.model.errors import InputError
from geodesk.model.paths import replaced
from geodesk.model.result import Effort
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch
from geodesk.model.units import System, use_system
from geodesk.model.validation import check_record
from geodesk.solvers.seepage.solver import pore_water
from tests.support.dam import OPTIONS, dam_of, example, failed, reasons, solved, warned, with_corner_moved

DAM = example()


@pytest.mark.parametrize("fill", ["medium_sand", "sandy_loam", "clay"])
def test_what_the_template_proposes_meets_its_own_rules(fill):
    variants = list(itertools.product(*list(OPTIONS.values())[:4], (None, 1), (2.5, 7.9, 13.0, 17.0)))
    for index in np.random.default_rng(len(fill)).choice(len(variants), 12):
        *parts, depth = variants[index]
        options = dict(zip(OPTIONS, parts, strict=True))
        section = EarthDam(depth=depth, tailwater_depth=0.1 * depth, fill_kind=fill, **options).sheet()
        faults = [
            f for kind in (CrestLevel, SectionRules, SlopeProtection) for f in failed(solved(section, kind))
        ]
        leaks = fill == "medium_sand" and not options["barrier"]
        assert faults == ["Permeability allowed without a barrier"] * leaks, variants[index]


@pytest.mark.parametrize(
    "section",
    [
        dam_of(4, barrier=None, cut_off="trench", drain=None, protection="pitching"),
        dam_of(10, barrier="screen", cut_off="sheet_piles", drain="pipe", protection="slabs"),
        dam_of(15, barrier="core", cut_off="blanket", berms=1),
    ],
)
def test_a_variant_is_solved_and_drawn_in_a_drag(section):
    for analysis in section.analyses:
        result = run_analysis(section, analysis, Effort(quick=True))
        assert result.failure is None
        assert len(with_analysis(sheet_figure(section), section, analysis, result).shapes) > len(
            sheet_figure(section).shapes
        )
        if isinstance(analysis, BuoyantSlope):  # the table's seepage force against the kernel's total weights
            for slices in (result.detail.critical, result.detail.trial.slices):
                assert slices.terms.factor == approx(slices.mass.factor, rel=0.004)


def test_the_trial_circle_follows_the_guides_construction():
    surface = solved(DAM, BuoyantSlope, quick=True)["trial_surface"]
    (x, y), points = surface["centre"], np.array(surface["points"])
    assert (y - 137.6) / (x - 13.35) == approx((159 - 137.6) / (40.1 - 13.35), abs=0.002)
    assert 36.1 < points[0, 0] < 40.1
    assert np.interp([58.6, 67.65], *points.T).max() < 148.3


@pytest.mark.parametrize("system", System)
def test_the_working_comes_out(system):
    kinds = CrestLevel, SlopeProtection, HandSeepage, BuoyantSlope, DamQuantities
    steps = [step for kind in kinds for step in solved(DAM, kind, quick=True).steps]
    use_system(system)
    names = {"sqrt": math.sqrt, "cbrt": math.cbrt, "tanh": math.tanh, "ln": math.log, "pi": math.pi}
    names |= {"sin": lambda a: math.sin(math.radians(a)), "cos": lambda a: math.cos(math.radians(a))}
    for step in steps:
        amounts = [a.in_si if step.empirical else a for a in (*step.numbers, step.value)]
        text = re.sub(
            r"(sin|cos) ([\d.]+)°", r"\1(\2)", step.substitution.format(*(a.number for a in amounts))
        )
        signs = {"×": "*", "·": "*", "−": "-", "^": "**", "⁻²": "**-2", "²": "**2", "³": "**3", "√": "sqrt"}
        for sign, code in (signs | {"∛": "cbrt", "2π": "(2*pi)", "[": "(", "]": ")"}).items():
            text = text.replace(sign, code)
        assert eval(text, names) == approx(float(amounts[-1].number), rel=0.005, abs=1e-4), step.working


def test_areas_add_up_to_the_outline():
    section = dam_of(10, barrier="core", cut_off="sheet_piles", drain=None, berms=0)
    section = redrawn(
        replaced(section, ("dam", "protection", "bottom_level"), section.reservoir.bed_level + 3)
    )
    result = solved(section, DamQuantities, crest_length=50, valley_factor=0.8)
    assert result["area"] == approx(10 * (8 + 10 * (3 + 2.25) / 2))
    assert result["volume"] == approx(40 * result["area"])
    assert result["zones"][-1]["area"] == approx(9.3 * (1.0 + 1.5) / 2)
    assert result["sheet_pile_area"] == approx(40 * 4.8)


def test_hand_and_finite_element_seepage_agree_where_the_hand_method_holds():
    section = dam_of(10, barrier=None, cut_off=None)
    for layer in section.dam.layers:
        index = [soil.name for soil in section.materials].index(layer.material)
        section = replaced(section, ("materials", index, "permeability", "kx"), 1e-11)
    result = solved(section, HandSeepage)
    assert result["finite_element_discharge"] == approx(result["discharge"], rel=0.15)


def test_load_cases_repeat_a_plain_analysis_and_fall_in_the_order_of_their_loads():
    result = solved(DAM, LoadCases, shown="drawdown")
    plain = Stability(name="", method="spencer", surface=AnySearch(direction="right", min_depth=1))
    assert result["cases"][0]["factors"]["spencer"] == approx(run_analysis(DAM, plain)["factor_of_safety"])
    assert result["earthquake_factor"] < result["flood_factor"] < result["normal_factor"]
    assert result["normal_factor"] < result["construction_factor"]
    assert result.detail.side.frame.direction == "left"
    emptied = solved(replaced(DAM, ("reservoir", "dead_level"), 149.0), LoadCases, quick=True, ru=0.4)
    assert emptied["drawdown_factor"] < 0.8 * result["drawdown_factor"]
    assert emptied["construction_factor"] < 0.8 * result["construction_factor"]


def test_drawdown_keeps_the_head_up_to_the_slope_and_drains_the_riprap():
    steady = pore_water(DAM, Effort())
    after = drawn_down(Survey(DAM), steady)
    x, y = after.nodes.T
    fall = steady.pressure_heads[steady.triangles].ravel() - after.pressure_heads
    head = after.pressure_heads + y
    assert head[x < -12] == approx(154.4)
    assert (head <= np.maximum(148.3 + x / 3, 154.4) + 1e-6).all()
    assert (fall[(x > 24) & (y < 152)] == 0).all()
    assert fall[x > 33] == approx(0)
    in_riprap = (x > 19) & (x < 30) & (y > 148.3 + x / 3 - 0.5)
    assert after.pressure_heads[in_riprap].max() <= 0.2


def test_the_drawing_follows_the_sizes_until_it_is_edited_by_hand():
    wider = kept_in_step(DAM, replaced(DAM, ("dam", "road"), "III"))
    assert Survey(wider).crest_width == approx(12)
    edited = with_corner_moved(DAM, (40.1, 159.0), (38.1, 159.0))
    assert is_hand_edited(edited) and not is_hand_edited(wider)
    assert kept_in_step(edited, replaced(edited, ("dam", "road"), "III")).regions == edited.regions
    rules = solved(edited, SectionRules)
    assert (rules["crest_width"], failed(rules)) == (approx(6), ["Crest width"])
    assert "edited by hand" in warned(rules)


def test_a_sunken_edge_sets_the_crest_level_and_a_steeper_slope_the_run_up():
    sunken = solved(with_corner_moved(DAM, (40.1, 159.0), (40.1, 158.6)), CrestLevel)
    assert (sunken["crest_level"], failed(sunken)) == (approx(158.6), ["Freeboard (Flood level)"])
    steep = solved(redrawn(replaced(DAM, ("dam", "upstream_slope"), 2.0)), CrestLevel)
    assert steep["run_up"] > 1.3 * 0.56
    assert "Enter krun from the chart" in warned(steep)


def test_a_thinned_screen_and_short_piles_fail_their_rules():
    corner = DAM.regions[7].outline[3]
    thin = replaced(DAM, ("regions", 7, "outline", 3), (corner[0] - 3, corner[1]))
    assert "Thickness at the base" in failed(solved(thin, SectionRules))
    assert (
        solved(thin, HandSeepage, quick=True)["discharge"] > solved(DAM, HandSeepage, quick=True)["discharge"]
    )
    short = redrawn(replaced(EarthDam().sheet(), ("dam", "cut_off", "depth"), 3.0))
    assert failed(solved(short, SectionRules)) == ["Depth into the tight layer"]


def test_a_renamed_soil_and_a_level_set_in_the_seepage_are_followed():
    renamed = kept_in_step(DAM, with_value(DAM, ("materials", 0, "name"), "Borrow pit"))
    assert renamed.dam.material == "Borrow pit" and not is_hand_edited(renamed)
    lowered = kept_in_step(DAM, replaced(DAM, ("water", "upstream_level"), 156.0))
    assert lowered.reservoir.normal_level == 156
    assert (
        kept_in_step(DAM, replaced(DAM, ("reservoir", "tailwater_level"), None)).water.downstream_level
        is None
    )


def test_a_typical_fill_follows_its_kind_and_a_typed_one_stays():
    assert kept_in_step(DAM, replaced(DAM, ("dam", "fill_kind"), "clay")).materials[0].strength.cohesion == 20
    typed = replaced(DAM, ("materials", 0, "unit_weight"), 19.5)
    assert kept_in_step(typed, replaced(typed, ("dam", "fill_kind"), "clay")).materials == typed.materials


def test_a_change_of_fill_draws_the_dam_that_the_template_would_and_keeps_typed_slopes():
    def filled(section, kind):
        return kept_in_step(section, replaced(section, ("dam", "fill_kind"), kind))

    start = EarthDam().sheet()
    assert filled(start, "loam") == EarthDam(fill_kind="loam").sheet()
    assert filled(filled(start, "loam"), "sandy_loam") == start
    typed = kept_in_step(start, replaced(start, ("dam", "downstream_slope"), 4.0))
    assert (filled(typed, "loam").dam.upstream_slope, filled(typed, "loam").dam.downstream_slope) == (None, 4)


def test_a_zone_that_the_hand_method_cannot_see_is_named():
    core = geodesk.Region(material="Clay", outline=((35, 148.3), (35, 157), (38, 157), (38, 148.3)))
    section = replace(DAM, materials=(*DAM.materials, replace(DAM.materials[1], name="Clay")))
    result = solved(replace(section, regions=(*DAM.regions, core)), HandSeepage, quick=True)
    assert "“Clay” is no part" in reasons(result)


def test_a_dam_without_a_drain_warns_of_water_on_its_slope():
    assert "comes out on the downstream slope" in reasons(
        solved(dam_of(10, drain=None), HandSeepage, quick=True)
    )


def test_waves_outside_the_formulas_range_are_warned_of():
    stormy = replace(DAM.reservoir, normal_wind=35, normal_level=150.3, dead_level=149)
    words = warned(solved(replace(DAM, reservoir=stormy), CrestLevel))
    assert "shallower than half a wave" in words and "fitted from 100 to 1000" in words
    assert not solved(DAM, CrestLevel).warnings


@pytest.mark.parametrize(
    ("name", "level", "words"),
    [
        ("tailwater_level", 157.5, "tailwater must lie between"),
        ("flood_level", 156.0, "must not be below the normal level"),
        ("dead_level", 140.0, "dead storage must lie between"),
    ],
)
def test_inconsistent_levels_are_refused(name, level, words):
    with pytest.raises(InputError, match=f"reservoir.{name}: .*{words}"):
        geodesk.run(geodesk.Project(sheets=(replaced(DAM, ("reservoir", name), level),)))


def test_a_template_that_cannot_be_drawn_is_refused():
    with pytest.raises(InputError, match="Rock toe: it does not fit"):
        check_record(EarthDam(depth=2, tailwater_depth=1.9, flood_rise=0, fetch=10, barrier=None))


@pytest.mark.parametrize("kind", DAM_ANALYSES)
def test_there_is_no_answer_without_a_dam(kind):
    assert "has no dam" in str(solved(replace(DAM, dam=None), kind).verdict)
    assert "Nothing is drawn" in str(solved(replace(DAM, regions=()), kind).verdict)
