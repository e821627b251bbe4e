"""A response history cut down for plotting, with no peak lost. Imports no kernel."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from geodesk.design.bearing.records import Array
from geodesk.model.bearing.devices import Device

_STRETCHES = 1500


@dataclass(frozen=True)
class Trace:
    """A response history, thinned out around its peaks."""

    device: Device
    time: Array
    displacements: Array  # a row for each element
    ends_at_the_rim: bool = False

    @property
    def duration(self) -> float:
        return float(self.time[-1])

    @property
    def time_of_peak(self) -> float:
        return float(self.time[np.abs(self.displacements.sum(axis=0)).argmax()])

    def at(self, time: float) -> list[float]:
        return [float(np.interp(time, self.time, row)) for row in self.displacements]


def kept_indices(*signals: Array) -> NDArray[np.intp] | slice:
    """The ends, and where each signal is highest and lowest in every short stretch."""
    count = len(signals[0])
    width = count // _STRETCHES
    if width < 10:
        return slice(None)
    whole = count - count % width
    starts = np.arange(0, whole, width)
    kept = np.zeros(count, dtype=bool)
    kept[: whole : width // 2] = kept[whole:] = kept[-1] = True
    for signal in signals:
        stretches = signal[:whole].reshape(-1, width)
        kept[starts + stretches.argmin(axis=1)] = kept[starts + stretches.argmax(axis=1)] = True
    return np.flatnonzero(kept)
