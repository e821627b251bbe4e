"""Tools that draw soil, water, loads and reinforcement."""

from msgspec.structs import replace

from geodesk.figures import style
from geodesk.figures.primitives import Lines, Shape, Stroke
from geodesk.figures.section.actions import ActionDrawing
from geodesk.geometry.editing.layer_lines import split_regions
from geodesk.geometry.regions.ground import distance_to, ground_between, ground_line, level_at
from geodesk.geometry.welding import WELD
from geodesk.gui.sheets.section.common.section import SectionTool
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, appended, replaced
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point
from geodesk.model.section.actions import LineLoad, Pressure, TensionCrack
from geodesk.model.section.reinforcement import Reinforcement
from geodesk.model.section.water import PiezometricLine
from geodesk.model.text import Text


class RegionTool(SectionTool):
    name = Text("Soil outline")
    hint = Text(
        "Click or type the corners. Enter or C closes the outline, Backspace takes one back, Esc gives up."
    )
    icon = "vector-polygon"
    shortcut = "O"
    fewest_points = 3
    closes = True

    def added_to(self, sheet: Section) -> Section:
        only_soil = sheet.materials[0].name if len(sheet.materials) == 1 else None
        return appended(sheet, ("regions",), Region(material=only_soil, outline=self.points))

    def new_address(self) -> Address:
        return "regions", len(self.section.regions)

    def overlay(self) -> list[Shape]:
        closing = Lines([self.trail()[-1:] + self.points[:1]], Stroke(style.FAINT, 0.7, dashed=True))
        return [closing, *super().overlay()]


class LayerTool(SectionTool):
    name = Text("Layer line")
    hint = Text(
        "Click across the soil. Enter splits it along the line; an end inside the soil runs on level."
    )
    icon = "layers-outline"
    shortcut = "L"

    def added_to(self, sheet: Section) -> Section:
        return replace(sheet, regions=split_regions(sheet.regions, self.points))


class WaterTool(SectionTool):
    name = Text("Water line")
    hint = Text("Click along the piezometric line, then press Enter. It runs on level past its ends.")
    icon = "waves"
    shortcut = "W"
    colour = style.WATER

    def added_to(self, sheet: Section) -> Section:
        if isinstance(sheet.water, PiezometricLine):
            return replaced(sheet, ("water", "line"), self.points)
        return replace(sheet, water=PiezometricLine(line=self.points))

    def new_address(self) -> Address:
        return ("water",)


class GroundTool(SectionTool):
    """Only the x of its points counts, so a number alone can be typed."""

    def typed(self, text: str, pointer: Point) -> Point:
        try:
            x = self.document.length.parse(text)
        except ValueError:
            return super().typed(text, pointer)
        return x, level_at(ground_line(self.section.regions), x)

    def span(self) -> Point:
        x = [x for x, _ in self.trail()]
        return min(x), max(x)


class _LoadTool(GroundTool):
    colour = style.LOAD

    def load(self) -> Pressure | LineLoad:
        raise NotImplementedError

    def added_to(self, sheet: Section) -> Section:
        return appended(sheet, ("loads",), self.load())

    def new_address(self) -> Address:
        return "loads", len(self.section.loads)

    def sketch(self) -> list[Shape]:
        if len(self.trail()) < self.fewest_points:
            return []
        return list(ActionDrawing(replace(self.section, loads=(self.load(),), seismic=None)).load_shapes())


class PressureTool(_LoadTool):
    name = Text("Pressure")
    hint = Text("Click where the pressure starts and where it ends, or type each x. Then type its value.")
    icon = "arrow-collapse-down"
    shortcut = "P"
    most_points = 2
    focus_field = "pressure"

    def load(self) -> Pressure:
        left, right = self.span()
        under = ground_between(ground_line(self.section.regions), left, right)
        is_on_a_face = left == right and abs(under[-1, 1] - under[0, 1]) > WELD
        return Pressure(
            from_x=left, to_x=right, pressure=20.0, direction="normal" if is_on_a_face else "vertical"
        )


class LineLoadTool(_LoadTool):
    name = Text("Line load")
    hint = Text("Click where the load stands, or type its x. Then type its force.")
    icon = "arrow-down-bold"
    shortcut = "N"
    fewest_points = most_points = 1
    focus_field = "force"

    def load(self) -> LineLoad:
        return LineLoad(x=self.span()[0], force=50.0)


class ReinforcementTool(SectionTool):
    name = Text("Reinforcement")
    hint = Text(
        "Click the two ends of a geosynthetic, an anchor or a nail. The one nearer the ground is its head."
    )
    icon = "screw-machine-flat-top"
    shortcut = "R"
    colour = style.REINFORCEMENT
    most_points = 2
    focus_field = "tension"

    def added_to(self, sheet: Section) -> Section:
        """It is like the last one, so that a row of them is typed once."""
        start, end = self.points
        ground = ground_line(sheet.regions)
        if len(ground) and distance_to(ground, end) < distance_to(ground, start):
            start, end = end, start
        last = (
            sheet.reinforcement[-1]
            if sheet.reinforcement
            else Reinforcement(start=start, end=end, tension=50.0)
        )
        return appended(sheet, ("reinforcement",), replace(last, start=start, end=end))

    def new_address(self) -> Address:
        return "reinforcement", len(self.section.reinforcement)


class BelowGroundTool(SectionTool):
    """One point gives a depth below the ground, and so does a number alone."""

    fewest_points = most_points = 1

    def typed(self, text: str, pointer: Point) -> Point:
        try:
            depth = self.document.length.parse(text)
        except ValueError:
            return super().typed(text, pointer)
        return pointer[0], level_at(ground_line(self.section.regions), pointer[0]) - depth

    def depth(self) -> float:
        x, y = self.trail()[0]
        if not len(ground := ground_line(self.section.regions)) or y >= level_at(ground, x):
            raise InputError((), Text("Click below the ground, at the depth that you want."))
        return round(level_at(ground, x) - y, 6)

    def sketch(self) -> list[Shape]:
        try:
            lowered = ground_line(self.section.regions) - (0, self.depth())
        except (InputError, IndexError):
            return []
        return [Lines([lowered], Stroke(self.colour, 1.0, dashed=True))]


class CrackTool(BelowGroundTool):
    name = Text("Tension crack")
    hint = Text("Click at the crack's depth below the ground, or type the depth.")
    icon = "image-broken-variant"
    shortcut = "K"
    colour = style.CRACK

    def added_to(self, sheet: Section) -> Section:
        crack = sheet.tension_crack or TensionCrack(depth=0)
        return replace(sheet, tension_crack=replace(crack, depth=self.depth()))

    def new_address(self) -> Address:
        return ("tension_crack",)
