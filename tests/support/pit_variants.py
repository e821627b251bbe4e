"""Seeded walls and dumps of the kinds that engineers draw, and changes that must not help them."""

import math
import random

import shapely
from msgspec.structs import replace

from geodesk import PiezometricLine, Pressure, Region, Seismic, TensionCrack
from geodesk.geometry.regions.walls import wall_of
from geodesk.model.templates.pit import benched_face
from tests.support.pit import bedding, rock, wall

KINDS = ("plain", "convex", "benched", "hillside", "bedded", "weak base", "wet")


def random_pit(seed):
    """Its factor is near the required one."""
    draw, kind = random.Random(seed), KINDS[seed % len(KINDS)]
    height, angle = round(draw.uniform(15, 80)), draw.uniform(28, 55)
    soil = rock(height * draw.uniform(0.07, 0.16), draw.uniform(20, 34), 2)
    run = round(height / math.tan(math.radians(angle)), 3)
    if kind == "convex":
        return wall(height, 0, soil, ((0, 0), (0.25 * run, height / 2), (1.3 * run, height)))
    if kind == "benched":
        return wall(height, 0, soil, benched_face(2, height / 2, angle + 10, height / 4))
    if kind == "hillside":
        return wall(2 * height, 0, soil, ((0, 0), (run, height), (run + 8.2 * height, 2 * height)))
    if kind == "bedded":
        plane = bedding(
            height * 0.04, draw.uniform(16, 26), draw.choice([0, 10, 25]), (0, draw.choice([0, 4]))
        )
        return wall(height, angle, soil, contacts=(plane,))
    if kind == "weak base":
        return wall(height, angle, soil, base=rock(height * 0.15, draw.uniform(10, 20), 2, "Base"))
    water = PiezometricLine(line=((0, 0), (run, height / 2))) if kind == "wet" else None
    return wall(height, angle, soil, water=water)


def random_dump(seed):
    draw = random.Random(seed)
    spoil = rock(draw.choice([0, 1.5]), draw.uniform(35, 38), 1.9, "Spoil")
    height, angle = round(draw.uniform(20, 50)), draw.choice([27, 35])
    if seed % 2:
        seam = bedding(draw.uniform(1.5, 3), draw.uniform(8, 14), 0)
        return wall(height, angle, spoil, base=rock(40, 38, 2.2, "Base"), contacts=(seam,))
    return wall(height, angle, spoil, base=rock(draw.uniform(3, 6), draw.uniform(5, 15), 2, "Base"))


def split(section):
    """The top of its first soil becomes a second soil that is just the same."""
    found, first = wall_of(section), section.regions[0]
    twin = replace(section.materials[0], name="Twin")
    top = shapely.Polygon(first.outline) & shapely.box(-1e4, 0.43 * found.height, 1e4, 1e4)
    region = Region(material=twin.name, outline=tuple(top.exterior.coords[:-1]))
    return replace(section, materials=(*section.materials, twin), regions=(*section.regions, region))


def loaded(section):
    found = wall_of(section)
    load = Pressure(from_x=found.run + 0.5, to_x=found.run + found.height, pressure=found.height)
    return replace(section, loads=(*section.loads, load))


def weakened(section):
    soil, *others = section.materials
    strength = replace(soil.strength, cohesion=0.9 * soil.strength.cohesion)
    return replace(section, materials=(replace(soil, strength=strength), *others))


def wetted(section):
    found = wall_of(section)
    line = PiezometricLine(line=((0, 0), (found.run, 0.7 * found.height)))
    return replace(section, water=line)


def shaken(section):
    return replace(section, seismic=Seismic(kh=0.03))


def cracked(section):
    return replace(section, tension_crack=TensionCrack(depth=0.4 * wall_of(section).height))


HARMS = (loaded, weakened, wetted, shaken, cracked)
