"""Walls, benches and dumps in the source's units: tonnes and metres."""

import functools
import math

from msgspec.structs import replace

from geodesk import Material, MohrCoulomb, Region, Section
from geodesk.analyses.running import run_analysis
from geodesk.model.result import Effort
from geodesk.model.section.weak_planes import Bedding

T = 9.80665


def rock(cohesion, friction, weight, name="Rock", **more):
    strength = MohrCoulomb(cohesion=cohesion * T, friction_angle=friction)
    return Material(name=name, unit_weight=weight * T, strength=strength, **more)


def wall(height, angle, soil, face=None, base=None, **more):
    """It faces left, with its toe at the origin."""
    face = face or ((0, 0), (round(height / math.tan(math.radians(angle)), 6), height))
    left, right, bottom = -1.5 * height, face[-1][0] + 1.8 * height, -height
    regions = (
        Region(material=soil.name, outline=(*face, (right, height), (right, 0))),
        Region(
            material=(base or soil).name, outline=((left, 0), (right, 0), (right, bottom), (left, bottom))
        ),
    )
    return Section(name="Wall", materials=(soil, base) if base else (soil,), regions=regions, **more)


def bedding(cohesion, friction, dip, through=(0, 0), **more):
    return Bedding(
        name="Bedding", cohesion=cohesion * T, friction_angle=friction, dip=dip, through=through, **more
    )


@functools.lru_cache(maxsize=32)
def _solved(section, analysis, quick):
    """A dump takes seconds, and neighbouring tests often ask the same question."""
    return run_analysis(section, analysis, Effort(quick=quick))


def answer(section, analysis, quick=False):
    result = _solved(section, analysis, quick)
    assert not result.failure, result.failure.message
    return result


def refusal(section, analysis):
    return str(run_analysis(section, analysis).failure.message)


def mirrored(section, x0=512_345.6, y0=1234.5):
    """Facing the other way, at survey-sized coordinates."""

    def moved(points):
        return tuple((x0 - x, y0 + y) for x, y in points)

    def plane(contact):
        if isinstance(contact, Bedding):
            return replace(contact, through=moved([contact.through])[0], dip=-contact.dip)
        return replace(contact, line=moved(contact.line))

    return replace(
        section,
        regions=tuple(replace(region, outline=moved(region.outline)) for region in section.regions),
        contacts=tuple(map(plane, section.contacts)),
        equipment=tuple(replace(machine, x=x0 - machine.x) for machine in section.equipment),
        water=section.water and replace(section.water, line=moved(section.water.line)),
    )
