"""Puts a sheet's drawing and an analysis's overlay together."""

from collections.abc import Callable
from typing import Any

from geodesk.figures import style
from geodesk.figures.primitives import Box, Figure
from geodesk.figures.seepage import seepage_figure
from geodesk.figures.stability import stability_figure
from geodesk.model.analyses import Analysis, Stability
from geodesk.model.project import Section
from geodesk.model.result import Result
from geodesk.model.seepage import Seepage

_OVERLAYS: dict[type[Analysis], Callable[[Section, Any, Result | None, str], Figure]] = {
    Stability: stability_figure,
    Seepage: seepage_figure,
}


def with_analysis(
    drawing: Figure,
    section: Section,
    analysis: Analysis | None,
    result: Result | None,
    out_of_date: bool = False,
) -> Figure:
    if analysis is None or type(analysis) not in _OVERLAYS:
        return drawing
    colour = style.OUT_OF_DATE if out_of_date else style.CRITICAL
    overlay = _OVERLAYS[type(analysis)](section, analysis, result, colour)
    extent = Box.around(*(figure.extent.corners for figure in (drawing, overlay) if figure.extent))
    return Figure(drawing.shapes + overlay.shapes, extent, drawing.legend)
