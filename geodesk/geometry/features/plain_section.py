"""Turns weak planes, machines and jointing into the plain regions, loads and soils that a solver reads."""

import functools
import itertools
import math
from collections.abc import Iterator

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.polygons import polygon_parts, shapes_of
from geodesk.geometry.regions.walls import wall_under
from geodesk.geometry.welding import WELD, Array
from geodesk.model.edits.names import free_name
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region, Section
from geodesk.model.section.actions import Pressure
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.section.weak_planes import Bedding, Contact, PitMachine
from geodesk.model.text import Text

BAND = 0.04  # m; the thickness that stands for a plane
MOST_PLANES = 60
_ROUND_STRIPS = 10
_DIGGING_REACH = 0.8  # of the radius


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
        lines = planes_of(section, contact)
        if len(lines) > MOST_PLANES:
            reason = Text(
                "“{name}” makes more than {most} planes. Widen its spacing.",
                name=contact.name,
                most=MOST_PLANES,
            )
            raise NoAnswer(reason)
        plain = _with_bands(plain, section.regions, contact, lines)
    return plain


def relief_of(section: Section) -> float:
    ground = ground_line(section.regions)
    return float(np.ptp(ground[:, 1])) if len(ground) else 0.0


def as_mass(soil: Material, height: float) -> Material:
    if not soil.jointing or not isinstance(soil.strength, MohrCoulomb):
        return soil
    cohesion = soil.jointing.mass_cohesion(soil.strength.cohesion, height)
    return replace(soil, strength=replace(soil.strength, cohesion=cohesion), jointing=None)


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
        offsets = contact.spacing * np.arange(math.ceil(first), min(last, first + 4 * MOST_PLANES))
    ends = np.outer([(corners @ along).min() - 1, (corners @ along).max() + 1], along) + contact.through
    return [ends + offset * across for offset in offsets]


def _with_bands(
    section: Section, hosts: tuple[Region, ...], contact: Contact | Bedding, lines: list[Array]
) -> Section:
    """A band keeps the weight and the water of the soil that it crosses."""
    if not lines:
        return section
    band = shapely.buffer(shapely.MultiLineString(lines), BAND / 2, cap_style="square", join_style="mitre")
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


def segment_area(radius: float, depth: float) -> float:
    """Of a round base that reaches `depth` into the prism."""
    angle = 2 * math.acos(min(max(1 - depth / radius, -1), 1))
    return radius**2 * (angle - math.sin(angle)) / 2


def bearing_of(machine: PitMachine) -> tuple[float, float]:
    """The force on the ground, and the length along the crest that it bears on."""
    if machine.base == "tracks":
        return machine.weight, machine.length
    radius = machine.width / 2
    if machine.digging_force is None:
        return machine.weight, radius * math.sqrt(math.pi)
    depth = _DIGGING_REACH * radius
    return machine.weight + machine.digging_force, segment_area(radius, depth) / depth


def load_per_metre(machine: PitMachine) -> float:
    force, length = bearing_of(machine)
    return force / (length + 2 * machine.spread / 3)


def pressures_of(section: Section, machine: PitMachine) -> Iterator[Pressure]:
    load, half = load_per_metre(machine), machine.width / 2
    if machine.base == "tracks":
        spans = [(at - half, at + half, 0.5) for at in (-machine.gauge / 2, machine.gauge / 2)]
    elif machine.digging_force is None:
        edges = itertools.pairwise(np.linspace(0, machine.width, _ROUND_STRIPS + 1).tolist())
        whole = math.pi * half**2
        spans = [
            (a - half, b - half, (segment_area(half, b) - segment_area(half, a)) / whole) for a, b in edges
        ]
    else:
        wall = wall_under(section, machine.x)
        front = -half * (wall.sign if wall else 1.0)
        start, end = sorted((front, front * (1 - _DIGGING_REACH)))
        spans = [(start, end, 1.0)]
    for start, end, share in spans:
        yield Pressure(from_x=machine.x + start, to_x=machine.x + end, pressure=load * share / (end - start))
