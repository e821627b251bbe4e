"""Scheme VI: the convex profile that is at limit equilibrium at every height."""

import functools
import math

import numpy as np

from geodesk.design.pit.equilibrium.inverse import last_stable
from geodesk.design.pit.equilibrium.slip_lines import arcs, is_buried, points
from geodesk.design.pit.equilibrium.strength import Rock
from geodesk.design.pit.equilibrium.summation import uniform_slices
from geodesk.design.pit.schemes.uniform_ground import ground_of
from geodesk.geometry.welding import Array

LEAST_FRICTION = math.radians(10)
MOST_HEIGHT = 100  # in crack depths
_STEP = 0.25
_LOWER_RESERVE = 1.01
_SETBACKS = np.linspace(0.1, 1, 14) ** 2


def convex_face(rock: Rock, height: float) -> Array:
    """From the toe up to the given height."""
    depth = rock.crack_depth
    face = depth * _unit_face(rock.friction, 2 ** math.ceil(math.log2(max(height / depth, 1))))
    return np.vstack([face[face[:, 1] < height - 1e-9], (np.interp(height, face[:, 1], face[:, 0]), height)])


@functools.lru_cache(maxsize=16)
def _unit_face(friction: float, height: int) -> Array:
    """For a crack depth of 1. Each step puts the crest where the wall built so far has F = 1."""
    rock = Rock(0.5 * math.tan(math.pi / 4 - friction / 2), friction, 1.0)
    face, batter = np.array([(0.0, 0.0), (0.0, 1.0)]), 0.5
    while face[-1, 1] < height:
        step = max(_STEP, face[-1, 1] / 16)
        tries = [batter, batter + 0.05]
        misses = [_least_factor(rock, face, step, each) - 1 for each in tries]
        while abs(misses[-1]) > 2e-4 and len(tries) < 12 and misses[-1] != misses[-2]:
            move = misses[-1] * (tries[-2] - tries[-1]) / (misses[-1] - misses[-2])
            tries.append(max(tries[-1] + min(max(move, -0.5), 1.0), 0.0))
            misses.append(_least_factor(rock, face, step, tries[-1]) - 1)
        batter = tries[-1]
        face = np.vstack([face, face[-1] + (batter * step, step)])
    return face


def _least_factor(rock: Rock, face: Array, step: float, batter: float) -> float:
    crest, height = face[-1] + (batter * step, step)
    ground = ground_of(np.vstack([face, (crest, height)]))
    nodes = arcs(points(crest + _SETBACKS * 2.5, height - 1), np.zeros((1, 2)), rock.active_angle, 24)
    return float(np.where(is_buried(ground, nodes), uniform_slices(rock, ground, nodes).factor, 9).min())


def lower_third(rock: Rock, height: float, overall: float, steepest: float) -> float:
    """Its angle. Scheme V allows `steepest` under a level top, but here the middle third loads it."""

    def margin(lower: float) -> float:
        face = in_thirds(height, overall, lower)
        ground, x = ground_of(face), face[1, 0] + _SETBACKS * (face[2, 0] - face[1, 0])
        top = np.interp(x, *ground.T)
        nodes = arcs(
            points(x, top - np.minimum(rock.crack_depth, 0.75 * top)), face[:1], rock.active_angle, 24
        )
        factors = np.where(is_buried(ground, nodes), uniform_slices(rock, ground, nodes).factor, 9)
        return float(factors.min()) - _LOWER_RESERVE

    return (steepest > overall and last_stable(margin, overall, steepest, 1e-3)) or overall


def in_thirds(height: float, overall: float, lower: float) -> Array:
    """The lower third at `lower`, the middle one at the overall angle, and the upper one on to the crest."""
    third = height / 3
    first = third / math.tan(max(lower, overall))
    second = first + third / math.tan(overall)
    return np.array([(0, 0), (first, third), (second, 2 * third), (height / math.tan(overall), height)])
