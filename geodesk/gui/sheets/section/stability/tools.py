"""Tools that draw a given slip surface, or limit a search."""

import math
from typing import ClassVar

from msgspec.structs import replace

from geodesk.figures import style
from geodesk.figures.primitives import Lines, Shape, Stroke
from geodesk.geometry.regions.ground import ground_between, ground_line
from geodesk.gui.document.document import Document
from geodesk.gui.sheets.section.common.section import SectionTool
from geodesk.gui.sheets.section.common.tools import BelowGroundTool, GroundTool
from geodesk.gui.sheets.section.stability.objects import surface_of
from geodesk.model.edits.section import with_new_analysis, with_value
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, replaced
from geodesk.model.project import Section
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Circle, Polyline, Search
from geodesk.model.text import Text


class _SurfaceTool(SectionTool):
    """It redraws the surface that is shown if that is of its kind, or else adds an analysis beside it."""

    colour = style.CRITICAL
    kind: ClassVar[type[Circle | Polyline]]

    def surface(self) -> Circle | Polyline:
        raise NotImplementedError

    def added_to(self, sheet: Section) -> Section:
        address = self.new_address()
        if address[1] == len(sheet.analyses):
            sheet = with_new_analysis(sheet)
            if isinstance(shown := self.document.analysis, Stability):
                # An imported factor belongs to the imported surface.
                twin = replace(shown, name=sheet.analyses[-1].name, imported_factor=None)
                sheet = replaced(sheet, address, twin)
        return with_value(sheet, (*address, "surface"), self.surface())

    def new_address(self) -> Address:
        is_shown = isinstance(surface_of(self.document.analysis), self.kind)
        return "analyses", self.document.analysis_index if is_shown else len(self.document.sheet.analyses)


class CircleTool(_SurfaceTool):
    name = Text("Given circle")
    hint = Text("Click the centre, then a point that the circle passes through, or type its radius.")
    icon = "radius-outline"
    shortcut = "G"
    most_points = 2
    kind = Circle

    def surface(self) -> Circle:
        return Circle(centre=self.points[0], radius=round(math.dist(*self.points), 6))

    def sketch(self) -> list[Shape]:
        if len(trail := self.trail()) < 2:
            return []
        (x, y), radius = trail[0], math.dist(trail[0], trail[-1])
        turns = (math.radians(degrees) for degrees in range(0, 361, 2))
        ring = [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]
        return [Lines([ring, trail], Stroke(self.colour, 1.2))]


class PolylineTool(_SurfaceTool):
    name = Text("Given polyline")
    hint = Text("Click along the slip surface, then press Enter. Its ends are put on the ground.")
    icon = "vector-polyline"
    shortcut = "Y"
    kind = Polyline

    def surface(self) -> Polyline:
        return Polyline(points=self.points)


def _limited(document: Document, sheet: Section, name: str, value: object) -> Section:
    if not isinstance(surface_of(document.analysis), Search):
        raise InputError((), Text("Limits belong to a search. Select an analysis that searches."))
    return replaced(sheet, ("analyses", document.analysis_index, "surface", name), value)


class _RangeTool(GroundTool):
    colour = style.GUIDE
    most_points = 2
    limit: ClassVar[str]

    def added_to(self, sheet: Section) -> Section:
        return _limited(self.document, sheet, self.limit, self.span())

    def new_address(self) -> Address:
        return "analyses", self.document.analysis_index

    def sketch(self) -> list[Shape]:
        if not self.points:
            return []
        return [
            Lines(
                [ground_between(ground_line(self.section.regions), *self.span())],
                Stroke(self.colour, 2),
            )
        ]


class EntryTool(_RangeTool):
    name = Text("Entry range")
    hint = Text("Click the two ends of the ground on which the upper end of the surface may lie.")
    icon = "arrow-bottom-left-bold-box-outline"
    limit = "entry"


class ExitTool(_RangeTool):
    name = Text("Exit range")
    hint = Text("Click the two ends of the ground on which the lower end of the surface may lie.")
    icon = "arrow-top-left-bold-box-outline"
    limit = "exit"


class DepthTool(BelowGroundTool):
    name = Text("Least depth")
    hint = Text("Click at the depth that a surface must reach below the ground, or type the depth.")
    icon = "arrow-expand-vertical"
    colour = style.GUIDE

    def added_to(self, sheet: Section) -> Section:
        return _limited(self.document, sheet, "min_depth", self.depth())

    def new_address(self) -> Address:
        return "analyses", self.document.analysis_index
