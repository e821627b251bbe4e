"""Loose spoil at its angle of repose, of which the source asks no reserve."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.ground.layers import Layers
from geodesk.design.pit.search.families import SlipSurface
from geodesk.model.section.materials import MohrCoulomb


class LooseSpoil(NamedTuple):
    tan_phi: float
    own_factor: float  # of a dry face at repose

    def only_ravels(self, surface: SlipSurface) -> bool:
        """Whether a slide stands, is no worse than the face at repose, and meets no weaker ground."""
        if surface.factor < max(0.99 * self.own_factor, 1.0):
            return False
        base = surface.base()
        is_other = (base.cohesion > 0) | ~np.isclose(base.tan_phi, self.tan_phi)
        resisting = base.cohesion * base.length + base.normal * base.tan_phi
        return bool(is_other @ resisting >= 0.99 * self.tan_phi * (is_other @ base.normal))


def loose_spoil(layers: Layers, repose: float | None) -> LooseSpoil | None:
    """None unless the face has no cohesion, and is no steeper than `repose`, in degrees."""
    wall = layers.wall
    if repose is None or wall.angle > repose + 0.05:
        return None
    soil = layers.soil_at(wall.run / 2, wall.height / 2)
    if not soil or not isinstance(soil.strength, MohrCoulomb) or soil.strength.cohesion:
        return None
    tan = math.tan(math.radians(soil.strength.friction_angle))
    return LooseSpoil(tan, tan / math.tan(math.radians(repose)))
