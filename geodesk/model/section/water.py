"""Where pore pressure comes from."""

from collections.abc import Iterator
from typing import Annotated

from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import COUNT, LENGTH, VELOCITY, Direction, Point, Points
from geodesk.model.section.lines import crossing_faults
from geodesk.model.text import Text

Line = Annotated[Points, Spec(Text("Line"), LENGTH, fewest=2)]


class PiezometricLine(Record, frozen=True, kw_only=True, tag_field="source", tag="piezometric_line"):
    label = Text("Piezometric line")
    line: Line
    phreatic_correction: Annotated[
        bool,
        Spec(
            Text("Phreatic correction"), hint=Text("Multiply the pore pressure by cos² of the line's slope")
        ),
    ] = False

    def faults(self) -> Iterator[tuple[Address, Text]]:
        return ((("line",), fault) for fault in crossing_faults(self.line))


class WaterLine(Record, frozen=True, kw_only=True):
    line: Line

    @property
    def start(self) -> Point:
        return self.line[0]

    @property
    def end(self) -> Point:
        return self.line[-1]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if len(set(self.line)) < 2:
            yield ("line",), Text("has no length")


class HeadBoundary(WaterLine, frozen=True, kw_only=True, tag_field="kind", tag="head"):
    label = Text("Head boundary")
    head: Annotated[float, Spec(Text("Total head"), LENGTH)]


class SeepageFace(WaterLine, frozen=True, kw_only=True, tag_field="kind", tag="seepage_face"):
    label = Text("Seepage face")


class FluxBoundary(WaterLine, frozen=True, kw_only=True, tag_field="kind", tag="flux"):
    label = Text("Flux boundary")
    flux: Annotated[float, Spec(Text("Inward flux"), VELOCITY)]


class Drain(WaterLine, frozen=True, kw_only=True, tag_field="kind", tag="drain"):
    """Takes water away at the pressure of the air. Unlike a seepage face, it may run inside the soil."""

    label = Text("Drain")


class CutOff(WaterLine, frozen=True, kw_only=True):
    """A watertight wall of no thickness."""

    label = Text("Cut-off")


Boundary = HeadBoundary | SeepageFace | FluxBoundary | Drain


class SeepageWater(Record, frozen=True, kw_only=True, tag_field="source", tag="seepage"):
    label = Text("Finite-element seepage")
    upstream_level: Annotated[
        float | None,
        Spec(
            Text("Upstream level"),
            LENGTH,
            unset=Text("none"),
            hint=Text("With a level, the reservoir and the seepage face follow the outline by themselves"),
        ),
    ] = None
    downstream_level: Annotated[
        float | None,
        Spec(
            Text("Downstream level"),
            LENGTH,
            unset=Text("no tailwater"),
            applies=lambda water: water.upstream_level is not None or water.downstream_level is not None,
        ),
    ] = None
    upstream_side: Annotated[
        Direction,
        Spec(
            Text("Upstream side"),
            choices={"left": Text("Left"), "right": Text("Right")},
            applies=lambda water: water.upstream_level is not None,
        ),
    ] = "left"
    boundaries: Annotated[tuple[Boundary, ...], Spec(Text("Boundaries"))] = ()
    cut_offs: Annotated[tuple[CutOff, ...], Spec(Text("Cut-offs"))] = ()
    nodes: Annotated[
        int | None,
        Spec(
            Text("Mesh nodes"),
            COUNT,
            at_least=1,
            at_most=500_000,
            unset=Text("automatic"),
            hint=Text("The mesh has about this many nodes"),
        ),
    ] = None

    def faults(self) -> Iterator[tuple[Address, Text]]:
        upstream, downstream = self.upstream_level, self.downstream_level
        if upstream is not None and downstream is not None and downstream > upstream:
            yield ("downstream_level",), Text("must not be above the upstream level")
