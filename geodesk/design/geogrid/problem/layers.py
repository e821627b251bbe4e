"""A layer's place in a face, its strength, and the drawn geogrids that a layout replaces."""

from collections.abc import Sequence

from msgspec.structs import replace

from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.records import Layer
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.products import Geogrid
from geodesk.model.project import Section
from geodesk.model.quantities import Direction
from geodesk.model.section.reinforcement import FhwaPullout, GridPullout, Reinforcement
from geodesk.model.text import Text


def layer_at(face: Face, depth: float, strips: int, length: float) -> Layer:
    depth, length = round(depth, 4), round(length, 4)
    level = face.crest[1] - depth
    start = face.x_at(level)
    (x, y), (end, _y) = (face.side.frame.place(at, level) for at in (start, start - length))
    return Layer(depth, strips, length, (round(x, 6), round(y, 6)), (round(end, 6), round(y, 6)))


def total_length(layers: Sequence[Layer]) -> float:
    return round(sum(layer.strips * layer.length for layer in layers), 6)


def working_load(geogrid: Geogrid, pullout: GridPullout) -> float:
    """Of one strip, per metre run."""
    return geogrid.working_load * (pullout.coverage if isinstance(pullout, FhwaPullout) else 1.0)


def geogrid_named(section: Section, name: str | None) -> Geogrid:
    named = [each for each in section.geogrids if each.name == name]
    if len(named) != 1:
        raise NoAnswer(Text("Choose a geogrid for this design. Its name must be unlike the others."))
    return named[0]


def no_friction() -> NoAnswer:
    return NoAnswer(Text("The soil has no friction, or too little cover, to anchor a strip."))


def without_geogrids(section: Section, direction: Direction | None) -> Section:
    """A design stands in place of the geogrids that are drawn in the faces it covers."""

    def is_replaced(line: Reinforcement) -> bool:
        holds = "right" if line.start[0] > line.end[0] else "left"
        return isinstance(line.pullout, GridPullout) and direction in (None, holds)

    return replace(section, reinforcement=tuple(r for r in section.reinforcement if not is_replaced(r)))
