"""Each scheme as the limits that it sets on a slope. The lowest of them governs."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.inverse import greatest_height, last_stable
from geodesk.design.pit.equilibrium.strength import (
    RIGHT_ANGLE,
    Plane,
    Rock,
    along_bedding_margin,
    undercut,
    vertical_face,
    vertical_on_plane,
)
from geodesk.design.pit.equilibrium.trial import STANDS, Trial
from geodesk.design.pit.schemes.case import FLAT, SAME_ANGLE, DesignCase
from geodesk.design.pit.schemes.convex_profile import MOST_HEIGHT, convex_face
from geodesk.design.pit.schemes.uniform_ground import (
    by_prisms,
    flat_face,
    flat_slope,
    on_flat_contact,
    on_steep_contact,
)
from geodesk.geometry.welding import Array

FLATTEST = math.radians(1)


class Limit(NamedTuple):
    scheme: str
    trial: Callable[[float, float], Trial]  # of a height and an angle
    flattest: float = FLATTEST  # any height stands at this angle

    def angle_for(self, height: float, steepest: float, precision: float = 1e-4) -> float:
        """0 if no angle stands."""
        if self.trial(height, steepest).margin >= 0:
            return steepest
        low = min(max(self.flattest + 1e-6, FLATTEST), steepest)
        own = last_stable(lambda angle: self.trial(height, angle).margin, low, steepest, precision)
        return own or (self.flattest if self.flattest > FLATTEST else 0.0)

    def height_for(self, angle: float, guess: float, highest: float) -> float:
        if highest < math.inf and (not highest or self.trial(highest, angle).margin >= 0):
            return highest
        return min(
            greatest_height(lambda height: self.trial(height, angle).margin, min(guess, highest)), highest
        )


def steepest(
    limits: list[Limit], height: float, angle: float = RIGHT_ANGLE, precision: float = 1e-4
) -> tuple[float, Limit]:
    governing = limits[0]
    for limit in limits:
        if angle and (own := limit.angle_for(height, angle, precision)) < angle:
            angle, governing = own, limit
    return angle, governing


def highest(limits: list[Limit], angle: float, guess: float) -> tuple[float, Limit]:
    height, governing = math.inf, limits[0]
    for limit in limits:
        if (own := limit.height_for(angle, guess, height)) < height:
            height, governing = own, limit
    return height, governing


def flat_limit(rock: Rock) -> Limit:
    return Limit("V", lambda h, a: flat_slope(rock, h, a), rock.friction)


def contact_limits(rock: Rock, plane: Plane, depth: float = 0.0) -> Iterator[Limit]:
    """Scheme IX. The two prisms are unsafe on a very weak contact, so the polygon is run too."""
    least = (
        min(plane.friction, rock.friction) if plane.dip <= plane.friction else min(plane.dip, rock.friction)
    )
    if plane.dip >= rock.active_angle - SAME_ANGLE:
        return
    if not depth:
        yield Limit("IX", lambda h, a: by_prisms(rock, plane, flat_face(h, a)), least / 2)
    yield Limit(
        "IX",
        lambda h, a: on_flat_contact(rock, plane, flat_face(h, a), depth),
        least / 2,
    )


def limits_of(case: DesignCase, scheme: str | None) -> list[Limit]:
    """With no scheme, those of every scheme that the ground calls for."""
    rock, analysis = case.rock, case.analysis
    limits = [flat_limit(rock)]
    if scheme in ("I", "II"):
        height, width = vertical_face(rock, analysis.tensile_strength / analysis.factor())
        wedge = np.array([[(width, width * math.tan(rock.active_angle)), (0, 0)]]) if width else None
        limits = [Limit("I", lambda h, _: Trial(height / h - 1, wedge))]
    if scheme == "VI":
        return [Limit("VI", lambda h, a: _convex(rock, h, a), rock.friction)]
    if not case.adverse or scheme == "I":
        return limits
    plane = case.plane
    slides = plane.dip > plane.friction
    if scheme == "II":
        most = vertical_on_plane(
            plane, rock.unit_weight, analysis.tensile_strength / analysis.factor(), analysis.cracks
        )
        crack = analysis.cracks * plane.crack_depth(rock.unit_weight)
        return [Limit("II", lambda h, a: Trial(most / h - 1, _on_plane(plane, h, crack))), *limits]
    if scheme == "IV":
        return [_along_bedding(rock, plane, case.angle if analysis.find == "height" else 0.0), *limits]
    if slides and scheme != "X":
        limits += _undercut_limits(rock, plane, analysis.cracks)
    if slides and scheme in (None, "X"):
        limits.append(
            Limit(
                "X",
                lambda h, a: _steep(rock, plane, h, a),
                min(plane.friction, rock.friction),
            )
        )
    if scheme == "IX" or (
        not scheme and (plane.dip <= FLAT or plane.crack_depth(rock.unit_weight) > rock.crack_depth)
    ):
        limits += contact_limits(rock, plane)
    return limits


def _along_bedding(rock: Rock, plane: Plane, given: float) -> Limit:
    """Scheme IV. Its margin grows again past the worst dip, which only a `given` angle may exceed."""

    def trial(height: float, angle: float) -> Trial:
        stress = 0.5 * rock.unit_weight * height
        worst = math.atan2(math.sqrt(plane.cohesion + stress * plane.tan_phi), math.sqrt(plane.cohesion))
        return Trial(along_bedding_margin(rock, plane, height, min(angle, max(worst, given))))

    return Limit("IV", trial)


def _convex(rock: Rock, height: float, angle: float) -> Trial:
    if height <= rock.crack_depth or angle <= rock.friction:
        return STANDS
    if height > MOST_HEIGHT * rock.crack_depth:
        return Trial(-1.0)
    return Trial(math.atan2(height, convex_face(rock, height)[-1, 0]) - angle)


def _steep(rock: Rock, plane: Plane, height: float, angle: float) -> Trial:
    """A face that is steeper than the bedding is no safer than one just flatter than it."""
    return on_steep_contact(rock, plane, flat_face(height, min(angle, plane.dip - SAME_ANGLE)))


def _on_plane(plane: Plane, height: float, crack: float) -> Array | None:
    rise = height - crack
    return np.array([[(rise / math.tan(plane.dip), rise), (0, 0)]]) if rise > 0 else None


def _undercut_limits(rock: Rock, plane: Plane, cracks: bool) -> Iterator[Limit]:
    def across(height: float, angle: float) -> Trial:
        most = undercut(plane, rock.unit_weight, angle, cracks)
        return Trial(
            min(most / height - 1, 1), _on_plane(plane, height, cracks * plane.crack_depth(rock.unit_weight))
        )

    def along(height: float, angle: float) -> Trial:
        if angle < plane.dip - SAME_ANGLE:
            return STANDS
        return Trial(along_bedding_margin(rock, plane, height, plane.dip))

    yield Limit("III", across, plane.dip)
    yield Limit("IV", along)
