"""The elastic spectrum of EN 1998-1, and the cycle at which a bearing balances it."""

import math

from geodesk.bearing.elements import Cycle, Elements, force_at, total_capacity
from geodesk.model.bearing.motions import GRAVITY, Spectrum

LONGEST_DEFINED_PERIOD = 4.0
LARGEST_DISPLACEMENT = 3.0
HIGHEST_DAMPING = 0.30
_SMALLEST_DISPLACEMENT = 1e-6


def damping_correction(damping: float) -> float:
    return max(0.55, math.sqrt(0.10 / (0.05 + damping)))


def surface_pga(spectrum: Spectrum) -> float:
    return spectrum.rock_acceleration * spectrum.corners.soil_factor


def spectral_acceleration(spectrum: Spectrum, period: float, damping: float = 0.05) -> float:
    soil_factor, tb, tc, td = spectrum.corners
    pga, plateau = spectrum.rock_acceleration * soil_factor, 2.5 * damping_correction(damping)
    if period <= tb:
        return pga * (1 + period / tb * (plateau - 1))
    return pga * plateau * min(1, tc / period) * min(1, td / period)


def slides(elements: Elements, spectrum: Spectrum) -> bool:
    if surface_pga(spectrum) <= GRAVITY * min(element.friction for element in elements):
        return False
    return _excess(force_at(elements, _SMALLEST_DISPLACEMENT), elements, spectrum) < 0


def balanced_cycle(elements: Elements, spectrum: Spectrum) -> Cycle | None:
    """For a bearing that slides. None if the spectrum asks for more than it can travel."""
    from scipy.optimize import brentq

    # The unknown is the force: where a ring is met early, one displacement has many forces.
    least = force_at(elements, _SMALLEST_DISPLACEMENT)
    most = force_at(elements, min(LARGEST_DISPLACEMENT, total_capacity(elements)))
    if _excess(most, elements, spectrum) < 0:
        return None
    return Cycle(elements, float(brentq(_excess, least, most, args=(elements, spectrum), xtol=1e-14)))


def _excess(force: float, elements: Elements, spectrum: Spectrum) -> float:
    cycle = Cycle(elements, force)
    return GRAVITY * force - spectral_acceleration(spectrum, cycle.period, cycle.damping)
