"""The sweep over PGA: a bearing beside the reference single bearing and the ideal one."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geodesk.design.bearing.history.response import rimless_mechanism
from geodesk.design.bearing.hysteresis.elements import elements_of, total_capacity
from geodesk.design.bearing.sweep.curves import Curves, Hazard, sweep
from geodesk.design.bearing.sweep.references import References, best_friction, references_for
from geodesk.design.bearing.sweep.score import Score
from geodesk.model.bearing.analyses import PgaSweep
from geodesk.model.bearing.devices import Device
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.result import Effort


class Comparison(NamedTuple):
    sheet: Bearing
    device: Device
    curves: Curves
    references: References
    capacity: float = math.inf

    @property
    def is_clear(self) -> NDArray[np.bool_]:
        """For each PGA, whether the bearing stays off its rim."""
        return self.curves.displacement < self.capacity

    @property
    def design_displacement(self) -> float:
        return float(self.curves.displacement[self.curves.pga == self.sheet.design_pga][0])

    @property
    def score(self) -> Score:
        return Score.of(self.curves, self.references.ideal)


class Sweep(NamedTuple):
    given_friction: float | None  # of the reference single
    compared: Comparison


def sweep_of(sheet: Bearing, analysis: PgaSweep, effort: Effort) -> Sweep:
    device, hazard = sheet.device, Hazard.of(sheet, analysis.record)
    references = _references(hazard, analysis.reference_friction, effort)
    (curves,) = sweep([rimless_mechanism(device)], hazard, effort, (0.95, 1))
    compared = Comparison(sheet, device, curves, references, total_capacity(elements_of(device)))
    return Sweep(analysis.reference_friction, compared)


def _references(hazard: Hazard, given: float | None, effort: Effort) -> References:
    """They do not depend on the bearing, so a drag keeps the last ones."""
    last = effort.previous.detail if effort.quick and effort.previous else None
    if isinstance(last, Sweep) and (last.given_friction, last.compared.references.hazard) == (given, hazard):
        return last.compared.references
    friction = best_friction(hazard, effort, (0, 0.9)) if given is None else given
    return references_for(hazard, friction, effort, (0.9, 0.95))
