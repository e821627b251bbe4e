"""The drawings of a dam's analyses."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from typing import assert_never

import numpy as np
import shapely

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.records import ComparedFlows
from geodesk.design.dam.slopes.records import GuideCircles
from geodesk.design.dam.slopes.trial_circle import construction_points
from geodesk.design.dam.waves.crest_level import RequiredCrest
from geodesk.figures import style
from geodesk.figures.dam.drawing import at_level, level_line
from geodesk.figures.dimensions import dimension
from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Box, Figure, Label, Lines, Markers, Shape, Stroke, Symbol
from geodesk.figures.stability.results import stability_figure
from geodesk.geometry.regions.polygons import inner_points
from geodesk.model.dam import analyses
from geodesk.model.dam.parts import CREST_LEVEL
from geodesk.model.project import Section
from geodesk.model.quantities import AREA, RATIO, Amount
from geodesk.model.result import Result
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch
from geodesk.model.text import Text

_ANY_SEARCH = Stability(name="", method="bishop", surface=AnySearch())


def dam_figure(
    section: Section,
    analysis: analyses.DamAnalysis,
    result: Result | None,
    colour: str,
    shown: frozenset[Overlay],
) -> Figure:
    if result is None or result.failure:
        return Figure()
    detail, shapes = result.detail, list[Shape]()
    if isinstance(detail, Survey) and not result.checks:
        return Figure(tuple(_overtopped(detail, colour)))
    # For a moment after the list of analyses changes, the result may be that of another kind.
    match analysis:
        case analyses.CrestLevel():
            if isinstance(detail, RequiredCrest):
                shapes += _crest(section, detail, colour)
        case analyses.SectionRules():
            if isinstance(detail, Survey) and "crest_width" in result.as_dict():
                shapes += _sizes(detail, colour)
        case analyses.SlopeProtection():
            if isinstance(detail, Survey) and "required_bottom_level" in result.as_dict():
                shapes += _protection(detail, result["required_bottom_level"], colour)
        case analyses.HandSeepage():
            if isinstance(detail, ComparedFlows):
                shapes += _seepage(detail, colour)
        case analyses.BuoyantSlope():
            if isinstance(detail, GuideCircles):
                return _buoyant(section, result, detail, colour, shown)
        case analyses.LoadCases():
            if "cases" in result.data:
                return _load_cases(section, result, colour, shown)
        case analyses.DamQuantities():
            if "zones" in result.data:
                shapes += _areas(section, result, colour)
        case _:
            assert_never(analysis)
    return Figure(tuple(shapes))


def _overtopped(survey: Survey, colour: str) -> Iterator[Shape]:
    level, (start, end) = survey.crest_level - survey.freeboard, survey.edges[:, 0].tolist()
    ends = (start - survey.sign * survey.height, level), (end, level)
    yield Lines([(*ends, survey.downstream.points[-1] + (0, 0.02 * survey.height))], Stroke(colour, 1.8))
    yield Label(ends[1], Text("Overtopped"), colour, 11, callout=True, lean=survey.sign)


def _crest(section: Section, crest: RequiredCrest, colour: str) -> Iterator[Shape]:
    survey, worst = crest.survey, crest.governing
    waves, sign = worst.waves, survey.sign
    if line := level_line(section, waves.level, survey.upstream_side):
        shore = survey.upstream.x_at(waves.level)
        x = np.linspace(shore - sign * min(abs(shore - line[0][0]), 2 * waves.length), shore, 49)
        swell = waves.h1 / 2 * np.sin(2 * np.pi * sign * (x - shore) / waves.length)
        yield Lines([np.column_stack([x, waves.level + waves.set_up + swell])], Stroke(style.WATER, 1.0))
        end = shore + sign * (1.5 * waves.depth + 10), worst.crest_level
        yield Lines([((float(x[0]), worst.crest_level), end)], Stroke(colour, 1.0, dashed=True))
        required = at_level(Text("Required crest level"), worst.crest_level)
        yield Label(end, required, colour, callout=True, lean=sign)


def _sizes(survey: Survey, colour: str) -> Iterator[Shape]:
    ink, gap = colour if colour == style.OUT_OF_DATE else style.INK, 0.25 * survey.height
    edges, sign = [(x, survey.crest_level) for x in survey.edges[:, 0].tolist()], survey.sign
    buried = survey.submerged_slope * (survey.blanket_top - survey.bed)
    heel = survey.upstream.x_at(survey.blanket_top) - sign * buried
    toes = (heel, survey.bed), (float(survey.downstream.points[-1, 0]), survey.bed)
    yield from dimension(min(edges), max(edges), gap)
    yield from dimension(min(toes), max(toes), -gap)
    yield from dimension(toes[1], (toes[1][0], survey.crest_level), -sign * gap)
    yield Label(edges[1], at_level(CREST_LEVEL, survey.crest_level), ink, 7, callout=True, lean=sign)
    for face, lean in ((survey.upstream, -sign), (survey.downstream, sign)):
        corners = shapely.get_coordinates(shapely.LineString(face.points).simplify(0.005)).tolist()
        for (x0, y0), (x1, y1) in itertools.pairwise(corners):
            if y0 - y1 > 0.1 * survey.height:
                batter = f"1:{round(abs(x1 - x0) / (y0 - y1), 2):g}"
                yield Label(((x0 + x1) / 2, (y0 + y1) / 2), batter, ink, 7, callout=True, lean=lean)


def _protection(survey: Survey, level: float, colour: str) -> Iterator[Shape]:
    foot, face = (survey.upstream.x_at(level), level), survey.upstream.points
    yield Lines([np.vstack([face[face[:, 1] > level], foot])], Stroke(colour, 2.0))
    yield Markers([foot], Symbol.DIAMOND, Stroke(colour, 1.0), colour)
    yield Label(foot, at_level(Text("Required bottom level"), level), colour, callout=True, lean=-survey.sign)


def _seepage(flows: ComparedFlows, colour: str) -> Iterator[Shape]:
    hand, surfaces = flows.hand, flows.free_surfaces
    blue, sign = colour if colour == style.OUT_OF_DATE else style.WATER, hand.survey.sign
    entry = hand.waterline - sign * hand.entry_length
    yield Lines(surfaces, Stroke(blue, 1.4))
    yield Lines([hand.line], Stroke(colour, 1.4))
    yield Lines([((entry, hand.survey.bed), (entry, hand.line[0, 1]))], Stroke(colour, 0.6, dashed=True))
    yield Markers(hand.line[-1:], Symbol.RING, Stroke(colour, 1.0), style.PAPER, 5)
    x = (hand.survey.axis + 2 * hand.outlet) / 3
    yield Label((x, hand.line_level(x)), Text("By hand"), colour, callout=True, lean=sign)
    if surfaces:
        middle = shapely.LineString(surfaces[0]).interpolate(0.5, normalized=True).coords[0]
        yield Label(middle, Text("By finite elements"), blue, callout=True, lean=-sign)


def _areas(section: Section, result: Result, colour: str) -> Iterator[Shape]:
    points = dict(enumerate(inner_points(section.regions), start=1))
    for zone in result.data["zones"]:
        if point := points.get(zone["region"]):
            yield Label(point, str(Amount(zone["area"], AREA, 1)), colour, 7, callout=True)


def _buoyant(
    section: Section, result: Result, circles: GuideCircles, colour: str, shown: frozenset[Overlay]
) -> Figure:
    line, critical, trial = circles.hand.line, circles.critical, circles.trial.slices
    toe, start = construction_points(circles.hand.survey)
    sign = critical.mass.side.frame.sign
    figure = stability_figure(section, _ANY_SEARCH, replace(result, detail=critical.mass), colour, shown)
    shapes: list[Shape] = [Lines([line], Stroke(style.WATER, 1.3))]
    centres = [figure.extent.corners] if figure.extent else []
    if trial and Overlay.SURFACE in shown:
        mass, stroke = trial.mass, Stroke(style.LOAD, 1.1)
        construction = toe, (toe[0], start[1]), start, mass.centre
        caption = Text("{name} {value}", name=Text("Trial circle"), value=Amount(trial.terms.factor, RATIO))
        shapes += [Lines([mass.base], stroke), Lines([construction], Stroke(style.LOAD, 0.5, dashed=True))]
        shapes += [Markers([mass.centre], Symbol.CROSS, stroke), Label(start, "M", style.LOAD, callout=True)]
        shapes.append(Label(mass.ends[1], caption, style.LOAD, callout=True, lean=sign))
        centres.append((start, mass.centre))
    return replace(figure, shapes=(*shapes, *figure.shapes), extent=Box.around(*centres))


def _load_cases(section: Section, result: Result, colour: str, shown: frozenset[Overlay]) -> Figure:
    """The case whose working is shown in full, and the surfaces of the others."""
    shapes: list[Shape] = []
    for case, check in zip(result.data["cases"], result.checks, strict=True):
        points = case["governing_surface"]["points"]
        if case["case"] == result.data["shown"]:
            figure = stability_figure(section, _ANY_SEARCH, replace(result, checks=(check,)), colour, shown)
            shapes.append(Label(tuple(points[-1]), check.label, colour, callout=True))
            if line := level_line(section, case["water_level"], result.data["upstream_side"]):
                shapes.append(Lines([line], Stroke(colour, 1.0, dashed=True)))
        elif Overlay.SURFACE in shown:
            shapes.append(Lines([points], Stroke(style.FAINT, 0.7)))
    return replace(figure, shapes=(*shapes, *figure.shapes))
