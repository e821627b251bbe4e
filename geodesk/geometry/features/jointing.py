"""The strength of a jointed mass, which falls with the height of the slope."""

import numpy as np
from msgspec.structs import replace

from geodesk.geometry.regions.ground import ground_line
from geodesk.model.project import Section
from geodesk.model.section.materials import Material, MohrCoulomb


def relief_of(section: Section) -> float:
    ground = ground_line(section.regions)
    return float(np.ptp(ground[:, 1])) if len(ground) else 0.0


def as_mass(soil: Material, height: float) -> Material:
    if not soil.jointing or not isinstance(soil.strength, MohrCoulomb):
        return soil
    cohesion = soil.jointing.mass_cohesion(soil.strength.cohesion, height)
    return replace(soil, strength=replace(soil.strength, cohesion=cohesion), jointing=None)
