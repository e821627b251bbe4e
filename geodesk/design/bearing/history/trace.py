"""Long signals cut down for plotting, with no peak lost."""

import numpy as np
from numpy.typing import NDArray

from geodesk.design.bearing.records import Array

_STRETCHES = 1500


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
