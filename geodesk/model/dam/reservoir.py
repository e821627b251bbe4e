"""The water that a dam holds back, and the wind over it."""

from collections.abc import Iterator
from typing import Annotated, Literal

from geodesk.model.fields import Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, LENGTH, TIME, WIND_SPEED
from geodesk.model.text import Text

_BY_FORMULA = Text("by formula")
NORMAL_LEVEL, FLOOD_LEVEL = Text("Normal level"), Text("Flood level")
DEAD_LEVEL, TAILWATER_LEVEL = Text("Dead-storage level"), Text("Tailwater level")


def _reading(label: Text, symbol: str, at_most: float) -> Spec:
    return Spec(label, symbol=symbol, at_least=1e-4, at_most=at_most, unset=_BY_FORMULA)


Fetch = Annotated[float, Spec(Text("Fetch"), LENGTH, "F", at_least=10, at_most=200_000)]
NormalWind = Annotated[
    float,
    Spec(Text("Wind at normal level"), WIND_SPEED, at_least=1, at_most=50),
]
FloodWind = Annotated[float, Spec(Text("Wind at flood level"), WIND_SPEED, at_least=1, at_most=50)]


class WaveReadings(Record, frozen=True, kw_only=True):
    """Values read from a code's charts. Each one that is set takes the place of its formula."""

    label = Text("Chart readings")
    height: Annotated[float | None, _reading(Text("Relative height"), "g·h/V²", 0.2)] = None
    period: Annotated[float | None, _reading(Text("Relative period"), "g·T/V", 10)] = None
    k1: Annotated[float | None, _reading(Text("Height factor"), "k₁", 4)] = None
    k2: Annotated[float | None, _reading(Text("Height factor"), "k₂", 4)] = None
    ksp: Annotated[float | None, _reading(Text("Wind factor"), "ksp", 3)] = None
    krun: Annotated[float | None, _reading(Text("Run-up factor"), "krun", 5)] = None


class Reservoir(Record, frozen=True, kw_only=True):
    label = Text("Reservoir")
    bed_level: Annotated[float, Spec(Text("Bed level"), LENGTH, at_least=-1e4, at_most=1e4)]
    normal_level: Annotated[float, Spec(NORMAL_LEVEL, LENGTH, at_most=1e4)]
    flood_level: Annotated[float, Spec(FLOOD_LEVEL, LENGTH, at_most=1e4)]
    dead_level: Annotated[float, Spec(DEAD_LEVEL, LENGTH)]
    tailwater_level: Annotated[float | None, Spec(TAILWATER_LEVEL, LENGTH, unset=Text("no tailwater"))] = None
    fetch: Fetch
    wind_angle: Annotated[
        float,
        Spec(
            Text("Wind angle"),
            ANGLE,
            "β",
            at_least=0,
            at_most=90,
            hint=Text("Between the wind and the axis of the reservoir"),
        ),
    ] = 0.0
    normal_wind: NormalWind
    flood_wind: FloodWind
    storm_duration: Annotated[float, Spec(Text("Storm duration"), TIME, "t", at_least=60)] = 21_600.0
    ice_thickness: Annotated[float, Spec(Text("Ice thickness"), LENGTH, at_least=0, at_most=5)] = 0.0
    wave_heights: Annotated[
        Literal["chart", "glukhovsky"],
        Spec(
            Text("Wave heights"),
            choices={"chart": Text("Fit to the chart"), "glukhovsky": Text("Glukhovsky (cautious)")},
        ),
    ] = "chart"
    normal_readings: Annotated[
        WaveReadings | None, Spec(Text("Waves at normal level"), unset=_BY_FORMULA)
    ] = None
    flood_readings: Annotated[WaveReadings | None, Spec(Text("Waves at flood level"), unset=_BY_FORMULA)] = (
        None
    )

    @property
    def depth(self) -> float:
        return self.normal_level - self.bed_level

    @property
    def drain_level(self) -> float:
        """Where the seeping water ends: at the tailwater, or else at the bed."""
        return self.bed_level if self.tailwater_level is None else self.tailwater_level

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.depth < 0.5:
            yield ("normal_level",), Text("the normal level must be well above the bed")
        if self.flood_level < self.normal_level:
            yield ("flood_level",), Text("the flood level must not be below the normal level")
        if not self.bed_level <= self.dead_level <= self.normal_level:
            yield ("dead_level",), Text("dead storage must lie between the bed and the normal level")
        if not self.bed_level <= self.drain_level < self.normal_level:
            yield ("tailwater_level",), Text("the tailwater must lie between the bed and the normal level")
