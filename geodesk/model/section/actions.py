"""What acts on a section besides its weight and its water."""

from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import ANGLE, FORCE, LENGTH, STRESS
from geodesk.model.text import Text


class Pressure(Record, frozen=True, kw_only=True, tag_field="kind", tag="pressure"):
    label = Text("Pressure")
    from_x: Annotated[float, Spec(Text("From x"), LENGTH)]
    to_x: Annotated[float, Spec(Text("To x"), LENGTH)]
    pressure: Annotated[float, Spec(Text("Pressure"), STRESS)]
    end_pressure: Annotated[float | None, Spec(Text("End pressure"), STRESS, unset=Text("the same"))] = None
    direction: Annotated[
        Literal["vertical", "normal"],
        Spec(Text("Direction"), choices={"vertical": Text("Vertical"), "normal": Text("Normal")}),
    ] = "vertical"


class LineLoad(Record, frozen=True, kw_only=True, tag_field="kind", tag="line"):
    label = Text("Line load")
    x: Annotated[float, Spec(Text("x"), LENGTH)]
    force: Annotated[float, Spec(Text("Force"), FORCE)]
    angle: Annotated[
        float,
        Spec(
            Text("Angle"),
            ANGLE,
            at_least=-360,
            at_most=360,
            hint=Text("Anticlockwise from the x axis; 270° points down"),
        ),
    ] = 270.0


class Seismic(Record, frozen=True, kw_only=True):
    label = Text("Earthquake")
    kh: Annotated[
        float,
        Spec(Text("Horizontal coefficient"), symbol="kh", at_least=0, hint=Text("Acts out of the slope")),
    ]
    kv: Annotated[
        float, Spec(Text("Vertical coefficient"), symbol="kv", above=-1, hint=Text("Positive acts down"))
    ] = 0.0


class TensionCrack(Record, frozen=True, kw_only=True):
    label = Text("Tension crack")
    depth: Annotated[float, Spec(Text("Depth"), LENGTH, at_least=0)]
    water_fraction: Annotated[float, Spec(Text("Share filled with water"), at_least=0, at_most=1)] = 0.0
