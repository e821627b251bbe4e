"""The section in a drawing."""

from collections import Counter

import numpy as np
import shapely

from geodesk.exchange.common.choices import LAYER_ROLES, Choices, LayerUse, Progress, Question
from geodesk.exchange.common.outcome import Imported, check_extent
from geodesk.exchange.dxf.entities import Drawing, Stroke
from geodesk.exchange.dxf.layers import layer_uses
from geodesk.exchange.dxf.placement import placement
from geodesk.geometry.regions.validation import outline_fault
from geodesk.geometry.tracing.enclosures import Enclosure, Line, Outline, enclosed
from geodesk.geometry.tracing.tiles import rounded_points, tiled
from geodesk.geometry.welding import GRID, Array
from geodesk.model.errors import InputError
from geodesk.model.project import Region
from geodesk.model.quantities import LENGTH, Amount, Point, Position
from geodesk.model.section.water import PiezometricLine
from geodesk.model.text import Text

_TOLERANCE_SHARE, _LARGEST_TOLERANCE = 1e-3, 0.1  # of the section's size; m
_MOST_POINTED_AT = 20


def drawing_section(drawing: Drawing, name: str, choices: Choices, progress: Progress) -> Imported:
    imported, uses = Imported(), layer_uses(drawing, choices.layers)
    drawn = [stroke for stroke in drawing.strokes if stroke.kind != "text"]
    solid = [stroke for stroke in drawn if uses[stroke.layer].role not in ("skip", "water")]
    wet = [stroke for stroke in drawn if uses[stroke.layer].role == "water"]
    if not drawn:
        raise InputError((), Text("its lines enclose no area"))
    if not solid:
        raise Question((), Text("no layer is taken as soil or ground"), "layers")
    solid = _without_frame(solid, uses, imported)
    points = np.concatenate([path for stroke in solid for path in stroke.paths])
    matrix = placement(drawing, points, choices, imported)
    check_extent(np.concatenate([points, *(path for stroke in wet for path in stroke.paths)]) @ matrix)
    tolerance = choices.tolerance
    if tolerance is None:
        tolerance = min(
            float(f"{_TOLERANCE_SHARE * np.ptp(points @ matrix, axis=0).max():.1g}"), _LARGEST_TOLERANCE
        )
    _list_layers(drawing, uses, imported)
    if not (regions := _own_regions(solid, uses, matrix)):
        outlines, lines = _sorted_out(solid, uses, matrix)
        found = enclosed(outlines, lines, _labels(drawing, matrix), tolerance, choices.base, progress)
        regions = imported.regions_of(tiled(found.tiles, min(tolerance, 0.05) ** 2))
        _report_enclosure(found, tolerance, bool(regions), imported)
    imported.add_section(name, regions, _water(wet, matrix, imported))
    return imported


def _without_frame(strokes: list[Stroke], uses: dict[str, LayerUse], imported: Imported) -> list[Stroke]:
    """A rectangle of no soil that stands clear all round the rest is the edge of the page."""
    boxes = [
        stroke
        for stroke in strokes
        if stroke.kind == "line"
        and len(path := stroke.paths[0]) == 5
        and _is_closed(path)
        and not uses[stroke.layer].soil
        and (np.diff(path[:, :2], axis=0) == 0).any(axis=1).all()
    ]
    if not boxes or len(strokes) < 2:
        return strokes
    frame = max(boxes, key=lambda stroke: float(np.ptp(stroke.paths[0], axis=0).sum()))
    rest = [stroke for stroke in strokes if stroke is not frame]
    inside, edge = (
        np.concatenate([path for stroke in rest for path in stroke.paths])[:, :2],
        frame.paths[0][:, :2],
    )
    room = np.array([inside.min(axis=0) - edge.min(axis=0), edge.max(axis=0) - inside.max(axis=0)])
    if (room < 0.01 * np.ptp(edge, axis=0)).any():
        return strokes
    imported.warn(
        Text("A rectangle round the drawing, on layer “{name}”, is left out as its frame.", name=frame.layer)
    )
    return rest


def _list_layers(drawing: Drawing, uses: dict[str, LayerUse], imported: Imported) -> None:
    counts = Counter(stroke.layer for stroke in drawing.strokes if stroke.kind != "text")
    for layer, use in uses.items():
        line = Text("Layer “{name}”, entities: {count}", name=layer, count=counts[layer])
        if use.role == "skip":
            imported.skipped.append(line)
        else:
            imported.used.append(Text("{what} → {use}", what=line, use=LAYER_ROLES[use.role]))
    unread = drawing.unread + Counter("TEXT" for stroke in drawing.strokes if stroke.kind == "text")
    imported.skipped += [Text("{kind}, entities: {count}", kind=kind, count=n) for kind, n in unread.items()]


