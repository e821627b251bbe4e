"""The response history of one bearing under one record."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.design.bearing.history.response import Response, respond_with_trace, rimless_mechanism
from geodesk.design.bearing.history.trace import Trace, kept_indices
from geodesk.design.bearing.hysteresis.elements import elements_of, total_capacity
from geodesk.design.bearing.motions.ground import GroundMotion, chosen_records, ground_motion_of
from geodesk.design.bearing.records import Array, Excitation
from geodesk.model.bearing.analyses import ResponseHistory
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text

_PLOTTED_STEP = 0.02


class History(NamedTuple):
    ground: GroundMotion
    pga: float
    excitation: Excitation
    response: Response  # past the capacity, that which it would have with no rim
    trace: Trace
    forces: Array  # over the weight, at the times of the trace

    @property
    def is_still_swinging(self) -> bool:
        return self.response.steps == self.excitation.intervals * self.excitation.substeps


def history_of(sheet: Bearing, analysis: ResponseHistory) -> History:
    device, elements = sheet.device, elements_of(sheet.device)
    ground = ground_motion_of(chosen_records(sheet, analysis.record)[0])
    if analysis.as_recorded and ground.is_synthetic:
        raise NoAnswer(Text("The synthetic record was never recorded, so it must be scaled to a PGA."))
    pga = ground.pga if analysis.as_recorded else analysis.pga or sheet.design_pga
    excitation = ground.excitation(pga)
    response, rows = respond_with_trace(
        rimless_mechanism(device), excitation, round(_PLOTTED_STEP / excitation.step)
    )
    is_struck = response.displacement >= total_capacity(elements)
    rows = _up_to_the_rim(rows, total_capacity(elements)) if is_struck else rows
    kept = kept_indices(rows[1], rows[2:].sum(axis=0))
    trace = Trace(device, rows[0, kept] * excitation.step, rows[2:, kept], is_struck)
    return History(ground, pga, excitation, response, trace, rows[1, kept])


def _up_to_the_rim(rows: Array, capacity: float) -> Array:
    """The last row is the moment of the blow."""
    u = rows[2:].sum(axis=0)
    past = int((np.abs(u) >= capacity * (1 - 1e-12)).argmax())
    share = (math.copysign(capacity, u[past]) - u[past - 1]) / (u[past] - u[past - 1])
    return np.column_stack([rows[:, :past], rows[:, past - 1] + share * (rows[:, past] - rows[:, past - 1])])
