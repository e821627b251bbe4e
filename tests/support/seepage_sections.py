"""Sections for the seepage tests and benchmarks."""

import numpy as np
from msgspec.structs import replace

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.exchange.user.resources import RESOURCES
from geodesk.model.project import Region, Section
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.section.permeability import Permeability, VanGenuchten
from geodesk.model.section.water import CutOff, Drain, SeepageWater
from geodesk.model.seepage.analyses import Seepage


def case(name, **water):
    section = geodesk.load(RESOURCES / "cases" / f"{name}.geodesk").sheets[0]
    return replace(section, water=replace(section.water, **water))


def seepage(section, **asked):
    return run_analysis(section, Seepage(name="flow", **asked))


def soil(name, kx, **more):
    strength = MohrCoulomb(cohesion=5.0, friction_angle=32.0)
    return Material(name=name, unit_weight=20.0, strength=strength, permeability=Permeability(kx=kx, **more))


def box(left, bottom, right, top):
    return ((left, bottom), (right, bottom), (right, top), (left, top))


def section_of(zones, **water):
    """`zones` are pairs of a soil and an outline."""
    return Section(
        name="section",
        materials=tuple(dict.fromkeys(material for material, _ in zones)),
        regions=tuple(Region(material=material.name, outline=tuple(outline)) for material, outline in zones),
        water=SeepageWater(**water),
    )


def moved(section, move):
    """With every point of the regions and the water passed through `move`. Heads stay as they are."""

    def lines(records):
        return tuple(replace(each, line=tuple(move(*p) for p in each.line)) for each in records)

    regions = tuple(replace(r, outline=tuple(move(*p) for p in r.outline)) for r in section.regions)
    water = section.water
    water = replace(water, boundaries=lines(water.boundaries), cut_offs=lines(water.cut_offs))
    return replace(section, regions=regions, water=water)


def random_dam(seed, unsaturated=False):
    """A zoned dam with a leaning core, and by chance a foundation, drains, a cut-off and tailwater."""
    random = np.random.default_rng(seed)
    between, chance = (lambda *ends: float(random.uniform(*ends))), (lambda share: random.random() < share)

    def any_soil(name, lowest, highest):
        kx = 10 ** between(lowest, highest)
        bedding = {"ky": kx / between(1, 20), "angle": between(-30, 30) * chance(0.4)} if chance(0.5) else {}
        curve = VanGenuchten(alpha=10 ** between(-0.5, 1), n=between(1.1, 3)) if unsaturated else None
        return soil(name, kx, van_genuchten=curve, **bedding)

    height, crest = between(6, 60), between(4, 12)
    heel, toe = -crest / 2 - height * between(1.8, 3.5), crest / 2 + height * between(1.6, 3)
    zones = [(any_soil("shell", -6, -3), [(heel, 0), (toe, 0), (crest / 2, height), (-crest / 2, height)])]
    top, lean, half = (
        height * (1 if chance(0.5) else 0.96),
        height * between(-0.9, 0.3),
        height * between(0.05, 0.4),
    )
    core = [(lean - half, 0), (lean + half, 0), (crest / 4, top), (-crest / 4, top)]
    zones.append((any_soil("core", -10, -6), core))
    water = {"upstream_level": height * between(0.4, 0.93)}
    if chance(0.6):
        depth = height * between(0.2, 1)
        zones.append((any_soil("foundation", -9, -4), box(heel - 2 * height, -depth, toe + 2 * height, 0)))
        if chance(0.4):
            water["cut_offs"] = (CutOff(line=((lean, 0), (lean, -depth * min(1, between(0.4, 1.3))))),)
    drain, start = any_soil("drain", -3, -2), toe * between(0.5, 0.8)
    match random.integers(4):
        case 0:
            thick = between(0.3, 1)
            zones.append(
                (
                    drain,
                    [(start, 0), (toe, 0), (toe - (toe - crest / 2) * thick / height, thick), (start, thick)],
                )
            )
        case 1:
            zones.append((drain, [(start, 0), (toe, 0), (toe - (toe - crest / 2) * 0.15, 0.15 * height)]))
        case 2:
            water["boundaries"] = (Drain(line=((start, 0), (toe, 0))),)
    if chance(0.5) and "boundaries" not in water:
        water["downstream_level"] = height * between(0.02, 0.3)
    if chance(0.5):
        return moved(section_of(zones, upstream_side="right", **water), lambda x, y: (500_000 - x, y))
    return section_of(zones, **water)
