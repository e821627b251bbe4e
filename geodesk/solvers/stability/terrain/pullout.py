"""The resistance of reinforcement to pullout, summed along each line."""

import math

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.section.reinforcement import (
    Anchor,
    FhwaPullout,
    Geosynthetic,
    GridPullout,
    Nail,
    SoyuzdorniiPullout,
)
from geodesk.solvers.stability.records import PULLOUT_STEPS, Terrain
from geodesk.solvers.stability.terrain.reinforcement import points_along
from geodesk.solvers.stability.terrain.stresses import friction_of_faces, overburden, surcharge


def add_pullout_resistance(terrain: Terrain, section: Section) -> None:
    records = terrain.reinforcement
    if not records["has_pullout"].any():
        return
    step = (records["length"] - records["bond_start"]) / PULLOUT_STEPS
    x, y = points_along(
        records, records["bond_start"][:, None] + step[:, None] * (np.arange(PULLOUT_STEPS) + 0.5)
    )
    stresses = overburden(terrain, x, y)
    is_grid = any(isinstance(line.pullout, GridPullout) for line in section.reinforcement)
    frictions = friction_of_faces(terrain, x, y) if is_grid else np.zeros(x.shape)
    for index, line in enumerate(section.reinforcement):
        stress, friction = stresses[index], frictions[index]
        if isinstance(line.pullout, SoyuzdorniiPullout):
            rate = np.nan_to_num((stress + surcharge(terrain, x[index])) * friction)
            records["resistance"][index] = np.concatenate([rate[:1], (rate[:-1] + rate[1:]) / 2, rate[-1:]])
        elif line.pullout:
            rate = np.where(np.isnan(stress), 0, _resistance_per_metre(line.pullout, stress, friction))
            records["resistance"][index, 1:] = np.cumsum(rate) * step[index] / line.pullout.factor


def _resistance_per_metre(
    pullout: Geosynthetic | FhwaPullout | Anchor | Nail, stress: Array, friction: Array
) -> Array | float:
    if isinstance(pullout, FhwaPullout):
        return pullout.interaction * pullout.scale * pullout.coverage * stress * friction
    if isinstance(pullout, Geosynthetic):
        return (
            2
            * pullout.coverage
            * (pullout.adhesion + stress * math.tan(math.radians(pullout.friction_angle)))
        )
    return math.pi * pullout.diameter * pullout.bond_stress / pullout.spacing
