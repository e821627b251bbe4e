"""Geogrids in the editor: their menu, their rows in the list, and the handles of a chosen circle."""

from collections.abc import Callable, Iterator
from functools import partial

from geodesk.geometry.profiles import ground_line, level_at
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.document.kind import Command, DesignMenu, ListItem
from geodesk.model import geogrid_edits as edits
from geodesk.model.fields import Record, fields_of
from geodesk.model.geogrid import LeastMaterial, OneCircle, ThroughPoint, ThroughPoints
from geodesk.model.paths import Address, exists, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.result import Result
from geodesk.model.surfaces import Circle
from geodesk.model.text import Text, _, one_line

PLACED_CIRCLES = (Circle, ThroughPoint, ThroughPoints)


def _adding(text: Text, change: Callable[[Section], Section], to: str = "analyses") -> Command:
    def add(document: Document) -> None:
        try_edit(document, str(text), change, (to, len(getattr(document.sheet, to))))

    return Command(text, add)


MENU = DesignMenu(
    Text("&Geogrids"),
    (
        _adding(Text("Design a layout"), partial(edits.with_new_design, layout=LeastMaterial())),
        _adding(Text("Lay out for one circle"), partial(edits.with_new_design, layout=OneCircle())),
        _adding(Text("Closed-form circle"), edits.with_new_integral),
        _adding(Text("Add a geogrid"), edits.with_new_geogrid, "geogrids"),
    ),
)


def list_items(section: Section) -> Iterator[ListItem]:
    for index, geogrid in enumerate(section.geogrids):
        yield ListItem(("geogrids", index), one_line(geogrid.name), _("Geogrids"))


def handles(section: Section, analysis: int) -> dict[Address, Point]:
    for address in (("analyses", analysis, "circle"), ("analyses", analysis, "layout", "circle")):
        match circle := value_at(section, address) if exists(section, address) else None:
            case Circle(centre=(x, y), radius=radius):
                return {(*address, "centre"): (x, y), (*address, "radius"): (x, y - radius)}
            case ThroughPoint() | ThroughPoints():
                places = {name: getattr(circle, name) for name in fields_of(type(circle))}
                ground = ground_line(section.regions)
                return {(*address, name): (x, level_at(ground, x)) for name, x in places.items()}
    return {}


def starting_circle(kind: type[Record], section: Section, result: Result | None) -> Record:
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
