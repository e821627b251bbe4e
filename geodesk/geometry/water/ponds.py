"""The water that stands on the ground, under a piezometric line."""

import numpy as np
import shapely

from geodesk.geometry.regions.polygons import area_under, polygon_parts
from geodesk.geometry.welding import GRID, WELD, Array


def ponds(ground: Array, water: Array) -> list[Array]:
    """Outlines of the water that stands above the ground."""
    if not len(ground) or _is_dry(ground, water):
        return []
    floor = min(ground[:, 1].min(), water[:, 1].min()) - 1
    over_ground = shapely.box(ground[0, 0], floor, ground[-1, 0], water[:, 1].max() + 1)
    parts, _ = polygon_parts((area_under(water, floor) & over_ground) - area_under(ground, floor))
    return [shapely.get_coordinates(part.exterior) for part in parts if part.area > WELD * part.length]


def _is_dry(ground: Array, water: Array) -> bool:
    x = np.concatenate([ground[:, 0], water[:, 0]])
    x = np.concatenate([x - GRID, x + GRID])  # on both sides of any vertical step
    return bool((np.interp(x, *water.T) <= np.interp(x, *ground.T)).all())
