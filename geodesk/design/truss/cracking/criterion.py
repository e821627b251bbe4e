"""The condition (8) against cracking, and the forces at which it is just met."""

import numpy as np

from geodesk.design.truss.cracking.stresses import Stresses
from geodesk.design.truss.node.materials import MPA, ServiceConcrete
from geodesk.geometry.welding import Array


def biaxial_constant(concrete: ServiceConcrete) -> float:
    return 0.2 + max(0.3, 0.01 * concrete.grade / MPA)


def biaxial_factor(compression: Array, concrete: ServiceConcrete) -> Array:
    """γb4 for this σmc. It is zero where the concrete is overstressed in compression."""
    return ((1 + np.minimum(compression, 0) / concrete.compression) / biaxial_constant(concrete)).clip(0, 1)


def load_ratio(stresses: Stresses, concrete: ServiceConcrete) -> Array:
    """The number by which all the stresses at a point must be divided to just meet (8).

    It passes 1 together with the utilisation, but is proportional to the load and convex in it.
    """
    tension, compression = stresses.principal()
    pulled = tension.clip(0) / concrete.tension
    ratio: Array = np.maximum(
        pulled, biaxial_constant(concrete) * pulled - np.minimum(compression, 0) / concrete.compression
    )
    return ratio


def passing_reactions(
    prestress: Stresses, unit_reaction: Stresses, concrete: ServiceConcrete, crushing: float
) -> tuple[float, float] | None:
    """The least and greatest reaction at which every point passes. Convexity makes that one range."""
    from scipy.optimize import brentq, minimize_scalar

    def excess(reaction: float) -> float:
        return float(load_ratio(prestress.plus(unit_reaction, reaction), concrete).max()) - 1

    while excess(crushing) <= 0:
        crushing *= 2
    if excess(0) <= 0:
        return 0.0, brentq(excess, 0, crushing, rtol=1e-6)
    best = minimize_scalar(excess, bounds=(0, crushing), method="bounded", options={"xatol": 1e-5 * crushing})
    if best.fun > 0:
        return None
    return brentq(excess, 0, best.x, rtol=1e-6), brentq(excess, best.x, crushing, rtol=1e-6)
