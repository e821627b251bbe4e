"""What is drawn in a node, and the forces on it."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, COUNT, MEMBER_FORCE, SIZE, STRENGTH, Point, Points
from geodesk.model.text import Text
from geodesk.model.truss.materials import Diameter, Grade

FARTHEST = 50.0  # m from the origin
SHORTEST = 0.001  # m

Role = Literal["lower_chord", "upper_chord", "web"]
EndAnchor = Literal["none", "short_bar", "two_short_bars", "loop", "upset_head", "cross_bars", "welded"]
END_ANCHORS = {
    "none": Text("None"),
    "short_bar": Text("One welded short bar"),
    "two_short_bars": Text("Two welded short bars"),
    "loop": Text("Loop"),
    "upset_head": Text("Upset head"),
    "cross_bars": Text("Two welded cross bars"),
    "welded": Text("Welded to the edge bars"),
}


def coordinates(label: Text, fewest: int = 0, unset: Text | None = None, hint: Text | None = None) -> Spec:
    return Spec(label, SIZE, at_least=-FARTHEST, at_most=FARTHEST, fewest=fewest, unset=unset, hint=hint)


Count = Annotated[int, Spec(Text("Number"), COUNT, "n", at_least=1, at_most=100)]
Legs = Annotated[int, Spec(Text("Legs"), COUNT, at_least=1, at_most=100)]
Spacing = Annotated[float, Spec(Text("Spacing"), SIZE, "s", at_least=0.02, at_most=2)]
EmbeddedLength = Annotated[
    float | None,
    Spec(
        Text("Embedded length"),
        SIZE,
        "lx",
        at_least=0,
        unset=Text("as drawn"),
        hint=Text("Behind the line ABC, without the end anchor. Lengths behind other lines change with it"),
    ),
]


class StraightPart(Record, frozen=True, kw_only=True):
    start: Annotated[Point, coordinates(Text("Start"))]
    end: Annotated[Point, coordinates(Text("End"))]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if math.dist(self.start, self.end) < SHORTEST:
            yield ("end",), Text("must differ from the start")


class Member(StraightPart, frozen=True, kw_only=True):
    """Its axis, out to a break line. A chord may pass right through the node."""

    label = Text("Member")
    name: Name
    role: Annotated[
        Role,
        Spec(
            Text("Role"),
            choices={
                "lower_chord": Text("Lower chord"),
                "upper_chord": Text("Upper chord or end strut"),
                "web": Text("Diagonal or post"),
            },
        ),
    ]
    depth: Annotated[float, Spec(Text("Height"), SIZE, at_least=0.02, at_most=5)]


class NodeBearing(Record, frozen=True, kw_only=True):
    label = Text("Bearing")
    from_x: Annotated[float, coordinates(Text("From x"))]
    to_x: Annotated[float, coordinates(Text("To x"))]
    reaction_x: Annotated[float | None, coordinates(Text("Reaction at x"), unset=Text("the centre"))] = None
    plate_thickness: Annotated[float, Spec(Text("Plate thickness"), SIZE, at_least=0, at_most=0.2)] = 0.02

    @property
    def reaction_at(self) -> float:
        return (self.from_x + self.to_x) / 2 if self.reaction_x is None else self.reaction_x

    def faults(self) -> Iterator[tuple[Address, Text]]:
        left, right = sorted((self.from_x, self.to_x))
        if right - left < SHORTEST:
            yield ("to_x",), Text("must differ from the start")
        if not left <= self.reaction_at <= right:
            yield ("reaction_x",), Text("must lie on the bearing")


class TendonRow(StraightPart, frozen=True, kw_only=True):
    """Tendons at one level. Bond begins at the end that lies in the node; the other end runs on."""

    label = Text("Tendon row")
    count: Count
    diameter: Diameter
    grade: Grade
    prestress: Annotated[
        float,
        Spec(
            Text("Prestress"),
            STRENGTH,
            "σsp",
            at_least=1e3,
            at_most=2.5e6,
            hint=Text("After the first losses"),
        ),
    ]
    service_prestress: Annotated[
        float | None, Spec(Text("After all losses"), STRENGTH, "σsp2", at_least=1e3, unset=Text("the same"))
    ] = None
    initial_prestress: Annotated[
        float | None, Spec(Text("Before losses"), STRENGTH, "σsp0", at_least=1e3, unset=Text("not given"))
    ] = None
    transfer_length: Annotated[
        float | None, Spec(Text("Transfer length"), SIZE, "lp", at_least=0.01, unset=Text("as the code"))
    ] = None
    embedded_length: EmbeddedLength = None

    def faults(self) -> Iterator[tuple[Address, Text]]:
        yield from super().faults()
        if self.service_prestress is not None and self.service_prestress > self.prestress:
            yield ("service_prestress",), Text("must not exceed the prestress after the first losses")
        if self.initial_prestress is not None and self.initial_prestress < self.prestress:
            yield ("initial_prestress",), Text("must not be below the prestress after the first losses")


class BarRow(StraightPart, frozen=True, kw_only=True):
    """Ordinary bars. An end drawn to the break line of a member runs on along that member."""

    label = Text("Bar row")
    count: Count
    diameter: Diameter
    grade: Grade = "A-III"
    anchor: Annotated[
        EndAnchor, Spec(Text("End anchor"), choices=END_ANCHORS, hint=Text("At the end inside the node"))
    ] = "none"
    anchor_length: Annotated[
        float | None,
        Spec(
            Text("Anchor is worth"),
            SIZE,
            at_least=0,
            unset=Text("as the code"),
            applies=lambda bars: bars.anchor != "none",
        ),
    ] = None
    concrete: Annotated[
        Literal["tensioned", "compressed"] | None,
        Spec(
            Text("Concrete at that end"),
            choices={"tensioned": Text("Tensioned"), "compressed": Text("Compressed")},
            unset=Text("as drawn"),
        ),
    ] = None
    embedded_length: EmbeddedLength = None


class Run(StraightPart, frozen=True, kw_only=True):
    """Pieces at an even spacing: the first at the start, the last no further than the end."""

    spacing: Spacing
    diameter: Diameter

    @property
    def extent(self) -> float:
        """The length that the spacing divides."""
        return math.dist(self.start, self.end)

    @property
    def places(self) -> Points:
        (x0, y0), (x1, y1) = self.start, self.end
        step = self.spacing / max(self.extent, SHORTEST)
        shares = (number * step for number in range(int(1 / step + 1e-6) + 1))
        return tuple((x0 + share * (x1 - x0), y0 + share * (y1 - y0)) for share in shares)


class Stirrups(Run, frozen=True, kw_only=True):
    """Each spans the node's outline."""

    label = Text("Stirrups")
    grade: Grade = "A-III"
    legs: Legs = 2
    angle: Annotated[
        float,
        Spec(Text("Angle"), ANGLE, at_least=0, at_most=180, hint=Text("Anticlockwise from the x axis")),
    ] = 90.0
    measured: Annotated[
        Literal["along_run", "square"],
        Spec(
            Text("Spacing is measured"),
            choices={"square": Text("Between stirrups"), "along_run": Text("Along the line")},
            hint=Text("Square to the stirrups, or along the line that they were drawn by"),
        ),
    ] = "along_run"

    @property
    def extent(self) -> float:
        return self._breadth if self.measured == "square" else math.dist(self.start, self.end)

    @property
    def pitch(self) -> float:
        """How far apart they stand, square to themselves."""
        if self.measured == "square":
            return self.spacing
        return self.spacing * self._breadth / math.dist(self.start, self.end)

    @property
    def is_crowded(self) -> bool:
        """Closer than their spacing says. Leaning ones may be spaced along a level line, as is usual."""
        is_usual = abs(self.end[1] - self.start[1]) < SHORTEST and 45 <= self.angle <= 135
        return self.pitch < 0.99 * self.spacing and not is_usual

    @property
    def _breadth(self) -> float:
        turn, (x0, y0), (x1, y1) = math.radians(self.angle), self.start, self.end
        return abs((x1 - x0) * math.sin(turn) - (y1 - y0) * math.cos(turn))


