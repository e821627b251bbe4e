"""A reservoir on the right gives the mirror image of one on the left."""

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.design.dam.drawing.edits import kept_in_step
from geodesk.design.dam.drawing.redraw import is_hand_edited
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.template import EarthDam
from geodesk.figures.dam.drawing import reservoir_shapes
from geodesk.figures.dam.results import dam_figure
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Label, Lines
from geodesk.model.dam.analyses import DAM_ANALYSES, BuoyantSlope, CrestLevel, LoadCases, SectionRules
from geodesk.model.paths import replaced
from geodesk.model.section.water import HeadBoundary, PiezometricLine, SeepageWater
from geodesk.model.verdicts import Verdict
from tests.support.dam import dam_of, example, mirrored, reasons, solved, with_corner_moved

DAM = example()
PIPED = dam_of(7, barrier="core", cut_off="trench", drain="pipe", protection="slabs", berms=1)


def spans(shapes):
    """The box round each shape's lines."""
    points = [np.vstack(each.paths) for each in shapes if isinstance(each, Lines) and len(each.paths)]
    return np.array([(each.min(axis=0), each.max(axis=0)) for each in points]).reshape(-1, 2, 2)


def assert_mirrored(left, right, within):
    one, other = spans(left), spans(right)
    assert -other[:, ::-1, 0] == approx(one[..., 0], abs=within)
    assert other[..., 1] == approx(one[..., 1], abs=within)
    assert sum(isinstance(each, Label) for each in left) == sum(isinstance(each, Label) for each in right)


@pytest.mark.parametrize(
    ("section", "kind"),
    [
        *((DAM, kind) for kind in DAM_ANALYSES),
        *((PIPED, kind) for kind in DAM_ANALYSES if kind is not LoadCases),
    ],
)
def test_the_mirror_image_has_the_same_figures_and_the_mirrored_drawing(section, kind):
    sheets = section, mirrored(section)
    left, right = results = [solved(each, kind) for each in sheets]
    checks = [np.array([(c.demand, c.capacity) for c in each.checks]) for each in results]
    values = [{v.key: v.amount.value for v in each.values if v.key} for each in results]
    assert checks[1] == approx(checks[0], rel=0.005)
    assert values[1] == approx(values[0], rel=0.005)
    assert (right.outcome, reasons(right)) == (left.outcome, reasons(left))
    shown = frozenset([Overlay.SURFACE])
    drawn = [dam_figure(s, kind(name=""), r, "#000000", shown) for s, r in zip(sheets, results, strict=True)]
    assert_mirrored(drawn[0].shapes, drawn[1].shapes, 2.5 if kind is LoadCases else 0.3)


def test_the_levels_are_drawn_on_the_reservoirs_side():
    for water in ({}, {"water": None}):
        left, right = (list(reservoir_shapes(replace(each, **water))) for each in (DAM, mirrored(DAM)))
        assert len(left) == 4
        assert_mirrored(left, right, 1e-9)


@pytest.mark.parametrize(
    "water",
    [
        SeepageWater(upstream_level=157, upstream_side="right"),
        PiezometricLine(line=((0, 149.8), (45, 157))),
        SeepageWater(
            boundaries=(
                HeadBoundary(line=((46, 156.64), (61, 150.64)), head=157),
                HeadBoundary(line=((-21, 148.3), (-15, 148.3)), head=149.8),
            )
        ),
    ],
)
def test_water_on_the_side_that_the_dam_is_not_built_for_proves_nothing(water):
    assert "not built for" in reasons(solved(replace(DAM, water=water), CrestLevel))


def test_water_that_was_left_behind_can_be_moved_across():
    section = replace(mirrored(DAM), water=DAM.water)
    result = solved(section, CrestLevel)
    assert result.outcome is Verdict.NOT_PROVED
    assert solved(kept_in_step(section, result.offers[0].applied_to(section)), CrestLevel).passes


def test_the_template_draws_either_side_and_follows_its_sizes_there():
    left, right = (EarthDam(upstream_side=side, drain="pipe").sheet() for side in ("left", "right"))
    for one, other in zip(left.regions, right.regions, strict=True):
        assert np.array(other.outline) * (-1, 1) + (72.2, 0) == approx(np.array(one.outline))
    assert not is_hand_edited(right)
    wider = kept_in_step(right, replaced(right, ("dam", "road"), "III"))
    assert (Survey(wider).upstream_side, Survey(wider).crest_width) == ("right", approx(12))
    assert solved(wider, SectionRules).passes


def test_changing_the_upstream_side_turns_the_dam_and_its_trial_circle_but_no_edited_drawing():
    turned = kept_in_step(DAM, replaced(DAM, ("water", "upstream_side"), "right"))
    slope = next(each for each in turned.analyses if isinstance(each, BuoyantSlope))
    assert (Survey(turned).upstream_side, slope.centre) == ("right", approx((10.54, 176.25)))
    assert kept_in_step(turned, replaced(turned, ("water", "upstream_side"), "left")) == DAM
    edited = with_corner_moved(DAM, (40.1, 159.0), (41.0, 159.0))
    assert (
        kept_in_step(edited, replaced(edited, ("water", "upstream_side"), "right")).regions == edited.regions
    )
