"""Finds the sliding mass of a given circle or polyline: from its upper end to its first exit."""

import contextlib
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import WELD, Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import LENGTH, Amount, Position
from geodesk.model.stability.surfaces import Circle, Polyline
from geodesk.model.text import Text
from geodesk.solvers.stability.records import Method, Records, Status, Surface
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.rejections import REASONS
from geodesk.solvers.stability.surfaces.solution import solve_polyline, solve_surface
from geodesk.solvers.stability.terrain.sides import Side

# An end typed to the centimetre still counts as lying on the ground.
_REACH = 0.02


class _Start(NamedTuple):
    """A place where the surface goes into the ground, or passes the depth of the crack, moving right."""

    side: Side
    x: float
    y: float
    solve: Callable[[], tuple[Status, SlidingMass]]


def given_mass(sides: list[Side], surface: Circle | Polyline, method: Method) -> SlidingMass:
    starts = [start for side in sides for start in _starts(side, surface, method, side.terrain.crack_depth)]
    if not starts:
        if any(_starts(side, surface, method, 0.0) for side in sides):
            raise _no_answer(Status.WITHIN_CRACK)
        raise NoAnswer(Text("The given surface does not meet the ground."))
    for highest in sorted({start.y for start in starts}, reverse=True):
        outcomes = [start.solve() for start in starts if abs(start.y - highest) < 1e-6]
        if any(status != Status.NO_MASS for status, _ in outcomes):  # else it only touches a corner there
            break
    # A mound or a load near the lower end can turn the mass the other way. An earthquake and the water in
    # a crack push whichever way it goes, so with them both ways can be driven.
    goes_either_way = sides[0].terrain.kh > 0 or sides[0].terrain.crack_water > 0
    for status, mass in outcomes[:]:
        if status == Status.NOT_DRIVEN or (status == Status.VALID and goes_either_way):
            back = [s for s in starts if s.side is not mass.side and s.x >= -mass.borders[-1] - 3 * WELD]
            with contextlib.suppress(NoAnswer):  # it need not be a slip surface that way round
                outcomes += [min(back, key=lambda start: start.x).solve()] if back else []
    if valid := [mass for status, mass in outcomes if status == Status.VALID]:
        return min(valid, key=lambda mass: mass.factor)
    raise _no_answer(max(status for status, _ in outcomes))


def masses_beyond(mass: SlidingMass, surface: Circle | Polyline, method: Method) -> Iterator[SlidingMass]:
    """Those that the same surface cuts off where it goes into the ground again, past this one's exit."""
    for start in _starts(mass.side, surface, method, mass.side.terrain.crack_depth):
        if start.x > mass.borders[-1]:
            with contextlib.suppress(NoAnswer):
                status, other = start.solve()
                if status == Status.VALID:
                    yield other


def _starts(side: Side, surface: Circle | Polyline, method: Method, depth: float) -> list[_Start]:
    if isinstance(surface, Circle):
        return _circle_starts(side, surface, method, depth)
    return _polyline_starts(side, surface, method, depth)


def _circle_starts(side: Side, circle: Circle, method: Method, depth: float) -> list[_Start]:
    centre, ground = side.frame.local(circle.centre), side.terrain.ground
    vertices = np.column_stack([ground["x"], ground["y"] - depth])
    offsets, runs = vertices[:-1] - centre, np.diff(vertices, axis=0)
    length2 = np.sum(runs * runs, axis=1)
    nearest = -np.sum(offsets * runs, axis=1) / length2
    spread2 = nearest**2 - (np.sum(offsets * offsets, axis=1) - circle.radius**2) / length2
    share = nearest - np.sqrt(np.maximum(spread2, 0))
    entered = (spread2 > 0) & (np.abs(share - 0.5) <= 0.5 + 1e-9)

    def start(x: float, y: float) -> _Start:
        def solve() -> tuple[Status, SlidingMass]:
            if y > centre[1] + 1e-6:
                raise _no_answer(Status.OVERHANGS)
            arc = Surface(float(centre[0]), float(centre[1]), float(circle.radius), x, 0)
            return solve_surface(side, arc, method)

        return _Start(side, x, y, solve)

    points = (vertices[:-1] + share.clip(0, 1)[:, None] * runs)[entered]
    return [start(x, y) for x, y in points.tolist()]


