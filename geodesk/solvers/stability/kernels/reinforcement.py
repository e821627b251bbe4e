"""The forces of the reinforcement that a surface crosses."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.geometry.welding import WELD
from geodesk.model.quantities import Point
from geodesk.solvers.stability.kernels.loads import slice_at
from geodesk.solvers.stability.records import AXIAL, GRIP_STEPS, TANGENTIAL, Records, Surface


@inner
def available_force(tie: Any, along: float, dip_cos: float) -> float:
    """The least of rupture, pullout of the length behind, and pullout of the head and the length in front."""
    force: float = tie.tension
    if tie.pulls_out:
        place = GRIP_STEPS * min(max((along - tie.bond_start) / (tie.length - tie.bond_start), 0.0), 1.0)
        step = min(int(place), GRIP_STEPS - 1)
        front = tie.grip[step] + (place - step) * (tie.grip[step + 1] - tie.grip[step])
        behind = tie.grip[GRIP_STEPS] - front
        if tie.grips_locally:
            behind, front = (tie.length - along) * front / dip_cos, along * front / dip_cos
        force = min(force, behind if tie.length - along >= tie.least else 0.0, tie.head + front)
    return force


@inner
def add_ties(
    ties: Records,
    surface: Surface,
    points: Records,
    crack: tuple[float, float],
    slices: Records,
    count: int,
    pulls: Records,
) -> None:
    """`crack` is the levels of the foot and the top of the mass's back, which are the same without one."""
    foot, top = crack
    start, end = slices[0].left, slices[count - 1].right
    for index in range(len(ties)):
        tie, pull = ties[index], pulls[index]
        pull.slice, pull.force = -1, 0.0
        along = (start - tie.x) / tie.cos
        level = tie.y + along * tie.sin
        in_crack = top > foot + WELD and foot - 1e-7 < level < top + WELD
        if in_crack:
            inward = (
                (slices[0].sin, slices[0].cos)
                if surface.corners
                else (surface.centre_x - start, surface.centre_y - level)
            )
            _hold(tie, pull, along, -tie.cos, inward, slices, 0)
        if surface.corners:
            _cross_polyline(tie, pull, points, surface.corners, slices, count)
        else:
            _cross_arc(tie, pull, surface, start, end, slices, count)
        if tie.above_exit and tie.y + pull.along * tie.sin < slices[count - 1].right_y:
            pull.slice, pull.force = -1, 0.0
        if pull.slice >= 0:
            spans_crack = in_crack and pull.along == along
            _apply(tie, pull, slices[pull.slice], AXIAL if spans_crack else tie.direction)


@inner
def _cross_arc(
    tie: Any, pull: Any, arc: Surface, start: float, end: float, slices: Records, count: int
) -> None:
    dx, dy = arc.centre_x - tie.x, arc.centre_y - tie.y
    nearest, aside = dx * tie.cos + dy * tie.sin, dx * tie.sin - dy * tie.cos
    if abs(aside) < arc.radius:
        spread = math.sqrt((arc.radius - aside) * (arc.radius + aside))
        for along in (nearest - spread, nearest + spread):
            x, below = tie.x + along * tie.cos, dy - along * tie.sin
            if start <= x <= end and below >= 0:
                _hold(
                    tie,
                    pull,
                    along,
                    along - nearest,
                    (arc.centre_x - x, below),
                    slices,
                    slice_at(slices, count, x),
                )


@inner
def _cross_polyline(tie: Any, pull: Any, points: Records, corners: int, slices: Records, count: int) -> None:
    for corner in range(corners - 1):
        run, rise = points[corner + 1, 0] - points[corner, 0], points[corner + 1, 1] - points[corner, 1]
        dx, dy = points[corner, 0] - tie.x, points[corner, 1] - tie.y
        turn = tie.cos * rise - tie.sin * run
        share = (dx * tie.sin - dy * tie.cos) / turn
        if abs(turn) > 1e-9 * run and 0 <= share <= 1:
            x = points[corner, 0] + share * run
            _hold(
                tie,
                pull,
                (dx * rise - dy * run) / turn,
                turn,
                (-rise, run),
                slices,
                slice_at(slices, count, x),
            )


@inner
def _hold(tie: Any, pull: Any, along: float, way: float, inward: Point, slices: Records, at: int) -> None:
    """Takes a crossing if it is the strongest so far.

    `way` is positive if the tie's end lies outside the mass, and `inward` is at right angles to the movement.
    """
    cos, sin = math.copysign(1.0, way) * tie.cos, math.copysign(1.0, way) * tie.sin
    dragging, pressing = cos * inward[1] - sin * inward[0], -cos * inward[0] - sin * inward[1]
    # A line goes slack rather than pull the mass along, unless it pulls inwards and adds more in friction.
    if not 0 < along < tie.length or dragging > (pressing * slices[at].tan_phi if cos < 1e-9 else 0) + 1e-9:
        return
    dip_cos = max(inward[1] / math.sqrt(inward[0] ** 2 + inward[1] ** 2), 1e-6)
    force = available_force(tie, along, dip_cos)
    if pull.slice < 0 or force > pull.force:
        pull.force, pull.along, pull.slice, pull.cos = force, along, at, dip_cos
        pull.across, pull.down = force * cos, -force * sin


@inner
def _apply(tie: Any, pull: Any, part: Any, direction: int) -> None:
    moment = pull.down * (part.x - tie.x) + pull.across * (part.y - tie.y)
    if direction != AXIAL:
        held = pull.force
        if direction != TANGENTIAL:
            dip_sin = math.copysign(math.sqrt(max(1 - pull.cos**2, 0.0)), part.sin)
            held = max(-pull.across * pull.cos - pull.down * dip_sin, 0.0)
        pull.across, pull.down, moment = -held * part.cos, -held * part.sin, 0.0
    if tie.passive:
        part.passive_down += pull.down
        part.passive_across += pull.across
        part.passive_moment += moment
    else:
        part.down += pull.down
        part.across += pull.across
        part.moment += moment
