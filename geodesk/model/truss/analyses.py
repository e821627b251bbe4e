"""The questions that can be asked of a truss node."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import BOND_GRADIENT, FORCE_ALONG_BAR, MEMBER_FORCE, SIZE, Points
from geodesk.model.text import Text
from geodesk.model.truss.parts import coordinates

MOST_LINE_POINTS = 50
STAGES = {"transfer": Text("At transfer"), "service": Text("In service")}
STRESSES = {
    "principal": Text("Principal tension σmt"),
    "longitudinal": Text("Longitudinal stress σx"),
    "transverse": Text("Transverse stress σy"),
    "shear": Text("Shear stress τ"),
}


class NodeStrength(Record, frozen=True, kw_only=True, tag_field="kind", tag="strength"):
    label = Text("Strength")
    name: Name
    failure_line: Annotated[
        Points | None,
        coordinates(
            Text("Failure line"),
            fewest=2,
            unset=Text("from the drawing"),
            hint=Text("Checked as well as the lines found from the drawing"),
        ),
    ] = None

    def faults(self) -> Iterator[tuple[Address, Text]]:
        line = self.failure_line or ()
        if len(line) > MOST_LINE_POINTS:
            cause = Text("holds {count}; the limit is {most}", count=len(line), most=MOST_LINE_POINTS)
            yield ("failure_line",), cause
        if line and line[0] == line[-1]:
            yield ("failure_line",), Text("must not end where it starts")


class BondPoint(Record, frozen=True, kw_only=True):
    """Measured on one tendon."""

    label = Text("Measured bond")
    distance: Annotated[
        float, Spec(Text("Distance"), SIZE, "x", at_least=0, hint=Text("Horizontal, from the tendon's end"))
    ]
    bond: Annotated[float, Spec(Text("Bond per length"), FORCE_ALONG_BAR, "t")]
    force: Annotated[float, Spec(Text("Force transferred"), MEMBER_FORCE, "Nsp", at_least=0)]
    gradient: Annotated[float, Spec(Text("Bond gradient"), BOND_GRADIENT, "t′")]


class NodeCracking(Record, frozen=True, kw_only=True, tag_field="kind", tag="cracking"):
    label = Text("Cracking")
    name: Name
    stage: Annotated[Literal["transfer", "service"], Spec(Text("Stage"), choices=STAGES)]
    map: Annotated[
        Literal["utilisation", "tension"],
        Spec(
            Text("Colour map"),
            choices={"utilisation": Text("Utilisation"), "tension": Text("Principal tension")},
        ),
    ] = "utilisation"
    section_x: Annotated[float | None, coordinates(Text("Section at x"), unset=Text("the worst point"))] = (
        None
    )
    diagram: Annotated[
        Literal["principal", "longitudinal", "transverse", "shear"],
        Spec(Text("Diagram on the section"), choices=STRESSES),
    ] = "principal"
    measured_bond: Annotated[tuple[BondPoint, ...], Spec(Text("Measured bond"))] = ()

    def faults(self) -> Iterator[tuple[Address, Text]]:
        points = self.measured_bond
        for index in range(1, len(points)):
            if points[index].distance <= points[index - 1].distance:
                yield ("measured_bond", index, "distance"), Text("must be more than the distance before it")


class NodeDetailing(Record, frozen=True, kw_only=True, tag_field="kind", tag="detailing"):
    label = Text("Detailing")
    name: Name


NodeAnalysis = NodeStrength | NodeCracking | NodeDetailing
