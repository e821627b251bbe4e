"""Finds the faces that a drawing's lines enclose, and the soil of each."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.geometry.tracing.layers import default_base
from geodesk.geometry.tracing.line_network import Segments, Shapes, healed, refuse_tangles
from geodesk.geometry.tracing.tiles import Tile, faces_of
from geodesk.geometry.welding import GRID, Array, Indices, welded
from geodesk.model.edits.names import free_name
from geodesk.model.quantities import Point
from geodesk.model.text import _

# More shapes or faces than this of one soil are the cells of a mesh, not strata.
_MOST_SHAPES, _MOST_FACES = 20, 100


class Outline(NamedTuple):
    rings: Sequence[Array]  # a ring inside another is a hole
    soil: str
    is_filled: bool = False  # a hatch: lines across it part no soils


class Line(NamedTuple):
    points: Array
    soil: str  # empty for a line that names none


class Enclosure(NamedTuple):
    tiles: list[Tile]
    mended: int
    free_ends: Array
    hollows: list[Point]
    base: float | None  # if sides and a base had to be added


def enclosed(
    outlines: Sequence[Outline],
    lines: Sequence[Line],
    labels: Sequence[tuple[Point, str]],
    tolerance: float,
    base: float | None,
    progress: Callable[[float], None],
) -> Enclosure:
    loose = [shapely.linestrings(line.points) for line in lines]
    drawn = [shapely.linestrings([*ring, ring[0]]) for outline in outlines for ring in outline.rings]
    refuse_tangles([*drawn, *loose], lambda share: progress(0.2 * share))
    areas = _areas(outlines, tolerance)
    borders, of_area = shapely.get_parts(shapely.boundary(areas), return_index=True)
    network = healed([*borders, *loose], tolerance)
    progress(0.5)
    frame, base = _frame(network.edges, network.free_ends, tolerance, base)
    if frame:
        network = healed([*borders, *loose, *frame], tolerance)
    faces = faces_of(network.edges)
    progress(0.6)
    owners = _owners(faces, areas, outlines)
    soils = [*(outlines[at].soil for at in of_area), *(line.soil for line in lines), *[""] * len(frame)]
    sides = _sides(faces, [*borders, *loose, *frame], len(borders), soils)
    progress(0.8)
    is_sliver = (owners < 0) & (shapely.area(faces) < tolerance * shapely.length(faces) / 8)
    is_sliver |= shapely.area(faces) < np.where(owners < 0, tolerance, min(tolerance, 0.05)) ** 2
    tiles, hollows = _named(faces, np.flatnonzero(~is_sliver), owners, outlines, sides, labels)
    if tiles and is_sliver.any():
        slivers, tree = faces[is_sliver], shapely.STRtree([tile.shape for tile in tiles])
        nearest = tree.nearest(shapely.point_on_surface(slivers))
        tiles += [tiles[at]._replace(shape=sliver) for sliver, at in zip(slivers, nearest, strict=True)]
    return Enclosure(tiles, network.mended, network.free_ends, hollows, base)


def _areas(outlines: Sequence[Outline], tolerance: float) -> Shapes:
    rings = [ring for outline in outlines for ring in outline.rings]
    if len(rings) > 1:
        # Welding must neither close a thin seam nor gather the vertices of a finely drawn curve.
        shapes = np.array([shapely.polygons(ring) for ring in rings], dtype=object)
        widths = 2 * shapely.area(shapes) / shapely.length(shapes)
        step = np.median(Segments.of(shapely.boundary(shapes)).lengths)
        rings = welded(
            rings, max(min(tolerance, widths[widths > 10 * GRID].min(initial=np.inf) / 3, step / 3), GRID)
        )
    solids = (
        shapely.make_valid(shapely.polygons(ring), method="structure", keep_collapsed=False)
        if len(ring) > 2
        else shapely.Polygon()
        for ring in rings
    )
    areas = []
    for outline in outlines:
        area = next(solids)
        for _ring in outline.rings[1:]:
            area ^= next(solids)
        areas.append(area)
    return np.array(areas, dtype=object)


def _frame(
    edges: Shapes, free_ends: Array, tolerance: float, base: float | None
) -> tuple[list[shapely.LineString], float | None]:
    """Sides and a base, for a section drawn as lines that run from one side to the other."""
    if not len(free_ends):
        return [], None
    left, bottom, right, top = shapely.total_bounds(edges)
    reach = max(tolerance, GRID)
    at_left, at_right = (free_ends[np.abs(free_ends[:, 0] - x) <= reach] for x in (left, right))
    if not len(at_left) or not len(at_right) or right - left <= 2 * reach:
        return [], None
    if (
        len(faces := faces_of(edges))
        and np.ptp(shapely.total_bounds(faces)[::2]) > 0.8 * (right - left)
        and base is None
    ):
        return [], None
    if base is None:
        has_floor = all(len(ends) > 1 and ends[:, 1].min() - bottom <= reach for ends in (at_left, at_right))
        base = float(bottom) if has_floor else default_base(np.array([(left, bottom), (right, top)]))
    corners = [(left, at_left[:, 1].max()), (left, base), (right, base), (right, at_right[:, 1].max())]
    return [shapely.linestrings(corners)], base


def _owners(faces: Shapes, areas: Shapes, outlines: Sequence[Outline]) -> Indices:
    """The smallest closed shape over each face, a hatch before its own outline; -1 where there is none."""
    owners = np.full(len(faces), -1)
    if len(areas) and len(faces):
        area, face = shapely.STRtree(shapely.point_on_surface(faces)).query(areas, "intersects")
        sizes = shapely.area(areas) * [0.99 if outline.is_filled else 1 for outline in outlines]
        order = np.lexsort((area, -sizes[area]))
        owners[face[order]] = area[order]
    return owners


class _Sides(NamedTuple):
    """For each face, the share of its border, and of its top, that the lines of each soil draw."""

    border: dict[int, dict[str, float]]
    top: dict[int, dict[str, float]]
    loose: set[int]  # faces with a side that no closed shape draws


def _sides(faces: Shapes, lines: list[shapely.LineString], closed: int, soils: list[str]) -> _Sides:
    found = _Sides(defaultdict(dict), defaultdict(dict), set())
    if closed == len(lines) or not len(faces):
        return found
    rims = shapely.get_exterior_ring(shapely.orient_polygons(faces))
    sides, drawn = Segments.of(rims), Segments.of(lines)
    middles = shapely.points((sides.starts + sides.ends) / 2)
    side, segment = shapely.STRtree(drawn.shapes).query(middles, "dwithin", 3 * GRID)
    line = drawn.line[segment]
    found.loose.update(sides.line[np.setdiff1d(side, side[line < closed])].tolist())
    names, soil = np.unique(soils, return_inverse=True)
    side, soil = np.divmod(np.unique(side * len(names) + soil[line]), len(names))
    pairs, pair = np.unique(sides.line[side] * len(names) + soil, return_inverse=True)
    leftward = np.maximum(sides.starts[:, 0] - sides.ends[:, 0], 0)  # anticlockwise, the top runs left
    for shares, lengths in ((found.border, sides.lengths), (found.top, leftward)):
        whole = np.maximum(np.bincount(sides.line, lengths), GRID)[pairs // len(names)]
        for key, share in zip(
            pairs.tolist(), (np.bincount(pair, lengths[side]) / whole).tolist(), strict=True
        ):
            if share:
                shares[key // len(names)][str(names[key % len(names)])] = share
    return found


def _named(
    faces: Shapes,
    chosen: Indices,
    owners: Indices,
    outlines: Sequence[Outline],
    sides: _Sides,
    labels: Sequence[tuple[Point, str]],
) -> tuple[list[Tile], list[Point]]:
    tiles, hollows, loose = [], [], []
    shapes_of_soil = Counter(outline.soil for outline in outlines)
    for at in chosen[np.argsort(-shapely.get_y(shapely.centroid(faces[chosen])), kind="stable")].tolist():
        outline = outlines[owners[at]] if owners[at] >= 0 else None
        if outline and outline.soil and (outline.is_filled or at not in sides.loose):
            is_cell = shapes_of_soil[outline.soil] > _MOST_SHAPES
            tiles.append(Tile(faces[at], outline.soil, None if is_cell else owners[at]))
        elif outline or at in sides.loose:
            loose.append(at)
        else:
            hollows.append(faces[at].point_on_surface().coords[0])
    taken = {tile.soil for tile in tiles}
    soils = _soils_of_lines(loose, sides, taken)
    faces_of_soil = Counter(soils)
    words = shapely.STRtree([shapely.Point(point) for point, _text in labels])
    for at, soil in zip(loose, soils, strict=True):
        if faces_of_soil[soil] > _MOST_FACES:
            tiles.append(Tile(faces[at], soil or _("Soil {number}", number=1)))
            continue
        inside = {labels[index][1] for index in words.query(faces[at], "contains")}
        if len(inside) == 1 and (not soil or faces_of_soil[soil] > 1):
            name = inside.pop()
        else:  # a line between two faces parts two soils, whatever its layer is called
            name = free_name(soil or _("Soil {number}", number=len(taken) + 1), taken)
        taken.add(name)
        tiles.append(Tile(faces[at], name, ("face", at)))
    return tiles, hollows


def _soils_of_lines(faces: list[int], sides: _Sides, taken: set[str]) -> list[str]:
    """The soil whose lines go all round a face; else that along its top; else that of most of its border."""
    all_round = [
        max((soil for soil, share in sides.border[at].items() if share > 0.98), default="") for at in faces
    ]
    placed = taken | set(all_round) - {""}

    def likeliest(at: int) -> str:
        for shares in (sides.top[at], sides.border[at]):
            if open_to := [soil for soil, share in shares.items() if soil not in placed and share > 0.3]:
                return max(open_to, key=lambda soil: round(shares[soil], 6) + (1e-7 if soil else 0))
        return ""

    return [soil or likeliest(at) for at, soil in zip(faces, all_round, strict=True)]
