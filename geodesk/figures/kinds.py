"""How each kind of sheet is drawn and listed. The report and the canvas know a sheet only through this."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from geodesk.figures.bearing.drawing import bearing_figure
from geodesk.figures.bearing.inputs import bearing_inputs
from geodesk.figures.inputs import Block
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.primitives import Box, Figure, Shape, bounds_of
from geodesk.figures.section.dimensions import section_dimensions
from geodesk.figures.section.drawing import section_figure
from geodesk.figures.section.inputs import section_inputs
from geodesk.figures.truss.drawing import node_figure
from geodesk.figures.truss.inputs import analysis_tables, node_inputs
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.project import Section, Sheet
from geodesk.model.quantities import LENGTH, SIZE, Quantity
from geodesk.model.truss.sheet import TrussNode


@dataclass(frozen=True)
class Presentation:
    figure: Callable[[Any, frozenset[Overlay]], Figure]
    dimensions: Callable[[Any], Iterable[Shape]]  # added to the drawing in the report
    inputs: Callable[[Any], Iterable[Block]]
    length: Quantity  # of its rulers and typed coordinates
    analysis_inputs: Callable[[Any], Iterable[Block]] = lambda _analysis: ()  # beyond its settings
    tallest: float = 330.0  # points that a drawing may take on a page


_PRESENTATIONS: dict[type[Sheet], Presentation] = {
    Section: Presentation(section_figure, section_dimensions, section_inputs, LENGTH),
    # These two carry their dimensions on the canvas too.
    TrussNode: Presentation(
        lambda s, _shown: node_figure(s), lambda _s: (), node_inputs, SIZE, analysis_tables, tallest=440
    ),
    Bearing: Presentation(lambda s, _shown: bearing_figure(s), lambda _s: (), bearing_inputs, LENGTH),
}


def presentation_of(sheet: Sheet) -> Presentation:
    return _PRESENTATIONS[type(sheet)]


def sheet_figure(sheet: Sheet, shown: frozenset[Overlay] = USUAL) -> Figure:
    return presentation_of(sheet).figure(sheet, shown)


def dimensioned_figure(sheet: Sheet) -> Figure:
    figure, dimensions = sheet_figure(sheet), tuple(presentation_of(sheet).dimensions(sheet))
    boxes = (box.corners for box in (figure.extent, bounds_of(dimensions)) if box)
    return replace(figure, shapes=figure.shapes + dimensions, extent=Box.around(*boxes))
