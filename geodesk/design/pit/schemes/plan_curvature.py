"""An estimate of how much steeper a wall may be where it is concave in plan."""

import math

import numpy as np

from geodesk.design.pit.equilibrium.inverse import steepest_angle
from geodesk.design.pit.equilibrium.slip_lines import arcs, is_buried, lowest, points
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE, Rock
from geodesk.design.pit.equilibrium.summation import uniform_slices
from geodesk.design.pit.schemes.case import Case
from geodesk.design.pit.schemes.uniform_ground import SLICES, flat_face, ground_of
from geodesk.design.pit.working.steps import degrees, metres
from geodesk.geometry.welding import Array
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice

_RADII = (5.0, 24.0)  # in crack depths: the range of the readings that survive


def estimate(case: Case) -> tuple[list[Value], list[Notice]]:
    if not (plan := case.asked.curvature):
        return [], []
    rock, (least, most) = case.rock, _RADII
    if plan.straight > (longest := 2 * case.height / math.sin(case.angle)):
        reason = Text(
            "Plan curvature adds nothing to a straight wall longer than {most}.", most=metres(longest)
        )
        return [], [Notice(reason)]
    radius = math.inf
    if rock.crack_depth and 0 < rock.friction < math.radians(50):
        radius = equivalent_radius(
            rock.friction, plan.radius / rock.crack_depth, plan.straight / rock.crack_depth
        )
    if not least - 0.05 <= radius <= most:
        reason = Text(
            "Plan curvature adds nothing here. The surviving data hold for radii from {least} to {most}.",
            least=metres(least * rock.crack_depth),
            most=metres(most * rock.crack_depth),
        )
        return [], [Notice(reason)]
    gain = min(fitted_gain(radius), hoop_gain(rock, case.height, radius * rock.crack_depth))
    gain /= 2 if any(abs(weak.plane.dip) > math.radians(20) for weak in case.adverse) else 1
    notice = Text(
        "The gain from plan curvature is an estimate from four surviving readings. It is not in the answer."
    )
    label = Text("Plan curvature adds (estimate)")
    return [Value(label, degrees(min(gain, RIGHT_ANGLE - case.angle)), "curvature_gain")], [Notice(notice)]


def equivalent_radius(friction: float, radius: float, straight: float) -> float:
    """Of a straight wall held between two curves; all in crack depths."""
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
