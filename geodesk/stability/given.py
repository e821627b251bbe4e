"""Finds the sliding mass of a given circle."""

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.analyses import Circle
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text
from geodesk.stability.kernels.methods import solve_circle
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import Arc, Records, Status, new_scratch
from geodesk.stability.rejections import REASONS
from geodesk.stability.sides import Side


def solve_arc(side: Side, arc: Arc, method: int, slices: int) -> tuple[Status, SlidingMass]:
    scratch = new_scratch(side.terrain, slices)
    status, factor, count = solve_circle(side.terrain, arc, method, slices, scratch)
    return status, SlidingMass(side, arc, scratch.slices[:count].copy(), factor)


def given_circle(sides: list[Side], circle: Circle, method: int, slices: int) -> SlidingMass:
    """The mass runs from the highest point where the circle meets the ground to its first exit."""

    def solved(side: Side, x: float) -> tuple[Status, SlidingMass]:
        centre = side.local_x(circle.centre[0]), circle.centre[1] - side.origin[1]
        return solve_arc(side, Arc(*centre, float(circle.radius), side.local_x(x)), method, slices)

    outcomes = [solved(side, x) for x in _upper_ends(sides[0], circle) for side in sides]
    # A mound near the lower end can turn the mass the other way.
    outcomes += [
        solved(other, mass.base[-1][0])
        for status, mass in outcomes
        for other in sides
        if status == Status.NOT_DRIVEN and other is not mass.side
    ]
    if valid := [mass for status, mass in outcomes if status == Status.VALID]:
        return min(valid, key=lambda mass: mass.factor)
    raise _no_answer(max(status for status, _ in outcomes))


def _upper_ends(side: Side, circle: Circle) -> list[float]:
    centre = np.array([side.local_x(circle.centre[0]), circle.centre[1] - side.origin[1]])
    points = _crossings(side.terrain.ground, centre, circle.radius)
    if not len(points):
        raise NoAnswer(Text("The given circle does not meet the ground."))
    highest = points[:, 1].max()
    if highest > centre[1] + 1e-6:
        raise _no_answer(Status.OVERHANGS)
    return [side.drawn(x, y)[0] for x, y in points if y > highest - 1e-6]


def _crossings(ground: Records, centre: Array, radius: float) -> Array:
    vertices = np.column_stack([ground["x"], ground["y"]])
    starts, runs = vertices[:-1] - centre, np.diff(vertices, axis=0)
    length2 = np.sum(runs * runs, axis=1)
    nearest = -np.sum(starts * runs, axis=1) / length2
    spread2 = nearest**2 - (np.sum(starts * starts, axis=1) - radius**2) / length2
    shares = nearest[:, None] + np.sqrt(np.maximum(spread2, 0))[:, None] * (-1, 1)
    edge, root = np.nonzero((spread2 > 0)[:, None] & (np.abs(shares - 0.5) <= 0.5 + 1e-9))
    points: Array = vertices[edge] + shares[edge, root].clip(0, 1)[:, None] * runs[edge]
    return points


def _no_answer(status: Status) -> NoAnswer:
    return NoAnswer(Text("The given circle has no factor of safety: {reason}.", reason=REASONS[status]))
