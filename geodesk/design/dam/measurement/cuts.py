"""Cuts through a drawn shape."""

import shapely

FAR = 1e6  # above or below every level. Survey coordinates can take x further


def between_levels(shape: shapely.Geometry, low: float = -FAR, high: float = FAR) -> shapely.Geometry:
    """The part that lies between two levels."""
    return (
        shape if shape.is_empty else shape & shapely.box(shape.bounds[0] - 1, low, shape.bounds[2] + 1, high)
    )


def vertical_cut(shape: shapely.Geometry, x: float) -> shapely.Geometry:
    return shape & shapely.LineString([(x, -FAR), (x, FAR)])
