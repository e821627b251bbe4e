"""Short ways to write a pit's amounts. Angles come in radians."""

import functools
import math

from geodesk.model import amounts
from geodesk.model.quantities import ANGLE, FORCE, STRESS, UNIT_WEIGHT, Amount

metres = functools.partial(amounts.metres, decimals=2)  # a wall is not known to the millimetre


def degrees(angle: float) -> Amount:
    return Amount(math.degrees(angle), ANGLE)


def force(value: float) -> Amount:
    return Amount(float(value), FORCE, 1)


def stress(value: float) -> Amount:
    return Amount(float(value), STRESS)


def unit_weight(value: float) -> Amount:
    return Amount(value, UNIT_WEIGHT)
