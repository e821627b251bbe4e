"""The yield coefficient: the kh at which the factor of safety is 1."""

from collections.abc import Callable
from functools import cache

from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import RATIO, Amount
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side

_STEPS = (0.1, 0.25, 0.5, 1.0, 2.0)


def yield_coefficient(sides: list[Side], critical: Callable[[list[Side]], SlidingMass]) -> float:
    """A search runs anew for each kh, since the critical surface moves. Raises NoAnswer for none."""
    from scipy.optimize import brentq

    @cache
    def overload(kh: float) -> float:
        """1/F − 1, which is nearly straight in kh."""
        return 1 / max(critical([side.shaken(kh) for side in sides]).factor, 1e-3) - 1

    low = 0.0
    try:
        overload(low)
    except NoAnswer:
        low = 0.001  # nothing drives level ground until it shakes
    if overload(low) > 0:
        raise NoAnswer(Text("The factor is below 1 without an earthquake."))
    for high in _STEPS:
        if overload(high) >= 0:
            kh = float(brentq(overload, low, high, xtol=1e-4))
            if abs(overload(kh)) > 0.005:
                raise NoAnswer(Text("The factor jumps past 1 at kh = {kh}.", kh=Amount(kh, RATIO)))
            return kh
        low = high
    raise NoAnswer(Text("The factor is still above 1 at kh = {kh}.", kh=Amount(low, RATIO)))
