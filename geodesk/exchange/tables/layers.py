"""The layers that a table's lines stand for."""

import re

import numpy as np
import shapely

from geodesk.exchange.common.choices import Progress, Question
from geodesk.exchange.common.names import words_of
from geodesk.exchange.common.outcome import Imported
from geodesk.exchange.tables.lines import NamedLine
from geodesk.geometry.regions.validation import outline_fault
from geodesk.geometry.tracing.layers import default_base, layers_under
from geodesk.geometry.tracing.line_network import refuse_tangles
from geodesk.geometry.tracing.tiles import Tile, rounded_points
from geodesk.geometry.welding import GRID, Array
from geodesk.model.errors import InputError
from geodesk.model.quantities import LENGTH, Amount, Position
from geodesk.model.text import Text, _

_MOST_LINES = 200
_FLOOR = re.compile(r"(model )?(base|bottom)( level| elevation| of model)?|низ( модели)?")
_UNDERSIDE = re.compile(r"(?:base|bottom|подошва)[ _](?:of[ _])?(.+)|(.+)[ _](?:base|bottom)", re.IGNORECASE)


def tiles_of(
    lines: list[NamedLine], base: float | None, imported: Imported, progress: Progress
) -> list[Tile]:
    if len(lines := _joined(lines)) > _MOST_LINES:
        raise InputError(
            Text("Lines"), Text("holds {count}; the limit is {most}", count=len(lines), most=_MOST_LINES)
        )
    refuse_tangles([shapely.linestrings(line.points) for line in lines], progress)
    lines = [
        line._replace(name=line.name or _("Soil {number}", number=n)) for n, line in enumerate(lines, start=1)
    ]
    imported.used += [
        Text("Line “{name}”, points: {count}", name=line.name, count=len(line.points)) for line in lines
    ]
    tops = [line for line in lines if not _is_outline(line.points)]
    tiles = _layers(tops, base, imported) if tops else []
    for line in (line for line in lines if _is_outline(line.points)):
        if fault := outline_fault(rounded_points(line.points)):
            raise InputError(line.name, fault)
        shape = shapely.set_precision(shapely.polygons(line.points), GRID)
        tiles = [*(tile._replace(shape=tile.shape - shape) for tile in tiles), Tile(shape, line.name)]
    return tiles


def _joined(lines: list[NamedLine]) -> list[NamedLine]:
    """Headings that are repeated on each page do not start a new line."""
    joined = lines[:1]
    for line in lines[1:]:
        last = joined[-1]
        if line.name in ("", last.name) and last.points[0, 0] < last.points[-1, 0] <= line.points[0, 0]:
            joined[-1] = last._replace(points=np.vstack([last.points, line.points]))
        else:
            joined.append(line)
    return joined


def _is_outline(points: Array) -> bool:
    """A line that comes most of the way back goes round a region; one that only steps back overhangs."""
    return len(points) > 2 and bool(abs(points[-1, 0] - points[0, 0]) < np.ptp(points[:, 0]) / 2)


def _layers(tops: list[NamedLine], base: float | None, imported: Imported) -> list[Tile]:
    for line in tops:
        _check_course(line, imported)
    names = [line.name for line in tops]
    undersides = [_UNDERSIDE.fullmatch(name) for name in names[1:]]
    has_floor = len(tops) > 1 and bool(_FLOOR.fullmatch(words_of(names[-1])))
    if undersides and all(undersides):  # each is the bottom of the soil that it names
        names, has_floor = [*(found[1] or found[2] for found in undersides if found), names[-1]], True
    elif len(tops) > 1:
        imported.warn(Text("Each line is taken as the top of its soil."))
    points = np.concatenate([line.points for line in tops])
    if base is None:
        base = float(points[:, 1].min()) if has_floor else default_base(points)
    if base >= points[:, 1].max():
        raise Question((), Text("the base lies above the ground"), "base")
    if not has_floor:
        imported.warn(
            Text(
                "The section is closed with upright sides and a base at {level}.", level=Amount(base, LENGTH)
            )
        )
    ground = next((at for at, line in enumerate(tops) if line.role == "ground"), None)
    tiles = layers_under([(name, line.points) for name, line in zip(names, tops, strict=True)], base, ground)
    kept = (tile for tile in tiles if not (has_floor and tile.soil == names[-1]))
    return sorted(kept, key=lambda tile: names.index(tile.soil))


def _check_course(line: NamedLine, imported: Imported) -> None:
    points = line.points
    if not shapely.linestrings(points).is_simple:
        ring = rounded_points(np.vstack([points, (points[-1, 0], -1e9), (points[0, 0], -1e9)]))
        raise InputError(line.name, outline_fault(ring) or Text("encloses no area"))
    back = np.flatnonzero(np.diff(points[:, 0]) * (points[-1, 0] - points[0, 0]) < 0)
    if len(back):
        point = rounded_points(points[back[:1] + 1])[0]
        imported.warn(
            Text(
                "“{name}” steps back at {point}. The overhang is kept.", name=line.name, point=Position(point)
            ),
            point,
        )
