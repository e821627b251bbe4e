"""The peak response of bearings under rising PGA."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesk.design.bearing.history.response import Span, respond_all
from geodesk.design.bearing.motions.ground import TIME_STEP, GroundMotion, chosen_records, ground_motion_of
from geodesk.design.bearing.records import Array, Mechanism
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.result import Effort

LEVELS = 12


@dataclass(frozen=True)
class Hazard:
    """Everything that a sweep depends on but the bearing."""

    grounds: tuple[GroundMotion, ...]
    design_pga: float
    maximum_pga: float
    period: float
    radius: float
    step: float = TIME_STEP

    @staticmethod
    def of(sheet: Bearing, record: str | None) -> "Hazard":
        grounds = tuple(map(ground_motion_of, chosen_records(sheet, record)))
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


def sweep(mechanisms: Sequence[Mechanism], hazard: Hazard, effort: Effort, span: Span) -> list[Curves]:
    levels = hazard.levels
    excitations = [ground.excitation(pga, hazard.step) for ground in hazard.grounds for pga in levels]
    responses = respond_all([(m, excitation) for m in mechanisms for excitation in excitations], effort, span)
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
