"""Tools that draw weak planes, machines and the slip surface of a wall check."""

import math
from typing import ClassVar

from msgspec.structs import replace

from geodesk.figures import style
from geodesk.figures.primitives import Shape
from geodesk.figures.section.equipment import machine_shapes
from geodesk.figures.section.weak_planes import PLANE
from geodesk.geometry.features.jointing import relief_of
from geodesk.gui.sheets.section.common.section import SectionTool
from geodesk.gui.sheets.section.common.tools import GroundTool
from geodesk.gui.sheets.section.pit.objects import with_analysis
from geodesk.model.edits.names import free_name
from geodesk.model.paths import Address, appended
from geodesk.model.pit.analyses import BrokenLine, PitCheck
from geodesk.model.project import Section
from geodesk.model.section.equipment import PitMachine
from geodesk.model.section.weak_planes import Bedding, Contact
from geodesk.model.text import Text


class ContactTool(SectionTool):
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
        return "contacts", len(self.section.contacts)


class BeddingTool(ContactTool):
    name = Text("Bedding")
    hint = Text("Click two points on one bedding plane, then type its dip.")
    icon = "slope-uphill"
    most_points = 2
    focus_field = "dip"

    def contact(self, name: str) -> Contact | Bedding:
        (x0, y0), (x1, y1) = sorted(self.points)
        dip = round(math.degrees(math.atan2(y1 - y0, x1 - x0)), 1)
        spacing = max(round(relief_of(self.section) / 5), 1)
        return Bedding(
            name=name, cohesion=20.0, friction_angle=18.0, through=self.points[0], dip=dip, spacing=spacing
        )


class SlipTool(SectionTool):
    name = Text("Slip surface for a wall check")
    hint = Text("Click along the surface from one end to the other, then press Enter.")
    icon = "chart-line-variant"
    colour = style.CRITICAL

    def added_to(self, sheet: Section) -> Section:
        shown = self.document.analysis
        check = replace(
            shown if isinstance(shown, PitCheck) else PitCheck(name=""), slip=BrokenLine(points=self.points)
        )
        return with_analysis(sheet, check)

    def new_address(self) -> Address:
        return "analyses", len(self.section.analyses)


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
        return "equipment", len(self.section.equipment)

    def sketch(self) -> list[Shape]:
        sheet = self.section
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
