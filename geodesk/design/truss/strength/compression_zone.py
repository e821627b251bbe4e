"""The limit ξR on the compression zone. Beyond it the concrete crushes before the steel yields."""

from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import MPA, design_compression
from geodesk.design.truss.node.plane import cross
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.strength.cuts import MainSteel
from geodesk.geometry.welding import Array
from geodesk.model.truss.parts import TendonRow

_CRUSHING_STRESS = 400 * MPA  # in steel, at the strain that crushes concrete


class Zones(NamedTuple):
    """The compression zone of each section."""

    balancing: Array  # the depth that would balance all the steel at its strength
    effective: Array  # h0, from the top to the steel's resultant
    limits: Array  # ξR

    @property
    def depths(self) -> Array:
        """X"""
        depths: Array = np.minimum(self.balancing, self.limits * self.effective)
        return depths

    @property
    def shares(self) -> Array:
        """How much of the steel's force the concrete can balance."""
        return np.where(self.depths < self.balancing, self.depths / self.balancing.clip(1e-12), 1.0)


def block_force(node: Node) -> float:
    """What a compression zone carries for each metre of its depth."""
    return node.sheet.width * design_compression(node.sheet.concrete)


def levers_about(steel: MainSteel, centres: Array) -> Array:
    return cross(steel.origins - centres[:, None], steel.directions)


def zones_of(node: Node, steel: MainSteel, forces: Array, tops: Array) -> Zones:
    """Forces: (sections, rows), or several such sets."""
    push = forces @ steel.directions[:, 0]
    effective = ((forces * levers_about(steel, tops)).sum(axis=-1) / push.clip(1e-9)).clip(0)
    yielding = np.where(forces > 0, [_stress_to_yield(row) for row in steel.rows], 0).max(axis=-1).clip(0)
    fullness = 0.85 - 0.008 * design_compression(node.sheet.concrete) / MPA
    limits = fullness / (1 + yielding / _CRUSHING_STRESS * (1 - fullness / 1.1))
    return Zones(push / block_force(node), effective, limits.clip(0))


def _stress_to_yield(row: Row) -> float:
    """σsR"""
    strength = row.steel["strength"]
    return strength + 400 * MPA - row.part.prestress if isinstance(row.part, TendonRow) else strength
