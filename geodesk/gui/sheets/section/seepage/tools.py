"""Tools that set the water levels, and draw boundaries, cut-offs and readings."""

from typing import ClassVar

from msgspec.structs import replace

from geodesk.figures import style
from geodesk.figures.primitives import Lines, Shape, Stroke
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.outline_paths import is_on_outline, outline_between
from geodesk.geometry.welding import WELD
from geodesk.gui.sheets.section.common.section import SectionTool
from geodesk.gui.sheets.section.seepage.objects import (
    seepage_place,
    water_of,
    with_seepage_analysis,
    with_water,
)
from geodesk.model.edits.names import numbered_name
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, appended
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points
from geodesk.model.section.water import CutOff, Drain, FluxBoundary, HeadBoundary, SeepageFace, WaterLine
from geodesk.model.seepage.analyses import FlowSection, UpliftLine
from geodesk.model.text import Text

_NO_SOIL = Text("Draw the soil first.")
_ALONG_THE_OUTLINE = Text("Click its two ends on the outline of the soil. It takes the shorter way round.")


class _LevelTool(SectionTool):
    """Only the y of its point counts, so a number alone can be typed."""

    fewest_points = most_points = 1
    colour = style.WATER

    def typed(self, text: str, pointer: Point) -> Point:
        try:
            level = self.document.length.parse(text)
        except ValueError:
            return super().typed(text, pointer)
        ground = ground_line(self.section.regions)
        end = 0 if water_of(self.section).upstream_side == "left" else -1
        return float(ground[end, 0]) if len(ground) else pointer[0], level

    def new_address(self) -> Address:
        return ("water",)

    def sketch(self) -> list[Shape]:
        ground = ground_line(self.section.regions)
        lines = [[(x, y) for x in ground[[0, -1], 0]] for _x, y in self.trail()[-1:] if len(ground)]
        return [Lines(lines, Stroke(self.colour, 1.0, dashed=True))]


class UpstreamTool(_LevelTool):
    name = Text("Upstream level")
    hint = Text("Click at the reservoir's level, on its side of the crest, or type the level.")
    icon = "waves-arrow-up"
    shortcut = "U"

    def added_to(self, sheet: Section) -> Section:
        if not len(ground := ground_line(sheet.regions)):
            raise InputError((), _NO_SOIL)
        x, level = self.points[0]
        crest = ground[ground[:, 1] > ground[:, 1].max() - WELD, 0]
        side = "left" if x <= (crest[0] + crest[-1]) / 2 else "right"
        return _with_levels(sheet, upstream_level=level, upstream_side=side)


class DownstreamTool(_LevelTool):
    name = Text("Downstream level")
    hint = Text("Click at the tailwater's level, or type it.")
    icon = "waves-arrow-right"

    def added_to(self, sheet: Section) -> Section:
        if water_of(sheet).upstream_level is None:
            raise InputError((), Text("Set the upstream level first."))
        return _with_levels(sheet, downstream_level=self.points[0][1])


def _with_levels(sheet: Section, **changes: object) -> Section:
    water = replace(water_of(sheet), **changes)
    for _address, cause in water.faults():
        raise InputError(str(DownstreamTool.name), cause)
    return with_water(sheet, water)


class _WaterLineTool(SectionTool):
    colour = style.WATER
    list_name: ClassVar[str] = "boundaries"

    def record(self, line: Points) -> WaterLine:
        raise NotImplementedError

    def line(self, clicks: Points) -> Points:
        return clicks

    def added_to(self, sheet: Section) -> Section:
        if not sheet.regions:
            raise InputError((), _NO_SOIL)
        if not (line := self.line(self.points)):
            raise InputError((), Text("Click two different points of the outline."))
        return with_water(sheet, appended(water_of(sheet), (self.list_name,), self.record(line)))

    def new_address(self) -> Address:
        return "water", self.list_name, len(getattr(water_of(self.section), self.list_name))

    def sketch(self) -> list[Shape]:
        line = self.line(trail) if len(trail := self.trail()) > 1 else ()
        return [Lines([line] if line else [], Stroke(self.colour, 2.4))]


