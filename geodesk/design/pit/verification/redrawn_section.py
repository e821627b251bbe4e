"""Puts a designed face on the section. The toe stays, and the layers run on level where less is dug."""

from typing import Any

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.design.pit.reasons import FIXED_SEEPAGE
from geodesk.geometry.regions.polygons import area_under, build_polygons, extended_level, polygon_parts
from geodesk.geometry.regions.soil_columns import SoilColumns, build_soil_columns
from geodesk.geometry.regions.walls import Wall, wall_opposite
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.edits.names import free_name
from geodesk.model.errors import InputError
from geodesk.model.pit.analyses import PitAnalysis, PitCheck
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point, Points
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.reinforcement import Reinforcement
from geodesk.model.section.water import PiezometricLine, SeepageWater
from geodesk.model.section.weak_planes import Bedding, Contact


def redrawn(section: Section, wall: Wall, face: Array, wider: Point = (0.0, 0.0)) -> Section:
    """`face` is in the wall's axes, from the toe up. `wider` adds level ground in front and behind."""
    if isinstance(section.water, SeepageWater):
        raise InputError((), FIXED_SEEPAGE)
    shift = face[-1] - wall.ground[wall.crest]
    ground = np.vstack([wall.ground[: wall.toe], face, _behind_crest(wall, shift)])
    if (end := max(wall.ground[-1, 0], ground[-1, 0]) + wider[1]) > ground[-1, 0]:
        ground = np.vstack([ground, (end, ground[-1, 1])])
    if wider[0]:
        ground = np.vstack([ground[0] - (wider[0], 0), ground])

    def carried(x: float) -> float:
        along = wall.sign * (x - wall.origin[0])
        moved = shift[0] * (1.0 if along >= wall.run else max(along, 0) / max(wall.run, WELD))
        return round(x + wall.sign * float(moved), 6)

    def load_carried(load: Pressure | LineLoad) -> Pressure | LineLoad:
        if isinstance(load, LineLoad):
            return replace(load, x=carried(load.x))
        return replace(load, from_x=carried(load.from_x), to_x=carried(load.to_x))

    return replace(
        section,
        regions=_regions(section, wall, ground),
        loads=tuple(map(load_carried, section.loads)),
        equipment=tuple(replace(machine, x=carried(machine.x)) for machine in section.equipment),
        reinforcement=tuple(_on_new_face(line, wall, face) for line in section.reinforcement),
        contacts=tuple(_prolonged(contact, wall, ground) for contact in section.contacts),
        water=section.water and replace(section.water, line=water_line(section, wall, ground)),
    )


def _behind_crest(wall: Wall, shift: Array) -> Array:
    """Where it falls away, like the far side of a dump, its foot keeps its level and it grows no steeper."""
    old = wall.ground[wall.crest :]
    sunk = shift[1] * (1 - old[:, 1] / wall.height).clip(0, 1).round(1)
    run, rise = np.diff(old, axis=0).T
    growth = np.divide(-np.diff(sunk), rise, out=np.zeros_like(rise), where=rise != 0)
    wider = np.cumsum(run * growth.clip(0, max(2 * shift[1] / wall.height, 0)))
    return np.asarray(old[1:] + shift + np.column_stack([wider, -sunk[1:]]))


def _on_new_face(line: Reinforcement, wall: Wall, face: Array) -> Reinforcement:
    """One whose head is on the face moves level with it, and keeps its length and its slope."""
    (x, y), old = wall.local(line.start).tolist(), wall.ground[wall.toe : wall.crest + 1]
    if (
        not 0 <= y <= face[-1, 1]
        or shapely.linestrings(old).distance(shapely.Point(x, y)) > 0.01 * wall.height
    ):
        return line
    shift = wall.sign * (np.interp(y, face[:, 1], face[:, 0]) - x)
    start, end = _rounded(np.add([line.start, line.end], (shift, 0)))
    return replace(line, start=start, end=end)


def check_for(analysis: PitAnalysis, wall: Wall, section: Section) -> PitCheck:
    """The one that verifies an answer on the terms that it was asked on."""
    shared: dict[str, Any] = {field: getattr(analysis, field) for field in PitAnalysis.__struct_fields__}
    if wall_opposite(section, wall):  # the redrawn side may no longer be the higher or the steeper
        shared["direction"] = wall.direction
    return PitCheck(**shared)


def with_check(section: Section, check: PitCheck) -> Section:
    """Unless the sheet has one that searches on the same terms."""

    def terms(each: PitCheck) -> tuple[object, ...]:
        return type(each.slip), each.direction, each.factor(), each.cracks, each.repose

    if any(isinstance(each, PitCheck) and terms(each) == terms(check) for each in section.analyses):
        return section
    name = free_name(str(PitCheck.label), (analysis.name for analysis in section.analyses))
    return replace(section, analyses=(*section.analyses, replace(check, name=name)))


def water_line(section: Section, wall: Wall, ground: Array, pool: float | None = None) -> Points:
    """The drawn line cut down to the ground, under a pool that is by default the drawn one."""
    left, right = sorted(wall.drawn(ground[[0, -1]])[:, 0])
    is_drawn = isinstance(section.water, PiezometricLine)
    line = (
        wall.local(extended_level(section.water_line, left, right))[:: int(wall.sign)]
        if is_drawn
        else ground[:0]
    )
    floor = min(ground[:, 1].min(), line[:, 1].min(initial=0)) - 1
    wet = area_under(line, floor) & area_under(ground, floor) if is_drawn else shapely.Polygon()
    if pool is None and (level := float(np.interp(-WELD, *line.T))) > 0:
        pool = level
    if pool is not None:
        wet |= shapely.box(ground[0, 0], floor, ground[-1, 0], pool)
    ring = shapely.get_coordinates(shapely.orient_polygons(wet.simplify(GRID), exterior_cw=True))[:-1]
    ring = np.roll(ring, -np.lexsort(ring.T[::-1])[0], axis=0)
    return _rounded(wall.drawn(ring[ring[:, 1] > floor + 0.5]))


