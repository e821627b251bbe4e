"""A support node and a beam end made from a few dimensions, for the engineer to draw over."""

import math
from collections.abc import Iterator
from typing import Annotated

from msgspec.structs import replace

from geodesk.model.edits.truss import mirrored
from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, MEMBER_FORCE, SIZE, Point, Points
from geodesk.model.text import Text, _
from geodesk.model.truss.analyses import NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.materials import CONCRETE
from geodesk.model.truss.parts import (
    BarRow,
    Combination,
    ConfiningMeshes,
    EdgeBars,
    Member,
    MemberForce,
    NodeBearing,
    Stirrups,
    TendonRow,
)
from geodesk.model.truss.sheet import TrussNode

COVER = 0.03  # m, to the axis of a bar
_PRESTRESS = 1030e3


def dimension(label: Text, least: float, most: float) -> Spec:
    return Spec(label, SIZE, at_least=least, at_most=most)


Width = Annotated[float, dimension(Text("Width"), 0.15, 1)]
RightHand = Annotated[bool, Spec(Text("Right-hand node"))]
Reaction = Annotated[float, Spec(Text("Design reaction"), MEMBER_FORCE, "Q", above=0, at_most=1e4)]


def along(point: Point, angle: float, length: float, offset: float = 0.0) -> Point:
    """From a point, at an angle in degrees, and then to the left; to a hundredth of a millimetre."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    x, y = point[0] + length * cos - offset * sin, point[1] + length * sin + offset * cos
    return round(x, 5) + 0.0, round(y, 5) + 0.0


def at(x: float, y: float) -> Point:
    return along((x, y), 0, 0)


class SupportTemplate(Record, frozen=True, kw_only=True):
    label = Text("Support node")
    width: Width = 0.25
    length: Annotated[float, dimension(Text("Length"), 0.7, 3)] = 1.2
    height: Annotated[float, dimension(Text("Height"), 0.5, 3)] = 0.88
    bearing_length: Annotated[float, dimension(Text("Bearing length"), 0.15, 0.4)] = 0.26
    lower_depth: Annotated[float, dimension(Text("Depth of the lower chord"), 0.2, 0.6)] = 0.4
    upper_depth: Annotated[float, dimension(Text("Depth of the upper chord"), 0.15, 0.6)] = 0.25
    slope: Annotated[float, Spec(Text("Slope of the upper chord"), ANGLE, "α", at_least=10, at_most=60)] = (
        27.0
    )
    reaction: Reaction = 250.0
    right_hand: RightHand = False

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.height < self.lower_depth + 0.2:
            yield ("height",), Text("leaves no room above the lower chord")

    def sheet(self) -> TrussNode:
        length, depth, turn = self.length, self.lower_depth, math.radians(self.slope)
        centre = at(0.04 + self.bearing_length / 2, depth / 2)
        reach = min((length - centre[0]) / math.cos(turn), (self.height - centre[1]) / math.sin(turn))
        reach += 0.2 + self.upper_depth * max(1.5 * math.tan(turn), 0.5 / math.tan(turn))
        lower = Member(
            name=_("Lower chord"),
            role="lower_chord",
            start=centre,
            end=at(length + 0.45, depth / 2),
            depth=depth,
        )
        upper = Member(
            name=_("Upper chord"),
            role="upper_chord",
            start=centre,
            end=along(centre, self.slope, reach),
            depth=self.upper_depth,
        )
        forces = (
            MemberForce(member=lower.name, force=round(self.reaction / math.tan(turn), 1)),
            MemberForce(member=upper.name, force=round(-self.reaction / math.sin(turn), 1)),
        )
        sheet = replace(
            _end_block(self.label, self.width, length, self.height, self.bearing_length, depth),
            node_type="support",
            members=(lower, upper),
            tendons=tuple(_strands(level, lower.end[0], 2) for level in (0.08, depth - 0.08)),
            bars=tuple(
                BarRow(start=at(0.02, level), end=at(length + 0.3, level), count=2, diameter=0.012)
                for level in (0.045, depth - 0.045)
            ),
            combinations=(_combination(self.reaction, forces),),
        )
        sheet = replace(sheet, analyses=(NodeStrength(name=_("Strength")), *sheet.analyses))
        return mirrored(sheet) if self.right_hand else sheet


class BeamEndTemplate(Record, frozen=True, kw_only=True):
    label = Text("Beam end")
    width: Width = 0.2
    length: Annotated[float, dimension(Text("Length to check"), 0.7, 3)] = 1.2
    height: Annotated[float, dimension(Text("Height"), 0.3, 3)] = 0.6
    bearing_length: Annotated[float, dimension(Text("Bearing length"), 0.1, 0.4)] = 0.2
    reaction: Reaction = 100.0
    right_hand: RightHand = False

    def sheet(self) -> TrussNode:
        middle = self.height / 2
        beam = Member(
            name=_("Beam"),
            role="lower_chord",
            start=at(0, middle),
            end=at(self.length + 0.2, middle),
            depth=self.height,
        )
        sheet = replace(
            _end_block(
                self.label, self.width, self.length, self.height, self.bearing_length, self.height * 0.6
            ),
            members=(beam,),
            tendons=tuple(_strands(self.height * share, beam.end[0], 1) for share in (0.15, 0.35)),
            combinations=(_combination(self.reaction, ()),),
        )
        return mirrored(sheet) if self.right_hand else sheet


def _strands(level: float, end: float, count: int) -> TendonRow:
    return TendonRow(
        start=at(0, level), end=at(end, level), count=count, diameter=0.015, grade="K-7", prestress=_PRESTRESS
    )


def _combination(reaction: float, forces: tuple[MemberForce, ...]) -> Combination:
    return Combination(
        name=_("Full load"), reaction=reaction, service_reaction=round(reaction / 1.2, 1), forces=forces
    )


def _end_block(
    name: Text, width: float, length: float, height: float, bearing: float, confined: float
) -> TrussNode:
    """The concrete, the bearing and the cage that a support node and a beam end share."""
    near, far, top = COVER, length - COVER, height - COVER
    gaps = math.ceil((top - COVER) / 0.5)
    between = (COVER + (top - COVER) * index / gaps for index in range(1, gaps))
    paths: list[Points] = [(at(far, COVER), at(near, COVER), at(near, top), at(far, top))]
    paths += [(at(near, level), at(far, level)) for level in between]
    return TrussNode(
        name=str(name),
        node_type="beam_end",
        width=width,
        cage="u_shaped",
        concrete=CONCRETE,
        outline=(at(0, 0), at(length, 0), at(length, height), at(0, height)),
        bearing=NodeBearing(from_x=0.04, to_x=round(0.04 + bearing, 5)),
        stirrups=(
            Stirrups(
                start=at(0.05, 0.8 * height),
                end=at(length - 0.05, 0.8 * height),
                spacing=0.1,
                diameter=0.008,
                measured="square",
            ),
        ),
        edge_bars=tuple(EdgeBars(points=path, count=2, diameter=0.01) for path in paths),
        meshes=(
            ConfiningMeshes(
                start=at(0.02, confined / 2),
                end=at(0.62, confined / 2),
                spacing=0.1,
                diameter=0.008,
                height=round(confined - 0.04, 5),
            ),
        ),
        analyses=(
            NodeCracking(name=_("At transfer"), stage="transfer"),
            NodeCracking(name=_("In service"), stage="service"),
            NodeDetailing(name=_("Detailing")),
        ),
    )
