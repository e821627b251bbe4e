"""A pass means that no weaker mass is known, and that one was looked for."""

import math
from pathlib import Path

import numpy as np
import pytest
import shapely
from msgspec.structs import replace

import geodesk as gd
from geodesk.analyses.running import run_analysis
from geodesk.model.result import Effort
from tests.support.earthworks import hillside, landfill, layered, levee, lowered, nailed_cut, soft_ground
from tests.support.exhaustive import longer_own_factor
from tests.support.slopes import (
    DEEP_CIRCLE,
    bedded_section,
    factor,
    given_surface,
    loaded_section,
    project_of,
    seamed_section,
    soil,
    solved,
    transformed,
    uniform,
)

TRIALS = Path(__file__).parents[2] / "verdicts" / "trials"
ANY = gd.AnySearch()
SECTIONS = [(landfill, 1), (hillside, 2), (nailed_cut, 3), (soft_ground, 4), (levee, 5)]
sections = pytest.mark.parametrize("section", [kind(seed) for kind, seed in SECTIONS], ids=range(5))


def reasons(result):
    return " ".join(str(reason.message) for reason in result.reasons)


def test_a_search_of_every_shape_needs_no_method_and_names_the_one_that_it_used():
    assert gd.Stability(name="new", surface=ANY).method == "spencer"
    result = solved(landfill(0), ANY, "bishop")
    assert result["method"] == "spencer"
    assert "centre" not in result["surface"]
    assert result["factor_of_safety"] == result["methods"]["spencer"] < 0.9 * factor(landfill(0))


def test_bishops_factor_counts_where_spencers_equations_have_no_root():
    result = solved(loaded_section(10), ANY, "spencer")
    assert (result["method"], result["methods"]["spencer"]) == ("bishop", None)
    assert result["factor_of_safety"] == pytest.approx(0.738, abs=0.003)
    assert any("Bishop's factor for it counts" in warning for warning in result["warnings"])


def test_a_slab_between_two_nails_that_crack_water_pushes_off_is_found():
    assert factor(loaded_section(10)) == pytest.approx(0.738, abs=0.003)


@pytest.mark.parametrize(
    ("section", "lowest"),
    [(seamed_section(5054), 0.769), (bedded_section(5027), 3.693), (bedded_section(5028), 0.870)],
    ids=["slides out along a seam", "loses its root with more slices", "has a near-singular root too"],
)
def test_a_search_of_every_shape_reaches_the_factor_of_a_much_longer_one(section, lowest):
    assert factor(section, ANY, "spencer") < 1.01 * lowest


def test_of_two_roots_a_typed_polyline_gets_the_lower_sound_one():
    """The other is 1.07, with an mα of 0.02 where the surface rises out of the seam."""
    points = (36.0341, 0.9429), (36.1568, 0.4902), (73.0931, 4.9055), (75.0063, 5.6033), (85.7339, 19.8632)
    result = solved(bedded_section(5028), gd.Polyline(points=points), "spencer")
    assert result["factor_of_safety"] == pytest.approx(0.870, abs=0.01)


@pytest.mark.parametrize(
    "section",
    [bedded_section(5127), seamed_section(5020), seamed_section(8027)],
    ids=["two wedges deep in clay", "a runner-up polishes lower", "two minima lie close"],
)
def test_a_narrow_pass_must_survive_a_longer_search(section):
    first = factor(section, ANY, "spencer")
    result = solved(section, ANY, "spencer", required_factor=0.99 * first)
    assert result["verdict"] == "fails"
    assert factor(section, given_surface(result), "spencer") == pytest.approx(
        result["factor_of_safety"], rel=1e-3
    )


def test_a_line_load_does_not_split_a_mass_off_with_a_sliver():
    first = solved(loaded_section(6006), gd.PolylineSearch(), "spencer", cross_check=False)
    assert longer_own_factor(loaded_section(6006)) > 0.97 * first["factor_of_safety"]


