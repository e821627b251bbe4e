"""The Design menu for open pits: its analyses, and the tools that draw weak planes and machines."""

import math
from collections.abc import Callable, Iterator
from typing import ClassVar

import shapely
from msgspec.structs import replace
from PySide6.QtWidgets import QApplication, QMainWindow

from geodesk.figures import style
from geodesk.figures.pit_inputs import PLANE, machine_outline, machine_shapes
from geodesk.figures.primitives import Shape
from geodesk.geometry.pit_features import relief_of
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.document.kind import Command, DesignMenu
from geodesk.gui.sheets.section.common.tools import GroundTool
from geodesk.gui.sheets.section.pit.porosity_dialog import PorosityDialog
from geodesk.gui.tools.drawing_tool import DrawingTool
from geodesk.model.edits import free_name
from geodesk.model.paths import Address, appended, replaced
from geodesk.model.pit.analyses import BrokenLine, PitAnalysis, PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.pit.features import Bedding, Contact, PitMachine
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.text import Text, _


def listed(section: Section) -> Iterator[tuple[Address, str]]:
    yield from ((("contacts", index), _("Weak planes")) for index in range(len(section.contacts)))
    yield from ((("equipment", index), _("Equipment")) for index in range(len(section.equipment)))


def machine_at(section: Section, point: Point) -> Address | None:
    for index, machine in enumerate(section.equipment):
        if shapely.contains_xy(shapely.polygons(machine_outline(section, machine)).envelope, *point):
            return "equipment", index
    return None


def _named(section: Section, analysis: PitAnalysis) -> PitAnalysis:
    return replace(analysis, name=free_name(str(analysis.label), (other.name for other in section.analyses)))


def _add(document: Document, analysis: PitAnalysis) -> None:
    address = "analyses", len(document.section.analyses)
    try_edit(document, _("Add analysis"), lambda s: appended(s, address[:1], _named(s, analysis)), address)


def _adding(analysis: PitAnalysis) -> Callable[[Document], None]:
    return lambda document: _add(document, analysis)


def _choose_scheme(document: Document) -> None:
    """For the design that is shown, or else for a new one."""
    from geodesk.gui.sheets.section.pit.scheme_dialog import SchemeDialog

    shown, address = document.analysis, ("analyses", document.analysis_index)

    def take(design: PitDesign) -> None:
        if isinstance(shown, PitDesign):
            try_edit(document, _("Choose a scheme"), lambda s: replaced(s, address, design), address)
        else:
            _add(document, design)

    design = shown if isinstance(shown, PitDesign) else PitDesign(name="")
    shown_windows = (
        each for each in QApplication.topLevelWidgets() if isinstance(each, QMainWindow) and each.isVisible()
    )
    SchemeDialog(document.section, design, take, QApplication.activeWindow() or next(shown_windows)).open()


class ContactTool(DrawingTool):
    name = Text("Contact or fault")
    hint = Text("Click along the weak plane, then press Enter and type its strength.")
    icon = "vector-polyline"
    colour = PLANE
    focus_field = "cohesion"

    def contact(self, name: str) -> Contact | Bedding:
        return Contact(name=name, cohesion=20.0, friction_angle=18.0, line=self.points)

    def added_to(self, sheet: Section) -> Section:
        name = free_name(str(self.name), (other.name for other in sheet.contacts))
        return appended(sheet, ("contacts",), self.contact(name))

    def new_address(self) -> Address:
        return "contacts", len(self.document.section.contacts)


class BeddingTool(ContactTool):
    name = Text("Bedding")
    hint = Text("Click two points on one bedding plane, then type its dip.")
    icon = "slope-uphill"
    most_points = 2
    focus_field = "dip"

    def contact(self, name: str) -> Contact | Bedding:
        (x0, y0), (x1, y1) = sorted(self.points)
        dip = round(math.degrees(math.atan2(y1 - y0, x1 - x0)), 1)
        spacing = max(round(relief_of(self.document.section) / 5), 1)
        return Bedding(
            name=name, cohesion=20.0, friction_angle=18.0, through=self.points[0], dip=dip, spacing=spacing
        )


class SlipTool(DrawingTool):
    name = Text("Slip surface for a wall check")
    hint = Text("Click along the surface from one end to the other, then press Enter.")
    icon = "chart-line-variant"
    colour = style.CRITICAL

    def added_to(self, sheet: Section) -> Section:
        shown = self.document.analysis
        check = replace(
            shown if isinstance(shown, PitCheck) else PitCheck(name=""), slip=BrokenLine(points=self.points)
        )
        return appended(sheet, ("analyses",), _named(sheet, check))

    def new_address(self) -> Address:
        return "analyses", len(self.document.section.analyses)


class _MachineTool(GroundTool):
    hint = Text("Click where the machine stands, or type its x. Then type its weight.")
    colour = style.LOAD
    fewest_points = most_points = 1
    focus_field = "weight"
    sample: ClassVar[PitMachine]  # starting values for the engineer to type over

    def machine(self, sheet: Section) -> PitMachine:
        name = free_name(str(self.name), (other.name for other in sheet.equipment))
        return replace(self.sample, name=name, x=self.span()[0])

    def added_to(self, sheet: Section) -> Section:
        return appended(sheet, ("equipment",), self.machine(sheet))

    def new_address(self) -> Address:
        return "equipment", len(self.document.section.equipment)

    def sketch(self) -> list[Shape]:
        sheet = self.document.section
        return list(machine_shapes(replace(sheet, equipment=(self.machine(sheet),)))) if self.trail() else []


class ExcavatorTool(_MachineTool):
    name = Text("Excavator")
    icon = "excavator"
    sample = PitMachine(name="", x=0, weight=2000, width=1.0, length=5.3, gauge=4.2)


class DraglineTool(_MachineTool):
    name = Text("Dragline")
    icon = "crane"
    sample = PitMachine(name="", base="round", x=0, weight=1800, width=7.4)


class TruckTool(_MachineTool):
    name = Text("Truck")
    icon = "dump-truck"
    sample = PitMachine(name="", x=0, weight=750, width=0.8, length=3.0, gauge=3.6)


MENU = DesignMenu(
    Text("Open &pit"),
    (
        Command(Text("Steepest &angle"), _adding(PitDesign(name="")), "angle-acute"),
        Command(
            Text("Greatest &height"), _adding(PitDesign(name="", find="height")), "arrow-expand-vertical"
        ),
        Command(Text("Choose a &scheme…"), _choose_scheme, "view-grid-outline"),
        Command(Text("&Check the wall"), _adding(PitCheck(name="")), "check"),
        Command(Text("Safe set&back"), _adding(PitLoad(name="", slope="working")), "arrow-expand-horizontal"),
        Command(Text("Design a &dump"), _adding(PitDump(name="", slope="working")), "terrain"),
        Command(
            Text("Saturated weight from &porosity…"),
            lambda window: PorosityDialog(window).open(),
            "water-percent",
            needs_window=True,
        ),
    ),
    (ContactTool, BeddingTool, SlipTool, ExcavatorTool, DraglineTool, TruckTool),
)
