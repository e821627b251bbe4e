"""Wind set-up, and waves by Krylov's formulas. The constants hold in metres and seconds."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.model.dam.reservoir import FLOOD_LEVEL, NORMAL_LEVEL, Reservoir, WaveReadings
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY

RAYLEIGH_RATIO = 1.085  # of the 1 % height to the 2 % height
_FITTED_FETCHES = 100, 1000  # g·F/V², for the heights that are fitted to the chart


class Waves(NamedTuple):
    """At one level of the reservoir."""

    label: Text
    level: float
    depth: float
    wind: float
    readings: WaveReadings
    set_up_term: float  # C, in m²
    relative_fetch: float
    relative_duration: float
    growth: float
    relative_height: float
    relative_period: float
    k1: float
    k2: float

    @property
    def set_up(self) -> float:
        return (math.sqrt(self.depth**2 + 4 * self.set_up_term) - self.depth) / 2

    @property
    def height(self) -> float:
        return self.relative_height * self.wind**2 / GRAVITY

    @property
    def period(self) -> float:
        return self.relative_period * self.wind / GRAVITY

    @property
    def length(self) -> float:
        return GRAVITY * self.period**2 / (2 * math.pi)

    @property
    def h1(self) -> float:
        return self.k1 * self.height

    @property
    def h2(self) -> float:
        return self.k2 * self.height

    @property
    def is_shallow(self) -> bool:
        return self.depth < self.length / 2

    @property
    def is_within_the_fit(self) -> bool:
        return _FITTED_FETCHES[0] <= self.relative_fetch <= _FITTED_FETCHES[1]

    @property
    def is_past_the_fit(self) -> bool:
        return self.relative_fetch > _FITTED_FETCHES[1]


def waves_on(reservoir: Reservoir) -> tuple[Waves, Waves]:
    """At the normal level, and at the flood level."""
    r = reservoir
    return (
        _waves(r, NORMAL_LEVEL, r.normal_level, r.normal_wind, r.normal_readings or WaveReadings()),
        _waves(r, FLOOD_LEVEL, r.flood_level, r.flood_wind, r.flood_readings or WaveReadings()),
    )


def _waves(reservoir: Reservoir, label: Text, level: float, wind: float, read: WaveReadings) -> Waves:
    depth, scale = level - reservoir.bed_level, GRAVITY / wind**2
    set_up_term = wind_drag(wind) * reservoir.fetch * math.cos(math.radians(reservoir.wind_angle)) / scale
    fetch, duration = reservoir.fetch * scale, GRAVITY * reservoir.storm_duration / wind
    growth = min(growth_by_fetch(fetch), growth_by_duration(duration))
    height = read.height or relative_height(growth, depth * scale)
    if reservoir.wave_heights == "glukhovsky":
        k1, k2 = (glukhovsky(share, height / scale / depth) for share in (0.01, 0.02))
    else:
        k2 = read.k2 or 1.93 + 0.035 * math.log(fetch / 225)
        k1 = RAYLEIGH_RATIO * k2
    period = read.period or relative_period(height)
    factors = read.k1 or k1, read.k2 or k2
    return Waves(
        label, level, depth, wind, read, set_up_term, fetch, duration, growth, height, period, *factors
    )


def wind_drag(wind: float) -> float:
    """kw."""
    return float(np.interp(wind, (20, 50), (2.1e-6, 4.8e-6)))


def growth_by_fetch(relative_fetch: float) -> float:
    return 1 - (1 + 0.006 * math.sqrt(relative_fetch)) ** -2


def growth_by_duration(relative_duration: float) -> float:
    return 1 - (1 + 0.00104 * math.pow(relative_duration, 0.635)) ** -2


def relative_height(growth: float, relative_depth: float = math.inf) -> float:
    return 0.16 * growth * math.tanh(0.625 * relative_depth**0.8 / growth)


def relative_period(height: float) -> float:
    return 19.5 * math.pow(height, 0.625)


def glukhovsky(share: float, shoaling: float) -> float:
    """The height that this share of the waves exceeds, over the mean. `shoaling` is height over depth."""
    base = -4 / math.pi * (1 + shoaling / math.sqrt(2 * math.pi)) * math.log(share)
    return math.pow(base, (1 - shoaling) / 2)
