"""Ways in which a layout, or a circle in closed form, could be passed although it is not safe."""

import math
from pathlib import Path

import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk import AsDrawn, FhwaPullout, GeogridDesign, IntegralCircle, Region, Reinforcement, TensionCrack
from geodesk.analyses.running import run_analysis
from geodesk.model.edits.geogrid import with_new_design
from geodesk.model.geogrid.analyses import LeastMaterial, OneCircle
from geodesk.model.result import Effort
from tests.support.geogrid import DESIGN_CIRCLE, answer, as_drawn, example, with_layers
from tests.support.slopes import soil

FILES = Path(__file__).parents[2] / "verdicts"


def six_layers(**changes):
    """An 8 m slope that has 1.32 on circles, and 1.22 by an independent calculation behind its layers."""
    section = geodesk.load(FILES / "cases" / "geogrid-as-drawn-circles-only.geodesk").sheets[0]
    return section, replace(section.analyses[0], **changes)


def test_a_drawn_layout_that_is_weak_behind_its_layers_is_not_proved_and_fails_once_that_is_asked():
    section, check = six_layers()
    result = answer(section, check)
    assert result["non_circular_factor"] < 1.244 < 1.3 < result["factor_of_safety"]
    assert result["verdict"] == "not_proved"
    asked = answer(section, as_drawn(section, check, result).analyses[0])
    assert (asked["verdict"], asked.headline) == ("fails", f"{result['non_circular_factor']:.3f}")
    assert "by Spencer" in str(asked.verdict)
    assert answer(*six_layers(required_factor=1.1))["verdict"] == "passes"


def test_layers_that_are_dragged_shorter_fail_the_checks_that_they_were_designed_by():
    section = geodesk.load(FILES / "trials" / "geogrid-shortened-two-green.geodesk").sheets[0]
    result = answer(section, replace(section.analyses[1], layout=AsDrawn()))
    assert (result["verdict"], len(result.checks)) == ("fails", 3)
    assert result["non_circular_factor"] < 1.285


@pytest.mark.parametrize(("required", "verdict"), [(1.3, "not_proved"), (1.25, "passes")])
def test_circles_give_no_pass_while_a_mass_behind_the_strips_falls_just_short(required, verdict):
    section = geodesk.load(FILES / "trials" / "geogrid-shortened-two-green.geodesk").sheets[0]
    result = run_analysis(section, replace(section.analyses[0], required_factor=required))
    assert 1.3 > result["cross_check"]["factor_of_safety"] > 0.97 * result["factor_of_safety"]
    assert result["verdict"] == verdict


@pytest.mark.parametrize(("search", "depth"), [(geodesk.CircleSearch, 1.5), (geodesk.AnySearch, 2.0)])
@pytest.mark.parametrize(("required", "verdict"), [(1.285, "not_proved"), (1.25, "passes")])
def test_a_crack_hides_no_mass_behind_the_strips_that_falls_just_short(search, depth, required, verdict):
    section = geodesk.load(FILES / "trials" / "geogrid-shortened-two-green.geodesk").sheets[0]
    analysis = replace(section.analyses[0], surface=search(min_depth=0.75), required_factor=required)
    result = run_analysis(replace(section, tension_crack=TensionCrack(depth=depth)), analysis)
    assert 1.285 > result["cross_check"]["factor_of_safety"] > 0.97 * result["factor_of_safety"]
    assert result["verdict"] == verdict


@pytest.mark.parametrize("rise", [0.0, 0.1, -0.1])
@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_block_slides_along_a_drawn_sheet_as_two_wedges_do(rise, is_reversed):
    wall = Region(material="Loam fill", outline=((-45, 0), (-45, 10), (0, 10), (0, 0)))
    ends = ((0, 4), (-12, 4 + 12 * rise))[:: -1 if is_reversed else 1]
    section = example(
        materials=(soil("Loam fill", 20, 0, 30), example().materials[1]),
        regions=(wall, example().regions[1]),
        loads=(),
        reinforcement=(Reinforcement(start=ends[0], end=ends[1], tension=50, pullout=FhwaPullout()),),
    )
    result = answer(section, GeogridDesign(name="drawn", layout=AsDrawn(), sliding=0.7))
    ((*_, block, wedge, _, _, _, found),) = result.tables[0].rows
    depth, used = 5.998 - block * rise, math.tan(math.radians(30)) / found
    thrust = 20 * depth * wedge / 2 * math.tan(math.atan2(depth, wedge) - math.atan(used))
    weight = 20 * block * (5.998 + depth) / 2
    assert thrust == approx(weight * math.tan(math.atan(0.7 * used) - math.atan(rise)), rel=1e-3)


def test_a_crumb_at_the_edge_of_a_load_is_reported_and_does_not_fail_the_layout():
    section, check = six_layers(required_factor=1.15, non_circular=True)
    far_load = geodesk.Pressure(from_x=26, to_x=36, pressure=65)
    section = replace(section, materials=(*section.materials, soil("Sand", 19, 1, 34)))
    sand = Region(material="Sand", outline=((20, 6), (20, 8), (36, 8), (36, 6)))
    result = answer(replace(section, regions=(*section.regions, sand), loads=(far_load,)), check)
    assert result["local_failure"]["factor_of_safety"] < check.required_factor
    assert result["verdict"] == "passes"
    assert any("crumb" in warning for warning in result["warnings"])


