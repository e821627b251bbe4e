"""A sheet read as a node: turned so that the span lies to the right, with all its steel in concrete."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from geodesk.design.truss.node.plane import ENDLESS, EPSILON, TOLERANCE, faces_at
from geodesk.design.truss.node.shapes import Arm, arms_of, stub
from geodesk.geometry.regions.validation import outline_fault
from geodesk.geometry.welding import Array
from geodesk.model.edits.truss import mirrored
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text
from geodesk.model.truss.parts import Combination, Member
from geodesk.model.truss.sheet import TrussNode


@dataclass(frozen=True)
class Seat:
    """The bearing in the node's own frame."""

    back: float
    front: float  # xA
    level: float
    reaction: float  # xQ


@dataclass(frozen=True, eq=False)
class Node:
    sheet: TrussNode  # mirrored, if the hand is −1
    hand: int
    outline: Array
    polygon: Any

    def drawn(self, point: Any) -> Point:
        """Where a point of the node's frame lies on the sheet."""
        return self.hand * float(point[0]) + 0.0, float(point[1])

    def drawn_line(self, line: Array) -> Points:
        """Without repeated points."""
        keep = np.r_[True, np.hypot(*np.diff(line, axis=0).T) > EPSILON]
        return tuple(map(self.drawn, line[keep]))

    @functools.cached_property
    def arms(self) -> list[Arm]:
        found = []
        for member in self.sheet.members:
            if not (arms := arms_of(member, self.polygon)):
                reason = Text("The axis of “{name}” does not reach the node.", name=member.name)
                raise NoAnswer(reason, self.drawn(member.start))
            found += arms
        return found

    def arms_in(self, *roles: str) -> list[Arm]:
        return [arm for arm in self.arms if arm.member.role in roles]

    @functools.cached_property
    def concrete(self) -> Any:
        """The node with its members run far out, and a margin for the drawing."""
        stubs = [stub(arm, self.polygon, ENDLESS) for arm in self.arms]
        return shapely.union_all(shapely.buffer([self.polygon, *stubs], TOLERANCE, join_style="mitre"))

    @functools.cached_property
    def seat(self) -> Seat:
        if (bearing := self.sheet.bearing) is None:
            raise NoAnswer(Text("The node has no bearing. Draw one under it."))
        back, front = sorted((bearing.from_x, bearing.to_x))
        left, bottom, right, _ = self.polygon.bounds
        for edge in (back, front):
            if not left - TOLERANCE <= edge <= right + TOLERANCE:
                raise NoAnswer(Text("The bearing is off the node."), self.drawn((edge, bottom)))
        x = np.linspace(back + EPSILON, front - EPSILON, 21)
        underside = faces_at(self.outline, x)[0]
        if np.ptp(underside) > 2 * TOLERANCE:
            gap = underside.argmax()
            reason = Text("The bearing is off the node: the underside is not level over all of it.")
            raise NoAnswer(reason, self.drawn((x[gap], underside[gap])))
        return Seat(back, front, float(underside[-1]), bearing.reaction_at)

    @property
    def combinations(self) -> tuple[Combination, ...]:
        if not self.sheet.combinations:
            raise NoAnswer(Text("The sheet has no load combination. Add one with the members' forces."))
        return self.sheet.combinations

    def force(self, combination: Combination, member: Member) -> float:
        if (found := combination.force_in(member)) is None:
            reason = Text(
                "Combination “{name}” gives no force for “{member}”.",
                name=combination.name,
                member=member.name,
            )
            raise NoAnswer(reason, self.drawn(member.end))
        return found

    def require_in_concrete(self, label: Text, path: Any) -> None:
        shape = shapely.linestrings(path) if len(path) > 1 else shapely.points(path[0])
        if not shapely.covers(self.concrete, shape):
            outside = shapely.get_parts(shapely.difference(shape, self.concrete))[0]
            place = self.drawn(shapely.get_coordinates(shapely.centroid(outside))[0])
            raise NoAnswer(Text("{what} lies outside the concrete.", what=label), place)


@functools.lru_cache(maxsize=4)
def read_node(sheet: TrussNode) -> Node:
    """Kept, like its rows and its strength, for the other analyses of the same sheet."""
    if fault := outline_fault(sheet.outline):
        raise NoAnswer(Text("The outline {fault}.", fault=fault), sheet.outline[0])
    hand = _hand(sheet)
    turned = mirrored(sheet) if hand < 0 else sheet
    node = Node(turned, hand, np.array(turned.outline, float), shapely.Polygon(turned.outline))
    for label, path in _transverse_steel(turned):
        node.require_in_concrete(label, path)
    return node


def _hand(sheet: TrussNode) -> int:
    """Towards the span: where the lower chord goes, else away from the bearing or the tendons' ends."""
    if not sheet.is_end:
        return 1
    polygon = shapely.Polygon(sheet.outline)
    chords = (member for member in sheet.members if member.role == "lower_chord")
    hints = [sum(arm.direction[0] for arm in arms_of(chord, polygon)) for chord in chords]
    if sheet.bearing:
        hints.append(polygon.centroid.x - sheet.bearing.reaction_at)
    hints += [row.end[0] - row.start[0] for row in sheet.tendons]
    return next((1 if hint > 0 else -1 for hint in hints if abs(hint) > TOLERANCE), 1)


def _transverse_steel(sheet: TrussNode) -> Iterator[tuple[Text, Points]]:
    for number, bars in enumerate(sheet.edge_bars, start=1):
        yield Text("Edge bar {number}", number=number), bars.points
    for number, run in enumerate(sheet.stirrups, start=1):
        yield Text("Stirrup run {number}", number=number), (run.start, run.end)
    for number, meshes in enumerate(sheet.meshes, start=1):
        yield Text("Mesh run {number}", number=number), (meshes.start, meshes.end)
    for number, ties in enumerate(sheet.ties, start=1):
        yield Text("Tie {number}", number=number), (ties.point,)
