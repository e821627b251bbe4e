"""The elastic spectrum of EN 1998-1."""

import math

from geodesk.model.bearing.motions import Spectrum

LONGEST_DEFINED_PERIOD = 4.0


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
