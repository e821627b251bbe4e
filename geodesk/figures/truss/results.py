"""What each analysis of a truss node draws over it."""

import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely

from geodesk.design.truss.records import CrackingDetail, DetailingDetail, StrengthDetail, severity
from geodesk.figures import style
from geodesk.figures.primitives import (
    Area,
    Box,
    ColourBar,
    Figure,
    Fill,
    Label,
    Lines,
    Markers,
    Shape,
    Stroke,
    Symbol,
)
from geodesk.figures.scales import round_up
from geodesk.figures.truss.drawing import CONTOUR
from geodesk.geometry.regions.validation import outline_fault
from geodesk.geometry.welding import Array
from geodesk.model.quantities import RATIO, STRENGTH, Amount, Point
from geodesk.model.result import Result
from geodesk.model.text import Text, Words
from geodesk.model.truss.analyses import STRESSES, NodeAnalysis, NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.verdicts import Check

_SYMBOLS = {"principal": "σmt", "longitudinal": "σx", "transverse": "σy", "shear": "τ"}
# For the label of each line: how far along, and on which side.
_PLACES = ((0.6, 0), (0.5, -1), (0.55, 1), (0.3, 1), (0.8, -1))
_OVER_MAP = Stroke("#b0ffffff", 0.6)


def _verdict_colour(check: Check, colour: str) -> str:
    """A check that holds in a node that fails is neither red nor green."""
    return style.INK if check.passes and colour == style.CRITICAL else colour


def _utilisation(name: Words | None, check: Check) -> Text:
    found = Text("no capacity") if check.utilisation is None else Text("U = {value}", value=check.percentage)
    return found if name is None else Text("{name}: {found}", name=name, found=found)


def node_overlay(
    sheet: TrussNode, analysis: NodeAnalysis, result: Result | None, colour: str, _shown: object
) -> Figure:
    if isinstance(analysis, NodeStrength):
        return strength_figure(sheet, analysis, result, colour)
    if isinstance(analysis, NodeCracking):
        return cracking_figure(sheet, analysis, result, colour)
    return detailing_figure(sheet, analysis, result, colour)


def strength_figure(sheet: TrussNode, analysis: NodeStrength, result: Result | None, colour: str) -> Figure:
    if not result or not isinstance(detail := result.detail, StrengthDetail):
        given = [analysis.failure_line] if analysis.failure_line else []
        return Figure((Lines(given, Stroke(style.OUT_OF_DATE, 1.2, dashed=True)),))
    shapes: list[Shape] = []
    hand = 1 if detail.lines[0].points[-1][0] > detail.lines[0].points[0][0] else -1
    worst = max(detail.lines, key=lambda line: severity(line.check))
    for index, line in enumerate(detail.lines):
        tint, governs = _verdict_colour(line.check, colour), line is worst
        shapes.append(Lines([line.points], Stroke(tint, 2.0 if governs else 1.0, dashed=not governs)))
        if line.compression_zone:
            shapes.append(Lines([line.compression_zone], Stroke(f"#66{tint[1:]}", 4.0)))
        shapes += [Label(point, letter, tint, 9.1, callout=True) for letter, point in line.letters]
        sides = list(itertools.pairwise(line.points))
        ends = sides[-1] if index else max(sides, key=lambda side: abs(side[1][0] - side[0][0]))
        share, lean = _PLACES[index % len(_PLACES)]
        x, y = np.add(ends[0], share * np.subtract(ends[1], ends[0]))
        label = _utilisation(line.name, line.check)
        shapes.append(Label((x, y), label, tint, 9 if governs else 8, callout=True, lean=lean * hand))
    return Figure(tuple(shapes), Box.around(*(line.points + line.compression_zone for line in detail.lines)))


def cracking_figure(sheet: TrussNode, analysis: NodeCracking, result: Result | None, colour: str) -> Figure:
    if not result or not isinstance(detail := result.detail, CrackingDetail):
        return Figure()
    values, bar = _colour_scale(analysis, detail)
    shapes: list[Shape] = [Area(sheet.outline, Fill(style.PAPER)), *_bands(detail, values, bar)]
    if colour == style.OUT_OF_DATE:
        shapes.append(Area(sheet.outline, Fill("#b0ffffff")))
    tendons = shapely.linestrings([(row.start, row.end) for row in sheet.tendons] or np.empty((0, 2, 2)))
    if outline_fault(sheet.outline) is None:
        inside = shapely.intersection(shapely.Polygon(sheet.outline), tendons)
        shapes.append(Lines([shapely.get_coordinates(part) for part in inside], _OVER_MAP))
    shapes += _limit_line(detail, colour)
    shapes += [
        Lines([(*detail.approximate, detail.approximate[0])], Stroke(style.PAPER, 1.1, dashed=True)),
        Lines([(*sheet.outline, sheet.outline[0])], CONTOUR),
    ]
    zone = np.array(detail.approximate)
    low, high = zone.min(axis=0), zone.max(axis=0)
    shapes.append(
        Label(((low[0] + high[0]) / 2, 0.2 * low[1] + 0.8 * high[1]), Text("approximate"), style.INK, 7)
    )
    shapes += _diagram(analysis, detail)
    shapes += _worst_points(detail, colour)
    return Figure(tuple(shapes), colour_bar=bar)


