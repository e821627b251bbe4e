"""The lines and handles of the regions, the water line, the loads, the crack and the reinforcement."""

import math
from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from geodesk.figures.section.actions import ActionDrawing
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.welding import Array
from geodesk.gui.document.kind import Line
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.water import PiezometricLine


def as_points(path: Array) -> Points:
    return tuple((x, y) for x, y in path.tolist())


def soil_lines(section: Section) -> Iterator[Line]:
    """The outlines of the regions, and the water line."""
    for index, region in enumerate(section.regions):
        yield Line(("regions", index, "outline"), region.outline, closed=True)
    if isinstance(section.water, PiezometricLine):
        yield Line(("water", "line"), section.water.line)


def action_lines(section: Section) -> Iterator[Line]:
    if not (section.loads or section.seismic or section.tension_crack):
        return
    drawing = ActionDrawing(section)
    if section.tension_crack and len(drawing.ground):
        yield Line(
            ("tension_crack",),
            as_points(drawing.ground - (0, section.tension_crack.depth)),
            has_handles=False,
        )
    if section.seismic:
        yield Line(("seismic",), as_points(drawing.quake_arrow()), has_handles=False)
    for index, load in enumerate(section.loads):
        yield Line(
            ("loads", index), as_points(drawing.outline(load)), isinstance(load, Pressure), has_handles=False
        )


def reinforcement_lines(section: Section) -> Iterator[Line]:
    for index, line in enumerate(section.reinforcement):
        yield Line(("reinforcement", index), (line.start, line.end), has_handles=False)


def action_handles(section: Section) -> dict[Address, Point]:
    """They stand on the ground, or at the crack's depth below it."""
    found: dict[Address, Point] = {}
    if not (section.loads or section.tension_crack):
        return found
    drawing = ActionDrawing(section)
    for index, load in enumerate(section.loads):
        places = {"x": load.x} if isinstance(load, LineLoad) else {"from_x": load.from_x, "to_x": load.to_x}
        found |= {("loads", index, name): drawing.on_ground(x) for name, x in places.items()}
    if section.tension_crack:
        found["tension_crack", "depth"] = drawing.crack_handle(section.tension_crack)
    return found


def reinforcement_handles(section: Section) -> dict[Address, Point]:
    found: dict[Address, Point] = {}
    for index, line in enumerate(section.reinforcement):
        found["reinforcement", index, "start"], found["reinforcement", index, "end"] = line.start, line.end
    return found


def circle_handles(address: Address, centre: Point, radius: float) -> dict[Address, Point]:
    """Of the record at the address, which has a `centre` and a `radius`."""
    return {(*address, "centre"): centre, (*address, "radius"): (centre[0], centre[1] - radius)}


def moved(section: Section, address: Address, point: Point, is_alone: bool) -> Section:
    """With a handle at a new place. `is_alone` says that no other handle moves with it."""
    match address:
        case (*circle, "radius"):
            return replaced(
                section, address, round(math.dist(value_at(section, (*circle, "centre")), point), 6)
            )
        case ("tension_crack", "depth"):
            return (
                with_depth_at(section, address, action_handles(section)[address], point)
                if is_alone
                else section
            )
        case ("loads", *_):
            return with_x_at(section, address, point, is_alone)
    return replaced(section, address, point)


def with_x_at(section: Section, address: Address, point: Point, is_alone: bool) -> Section:
    """For a handle that slides along the ground. Alone, it stops at the ground's ends."""
    if is_alone and len(ground := ground_line(section.regions)):
        return replaced(section, address, float(np.clip(point[0], *ground[[0, -1], 0])))
    return replaced(section, address, point[0])


def with_depth_at(section: Section, address: Address, handle: Point, point: Point) -> Section:
    """A depth is measured from the ground, so it needs no change when it moves with anything else."""
    ground_level = handle[1] + value_at(section, address)
    return replaced(section, address, round(max(ground_level - point[1], 0.0), 6))


def left_to_right(section: Section, address: Address) -> Section:
    """Turns a pressure round whose end was dragged past its start."""
    match address:
        case ("loads", int(index), _) if isinstance(load := section.loads[index], Pressure):
            if load.from_x > load.to_x:
                load = replace(load, from_x=load.to_x, to_x=load.from_x)
                if load.end_pressure is not None:
                    load = replace(load, pressure=load.end_pressure, end_pressure=load.pressure)
                return replaced(section, address[:2], load)
    return section
