"""The points of a sheet that can be dragged, and what moving or deleting one does."""

import math
from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from geodesk.geometry.outlines import outline_fault
from geodesk.geometry.vertices import SharedVertex
from geodesk.model.analyses import Circle, Stability
from geodesk.model.edits import without
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text
from geodesk.model.validation import check_record


class Chain(NamedTuple):
    """A run of vertices in the drawing."""

    address: Address
    points: Points
    closed: bool

    @property
    def path(self) -> Points:
        return self.points + self.points[:1] if self.closed else self.points


def chains(section: Section) -> list[Chain]:
    """From the back to the front."""
    found = [
        Chain(("regions", index, "outline"), region.outline, True)
        for index, region in enumerate(section.regions)
    ]
    if section.water_line:
        found.append(Chain(("water", "line"), value_at(section, ("water", "line")), False))
    return found


def handles(section: Section, analysis_index: int) -> dict[Address, Point]:
    found = {
        (*chain.address, at): point for chain in chains(section) for at, point in enumerate(chain.points)
    }
    match section.analyses[analysis_index : analysis_index + 1]:
        case (Stability(surface=Circle(centre=(x, y), radius=radius)),):
            found["analyses", analysis_index, "surface", "centre"] = x, y
            found["analyses", analysis_index, "surface", "radius"] = x, y - radius
    return found


def is_vertex(address: Address | None) -> bool:
    return address is not None and address[-2:-1] in (("outline",), ("line",))


def owner_of(address: Address) -> Address:
    """The object that a handle belongs to."""
    return address[:1] if address[:1] == ("water",) else address[:2]


def mover(section: Section, address: Address) -> Callable[[Point], Section]:
    """A function that gives the sheet with this handle at a new place."""
    match address:
        case ("regions", *_):
            vertex = SharedVertex(section.regions, value_at(section, address))
            return lambda point: replace(section, regions=vertex.moved_to(point))
        case (*circle, "radius"):
            centre = value_at(section, (*circle, "centre"))
            return lambda point: replaced(section, address, round(math.dist(centre, point), 3))
    return lambda point: replaced(section, address, point)


def find_again(section: Section, address: Address, point: Point) -> Address:
    """A moved vertex's address: its outline may have gained vertices from its neighbours."""
    if not is_vertex(address):
        return owner_of(address)
    points = value_at(section, address[:-1])
    return (*address[:-1], points.index(point)) if point in points else owner_of(address)


def deleted(section: Section, address: Address) -> Section:
    if is_vertex(address) and address[0] == "regions":
        return replace(section, regions=SharedVertex(section.regions, value_at(section, address)).removed())
    return without(section, address)


def check_shapes(before: Section, after: Section) -> None:
    """Raises InputError, in the drawing's terms, if a shape that changed cannot be used."""
    for index, region in enumerate(after.regions):
        unchanged = index < len(before.regions) and region is before.regions[index]
        if not unchanged and (fault := outline_fault(region.outline)):
            raise InputError(Text("Region {number}", number=index + 1), fault)
    others = [after.water, *after.analyses]
    for record in (record for record in others if record and record not in (before.water, *before.analyses)):
        try:
            check_record(record)
        except InputError as error:
            raise InputError(record.label, error.cause) from None
