"""Tools that draw a node's concrete and steel."""

from collections.abc import Callable
from typing import ClassVar

from geodesk.gui.tools.drawing_tool import DrawingTool
from geodesk.model.edits import truss_additions
from geodesk.model.paths import Address
from geodesk.model.text import Text
from geodesk.model.truss.sheet import TrussNode


class OutlineTool(DrawingTool):
    name = Text("Outline")
    hint = Text("Click or type the node's corners, or two of a rectangle, then press Enter.")
    icon = "vector-polygon"
    shortcut = "O"
    closes = True

    def added_to(self, sheet: TrussNode) -> TrussNode:
        return truss_additions.with_outline(sheet, self.points)

    def new_address(self) -> Address:
        return ("outline",)


class _PartTool(DrawingTool):
    most_points: ClassVar[int | None] = 2
    field: ClassVar[str]  # of the sheet
    add: ClassVar[Callable[..., TrussNode]]

    def added_to(self, sheet: TrussNode) -> TrussNode:
        return type(self).add(sheet, *self.points)

    def new_address(self) -> Address:
        parts = getattr(self.document.sheet, self.field)
        return (self.field, len(parts)) if isinstance(parts, tuple) else (self.field,)


class MemberTool(_PartTool):
    name = Text("Member")
    hint = Text("Click where the member's axis starts in the node, then where it is broken off outside.")
    icon = "ray-start-arrow"
    shortcut = "M"
    field, add, focus_field = "members", truss_additions.with_member, "depth"


class BearingTool(_PartTool):
    name = Text("Bearing")
    hint = Text("Click the two edges of the bearing plate.")
    icon = "format-vertical-align-top"
    shortcut = "B"
    field, add = "bearing", truss_additions.with_bearing


class TendonTool(_PartTool):
    name = Text("Tendons")
    hint = Text("Click the two ends of the row.")
    icon = "arrow-expand-horizontal"
    shortcut = "P"
    field, add, focus_field = "tendons", truss_additions.with_tendons, "count"


class BarTool(_PartTool):
    name = Text("Bars")
    hint = TendonTool.hint
    icon = "minus"
    shortcut = "R"
    field, add, focus_field = "bars", truss_additions.with_bars, "count"


class StirrupTool(_PartTool):
    name = Text("Stirrups")
    hint = Text("Click where the first one lies, then the last.")
    icon = "tally-mark-4"
    shortcut = "S"
    field, add, focus_field = "stirrups", truss_additions.with_stirrups, "spacing"


class EdgeBarTool(_PartTool):
    name = Text("Edge bars")
    hint = Text("Click along the bar, then press Enter.")
    icon = "vector-polyline"
    shortcut = "G"
    most_points = None
    field, add, focus_field = "edge_bars", truss_additions.with_edge_bars, "count"


class MeshTool(_PartTool):
    name = Text("Meshes")
    hint = StirrupTool.hint
    icon = "pound"
    shortcut = "H"
    field, add, focus_field = "meshes", truss_additions.with_meshes, "spacing"


class TieTool(_PartTool):
    name = Text("Ties at a kink")
    hint = Text("Click the kink of the edge bars.")
    icon = "circle-outline"
    shortcut = "K"
    fewest_points = most_points = 1
    field, add, focus_field = "ties", truss_additions.with_ties, "legs"
