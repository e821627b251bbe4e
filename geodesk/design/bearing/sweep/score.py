"""The score of a sweep: how low its accelerations are, and how nearly in proportion to the PGA."""

import math
from dataclasses import dataclass

from geodesk.design.bearing.sweep.curves import Curves
from geodesk.design.bearing.sweep.references import IdealBearing


@dataclass(frozen=True)
class Score:
    level: float  # M: the mean acceleration over the ideal one
    departure: float  # N: from proportion to the PGA

    @property
    def total(self) -> float:
        return self.level + self.departure

    @staticmethod
    def of(curves: Curves, ideal: IdealBearing) -> "Score":
        a, p = curves.acceleration, curves.pga
        slope = (a * p).sum() / (p * p).sum()
        departure = math.sqrt(((a - slope * p) ** 2).mean()) / a.mean()
        return Score(float((a / (ideal.acceleration * p)).mean()), float(departure))
