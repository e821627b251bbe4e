"""What acts on a wall besides its weight, as far as the schemes need to know."""

import numpy as np

from geodesk.geometry.features.plain_section import plain_section
from geodesk.geometry.regions.walls import Wall
from geodesk.model.project import Section
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.water import SeepageWater


def is_dry_and_still(section: Section, wall: Wall) -> bool:
    used = {region.material for region in section.regions}
    return not (
        isinstance(section.water, SeepageWater)
        or any(y > wall.origin[1] - 0.3 * wall.height for _, y in section.water_line)
        or any(soil.ru and not soil.dry for soil in section.materials if soil.name in used)
        or (section.tension_crack and section.tension_crack.water_fraction)
        or (section.seismic and (section.seismic.kh or section.seismic.kv))
        or section.reinforcement
        or any(isinstance(load, LineLoad) for load in section.loads)
    )


def has_level_ends(wall: Wall) -> bool:
    """The schemes for uniform ground allow no rise behind the crest, and no fall in front of the toe."""
    reach = np.linspace(0, 0.5 * wall.height, 11)[1:]
    rise, fall = wall.level(wall.run + reach).max() - wall.height, -wall.level(-reach).min()
    return bool(max(rise, fall) <= 0.03 * wall.height)


def greatest_pressure(section: Section) -> float:
    loads = [load for load in plain_section(section).loads if isinstance(load, Pressure)]
    return max([0.0, *(max(load.pressure, load.end_pressure or 0) for load in loads)])
