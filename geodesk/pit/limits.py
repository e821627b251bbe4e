"""The inverse questions: the angle or the height at which a margin runs out."""

import functools
import math
from collections.abc import Callable

HIGHEST = 20_000.0  # m; a slope that stands so high has no limit
LOWEST = 0.01


def last_standing(
    margin: Callable[[float], float], low: float, high: float, precision: float
) -> float | None:
    """Where a falling margin passes zero: `high` if it never does, and None if it starts below."""
    from scipy.optimize import brentq

    known = {low: margin(low)}
    if known[low] < 0:
        return None
    known[high] = margin(high)
    if known[high] >= 0:
        return high

    def recorded(value: float) -> float:
        if value not in known:
            known[value] = margin(value)
        return known[value] or 1e-300  # a margin of zero still stands

    brentq(recorded, low, high, xtol=precision)
    failing = min(value for value, found in known.items() if found < 0)
    return max(value for value, found in known.items() if found >= 0 and value < failing)


def greatest_height(
    margin: Callable[[float], float],
    guess: float,
    precision: float = 1e-4,
    highest: float = HIGHEST,
    least: float = LOWEST,
    step: float = 2.5,
) -> float:
    """0 if no height stands, and infinite if every height does. Its steps from the guess grow."""
    low = high = min(max(guess, least), highest)
    margin = functools.cache(margin)
    while margin(low) < 0:
        low, high, step = low / step, low, min(step**2, 2.5)
        if low < least:
            return 0.0
    while high == low or margin(high) >= 0:
        if high >= highest:
            return math.inf
        low, high, step = high, min(step * high, highest), min(step**2, 2.5)
    return last_standing(margin, low, high, precision * low) or low


def steepest_angle(
    margin: Callable[[float], float], low: float, high: float, precision: float = 1e-4
) -> float | None:
    """Steps up from `low`, since a family of surfaces may not exist under a much steeper face."""
    steps = max(math.ceil((high - low) / math.radians(15)), 1)
    for step in range(1, steps + 1):
        angle = low + (high - low) * step / steps
        if margin(angle) < 0:
            return last_standing(margin, angle - (high - low) / steps, angle, precision)
    return high
