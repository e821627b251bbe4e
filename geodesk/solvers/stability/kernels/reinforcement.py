"""The forces of the reinforcement that a surface crosses."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.geometry.welding import WELD
from geodesk.model.quantities import Point
from geodesk.solvers.stability.kernels.loads import slice_at
from geodesk.solvers.stability.records import AXIAL, PULLOUT_STEPS, TANGENTIAL, Records, Surface


@inner
def available_force(line: Any, along: float, dip_cos: float) -> float:
    """The least of rupture, pullout of the length behind, and pullout of the head and the length in front."""
    force: float = line.tension
    if line.has_pullout:
        place = PULLOUT_STEPS * min(
            max((along - line.bond_start) / (line.length - line.bond_start), 0.0), 1.0
        )
        step = min(int(place), PULLOUT_STEPS - 1)
        front = line.resistance[step] + (place - step) * (line.resistance[step + 1] - line.resistance[step])
        behind = line.resistance[PULLOUT_STEPS] - front
        if line.is_pullout_local:
            behind, front = (line.length - along) * front / dip_cos, along * front / dip_cos
        force = min(force, behind if line.length - along >= line.least else 0.0, line.head + front)
    return force


@inner
def add_reinforcement(
    lines: Records,
    surface: Surface,
    points: Records,
    crack: tuple[float, float],
    slices: Records,
    count: int,
    crossings: Records,
) -> None:
    """`crack` is the levels of the foot and the top of the mass's back, which are the same without one."""
    foot, top = crack
    start, end = slices[0].left, slices[count - 1].right
    for index in range(len(lines)):
        line, crossing = lines[index], crossings[index]
        crossing.slice, crossing.force = -1, 0.0
        along = (start - line.x) / line.cos
        level = line.y + along * line.sin
        in_crack = top > foot + WELD and foot - 1e-7 < level < top + WELD
        if in_crack:
            inward = (
                (slices[0].sin, slices[0].cos)
                if surface.corners
                else (surface.centre_x - start, surface.centre_y - level)
            )
            _hold(line, crossing, along, -line.cos, inward, slices, 0)
        if surface.corners:
            _cross_polyline(line, crossing, points, surface.corners, slices, count)
        else:
            _cross_arc(line, crossing, surface, start, end, slices, count)
        if line.above_exit and line.y + crossing.along * line.sin < slices[count - 1].right_y:
            crossing.slice, crossing.force = -1, 0.0
        if crossing.slice >= 0:
            spans_crack = in_crack and crossing.along == along
            _apply(line, crossing, slices[crossing.slice], AXIAL if spans_crack else line.direction)


@inner
def _cross_arc(
    line: Any, crossing: Any, arc: Surface, start: float, end: float, slices: Records, count: int
) -> None:
    dx, dy = arc.centre_x - line.x, arc.centre_y - line.y
    nearest, aside = dx * line.cos + dy * line.sin, dx * line.sin - dy * line.cos
    if abs(aside) < arc.radius:
        spread = math.sqrt((arc.radius - aside) * (arc.radius + aside))
        for along in (nearest - spread, nearest + spread):
            x, below = line.x + along * line.cos, dy - along * line.sin
            if start <= x <= end and below >= 0:
                _hold(
                    line,
                    crossing,
                    along,
                    along - nearest,
                    (arc.centre_x - x, below),
                    slices,
                    slice_at(slices, count, x),
                )


@inner
def _cross_polyline(
    line: Any, crossing: Any, points: Records, corners: int, slices: Records, count: int
) -> None:
    for corner in range(corners - 1):
        run, rise = points[corner + 1, 0] - points[corner, 0], points[corner + 1, 1] - points[corner, 1]
        dx, dy = points[corner, 0] - line.x, points[corner, 1] - line.y
        turn = line.cos * rise - line.sin * run
        share = (dx * line.sin - dy * line.cos) / turn
        if abs(turn) > 1e-9 * run and 0 <= share <= 1:
            x = points[corner, 0] + share * run
            _hold(
                line,
                crossing,
                (dx * rise - dy * run) / turn,
                turn,
                (-rise, run),
                slices,
                slice_at(slices, count, x),
            )


@inner
def _hold(
    line: Any, crossing: Any, along: float, way: float, inward: Point, slices: Records, at: int
) -> None:
    """Takes a crossing if it is the strongest so far.

    `way` is positive if its end lies outside the mass, and `inward` is at right angles to the movement.
    """
    cos, sin = math.copysign(1.0, way) * line.cos, math.copysign(1.0, way) * line.sin
    dragging, pressing = cos * inward[1] - sin * inward[0], -cos * inward[0] - sin * inward[1]
    # A line goes slack rather than pull the mass along, unless it pulls inwards and adds more in friction.
    if not 0 < along < line.length or dragging > (pressing * slices[at].tan_phi if cos < 1e-9 else 0) + 1e-9:
        return
    dip_cos = max(inward[1] / math.sqrt(inward[0] ** 2 + inward[1] ** 2), 1e-6)
    force = available_force(line, along, dip_cos)
    if crossing.slice < 0 or force > crossing.force:
        crossing.force, crossing.along, crossing.slice, crossing.cos = force, along, at, dip_cos
        crossing.across, crossing.down = force * cos, -force * sin


@inner
def _apply(line: Any, crossing: Any, part: Any, direction: int) -> None:
    moment = crossing.down * (part.x - line.x) + crossing.across * (part.y - line.y)
    if direction != AXIAL:
        held = crossing.force
        if direction != TANGENTIAL:
            dip_sin = math.copysign(math.sqrt(max(1 - crossing.cos**2, 0.0)), part.sin)
            held = max(-crossing.across * crossing.cos - crossing.down * dip_sin, 0.0)
        crossing.across, crossing.down, moment = -held * part.cos, -held * part.sin, 0.0
    if line.passive:
        part.passive_down += crossing.down
        part.passive_across += crossing.across
        part.passive_moment += moment
    else:
        part.down += crossing.down
        part.across += crossing.across
        part.moment += moment
