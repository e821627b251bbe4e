"""The stress, the load and the soil that a terrain has at given points."""

import numpy as np

from geodesk.geometry.welding import WELD, Array
from geodesk.solvers.stability.kernels.lookup import effective_overburden
from geodesk.solvers.stability.records import Records, Terrain


def overburden(terrain: Terrain, x: Array, y: Array) -> Array:
    """The vertical effective stress without loads; NaN outside the soil."""
    stresses = np.empty(x.shape)
    effective_overburden(terrain, np.stack([x, y], axis=-1).reshape(-1, 2), stresses.ravel())
    return stresses


def columns_at(terrain: Terrain, x: Array) -> Records:
    columns: Records = terrain.columns[np.searchsorted(terrain.columns["right"], x, side="right")]
    return columns


def surcharge(terrain: Terrain, x: Array) -> Array:
    """The vertical pressure on the ground above."""
    columns = columns_at(terrain, x)
    pressure: Array = np.maximum(columns["load"] + columns["load_rise"] * (x - columns["left"]), 0.0)
    return pressure


def cells_at(terrain: Terrain, x: Array, y: Array) -> Records:
    """Above the ground, the index of the cell just under it."""
    columns, cells = columns_at(terrain, x), terrain.cells
    found: Records = columns["ground"].clip(0, len(cells) - 1)
    while True:
        below = np.minimum(found + 1, len(cells) - 1)
        level = cells["top"][below] + cells["rise"][below] * (x - columns["left"])
        if not (is_deeper := (found < columns["bottom"]) & (y <= level)).any():
            return found
        found = found + is_deeper


def friction_of_faces(terrain: Terrain, x: Array, y: Array) -> Array:
    """tan φ of the soil above plus that of the soil below. A curved envelope gives its flattest piece."""
    strengths = terrain.strengths
    least, following = strengths["tan_phi"].copy(), strengths["next"]
    while following.any():
        least = np.where(following > 0, np.minimum(least, strengths["tan_phi"][following]), least)
        following = np.where(following > 0, strengths["next"][following], 0)
    soils = (terrain.cells["material"][cells_at(terrain, x, y + shift)] for shift in (WELD, -WELD))
    above, below = (np.where(soil >= 0, least[soil.clip(0)], 0.0) for soil in soils)
    return above + below
