"""The weak planes, machines and given surfaces of a pit that can be picked and dragged."""

from collections.abc import Iterator, Sequence

import numpy as np

from geodesk.figures.pit_inputs import machine_outline, plane_paths
from geodesk.geometry.profiles import ground_line, level_at
from geodesk.geometry.welding import Array
from geodesk.gui.document.kind import Line
from geodesk.model.paths import Address
from geodesk.model.pit.analyses import BrokenLine
from geodesk.model.pit.features import Bedding, Contact
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points


def lines(section: Section, analysis: int) -> Iterator[Line]:
    for index, contact in enumerate(section.contacts):
        if isinstance(contact, Contact):
            yield Line(("contacts", index, "line"), contact.line)
        else:
            yield from (
                Line(("contacts", index), _points(path), has_handles=False)
                for path in plane_paths(section, contact)
            )
    for index, machine in enumerate(section.equipment):
        yield Line(("equipment", index), _points(machine_outline(section, machine)), True, has_handles=False)
    if section.analyses and isinstance(slip := getattr(section.analyses[analysis], "slip", None), BrokenLine):
        yield Line(("analyses", analysis, "slip", "points"), slip.points)


def handles(section: Section) -> dict[Address, Point]:
    found: dict[Address, Point] = {
        ("contacts", index, "through"): contact.through
        for index, contact in enumerate(section.contacts)
        if isinstance(contact, Bedding)
    }
    for index, machine in enumerate(section.equipment):
        found["equipment", index, "x"] = machine.x, level_at(ground_line(section.regions), machine.x)
    return found


def with_crack(section: Section, surface: Sequence[Point]) -> Points:
    """A found surface, from its upper end down, with the crack that takes it up to the ground."""
    x, y = surface[0]
    top = level_at(ground_line(section.regions), x)
    return _points(np.round([*([(x, top)] if top > y + 0.01 else []), *surface], 4))


def _points(path: Array) -> Points:
    return tuple((x, y) for x, y in path.tolist())
