"""A dam passes only where nothing known speaks against it."""

import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.design.dam.drawing.edits import kept_in_step
from geodesk.design.dam.drawing.redraw import redrawn
from geodesk.design.dam.template import EarthDam
from geodesk.figures.dam.inputs import dam_inputs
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
from geodesk.model.errors import InputError
from geodesk.model.paths import replaced
from geodesk.model.result import Effort
from geodesk.model.verdicts import Verdict
from tests.support.dam import (
    dam_of,
    example,
    failed,
    reasons,
    solved,
    trial,
    warned,
    with_corner_moved,
    with_soil,
)

DAM = example()
JUDGED = [kind for kind in DAM_ANALYSES if kind is not DamQuantities]


def on_a_seam(friction):
    section = EarthDam().sheet()
    strength = geodesk.MohrCoulomb(cohesion=0, friction_angle=friction)
    clay = replace(section.materials[0], name="Seam", strength=strength)
    seam = geodesk.Region(material="Seam", outline=((38, 144.8), (84, 144.8), (84, 144.6), (38, 144.6)))
    return replace(section, materials=(*section.materials, clay), regions=(*section.regions, seam))


def test_the_load_cases_find_a_wedge_on_a_seam_and_keep_it_in_a_drag():
    """An independent Spencer wedge gives 1.252."""
    section, cases = on_a_seam(13), LoadCases(name="")
    full = run_analysis(section, cases)
    assert (full["normal_factor"], full.outcome) == (approx(1.252, rel=0.02), Verdict.FAILS)
    assert full["cases"][0]["factors"]["bishop"] > 1.5
    assert "radius" in full["cases"][0]["surface"] and "radius" not in full["cases"][0]["governing_surface"]
    quick = run_analysis(section, cases, Effort(quick=True, previous=full))
    assert quick["normal_factor"] == approx(1.252, rel=0.1)
    assert run_analysis(section, cases, Effort(quick=True)).outcome is not Verdict.PASSES


def test_the_guides_circle_is_not_proved_beside_a_weaker_wedge_and_is_never_green_before():
    result = run_analysis(on_a_seam(10), BuoyantSlope(name=""))
    assert result["factor_of_safety"] > 1.1 > result["cross_check"]["factor_of_safety"]
    assert result.outcome is Verdict.NOT_PROVED and "radius" not in result["cross_check"]["surface"]
    assert min(y for _, y in result.reasons[0].mark.points) == approx(144.7, abs=0.11)
    assert solved(on_a_seam(10), BuoyantSlope, quick=True).outcome is None


def test_the_guides_circle_is_not_proved_where_the_foundation_lifts_the_toe():
    tight, open_ = (geodesk.Permeability(kx=k) for k in (1e-8, 5e-4))
    section = EarthDam(cut_off=None, pervious_depth=1.5).sheet()
    section = with_soil(with_soil(section, "Sandy loam", permeability=tight), "Loam", permeability=open_)
    window = geodesk.Region(material="Loam", outline=((-17, 148.3), (-2, 148.3), (-2, 146), (-17, 146)))
    result = solved(replace(section, regions=(*section.regions, window)), BuoyantSlope)
    assert result["factor_of_safety"] > 1.1 and "finite elements" in reasons(result)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (replace(DAM, seismic=geodesk.Seismic(kh=0.2)), "the earthquake"),
        (replace(DAM, seismic=geodesk.Seismic(kh=0, kv=-0.2)), "the earthquake"),
        (replace(DAM, tension_crack=geodesk.TensionCrack(depth=2, water_fraction=1)), "the tension crack"),
        (replace(DAM, loads=(geodesk.LineLoad(x=39, force=200),)), "load 1"),
        (
            replace(DAM, loads=(geodesk.Pressure(from_x=35, to_x=40, pressure=9, direction="normal"),)),
            "load 1",
        ),
        (with_soil(DAM, "Fill", ru=0.4), "the ru of “Fill”"),
        (replace(DAM, water=geodesk.PiezometricLine(line=((40, 157), (61, 150.5)))), "piezometric line"),
        (replace(DAM, loads=(geodesk.LineLoad(x=-5, force=200),)), None),
        (replace(DAM, loads=(geodesk.Pressure(from_x=35, to_x=40, pressure=9),)), None),
        (replace(DAM, seismic=geodesk.Seismic(kh=0)), None),
        (with_soil(DAM, "Fill", dry=True), None),
    ],
)
def test_the_guides_slope_is_not_proved_without_an_action_that_could_lower_it(section, words):
    told = reasons(solved(section, BuoyantSlope, quick=True))
    assert words in told if words else not told


