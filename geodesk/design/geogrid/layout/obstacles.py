"""Finds what keeps every layout from the required factor."""

from enum import Enum, auto

from msgspec.structs import replace

from geodesk.design.geogrid.check.critical_surfaces import failing_mass
from geodesk.design.geogrid.check.forces import PULLOUT_IN_FRONT, RUPTURE, layer_forces
from geodesk.design.geogrid.layout.design_loop import Unattainable
from geodesk.design.geogrid.layout.levels import Levels
from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.model.geogrid.analyses import GeogridDesign, LeastMaterial

_SKIN = 1.5  # spacings; a thinner mass is a matter for the facing


class Obstacle(Enum):
    OTHER_SLOPE = auto()
    FACE_BETWEEN_LAYERS = auto()
    FOUNDATION = auto()
    PULLOUT_AT_FACE = auto()
    TOO_LITTLE_GEOGRID = auto()


def obstacle_of(task: DesignTask, failed: Unattainable) -> Obstacle:
    mass, count, skin = failed.mass, len(failed.layers), skin_depth(task.design)
    limits = [each.limited_by for each in layer_forces(mass, count)]
    if not failed.face.is_part_of(mass):
        return Obstacle.OTHER_SLOPE
    if mass.thickness < skin and (task.design.surface.min_depth or 0) < skin:
        return Obstacle.FACE_BETWEEN_LAYERS
    if (
        failed.face.is_undercut_by(mass)
        and limits.count(RUPTURE) <= count / 2
        and PULLOUT_IN_FRONT not in limits
        and not _holds_if_longer(task, failed.face)
    ):
        return Obstacle.FOUNDATION
    if limits.count(PULLOUT_IN_FRONT) > limits.count(RUPTURE):
        return Obstacle.PULLOUT_AT_FACE
    return Obstacle.TOO_LITTLE_GEOGRID


def skin_depth(design: GeogridDesign) -> float:
    return round(_SKIN * max(design.spacing, design.cover), 3)


def _holds_if_longer(task: DesignTask, face: Face) -> bool:
    """Whether it is the greatest length that stands in the way."""
    rules = task.design.layout
    if not isinstance(rules, LeastMaterial) or rules.max_length is None:
        return False
    layers = Levels(task, face, replace(rules, max_length=None)).heaviest()
    sides = task.sides(layers, face.side.frame.direction)
    return not failing_mass(task, sides, task.design.required_factor)
