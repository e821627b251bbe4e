"""What a mine adds to a section: weak planes and machines."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, LENGTH, MEMBER_FORCE, STRESS, Point, Points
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


class PitMachine(Record, frozen=True, kw_only=True):
    label = Text("Machine")
    name: Name
    base: Annotated[
        Literal["tracks", "round"],
        Spec(Text("Stands on"), choices={"tracks": Text("Tracks or wheels"), "round": Text("A round base")}),
    ] = "tracks"
    x: Annotated[float, Spec(Text("Centre x"), LENGTH)]
    weight: Annotated[float, Spec(Text("Weight"), MEMBER_FORCE, "G", above=0)]
    width: Annotated[
        float,
        Spec(
            Text("Bearing width"),
            LENGTH,
            at_least=0.05,
            at_most=200,
            hint=Text("Of one track or wheel, across the crest; or the diameter of a round base"),
        ),
    ]
    length: Annotated[
        float,
        Spec(
            Text("Bearing length"),
            LENGTH,
            "bm",
            at_least=0.05,
            hint=Text("Along the crest"),
            applies=lambda machine: machine.base == "tracks",
        ),
    ] = 5.0
    gauge: Annotated[
        float,
        Spec(
            Text("Gauge"),
            LENGTH,
            at_least=0,
            at_most=200,
            hint=Text("Between the centres of the two tracks or axles"),
            applies=lambda machine: machine.base == "tracks",
        ),
    ] = 0.0
    digging_force: Annotated[
        float | None,
        Spec(
            Text("Digging force"),
            MEMBER_FORCE,
            at_least=0,
            unset=Text("not digging"),
            applies=lambda machine: machine.base == "round",
        ),
    ] = None
    spread: Annotated[
        float,
        Spec(
            Text("Prism beyond it"),
            LENGTH,
            "cp",
            at_least=0,
            hint=Text("Along the crest, from the machine's side to the end of the prism; 0 is safe"),
        ),
    ] = 0.0

    @property
    def half_width(self) -> float:
        return (self.width + (self.gauge if self.base == "tracks" else 0.0)) / 2
