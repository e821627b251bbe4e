"""Joins the lines and handles of a section's subjects, from the back to the front, and moves them."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from geodesk.geometry.editing.attachments import with_loads_carried
from geodesk.geometry.editing.vertices import SharedVertices
from geodesk.geometry.regions.ground import ground_line
from geodesk.gui.document.kind import Line
from geodesk.gui.sheets.section.common import handles as common
from geodesk.gui.sheets.section.dam import handles as dam
from geodesk.gui.sheets.section.geogrid import handles as geogrid
from geodesk.gui.sheets.section.pit import handles as pit
from geodesk.gui.sheets.section.seepage import handles as seepage
from geodesk.gui.sheets.section.stability import handles as stability
from geodesk.model.paths import Address, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points


def lines(section: Section, analysis: int) -> list[Line]:
    return [
        *common.soil_lines(section),
        *seepage.lines(section, analysis),
        *common.action_lines(section),
        *pit.lines(section, analysis),
        *common.reinforcement_lines(section),
        *stability.lines(section, analysis),
    ]


def handles(section: Section, analysis: int) -> dict[Address, Point]:
    return {
        **common.action_handles(section),
        **stability.limit_handles(section, analysis),
        **dict(seepage.handles(section, analysis)),
        **pit.handles(section),
        **common.reinforcement_handles(section),
        **stability.surface_handles(section, analysis),
        **geogrid.handles(section, analysis),
        **dam.handles(section, analysis),
    }


def mover(section: Section, addresses: Sequence[Address]) -> Callable[[Points], Section]:
    corners = [index for index, address in enumerate(addresses) if address[0] == "regions"]
    starts = tuple(value_at(section, addresses[index]) for index in corners)
    shared = SharedVertices(section.regions, starts) if corners else None
    is_alone = len(addresses) == 1

    def moved(points: Points) -> Section:
        result = section
        if shared:
            result = _with_corners_at(section, shared, starts, tuple(points[index] for index in corners))
        places = dict(zip(addresses, points, strict=True))
        sliding = {at: places.pop(at) for at in addresses if seepage.slides(at)}
        result = seepage.moved(result, sliding, with_soil=bool(shared))
        for address, point in places.items():
            if address[0] != "regions":
                result = _with_handle_at(result, address, point, is_alone)
        for address in addresses:
            result = common.left_to_right(stability.left_to_right(result, address), address)
        return result

    return moved


def _with_corners_at(section: Section, shared: SharedVertices, starts: Points, ends: Points) -> Section:
    moved = seepage.with_boundaries_carried(replace(section, regions=shared.moved_to(ends)), shared, ends)
    return with_loads_carried(moved, ground_line(section.regions), dict(zip(starts, ends, strict=True)))


def _with_handle_at(section: Section, address: Address, point: Point, is_alone: bool) -> Section:
    return (
        stability.moved(section, address, point, is_alone)
        or geogrid.moved(section, address, point, is_alone)
        or pit.moved(section, address, point, is_alone)
        or common.moved(section, address, point, is_alone)
    )
