"""The forces on each slice at the factor found."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.solvers.stability.records import BISHOP, JANBU_CORRECTED, ORDINARY, SPENCER
from geodesk.solvers.stability.surfaces.mass import SlidingMass


class Forces(NamedTuple):
    factor: float  # at which they balance, which is before Janbu's correction
    down: Array  # V, H and M: all known forces, with the passive ones divided by F
    across: Array
    moment: Array
    reinforcement_down: Array
    reinforcement_across: Array
    resisting: Array  # F is the sum of these, divided by the sum of the next
    driving: Array
    thrust: Array | None  # E and X on every border, both ends included
    shear: Array | None
    thrust_levels: Array | None  # where E acts on each inner border; NaN where it is next to nothing
    is_rigorous: bool
    sums_across: bool  # as Janbu does, rather than along the base


def forces_of(mass: SlidingMass) -> Forces:
    s, terrain = mass.slices, mass.side.terrain
    factor = mass.factor / (mass.scale if mass.method == JANBU_CORRECTED else 1)
    share = 1 / max(factor, 1e-7)
    down, across, moment = (s[name] + share * s[f"passive_{name}"] for name in ("down", "across", "moment"))
    reinforcement_down = down - s["top_down"] - (1 + terrain.kv) * s["weight"]
    reinforcement_across = across - s["top_across"] - terrain.kh * s["weight"]
    along = down * s["sin"] + across * s["cos"]
    is_rigorous = mass.method >= SPENCER and not math.isnan(mass.scale)
    sums_across = (
        mass.method > BISHOP and not is_rigorous and not (mass.method >= SPENCER and mass.is_circular)
    )
    thrust = shear = levels = None
    if is_rigorous:
        thrust, shear = np.append(0, s["thrust"]), np.append(0, s["shear"])
        resisting, driving = s["strength"], along - np.diff(shear) * s["sin"] - np.diff(thrust) * s["cos"]
        levels = _thrust_levels(mass, moment, thrust, shear)
    elif not sums_across:
        resisting, driving = s["strength"], along + moment / mass.surface.radius
    else:
        resisting, driving = s["strength"] / s["cos"], along / s["cos"]
    if mass.method != ORDINARY and not is_rigorous:
        thrust = np.append(0, np.cumsum((along - share * s["strength"]) / s["cos"]))
        shear = np.zeros(len(thrust))
    known = down, across, moment, reinforcement_down, reinforcement_across
    return Forces(factor, *known, resisting, driving, thrust, shear, levels, is_rigorous, sums_across)


def _thrust_levels(mass: SlidingMass, moment: Array, thrust: Array, shear: Array) -> Array:
    """From the balance of moments on each slice in turn."""
    s = mass.slices
    turning = moment - np.diff(thrust) * s["y"]
    turning += shear[:-1] * (s["x"] - s["left"]) + shear[1:] * (s["right"] - s["x"])
    inner = thrust[1:-1]
    is_notable = np.abs(inner) > 0.02 * np.abs(thrust - np.append(0, s["still"])).max() + 1e-9
    levels: Array = -np.cumsum(turning)[:-1] / np.where(is_notable, inner, np.nan)
    return levels
