"""What acts on a section besides its weight and its water."""

from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import ANGLE, FORCE, LENGTH, STRESS, Point
from geodesk.model.text import Text


class Pressure(Record, frozen=True, kw_only=True, tag_field="kind", tag="pressure"):
    label = Text("Pressure")
    from_x: Annotated[float, Spec(Text("From x"), LENGTH)]
    to_x: Annotated[float, Spec(Text("To x"), LENGTH)]
    pressure: Annotated[float, Spec(Text("Pressure"), STRESS)]
    end_pressure: Annotated[float | None, Spec(Text("End pressure"), STRESS)] = None
    direction: Annotated[
        Literal["vertical", "normal"],
        Spec(Text("Direction"), choices={"vertical": Text("Vertical"), "normal": Text("Normal")}),
    ] = "vertical"


class LineLoad(Record, frozen=True, kw_only=True, tag_field="kind", tag="line"):
    label = Text("Line load")
    x: Annotated[float, Spec(Text("x"), LENGTH)]
    force: Annotated[float, Spec(Text("Force"), FORCE)]
    angle: Annotated[float, Spec(Text("Angle"), ANGLE, at_least=-360, at_most=360)] = 270.0


class Seismic(Record, frozen=True, kw_only=True):
    label = Text("Earthquake")
    kh: Annotated[float, Spec(Text("Horizontal coefficient"), symbol="kh", at_least=0)]
    kv: Annotated[float, Spec(Text("Vertical coefficient"), symbol="kv", above=-1)] = 0.0


class TensionCrack(Record, frozen=True, kw_only=True):
    label = Text("Tension crack")
    depth: Annotated[float, Spec(Text("Depth"), LENGTH, at_least=0)]
    water_fraction: Annotated[float, Spec(Text("Share filled with water"), at_least=0, at_most=1)] = 0.0


class Reinforcement(Record, frozen=True, kw_only=True):
    label = Text("Reinforcement")
    start: Annotated[Point, Spec(Text("Start"), LENGTH)]
    end: Annotated[Point, Spec(Text("End"), LENGTH)]
    tension: Annotated[float, Spec(Text("Tension"), FORCE, at_least=0)]
    mode: Annotated[
        Literal["active", "passive"],
        Spec(Text("Mode"), choices={"active": Text("Active"), "passive": Text("Passive")}),
    ] = "active"
