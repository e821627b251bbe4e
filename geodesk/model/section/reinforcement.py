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
Wrapped = Annotated[
    bool, Spec(Text("Wrapped face"), hint=Text("The start is fixed to the face and cannot pull out"))
]
Coverage = Annotated[
    float, Spec(Text("Coverage"), above=0, at_most=1, hint=Text("The share of the plan area; 1 for a sheet"))
]


class Geosynthetic(Record, frozen=True, kw_only=True, tag_field="kind", tag="geosynthetic"):
    label = Text("Geosynthetic")
    friction_angle: Annotated[float, Spec(Text("Interface friction"), ANGLE, "δ", at_least=0, below=90)]
    adhesion: Annotated[float, Spec(Text("Adhesion"), STRESS, at_least=0)] = 0.0
    coverage: Coverage = 1.0
    wrapped: Wrapped = False
    factor: PulloutFactor = 1.0


class FhwaPullout(Record, frozen=True, kw_only=True, tag_field="kind", tag="fhwa"):
    """A geogrid that grips by the friction of the soil it lies in, under the effective overburden."""

    label = Text("Geogrid, FHWA")
    interaction: Annotated[float, Spec(Text("Interaction"), symbol="F*/tan φ", above=0, at_most=2)] = 0.667
    scale: Annotated[float, Spec(Text("Scale correction"), symbol="α", above=0, at_most=1)] = 0.8
    coverage: Coverage = 1.0
    factor: PulloutFactor = 1.5
    least_anchorage: Annotated[float, Spec(Text("Least anchorage"), LENGTH, at_least=0)] = 1.0
    wrapped: Wrapped = False


class SoyuzdorniiPullout(Record, frozen=True, kw_only=True, tag_field="kind", tag="soyuzdornii"):
    """T = Le·σ·(tan φ₁ + tan φ₂) / cos θ, with σ (loads included) and θ taken where the surface crosses."""

    label = Text("Geogrid, Soyuzdornii")
    wrapped: Wrapped = False


GridPullout = FhwaPullout | SoyuzdorniiPullout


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
    direction: Annotated[
        Literal["axial", "tangential", "projected"],
        Spec(
            Text("Force acts"),
            choices={
                "axial": Text("Along the line"),
                "tangential": Text("Along the surface"),
                "projected": Text("Along the line, adding no friction"),
            },
            applies=lambda line: line.direction != "axial" or not isinstance(line.pullout, Grouted),
        ),
    ] = "axial"
    pullout: Annotated[
        Geosynthetic | GridPullout | Anchor | Nail | None, Spec(Text("Pullout"), unset=Text("Not checked"))
    ] = None

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.start == self.end:
            yield ("end",), Text("must differ from the start")
