"""The concrete and the transverse steel as shapes, for the checks and the drawing alike."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from geodesk.design.truss.node.plane import ENDLESS, TOLERANCE, faces_at, left_of, span_inside, unit
from geodesk.geometry.welding import Array
from geodesk.model.truss.parts import Member, Stirrups
from geodesk.model.truss.sheet import TrussNode


@dataclass(frozen=True, eq=False)
class Arm:
    """A member where it leaves the node. A chord that passes through has two."""

    member: Member
    tip: Array  # on the axis, at the break line
    direction: Array  # away from the node
    length: float  # of the axis, back from the tip to where it starts in the node

    @property
    def root(self) -> Array:
        return self.tip - self.length * self.direction

    def rectangle(self, beyond: float = 0.0) -> Any:
        side = left_of(self.direction) * self.member.depth / 2
        tip = self.tip + beyond * self.direction
        return shapely.polygons([self.root - side, tip - side, tip + side, self.root + side])

    def face(self, towards: Array) -> Array:
        """A point on the face that looks that way."""
        side = left_of(self.direction)
        return self.root + math.copysign(self.member.depth / 2, side @ towards) * side

    def holds(self, point: Array) -> bool:
        """Whether the point lies in the member, however far out."""
        offset = point - self.root
        across = abs(offset @ left_of(self.direction))
        return bool(offset @ self.direction >= 0 and across <= self.member.depth / 2 + TOLERANCE)


def arms_of(member: Member, polygon: Any) -> list[Arm]:
    """None, if the axis misses the outline."""
    start, end = np.array(member.start, float), np.array(member.end, float)
    direction, length = unit(end - start), math.dist(start, end)
    span = span_inside(polygon, start, direction)
    if span is None or span[0] > length or span[1] < 0:
        return []
    sticks_out = (span[0], length - span[1])
    if min(sticks_out) > TOLERANCE:
        middle = sum(span) / 2
        return [Arm(member, start, -direction, middle), Arm(member, end, direction, length - middle)]
    if sticks_out[0] > sticks_out[1]:
        return [Arm(member, start, -direction, length)]
    return [Arm(member, end, direction, length)]


def stub(arm: Arm, polygon: Any, beyond: float = 0.0) -> Any:
    """The member outside the node, without any corner of it that pokes out elsewhere."""
    parts = shapely.get_parts(shapely.difference(arm.rectangle(beyond), polygon))
    tip = shapely.points(arm.tip + beyond * arm.direction)
    return shapely.union_all(parts[shapely.dwithin(parts, tip, TOLERANCE)])


def stirrup_legs(run: Stirrups, polygon: Any) -> Array:
    """Each stirrup that lies in the node, from its upper end to its lower: (stirrups, 2, 2)."""
    turn = math.radians(run.angle or 180)  # a level one runs the same way, however it was typed
    down = -np.array([math.cos(turn), math.sin(turn)])
    places = np.array(run.places)
    places = places[shapely.dwithin(polygon, shapely.points(places), TOLERANCE)]
    lines = shapely.linestrings(np.stack([places - ENDLESS * down, places + ENDLESS * down], axis=1))
    parts, owners = shapely.get_parts(shapely.intersection(polygon, lines), return_index=True)
    own = shapely.dwithin(parts, shapely.points(places[owners]), TOLERANCE) & (shapely.length(parts) > 0)
    ends = [shapely.get_coordinates(shapely.get_point(parts[own], at)) for at in (0, -1)]
    legs = np.stack(ends, axis=1)
    return np.where(((legs[:, 1] - legs[:, 0]) @ down < 0)[:, None, None], legs[:, ::-1], legs)


def bearing_level(sheet: TrussNode, x: float) -> float:
    """The underside at x, for any outline."""
    level = float(faces_at(np.array(sheet.outline, float), x)[0][0])
    return min(y for _, y in sheet.outline) if math.isnan(level) else level
