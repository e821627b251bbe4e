"""The two bearings that a sweep is compared with: the reference single and the ideal one."""

from dataclasses import dataclass

import numpy as np

from geodesk.design.bearing.history.response import Span, mechanism_of, respond_all
from geodesk.design.bearing.hysteresis.elements import Element
from geodesk.design.bearing.motions.oscillators import linear_peaks
from geodesk.design.bearing.sweep.curves import Curves, Hazard, sweep
from geodesk.model.result import Effort

FRICTIONS = tuple(count / 2000 for count in range(10, 201))
_DAMPINGS = np.arange(2, 81) / 100
_IDEAL_STEPS = 700  # in a period: the recurrence is exact, so this only sets how closely a peak is caught


@dataclass(frozen=True)
class IdealBearing:
    """A frictionless pendulum with the linear damper that gives the least acceleration, at unit PGA."""

    damping: float
    acceleration: float
    displacement: float


@dataclass(frozen=True)
class References:
    hazard: Hazard
    friction: float  # of the reference single bearing
    single: Curves
    ideal: IdealBearing


def best_friction(hazard: Hazard, effort: Effort, span: Span) -> float:
    """That of FRICTIONS which gives a single bearing the least acceleration in the design earthquake.

    The curve has several minima, so a local search would not do.
    """
    excitations = [ground.excitation(hazard.design_pga, hazard.step) for ground in hazard.grounds]
    singles = [mechanism_of((Element(hazard.radius, friction),)) for friction in FRICTIONS]
    responses = respond_all(
        [(single, excitation) for single in singles for excitation in excitations], effort, span
    )
    peaks = np.array([response.acceleration for response in responses])
    return FRICTIONS[int(peaks.reshape(len(singles), -1).mean(axis=1).argmin())]


def references_for(hazard: Hazard, friction: float, effort: Effort, span: Span) -> References:
    (single,) = sweep([mechanism_of((Element(hazard.radius, friction),))], hazard, effort, span)
    return References(hazard, friction, single, ideal_bearing(hazard))


def ideal_bearing(hazard: Hazard) -> IdealBearing:
    excitations = (ground.excitation(1.0, hazard.period / _IDEAL_STEPS) for ground in hazard.grounds)
    peaks = np.array([linear_peaks(excitation, hazard.period, _DAMPINGS) for excitation in excitations])
    displacement, acceleration = peaks[:, 0].max(axis=0), peaks[:, 1].mean(axis=0)
    best = acceleration.argmin()
    return IdealBearing(float(_DAMPINGS[best]), float(acceleration[best]), float(displacement[best]))
