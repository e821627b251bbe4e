"""Geosynthetics, anchors and nails. Forces are per metre run."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, FORCE, LENGTH, STRESS, Point
from geodesk.model.text import Text

PulloutFactor = Annotated[
    float, Spec(Text("Pullout factor"), at_least=1, hint=Text("The resistance to pullout is divided by it"))
]


class Geosynthetic(Record, frozen=True, kw_only=True, tag_field="kind", tag="geosynthetic"):
    label = Text("Geosynthetic")
    friction_angle: Annotated[float, Spec(Text("Interface friction"), ANGLE, "δ", at_least=0, below=90)]
    adhesion: Annotated[float, Spec(Text("Adhesion"), STRESS, at_least=0)] = 0.0
    coverage: Annotated[
        float,
        Spec(Text("Coverage"), above=0, at_most=1, hint=Text("The share of the plan area; 1 for a sheet")),
    ] = 1.0
    wrapped: Annotated[
        bool, Spec(Text("Wrapped face"), hint=Text("The start is fixed to the face and cannot pull out"))
    ] = False
    factor: PulloutFactor = 1.0


class Grouted(Record, frozen=True, kw_only=True, tag_field="kind"):
    bond_stress: Annotated[float, Spec(Text("Bond stress"), STRESS, at_least=0)]
    diameter: Annotated[float, Spec(Text("Hole diameter"), LENGTH, above=0)]
    spacing: Annotated[float, Spec(Text("Spacing"), LENGTH, above=0, hint=Text("Along the slope, in plan"))]
    factor: PulloutFactor = 1.0


class Anchor(Grouted, frozen=True, kw_only=True, tag="anchor"):
    label = Text("Grouted anchor")
    bond_length: Annotated[
        float, Spec(Text("Bond length"), LENGTH, above=0, hint=Text("Measured back from the end"))
    ]


class Nail(Grouted, frozen=True, kw_only=True, tag="nail"):
    label = Text("Soil nail")
    head: Annotated[
        float | None, Spec(Text("Head strength"), FORCE, at_least=0, unset=Text("as the bar"))
    ] = None


class Reinforcement(Record, frozen=True, kw_only=True):
    label = Text("Reinforcement")
    start: Annotated[Point, Spec(Text("Start"), LENGTH, hint=Text("The head, at the face"))]
    end: Annotated[Point, Spec(Text("End"), LENGTH)]
    tension: Annotated[
        float, Spec(Text("Tension"), FORCE, at_least=0, hint=Text("The design strength, per metre run"))
    ]
    mode: Annotated[
        Literal["active", "passive"],
        Spec(
            Text("Mode"),
            choices={"active": Text("Active"), "passive": Text("Passive")},
            hint=Text("A passive force is divided by the factor of safety; an active one is not"),
        ),
    ] = "active"
    pullout: Annotated[
        Geosynthetic | Anchor | Nail | None, Spec(Text("Pullout"), unset=Text("Not checked"))
    ] = None

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.start == self.end:
            yield ("end",), Text("must differ from the start")
