"""The size and reach of the upstream protection, and the run-up on it."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.design.dam import guide
from geodesk.design.dam.waves.run_up import RunUp, run_up_factor, surface_factors, wind_factor
from geodesk.design.dam.waves.wind_waves import Waves, waves_on
from geodesk.model.dam.parts import Dam, Pitching, Protection, Riprap, Slabs
from geodesk.model.dam.reservoir import Reservoir

WATER_WEIGHT = 10.0  # the formulas were fitted with it
_SLOPES = (1.5, 2, 2.5, 3, 3.5, 4, 5)
_SLOPE_FACTORS = (39, 22, 14, 9.3, 6.9, 4.8, 3.4)


class RequiredProtection(NamedTuple):
    waves: Waves  # those that ask for the greater thickness
    thickness: float
    bottom_level: float
    top_level: float


def required_protection(reservoir: Reservoir, dam: Dam, slope: float) -> RequiredProtection:
    return RequiredProtection(
        waves=max(waves_on(reservoir), key=lambda each: thickness_for(dam.protection, each, slope)),
        thickness=least_thickness(reservoir, dam.protection, slope),
        bottom_level=lowest_attack(reservoir),
        top_level=max(each.top_level for each in run_ups(reservoir, dam, slope)),
    )


def stone_factors(height: float, length: float, slope: float) -> tuple[float, float]:
    """Shankin's K₁ and K₂."""
    return 7.2 if length / height <= 15 else 8.2, float(np.interp(slope, _SLOPES, _SLOPE_FACTORS))


def stone_mass(height: float, length: float, slope: float, weight: float) -> float:
    """In kilograms."""
    return math.prod(stone_factors(height, length, slope)) * height**3 * weight / (weight - WATER_WEIGHT)


def stone_diameter(mass: float, weight: float) -> float:
    return math.cbrt(mass / (52.4 * weight))


def slab_thickness(height: float, length: float, slope: float, weight: float, slab: float) -> float:
    return 0.1 * height * math.sqrt(WATER_WEIGHT / (weight - WATER_WEIGHT) * length / (slab * slope))


def pitching_thickness(height: float, slope: float, weight: float) -> float:
    return 1.7 * height * WATER_WEIGHT / (weight - WATER_WEIGHT) * math.hypot(1, slope) / slope / (slope + 2)


def riprap_size(protection: Protection, waves: Waves, slope: float) -> float:
    return stone_diameter(
        stone_mass(waves.h2, waves.length, slope, protection.unit_weight), protection.unit_weight
    )


def thickness_for(protection: Protection, waves: Waves, slope: float) -> float:
    if isinstance(protection, Slabs):
        return slab_thickness(waves.h1, waves.length, slope, protection.unit_weight, protection.length)
    if isinstance(protection, Pitching):
        return pitching_thickness(waves.h1, slope, protection.unit_weight)
    return 2.5 * riprap_size(protection, waves, slope)


def least_thickness(reservoir: Reservoir, protection: Protection, slope: float) -> float:
    return max(
        guide.THINNEST_SLAB, *(thickness_for(protection, waves, slope) for waves in waves_on(reservoir))
    )


def lowest_attack(reservoir: Reservoir) -> float:
    """The level down to which waves and ice reach."""
    reach = max(1.5 * reservoir.ice_thickness, *(2 * waves.h1 for waves in waves_on(reservoir)))
    return max(reservoir.dead_level - reach, reservoir.bed_level)


def roughness_of(reservoir: Reservoir, protection: Protection, slope: float) -> float:
    if isinstance(protection, Riprap):
        return max(riprap_size(protection, waves, slope) for waves in waves_on(reservoir))
    return protection.roughness if isinstance(protection, Pitching) else 0.0


def run_ups(reservoir: Reservoir, dam: Dam, slope: float) -> list[RunUp]:
    protection, roughness = dam.protection, roughness_of(reservoir, dam.protection, slope)

    def run_up(waves: Waves) -> RunUp:
        kr, kp = surface_factors(roughness / waves.h1)
        ksp = waves.readings.ksp or wind_factor(waves.wind, slope)
        krun = waves.readings.krun or run_up_factor(waves.length / waves.h1, slope)
        return RunUp(waves, protection.kr or kr, protection.kp or kp, ksp, krun, dam.margin)

    return list(map(run_up, waves_on(reservoir)))
