"""An estimate of how much steeper a wall may be where it is concave in plan."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.inverse import steepest_angle
from geodesk.design.pit.equilibrium.slip_lines import arcs, grid_minimum, is_buried, points
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE, Rock
from geodesk.design.pit.equilibrium.summation import uniform_slices
from geodesk.design.pit.schemes.case import DesignCase
from geodesk.design.pit.schemes.uniform_ground import SLICES, flat_face, ground_of
from geodesk.geometry.welding import Array
from geodesk.model.pit.analyses import PlanCurvature

_RADII = (5.0, 24.0)  # in crack depths: the range of the readings that survive


class CurvatureGain(NamedTuple):
    angle: float | None  # None where the estimate does not hold
    longest_straight: float  # between two curves that still hold it
    radii: tuple[float, float]  # for which the estimate holds


def curvature_gain(case: DesignCase, plan: PlanCurvature) -> CurvatureGain:
    rock, (least, most) = case.rock, _RADII
    longest, depth = 2 * case.height / math.sin(case.angle), rock.crack_depth
    none = CurvatureGain(None, longest, (least * depth, most * depth))
    if plan.straight > longest or not (depth and 0 < rock.friction < math.radians(50)):
        return none
    radius = equivalent_radius(rock.friction, plan.radius / depth, plan.straight / depth)
    if not least - 0.05 <= radius <= most:
        return none
    gain = min(fitted_gain(radius), hoop_gain(rock, case.height, radius * depth))
    gain /= 2 if any(abs(weak.plane.dip) > math.radians(20) for weak in case.adverse) else 1
    return none._replace(angle=min(gain, RIGHT_ANGLE - case.angle))


def equivalent_radius(friction: float, radius: float, straight: float) -> float:
    """Of a straight wall held between two curves; all in crack depths."""
    return radius + straight / math.tan(math.radians(50) - friction) if straight else radius


def fitted_gain(radius: float) -> float:
    return math.radians(15 * math.exp(-radius / 12))


def hoop_gain(rock: Rock, height: float, radius: float) -> float:
    """By sums round an axis, with a hoop stress equal to the overburden."""

    def limit(radius: float) -> float:
        angle = steepest_angle(
            lambda a: _round_factor(rock, height, a, radius) - 1, rock.friction, RIGHT_ANGLE
        )
        return angle or rock.friction

    return max(limit(radius) - limit(1e6 * height), 0.0)


def _round_factor(rock: Rock, height: float, angle: float, radius: float) -> float:
    ground = ground_of(flat_face(height, angle))

    def factors(setback: Array) -> Array:
        foot = points(ground[2, 0] + setback**2 * height, height - rock.crack_depth)
        nodes = arcs(foot, np.zeros((1, 2)), rock.active_angle, SLICES)
        slices, x = uniform_slices(rock, ground, nodes), nodes[..., 0]
        arm, width = radius + (x[:, 1:] + x[:, :-1]) / 2, np.maximum(-np.diff(x), 1e-9)
        hoop = (
            slices.down**2
            / (2 * rock.unit_weight * width)
            * (np.cos(slices.dip) + np.sin(slices.dip) * rock.tan_phi)
        )
        driving = np.maximum((arm * slices.driving).sum(axis=1), 1e-9)
        return np.where(is_buried(ground, nodes), (arm * slices.resisting + hoop).sum(axis=1) / driving, 9)

    return grid_minimum(factors, [(0.01, 1.4)], 17, 2)[0]
