"""What a dam adds to the drawing of its section, and to the report's inputs."""

from collections.abc import Iterator

from geodesk.figures import style
from geodesk.figures.inputs import Block, Listing, settings
from geodesk.figures.primitives import Label, Lines, Shape, Stroke
from geodesk.geometry.profiles import ground_line
from geodesk.geometry.reservoirs import split_at_level
from geodesk.model.dam.parts import DrainFilter, Stratum
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, Amount, Point
from geodesk.model.text import Text, Words

_LEVEL = Stroke(style.WATER, 0.6, dashed=True)
_HEADINGS = (DrainFilter.label, Stratum.label)  # the rows after them say as much


def at_level(name: Words, level: float) -> Text:
    return Text("{name} {value}", name=name, value=Amount(level, LENGTH, 2))


def level_line(section: Section, level: float) -> tuple[Point, Point] | None:
    """From the left side of the drawing to the upstream slope."""
    if not len(ground := ground_line(section.regions)):
        return None
    points = split_at_level(ground, level)
    shore = points[points[:, 1] >= level - 1e-9, 0].min(initial=ground[-1, 0])
    return ((float(ground[0, 0]), level), (float(shore), level)) if shore > ground[0, 0] else None


def reservoir_shapes(section: Section) -> Iterator[Shape]:
    """The levels that the seepage does not draw."""
    if (reservoir := section.reservoir) is None:
        return
    flood, dead = (Amount(level, LENGTH, 2) for level in (reservoir.flood_level, reservoir.dead_level))
    for level, text in ((flood, Text("FWL {level}", level=flood)), (dead, Text("DSL {level}", level=dead))):
        if line := level_line(section, level.value):
            yield Lines([line], _LEVEL)
            x = 0.75 * line[0][0] + 0.25 * line[1][0]
            yield Label((x, level.value), text, style.WATER, 6.5, callout=level is flood, lean=-1)


def dam_inputs(section: Section) -> Iterator[Block]:
    for record in (section.reservoir, section.dam):
        if record:
            yield Listing(record.label, [pair for pair in settings(record) if pair[1] not in _HEADINGS])