def test_a_block_follows_a_liner_over_a_bench():
    liner = [(-20, 3), (0, 0), (30, 0), (50, 10), (60, 10), (82, 21), (120, 21)]
    soils = soil("Waste", 12, 10, 33), soil("Liner", 12, 0, 10), soil("Rock", 22, 300, 40)
    ground = [(-20, 0), (0, 0), (50, 20), (120, 20)]
    section = layered(0, ground, -9, list(zip(soils, (None, liner, lowered(liner, 0.3)), strict=True)))
    by_eye = gd.Polyline(points=lowered(liner[:-1], 0.15))
    assert factor(section, ANY, "spencer") <= factor(section, by_eye, "spencer") < 0.9 * factor(section)


@pytest.mark.parametrize(("kind", "seed"), [(landfill, 0), (landfill, 3), (hillside, 1), (soft_ground, 2)])
def test_a_polyline_typed_to_the_millimetre_stays_off_the_boundary_that_it_follows(kind, seed):
    section = kind(seed)
    result = solved(section, ANY, "spencer")
    typed = np.round(result["surface"]["points"], 3)
    boundaries = shapely.union_all([shapely.LinearRing(region.outline) for region in section.regions])
    line = shapely.LineString(typed)
    assert (line & boundaries.buffer(0.05)).length > 0.15 * line.length
    assert (line & boundaries.buffer(0.0002)).length < 0.005 * line.length
    again = factor(section, gd.Polyline(points=typed.tolist()), "spencer")
    assert again == pytest.approx(result["factor_of_safety"], rel=0.002)


def test_the_cross_check_withholds_the_pass_and_offers_the_search_that_fails():
    circles, lowest = factor(landfill(0)), factor(landfill(0), ANY)
    (section,) = project_of(landfill(0), required_factor=(circles + lowest) / 2).sheets
    result = run_analysis(section, section.analyses[0])
    assert (result["factor_of_safety"], result["verdict"]) == (circles, "not_proved")
    assert result["cross_check"]["method"] == "spencer"
    assert factor(section, given_surface(result["cross_check"]), "spencer") == pytest.approx(lowest)
    (switched,) = result.offers[0].applied_to(section).analyses
    assert run_analysis(section, switched)["verdict"] == "fails"
    for effort in (Effort(quick=True), Effort(defers_cross_check=True)):
        assert run_analysis(section, section.analyses[0], effort)["verdict"] is None


def test_a_cross_check_within_three_per_cent_or_above_the_required_factor_leaves_the_pass():
    close = solved(uniform(), required_factor=factor(uniform()))
    assert close["cross_check"]["factor_of_safety"] < close["factor_of_safety"]
    assert close["verdict"] == solved(landfill(0), required_factor=0.5)["verdict"] == "passes"


def test_a_verdict_names_what_was_not_looked_at():
    unchecked = solved(landfill(0), required_factor=1, cross_check=False)
    assert "cross_check" not in unchecked.as_dict()
    assert str(unchecked.verdict).endswith("Passes, circles only.")
    assert str(solved(uniform(), DEEP_CIRCLE, required_factor=1).outcome_words) == "Passes on this surface"
    limited = solved(uniform(), gd.AnySearch(min_depth=2), required_factor=1)
    assert str(limited.outcome_words) == "Passes within the search limits"


@pytest.mark.parametrize("search", [ANY, gd.CircleSearch(), gd.PolylineSearch()])
def test_a_crack_cannot_turn_a_fail_into_a_pass(search):
    clay = uniform(cohesion=30, friction_angle=0)
    cracked = replace(clay, tension_crack=gd.TensionCrack(depth=9))
    result = solved(cracked, search, "janbu", required_factor=1.03 * factor(clay, search, "janbu"))
    assert result["verdict"] == "not_proved"
    assert "Without the tension crack" in reasons(result)


