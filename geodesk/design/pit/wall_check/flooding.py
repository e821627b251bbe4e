"""The factor of a wall as its pit fills with water."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.search.parts import Part
from geodesk.design.pit.verification.redrawn_section import water_line
from geodesk.geometry.regions.walls import Wall
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.section.water import PiezometricLine, SeepageWater

_POOL_LEVELS = 13


class Flooding(NamedTuple):
    levels: Array  # of the pool, as drawn
    parts: list[Part]  # the whole wall at each


def flooding_of(site: Site, check: Callable[[Section], Part]) -> Flooding | None:
    """None under seepage, whose boundaries cannot follow the pool."""
    section, wall = site.section, site.wall
    if isinstance(section.water, SeepageWater):
        return None
    pools = np.linspace(0, wall.height / (1 if site.is_buoyant else 2), _POOL_LEVELS)
    return Flooding(pools + wall.origin[1], [check(_flooded(section, wall, pool)) for pool in pools])


def _flooded(section: Section, wall: Wall, pool: float) -> Section:
    line = water_line(section, wall, wall.ground, pool)
    return replace(
        section, water=replace(section.water, line=line) if section.water else PiezometricLine(line=line)
    )