def test_a_deep_crack_saves_no_material_and_does_not_pass_a_drawn_layout():
    section, check = six_layers(required_factor=1.25, non_circular=True)
    short = tuple(replace(line, end=(line.end[0] + 3, line.end[1])) for line in section.reinforcement[2:])
    cracked = replace(section, reinforcement=short, tension_crack=TensionCrack(depth=7.5))
    result = answer(cracked, replace(check, required_factor=1.1))
    assert all(each.passes for each in result.checks)
    assert result["verdict"] == "not_proved"
    assert "Without the tension crack" in result["warnings"][0]
    design = replace(check, layout=LeastMaterial(), geogrid="Grid", pullout=FhwaPullout(wrapped=True))
    designed = answer(cracked, design)
    assert all(each.passes for each in designed.checks)
    (reason,) = designed.reasons
    assert "drawn differ from this layout, and do not pass" in str(reason.message)
    drawn = as_drawn(cracked, design, designed)
    assert answer(replace(drawn, tension_crack=None), drawn.analyses[0]).passes


def test_drawn_layers_do_not_keep_the_strength_of_a_geogrid_that_has_been_weakened():
    section, check = six_layers(required_factor=1.1, geogrid="Grid")
    assert answer(section, check).passes
    weakened = replace(section, geogrids=(replace(section.geogrids[0], rupture_load=50),))
    assert answer(weakened, check)["verdict"] == "not_proved"


@pytest.mark.parametrize(("length", "verdict"), [(40, "passes"), (60, "not_proved")])
def test_a_layer_is_not_anchored_by_its_length_outside_the_section(length, verdict):
    section = with_layers(*((depth + 0.5, 1, length) for depth in range(10)))
    check = GeogridDesign(name="drawn", required_factor=1.2, layout=AsDrawn())
    assert answer(section, check)["verdict"] == verdict


def test_a_wrap_that_is_not_at_the_face_is_not_relied_on():
    section, check = six_layers(required_factor=1.0)
    top, *rest = section.reinforcement
    buried = replace(section, reinforcement=(replace(top, start=(top.start[0] + 1, top.start[1])), *rest))
    assert (answer(section, check)["verdict"], answer(buried, check)["verdict"]) == ("passes", "not_proved")


def test_a_drag_gives_no_pass_and_follows_the_surface_behind_the_layers():
    section, check = six_layers(required_factor=1.1, non_circular=True)
    full = answer(section, check)
    quick = run_analysis(section, check, Effort(quick=True, previous=full))
    assert (full["verdict"], quick["verdict"]) == ("passes", None)
    assert quick["non_circular_factor"] == approx(full["non_circular_factor"], rel=0.02)


@pytest.mark.parametrize("layout", [LeastMaterial(), OneCircle()])
def test_a_new_design_is_for_every_shape(layout):
    assert with_new_design(example(), layout).analyses[-1].non_circular


def on_a_seam():
    """A sound fill on a thin, weak layer, which a circle can only touch."""
    outlines = {
        "Fill": ((-40, 0), (-40, 10), (0, 10), (20, 0)),
        "Seam": ((-40, -0.3), (-40, 0), (50, 0), (50, -0.3)),
        "Base": ((-40, -8), (-40, -0.3), (50, -0.3), (50, -8)),
    }
    return geodesk.Section(
        name="Seam",
        materials=(soil("Fill", 19, 15, 32), soil("Seam", 19, 0, 10), soil("Base", 20, 50, 35)),
        regions=tuple(Region(material=name, outline=outline) for name, outline in outlines.items()),
    )


def test_the_closed_form_does_not_pass_what_another_shape_fails():
    found = answer(on_a_seam(), IntegralCircle(name="plain"))
    between = (found["factor_of_safety"] + found["cross_check"]["factor_of_safety"]) / 2
    assert found["cross_check"]["factor_of_safety"] < 0.95 * found["factor_of_safety"]
    for required, verdict in ((between, "not_proved"), (1.0, "passes"), (3.0, "fails")):
        assert (
            answer(on_a_seam(), IntegralCircle(name="plain", required_factor=required))["verdict"] == verdict
        )


def test_the_closed_form_does_not_pass_a_slope_on_its_stronger_circles():
    circle = geodesk.ThroughPoints(from_x=-30, to_x=5)
    result = answer(example(), IntegralCircle(name="plain", required_factor=0.7, circle=circle))
    assert (result.checks[0].passes, result["verdict"]) == (True, "not_proved")


def test_a_given_circle_passes_on_that_surface_alone():
    result = answer(example(), IntegralCircle(name="plain", required_factor=0.4, circle=DESIGN_CIRCLE))
    assert str(result.outcome_words) == "Passes on this surface"
