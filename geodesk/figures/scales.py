"""Round numbers for scales, ticks and grids."""

import math
from collections.abc import Sequence


def round_up(value: float, steps: Sequence[float] = (1, 2, 5)) -> float:
    """The smallest of steps × 10ⁿ that is at least `value`."""
    decade = 10.0 ** math.floor(math.log10(value))
    return next(step * decade for step in (*steps, 10) if step * decade >= value * (1 - 1e-12))


def ticks(low: float, high: float, step: float) -> list[float]:
    return [
        float(f"{count * step:.13g}") for count in range(math.ceil(low / step), math.floor(high / step) + 1)
    ]
