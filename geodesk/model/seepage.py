"""What a seepage analysis asks, and what it needs to know of a soil."""

from typing import Annotated

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import ANGLE, LENGTH, VELOCITY, Points
from geodesk.model.text import Text


class Permeability(Record, frozen=True, kw_only=True):
    label = Text("Permeability")
    kx: Annotated[float, Spec(Text("Along the bedding"), VELOCITY, "kx", above=0)]
    ky: Annotated[float | None, Spec(Text("Across the bedding"), VELOCITY, "ky", above=0)] = None
    angle: Annotated[float, Spec(Text("Bedding angle"), ANGLE, at_least=-360, at_most=360)] = 0.0


class Seepage(Record, frozen=True, kw_only=True, tag_field="kind", tag="seepage"):
    label = Text("Seepage analysis")
    name: Name
    probes: Annotated[Points, Spec(Text("Probes"), LENGTH)] = ()