def _rounded(line: Array) -> Points:
    return tuple(dict.fromkeys((round(x, 6) + 0.0, round(y, 6) + 0.0) for x, y in line.tolist()))


def _prolonged(contact: Contact | Bedding, wall: Wall, ground: Array) -> Contact | Bedding:
    """An end that reached the old ground, or the old side, runs on straight to the new one."""
    if isinstance(contact, Bedding):
        return contact
    line = wall.local(contact.line)
    soil = area_under(ground, min(ground[:, 1].min(), line[:, 1].min()) - 10 * wall.height)
    for end, before in ((0, 1), (-1, -2)):
        (x, y), run = line[end], line[end] - line[before]
        is_out = (
            y > wall.level(x - 0.05) - 0.05 or not wall.ground[0, 0] + 0.05 < x < wall.ground[-1, 0] - 0.05
        )
        if is_out and run.any() and shapely.contains_xy(soil, x, y):
            ray = shapely.LineString([line[end], line[end] + run * np.ptp(ground) / np.hypot(*run)]) & soil
            reached = shapely.get_coordinates(ray)
            line[end] = reached[np.hypot(*(reached - line[end]).T).argmax()]
    return replace(contact, line=_rounded(wall.drawn(line)))


def _regions(section: Section, wall: Wall, ground: Array) -> tuple[Region, ...]:
    model = build_polygons(replace(section, water=None))
    bodies = shapely.transform(model.bodies, lambda corners: wall.local(corners + model.origin))
    taken = shapely.union_all(bodies, grid_size=GRID)
    inside = area_under(ground, shapely.bounds(taken)[1] - 1)
    parts: dict[int, list[shapely.Geometry]] = {}
    for soil, body in zip(model.materials.tolist(), bodies, strict=True):
        parts.setdefault(soil, []).append(body)
    for soil, corners in _extensions(build_soil_columns(model), wall, ground):
        added = shapely.difference(
            shapely.make_valid(shapely.Polygon(corners), method="structure"), taken, grid_size=GRID
        )
        if pieces := polygon_parts(added)[0]:
            parts[soil] += pieces
            taken = shapely.union_all([taken, *pieces], grid_size=GRID)
    outlines = [
        (shapely.Polygon(part.exterior).simplify(10 * GRID), soil)
        for soil, shapes in parts.items()
        for part in polygon_parts(
            shapely.intersection(shapely.union_all(shapes, grid_size=GRID), inside, grid_size=GRID)
        )[0]
        if part.area > WELD * part.length
    ]
    outlines.sort(key=lambda each: -each[0].area)  # a lens goes on top of what surrounds it
    return tuple(
        Region(
            material=section.materials[soil].name,
            outline=_rounded(wall.drawn(shapely.get_coordinates(shape))),
        )
        for shape, soil in outlines
    )


def _extensions(columns: SoilColumns, wall: Wall, ground: Array) -> list[tuple[int, Array]]:
    """Each soil that shows in the face, on top or at a side, carried on outwards."""
    far, high = ground[-1, 0] + 1, max(ground[:, 1].max(), wall.ground[:, 1].max()) + 1
    middles = wall.sign * ((columns.edges[1:] + columns.edges[:-1]) / 2 + columns.origin[0] - wall.origin[0])
    is_inside = (middles > wall.ground[0, 0]) & (middles < wall.ground[-1, 0])
    filled = np.flatnonzero((np.diff(columns.first) > 0) & is_inside)[:: int(wall.sign)]

    def edge(column: int, line: int) -> Array:
        ends = np.column_stack([columns.edges[column : column + 2], columns.lines[line]]) + columns.origin
        return wall.local(ends)[:: int(wall.sign)]

    upwards: list[tuple[int, list[Point]]] = []
    forwards, backwards, reached = [], [], 0.0
    for column in filled.tolist():
        first, last = columns.first[column], columns.first[column + 1] - 1
        (x0, y0), (x1, y1) = edge(column, first)
        if x0 > -WELD and x0 < wall.run + WELD:
            for line in range(first, last):  # those that a vertical face shows, and the one on top
                top, bottom = edge(column, line)[0, 1], max(edge(column, line + 1)[0, 1], reached)
                if top > bottom and columns.below[line] >= 0:
                    forwards.append((columns.below[line], [(0, bottom), (x0, bottom), (x0, top), (0, top)]))
            if y1 > y0 and x1 < wall.run + WELD:
                forwards.append((columns.below[first], [(0, y0), (x0, y0), (x1, y1), (0, y1)]))
            reached = max(reached, y0, y1)
        if x1 > wall.run + WELD or column == filled[-1]:
            start, end = x0 if upwards else 0.0, far if column == filled[-1] else x1
            is_beyond = upwards and max(y0, y1) < wall.height / 2  # the base behind a dump is not piled up
            soil = upwards[-1][0] if is_beyond else columns.below[first]
            upwards.append((soil, [(start, 0), (end, 0), (end, high), (start, high)]))
    for column, end, to in ((filled[-1], 1, far), (filled[0], 0, ground[0, 0] - 1)):
        for line in range(columns.first[column], columns.first[column + 1] - 1):
            (x, top), (_, bottom) = edge(column, line)[end], edge(column, line + 1)[end]
            if columns.below[line] >= 0:
                backwards.append((columns.below[line], [(x, bottom), (to, bottom), (to, top), (x, top)]))
    return [
        (int(soil), np.array(corners, dtype=float)) for soil, corners in (*forwards, *backwards, *upwards)
    ]