def _worst_points(detail: CrackingDetail, colour: str) -> Iterator[Shape]:
    labelled: list[Point] = []
    for worst in (worst for worst in detail.worst if worst is detail.worst[0] or worst.check.demand > 0):
        tint = _verdict_colour(worst.check, colour)
        yield Markers([worst.point], Symbol.RING, Stroke(style.PAPER, 1.0), tint, 7)
        if all(math.dist(worst.point, other) > 0.06 * np.ptp(detail.x) for other in labelled):
            name, size = (None, 7.6) if labelled else (worst.name, 9)
            yield Label(worst.point, _utilisation(name, worst.check), tint, size, callout=True)
            labelled.append(worst.point)


def _colour_scale(analysis: NodeCracking, detail: CrackingDetail) -> tuple[Array, ColourBar]:
    bands = len(style.SCALE)
    if analysis.map == "utilisation":
        # 1 is always an edge, and a point that has no strength left does not stretch the scale.
        peak = np.nanmax(detail.utilisation)
        step = next((step for step in (0.125, 0.25) if peak <= bands * step), 0.5)
        title = Text("Utilisation") if peak <= bands * step else Text("Utilisation (top band open)")
        values, quantity = detail.utilisation, RATIO
    else:
        step = round_up(max(np.nanmax(detail.tension), 100.0) / bands, (1, 2, 2.5, 5))
        values, title, quantity = detail.tension, STRESSES["principal"], STRENGTH
    edges = tuple(step * index for index in range(bands + 1))
    return values.clip(0, edges[-1]), ColourBar(title, quantity, edges, style.SCALE)


def _bands(detail: CrackingDetail, values: Array, bar: ColourBar) -> Iterator[Area]:
    from contourpy import FillType, contour_generator

    contours = contour_generator(
        detail.x, detail.y, np.ma.masked_invalid(values), fill_type=FillType.OuterOffset
    )
    for colour, low in zip(bar.colours, (-1.0, *bar.edges[1:-1]), strict=True):
        # Each band is laid over the lower ones, so that no seam shows between them.
        for points, offsets in zip(*contours.filled(low, np.inf), strict=True):
            rings = np.split(np.asarray(points), np.asarray(offsets)[1:-1])
            # An area has one outline, so each hole is joined to it by a cut of no width.
            yield Area(np.vstack([np.vstack([ring, rings[0][:1]]) for ring in rings]), Fill(colour))


def _limit_line(detail: CrackingDetail, colour: str) -> Iterator[Lines]:
    from contourpy import LineType, contour_generator

    values = np.ma.masked_invalid(detail.utilisation.clip(0, 4))
    paths = contour_generator(detail.x, detail.y, values, line_type=LineType.Separate).lines(1.0)
    yield Lines([np.asarray(path) for path in paths], Stroke(colour, 1.0))


def _diagram(analysis: NodeCracking, detail: CrackingDetail) -> Iterator[Shape]:
    """Tension is drawn towards the span."""
    x, values = detail.section_x, detail.section_stresses[analysis.diagram]
    yield Lines([((x, detail.section_y[0]), (x, detail.section_y[-1]))], Stroke(style.SELECTED, 1.4))
    known = np.isfinite(values)
    values, y = values[known], detail.section_y[known]
    towards_span = np.sign(detail.x[-1, 0] - detail.x[0, 0])
    scale = towards_span * 0.14 * np.ptp(detail.x) / max(np.abs(values).max(), 1.0)
    curve = np.column_stack([x + scale * values, y])
    yield Area(np.vstack([(x, y[0]), curve, (x, y[-1])]), Fill("#a0ffffff"), Stroke(style.SELECTED, 0.9))
    for at in {int(values.argmin()), int(values.argmax())}:
        if abs(values[at]) > 0.05 * np.abs(values).max():
            amount = Amount(float(values[at]), STRENGTH)
            text = Text("{symbol} = {amount}", symbol=_SYMBOLS[analysis.diagram], amount=amount)
            lean = float(scale * values[at])
            yield Label((curve[at, 0], curve[at, 1]), text, style.WARNING, 8, callout=True, lean=lean)


def detailing_figure(sheet: TrussNode, analysis: NodeDetailing, result: Result | None, colour: str) -> Figure:
    if not result or not isinstance(detail := result.detail, DetailingDetail):
        return Figure()
    shapes: list[Shape] = []
    for point, clause, fails in detail.flags:
        tint = colour if fails or colour == style.OUT_OF_DATE else style.WARNING
        shapes.append(Markers([point], Symbol.RING, Stroke(tint, 1.4), size=11))
        shapes.append(Label(point, Text("Clause {number}", number=clause), tint, callout=True))
    return Figure(tuple(shapes))
