"""An analysis of a bearing from start to end."""

import functools
from typing import assert_never

import numpy as np

from geodesk.compiled import cache
from geodesk.design.bearing import kernels
from geodesk.design.bearing.history.analysis import history_of
from geodesk.design.bearing.history.response import mechanism_of, respond
from geodesk.design.bearing.hysteresis.elements import Element, elements_of
from geodesk.design.bearing.motions.ground import ground_motion_of
from geodesk.design.bearing.motions.oscillators import linear_peaks
from geodesk.design.bearing.motions.response_spectrum import response_spectrum
from geodesk.design.bearing.properties.analysis import properties_of
from geodesk.design.bearing.properties.design_displacement import design_demand
from geodesk.design.bearing.records import Excitation
from geodesk.design.bearing.sizing.analysis import sizing_of
from geodesk.design.bearing.spectrum.equivalent_linear import balanced_cycles, needed_cycle, slides
from geodesk.design.bearing.sweep.analysis import sweep_of
from geodesk.design.bearing.working.history import history_result
from geodesk.design.bearing.working.motions import preview_plots
from geodesk.design.bearing.working.properties import properties_result
from geodesk.design.bearing.working.sizing import adaptive_result, infeasible_result
from geodesk.design.bearing.working.spectrum import balanced_result, no_sliding_result, rim_strike_result
from geodesk.design.bearing.working.sweep import sweep_result
from geodesk.model.bearing.analyses import (
    BearingAnalysis,
    BearingProperties,
    BearingSizing,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
from geodesk.model.bearing.motions import Motion
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.result import Effort, Plot, Result


def solve(sheet: Bearing, analysis: BearingAnalysis, effort: Effort) -> Result:
    match analysis:
        case BearingProperties():
            return properties_result(sheet, analysis, properties_of(sheet, analysis))
        case ResponseHistory():
            return history_result(sheet, analysis.name, history_of(sheet, analysis))
        case PgaSweep():
            return sweep_result(analysis.name, sweep_of(sheet, analysis, effort))
        case SpectrumMethod():
            return _solve_spectrum(sheet, analysis)
        case BearingSizing():
            return _solve_sizing(sheet, analysis, effort)
        case _:
            assert_never(analysis)


def _solve_spectrum(sheet: Bearing, analysis: SpectrumMethod) -> Result:
    elements, spectrum = elements_of(sheet.device), analysis.spectrum
    if not slides(elements, spectrum):
        return no_sliding_result(sheet, analysis)
    if cycles := balanced_cycles(elements, spectrum):
        return balanced_result(sheet, analysis, cycles)
    return rim_strike_result(sheet, analysis, needed_cycle(elements, spectrum))


def _solve_sizing(sheet: Bearing, analysis: BearingSizing, effort: Effort) -> Result:
    sizing = sizing_of(sheet, analysis, effort)
    if not sizing.ranked:
        return infeasible_result(sheet, sizing)
    return adaptive_result(sheet, sizing, design_demand(sizing.applied_to(sheet)))


def preview(record: Motion) -> tuple[Plot, Plot]:
    """The record, and its response spectrum."""
    ground = ground_motion_of(record)
    return preview_plots(ground, response_spectrum(ground))


@functools.cache
def prepare() -> None:
    """Compiles the two kernels, or loads them from the cache."""
    pulse = Excitation(np.ones(2), 1.0, 1, 0.001, 1)
    respond(mechanism_of((Element(1.0, 0.01),)), pulse)
    linear_peaks(pulse, np.ones(1), 0.05)
    cache.mark_filled(kernels)
