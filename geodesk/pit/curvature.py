"""An estimate of how much steeper a wall may be where it is concave in plan."""

import math

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.pit.limits import steepest_angle
from geodesk.pit.lines import arcs, is_buried, lowest, points
from geodesk.pit.strength import RIGHT_ANGLE, Rock
from geodesk.pit.sums import uniform_slices
from geodesk.pit.uniform import SLICES, flat_face, ground_of

RADII = (5.0, 24.0)  # in crack depths: the range of the readings that survive


def equivalent_length(friction: float, radius: float) -> float:
    """Of a curve; both in crack depths."""
    return 1 / math.tan(friction) + radius * math.tan(math.radians(50) - friction)


def equivalent_radius(friction: float, radius: float, straight: float) -> float:
    """Of a straight wall held between two curves."""
    return radius + straight / math.tan(math.radians(50) - friction) if straight else radius


def fitted_gain(radius: float) -> float:
    return math.radians(15 * math.exp(-radius / 12))


def hoop_gain(rock: Rock, height: float, radius: float) -> float:
    """By sums round an axis, with a hoop stress equal to the overburden."""

    def limit(radius: float) -> float:
        found = steepest_angle(
            lambda a: _round_factor(rock, height, a, radius) - 1, rock.friction, RIGHT_ANGLE
        )
        return found or rock.friction

    return max(limit(radius) - limit(1e6 * height), 0.0)


def _round_factor(rock: Rock, height: float, angle: float, radius: float) -> float:
    ground = ground_of(flat_face(height, angle))

    def factors(setback: Array) -> Array:
        foot = points(ground[2, 0] + setback**2 * height, height - rock.crack_depth)
        nodes = arcs(foot, np.zeros((1, 2)), rock.active, SLICES)
        slices, x = uniform_slices(rock, ground, nodes), nodes[..., 0]
        arm, width = radius + (x[:, 1:] + x[:, :-1]) / 2, np.maximum(-np.diff(x), 1e-9)
        hoop = (
            slices.down**2 / (2 * rock.weight * width) * (np.cos(slices.dip) + np.sin(slices.dip) * rock.tan)
        )
        driving = np.maximum((arm * slices.driving).sum(axis=1), 1e-9)
        return np.where(is_buried(ground, nodes), (arm * slices.resisting + hoop).sum(axis=1) / driving, 9)

    return lowest(factors, [(0.01, 1.4)], 17, 2)[0]
