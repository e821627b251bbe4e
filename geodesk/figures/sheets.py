"""Puts a sheet's drawing and an analysis's overlay together."""

import dataclasses
from collections.abc import Callable
from typing import Any

from geodesk.figures import style
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.primitives import Box, Figure, Inspection, Markers, Stroke, Symbol
from geodesk.figures.seepage import flow_figure, seepage_figure, values_at
from geodesk.figures.stability import stability_figure
from geodesk.model.analyses import Analysis, Stability
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.result import Result, Value
from geodesk.model.seepage import Seepage
from geodesk.stability.mass import SlidingMass

_OVERLAYS: dict[type[Analysis], Callable[[Section, Any, Result | None, str, frozenset[Overlay]], Figure]] = {
    Stability: stability_figure,
    Seepage: seepage_figure,
}


def with_analysis(
    drawing: Figure,
    section: Section,
    analysis: Analysis | None,
    result: Result | None,
    out_of_date: bool = False,
    shown: frozenset[Overlay] = USUAL,
) -> Figure:
    if analysis is None or type(analysis) not in _OVERLAYS:
        return drawing
    colour = style.OUT_OF_DATE if out_of_date else style.CRITICAL
    overlay = _OVERLAYS[type(analysis)](section, analysis, result, colour, shown)
    extent = Box.around(*(figure.extent.corners for figure in (drawing, overlay) if figure.extent))
    flow = flow_figure(result and result.basis, colour, shown, is_behind=True)
    shapes = drawing.shapes + flow.shapes + overlay.shapes
    if result and result.failure and result.failure.place and not out_of_date:
        shapes += (Markers([result.failure.place], Symbol.RING, Stroke(style.WARNING, 2.0), size=18),)
    bar = overlay.colour_bar or flow.colour_bar
    return dataclasses.replace(drawing, shapes=shapes, extent=extent, colour_bar=bar)


def field_values(analysis: Analysis | None, result: Result, point: Point) -> tuple[Value, ...]:
    """What the result, or the flow on which it rests, has at a point."""
    flow = result if isinstance(analysis, Seepage) else result.basis
    return values_at(flow, point) if flow else ()


def inspection_at(result: Result, point: Point) -> Inspection | None:
    from geodesk.figures.slices import slice_inspection  # it loads Numba, which the window must not wait for

    return slice_inspection(result.detail, point) if isinstance(result.detail, SlidingMass) else None