class ConfiningMeshes(Run, frozen=True, kw_only=True):
    """Confining meshes or ties, square to their run."""

    label = Text("Meshes")
    grade: Grade = "A-III"
    height: Annotated[float, Spec(Text("Height"), SIZE, at_least=0.02, at_most=5)]
    combs: Annotated[bool, Spec(Text("Made of welded combs"))] = False


class EdgeBars(Record, frozen=True, kw_only=True):
    """Cage bars along the contour or between. They count for detailing, never for anchorage or bending."""

    label = Text("Edge bars")
    points: Annotated[Points, coordinates(Text("Points"), fewest=2)]
    count: Count
    diameter: Diameter
    grade: Grade = "A-III"

    def faults(self) -> Iterator[tuple[Address, Text]]:
        for index in range(1, len(self.points)):
            if math.dist(self.points[index - 1], self.points[index]) < SHORTEST:
                yield ("points", index), Text("repeats the point before it")


class KinkTies(Record, frozen=True, kw_only=True):
    """Closed ties that hold a kink of the edge bars in a truss without diagonals."""

    label = Text("Ties at a kink")
    point: Annotated[Point, coordinates(Text("At"))]
    legs: Legs
    diameter: Diameter
    grade: Grade = "A-I"


class MemberForce(Record, frozen=True, kw_only=True):
    label = Text("Member force")
    member: Annotated[str, Spec(Text("Member"), fewest=1)]
    force: Annotated[float, Spec(Text("Force"), MEMBER_FORCE, "N", hint=Text("Tension is positive"))]


class Combination(Record, frozen=True, kw_only=True):
    label = Text("Load combination")
    name: Name
    reaction: Annotated[
        float | None, Spec(Text("Design reaction"), MEMBER_FORCE, "Q", at_least=0, unset=Text("not given"))
    ] = None
    service_reaction: Annotated[
        float | None,
        Spec(Text("Service reaction"), MEMBER_FORCE, "Qser", at_least=0, unset=Text("not checked")),
    ] = None
    node_load: Annotated[
        float | None,
        Spec(
            Text("Load on the node"),
            MEMBER_FORCE,
            "F",
            unset=Text("not given"),
            hint=Text("Design load, positive downwards. It serves only to check that the forces balance"),
        ),
    ] = None
    forces: Annotated[tuple[MemberForce, ...], Spec(Text("Design forces"))] = ()

    def force_in(self, member: Member) -> float | None:
        return next((each.force for each in self.forces if each.member == member.name), None)
