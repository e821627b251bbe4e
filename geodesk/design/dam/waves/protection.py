"""The size and reach of the upstream protection, and the run-up on it."""

import math

import numpy as np

from geodesk.design.dam.waves.wind_waves import (
    RunUp,
    Waves,
    run_up_factor,
    surface_factors,
    waves_on,
    wind_factor,
)
from geodesk.model.dam.parts import Armour, Dam, Pitching, Riprap, Slabs
from geodesk.model.dam.reservoir import Reservoir

WATER_WEIGHT = 10.0  # the formulas were fitted with it
THINNEST_SLAB = 0.08
_SLOPES = (1.5, 2, 2.5, 3, 3.5, 4, 5)
_SLOPE_FACTORS = (39, 22, 14, 9.3, 6.9, 4.8, 3.4)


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


def riprap_size(armour: Armour, waves: Waves, slope: float) -> float:
    return stone_diameter(stone_mass(waves.h2, waves.length, slope, armour.unit_weight), armour.unit_weight)


def thickness_for(armour: Armour, waves: Waves, slope: float) -> float:
    if isinstance(armour, Slabs):
        return slab_thickness(waves.h1, waves.length, slope, armour.unit_weight, armour.length)
    if isinstance(armour, Pitching):
        return pitching_thickness(waves.h1, slope, armour.unit_weight)
    return 2.5 * riprap_size(armour, waves, slope)


def least_thickness(reservoir: Reservoir, armour: Armour, slope: float) -> float:
    return max(THINNEST_SLAB, *(thickness_for(armour, waves, slope) for waves in waves_on(reservoir)))


def lowest_attack(reservoir: Reservoir) -> float:
    """The level down to which waves and ice reach."""
    reach = max(1.5 * reservoir.ice_thickness, *(2 * waves.h1 for waves in waves_on(reservoir)))
    return max(reservoir.dead_level - reach, reservoir.bed_level)


def roughness_of(reservoir: Reservoir, armour: Armour, slope: float) -> float:
    if isinstance(armour, Riprap):
        return max(riprap_size(armour, waves, slope) for waves in waves_on(reservoir))
    return armour.roughness if isinstance(armour, Pitching) else 0.0


def run_ups(reservoir: Reservoir, dam: Dam, slope: float) -> list[RunUp]:
    armour, roughness = dam.protection, roughness_of(reservoir, dam.protection, slope)

    def run_up(waves: Waves) -> RunUp:
        kr, kp = surface_factors(roughness / waves.h1)
        ksp = waves.readings.ksp or wind_factor(waves.wind, slope)
        krun = waves.readings.krun or run_up_factor(waves.length / waves.h1, slope)
        return RunUp(waves, armour.kr or kr, armour.kp or kp, ksp, krun, dam.margin)

    return list(map(run_up, waves_on(reservoir)))
