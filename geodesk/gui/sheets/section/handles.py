"""The lines and points of a section that can be dragged, and what moving them does."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from geodesk.figures.actions import ActionDrawing
from geodesk.geometry.attaching import with_loads_carried
from geodesk.geometry.profiles import ground_line
from geodesk.geometry.vertices import SharedVertices
from geodesk.geometry.welding import Array
from geodesk.gui.document.kind import Line
from geodesk.gui.sheets.section.pit import handles as pit_handles
from geodesk.gui.sheets.section.seepage import handles as seepage_handles
from geodesk.model.actions import LineLoad, Pressure
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points
from geodesk.model.surfaces import Circle, Polyline, Search
from geodesk.model.water import PiezometricLine, SeepageWater

_DEPTHS = ("depth", "min_depth")


def lines(section: Section, analysis: int) -> list[Line]:
    found = [Line(("regions", at, "outline"), r.outline, True) for at, r in enumerate(section.regions)]
    if isinstance(section.water, PiezometricLine):
        found.append(Line(("water", "line"), section.water.line))
    found += seepage_handles.lines(section, analysis)
    found += _action_lines(section)
    found += pit_handles.lines(section, analysis)
    for index, bar in enumerate(section.reinforcement):
        found.append(Line(("reinforcement", index), (bar.start, bar.end), has_handles=False))
    match _surface(section, analysis):
        case Polyline(points=points):
            found.append(Line(("analyses", analysis, "surface", "points"), points))
        case Circle(centre=centre, radius=radius):
            turn = np.linspace(np.pi, 2 * np.pi, 121)
            half = centre + radius * np.column_stack([np.cos(turn), np.sin(turn)])
            found.append(Line(("analyses", analysis), _points(half), has_handles=False))
    return found


def handles(section: Section, analysis: int) -> dict[Address, Point]:
    found = dict(_ground_handles(section, analysis)) | dict(seepage_handles.handles(section, analysis))
    found |= pit_handles.handles(section)
    for index, bar in enumerate(section.reinforcement):
        found["reinforcement", index, "start"], found["reinforcement", index, "end"] = bar.start, bar.end
    if isinstance(circle := _surface(section, analysis), Circle):
        found["analyses", analysis, "surface", "centre"] = circle.centre
        found["analyses", analysis, "surface", "radius"] = circle.centre[0], circle.centre[1] - circle.radius
    return found


def mover(section: Section, addresses: Sequence[Address]) -> Callable[[Points], Section]:
    corners = [index for index, address in enumerate(addresses) if address[0] == "regions"]
    starts = tuple(value_at(section, addresses[index]) for index in corners)
    shared = SharedVertices(section.regions, starts) if corners else None
    is_alone = len(addresses) == 1

    def moved(points: Points) -> Section:
        result = section
        if shared:
            result = _with_corners_at(section, shared, starts, tuple(points[index] for index in corners))
        places = dict(zip(addresses, points, strict=True))
        guided = {at: places.pop(at) for at in addresses if seepage_handles.is_guided(at)}
        result = seepage_handles.with_guided_at(result, guided, with_soil=bool(shared))
        for address, point in places.items():
            # A depth is measured from the ground, so it comes along with whatever else moves.
            if address[0] != "regions" and (is_alone or address[-1] not in _DEPTHS):
                result = replaced(result, address, _value_for(result, address, point, is_alone))
        return _left_to_right(result, addresses)

    return moved


def _surface(section: Section, analysis: int) -> object:
    return getattr(section.analyses[analysis], "surface", None) if section.analyses else None


def _points(path: Array) -> Points:
    return tuple((x, y) for x, y in path.tolist())


def _action_lines(section: Section) -> Iterator[Line]:
    if not (section.loads or section.seismic or section.tension_crack):
        return
    drawing = ActionDrawing(section)
    if section.tension_crack and len(drawing.ground):
        yield Line(
            ("tension_crack",), _points(drawing.ground - (0, section.tension_crack.depth)), has_handles=False
        )
    if section.seismic:
        yield Line(("seismic",), _points(drawing.quake_arrow()), has_handles=False)
    for index, load in enumerate(section.loads):
        yield Line(
            ("loads", index), _points(drawing.outline(load)), isinstance(load, Pressure), has_handles=False
        )


def _ground_handles(section: Section, analysis: int) -> Iterator[tuple[Address, Point]]:
    """Those that stand on the ground, or at a depth below it."""
    search = _surface(section, analysis)
    has_limits = isinstance(search, Search) and (search.entry or search.exit or search.min_depth is not None)
    if not (section.loads or section.tension_crack or has_limits):
        return
    drawing = ActionDrawing(section)
    for index, load in enumerate(section.loads):
        for name in ("x",) if isinstance(load, LineLoad) else ("from_x", "to_x"):
            yield ("loads", index, name), drawing.on_ground(getattr(load, name))
    if section.tension_crack:
        yield ("tension_crack", "depth"), drawing.crack_handle(section.tension_crack)
    if isinstance(search, Search) and len(drawing.ground):
        for name in ("entry", "exit"):
            for end, x in enumerate(getattr(search, name) or ()):
                yield ("analyses", analysis, "surface", name, end), drawing.on_ground(x)
        if search.min_depth is not None:
            middle = float(drawing.ground[[0, -1], 0].mean())
            yield ("analyses", analysis, "surface", "min_depth"), drawing.on_ground(middle, search.min_depth)


def _with_corners_at(section: Section, shared: SharedVertices, starts: Points, ends: Points) -> Section:
    moved = replace(section, regions=shared.moved_to(ends))
    if isinstance(water := section.water, SeepageWater):
        boundaries = tuple(replace(b, line=shared.carried(b.line, ends)) for b in water.boundaries)
        moved = replace(moved, water=replace(water, boundaries=boundaries))
    return with_loads_carried(moved, ground_line(section.regions), dict(zip(starts, ends, strict=True)))


def _value_for(section: Section, address: Address, point: Point, is_alone: bool) -> object:
    match address:
        case (*circle, "radius"):
            return round(math.dist(value_at(section, (*circle, "centre")), point), 6)
        case (*_, "depth" | "min_depth"):
            analysis = address[1] if isinstance(address[1], int) else 0
            level = dict(_ground_handles(section, analysis))[address][1] + value_at(section, address)
            return round(max(level - point[1], 0.0), 6)
        case (
            ("loads" | "equipment", *_) | (*_, "entry" | "exit", _) | (*_, "circle", "x" | "from_x" | "to_x")
        ):
            if is_alone and len(ground := ground_line(section.regions)):
                return float(np.clip(point[0], *ground[[0, -1], 0]))
            return point[0]
    return point


def _left_to_right(section: Section, addresses: Sequence[Address]) -> Section:
    """Turns a range round whose end was dragged past its start."""
    for address in addresses:
        match address:
            case (*_, "entry" | "exit", _):
                section = replaced(section, address[:-1], tuple(sorted(value_at(section, address[:-1]))))
            case ("loads", int(index), _) if isinstance(load := section.loads[index], Pressure):
                if load.from_x > load.to_x:
                    load = replace(load, from_x=load.to_x, to_x=load.from_x)
                    if load.end_pressure is not None:
                        load = replace(load, pressure=load.end_pressure, end_pressure=load.pressure)
                    section = replaced(section, address[:2], load)
    return section
