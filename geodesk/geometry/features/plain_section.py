"""A section with its weak planes, equipment and jointing turned into plain regions, loads and soils."""

import functools

from msgspec.structs import replace

from geodesk.geometry.features.equipment import pressures_of
from geodesk.geometry.features.jointing import as_mass, relief_of
from geodesk.geometry.features.weak_planes import planes_of, with_bands
from geodesk.model.project import Section


def plain_section(section: Section) -> Section:
    has_joints = any(soil.jointing for soil in section.materials)
    if not section.regions or not (has_joints or section.contacts or section.equipment):
        return section
    return _plain(section)


@functools.lru_cache(maxsize=4)
def _plain(section: Section) -> Section:
    soils = tuple(as_mass(soil, relief_of(section)) for soil in section.materials)
    pressures = [each for machine in section.equipment for each in pressures_of(section, machine)]
    plain = replace(section, materials=soils, loads=(*section.loads, *pressures), equipment=(), contacts=())
    for contact in section.contacts:
        plain = with_bands(plain, section.regions, contact, planes_of(section, contact))
    return plain
