"""Tools that draw something point by point."""

import math

from msgspec.structs import replace
from PySide6.QtCore import Qt

from geodesk.figures import style
from geodesk.figures.primitives import Lines, Markers, Shape, Stroke, Symbol
from geodesk.geometry.splitting import split_regions
from geodesk.gui.document import Document
from geodesk.gui.edits import attempt
from geodesk.gui.handles import Chain, chains
from geodesk.gui.tools.snapping import Linework, Pointer
from geodesk.gui.tools.tool import Tool
from geodesk.model.analyses import Circle, Stability
from geodesk.model.edits import with_new_analysis
from geodesk.model.paths import Address, appended, replaced
from geodesk.model.project import Region, Section
from geodesk.model.quantities import ANGLE, LENGTH, RATIO, Amount, Point, Points
from geodesk.model.text import Text, _
from geodesk.model.water import PiezometricLine

_Key = Qt.Key


class DrawingTool(Tool):
    fewest_points = 2
    colour = style.INK

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.points: Points = ()
        self._linework: Linework | None = None

    def drawn(self, section: Section) -> Section:
        """The sheet with the finished shape in it."""
        raise NotImplementedError

    def selects(self) -> Address | None:
        return None

    def move(self, pointer: Pointer) -> None:
        if self._linework is None:
            self._linework = Linework([*chains(self.document.section), Chain((), self.points[:2], False)])
        self.snapped = self._linework.snap(pointer)

    def press(self, pointer: Pointer) -> None:
        self.move(pointer)
        self.add(self.shown_point(pointer))

    def add(self, point: Point) -> None:
        if self.points[-1:] != (point,):
            self.points, self._linework = (*self.points, point), None

    def double_click(self, pointer: Pointer) -> None:
        self.finish()

    def right_click(self, pointer: Pointer) -> bool:
        self.finish()
        return True

    def wanted_keys(self) -> set[Qt.Key]:
        return {_Key.Key_Escape, _Key.Key_Return, _Key.Key_Enter, _Key.Key_Backspace, _Key.Key_Delete}

    def key(self, key: Qt.Key) -> None:
        if key in (_Key.Key_Backspace, _Key.Key_Delete):
            self.points, self._linework = self.points[:-1], None
        elif key == _Key.Key_Escape:
            self.abort()
            self.finished.emit()
        else:
            self.finish()

    def finish(self) -> None:
        """A shape that is refused stays on the canvas, to be mended with Backspace."""
        if not self.points:
            self.finished.emit()
        elif len(self.points) < self.fewest_points:
            self.document.refused.emit(
                _("Click at least {count} points, or press Esc.", count=self.fewest_points)
            )
        elif attempt(self.document, str(self.name), self.drawn, self.selects()):
            self.abort()
            self.finished.emit()

    def abort(self) -> None:
        super().abort()
        self.points, self._linework = (), None

    def readout(self) -> str:
        if not self.points or not self.snapped:
            return ""
        run, rise = (new - old for new, old in zip(self.snapped.point, self.points[-1], strict=True))
        parts = [Amount(math.hypot(run, rise), LENGTH), Amount(math.degrees(math.atan2(rise, run)), ANGLE)]
        slope = [f"1:{RATIO.rounded(abs(run / rise), 2)}"] if rise and run else []
        return "   ".join([*map(str, parts), *slope])

    def trail(self) -> Points:
        return (*self.points, self.snapped.point) if self.snapped else self.points

    def overlay(self) -> list[Shape]:
        stroke = Stroke(self.colour, 1.2)
        corners = Markers(self.points, Symbol.SQUARE, stroke, self.colour, 3)
        return [Lines([self.trail()], stroke), corners, *super().overlay()]


class RegionTool(DrawingTool):
    name = Text("Soil outline")
    hint = Text("Click the corners. Enter or C closes the outline, Backspace takes one back, Esc gives up.")
    icon = "vector-polygon"
    shortcut = "O"
    fewest_points = 3

    def wanted_keys(self) -> set[Qt.Key]:
        return super().wanted_keys() | {_Key.Key_C}

    def add(self, point: Point) -> None:
        if len(self.points) >= self.fewest_points and point == self.points[0]:
            self.finish()
        else:
            super().add(point)

    def drawn(self, section: Section) -> Section:
        only_soil = section.materials[0].name if len(section.materials) == 1 else None
        return appended(section, ("regions",), Region(material=only_soil, outline=self.points))

    def selects(self) -> Address:
        return "regions", len(self.document.section.regions)

    def overlay(self) -> list[Shape]:
        closing = Lines([self.trail()[-1:] + self.points[:1]], Stroke(style.FAINT, 0.7, dashed=True))
        return [closing, *super().overlay()]


class LayerTool(DrawingTool):
    name = Text("Layer line")
    hint = Text(
        "Click across the soil. Enter splits it along the line; an end inside the soil runs on level."
    )
    icon = "layers-outline"
    shortcut = "L"

    def drawn(self, section: Section) -> Section:
        return replace(section, regions=split_regions(section.regions, self.points))

    def selects(self) -> Address:
        return ()


class WaterTool(DrawingTool):
    name = Text("Water line")
    hint = Text("Click along the piezometric line, then press Enter. It runs on level past its ends.")
    icon = "waves"
    shortcut = "W"
    colour = style.WATER

    def drawn(self, section: Section) -> Section:
        if isinstance(section.water, PiezometricLine):
            return replaced(section, ("water", "line"), self.points)
        return replace(section, water=PiezometricLine(line=self.points))

    def selects(self) -> Address:
        return ("water",)


class CircleTool(DrawingTool):
    name = Text("Given circle")
    hint = Text("Click the centre, then a point that the circle passes through.")
    icon = "radius-outline"
    shortcut = "G"
    colour = style.CRITICAL

    def add(self, point: Point) -> None:
        super().add(point)
        if len(self.points) == self.fewest_points:
            self.finish()
            self.abort()

    def drawn(self, section: Section) -> Section:
        """It moves the circle that is shown, or else becomes an analysis of its own beside the search."""
        address = self.selects()
        if address[1] == len(section.analyses):
            section = with_new_analysis(section)
            if isinstance(shown := self.document.analysis, Stability):
                section = replaced(section, address, replace(shown, name=section.analyses[-1].name))
        circle = Circle(centre=self.points[0], radius=round(math.dist(*self.points), 3))
        return replaced(section, (*address, "surface"), circle)

    def selects(self) -> Address:
        match self.document.analysis:
            case Stability(surface=Circle()):
                return "analyses", self.document.analysis_index
        return "analyses", len(self.document.section.analyses)

    def overlay(self) -> list[Shape]:
        if len(trail := self.trail()) < 2:
            return super().overlay()
        (x, y), radius = trail[0], math.dist(trail[0], trail[-1])
        turns = (math.radians(degrees) for degrees in range(0, 361, 2))
        ring = [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]
        return [Lines([ring], Stroke(self.colour, 1.2)), *super().overlay()]