def test_the_load_cases_are_not_proved_under_a_higher_piezometric_line_only():
    high, low = (((26, 157), (30, level), (61, 149.8)) for level in (157, 150))
    told = [
        reasons(solved(replace(DAM, water=geodesk.PiezometricLine(line=line)), LoadCases, quick=True))
        for line in ((*high[:2], (45, 157), (61, 150.6)), low)
    ]
    assert ["piezometric line" in each for each in told] == [True, False]


def test_a_slight_earthquake_on_the_sheet_does_not_displace_a_stronger_one():
    shaken = replace(DAM, seismic=geodesk.Seismic(kh=0.01))
    factors = [solved(each, LoadCases, quick=True, kh=0.3)["earthquake_factor"] for each in (DAM, shaken)]
    assert factors[1] == approx(factors[0], rel=0.01) and factors[0] < 1


def test_a_leaking_foundation_fails_the_rules_and_is_past_the_hand_method():
    section = trial("dam-pervious-all-green")
    assert failed(solved(section, SectionRules)) == ["Permeability allowed without a foundation barrier"]
    result = solved(section, HandSeepage, quick=True)
    assert result.outcome is Verdict.NOT_PROVED and "times the figure by hand" in reasons(result)
    # Darcy's flow under a base of 80 m, through 7 m of k = 5e-4 m/s, under 10.2 m of head.
    assert result["finite_element_discharge"] == approx(5e-4 * 10.2 * 7 / (80 + 0.88 * 7), rel=0.15)
    judged = [solved(section, HandSeepage, quick=True, allowed_discharge=q).outcome for q in (1e-4, 1e-3)]
    assert judged == [Verdict.FAILS, Verdict.PASSES]
    assert solved(redrawn(section), HandSeepage, quick=True).passes


def test_a_foundation_of_unknown_permeability_proves_nothing():
    assert "is not known" in reasons(solved(with_soil(DAM, "Sand", permeability=None), HandSeepage))


@pytest.mark.parametrize("kind", JUDGED)
@pytest.mark.parametrize(
    "levels", [{"flood_level": 159.0}, {"flood_level": 159.5}, {"normal_level": 160.0, "flood_level": 161.0}]
)
def test_an_overtopped_dam_fails(kind, levels):
    section = replace(DAM, reservoir=replace(DAM.reservoir, **levels))
    result = solved(section, kind)
    assert result["verdict"] == "fails" and str(result.verdict).count("Overtopped") == 1
    drawing = sheet_figure(section)
    assert len(with_analysis(drawing, section, kind(name=""), result).shapes) > len(drawing.shapes)


def test_an_overtopped_dam_keeps_its_quantities_and_the_crest_level_that_it_needs():
    section = replaced(DAM, ("reservoir", "flood_level"), 159.5)
    assert solved(section, DamQuantities)["volume"] == solved(DAM, DamQuantities)["volume"]
    assert solved(section, CrestLevel)["required_crest_level"] == approx(159.5 + 1.065, abs=0.01)


@pytest.mark.parametrize(("level", "verdict"), [(158.5, "not_proved"), (159.5, "fails")])
def test_the_sheets_own_water_counts_where_it_is_higher(level, verdict):
    assert solved(replaced(DAM, ("water", "upstream_level"), level), CrestLevel)["verdict"] == verdict


