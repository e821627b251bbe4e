"""What a dam adds to the drawing of its section."""

from collections.abc import Iterator

from geodesk.design.dam.measurement.survey import reservoir_side
from geodesk.figures import style
from geodesk.figures.primitives import Label, Lines, Shape, Stroke
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.water.reservoirs import split_at_level
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, Amount, Direction, Point
from geodesk.model.text import Text, Words

_LEVEL = Stroke(style.WATER, 0.6, dashed=True)


def at_level(name: Words, level: float) -> Text:
    return Text("{name} {value}", name=name, value=Amount(level, LENGTH, 2))


def level_line(section: Section, level: float, side: Direction) -> tuple[Point, Point] | None:
    """From the reservoir's side of the drawing to the upstream slope, or over a dam that it tops."""
    if not len(ground := ground_line(section.regions)):
        return None
    points = split_at_level(ground, level)[:: 1 if side == "left" else -1]
    start, shore = points[0, 0], [*points[points[:, 1] >= level - 1e-9, 0], points[-1, 0]][0]
    return ((float(start), level), (float(shore), level)) if shore != start else None


def reservoir_shapes(section: Section) -> Iterator[Shape]:
    """The levels that the seepage does not draw."""
    if (reservoir := section.reservoir) is None:
        return
    flood, dead = (Amount(level, LENGTH, 2) for level in (reservoir.flood_level, reservoir.dead_level))
    side = reservoir_side(section)
    lean = -1 if side == "left" else 1
    for level, text in ((flood, Text("FWL {level}", level=flood)), (dead, Text("DSL {level}", level=dead))):
        if line := level_line(section, level.value, side):
            yield Lines([line], _LEVEL)
            x = 0.75 * line[0][0] + 0.25 * line[1][0]
            yield Label((x, level.value), text, style.WATER, 6.5, callout=level is flood, lean=lean)