def _polyline_starts(side: Side, polyline: Polyline, method: Method, depth: float) -> list[_Start]:
    points = side.frame.local(polyline.points)
    points = points if points[0, 0] < points[-1, 0] else points[::-1]
    x, level, cover = _stretches(points, side.terrain.ground)
    is_deep = cover.max(axis=1) > depth + WELD
    goes_on = np.append(False, is_deep[:-1] & (np.minimum(cover[:-1, 1], cover[1:, 0]) > depth - 1e-6))

    def start(index: int) -> _Start:
        share = np.interp(depth, cover[index], (0, 1)) if cover[index, 0] < depth else 0.0
        upper = np.array([x[index], level[index]]) @ (1 - share, share)

        def solve() -> tuple[Status, SlidingMass]:
            if not share:
                _check_reach(side, upper, -1, points, depth)
            return solve_polyline(
                side, _down_to_exit(side, points, upper, x[index:], level[index:], cover[index:]), method
            )

        return _Start(
            side, upper[0], max(upper[1], points[points[:, 0] == upper[0], 1].max(initial=-np.inf)), solve
        )

    return [start(index) for index in np.flatnonzero(is_deep & ~goes_on).tolist()]


def _stretches(points: Array, ground: Records) -> tuple[Array, Array, Array]:
    """For each stretch between two vertices of either line: x, the level and the cover at both its ends."""
    x = np.union1d(points[:, 0], ground["x"])
    x = x[(x >= max(points[0, 0], ground["x"][0])) & (x <= min(points[-1, 0], ground["x"][-1]))]
    ends = np.column_stack([x[:-1], x[1:]])[np.diff(x) > 1e-7]
    # Looked up inside the stretch and carried out to its ends, which picks the right side of a step.
    inside, outwards = ends @ [[0.75, 0.25], [0.25, 0.75]], [[1.5, -0.5], [-0.5, 1.5]]
    level = np.interp(inside, *points.T) @ outwards
    return ends, level, np.interp(inside, ground["x"], ground["y"]) @ outwards - level


def _down_to_exit(side: Side, points: Array, upper: Array, x: Array, level: Array, cover: Array) -> Array:
    next_is_out = np.append((cover[1:, 0] < -1e-6) | (cover[1:].max(axis=1) <= WELD), True)
    last = int(np.argmax((cover[:, 1] < -1e-6) | next_is_out))
    share = cover[last, 0] / (cover[last, 0] - cover[last, 1]) if cover[last, 1] < 0 else 1.0
    lower = np.array([x[last], level[last]]) @ (1 - share, share)
    _check_reach(side, lower, 1, points, 0.0)
    inner = points[(points[:, 0] > upper[0] + 1e-6) & (points[:, 0] < lower[0] - 1e-6)]
    corners: Array = np.vstack([upper, inner, lower])
    corners = np.compress(np.append(True, np.abs(np.diff(corners, axis=0)).max(axis=1) > 1e-6), corners, 0)
    if (steps := np.flatnonzero(np.diff(corners[:, 0]) < 1e-4)).size:
        place = side.frame.place(*corners[steps[0]])
        raise NoAnswer(
            Text("The given surface has a vertical step at {point}.", point=Position(place)), place
        )
    return corners


def _check_reach(side: Side, end: Array, way: int, points: Array, depth: float) -> None:
    """The upper end may reach the ground by a vertical piece, which is then a crack."""
    ground, level = side.terrain.ground, end[1]
    if way < 0:
        level = points[np.abs(points[:, 0] - end[0]) < 1e-6, 1].max(initial=level)
    beside = np.interp([end[0] - 1e-6, end[0] + 1e-6], ground["x"], ground["y"]).min()
    if (short := float(beside - depth - level)) > _REACH:
        if not ground["x"][0] + 1e-6 < end[0] < ground["x"][-1] - 1e-6:
            raise _no_answer(Status.LEAVES_SIDE)
        place = side.frame.place(end[0], level)
        message = Text(
            "The given surface stops {distance} short of the ground, at {point}.",
            distance=Amount(short, LENGTH),
            point=Position(place),
        )
        raise NoAnswer(message, place)


def _no_answer(status: Status) -> NoAnswer:
    return NoAnswer(Text("The given surface has no factor of safety: {reason}.", reason=REASONS[status]))
