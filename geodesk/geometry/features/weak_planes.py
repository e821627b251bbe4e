"""Contacts and bedding, as lines and as thin bands of weak soil."""

import math

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.geometry.regions.polygons import polygon_parts, shapes_of
from geodesk.geometry.welding import WELD, Array
from geodesk.model.edits.names import free_name
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region, Section
from geodesk.model.section.materials import MohrCoulomb
from geodesk.model.section.weak_planes import Bedding, Contact
from geodesk.model.text import Text

_BAND = 0.04  # m; the thickness that stands for a plane
_MOST_PLANES = 60


def planes_of(section: Section, contact: Contact | Bedding) -> list[Array]:
    """Each from left to right. Bedding runs across the box around the regions."""
    if isinstance(contact, Contact):
        line = np.array(contact.line, dtype=float)
        return [line if line[0, 0] < line[-1, 0] else line[::-1]]
    if not section.regions:
        return []
    corners = np.concatenate([region.outline for region in section.regions]) - contact.through
    along = np.array([math.cos(math.radians(contact.dip)), math.sin(math.radians(contact.dip))])
    across, offsets = np.array([-along[1], along[0]]), np.zeros(1)
    if contact.spacing:
        first, last = (f(corners @ across) / contact.spacing for f in (np.min, np.max))
        offsets = contact.spacing * np.arange(math.ceil(first), min(last, first + 4 * _MOST_PLANES))
    ends = np.outer([(corners @ along).min() - 1, (corners @ along).max() + 1], along) + contact.through
    return [ends + offset * across for offset in offsets]


def with_bands(
    section: Section, hosts: tuple[Region, ...], contact: Contact | Bedding, lines: list[Array]
) -> Section:
    """A band keeps the weight and the water of the soil that it crosses."""
    if len(lines) > _MOST_PLANES:
        reason = Text(
            "“{name}” makes more than {most} planes. Widen its spacing.", name=contact.name, most=_MOST_PLANES
        )
        raise NoAnswer(reason)
    if not lines:
        return section
    band = shapely.buffer(shapely.MultiLineString(lines), _BAND / 2, cap_style="square", join_style="mitre")
    strength = MohrCoulomb(cohesion=contact.cohesion, friction_angle=contact.friction_angle)
    soils, regions = {soil.name: soil for soil in section.materials}, list(section.regions)
    names: dict[str, str] = {}
    for host, shape in zip(hosts, shapes_of(hosts), strict=True):
        parts = [part for part in polygon_parts(shape & band)[0] if part.area > WELD * part.length]
        if not parts or host.material is None:
            continue
        if host.material not in names:
            name = names[host.material] = free_name(contact.name, soils)
            soils[name] = replace(soils[host.material], name=name, strength=strength)
        regions += (
            Region(material=names[host.material], outline=tuple(p.exterior.coords[:-1])) for p in parts
        )
    return replace(section, materials=tuple(soils.values()), regions=tuple(regions))
