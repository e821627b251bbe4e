"""Puts a sheet's drawing and an analysis's overlay together."""

import dataclasses
from collections.abc import Callable, Iterator
from typing import Any, get_args

from geodesk.figures import style
from geodesk.figures.bearing.drawing import bearing_figure, result_figure
from geodesk.figures.dam.results import dam_figure
from geodesk.figures.geogrid.results import geogrid_figure, integral_figure
from geodesk.figures.kinds import sheet_figure
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.pit.results import pit_figure
from geodesk.figures.primitives import Box, Figure, Inspection, Label, Lines, Markers, Shape, Stroke, Symbol
from geodesk.figures.seepage.results import flow_figure, seepage_figure, values_at
from geodesk.figures.stability.results import stability_figure
from geodesk.figures.truss.results import node_overlay
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.dam.analyses import DAM_ANALYSES
from geodesk.model.geogrid.analyses import GeogridDesign, IntegralCircle
from geodesk.model.pit.analyses import PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.project import Sheet, SheetAnalysis
from geodesk.model.quantities import Point
from geodesk.model.result import Result, Value
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from geodesk.model.truss.analyses import NodeAnalysis
from geodesk.solvers.stability.surfaces.mass import SlidingMass

_OVERLAYS: dict[type[SheetAnalysis], Callable[[Any, Any, Result | None, str, frozenset[Overlay]], Figure]] = {
    **dict.fromkeys(get_args(NodeAnalysis), node_overlay),
    Stability: stability_figure,
    Seepage: seepage_figure,
    GeogridDesign: geogrid_figure,
    IntegralCircle: integral_figure,
    **dict.fromkeys((PitDesign, PitCheck, PitLoad, PitDump), pit_figure),
    **dict.fromkeys(DAM_ANALYSES, dam_figure),
}


def with_analysis(
    drawing: Figure,
    section: Sheet,
    analysis: SheetAnalysis | None,
    result: Result | None,
    out_of_date: bool = False,
    shown: frozenset[Overlay] = USUAL,
) -> Figure:
    if analysis is None or type(analysis) not in _OVERLAYS:
        return drawing
    colour = style.OUT_OF_DATE if out_of_date else style.verdict_colour(result.outcome if result else None)
    overlay = _OVERLAYS[type(analysis)](section, analysis, result, colour, shown)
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
    if isinstance(sheet, Bearing):
        return result_figure(sheet, result)
    return with_analysis(sheet_figure(sheet, shown), sheet, analysis, result, shown=shown)


def moment_figure(sheet: Sheet, result: Result | None, time: float) -> Figure:
    """The sheet as it is at this time of a response history."""
    return bearing_figure(sheet, result, time) if isinstance(sheet, Bearing) else sheet_figure(sheet)


def inspection_at(result: Result, point: Point) -> Inspection | None:
    from geodesk.figures.stability.free_body import (
        slice_inspection,  # it loads Numba, which the window must not wait for
    )

    return slice_inspection(result.detail, point) if isinstance(result.detail, SlidingMass) else None
