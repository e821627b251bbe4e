"""The guide's slope check: slices of buoyant weight, and the moment of the seepage force.

Total weights with hydrostatic pressure under a line have the same moment about a circle's centre as buoyant
weights with a horizontal seepage force. So the kernels search with the first, and the table shows the second.
"""

import dataclasses
import math
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.outline_paths import as_points
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.water import PiezometricLine
from geodesk.model.stability.surfaces import Circle
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side

KEPT_STRENGTH = 0.7
_TRIAL_DEPTH = 0.2  # under the bed, in dam heights


class Sums(NamedTuple):
    """Each term has a value for each slice."""

    friction: Array
    cohesion: Array
    driving: Array
    seepage: Array

    @property
    def factor(self) -> float:
        return float((self.friction.sum() + self.cohesion.sum()) / (self.driving.sum() + self.seepage.sum()))


class Slices(NamedTuple):
    mass: SlidingMass
    width: Array
    dry: Array
    wet: Array
    reduced: Array  # the height of natural fill that weighs as much as the slice does under water
    gradient: Array
    arm: Array
    sums: Sums


def sums_of(weight: Array, sin: Array, tan_phi: Array, cohesion: Array, seepage: Array) -> Sums:
    return Sums(weight * np.sqrt(1 - sin**2) * tan_phi, cohesion, weight * sin, seepage)


def has_a_term(load: Pressure | LineLoad) -> bool:
    return isinstance(load, Pressure) and load.direction == "vertical"


def as_the_guide_sees(section: Section, line: Array) -> Section:
    """Under the phreatic line, and without the actions that its formula has no term for."""
    return replace(
        section,
        water=PiezometricLine(line=as_points(line)),
        materials=tuple(replace(soil, ru=None, dry=False) for soil in section.materials),
        loads=tuple(filter(has_a_term, section.loads)),
        seismic=None,
        tension_crack=None,
        reinforcement=(),
    )


def weakened(side: Side, strength_cut: bool) -> Side:
    if not strength_cut:
        return side
    cells, strengths = side.terrain.cells.copy(), side.terrain.strengths
    weak = strengths.copy()
    weak["cohesion"] *= KEPT_STRENGTH
    weak["gradient"] *= KEPT_STRENGTH
    weak["tan_phi"] = np.tan(KEPT_STRENGTH * np.arctan(weak["tan_phi"]))
    weak["next"][weak["next"] > 0] += len(strengths)
    cells["material"][cells["pore_gradient"] > 0] += len(strengths)
    terrain = side.terrain._replace(cells=cells, strengths=np.concatenate([strengths, weak]))
    return dataclasses.replace(side, terrain=terrain)


def slices_of(mass: SlidingMass, line: Array, fill_weight: float) -> Slices:
    s, frame = mass.slices, mass.side.frame
    width, water = s["right"] - s["left"], frame.local(line)  # it runs the way that the mass moves
    left, right = (np.interp(s[end], *water.T) for end in ("left", "right"))
    top, base = mass.top_levels.mean(axis=1), (mass.base_levels[1:] + mass.base_levels[:-1]) / 2
    base = base - 2 / 3 * s["length"] ** 2 / (8 * mass.surface.radius * s["cos"])  # the arc's mean sag
    wet = np.where(s["pore"] > 0, np.minimum((left + right) / 2, top) - base, 0).clip(0)
    weight = s["down"] - s["pore"] * width
    gradient, arm = np.where(wet > 0, (left - right) / width, 0), mass.surface.centre_y - (base + wet / 2)
    seepage = mass.side.terrain.water_weight * wet * width * gradient * arm / mass.surface.radius
    sums = sums_of(weight, s["sin"], s["tan_phi"], s["cohesion"] * s["length"], seepage)
    return Slices(mass, width, top - base - wet, wet, weight / (fill_weight * width), gradient, arm, sums)


def ray_start(survey: Survey) -> tuple[Point, Point]:
    """B, where the downstream slope would meet the bed, and M, from which the ray of centres runs."""
    x = float(survey.edges[1, 0]) + survey.sign * survey.downstream_slope * survey.height
    return (x, survey.bed), (x - 5 * survey.sign * survey.height, survey.bed - survey.height)


def trial_circle(survey: Survey) -> Circle:
    """Its centre is on the ray. It enters midway between the axis and the edge, and dips under the bed."""
    edge, floor = survey.edges[1], min(y for region in survey.section.regions for _, y in region.outline)
    bottom = survey.bed - min(_TRIAL_DEPTH * survey.height, (survey.bed - floor) / 2)
    run, rise = (edge - ray_start(survey)[1]).tolist()
    behind, above = survey.crest_width / 4, float(edge[1]) - bottom
    # The centre is as far from the entry as from the bottom, which is a quadratic in its place on the ray.
    half = behind * abs(run) - above * rise
    along = (above**2 - behind**2) / (half + math.sqrt(max(half**2 + run**2 * (above**2 - behind**2), 0)))
    x, y = (edge + along * np.array([run, rise])).round(2).tolist()
    return Circle(centre=(x, y), radius=round(y - bottom, 2))
