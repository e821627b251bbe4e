"""The weak planes, machines and given surfaces of a pit that can be picked and dragged."""

from collections.abc import Iterator

from geodesk.figures.section.equipment import machine_outline
from geodesk.figures.section.weak_planes import plane_paths
from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.gui.document.kind import Line
from geodesk.gui.sheets.section.common.handles import as_points, with_x_at
from geodesk.model.paths import Address
from geodesk.model.pit.analyses import BrokenLine, PitCheck
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.section.weak_planes import Bedding, Contact


def lines(section: Section, analysis: int) -> Iterator[Line]:
    for index, contact in enumerate(section.contacts):
        if isinstance(contact, Contact):
            yield Line(("contacts", index, "line"), contact.line)
        else:
            yield from (
                Line(("contacts", index), as_points(path), has_handles=False)
                for path in plane_paths(section, contact)
            )
    for index, machine in enumerate(section.equipment):
        yield Line(
            ("equipment", index), as_points(machine_outline(section, machine)), True, has_handles=False
        )
    shown = section.analyses[analysis] if section.analyses else None
    if isinstance(shown, PitCheck) and isinstance(shown.slip, BrokenLine):
        yield Line(("analyses", analysis, "slip", "points"), shown.slip.points)


def handles(section: Section) -> dict[Address, Point]:
    found: dict[Address, Point] = {
        ("contacts", index, "through"): contact.through
        for index, contact in enumerate(section.contacts)
        if isinstance(contact, Bedding)
    }
    for index, machine in enumerate(section.equipment):
        found["equipment", index, "x"] = machine.x, level_at(ground_line(section.regions), machine.x)
    return found


def moved(section: Section, address: Address, point: Point, is_alone: bool) -> Section | None:
    return with_x_at(section, address, point, is_alone) if address[0] == "equipment" else None
