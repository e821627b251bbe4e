"""The ways to choose the circle of the closed form."""

from typing import Annotated

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import LENGTH
from geodesk.model.stability.surfaces import Circle
from geodesk.model.text import Text


class AnyCircle(Record, frozen=True, kw_only=True, tag_field="kind", tag="free"):
    label = Text("Any circle")


class AboveFoundation(Record, frozen=True, kw_only=True, tag_field="kind", tag="above_foundation"):
    label = Text("Above the foundation")


class ThroughToe(Record, frozen=True, kw_only=True, tag_field="kind", tag="toe"):
    label = Text("Through the toe")


class ThroughPoint(Record, frozen=True, kw_only=True, tag_field="kind", tag="one_point"):
    label = Text("Through one point")
    x: Annotated[float, Spec(Text("x"), LENGTH)]


class ThroughPoints(Record, frozen=True, kw_only=True, tag_field="kind", tag="two_points"):
    label = Text("Through two points")
    from_x: Annotated[float, Spec(Text("From x"), LENGTH)]
    to_x: Annotated[float, Spec(Text("To x"), LENGTH)]


CircleChoice = AnyCircle | AboveFoundation | ThroughToe | ThroughPoint | ThroughPoints | Circle
