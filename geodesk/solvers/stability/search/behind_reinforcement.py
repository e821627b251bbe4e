"""Circles that graze the far ends of two lines of reinforcement at once.

The factor steps at each, so its minima lie in corners between two steps, too narrow for a net to hit.
"""

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.solvers.stability.records import TRIAL_CIRCLE, Records, Terrain

_MOST_CIRCLES = 6000
_MOST_LINES = 60
_MOST_EDGES = 60


def past_two_ends(terrain: Terrain, exits: Array) -> Records:
    """Trials from each of these places on the ground, held to one far end and aimed past another."""
    count, ground = len(terrain.floor_starts) - 1, terrain.ground
    floors = np.arange(count - len(terrain.reinforcement), count)[
        :: 1 + len(terrain.reinforcement) // _MOST_LINES
    ]
    far_ends = terrain.floors[terrain.floor_starts[floors]]
    far_end = far_ends["x"] + 1j * far_ends["y"]
    end = np.interp(exits, ground["along"], ground["x"] + 1j * ground["y"])
    rises = (far_end.imag[:, None] > far_end.imag) & (far_end.real[:, None] < far_end.real)
    upper, lower, exit_ = np.nonzero(rises[..., None] & (far_end.real[:, None] < end.real))
    far, near = far_end[upper] - end[exit_], far_end[lower] - end[exit_]
    turn = (far.conj() * near).imag
    hollow = np.flatnonzero(turn > 1e-9)
    hollow = hollow[:: 1 + len(hollow) // _MOST_CIRCLES]
    far, near, turn, upper, exit_ = (each[hollow] for each in (far, near, turn, upper, exit_))
    offset = (abs(far) ** 2 * near - abs(near) ** 2 * far) / (2j * turn)
    entry = _entries(terrain, end[exit_] + offset, abs(offset), far_end[upper].real)
    found = np.flatnonzero(entry > -np.inf)
    trials = np.zeros(len(found), TRIAL_CIRCLE)
    trials["entry"], trials["exit"], trials["floor"] = entry[found], exits[exit_[found]], floors[upper[found]]
    return trials


def _entries(terrain: Terrain, centres: Array, radii: Array, before: Array) -> Array:
    """Where each circle last goes into the ground before an x, as a distance along it; −∞ if it does not."""
    ground = terrain.ground
    ground = ground[np.unique(np.linspace(0, len(ground) - 1, _MOST_EDGES + 1).round().astype(int))]
    points = ground["x"] + 1j * (ground["y"] - terrain.crack_depth)
    runs = np.diff(points)
    seen = (centres[:, None] - points[:-1]) / runs  # from the start of each edge, in its lengths
    spread2 = (radii[:, None] / abs(runs)) ** 2 - seen.imag**2
    share = seen.real - np.sqrt(np.maximum(spread2, 0))
    at = points[:-1] + share * runs
    enters = (spread2 > 0) & (share >= 0) & (share <= 1)
    enters &= (at.real < before[:, None]) & (at.imag < centres.imag[:, None])
    along: Array = np.where(enters, ground["along"][:-1] + share * np.diff(ground["along"]), -np.inf).max(1)
    return along
