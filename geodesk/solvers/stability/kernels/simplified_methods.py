"""The methods that balance one sum: the ordinary method, Bishop's and Janbu's.

The unknown is k = 1/F, the share of the strength that is used.
"""

import math

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.records import BISHOP, BUOYANT, ORDINARY, Records

WEAKEST = 1e7  # a k past this means F = 0


@inner
def driving_sum(slices: Records, count: int, method: int, radius: float) -> float:
    """0 for a balanced mass, which leaves rounding noise of either sign."""
    driving, noise, moment = 0.0, 1e-12, 0.0
    for index in range(count):
        part = slices[index]
        along = part.down * part.sin + part.across * part.cos
        driving += along if method <= BISHOP else along / part.cos
        moment += part.moment
        noise += 1e-6 * part.weight + 1e-9 * abs(part.top_down)
    if method <= BISHOP:
        driving += moment / radius
    return driving if driving > noise else 0.0


@inner
def simplified_share(
    slices: Records, count: int, method: int, radius: float, driving: float, precision: float
) -> float:
    """Newton's method inside a bracket. While every mα is positive the sum rises with k: it has one root."""
    low, high = 0.0, math.inf
    resisting, _ = _resistance(slices, count, ORDINARY, radius, 0.0)
    share = min(0.92 * driving / max(resisting, 1e-3 * driving), 20.0)
    for _ in range(200):
        resisting, gain = _resistance(slices, count, method, radius, share)
        excess = share * resisting - driving
        step = -excess / (resisting + share * gain)
        if abs(excess) <= precision * driving and abs(step) <= max(precision, 1e-4) * share:
            return share + step
        if excess < 0:
            low = share
        else:
            high = share
        if low > WEAKEST or (high - low < 1e-13 * low and excess < 0):
            return low
        share += step
        if not low < share < high:
            share = (low + high) / 2 if high < math.inf else 10 * low
    return math.nan


@inner
def _resistance(slices: Records, count: int, method: int, radius: float, share: float) -> tuple[float, float]:
    """The sum that k multiplies, and its derivative. Infinite if an mα is not positive."""
    total, gain = 0.0, 0.0
    for index in range(count):
        part = slices[index]
        sin, cos, tan_phi = part.sin, part.cos, part.tan_phi
        down, uplift = part.down + share * part.passive_down, part.pore * part.length
        if method == BUOYANT:
            part.m_alpha, secant = 1.0, 1.0
            part.normal = (down - uplift * cos) * cos
            strength = part.cohesion * part.length + part.normal * tan_phi
            slope = part.passive_down * cos * tan_phi
        elif method == ORDINARY:
            part.m_alpha = 1.0
            part.normal = down * cos - (part.across + share * part.passive_across) * sin - uplift
            strength = part.cohesion * part.length + part.normal * tan_phi
            slope = (part.passive_down * cos - part.passive_across * sin) * tan_phi
            secant = 1.0
        else:
            part.m_alpha = m_alpha = cos + share * sin * tan_phi
            strength = (part.cohesion * part.length - uplift * tan_phi) * cos + down * tan_phi
            holds = strength > 1e-10 * abs(down)  # a vanishing mα would blow rounding noise up into strength
            if holds and m_alpha <= 0:
                return math.inf, 0.0
            inverse, secant = 1 / m_alpha, 1 / cos
            strength = strength * inverse if holds else 0.0
            slope = (part.passive_down - strength * sin) * tan_phi * inverse
            part.normal = (down - share * strength * sin) * secant - uplift
        if strength <= 0:
            strength = slope = 0.0
        part.strength = strength
        held = strength - part.passive_down * sin - part.passive_across * cos
        if method <= BISHOP:
            total += held - part.passive_moment / radius
            gain += slope
        else:
            total += held * secant
            gain += slope * secant
    return total, gain


@inner
def janbu_correction(slices: Records, count: int, start_y: float) -> float:
    """f₀, from the depth of the surface under its chord and from the kind of soil along it."""
    start = slices[0].left
    run, drop = slices[count - 1].right - start, start_y - slices[count - 1].right_y
    deepest, has_cohesion, has_friction = 0.0, False, False
    for index in range(count):
        part = slices[index]
        deepest = max(deepest, (start_y - part.right_y) * run - (part.right - start) * drop)
        deepest = max(deepest, (start_y - part.y) * run - (part.x - start) * drop)
        has_cohesion |= part.cohesion > 0
        has_friction |= part.tan_phi > 0
    ratio: float = min(deepest / (run * run + drop * drop), 0.5)  # a half circle; the fit ends there
    weight = 0.5 if has_cohesion == has_friction else 0.69 if has_cohesion else 0.31
    return 1 + weight * (ratio - 1.4 * ratio * ratio)
