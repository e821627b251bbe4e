"""The arrays that the kernels read and write. Their types are fixed, so each kernel compiles once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Columns of the table of elements.
RADIUS, FRICTION, CAPACITY = 0, 1, 2


class Excitation(NamedTuple):
    """A ground acceleration, linear between its samples and zero after them."""

    samples: Array
    scale: float
    substeps: int  # time steps from one sample to the next
    step: float
    intervals: int  # between samples, the appended zeros included


class Mechanism(NamedTuple):
    """A bearing as pendulums in series."""

    table: Array  # a row for each element
    shares: Array  # times the elements' displacements: their sum, then the travel on each surface
    gravity: float
