"""A sheet's records, ready to be scaled and stepped through."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from geodesk.design.bearing.motions.synthetic import SYNTHETIC_STEP, synthetic_record
from geodesk.design.bearing.records import Array, Excitation
from geodesk.model.bearing.motions import Motion, SyntheticRecord
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text

TIME_STEP = 0.001
QUIET_SECONDS = 30.0  # of zeros after the record, in which the bearing comes to rest


@dataclass(frozen=True, eq=False)
class GroundMotion:
    record: Motion
    samples: Array
    step: float
    pga: float  # its own peak, or the nominal one of the synthetic record

    def excitation(self, pga: float, longest_step: float = TIME_STEP) -> Excitation:
        substeps = max(1, math.ceil(self.step / longest_step - 1e-9))
        intervals = len(self.samples) - 1 + round(QUIET_SECONDS / self.step)
        return Excitation(self.samples, float(pga / self.pga), substeps, self.step / substeps, intervals)

    @property
    def is_synthetic(self) -> bool:
        return isinstance(self.record, SyntheticRecord)


@functools.lru_cache(maxsize=32)
def ground_motion_of(record: Motion) -> GroundMotion:
    if isinstance(record, SyntheticRecord):
        return GroundMotion(record, synthetic_record(), SYNTHETIC_STEP, 1.0)
    samples = np.array(record.accelerations, dtype=float)
    return GroundMotion(record, samples, float(record.step), float(np.abs(samples).max()))


def chosen_records(sheet: Bearing, name: str | None) -> tuple[Motion, ...]:
    """The record of that name, or all of them."""
    if not sheet.records:
        raise NoAnswer(Text("This sheet has no record. Import one, or add the synthetic record."))
    chosen = tuple(record for record in sheet.records if name in (None, record.name))
    if not chosen:
        names = ", ".join(record.name for record in sheet.records)
        raise NoAnswer(Text("No record is named “{name}”. This sheet has: {names}.", name=name, names=names))
    return chosen
