"""What a seepage analysis asks, and what it needs to know of a soil."""

from typing import Annotated

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import ANGLE, LENGTH, PER_LENGTH, VELOCITY, Points
from geodesk.model.text import Text
from geodesk.model.water import WaterLine


class VanGenuchten(Record, frozen=True, kw_only=True):
    label = Text("van Genuchten")
    alpha: Annotated[
        float, Spec(Text("Inverse air-entry head"), PER_LENGTH, "α", at_least=1e-3, at_most=1e3)
    ] = 1.0
    n: Annotated[float, Spec(Text("Pore-size exponent"), symbol="n", above=1, at_most=20)] = 1.5


class Permeability(Record, frozen=True, kw_only=True):
    label = Text("Darcy's law")
    kx: Annotated[float, Spec(Text("Along the bedding"), VELOCITY, "kx", above=0)]
    ky: Annotated[
        float | None, Spec(Text("Across the bedding"), VELOCITY, "ky", above=0, unset=Text("same as kx"))
    ] = None
    angle: Annotated[float, Spec(Text("Bedding angle"), ANGLE, at_least=-360, at_most=360)] = 0.0
    van_genuchten: Annotated[VanGenuchten | None, Spec(Text("Unsaturated flow"), unset=Text("none"))] = None


class FlowSection(WaterLine, frozen=True, kw_only=True):
    label = Text("Flow section")
    name: Name


class UpliftLine(WaterLine, frozen=True, kw_only=True):
    label = Text("Uplift line")
    name: Name


class Seepage(Record, frozen=True, kw_only=True, tag_field="kind", tag="seepage"):
    label = Text("Seepage analysis")
    name: Name
    probes: Annotated[Points, Spec(Text("Probes"), LENGTH, applies=lambda seepage: bool(seepage.probes))] = ()
    flow_sections: Annotated[tuple[FlowSection, ...], Spec(Text("Flow sections"))] = ()
    uplift_lines: Annotated[tuple[UpliftLine, ...], Spec(Text("Uplift lines"))] = ()
    critical_gradient: Annotated[
        float | None,
        Spec(
            Text("Critical gradient"),
            symbol="icr",
            above=0,
            unset=Text("no check"),
            hint=Text("The exit gradient at which the soil starts to wash out"),
        ),
    ] = None
    required_factor: Annotated[
        float,
        Spec(Text("Required factor"), above=0, applies=lambda seepage: seepage.critical_gradient is not None),
    ] = 3.0
    gradient_length: Annotated[
        float | None,
        Spec(
            Text("Gradient length"),
            LENGTH,
            at_least=0.001,
            at_most=1000,
            unset=Text("automatic"),
            hint=Text("The exit gradient is the mean over this depth and width. It is usually 1 m"),
        ),
    ] = None
