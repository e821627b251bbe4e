"""Planes of weakness in a section: a contact or fault, and bedding."""

from collections.abc import Iterator
from typing import Annotated

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, LENGTH, STRESS, Point, Points
from geodesk.model.section.lines import crossing_faults
from geodesk.model.text import Text

PlaneCohesion = Annotated[float, Spec(Text("Cohesion"), STRESS, "cj", at_least=0)]
PlaneFriction = Annotated[float, Spec(Text("Friction angle"), ANGLE, "φj", at_least=0, below=90)]


class Contact(Record, frozen=True, kw_only=True, tag_field="kind", tag="line"):
    label = Text("Contact or fault")
    name: Name
    cohesion: PlaneCohesion
    friction_angle: PlaneFriction
    line: Annotated[Points, Spec(Text("Line"), LENGTH, fewest=2)]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        return ((("line",), fault) for fault in crossing_faults(self.line))


class Bedding(Record, frozen=True, kw_only=True, tag_field="kind", tag="bedding"):
    label = Text("Bedding")
    name: Name
    cohesion: PlaneCohesion
    friction_angle: PlaneFriction
    through: Annotated[Point, Spec(Text("Through"), LENGTH)]
    dip: Annotated[
        float,
        Spec(Text("Dip"), ANGLE, "β", at_least=-89, at_most=89, hint=Text("Positive falls to the left")),
    ]
    spacing: Annotated[float | None, Spec(Text("Spacing"), LENGTH, at_least=0.5, unset=Text("one plane"))] = (
        None
    )
