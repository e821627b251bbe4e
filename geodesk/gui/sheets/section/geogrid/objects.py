"""Geogrids as objects: listed, renamed, deleted and chosen, and the circle that a design starts with."""

from collections.abc import Iterator

from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.gui.document.kind import ListItem
from geodesk.gui.widgets.forms.editors import Options
from geodesk.model.edits import geogrid as edits
from geodesk.model.fields import Field, Record
from geodesk.model.geogrid.circles import ThroughPoint, ThroughPoints
from geodesk.model.paths import Address, removed
from geodesk.model.project import Section
from geodesk.model.result import Result
from geodesk.model.stability.surfaces import Circle
from geodesk.model.text import _, one_line

_PLACED_CIRCLES = (Circle, ThroughPoint, ThroughPoints)


def list_items(section: Section) -> Iterator[ListItem]:
    for index, geogrid in enumerate(section.geogrids):
        yield ListItem(("geogrids", index), one_line(geogrid.name), _("Geogrids"))


def deleted(section: Section, address: Address) -> Section | None:
    match address:
        case ("geogrids", int(index)):
            return removed(edits.with_references_renamed(section, index, None), address)
    return None


def with_name_followed(section: Section, address: Address, value: object) -> Section:
    """If the value is a geogrid's new name, the analyses that use the geogrid take it too."""
    is_name = address[::2] == ("geogrids", "name")
    return edits.with_references_renamed(section, int(address[1]), str(value)) if is_name else section


def choices(section: Section, field: Field) -> Options | None:
    return [(geogrid.name, geogrid.name) for geogrid in section.geogrids] if field.name == "geogrid" else None


def default_record(
    kind: type[Record], section: Section, address: Address, result: Result | None
) -> Record | None:
    is_placed = address[-1] == "circle" and kind in _PLACED_CIRCLES
    return _starting_circle(kind, section, result) if is_placed else None


def _starting_circle(kind: type[Record], section: Section, result: Result | None) -> Record:
    """The circle that is shown; if there is none, one across the middle of the ground."""
    if found := result and (result.data.get("design_circle") or result.data.get("surface")):
        centre, radius, ends = found["centre"], found["radius"], [found["points"][at] for at in (0, -1)]
    elif len(ground := ground_line(section.regions)):
        left, right = ground[[0, -1], 0].tolist()
        ends = [(x, level_at(ground, x)) for x in ((2 * left + right) / 3, (left + 2 * right) / 3)]
        radius = (right - left) / 4
        centre = (left + right) / 2, max(y for _x, y in ends) + radius / 4
    else:
        raise ValueError(_("there is no surface to start from; draw one with its tool"))
    if kind is Circle:
        return Circle(centre=(round(centre[0], 4), round(centre[1], 4)), radius=round(radius, 4))
    upper, lower = (round(x, 3) for x, _y in sorted(ends, key=lambda end: -end[1]))
    return ThroughPoint(x=lower) if kind is ThroughPoint else ThroughPoints(from_x=upper, to_x=lower)
