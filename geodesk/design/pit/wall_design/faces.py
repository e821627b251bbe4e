"""The face of a wall of any height and angle, with its benches or its convex profile."""

import dataclasses
import math

from geodesk.design.pit.schemes.benches import benched_angle, with_benches
from geodesk.design.pit.schemes.case import DesignCase
from geodesk.design.pit.schemes.convex_profile import in_thirds, lower_third
from geodesk.design.pit.schemes.limits import flat_limit
from geodesk.design.pit.schemes.uniform_ground import flat_face
from geodesk.geometry.welding import Array
from geodesk.model.pit.analyses import Benches


def sought_of(case: DesignCase) -> float:
    """The height, or the angle in degrees."""
    return math.degrees(case.angle) if case.analysis.find == "angle" else case.height


def with_sought(case: DesignCase, value: float) -> DesignCase:
    if case.analysis.find == "angle":
        return dataclasses.replace(case, angle=math.radians(value))
    return dataclasses.replace(case, height=value)


def face_at(case: DesignCase, value: float) -> Array:
    changed = with_sought(case, value)
    return face_of(case, changed.height, changed.angle)


def face_of(case: DesignCase, height: float, angle: float) -> Array:
    face = _thirds(case, height, angle) if case.analysis.scheme == "VI" else flat_face(height, angle)
    return with_benches(face, benches_of(case))


def _thirds(case: DesignCase, height: float, angle: float) -> Array:
    steepest = flat_limit(case.rock).angle_for(height / 3, math.radians(case.analysis.lower_angle))
    return in_thirds(height, angle, lower_third(case.rock, height, angle, steepest))


def eased_thirds(case: DesignCase, value: float) -> Array:
    """The sized profile, lowered or flattened as a whole, so that every third gains."""
    eased, face = with_sought(case, value), _thirds(case, case.height, case.angle)
    crest = flat_face(eased.height, eased.angle)[-1]
    return with_benches(face * crest / face[-1], benches_of(case))


def benches_of(case: DesignCase) -> Benches | None:
    """Those given, or for scheme XII the mean of those drawn."""
    wall = case.wall
    if case.analysis.benches or case.analysis.scheme != "XII":
        return case.analysis.benches
    count = len(wall.benches)
    faces = float(sum(wall.ground[crest, 0] - wall.ground[toe, 0] for toe, crest in wall.benches))
    angle = math.degrees(math.atan2(wall.height, faces))
    return Benches(height=wall.height / count, angle=angle, berm=(wall.run - faces) / (count - 1))


def bench_limit(case: DesignCase) -> float | None:
    return benched_angle(benches, case.height) if (benches := benches_of(case)) else None
