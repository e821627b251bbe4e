"""Where pore pressure comes from."""

from collections.abc import Iterator
from typing import Annotated

from geodesk.model.fields import Record, Spec
from geodesk.model.lines import crossing_faults
from geodesk.model.paths import Address
from geodesk.model.quantities import COUNT, LENGTH, VELOCITY, Points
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


class HeadBoundary(Record, frozen=True, kw_only=True, tag_field="kind", tag="head"):
    label = Text("Head boundary")
    line: Line
    head: Annotated[float, Spec(Text("Total head"), LENGTH)]


class SeepageFace(Record, frozen=True, kw_only=True, tag_field="kind", tag="seepage_face"):
    label = Text("Seepage face")
    line: Line


class FluxBoundary(Record, frozen=True, kw_only=True, tag_field="kind", tag="flux"):
    label = Text("Flux boundary")
    line: Line
    flux: Annotated[float, Spec(Text("Inward flux"), VELOCITY)]


class SeepageWater(Record, frozen=True, kw_only=True, tag_field="source", tag="seepage"):
    label = Text("Finite-element seepage")
    boundaries: Annotated[tuple[HeadBoundary | SeepageFace | FluxBoundary, ...], Spec(Text("Boundaries"))]
    nodes: Annotated[int | None, Spec(Text("Nodes"), COUNT, at_least=1)] = None
