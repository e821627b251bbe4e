"""The lines and handles of a given slip surface, and of the limits of a search."""

from collections.abc import Iterator

import numpy as np

from geodesk.figures.section.actions import ActionDrawing
from geodesk.gui.document.kind import Line
from geodesk.gui.sheets.section.common.handles import as_points, circle_handles, with_depth_at, with_x_at
from geodesk.gui.sheets.section.stability.objects import surface_of
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.stability.surfaces import Circle, Polyline, Search


def lines(section: Section, analysis: int) -> Iterator[Line]:
    match _shown_surface(section, analysis):
        case Polyline(points=points):
            yield Line(("analyses", analysis, "surface", "points"), points)
        case Circle(centre=centre, radius=radius):
            turn = np.linspace(np.pi, 2 * np.pi, 121)
            half = centre + radius * np.column_stack([np.cos(turn), np.sin(turn)])
            yield Line(("analyses", analysis), as_points(half), has_handles=False)


def surface_handles(section: Section, analysis: int) -> dict[Address, Point]:
    if isinstance(circle := _shown_surface(section, analysis), Circle):
        return circle_handles(("analyses", analysis, "surface"), circle.centre, circle.radius)
    return {}


def limit_handles(section: Section, analysis: int) -> dict[Address, Point]:
    search, address = _shown_surface(section, analysis), ("analyses", analysis, "surface")
    found: dict[Address, Point] = {}
    if not (isinstance(search, Search) and (search.entry or search.exit or search.min_depth is not None)):
        return found
    if not len((drawing := ActionDrawing(section)).ground):
        return found
    for name, ends in (("entry", search.entry), ("exit", search.exit)):
        found |= {(*address, name, end): drawing.on_ground(x) for end, x in enumerate(ends or ())}
    if search.min_depth is not None:
        middle = float(drawing.ground[[0, -1], 0].mean())
        found[*address, "min_depth"] = drawing.on_ground(middle, search.min_depth)
    return found


def moved(section: Section, address: Address, point: Point, is_alone: bool) -> Section | None:
    match address:
        case ("analyses", int(analysis), "surface", "min_depth"):
            if not is_alone:
                return section
            return with_depth_at(section, address, limit_handles(section, analysis)[address], point)
        case (*_, "entry" | "exit", _):
            return with_x_at(section, address, point, is_alone)
    return None


def left_to_right(section: Section, address: Address) -> Section:
    """Turns a range round whose end was dragged past its start."""
    match address:
        case (*_, "entry" | "exit", _):
            return replaced(section, address[:-1], tuple(sorted(value_at(section, address[:-1]))))
    return section


def _shown_surface(section: Section, analysis: int) -> object:
    return surface_of(section.analyses[analysis]) if section.analyses else None
