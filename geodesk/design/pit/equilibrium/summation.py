"""Algebraic summation: the ordinary method of slices."""

from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.slip_lines import area_over, pieces_of
from geodesk.design.pit.equilibrium.strength import Rock
from geodesk.geometry.welding import Array


class Slices(NamedTuple):
    """The last axis runs over the slices, from the top down."""

    down: Array  # P
    dip: Array
    length: Array
    cohesion: Array | float
    tan_phi: Array | float
    uplift: Array | float = 0.0  # D
    across: Array | float = 0.0  # towards the pit

    @property
    def normal(self) -> Array:
        return np.maximum(self.down * np.cos(self.dip) - self.across * np.sin(self.dip) - self.uplift, 0)

    @property
    def resisting(self) -> Array:
        return self.normal * self.tan_phi + self.cohesion * self.length

    @property
    def driving(self) -> Array:
        return np.asarray(self.down * np.sin(self.dip) + self.across * np.cos(self.dip))

    @property
    def factor(self) -> Array:
        return factor_of(*(part.sum(axis=-1) for part in (self.resisting, self.driving, np.abs(self.down))))


def factor_of(resisting: Array, driving: Array, weight: Array) -> Array:
    """Infinite where nothing drives the mass."""
    is_driven = driving > 1e-9 * weight
    return np.where(is_driven, resisting / np.where(is_driven, driving, 1), np.inf)


def uniform_slices(rock: Rock, ground: Array, nodes: Array) -> Slices:
    weight = rock.unit_weight * area_over(ground, nodes[:, 1:], nodes[:, :-1])
    return Slices(weight, *pieces_of(nodes), rock.cohesion, rock.tan_phi)


def profiles_factor(resisting: Array, driving: Array, widths: Array) -> float:
    """Strips exchange no forces."""
    return float(widths @ resisting / (widths @ driving))


def allowable_load(surplus: float, rock: Rock) -> float:
    """The load on the top slice that uses up a surplus of resistance."""
    return float(surplus / (np.cos(rock.active_angle) * (np.tan(rock.active_angle) - rock.tan_phi)))
