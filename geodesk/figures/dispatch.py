"""Which drawing each kind of sheet and of analysis has. The report and the canvas know them only so."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import assert_never

from geodesk.figures.bearing.drawing import bearing_figure
from geodesk.figures.bearing.inputs import bearing_inputs
from geodesk.figures.bearing.results import bearing_at, result_figure
from geodesk.figures.dam.results import dam_figure
from geodesk.figures.geogrid.results import closed_form_figure, geogrid_figure
from geodesk.figures.inputs import Block
from geodesk.figures.overlays import Overlay
from geodesk.figures.pit.results import pit_figure
from geodesk.figures.primitives import Figure, Shape
from geodesk.figures.section.dimensions import section_dimensions
from geodesk.figures.section.drawing import section_figure
from geodesk.figures.section.inputs import section_inputs
from geodesk.figures.seepage.results import seepage_figure
from geodesk.figures.stability.results import stability_figure
from geodesk.figures.truss.drawing import node_figure
from geodesk.figures.truss.inputs import analysis_tables, node_inputs
from geodesk.figures.truss.results import node_overlay
from geodesk.model.bearing.analyses import (
    BearingProperties,
    BearingSizing,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.dam.analyses import (
    BuoyantSlope,
    CrestLevel,
    DamQuantities,
    HandSeepage,
    LoadCases,
    SectionRules,
    SlopeProtection,
)
from geodesk.model.geogrid.analyses import GeogridDesign, IntegralCircle
from geodesk.model.pit.analyses import PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.project import Section, Sheet, SheetAnalysis, sheet_as
from geodesk.model.quantities import LENGTH, SIZE, Quantity
from geodesk.model.result import Result
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.sheet import TrussNode


@dataclass(frozen=True)
class Presentation:
    """How one sheet is drawn and listed."""

    figure: Callable[[frozenset[Overlay]], Figure]
    inputs: Callable[[], Iterable[Block]]
    length: Quantity  # of its rulers and typed coordinates
    dimensions: Callable[[], Iterable[Shape]] = tuple  # that the report adds to those on the canvas
    tallest: float = 330.0  # points that a drawing may take on a page
    # For a sheet that its results move, and do not draw over.
    of_result: Callable[[Result], Figure] | None = None
    at_time: Callable[[Result | None, float], Figure] | None = None


def presentation_of(sheet: Sheet) -> Presentation:
    match sheet:
        case Section():
            dimensions = partial(section_dimensions, sheet)
            return Presentation(
                partial(section_figure, sheet), partial(section_inputs, sheet), LENGTH, dimensions
            )
        case TrussNode():
            return Presentation(
                lambda _shown: node_figure(sheet), partial(node_inputs, sheet), SIZE, tallest=440
            )
        case Bearing():
            return Presentation(
                lambda _shown: bearing_figure(sheet),
                partial(bearing_inputs, sheet),
                LENGTH,
                of_result=partial(result_figure, sheet),
                at_time=partial(bearing_at, sheet),
            )
        case _:
            assert_never(sheet)


def analysis_inputs(analysis: SheetAnalysis) -> Iterable[Block]:
    """Beyond its settings."""
    return analysis_tables(analysis) if isinstance(analysis, NodeAnalysis) else ()


def overlay_of(
    sheet: Sheet, analysis: SheetAnalysis, result: Result | None, colour: str, shown: frozenset[Overlay]
) -> Figure | None:
    """What an analysis draws over its sheet, in the colour of its verdict."""
    match analysis:
        case Stability():
            return stability_figure(sheet_as(Section, sheet), analysis, result, colour, shown)
        case Seepage():
            return seepage_figure(sheet_as(Section, sheet), analysis, result, colour, shown)
        case GeogridDesign():
            return geogrid_figure(sheet_as(Section, sheet), analysis, result, colour, shown)
        case IntegralCircle():
            return closed_form_figure(sheet_as(Section, sheet), analysis, result, colour, shown)
        case PitDesign() | PitCheck() | PitLoad() | PitDump():
            return pit_figure(sheet_as(Section, sheet), analysis, result, colour, shown)
        case (
            CrestLevel()
            | SectionRules()
            | SlopeProtection()
            | HandSeepage()
            | BuoyantSlope()
            | LoadCases()
            | DamQuantities()
        ):
            return dam_figure(sheet_as(Section, sheet), analysis, result, colour, shown)
        case NodeStrength() | NodeCracking() | NodeDetailing():
            return node_overlay(sheet_as(TrussNode, sheet), analysis, result, colour, shown)
        case BearingProperties() | ResponseHistory() | PgaSweep() | SpectrumMethod() | BearingSizing():
            return None  # a result moves the bearing itself
        case _:
            assert_never(analysis)
