"""What a seepage analysis asks."""

from typing import Annotated

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import LENGTH, Points
from geodesk.model.section.water import WaterLine
from geodesk.model.text import Text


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
