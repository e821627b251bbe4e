"""Checks the drawn section against the guide's rules of thumb."""

import itertools
import math
from collections.abc import Iterator

import shapely

from geodesk.design.dam import guide
from geodesk.design.dam.drawing.edits import is_hand_edited
from geodesk.design.dam.drawing.typical_soils import soil_named
from geodesk.design.dam.measurement.survey import BarrierShape, Survey, between, upright
from geodesk.design.dam.working import seepage_warnings
from geodesk.design.dam.working.steps import at_least
from geodesk.geometry.welding import WELD
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam import parts
from geodesk.model.dam.analyses import SectionRules
from geodesk.model.fields import fields_of
from geodesk.model.quantities import PERCENT, RATIO, VELOCITY
from geodesk.model.result import Effort, Result, Value
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, not_proved

Finding = Check | Notice | Value
_IMPURITIES = {"chlorides": 5, "sulphates": 10, "rotting_matter": 5, "amorphous_matter": 8}
_DRAINED_FROM = 6.0
_DEEPEST_TRENCH, _DEEPEST_PILES = 2.0, 5.0


def solve(survey: Survey, analysis: SectionRules, _effort: Effort) -> Result:
    rules = (_outline, _berms, _barrier, _foundation, _drain)
    found = [finding for rule in rules for finding in rule(survey)]
    for name, limit in _IMPURITIES.items():
        if (share := getattr(analysis, name)) is not None:
            found.append(Check(fields_of(SectionRules)[name].spec.label, share, limit, PERCENT))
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
        yield not_proved(seepage_warnings.missing(dam.barrier.label))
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
    cover = shape.shape.distance(shapely.LineString(survey.ground))
    yield at_least(Text("Cover on the barrier"), cover, dam.frost_depth, Text("Frost depth"))


def pervious_depth(survey: Survey, x: float) -> float | None:
    """From the bed to the first tight soil of the foundation, if there is one."""
    tight, cover = [], shapely.Polygon()
    # What is built into the ground, such as a trench, must not hide the layer that it is keyed into.
    for zone in (zone for zone in reversed(survey.zones) if zone.is_natural):
        if guide.is_tight(soil_named(survey.section, zone.material)):
            tight.append(zone.outline - cover)
        cover |= zone.outline
    tops = [line.bounds[3] for shape in tight if not (line := upright(shape, x)).is_empty]
    return max(survey.bed - max(tops), 0.0) if tops else None


def _foundation(survey: Survey) -> Iterator[Finding]:
    cut_off, barrier, water = survey.dam.cut_off, survey.barrier, survey.section.water
    x = barrier.foot[0] if barrier else survey.axis
    depth = pervious_depth(survey, x)
    if depth is not None:
        yield Value(Text("Pervious foundation"), metres(depth), "pervious_depth")
    yield from _choice_of_cut_off(survey, depth)
    if cut_off is None:
        yield from _open_foundation(survey, x, depth)
        return
    if isinstance(cut_off, parts.SheetPiles):
        walls = water.cut_offs if isinstance(water, SeepageWater) else ()
        shape = shapely.MultiLineString([wall.line for wall in walls])
    else:
        shape = between(survey.built_of(cut_off.material), high=survey.bed - WELD)
    if shape.is_empty:
        no_wall = Text("The dam has sheet piles, but no cut-off is drawn.")
        yield not_proved(
            no_wall if isinstance(cut_off, parts.SheetPiles) else seepage_warnings.missing(cut_off.label)
        )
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
        yield from _blanket(survey, shape, barrier)
    elif depth and (depth <= _DEEPEST_PILES or isinstance(cut_off, parts.Trench)):
        key = survey.bed - shape.bounds[1] - depth
        yield at_least(Text("Depth into the tight layer"), key, guide.KEY_DEPTH)


