"""The handles of the circle that a geogrid analysis is given."""

from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.gui.sheets.section.common.handles import circle_handles, with_x_at
from geodesk.model.fields import fields_of
from geodesk.model.geogrid.circles import ThroughPoint, ThroughPoints
from geodesk.model.paths import Address, exists, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.stability.surfaces import Circle


def handles(section: Section, analysis: int) -> dict[Address, Point]:
    for address in (("analyses", analysis, "circle"), ("analyses", analysis, "layout", "circle")):
        match circle := value_at(section, address) if exists(section, address) else None:
            case Circle(centre=centre, radius=radius):
                return circle_handles(address, centre, radius)
            case ThroughPoint() | ThroughPoints():
                places = {name: getattr(circle, name) for name in fields_of(type(circle))}
                ground = ground_line(section.regions)
                return {(*address, name): (x, level_at(ground, x)) for name, x in places.items()}
    return {}


def moved(section: Section, address: Address, point: Point, is_alone: bool) -> Section | None:
    match address:
        case (*_, "circle", "x" | "from_x" | "to_x"):
            return with_x_at(section, address, point, is_alone)
    return None
