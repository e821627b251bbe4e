"""Checks the drawn section against the guide's rules of thumb."""

import itertools
from collections.abc import Iterator

import shapely

from geodesk.design.dam import guide
from geodesk.design.dam.drawing.redraw import is_hand_edited
from geodesk.design.dam.measurement.foundation import (
    DrawnBlanket,
    cut_off_shape,
    drawn_blanket,
    foundation_permeability,
    pervious_depth,
)
from geodesk.design.dam.measurement.rock_toe import drawn_toe
from geodesk.design.dam.measurement.soils import not_drawn, soil_named
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.working.seepage_warnings import about_the_drain
from geodesk.design.dam.working.steps import at_least
from geodesk.geometry.welding import WELD
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam import parts
from geodesk.model.dam.analyses import SectionRules
from geodesk.model.fields import fields_of
from geodesk.model.paths import value_at
from geodesk.model.quantities import PERCENT, RATIO, VELOCITY
from geodesk.model.result import Result, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, not_proved

Finding = Check | Notice | Value


def section_rules_result(analysis: SectionRules, survey: Survey) -> Result:
    rules = (_outline, _berms, _barrier, _foundation, _drain)
    found = [finding for rule in rules for finding in rule(survey)]
    found += _impurities(analysis)
    return Result(
        name=analysis.name,
        method=guide.METHOD,
        checks=tuple(each for each in found if isinstance(each, Check)),
        values=tuple(each for each in found if isinstance(each, Value)),
        assumptions=tuple(_assumptions(survey)),
        warnings=tuple(each for each in found if isinstance(each, Notice)),
        source=guide.SOURCE,
        detail=survey,
    )


def _assumptions(survey: Survey) -> Iterator[Text]:
    road = guide.ROADS[survey.dam.road]
    yield Text(
        "Sizes are read from the drawing. The slopes are first guesses, which the slope checks confirm."
    )
    yield Text(
        "The crest has a carriageway of {width}, shoulders of {shoulder} and a crossfall of 1.5 to 4 %.",
        width=metres(road.carriageway, 1),
        shoulder=metres(road.shoulder, 2),
    )
    if guide.is_clayey(survey.dam):
        yield Text("Cover the crest with granular soil to the frost depth.")
    if survey.dam.drain:
        yield Text(
            "The drain needs filter layers of {low} to {high}.", low=metres(0.25, 2), high=metres(0.3, 2)
        )


def _outline(survey: Survey) -> Iterator[Finding]:
    if is_hand_edited(survey.section):
        yield Notice(
            Text(
                "The drawing was edited by hand, and no longer follows the dam's sizes. "
                "The checks read the drawing. Redraw it from the Design menu to start again."
            )
        )
    if survey.height > guide.TALLEST + WELD:
        yield not_proved(Text("The guide covers dams up to {height} high.", height=metres(guide.TALLEST, 0)))
    slopes = guide.slopes_for(survey.dam, survey.height)
    yield Value(Text("Height"), metres(survey.height), "height")
    yield Value(parts.CREST_WIDTH, metres(survey.crest_width), "crest_width")
    yield Value(parts.UPSTREAM_SLOPE, ratio(survey.upstream_slope, 2), "upstream_slope")
    yield Value(parts.DOWNSTREAM_SLOPE, ratio(survey.downstream_slope, 2), "downstream_slope")
    yield at_least(
        parts.CREST_WIDTH, survey.crest_width, guide.ROADS[survey.dam.road].crest, Text("Road category")
    )
    basis, least = Text("By height and kind of fill"), slopes.downstream(survey.drain is not None)
    yield at_least(parts.UPSTREAM_SLOPE, survey.upstream_slope, slopes.steepest_upstream, basis, RATIO)
    yield at_least(parts.DOWNSTREAM_SLOPE, survey.downstream_slope, least, basis, RATIO)


def _berms(survey: Survey) -> Iterator[Finding]:
    faces = (survey.upstream, survey.blanket_top), (survey.downstream, survey.slope_foot)
    berms = [face.berms(foot + WELD) for face, foot in faces]
    if widths := [width for side in berms for _, width in side]:
        yield at_least(Text("Berm width"), min(widths), guide.NARROWEST_BERM)
    if guide.berms_for(survey.height):
        lift = max(
            upper - lower
            for side, (_, foot) in zip(berms, faces, strict=True)
            for upper, lower in itertools.pairwise([survey.crest_level, *(y for y, _ in side), foot])
        )
        yield at_least(Text("Height allowed between berms"), guide.BERM_SPACING, lift)


def _barrier(survey: Survey) -> Iterator[Finding]:
    dam, reservoir, shape = survey.dam, survey.reservoir, survey.barrier
    if dam.barrier and shape is None:
        yield not_proved(not_drawn(dam.barrier.label))
    of_fill = survey.permeability(survey.fill)
    is_tighter = shape and dam.barrier and survey.permeability(dam.barrier.material) < of_fill
    if not is_tighter:
        yield Check(Text("Permeability allowed without a barrier"), of_fill, guide.LEAKY_FILL, VELOCITY)
    if shape is None:
        return
    if not is_tighter:
        yield Notice(
            Text("The barrier is no tighter than the fill. Change its soil, or remove it."), shape.foot
        )
    least = guide.THINNEST_BARRIER
    yield at_least(Text("Least thickness of the barrier"), round(shape.thicknesses.min(), 2), least)
    base = round(shape.thicknesses[0], 2), guide.thinnest_base(reservoir.depth)
    yield at_least(Text("Thickness at the base"), *base, "≥ 0.1·H₁")
    above = shape.top_level - reservoir.normal_level, reservoir.flood_level - reservoir.normal_level
    yield at_least(Text("Barrier above the normal level"), *above, Text("Flood level"))
    cover = survey.cover_on(shape.shape)
    yield at_least(Text("Cover on the barrier"), cover, dam.frost_depth, Text("Frost depth"))


