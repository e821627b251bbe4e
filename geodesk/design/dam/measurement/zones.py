"""Tells the natural ground from what is built on it or dug into it."""

import functools
from typing import NamedTuple

import shapely

from geodesk.design.dam.measurement.cuts import between_levels
from geodesk.design.dam.measurement.soils import cut_off_soil, soils_of_parts
from geodesk.geometry.regions.polygons import shapes_of
from geodesk.geometry.welding import GRID, WELD
from geodesk.model.dam.parts import Dam
from geodesk.model.project import Region


class Zone(NamedTuple):
    number: int  # of its region, from 1
    material: str | None
    outline: shapely.Geometry
    shape: shapely.Geometry  # what later regions leave of it
    is_natural: bool  # it lies under the bed, and runs out to a side of the drawing or is a piece of a layer


@functools.lru_cache(maxsize=4)
def zones_of(regions: tuple[Region, ...], bed: float, dam: Dam) -> list[Zone]:
    shapes = shapely.set_precision(shapely.make_valid(shapes_of(regions), method="structure"), GRID)
    left, _, right, _ = shapely.total_bounds(shapes)
    zones, cover = [], shapely.Polygon()
    for index in reversed(range(len(regions))):
        bounds = shapes[index].bounds
        is_natural = bounds[1] < bed - WELD and (bounds[0] < left + WELD or bounds[2] > right - WELD)
        zones.append(
            Zone(index + 1, regions[index].material, shapes[index], shapes[index] - cover, is_natural)
        )
        cover |= shapes[index]
    # A layer may be drawn in pieces. What is dug into it is drawn over it.
    soils = {zone.material for zone in zones if zone.is_natural} | {layer.material for layer in dam.layers}
    soils -= {dam.material, cut_off_soil(dam), *soils_of_parts(dam)}

    def is_a_piece(zone: Zone) -> bool:
        if (
            zone.is_natural
            or zone.material not in soils
            or between_levels(zone.outline, bed).area > zone.outline.area / 2
        ):
            return False
        under = shapely.union_all(shapes[: zone.number - 1])
        return bool((zone.outline & under).area < zone.outline.area / 2)

    return [zone._replace(is_natural=True) if is_a_piece(zone) else zone for zone in reversed(zones)]
