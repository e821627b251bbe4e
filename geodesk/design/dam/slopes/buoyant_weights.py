"""The guide's slope check: slices of buoyant weight, and the moment of the seepage force.

Total weights with hydrostatic pressure under a line have the same moment about a circle's centre as buoyant
weights with a horizontal seepage force. So the kernels search with the first, and the table shows the second.
"""

import dataclasses

import numpy as np
from msgspec.structs import replace

from geodesk.design.dam.slopes.records import BuoyantSlices, Terms
from geodesk.geometry.regions.outline_paths import as_points
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.water import PiezometricLine
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side

_KEPT_STRENGTH = 0.7


def terms_of(weight: Array, sin: Array, tan_phi: Array, cohesion: Array, seepage: Array) -> Terms:
    return Terms(weight * np.sqrt(1 - sin**2) * tan_phi, cohesion, weight * sin, seepage)


def is_vertical_pressure(load: Pressure | LineLoad) -> bool:
    return isinstance(load, Pressure) and load.direction == "vertical"


def guide_section(section: Section, line: Array) -> Section:
    """Under the phreatic line, and without the actions that its formula has no term for."""
    return replace(
        section,
        water=PiezometricLine(line=as_points(line)),
        materials=tuple(replace(soil, ru=None, dry=False) for soil in section.materials),
        loads=tuple(filter(is_vertical_pressure, section.loads)),
        seismic=None,
        tension_crack=None,
        reinforcement=(),
    )


def with_strength_cut(side: Side) -> Side:
    """Below the phreatic line, φ and c are cut by 30 %."""
    cells, strengths = side.terrain.cells.copy(), side.terrain.strengths
    weak = strengths.copy()
    weak["cohesion"] *= _KEPT_STRENGTH
    weak["gradient"] *= _KEPT_STRENGTH
    weak["tan_phi"] = np.tan(_KEPT_STRENGTH * np.arctan(weak["tan_phi"]))
    weak["next"][weak["next"] > 0] += len(strengths)
    cells["material"][cells["pore_gradient"] > 0] += len(strengths)
    terrain = side.terrain._replace(cells=cells, strengths=np.concatenate([strengths, weak]))
    return dataclasses.replace(side, terrain=terrain)


def slices_of(mass: SlidingMass, line: Array, fill_weight: float) -> BuoyantSlices:
    s, frame = mass.slices, mass.side.frame
    width, water = s["right"] - s["left"], frame.local(line)  # it runs the way that the mass moves
    left, right = (np.interp(s[end], *water.T) for end in ("left", "right"))
    top, base = mass.top_levels.mean(axis=1), (mass.base_levels[1:] + mass.base_levels[:-1]) / 2
    base = base - 2 / 3 * s["length"] ** 2 / (8 * mass.surface.radius * s["cos"])  # the arc's mean sag
    wet = np.where(s["pore"] > 0, np.minimum((left + right) / 2, top) - base, 0).clip(0)
    weight = s["down"] - s["pore"] * width
    gradient, arm = np.where(wet > 0, (left - right) / width, 0), mass.surface.centre_y - (base + wet / 2)
    seepage = mass.side.terrain.water_weight * wet * width * gradient * arm / mass.surface.radius
    terms = terms_of(weight, s["sin"], s["tan_phi"], s["cohesion"] * s["length"], seepage)
    return BuoyantSlices(
        mass, width, top - base - wet, wet, weight / (fill_weight * width), gradient, arm, terms
    )