@pytest.mark.parametrize("kind", JUDGED)
def test_a_typed_size_that_is_not_drawn_is_never_passed(kind):
    result = solved(trial("dam-typed-slope-ignored"), kind, quick=True)
    assert "is drawn otherwise" in reasons(result)


@pytest.mark.parametrize(
    ("address", "value"),
    [
        (("crest_width",), 10.0),
        (("upstream_slope",), 2.5),
        (("berms",), 1),
        (("barrier", "base_thickness"), 2.5),
        (("cut_off", "length"), 25.0),
        (("protection", "thickness"), 1.2),
    ],
)
def test_a_size_that_differs_gives_way_to_the_drawing_on_request(address, value):
    section = replaced(DAM, ("dam", *address), value)
    result = solved(section, SectionRules)
    assert result.outcome is Verdict.NOT_PROVED
    assert solved(kept_in_step(section, result.offers[0].applied_to(section)), SectionRules).passes


def test_the_report_prints_no_size_of_an_edited_dam():
    def labels(section):
        return {str(label) for block in dam_inputs(section) for label, _ in getattr(block, "pairs", ())}

    edited = trial("dam-typed-slope-ignored")
    assert {"Downstream slope", "Crest margin", "Drain soil"} <= labels(redrawn(edited))
    assert "Downstream slope" not in labels(edited) and {"Crest margin", "Drain soil"} <= labels(edited)


def test_a_drag_clears_the_sizes_that_it_changes_and_then_none_can_be_typed():
    typed = redrawn(replace(DAM, dam=replace(DAM.dam, crest_width=8.0, upstream_slope=3.0)))
    dragged = kept_in_step(typed, with_corner_moved(typed, (40.1, 159.0), (40.2, 159.0)))
    assert (dragged.dam.crest_width, dragged.dam.upstream_slope) == (None, 3.0)
    assert solved(dragged, HandSeepage, quick=True).passes
    for address in (("downstream_slope",), ("drain", "width"), ("upper_layer", "thickness")):
        with pytest.raises(InputError, match="Redraw from its sizes"):
            kept_in_step(dragged, replaced(dragged, ("dam", *address), 3.5))
    assert kept_in_step(dragged, replaced(dragged, ("dam", "margin"), 0.6)).dam.margin == 0.6


def test_waves_outside_the_formulas_matter_once_they_use_up_the_margin():
    steep = redrawn(replaced(EarthDam(flood_wind=14).sheet(), ("dam", "upstream_slope"), 2.4))
    assert solved(steep, CrestLevel).passes and "Even cautious values" in warned(solved(steep, CrestLevel))
    needed = solved(steep, CrestLevel)["required_crest_level"] - steep.dam.margin
    bare = solved(redrawn(replace(steep, dam=replace(steep.dam, margin=0, crest_level=needed))), CrestLevel)
    assert bare.outcome is Verdict.NOT_PROVED and "over the crest" in reasons(bare)


@pytest.mark.parametrize(
    ("section", "kind", "words"),
    [
        (dam_of(17), SectionRules, "covers dams up to"),
        (replace(DAM, regions=(*DAM.regions[:4], *DAM.regions[5:])), SectionRules, "“Rock toe” is not found"),
        (replaced(EarthDam().sheet(), ("water", "cut_offs"), ()), SectionRules, "no cut-off is drawn"),
        (redrawn(replaced(DAM, ("dam", "protection", "unit_weight"), 33.0)), SlopeProtection, "usual weight"),
        (redrawn(replaced(DAM, ("reservoir", "fetch"), 30_000.0)), SlopeProtection, "fitted from 100"),
    ],
)
def test_what_is_missing_or_out_of_range_is_not_proved(section, kind, words):
    assert words in reasons(solved(section, kind))