def _foundation(survey: Survey) -> Iterator[Finding]:
    cut_off, barrier = survey.dam.cut_off, survey.barrier
    x = barrier.foot[0] if barrier else survey.axis
    depth = pervious_depth(survey, x)
    if depth is not None:
        yield Value(Text("Pervious foundation"), metres(depth), "pervious_depth")
    if depth != 0 and not isinstance(cut_off, advised := guide.cut_offs_for(depth)):
        yield Notice(Text("On this pervious foundation the guide advises “{part}”.", part=advised[0].label))
    if cut_off is None:
        yield from _open_foundation(survey, x, depth)
        return
    shape = cut_off_shape(survey)
    if shape.is_empty:
        no_wall = Text("The dam has sheet piles, but no cut-off is drawn.")
        yield not_proved(no_wall if isinstance(cut_off, parts.SheetPiles) else not_drawn(cut_off.label))
        yield from _open_foundation(survey, x, depth)
        return
    if not isinstance(cut_off, parts.SheetPiles) and not guide.is_tight(
        soil_named(survey.section, cut_off.material)
    ):
        yield not_proved(
            Text("“{part}” is not of a tight soil. Only its sizes are checked.", part=cut_off.label)
        )
    if barrier and not shape.dwithin(barrier.shape, 5 * WELD):
        yield not_proved(
            Text("“{part}” does not join the barrier in the dam.", part=cut_off.label), barrier.foot
        )
    if isinstance(cut_off, parts.Blanket):
        yield from _blanket(survey, drawn_blanket(survey, shape))
    elif depth and (depth <= guide.DEEPEST_PILES or isinstance(cut_off, parts.Trench)):
        key = survey.bed - shape.bounds[1] - depth
        yield at_least(Text("Depth into the tight layer"), key, guide.KEY_DEPTH)


def _open_foundation(survey: Survey, x: float, depth: float | None) -> Iterator[Check]:
    """With nothing to cut it off, the ground is held to the guide's limit for a fill without a barrier."""
    if (permeability := foundation_permeability(survey, x, depth)) is not None:
        label = Text("Permeability allowed without a foundation barrier")
        yield Check(label, permeability, guide.LEAKY_FILL, VELOCITY)


def _blanket(survey: Survey, blanket: DrawnBlanket) -> Iterator[Check]:
    head = survey.reservoir.depth
    yield at_least(Text("Blanket length"), blanket.length, head, "≥ H₁")
    yield at_least(Text("Blanket at its tip"), blanket.thickness_at_tip, guide.THINNEST_BARRIER)
    at_barrier = blanket.thickness_at_barrier, guide.thinnest_base(head)
    yield at_least(Text("Blanket at the barrier"), *at_barrier, "≥ 0.1·H₁")
    yield at_least(Text("Cover on the blanket"), blanket.cover, survey.dam.frost_depth, Text("Frost depth"))


def _drain(survey: Survey) -> Iterator[Finding]:
    drain, shape, reservoir = survey.dam.drain, survey.drain, survey.reservoir
    if drain and shape is None:
        yield not_proved(not_drawn(drain.label))
    yield from about_the_drain(survey)
    if shape is None:
        if survey.height >= guide.DRAINED_FROM:
            yield Notice(
                Text("A dam over {height} high usually has a drain.", height=metres(guide.DRAINED_FROM, 0))
            )
    elif isinstance(drain, parts.PipeDrain):
        cover = survey.cover_on(shape)
        yield at_least(Text("Cover on the drain"), cover, survey.dam.frost_depth, Text("Frost depth"))
        if reservoir.drain_level > survey.bed:
            yield Notice(Text("A pipe drain suits dry reaches. Against tailwater, use a rock toe."))
    else:
        yield from _rock_toe(survey, shape)


def _rock_toe(survey: Survey, shape: shapely.Geometry) -> Iterator[Check]:
    yield at_least(Text("Toe above the tailwater"), shape.bounds[3] - survey.reservoir.drain_level, 0.5)
    if toe := drawn_toe(survey, shape):
        yield at_least(Text("Top width of the toe"), toe.top_width, 1.0)
        yield at_least(Text("Inner slope"), toe.inner_slope, 1.25, of=RATIO)
        yield at_least(Text("Outer slope"), toe.outer_slope, toe.inner_slope + 0.25, "m₃ + 0.25", RATIO)


def _impurities(analysis: SectionRules) -> Iterator[Check]:
    for name, limit in guide.ALLOWED_IMPURITIES.items():
        if (share := value_at(analysis, (name,))) is not None:
            yield Check(fields_of(SectionRules)[name].spec.label, share, limit, PERCENT)