def test_a_model_cut_off_at_the_crest_does_not_pass():
    whole = ((-20, 0), (0, 0), (10, 8), (40, 8), (40, -9), (-20, -9))
    cut_off = uniform(((-20, 0), (0, 0), (10, 8), (10.2, 8), (10.2, -9), (-20, -9)), cohesion=25)
    lowest = factor(uniform(whole, cohesion=25), ANY)
    result = solved(cut_off, ANY, required_factor=1.02 * lowest)
    assert result["verdict"] == "not_proved"
    assert f"the factor is {lowest:.2f}"[:-1] in reasons(result)
    assert solved(cut_off, ANY, required_factor=0.9 * lowest)["verdict"] == "passes"


def test_a_factor_that_rests_on_tension_at_the_crest_is_not_proved():
    stiff = uniform(cohesion=60)
    own = factor(stiff, DEEP_CIRCLE, "spencer")
    assert solved(stiff, DEEP_CIRCLE, "spencer", required_factor=0.8 * own)["verdict"] == "passes"
    cut = uniform(((-15, 0), (0, 0), (5, 10), (25, 10), (25, -5), (-15, -5)), cohesion=50, friction_angle=2)
    circle = given_surface(solved(cut, None, "spencer", cross_check=False))
    result = solved(cut, circle, "spencer", required_factor=0.95 * factor(cut, circle, "spencer"))
    assert "rests on tension at the crest" in reasons(result)


@pytest.mark.parametrize("search", [ANY, gd.CircleSearch(), gd.PolylineSearch()])
def test_a_crumb_at_a_loads_edge_is_reported_apart_from_the_slope(search):
    section = gd.load(TRIALS / "sliver.geodesk").sheets[0]
    result = solved(section, search, "spencer")
    assert result.detail.thickness > 2
    assert result["factor_of_safety"] == pytest.approx(
        factor(section, replace(search, min_depth=2), "spencer"), rel=0.01
    )


def test_a_crumb_has_its_own_figure_and_place():
    result = solved(gd.load(TRIALS / "sliver.geodesk").sheets[0])
    assert result["local_failure"]["factor_of_safety"] < 0.9 * result["factor_of_safety"]
    (mark,) = (notice.mark for notice in result.warnings if "crumb" in str(notice.message))
    assert math.dist(*mark.points, (38, 19.23)) < 0.2


def test_a_mass_just_larger_than_a_crumb_does_not_hide_the_slope_but_must_hold():
    section = gd.load(TRIALS / "sliver.geodesk").sheets[0]
    heavy = replace(section, loads=(replace(section.loads[0], pressure=30),))
    result = solved(heavy, required_factor=0.99 * factor(heavy), cross_check=False)
    assert result.detail.thickness > 5
    assert "At the edge of a load" in reasons(result)


def test_a_narrow_footing_at_the_crest_is_no_crumb():
    footing = replace(uniform(), loads=(gd.Pressure(from_x=50, to_x=50.3, pressure=300),))
    assert factor(footing) < 0.5 * factor(uniform())


def test_a_line_load_cannot_hide_the_weak_step_that_it_stands_on():
    outline = ((-30, 0), (-10, 0), (-10, 2), (0, 2), (30, 12), (60, 12), (60, -10), (-30, -10))
    bare = uniform(outline, cohesion=7, friction_angle=28)
    required = 1.02 * factor(bare, ANY)
    for force in (5, 30, 150, 600):
        loaded = replace(bare, loads=(gd.LineLoad(x=-9.7, force=force),))
        assert solved(loaded, ANY, required_factor=required)["passes"] is False


