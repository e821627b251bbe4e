"""The failure lines of a support node. Each is three points: its foot, its knee and its head."""

import math

import numpy as np
import shapely

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.plane import (
    ENDLESS,
    EPSILON,
    TOLERANCE,
    cross,
    faces_at,
    span_inside,
    stations,
    unit,
)
from geodesk.design.truss.node.shapes import Arm
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text

_RAY = unit((1, 1))
_UP = np.array([0.0, 1.0])


def chord_of(node: Node, role: str) -> Arm:
    arms = node.arms_in(role)
    if len(arms) != 1:
        raise NoAnswer(
            Text("A support node needs one lower chord and one upper chord, each leaving it on one side."),
            node.drawn(arms[-1].tip) if arms else None,
        )
    return arms[0]


class SupportLines:
    def __init__(self, node: Node) -> None:
        self.node = node
        self.lower, self.upper = chord_of(node, "lower_chord"), chord_of(node, "upper_chord")
        if self.upper.direction[0] < 1e-3 or self.upper.direction[1] < 0:
            reason = Text("“{name}” must rise towards the span.", name=self.upper.member.name)
            raise NoAnswer(reason, node.drawn(self.upper.tip))
        self.c = self._face_exit(self.upper, -_UP)
        over_chord = self.c[1] + self.upper.member.depth / self.upper.direction[0]
        self.d = np.array([self.c[0], np.fmax(faces_at(node.outline, self.c[0])[1][0], over_chord)])
        if self.c[0] <= node.seat.front + TOLERANCE:
            reason = Text(
                "The upper chord leaves the node over the bearing, so there is no inclined section."
            )
            raise NoAnswer(reason, node.drawn(self.c))
        self.feet = self._feet()
        rays = shapely.linestrings(np.stack([self.feet, self.feet + ENDLESS * _RAY], axis=1))
        self.ray_lengths = self._first_exits(rays)

    def anchorage(self) -> Array:
        """ABC first, then the lines parallel to it."""
        heads = np.broadcast_to(self.c, self.feet.shape).copy()
        knees, to_face = self._knees(heads)
        leaves_first = self._passes_below(heads) | (self.ray_lengths < to_face)
        leaves_first[0] = False
        knees[leaves_first] = heads[leaves_first] = (self.feet + self.ray_lengths[:, None] * _RAY)[
            leaves_first
        ]
        return np.stack([self.feet, knees, heads], axis=1)

    def bending(self, depths: Array) -> Array:
        """AB1C1 and its parallels, under compression zones of these depths. None starts beyond D."""
        feet = self.feet[: len(depths)]
        heads = self.d - depths[:, None] * _UP
        knees, _ = self._knees(heads)
        turns_up = self._passes_below(heads)
        turns_up[0] = False
        knees[turns_up] = (feet + (self.d[0] - feet[:, :1]))[turns_up]
        return np.stack([feet, knees, heads], axis=1)

    @property
    def bending_count(self) -> int:
        return int(np.sum(self.feet[:, 0] < self.d[0]))

    def _knees(self, heads: Array) -> tuple[Array, Array]:
        """Where each ray meets the line through its head along the upper chord; the head, if it does not."""
        feet, slope = self.feet[: len(heads)], self.upper.direction
        if math.atan2(slope[1], slope[0]) >= math.pi / 4 - 1e-9:
            return heads.copy(), np.zeros(len(heads))
        along = cross(heads - feet, slope) / cross(_RAY, slope)
        knees = feet + along[:, None] * _RAY
        between = (along > 0) & (knees[:, 0] < heads[:, 0])
        return np.where(between[:, None], knees, heads), np.where(between, along, 0)

    def _passes_below(self, heads: Array) -> np.typing.NDArray[np.bool_]:
        return cross(_RAY, heads - self.feet[: len(heads)]) > EPSILON

    def _face_exit(self, arm: Arm, towards: Array) -> Array:
        point = arm.face(towards)
        if (span := span_inside(self.node.polygon, point, arm.direction)) is None:
            reason = Text("A face of “{name}” misses the node.", name=arm.member.name)
            raise NoAnswer(reason, self.node.drawn(point))
        # A chord's stub may be part of the outline. Its face then leaves where it joins the boundary.
        beside = point + TOLERANCE / 10 * unit(point - arm.root)
        if (outer := span_inside(self.node.polygon, beside, arm.direction)) and outer[1] < span[
            1
        ] - 10 * TOLERANCE:
            span = outer
        return point + span[1] * arm.direction

    def _feet(self) -> Array:
        first = self.node.seat.front
        through_c, last = (self._foot_below(point) for point in (self.c, self._face_exit(self.lower, _UP)))
        x = stations(first, max(first, last))
        if first < through_c < last:
            x = np.union1d(x, [through_c])
        feet = np.column_stack([x, faces_at(self.node.outline, x)[0]])
        feet[0, 1] = self.node.seat.level
        return feet

    def _foot_below(self, point: Array) -> float:
        span = span_inside(self.node.polygon, point, _RAY)
        return float(point[0] + (span[0] if span else 0.0) * _RAY[0])

    def _first_exits(self, rays: Array) -> Array:
        hits, owners = shapely.get_coordinates(
            shapely.intersection(self.node.polygon.boundary, rays), return_index=True
        )
        along = (hits - self.feet[owners]) @ _RAY
        lengths = np.full(len(rays), np.inf)
        np.minimum.at(lengths, owners, np.where(along > TOLERANCE, along, np.inf))
        return np.where(np.isfinite(lengths), lengths, 0)
