"""Sends each analysis of a bearing to its method."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from geodesk.compiled import cache
from geodesk.design.bearing import kernels
from geodesk.design.bearing.history.response import mechanism_of, respond
from geodesk.design.bearing.hysteresis.elements import Element
from geodesk.design.bearing.motions.oscillators import linear_peaks
from geodesk.design.bearing.records import Shaking
from geodesk.design.bearing.working import history, properties, sizing, spectrum, sweep
from geodesk.model.bearing.analyses import (
    BearingAnalysis,
    BearingProperties,
    BearingSizing,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.result import Effort, Result

_METHODS: dict[type[BearingAnalysis], Callable[[Bearing, Any, Effort], Result]] = {
    BearingProperties: properties.solve,
    ResponseHistory: history.solve,
    PgaSweep: sweep.solve,
    SpectrumMethod: spectrum.solve,
    BearingSizing: sizing.solve,
}


def solve(sheet: Bearing, analysis: BearingAnalysis, effort: Effort) -> Result:
    return _METHODS[type(analysis)](sheet, analysis, effort)


@functools.cache
def prepare() -> None:
    """Compiles the two kernels, or loads them from the cache."""
    pulse = Shaking(np.ones(2), 1.0, 1, 0.001, 1)
    respond(mechanism_of((Element(1.0, 0.01),)), pulse)
    linear_peaks(pulse, np.ones(1), 0.05)
    cache.mark_filled(kernels)
