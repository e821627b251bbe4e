"""Ground motions: accelerograms, and the elastic spectrum of EN 1998-1."""

from collections.abc import Iterator
from typing import Annotated, Literal, NamedTuple

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ACCELERATION, TIME, Amount
from geodesk.model.text import Text

MOST_SAMPLES = 200_000
SHORTEST_STEP, LONGEST_STEP = 1e-4, 0.1
LONGEST_RECORD = 2_000.0
WEAKEST_PEAK, STRONGEST_PEAK = 1e-9, 100.0


class SyntheticRecord(Record, frozen=True, kw_only=True, tag_field="kind", tag="synthetic"):
    label = Text("Synthetic record")
    name: Name


class Accelerogram(Record, frozen=True, kw_only=True, cache_hash=True, tag_field="kind", tag="recorded"):
    label = Text("Imported record")
    name: Name
    step: Annotated[float, Spec(Text("Time step"), TIME, "Δt", at_least=SHORTEST_STEP, at_most=LONGEST_STEP)]
    accelerations: Annotated[tuple[float, ...], Spec(Text("Accelerations"), ACCELERATION)]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        samples, place = self.accelerations, ("accelerations",)
        if not 2 <= len(samples) <= MOST_SAMPLES:
            cause = Text("needs 2 to {most} samples, but has {count}", most=MOST_SAMPLES, count=len(samples))
            yield place, cause
            return
        if self.step * (len(samples) - 1) > LONGEST_RECORD:
            yield place, Text("lasts longer than the limit of {most}", most=Amount(LONGEST_RECORD, TIME, 0))
        most = Amount(STRONGEST_PEAK, ACCELERATION, 0)
        for index in (index for index, sample in enumerate(samples) if not abs(sample) <= STRONGEST_PEAK):
            yield (*place, index), Text("must be an acceleration of at most {most}", most=most)
        if not any(abs(sample) >= WEAKEST_PEAK for sample in samples):
            yield place, Text("every acceleration is zero")


Motion = SyntheticRecord | Accelerogram


class Corners(NamedTuple):
    """What shapes an elastic spectrum."""

    soil_factor: float
    tb: float
    tc: float
    td: float


# The recommended values of EN 1998-1:2004, 3.2.2.2, by type of spectrum and of ground.
RECOMMENDED = {
    ("type_1", "A"): Corners(1.00, 0.15, 0.40, 2.0),
    ("type_1", "B"): Corners(1.20, 0.15, 0.50, 2.0),
    ("type_1", "C"): Corners(1.15, 0.20, 0.60, 2.0),
    ("type_1", "D"): Corners(1.35, 0.20, 0.80, 2.0),
    ("type_1", "E"): Corners(1.40, 0.15, 0.50, 2.0),
    ("type_2", "A"): Corners(1.00, 0.05, 0.25, 1.2),
    ("type_2", "B"): Corners(1.35, 0.05, 0.25, 1.2),
    ("type_2", "C"): Corners(1.50, 0.10, 0.25, 1.2),
    ("type_2", "D"): Corners(1.80, 0.10, 0.30, 1.2),
    ("type_2", "E"): Corners(1.60, 0.05, 0.25, 1.2),
}
_UNSET = Text("recommended")


def _corner(label: Text, symbol: str) -> Spec:
    return Spec(label, TIME, symbol, at_least=0.01, at_most=20, unset=_UNSET)


class Spectrum(Record, frozen=True, kw_only=True, tag_field="kind", tag="en_1998"):
    label = Text("EN 1998-1 spectrum")
    rock_acceleration: Annotated[
        float,
        Spec(
            Text("Acceleration on rock"),
            ACCELERATION,
            "ag",
            at_least=0.001,
            at_most=STRONGEST_PEAK,
            hint=Text("The design ground acceleration on type A ground; the surface has S times as much"),
        ),
    ]
    shape: Annotated[
        Literal["type_1", "type_2"],
        Spec(Text("Spectrum type"), choices={"type_1": Text("Type 1"), "type_2": Text("Type 2")}),
    ] = "type_1"
    ground: Annotated[
        Literal["A", "B", "C", "D", "E"],
        Spec(Text("Ground type"), choices={name: Text("Ground {name}", name=name) for name in "ABCDE"}),
    ] = "C"
    soil_factor: Annotated[
        float | None, Spec(Text("Soil factor"), symbol="S", at_least=0.1, at_most=10, unset=_UNSET)
    ] = None
    tb: Annotated[float | None, _corner(Text("Start of the plateau"), "TB")] = None
    tc: Annotated[float | None, _corner(Text("End of the plateau"), "TC")] = None
    td: Annotated[float | None, _corner(Text("Start of constant displacement"), "TD")] = None

    @property
    def corners(self) -> Corners:
        typed = {"soil_factor": self.soil_factor, "tb": self.tb, "tc": self.tc, "td": self.td}
        given = {name: value for name, value in typed.items() if value is not None}
        return RECOMMENDED[self.shape, self.ground]._replace(**given)

    def faults(self) -> Iterator[tuple[Address, Text]]:
        _, tb, tc, td = self.corners
        if not tb <= tc <= td:
            b, c, d = (Amount(period, TIME, 2) for period in (tb, tc, td))
            cause = Text("the corner periods must rise, but are {b}, {c} and {d}", b=b, c=c, d=d)
            yield (("tb",) if tb > tc else ("td",)), cause