def _own_regions(strokes: list[Stroke], uses: dict[str, LayerUse], matrix: Array) -> tuple[Region, ...]:
    """A drawing that Geodesk wrote keeps its regions as they are, in their order and with their overlaps."""
    if any(s.kind != "region" or not np.array_equal(s.paths[0][0], s.paths[0][-1]) for s in strokes):
        return ()
    regions = tuple(
        Region(
            material=uses[stroke.layer].soil or None, outline=rounded_points(stroke.paths[0][:-1] @ matrix)
        )
        for stroke in strokes
    )
    return () if any(outline_fault(region.outline) for region in regions) else regions


def _sorted_out(
    strokes: list[Stroke], uses: dict[str, LayerUse], matrix: Array
) -> tuple[list[Outline], list[Line]]:
    outlines, lines = [], []
    for stroke in strokes:
        soil, paths = uses[stroke.layer].soil, [path @ matrix for path in stroke.paths]
        if stroke.kind == "hatch":
            if rings := [ring for ring in map(_ring, paths) if len(ring) > 2]:
                outlines.append(Outline(rings, soil, is_filled=True))
            continue
        for path in paths:
            if len(path) > 3 and _is_closed(path) and len(ring := _ring(path)) > 2:
                outlines.append(Outline([ring], soil))
            else:
                lines.append(Line(path, soil))
    return outlines, lines


def _is_closed(path: Array) -> bool:
    return bool(np.abs(path[0] - path[-1]).max() <= GRID)


def _ring(path: Array) -> Array:
    ring: Array = path[np.abs(path - np.roll(path, -1, axis=0)).max(axis=1) > GRID]
    return ring


def _labels(drawing: Drawing, matrix: Array) -> list[tuple[Point, str]]:
    """Texts that could be the name of a soil."""
    return [
        (rounded_points(stroke.paths[0] @ matrix)[0], stroke.text)
        for stroke in drawing.strokes
        if stroke.kind == "text"
        and sum(map(str.isalpha, stroke.text)) >= 3
        and np.isfinite(stroke.paths[0]).all()
    ]


def _report_enclosure(found: Enclosure, tolerance: float, has_regions: bool, imported: Imported) -> None:
    ends, reach = rounded_points(found.free_ends), Amount(tolerance, LENGTH)
    if not has_regions and ends:
        cause = Text(
            "its lines enclose no area: one ends at {point}, over {reach} from the next",
            point=Position(ends[0]),
            reach=reach,
        )
        raise Question((), cause, "tolerance")
    if not has_regions:
        raise InputError((), Text("its lines enclose no area"))
    if found.mended:
        imported.used.append(
            Text("Line ends mended within {reach}: {count}", reach=reach, count=found.mended)
        )
    if found.base is not None:
        imported.warn(
            Text(
                "The section is closed with upright sides and a base at {level}.",
                level=Amount(found.base, LENGTH),
            )
        )
    for end in ends[:_MOST_POINTED_AT]:
        imported.warn(
            Text("A line ends at {point} and meets nothing, so it parts no soils.", point=Position(end)), end
        )
    for hollow in found.hollows[:_MOST_POINTED_AT]:
        imported.warn(Text("No soil fills the gap at {point}.", point=Position(hollow)), hollow)
    if more := sum(len(places[_MOST_POINTED_AT:]) for places in (ends, found.hollows)):
        imported.warn(Text("More such places: {count}", count=more))


def _water(strokes: list[Stroke], matrix: Array, imported: Imported) -> PiezometricLine | None:
    """Pieces that follow one another are joined. One over a longer one, such as a symbol, is left out."""
    paths = [path @ matrix for stroke in strokes for path in stroke.paths]
    lines = [shapely.linestrings(path) for path in paths if not _is_closed(path)]
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))) if lines else []
    pieces = [shapely.get_coordinates(piece) for piece in merged if not piece.is_closed]
    chain: list[Array] = []
    for piece in sorted((p if p[0, 0] <= p[-1, 0] else p[::-1] for p in pieces), key=lambda p: p[0, 0]):
        width = piece[-1, 0] - piece[0, 0]
        if not chain or chain[-1][-1, 0] - piece[0, 0] < 0.1 * min(width, np.ptp(chain[-1][:, 0])):
            chain.append(piece[piece[:, 0] >= chain[-1][-1, 0]] if chain else piece)
        elif width > np.ptp(chain[-1][:, 0]):
            chain[-1] = piece
    if left := len(merged) - len(chain) + len(paths) - len(lines):
        imported.warn(Text("A section has one water line. Others that were left out: {count}", count=left))
    return imported.water_along(np.concatenate(chain), strokes[0].layer) if chain else None
