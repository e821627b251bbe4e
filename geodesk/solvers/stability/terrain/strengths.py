"""Every strength model as a chain of straight lines."""

import itertools
import math

import numpy as np

from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.section.materials import Envelope, Material, MohrCoulomb, Undrained
from geodesk.model.text import Text
from geodesk.solvers.stability.records import STRENGTH, Records


def strength_records(section: Section) -> Records:
    used = {region.material for region in section.regions}
    rows: list[tuple[float, ...]] = [()] * len(section.materials)
    for index, material in enumerate(section.materials):
        lines = _lines(material) if material.name in used else [(0, 0, math.inf, 0, 0)]
        links = [*range(len(rows), len(rows) + len(lines) - 1), 0]
        rows[index], *others = ((*line, link) for line, link in zip(lines, links, strict=True))
        rows += others
    return np.array(rows, STRENGTH)


def _lines(material: Material) -> list[tuple[float, ...]]:
    """Each as cohesion, tan φ, the stress up to which it holds, gradient and datum."""
    match material.strength:
        case MohrCoulomb(cohesion=cohesion, friction_angle=angle):
            return [(cohesion, math.tan(math.radians(angle)), math.inf, 0, 0)]
        case Undrained(gradient=gradient, datum=None) if gradient:
            raise NoAnswer(
                Text(
                    "“{name}” gains strength with depth, but has no datum to measure from.",
                    name=material.name,
                )
            )
        case Undrained(cohesion=cohesion, gradient=gradient, datum=datum):
            return [(cohesion, 0, math.inf, gradient, datum or 0)]
        case Envelope(points=points):
            lines: list[tuple[float, ...]] = []
            for (stress, strength), after in itertools.pairwise(points):
                slope = (after[1] - strength) / (after[0] - stress)
                lines.append(
                    (strength - slope * stress, slope, math.inf if after == points[-1] else after[0], 0, 0)
                )
            return lines
    return [(0, 0, math.inf, 0, 0)]
