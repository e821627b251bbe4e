"""The shape of an intermediate node: the chord's face, the toes of the gusset and the line ABC."""

from collections.abc import Sequence

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.plane import TOLERANCE, left_of, meeting, span_inside, unit
from geodesk.design.truss.node.shapes import Arm
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text


class Gusset:
    def __init__(self, node: Node) -> None:
        self.node = node
        self.chords, self.webs = node.arms_in("lower_chord", "upper_chord"), node.arms_in("web")
        if not self.chords or not self.webs:
            raise NoAnswer(Text("An intermediate node needs a chord and at least one diagonal or post."))
        square = left_of(self.chords[0].direction)
        self.webward = square * np.sign(square @ self.webs[0].direction)
        for web in self.webs:
            if web.direction @ self.webward < 0.05:
                reason = Text(
                    "“{name}” must leave the chord on the same side as the other web members.",
                    name=web.member.name,
                )
                raise NoAnswer(reason, node.drawn(web.tip))

    @property
    def is_compressed(self) -> bool:
        """An upper chord that no combination puts in tension."""
        forces = (
            each.force_in(arm.member) or 0 for arm in self.chords for each in self.node.sheet.combinations
        )
        return all(arm.member.role == "upper_chord" for arm in self.chords) and max(forces, default=0) <= 0

    def line(self, pulled: Sequence[Arm]) -> Array:
        """Along the chord's face under the members in tension, and out along the strut on either side."""
        along = left_of(self.webward)
        pull = sum(arm.direction @ along for arm in pulled)
        ends = [self._end(pulled, side) for side in ((along, -along) if pull >= 0 else (-along, along))]
        toe_side, strut_side = sorted(ends, key=len)
        return np.array([*toe_side[::-1], *self._ridge(toe_side[0], strut_side[0]), *strut_side])

    def _chord_towards(self, side: Array) -> Arm:
        return max(self.chords, key=lambda arm: float(arm.direction @ side))

    def _end(self, pulled: Sequence[Arm], side: Array) -> list[Array]:
        chord = self._chord_towards(side)
        face, forward = chord.face(self.webward), chord.direction * np.sign(chord.direction @ side)
        furthest = max(float(arm.direction @ side) for arm in pulled)
        struts = [arm for arm in self.webs if arm not in pulled and arm.direction @ side > furthest]
        if struts:
            strut = min(struts, key=lambda arm: float(arm.direction @ side))
            near = strut.face(-side)
            knee = meeting(face, forward, near, strut.direction)
            span = None if knee is None else span_inside(self.node.polygon, knee, strut.direction)
            if knee is not None and span:
                return [knee, knee + max(span[1], 0) * strut.direction]
        # Just off the face, so that an outline which runs on along the chord does not hide the toe.
        for offset in (TOLERANCE / 10, -TOLERANCE):
            if span := span_inside(self.node.polygon, face + offset * self.webward, forward):
                return [face + span[1] * forward]
        reason = Text("A face of “{name}” misses the node.", name=chord.member.name)
        raise NoAnswer(reason, self.node.drawn(face))

    def _ridge(self, first: Array, last: Array) -> list[Array]:
        """The corner of the face between two points, where the chord changes direction."""
        if np.allclose(first, last):
            return []
        along = unit(last - first)
        one, other = self._chord_towards(-along), self._chord_towards(along)
        corner = meeting(one.face(self.webward), one.direction, other.face(self.webward), other.direction)
        between = corner is not None and first @ along < corner @ along < last @ along
        return [corner] if corner is not None and between else []
