"""Puts a sheet's drawing and an analysis's overlay together."""

import dataclasses
from collections.abc import Iterator

from geodesk.figures import style
from geodesk.figures.dispatch import overlay_of, presentation_of
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.primitives import (
    Box,
    Figure,
    Inspection,
    Label,
    Lines,
    Markers,
    Shape,
    Stroke,
    Symbol,
    bounds_of,
)
from geodesk.figures.seepage.results import flow_figure, values_at
from geodesk.model.project import Sheet, SheetAnalysis
from geodesk.model.quantities import Point
from geodesk.model.result import Result, Value
from geodesk.model.seepage.analyses import Seepage
from geodesk.solvers.stability.surfaces.mass import SlidingMass


def sheet_figure(sheet: Sheet, shown: frozenset[Overlay] = USUAL) -> Figure:
    return presentation_of(sheet).figure(shown)


def dimensioned_figure(sheet: Sheet) -> Figure:
    figure, dimensions = sheet_figure(sheet), tuple(presentation_of(sheet).dimensions())
    boxes = (box.corners for box in (figure.extent, bounds_of(dimensions)) if box)
    return dataclasses.replace(figure, shapes=figure.shapes + dimensions, extent=Box.around(*boxes))


def with_analysis(
    drawing: Figure,
    sheet: Sheet,
    analysis: SheetAnalysis | None,
    result: Result | None,
    out_of_date: bool = False,
    shown: frozenset[Overlay] = USUAL,
) -> Figure:
    colour = style.OUT_OF_DATE if out_of_date else style.verdict_colour(result.outcome if result else None)
    if analysis is None or (overlay := overlay_of(sheet, analysis, result, colour, shown)) is None:
        return drawing
    extent = Box.around(*(figure.extent.corners for figure in (drawing, overlay) if figure.extent))
    flow = flow_figure(result and result.basis, colour, shown, is_behind=True)
    shapes = drawing.shapes + flow.shapes + overlay.shapes
    if result and result.failure and result.failure.place and not out_of_date:
        shapes += (Markers([result.failure.place], Symbol.RING, Stroke(style.WARNING, 2.0), size=18),)
    if result and not out_of_date:
        shapes += tuple(_marks(result))
    bar = overlay.colour_bar or flow.colour_bar
    return dataclasses.replace(drawing, shapes=shapes, extent=extent, colour_bar=bar)


def _marks(result: Result) -> Iterator[Shape]:
    """The other surfaces and the places that the warnings speak of."""
    for notice in result.warnings:
        if mark := notice.mark:
            colour = style.verdict_colour(result.outcome) if notice in result.reasons else style.WARNING
            if len(mark.points) > 1:
                yield Lines([mark.points], Stroke(colour, 2.2, dashed=True))
            else:
                yield Markers(mark.points, Symbol.RING, Stroke(colour, 1.4), size=14)
            yield Label(notice.place or mark.points[0], mark.caption, colour, 9, callout=True)


def field_values(analysis: SheetAnalysis | None, result: Result, point: Point) -> tuple[Value, ...]:
    """What the result, or the flow on which it rests, has at a point."""
    flow = result if isinstance(analysis, Seepage) else result.basis
    return values_at(flow, point) if flow else ()


def page_figure(sheet: Sheet, analysis: SheetAnalysis, result: Result, shown: frozenset[Overlay]) -> Figure:
    """What the report draws of one analysis. It is empty where it would only repeat the sheet."""
    if of_result := presentation_of(sheet).of_result:
        return of_result(result)
    return with_analysis(sheet_figure(sheet, shown), sheet, analysis, result, shown=shown)


def figure_at_time(sheet: Sheet, result: Result | None, time: float) -> Figure:
    """The sheet as it is at this time of a response history."""
    at_time = presentation_of(sheet).at_time
    return at_time(result, time) if at_time else sheet_figure(sheet)


def inspection_at(result: Result, point: Point) -> Inspection | None:
    from geodesk.figures.stability.free_body import (
        slice_inspection,  # it loads Numba, which the window must not wait for
    )

    return slice_inspection(result.detail, point) if isinstance(result.detail, SlidingMass) else None
