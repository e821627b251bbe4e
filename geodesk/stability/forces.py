"""The forces on the base of each slice at the factor found."""

from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.stability.mass import SlidingMass


class BaseForces(NamedTuple):
    normal: Array  # effective
    resisting: Array
    driving: Array  # moment about the centre, divided by the radius
    m_alpha: Array | None


def base_forces(mass: SlidingMass, method: str) -> BaseForces:
    s = mass.slices
    down, uplift = s["weight"] + s["water_down"], s["pore"] * s["length"]
    adhesion = s["cohesion"] * s["length"]
    driving = (s["weight_moment"] + s["water_moment"]) / mass.arc.radius
    if method == "ordinary":
        normal = down * s["cos"] - s["water_across"] * s["sin"] - uplift
        return BaseForces(normal, np.maximum(adhesion + normal * s["tan_phi"], 0), driving, None)
    factor = max(mass.factor, 1e-9)
    m_alpha = s["cos"] + s["sin"] * s["tan_phi"] / factor
    effective = down - uplift * s["cos"]
    strength = np.maximum(adhesion * s["cos"] + effective * s["tan_phi"], 0)
    resisting = np.divide(strength, m_alpha, out=np.zeros(len(s)), where=strength > 0)
    return BaseForces((effective - resisting * s["sin"] / factor) / s["cos"], resisting, driving, m_alpha)
