"""The methods that balance forces and moments: Spencer's, and Morgenstern and Price's.

E is carried from slice to slice, with X = λ·f·E. Newton's method finds the k = 1/F and the λ that leave
no force at the lower end and no moment.
"""

import math
from typing import NamedTuple

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.kernels.lookup import line_level
from geodesk.solvers.stability.records import HALF_SINE, SMALL_M_ALPHA, Method, Records

_MOST_STEPS = 24
# Full steps grow many where a root is about to vanish. A search keeps clear, so that its result is firm.
_PATIENCE = 7
_STEEPEST = 12.0  # λ
_STEEP_SLANT = 3.0  # λ
_SAME_ROOT = 1.0001


class Residuals(NamedTuple):
    """Each with its derivatives by k and by λ."""

    force: float
    force_k: float
    force_scale: float
    moment: float
    moment_k: float
    moment_scale: float


@inner
def shape_sides(
    columns: Records, cells: Records, water_weight: float, slices: Records, count: int, method: int
) -> None:
    """Sets f on each side. In a mass wholly under water, the still water's part of E carries no shear."""
    start, level = slices[0].left, math.inf
    turn = math.pi / (slices[count - 1].right - start)
    for index in range(count):
        part = slices[index]
        part.shape = math.sin(turn * (part.right - start)) if method == HALF_SINE else 1.0
        part.still = 0.0
        level = min(level, part.pond_level)
    if level > -math.inf:
        for index in range(count - 1):
            part = slices[index]
            before, after = columns[part.column], columns[slices[index + 1].column]
            top = min(
                line_level(cells[before.ground], before, part.right),
                line_level(cells[after.ground], after, part.right),
            )
            part.still = water_weight * (top - part.right_y) * (level - (top + part.right_y) / 2)


@inner
def has_small_m_alpha(slices: Records, count: int) -> bool:
    for index in range(count):  # noqa: SIM110 (a kernel has no generators)
        if slices[index].m_alpha < SMALL_M_ALPHA:
            return True
    return False


@inner
def rigorous_root(
    slices: Records, count: int, share: float, dip: float, method: Method, is_polyline: bool
) -> tuple[float, float]:
    """k and λ from the first of three starts that gives a root; NaN if none does.

    Outside a search, a polyline's root gives way to any with a lower F that a search could have scored.
    """
    chosen, chosen_start = 0.0, math.nan
    for start in (0.85 * dip, 0.0, 2 * dip + 0.3):
        found, scale = _root_from(slices, count, share, start, method)
        # Shear between slices should cost work. A search would make for the roots at which it gives some.
        is_helped = not 0 <= scale <= _STEEP_SLANT and found > 1.02 * share
        if math.isnan(found) or (is_helped and method.is_search):
            continue
        if method.is_search or not is_polyline:
            return found, scale
        if not chosen or (
            found > _SAME_ROOT * chosen and not (is_helped or has_small_m_alpha(slices, count))
        ):
            chosen, chosen_start = found, start
    return _root_from(slices, count, share, chosen_start, method) if chosen else (math.nan, math.nan)


@inner
def _root_from(
    slices: Records, count: int, share: float, scale: float, method: Method
) -> tuple[float, float]:
    """k and λ from a start for both; NaN if Newton's method finds none."""
    share_step, scale_step, patience = 0.0, scale, _PATIENCE if method.is_search else _MOST_STEPS
    for _ in range(_MOST_STEPS):
        left = march(slices, count, share, scale)
        if math.isnan(left.force):
            share_step, scale_step = share_step / 2, scale_step / 2
            share, scale = share - share_step, scale - scale_step
            continue
        determinant = left.force_k * left.moment_scale - left.force_scale * left.moment_k
        share_step = (left.force_scale * left.moment - left.moment_scale * left.force) / determinant
        scale_step = (left.moment_k * left.force - left.force_k * left.moment) / determinant
        size = max(abs(share_step) / share, abs(scale_step) / (1 + abs(scale)))
        if not size < math.inf or abs(scale) > _STEEPEST:
            break
        if size <= method.precision:
            # More slant should add to the moment. Where it takes away, the root is the equations' second one.
            if scale < 0 and determinant * left.force_k < 0:
                break
            for index in range(count):
                slices[index].m_alpha /= math.sqrt(1 + (scale * slices[index].shape) ** 2)
            return share + share_step, scale + scale_step
        damping = min(0.3 / size, 1.0)
        patience -= damping == 1
        if patience < 0:
            break
        share_step, scale_step = damping * share_step, damping * scale_step
        share, scale = share + share_step, scale + scale_step
    return math.nan, math.nan


@inner
def march(slices: Records, count: int, share: float, scale: float) -> Residuals:
    """Balances each slice in turn. The force is NaN if an mα is not positive."""
    thrust = thrust_k = thrust_scale = shear = shear_k = shear_scale = 0.0
    moment = moment_k = moment_scale = 0.0
    for index in range(count):
        part = slices[index]
        sin, cos, uplift, slant = part.sin, part.cos, part.pore * part.length, scale * part.shape
        across = part.across + share * part.passive_across + thrust
        down = part.down + share * part.passive_down + shear
        across_k, down_k = part.passive_across + thrust_k, part.passive_down + shear_k
        tan_phi, adhesion = part.tan_phi, part.cohesion * part.length - uplift * part.tan_phi
        for _ in range(2):  # again with no strength, if it came out below none
            a, b = cos + share * tan_phi * sin, sin - share * tan_phi * cos
            if a + slant * b <= 0:
                return Residuals(math.nan, 0.0, 0.0, 0.0, 0.0, 0.0)
            inverse = 1 / (a + slant * b)
            thrust = (across * a + (down + slant * part.still) * b - share * adhesion) * inverse
            shear = slant * (thrust - part.still)
            normal = (down - shear) * cos - (across - thrust) * sin
            strength = adhesion + normal * tan_phi
            if strength >= 0:
                break
            tan_phi = adhesion = 0.0
        sheared = part.shape * (thrust - part.still)
        thrust_k = (across_k * a + down_k * b - strength) * inverse
        thrust_scale = (thrust_scale * a + (shear_scale - sheared) * b) * inverse
        shear_k, shear_scale = slant * thrust_k, slant * thrust_scale + sheared
        part.normal, part.strength, part.thrust, part.shear = normal - uplift, strength, thrust, shear
        part.m_alpha = a + slant * b  # still to be divided by √(1 + slant²)

        moment += part.moment + share * part.passive_moment
        moment_k += part.passive_moment
        if index + 1 < count:
            run, rise = slices[index + 1].x - part.x, slices[index + 1].y - part.y
            moment += shear * run + thrust * rise
            moment_k += shear_k * run + thrust_k * rise
            moment_scale += shear_scale * run + thrust_scale * rise
    return Residuals(thrust, thrust_k, thrust_scale, moment, moment_k, moment_scale)
