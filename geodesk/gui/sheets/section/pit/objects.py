"""A pit's weak planes, machines and analyses as objects."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.figures.section.equipment import machine_outline
from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.gui.sheets.section.common.handles import as_points
from geodesk.model.edits.names import free_name
from geodesk.model.fields import Record
from geodesk.model.paths import Address, appended
from geodesk.model.pit.analyses import BrokenLine, PitAnalysis
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points
from geodesk.model.result import Result
from geodesk.model.text import _


def listed(section: Section) -> Iterator[tuple[Address, str]]:
    yield from ((("contacts", index), _("Weak planes")) for index in range(len(section.contacts)))
    yield from ((("equipment", index), _("Equipment")) for index in range(len(section.equipment)))


def machine_at(section: Section, point: Point) -> Address | None:
    for index, machine in enumerate(section.equipment):
        if shapely.contains_xy(shapely.polygons(machine_outline(section, machine)).envelope, *point):
            return "equipment", index
    return None


def with_analysis(section: Section, analysis: PitAnalysis) -> Section:
    """Under a name of its own."""
    name = free_name(str(analysis.label), (other.name for other in section.analyses))
    return appended(section, ("analyses",), replace(analysis, name=name))


def default_record(kind: type[Record], section: Section, result: Result | None) -> Record | None:
    """A given slip surface starts as the one that was found."""
    if kind is not BrokenLine:
        return None
    if not (points := result.data.get("surface", {}).get("points") if result else None):
        raise ValueError(_("there is no surface to start from; draw one with its tool"))
    return BrokenLine(points=_with_crack(section, points))


def _with_crack(section: Section, surface: Sequence[Point]) -> Points:
    """A found surface, from its upper end down, with the crack that takes it up to the ground."""
    x, y = surface[0]
    top = level_at(ground_line(section.regions), x)
    return as_points(np.round([*([(x, top)] if top > y + 0.01 else []), *surface], 4))
