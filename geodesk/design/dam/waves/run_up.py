"""How high the waves run up the slope."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.design.dam.waves.wind_waves import Waves

GREATEST_KRUN = 2.6  # the top of the chart
_ROUGHNESS = (0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2)  # r / h₁
_KR = (1.0, 0.95, 0.95, 0.9, 0.8, 0.75, 0.7)
_KP = (0.9, 0.85, 0.85, 0.8, 0.7, 0.6, 0.5)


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

    @property
    def top_level(self) -> float:
        """That which the water reaches."""
        return self.crest_level - self.margin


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


def is_run_up_fitted(flatness: float, slope: float) -> bool:
    """Whether the formula for krun holds."""
    return 2.5 <= slope <= 5 and 8 <= flatness <= 25