class _OutlineTool(_WaterLineTool):
    hint = _ALONG_THE_OUTLINE
    most_points = 2

    def line(self, clicks: Points) -> Points:
        return outline_between(self.section.regions, clicks[0], clicks[-1])


class HeadTool(_OutlineTool):
    name = HeadBoundary.label
    icon = "format-vertical-align-top"
    focus_field = "head"

    def record(self, line: Points) -> WaterLine:
        return HeadBoundary(line=line, head=max(y for _x, y in line))


class FluxTool(_OutlineTool):
    name = FluxBoundary.label
    icon = "weather-pouring"
    focus_field = "flux"

    def record(self, line: Points) -> WaterLine:
        return FluxBoundary(line=line, flux=0.0)


class FaceTool(_OutlineTool):
    name = SeepageFace.label
    icon = "water-outline"

    def record(self, line: Points) -> WaterLine:
        return SeepageFace(line=line)


class DrainTool(_WaterLineTool):
    name = Drain.label
    hint = Text("Click along the drain, then press Enter. Between two points of the outline it follows that.")
    icon = "pipe"

    def line(self, clicks: Points) -> Points:
        regions = self.section.regions
        is_outside = len(clicks) == 2 and all(is_on_outline(click, regions) for click in clicks)
        return outline_between(regions, clicks[0], clicks[1]) if is_outside else clicks

    def record(self, line: Points) -> WaterLine:
        return Drain(line=line)


class CutOffTool(_WaterLineTool):
    name = CutOff.label
    hint = Text("Click along the sheet pile or the wall, then press Enter.")
    icon = "wall"
    colour = style.INK
    list_name = "cut_offs"

    def record(self, line: Points) -> WaterLine:
        return CutOff(line=line)


class _ReadingTool(SectionTool):
    """It adds to the seepage analysis that is shown, or else to the first, or else to a new one."""

    colour = style.WARNING
    list_name: ClassVar[str]

    def record(self, taken_names: list[str]) -> object:
        raise NotImplementedError

    def added_to(self, sheet: Section) -> Section:
        names = [getattr(other, "name", "") for other in self._others()]
        return appended(with_seepage_analysis(sheet), self.new_address()[:-1], self.record(names))

    def new_address(self) -> Address:
        return "analyses", self._place(), self.list_name, len(self._others())

    def _place(self) -> int:
        return seepage_place(self.section, self.document.analysis_index)

    def _others(self) -> tuple[object, ...]:
        return tuple(getattr(with_seepage_analysis(self.section).analyses[self._place()], self.list_name))


class ProbeTool(_ReadingTool):
    name = Text("Probe")
    hint = Text("Click where the head and the pore pressure are to be read.")
    icon = "map-marker-outline"
    fewest_points = most_points = 1
    list_name = "probes"

    def record(self, taken_names: list[str]) -> object:
        return self.points[0]


class FlowSectionTool(_ReadingTool):
    name = FlowSection.label
    hint = Text("Click along a line across the flow, then press Enter.")
    icon = "arrow-expand-right"
    list_name = "flow_sections"

    def record(self, taken_names: list[str]) -> object:
        name = numbered_name(lambda number: Text("Line {number}", number=number), taken_names)
        return FlowSection(line=self.points, name=name)


class UpliftTool(_ReadingTool):
    name = UpliftLine.label
    hint = Text("Click along the base that the water lifts, then press Enter.")
    icon = "arrow-expand-up"
    list_name = "uplift_lines"

    def record(self, taken_names: list[str]) -> object:
        name = numbered_name(lambda number: Text("Base {number}", number=number), taken_names)
        return UpliftLine(line=self.points, name=name)
