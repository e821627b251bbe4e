"""The force polygon on blocks with inclined boundaries, for many surfaces at once."""

from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.slip_lines import area_over, pieces_of, reach_to, unit
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE, Rock
from geodesk.design.pit.equilibrium.summation import Slices
from geodesk.geometry.welding import Array

BLOCKS = 12  # on an arc
_FACTORS = np.log([100, 10, 4, 2.5, 1.8, 1.4, 1.1, 0.85, 0.65, 0.5, 0.35, 0.2, 0.1, 0.02])


class Boundaries(NamedTuple):
    """One at each inner node, from the top down."""

    angle: Array  # η
    length: Array  # below the crack
    cohesion: Array | float  # its mean
    tan_phi: Array | float
    water: Array | float = 0.0


class Blocks(NamedTuple):
    bases: Slices
    boundaries: Boundaries

    def thrusts(self, factor: Array | float = 1.0) -> Array:
        """Q on each block's lower boundary; the last is the misclosure. NaN where no polygon closes."""
        bases, boundaries, share = self.bases, self.boundaries, 1 / np.reshape(factor, (-1, 1))
        friction = np.arctan(bases.tan_phi * share)
        free = bases.dip - friction  # at right angles to the base's reaction
        own = -bases.down * np.sin(free) - bases.across * np.cos(free)
        own += bases.cohesion * bases.length * share * np.cos(friction) - bases.uplift * np.sin(friction)
        holding = boundaries.cohesion * boundaries.length * share
        for blocks, sign in ((np.s_[:, :-1], 1), (np.s_[:, 1:], -1)):
            turn = boundaries.angle - free[blocks]
            own[blocks] += sign * (holding * np.cos(turn) + boundaries.water * np.sin(turn))
        lean = self.leans(factor)
        taken, passed = np.cos(lean - free), np.cos(lean[:, :-1] - free[:, 1:])
        taken[taken <= 1e-6] = np.nan
        thrusts: Array = -own / taken
        carried = passed / taken[:, 1:]
        for block in range(1, thrusts.shape[1]):
            thrusts[:, block] += thrusts[:, block - 1] * carried[:, block - 1]
        return thrusts

    def leans(self, factor: Array | float) -> Array:
        """The direction of each Q."""
        inner = (
            self.boundaries.angle
            - RIGHT_ANGLE
            + np.arctan(self.boundaries.tan_phi / np.reshape(factor, (-1, 1)))
        )
        return np.concatenate([inner, self.bases.dip[:, -1:]], axis=1)

    def factors(self) -> Array:
        """The highest root of the misclosure, or infinity. Lower ones belong to blocks that jam."""
        count = len(self.bases.dip)
        low, high, below, above = np.full((4, count), np.nan)
        for trial in _FACTORS:
            miss, is_open = self.thrusts(np.exp(trial))[:, -1], np.isnan(low)
            slides, holds = is_open & (miss > 0), is_open & ~(miss > 0)
            high[slides], above[slides], low[holds], below[holds] = trial, miss[slides], trial, miss[holds]
            if not slides.any():
                break
        never_holds = np.isnan(low)
        for _ in range(6):
            middle = np.nan_to_num((low + high) / 2)
            miss = self.thrusts(np.exp(middle))[:, -1]
            slides, holds = (miss > 0) & (low < high), ~(miss > 0) & (low < high)
            high[slides], above[slides], low[holds], below[holds] = (
                middle[slides],
                miss[slides],
                middle[holds],
                miss[holds],
            )
        has_root = (below <= 0) & (above > 0)
        root = low + (high - low) * np.where(has_root, below, 0) / np.where(has_root, below - above, 1)
        return np.where(has_root, np.exp(root), np.where(never_holds, 0.0, np.inf))


def conjugate_angles(dip: Array, strength: Array, friction: Array | float) -> Array:
    """At a kink, the tangent is the one on the stronger side."""
    above, below = strength[..., :-1], strength[..., 1:]
    share = np.where(np.abs(above - below) < 0.05, 0.5, above > below)
    return np.asarray(share * dip[:, :-1] + (1 - share) * dip[:, 1:] + RIGHT_ANGLE - friction)


def boundary_ends(ground: Array, nodes: Array, angles: Array) -> tuple[Array, Array]:
    """Each ends at the ground, or at the level of the crack's foot. Gives the ends and the lengths."""
    inner = nodes[:, 1:-1]
    to_crack = np.maximum(nodes[:, :1, 1] - inner[..., 1], 0) / np.maximum(np.sin(angles), 1e-3)
    length = np.minimum(reach_to(ground, inner, angles), to_crack)
    return inner + length[..., None] * unit(angles), length


def is_ordered(nodes: Array, ends: Array) -> np.ndarray:
    """Whether no boundaries cross."""
    x = np.concatenate([nodes[:, :1, 0], ends[..., 0], nodes[:, -1:, 0]], axis=1)
    return np.asarray((np.diff(x) <= 1e-6).all(axis=1))


def moved_down(forces: Array, over_boundaries: Array) -> Array:
    """What lies over a boundary that leans into the hill belongs to the block below it."""
    moved = forces.copy()
    moved[:, :-1] -= over_boundaries
    moved[:, 1:] += over_boundaries
    return moved


def uniform_blocks(
    rock: Rock, ground: Array, nodes: Array, cohesion: Array, tan: Array, angles: Array
) -> tuple[Blocks, np.ndarray]:
    """With a strength for each piece of the base. Also says which surfaces have boundaries in order."""
    ends, length = boundary_ends(ground, nodes, angles)
    area = moved_down(area_over(ground, nodes[:, 1:], nodes[:, :-1]), area_over(ground, nodes[:, 1:-1], ends))
    bases = Slices(rock.unit_weight * area, *pieces_of(nodes), cohesion, tan)
    return Blocks(bases, Boundaries(angles, length, rock.cohesion, rock.tan_phi)), is_ordered(nodes, ends)
