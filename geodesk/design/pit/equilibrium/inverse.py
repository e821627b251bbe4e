"""The inverse questions: the angle or the height at which a margin runs out."""

import functools
import itertools
import math
from collections.abc import Callable

_HIGHEST = 20_000.0  # m; a slope that stands so high has no limit
_LOWEST = 0.01
HEIGHT_RANGE = 8  # times the drawn height, up to which a limit is sought on the section
_STRIDE = 2.5
USUAL_SLOPE = -0.7  # of log F against the log of a height or an angle


def last_stable(margin: Callable[[float], float], low: float, high: float, precision: float) -> float | None:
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
    failing = min(value for value, each in known.items() if each < 0)
    return max(value for value, each in known.items() if each >= 0 and value < failing)


def greatest_height(margin: Callable[[float], float], guess: float) -> float:
    """0 if no height stands, and infinite if every height does."""
    low = high = min(max(guess, _LOWEST), _HIGHEST)
    margin = functools.cache(margin)
    while margin(low) < 0:
        low, high = low / _STRIDE, low
        if low < _LOWEST:
            return 0.0
    while high == low or margin(high) >= 0:
        if high >= _HIGHEST:
            return math.inf
        low, high = high, min(_STRIDE * high, _HIGHEST)
    return last_stable(margin, low, high, 1e-4 * low) or low


def steepest_angle(
    margin: Callable[[float], float], low: float, high: float, precision: float = 1e-4
) -> float | None:
    """Steps up from `low`, since a family of surfaces may not exist under a much steeper face."""
    steps = max(math.ceil((high - low) / math.radians(15)), 1)
    for step in range(1, steps + 1):
        angle = low + (high - low) * step / steps
        if margin(angle) < 0:
            return last_stable(margin, angle - (high - low) / steps, angle, precision)
    return high


def rounded_down(value: float) -> float:
    """To the digits with which a wall is drawn."""
    scale = 10 if value >= 10 else 100
    return math.floor(scale * value + 1e-6) / scale or value


def secant_search(
    margin: Callable[[float], float],
    start: float,
    span: tuple[float, float],
    precision: float,
    slope: float = USUAL_SLOPE,
) -> float:
    """Tries rounded values until one only just stands, for a margin log(F / n) that is costly to find.

    That is nearly straight against the log of the value, so a secant needs few. Gives its last slope.
    """
    least, most = map(rounded_down, span)
    low, high, value = 0.0, math.inf, min(max(rounded_down(start), least), most)
    latest = margin(value)
    for count in itertools.count():
        low, high = (value, high) if latest >= 0 else (low, value)
        above = rounded_down(low * (1 + precision) + (0.1 if low >= 10 else 0.01)) if low else least
        root = value * math.exp(min(max(-latest / slope, -1.0), 1.0))
        if low >= most or high <= least or (low and above >= min(high, root if latest >= 0 else high)):
            break
        aim = root * (1 - precision / 2)
        if low and high < math.inf and (not low < aim < high or (count > 3 and count % 2)):
            aim = math.sqrt(low * high)  # F may jump where another surface takes over
        aim = min(max(rounded_down(aim), above), most)
        before, latest = latest, margin(aim)
        secant = (latest - before) / math.log(aim / value)
        value, slope = aim, max(secant, -3.0) if secant < -0.01 else slope / 3
    return slope
