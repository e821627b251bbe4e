"""Wind set-up, waves by Krylov's formulas, and their run-up. The constants hold in metres and seconds."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.model.dam.reservoir import FLOOD_LEVEL, NORMAL_LEVEL, Reservoir, WaveReadings
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY

RAYLEIGH_RATIO = 1.085  # of the 1 % height to the 2 % height
FITTED_FETCHES = 100, 1000  # g·F/V², for the heights that are fitted to the chart
GREATEST_KRUN = 2.6  # the top of the chart
_ROUGHNESS = (0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2)  # r / h₁
_KR = (1.0, 0.95, 0.95, 0.9, 0.8, 0.75, 0.7)
_KP = (0.9, 0.85, 0.85, 0.8, 0.7, 0.6, 0.5)


class Waves(NamedTuple):
    """At one level of the reservoir."""

    label: Text
    level: float
    depth: float
    wind: float
    readings: WaveReadings
    push: float  # C, in m²
    relative_fetch: float
    relative_duration: float
    growth: float
    relative_height: float
    relative_period: float
    k1: float
    k2: float

    @property
    def set_up(self) -> float:
        return (math.sqrt(self.depth**2 + 4 * self.push) - self.depth) / 2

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


class RunUp(NamedTuple):
    waves: Waves
    kr: float
    kp: float
    ksp: float
    krun: float
    margin: float

    @property
    def height(self) -> float:
        return self.kr * self.kp * self.ksp * self.krun * self.waves.h1

    @property
    def crest_level(self) -> float:
        return self.waves.level + self.waves.set_up + self.height + self.margin


def waves_on(reservoir: Reservoir) -> tuple[Waves, Waves]:
    """At the normal level, and at the flood level."""
    r = reservoir
    return (
        _waves(r, NORMAL_LEVEL, r.normal_level, r.normal_wind, r.normal_readings or WaveReadings()),
        _waves(r, FLOOD_LEVEL, r.flood_level, r.flood_wind, r.flood_readings or WaveReadings()),
    )


def _waves(reservoir: Reservoir, label: Text, level: float, wind: float, read: WaveReadings) -> Waves:
    depth, scale = level - reservoir.bed_level, GRAVITY / wind**2
    push = drag(wind) * reservoir.fetch * math.cos(math.radians(reservoir.wind_angle)) / scale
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
    return Waves(label, level, depth, wind, read, push, fetch, duration, growth, height, period, *factors)


def drag(wind: float) -> float:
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


def surface_factors(relative_roughness: float) -> tuple[float, float]:
    """kr and kp."""
    kr, kp = (float(np.interp(relative_roughness, _ROUGHNESS, row)) for row in (_KR, _KP))
    return kr, kp


def wind_factor(wind: float, slope: float) -> float:
    strong = 1.3 if slope < 0.4 else 1.6 if slope > 5 else np.interp(slope, (2, 3), (1.4, 1.5))
    return float(np.interp(wind, (10, 20), (1.2 if slope > 5 else 1.1, strong)))


def run_up_factor(flatness: float, slope: float) -> float:
    """`flatness` is the wave's length over its height."""
    return min(GREATEST_KRUN, 2.1 * math.cbrt(flatness) / slope)
