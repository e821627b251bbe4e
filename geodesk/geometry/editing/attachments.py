"""Keeps loads, reinforcement and given surfaces on the ground when it moves."""

import math
from collections.abc import Mapping

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.geometry.regions.ground import distance_to, ground_line
from geodesk.geometry.welding import WELD, Array
from geodesk.model.project import Analysis, Section
from geodesk.model.quantities import Point, Points
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.reinforcement import Reinforcement
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import Polyline


def nearest_on(ground: Array, point: Point) -> Point:
    line = shapely.linestrings(ground)
    return _rounded(line.interpolate(line.project(shapely.Point(point))))


def as_polyline(ground: Array, surface: Points, is_curved: bool) -> Points:
    """A surface with few enough vertices to drag. An end at the foot of a crack runs on to the ground."""
    line = shapely.linestrings(surface)
    points = shapely.get_coordinates(line.simplify(0.003 * line.length if is_curved else WELD)).round(4)
    for end, inner in ((0, 1), (-1, -2)) if len(ground) else ():
        if distance_to(ground, tuple(points[end])) > WELD:
            run = points[end] - points[inner]
            beyond = points[end] + run / np.hypot(*run) * line.length
            points[end] = _reaching(ground, tuple(points[inner]), tuple(beyond))
    return tuple((x, y) for x, y in points.tolist())


def with_loads_carried(section: Section, ground: Array, moves: Mapping[Point, Point]) -> Section:
    """A load that stands at a vertex of the ground follows it. A pressure's other end stays."""
    if not section.loads or not len(ground):
        return section
    followed = {old[0]: new[0] for old, new in moves.items() if distance_to(ground, old) <= WELD}

    def at(x: float) -> float:
        return next((new for old, new in followed.items() if abs(old - x) <= WELD), x)

    def carried(load: Pressure | LineLoad) -> Pressure | LineLoad:
        if isinstance(load, LineLoad):
            return replace(load, x=at(load.x))
        start, end = at(load.from_x), at(load.to_x)
        if (end - start) * (load.to_x - load.from_x) <= 0:  # one end has pushed past the other
            shift = start - load.from_x or end - load.to_x
            start, end = round(load.from_x + shift, 6), round(load.to_x + shift, 6)
        return replace(load, from_x=start, to_x=end)

    return replace(section, loads=tuple(map(carried, section.loads)))


def kept_on_ground(before: Section, after: Section) -> Section:
    """The sheet after an edit, with heads and the ends of given polylines back on its ground."""
    has_polyline = any(_polyline_of(analysis) for analysis in after.analyses)
    if not after.regions or not (has_polyline or after.reinforcement):
        return after
    old, new = ground_line(before.regions), ground_line(after.regions)
    has_moved = len(old) > 0 and not np.array_equal(old, new)
    bars = tuple(
        _on_face(bar, old, new) if has_moved and bar in before.reinforcement else bar
        for bar in after.reinforcement
    )
    known = [line for analysis in before.analyses if (line := _polyline_of(analysis))]
    ends = {line.points[at] for line in known for at in (0, -1)}

    def end(point: Point, inner: Point) -> Point:
        is_loose = point not in ends or (has_moved and distance_to(old, point) <= WELD)
        return _reaching(new, inner, point) if is_loose else point

    def grounded(analysis: Analysis) -> Analysis:
        if (line := _polyline_of(analysis)) is None or len(points := line.points) < 2:
            return analysis
        points = (end(points[0], points[1]), *points[1:-1], end(points[-1], points[-2]))
        return analysis if points == line.points else replace(analysis, surface=replace(line, points=points))

    return replace(after, reinforcement=bars, analyses=tuple(map(grounded, after.analyses)))


def _polyline_of(analysis: Analysis) -> Polyline | None:
    is_given = isinstance(analysis, Stability) and isinstance(analysis.surface, Polyline)
    return analysis.surface if is_given else None  # type: ignore[union-attr,return-value]


def _reaching(ground: Array, inner: Point, end: Point) -> Point:
    """Cut back to where the last leg leaves the ground; if it does not, the ground's nearest point."""
    if distance_to(ground, end) <= WELD:
        return end
    crossings = _crossings(ground, inner, end)
    found = [point for point in crossings if math.dist(point, inner) > WELD]
    return min(found, key=lambda point: math.dist(point, end)) if found else nearest_on(ground, end)


def _on_face(bar: Reinforcement, old: Array, new: Array) -> Reinforcement:
    """Slid along its own line, so that its level, dip and length stay."""
    if distance_to(old, bar.start) > WELD or distance_to(new, bar.start) <= WELD:
        return bar
    run = np.subtract(bar.end, bar.start)
    reach = run / np.hypot(*run) * np.ptp(new, axis=0).sum()
    crossings = _crossings(new, tuple(bar.start - reach), tuple(bar.start + reach))
    if not crossings:
        return bar
    head = min(crossings, key=lambda point: math.dist(point, bar.start))
    return replace(bar, start=head, end=_rounded(shapely.Point(head + run)))


def _crossings(ground: Array, start: Point, end: Point) -> list[Point]:
    shared = shapely.linestrings(ground) & shapely.LineString([start, end])
    return [(round(x, 6), round(y, 6)) for x, y in shapely.get_coordinates(shared).tolist()]


def _rounded(point: shapely.Point) -> Point:
    return round(point.x, 6), round(point.y, 6)
