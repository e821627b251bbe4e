"""A machine that stands on the ground of a section."""

from typing import Annotated, Literal

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.quantities import LENGTH, MEMBER_FORCE
from geodesk.model.text import Text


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