NAIL = gd.Reinforcement(
    start=(40, 30.08), end=(52, 27), tension=50, pullout=gd.Nail(bond_stress=80, diameter=0.1, spacing=1.5)
)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"loads": (gd.Pressure(from_x=90, to_x=99, pressure=20),)}, "acts on nothing"),
        ({"reinforcement": (NAIL,)}, "is in the air"),
        ({"reinforcement": (replace(NAIL, start=(52, 27), end=(40, 30)),)}, "Swap its ends"),
        (
            {"materials": (soil(ru=0.1),), "water": gd.PiezometricLine(line=((0, 28), (1, 28)))},
            "no pore pressure",
        ),
    ],
)
def test_an_input_that_is_not_taken_as_it_was_meant_withholds_the_pass(change, words):
    assert solved(uniform(), ANY, required_factor=1)["verdict"] == "passes"
    result = solved(replace(uniform(), **change), ANY, required_factor=1)
    assert result["verdict"] == "not_proved"
    assert words in reasons(result)


def test_what_an_import_left_out_withholds_the_pass():
    assert solved(uniform(), ANY, required_factor=1, not_imported="A pile")["verdict"] == "not_proved"


def weakened(strength):
    if isinstance(strength, gd.Undrained):
        return replace(strength, cohesion=0.95 * strength.cohesion)
    return replace(strength, cohesion=0.95 * strength.cohesion, friction_angle=0.95 * strength.friction_angle)


def worsened(section, mass):
    """Weaker soil, shaking, a load on the head of the mass, less steel, and wetter soil."""
    yield replace(section, materials=[replace(m, strength=weakened(m.strength)) for m in section.materials])
    yield replace(section, seismic=gd.Seismic(kh=0.02))
    (head, _), (toe, _) = mass.ends
    yield replace(
        section, loads=(*section.loads, gd.Pressure(from_x=head, to_x=0.9 * head + 0.1 * toe, pressure=10))
    )
    if section.reinforcement:
        yield replace(section, reinforcement=section.reinforcement[1:])
    if not section.water:
        yield replace(section, materials=[replace(material, ru=0.1) for material in section.materials])


@sections
def test_a_change_for_the_worse_never_turns_a_fail_into_a_pass(section):
    first = solved(section, ANY, "spencer")
    for worse in worsened(section, first.detail):
        assert factor(worse, ANY, "spencer") <= 1.003 * first["factor_of_safety"]


def split_in_two(section):
    """The first soil becomes two that are alike, one over the other."""
    first, twin = section.materials[0], replace(section.materials[0], name="Twin")
    whole = shapely.Polygon(section.regions[0].outline)
    left, bottom, right, top = whole.bounds
    parts = shapely.get_parts(whole & shapely.box(left, bottom, right, 0.55 * top))
    halves = [gd.Region(material=twin.name, outline=part.exterior.coords[:-1]) for part in parts]
    regions = (section.regions[0], *halves, *section.regions[1:])
    return replace(section, materials=(first, twin, *section.materials[1:]), regions=regions)


@sections
def test_mirroring_shifting_or_splitting_a_soil_changes_no_verdict(section):
    lowest = factor(section, ANY, "spencer")
    mirrored = transformed(section, lambda x, y: (-x, y))
    shifted = transformed(section, lambda x, y: (x + 51234.5, y + 870.25))
    for same in (mirrored, shifted, split_in_two(section)):
        result = solved(same, ANY, "spencer", required_factor=0.93 * lowest)
        assert result["factor_of_safety"] == pytest.approx(lowest, rel=0.01)
        assert result["verdict"] == "passes"


@sections
def test_a_drag_follows_the_shape_that_governs(section):
    (before,) = project_of(section, ANY, "spencer").sheets
    after, analysis = transformed(before, lambda x, y: (x, 1.02 * y)), before.analyses[0]
    quick = run_analysis(after, analysis, Effort(quick=True, previous=run_analysis(before, analysis)))
    cold = run_analysis(after, analysis)
    assert quick["factor_of_safety"] == pytest.approx(cold["factor_of_safety"], rel=0.02)
    assert quick["surfaces_tried"] < cold["surfaces_tried"] / 4
