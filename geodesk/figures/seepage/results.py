"""The drawing of a seepage analysis, and its values under the cursor.

The solver is imported only once there is a result to draw, since SciPy is slow to load.
"""

from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.primitives import Figure, Label, Lines, Shape, Stroke
from geodesk.figures.seepage.drawing import analysis_shapes
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO, STRESS, Amount, Point
from geodesk.model.result import Result, Value
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text


def seepage_figure(
    section: Section, analysis: Seepage, result: Result | None, colour: str, shown: frozenset[Overlay] = USUAL
) -> Figure:
    field = flow_figure(result, colour, shown)
    shapes = (*field.shapes, *analysis_shapes(analysis), *_piping_shapes(result, colour))
    return Figure(shapes, colour_bar=field.colour_bar)


def _piping_shapes(result: Result | None, colour: str) -> Iterator[Shape]:
    """The block of soil that governs, in the colour of the verdict."""
    if not (result and result.checks):
        return
    from geodesk.solvers.seepage.flow.solution import SeepageDetail

    if isinstance(result.detail, SeepageDetail) and (block := result.detail.block):
        yield Lines([np.array(block)], Stroke(colour, 1.6))
        words = Text("Piping, F = {factor}", factor=result.checks[0].provided)
        yield Label(max(block, key=lambda point: point[1]), words, colour, callout=True)


def flow_figure(
    result: Result | None, colour: str, shown: frozenset[Overlay], is_behind: bool = False
) -> Figure:
    """With the colour of a result that is out of date, only a grey free surface is left of it."""
    if result is None or result.detail is None:
        return Figure()
    from geodesk.figures.seepage.fields import field_figure

    if colour == style.OUT_OF_DATE:
        return field_figure(result.detail, shown & {Overlay.FREE_SURFACE}, colour, is_behind)
    return field_figure(result.detail, shown, style.WATER, is_behind)


def values_at(result: Result, point: Point) -> tuple[Value, ...]:
    """Empty outside the soil, and for a result of another kind."""
    from geodesk.solvers.seepage.flow.solution import SeepageDetail
    from geodesk.solvers.seepage.readings.points import reading_at

    if (
        not isinstance(detail := result.detail, SeepageDetail)
        or (reading := reading_at(detail.flow, point)) is None
    ):
        return ()
    pressure = Value(Text("Pore pressure"), Amount(detail.water_weight * reading.pressure_head, STRESS))
    if reading.is_dry:
        return (pressure,)
    return (
        Value(Text("Total head"), Amount(reading.head, LENGTH)),
        Value(Text("Pressure head"), Amount(reading.pressure_head, LENGTH)),
        pressure,
        Value(Text("Gradient"), Amount(reading.gradient, RATIO)),
    )