def _open_foundation(survey: Survey, x: float, depth: float | None) -> Iterator[Check]:
    """With nothing to cut it off, the ground is held to the guide's limit for a fill without a barrier."""
    top, floor = survey.bed - WELD, -math.inf if depth is None else survey.bed - depth + WELD
    crossed = ((zone.material, upright(zone.shape, x)) for zone in survey.zones if zone.is_natural)
    names = {
        name for name, line in crossed if line.length and line.bounds[1] < top and line.bounds[3] > floor
    }
    known = [soil.name for soil in survey.section.materials if soil.name in names and soil.permeability]
    if known:
        label = Text("Permeability allowed without a foundation barrier")
        yield Check(label, max(map(survey.permeability, known)), guide.LEAKY_FILL, VELOCITY)


def _choice_of_cut_off(survey: Survey, depth: float | None) -> Iterator[Notice]:
    advised: tuple[type[parts.Trench | parts.SheetPiles | parts.Blanket], ...] = (
        parts.SheetPiles,
        parts.Blanket,
    )
    if depth is not None and depth <= _DEEPEST_PILES:
        advised = (parts.Trench, parts.SheetPiles) if depth <= _DEEPEST_TRENCH else (parts.SheetPiles,)
    if depth != 0 and not isinstance(survey.dam.cut_off, advised):
        yield Notice(Text("On this pervious foundation the guide advises “{part}”.", part=advised[0].label))


def _blanket(survey: Survey, shape: shapely.Geometry, barrier: BarrierShape | None) -> Iterator[Check]:
    (tip, end), head, inset = survey.span(shape), survey.reservoir.depth, 0.1 * survey.sign
    joint = (barrier and survey.chord(barrier.shape, survey.bed + 2 * WELD)) or (end - inset,)
    yield at_least(Text("Blanket length"), round(survey.sign * (joint[0] - tip), 1), head, "≥ H₁")
    at_tip, at_joint = (upright(shape, x).length + WELD for x in (tip + inset, joint[0] - inset))
    yield at_least(Text("Blanket at its tip"), at_tip, guide.THINNEST_BARRIER)
    yield at_least(Text("Blanket at the barrier"), at_joint, guide.thinnest_base(head), "≥ 0.1·H₁")
    cover = survey.blanket_top - survey.bed
    yield at_least(Text("Cover on the blanket"), cover, survey.dam.frost_depth, Text("Frost depth"))


def _drain(survey: Survey) -> Iterator[Finding]:
    drain, shape, reservoir = survey.dam.drain, survey.drain, survey.reservoir
    if drain and shape is None:
        yield not_proved(seepage_warnings.missing(drain.label))
    yield from seepage_warnings.about_the_drain(survey)
    if shape is None:
        if survey.height >= _DRAINED_FROM:
            yield Notice(
                Text("A dam over {height} high usually has a drain.", height=metres(_DRAINED_FROM, 0))
            )
    elif isinstance(drain, parts.PipeDrain):
        cover = shape.distance(shapely.LineString(survey.ground))
        yield at_least(Text("Cover on the drain"), cover, survey.dam.frost_depth, Text("Frost depth"))
        if reservoir.drain_level > survey.bed:
            yield Notice(Text("A pipe drain suits dry reaches. Against tailwater, use a rock toe."))
    else:
        yield from _rock_toe(survey, shape)


def _rock_toe(survey: Survey, shape: shapely.Geometry) -> Iterator[Check]:
    bottom, top = max(shape.bounds[1], survey.bed) + WELD, shape.bounds[3]
    yield at_least(Text("Toe above the tailwater"), top - survey.reservoir.drain_level, 0.5)
    # Read a little under the top and carried up, since a top that was dragged is seldom level.
    near = top - 0.1 * (top - bottom)
    if (low := survey.chord(shape, bottom)) and (high := survey.chord(shape, near)) and near > bottom:
        inner, outer = (survey.sign * run / (near - bottom) for run in (high[0] - low[0], low[1] - high[1]))
        width = abs(high[1] - high[0]) - (inner + outer) * (top - near)
        yield at_least(Text("Top width of the toe"), width, 1.0)
        yield at_least(Text("Inner slope"), inner, 1.25, of=RATIO)
        yield at_least(Text("Outer slope"), outer, inner + 0.25, "m₃ + 0.25", RATIO)
