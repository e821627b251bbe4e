"""Bearings under rising PGA, and the two yardsticks: the reference single bearing and the ideal one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesk.design.bearing.history.response import mechanism_of, respond_all
from geodesk.design.bearing.hysteresis.elements import Element
from geodesk.design.bearing.motions.ground import TIME_STEP, Ground, chosen_records, ground_of
from geodesk.design.bearing.motions.oscillators import linear_peaks
from geodesk.design.bearing.records import Array, Mechanism
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.result import Effort

LEVELS = 12
FRICTIONS = tuple(count / 2000 for count in range(10, 201))
_DAMPINGS = np.arange(2, 81) / 100
_IDEAL_STEPS = 700  # in a period: the recurrence is exact, so this only sets how closely a peak is caught

Span = tuple[float, float]


@dataclass(frozen=True)
class Hazard:
    """Everything that a sweep depends on but the bearing."""

    grounds: tuple[Ground, ...]
    design_pga: float
    maximum_pga: float
    period: float
    radius: float
    step: float = TIME_STEP

    @staticmethod
    def of(sheet: Bearing, record: str | None) -> "Hazard":
        grounds = tuple(map(ground_of, chosen_records(sheet, record)))
        period, radius = sheet.isolation_period, sheet.reference_radius
        return Hazard(grounds, sheet.design_pga, sheet.strongest_pga, period, radius)

    @property
    def levels(self) -> list[float]:
        even = [self.maximum_pga * count / LEVELS for count in range(1, LEVELS + 1)]
        return sorted([self.design_pga, *(p for p in even if not math.isclose(p, self.design_pga))])


@dataclass(frozen=True)
class Curves:
    """One value for each PGA. Over several records: the mean acceleration, and the largest of the rest."""

    pga: Array
    acceleration: Array
    displacement: Array
    residual: Array  # with its sign
    error: Array  # of re-centring
    travels: Array  # a column for each surface


@dataclass(frozen=True)
class Ideal:
    """A frictionless pendulum with the linear damper that gives the least acceleration, at unit PGA."""

    damping: float
    acceleration: float
    displacement: float


@dataclass(frozen=True)
class Yardsticks:
    hazard: Hazard
    friction: float  # of the reference single bearing
    single: Curves
    ideal: Ideal


def sweep(mechanisms: Sequence[Mechanism], hazard: Hazard, effort: Effort, span: Span) -> list[Curves]:
    levels = hazard.levels
    shakings = [ground.shaking(pga, hazard.step) for ground in hazard.grounds for pga in levels]
    responses = respond_all([(m, shaking) for m in mechanisms for shaking in shakings], effort, span)
    rows = np.array([(r.acceleration, r.displacement, r.residual, *r.travels) for r in responses])
    blocks = rows.reshape(len(mechanisms), len(hazard.grounds), len(levels), -1)
    return [_over_records(np.array(levels), block) for block in blocks]


def _over_records(levels: Array, block: Array) -> Curves:
    acceleration, displacement, residual = block[..., 0], block[..., 1], block[..., 2]
    largest = displacement.max(axis=1, keepdims=True)
    error = np.divide(np.abs(residual), largest, out=np.zeros_like(residual), where=largest > 0)
    worst = residual[np.abs(residual).argmax(axis=0), np.arange(len(levels))]
    travels = block[..., 3:].max(axis=0)
    return Curves(
        levels, acceleration.mean(axis=0), displacement.max(axis=0), worst, error.max(axis=0), travels
    )


def scan_frictions(hazard: Hazard, effort: Effort, span: Span) -> Array:
    """The single bearing's acceleration in the design earthquake, at each of FRICTIONS.

    The curve has several minima, so a local search would not do.
    """
    shakings = [ground.shaking(hazard.design_pga, hazard.step) for ground in hazard.grounds]
    singles = [mechanism_of((Element(hazard.radius, friction),)) for friction in FRICTIONS]
    responses = respond_all([(single, shaking) for single in singles for shaking in shakings], effort, span)
    peaks = np.array([response.acceleration for response in responses])
    return np.asarray(peaks.reshape(len(singles), -1).mean(axis=1))


def yardsticks(hazard: Hazard, friction: float, effort: Effort, span: Span) -> Yardsticks:
    (single,) = sweep([mechanism_of((Element(hazard.radius, friction),))], hazard, effort, span)
    return Yardsticks(hazard, friction, single, ideal_bearing(hazard))


def ideal_bearing(hazard: Hazard) -> Ideal:
    shakings = (ground.shaking(1.0, hazard.period / _IDEAL_STEPS) for ground in hazard.grounds)
    peaks = np.array([linear_peaks(shaking, hazard.period, _DAMPINGS) for shaking in shakings])
    displacement, acceleration = peaks[:, 0].max(axis=0), peaks[:, 1].mean(axis=0)
    best = acceleration.argmin()
    return Ideal(float(_DAMPINGS[best]), float(acceleration[best]), float(displacement[best]))


@dataclass(frozen=True)
class Score:
    level: float  # M: the mean acceleration over the ideal one
    departure: float  # N: from proportion to the PGA

    @property
    def total(self) -> float:
        return self.level + self.departure

    @staticmethod
    def of(curves: Curves, ideal: Ideal) -> "Score":
        a, p = curves.acceleration, curves.pga
        slope = (a * p).sum() / (p * p).sum()
        departure = math.sqrt(((a - slope * p) ** 2).mean()) / a.mean()
        return Score(float((a / (ideal.acceleration * p)).mean()), float(departure))
