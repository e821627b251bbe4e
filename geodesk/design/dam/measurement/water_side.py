"""On which side a sheet's water stands."""

from geodesk.geometry.welding import WELD
from geodesk.model.project import Section
from geodesk.model.quantities import Direction
from geodesk.model.section.water import HeadBoundary, PiezometricLine, SeepageWater


def side_of_the_water(section: Section) -> Direction | None:
    """Where the sheet's water puts the reservoir, if it shows."""
    water = section.water
    if isinstance(water, PiezometricLine):
        levels = list(water.line)
    elif not isinstance(water, SeepageWater):
        return None
    elif water.upstream_level is not None:
        return water.upstream_side
    else:
        heads = [each for each in water.boundaries if isinstance(each, HeadBoundary)]
        levels = [(each.start[0], each.head) for each in heads]
    rise = max(levels)[1] - min(levels)[1] if levels else 0.0
    return "right" if rise > WELD else "left" if rise < -WELD else None
