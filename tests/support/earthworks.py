"""Seeded sections of the kinds that engineers draw, where circles are often not the weakest shape."""

import numpy as np
import shapely

import geodesk as gd
from tests.support import slopes
from tests.support.slopes import soil


def clay(name, cohesion, unit_weight=17):
    return gd.Material(name=name, unit_weight=unit_weight, strength=gd.Undrained(cohesion=cohesion))


def layered(seed, ground, bottom, layers, **more):
    """`layers` pairs each soil with the line that it lies under. A later one hides the earlier."""
    (left, _), (right, _) = ground[0], ground[-1]
    body, regions = shapely.Polygon([*ground, (right, bottom), (left, bottom)]), []
    for material, top in layers:
        under = shapely.Polygon([*top, (top[-1][0], bottom - 99), (top[0][0], bottom - 99)]) if top else body
        parts = [part for part in shapely.get_parts(body & under) if part.area > 0.01]
        regions += [gd.Region(material=material.name, outline=tuple(p.exterior.coords[:-1])) for p in parts]
    materials = tuple(material for material, _ in layers)
    return gd.Section(name=f"Seed {seed}", materials=materials, regions=tuple(regions), **more)


def lowered(line, depth):
    return tuple((x, y - depth) for x, y in line)


def landfill(seed):
    """Waste on a thin liner, whose back slope has a bench in every other one."""
    draw = np.random.default_rng([seed, 10]).uniform
    height, dug, heel = draw(12, 40), draw(1, 6), draw(50, 110)
    crest, back = 20 + height * draw(2.5, 3.5), draw(2, 3)
    liner = [(0, 0.5), (19.5, 0.5), (20, 0), (20 + 3 * dug, -dug), (heel, 1 - dug)]
    if seed % 2:
        liner += [(heel + back * height / 2, height / 2), (heel + back * height / 2 + 5, height / 2)]
    liner.append((liner[-1][0] + back * (height + 1 - liner[-1][1]), height + 1))
    width = max(crest, liner[-1][0]) + 30
    liner.append((width, height + 1))
    layers = [
        (soil("Waste", 11, draw(5, 20), draw(26, 35)), None),
        (soil("Liner", 18, 0, draw(9, 18)), liner),
        (soil("Ground", 20, 25, 32), lowered(liner, draw(0.2, 0.45))),
    ]
    return layered(seed, [(0, 0), (20, 0), (crest, height), (width, height)], -15, layers)


def hillside(seed):
    """Colluvium on an uneven shear zone, with a road cut into it."""
    random = np.random.default_rng([seed, 11])
    draw, x = random.uniform, np.linspace(0, 180, 13)
    grade, depth = draw(0.15, 0.35), draw(4, 10)
    y = grade * x + random.normal(0, 0.4, len(x))
    ground = [*zip(x[:4], y[:4], strict=True), (draw(50, 56), y[3]), *zip(x[4:], y[4:], strict=True)]
    zone = list(zip(x[::2], grade * x[::2] - depth + random.normal(0, 0.4, 7), strict=True))
    layers = [
        (soil("Colluvium", 19, draw(4, 14), draw(27, 34)), None),
        (soil("Shear zone", 18, 0, draw(13, 22)), zone),
        (soil("Rock", 23, 150, 38), lowered(zone, draw(0.15, 0.5))),
    ]
    return layered(seed, ground, -25, layers, water=gd.PiezometricLine(line=lowered(zone, -draw(0, 2.5))))


def nailed_cut(seed):
    draw = np.random.default_rng([seed, 12]).uniform
    height, batter, dip = draw(6, 14), draw(0.1, 0.6), np.radians(draw(10, 20))
    crest, length = 15 + batter * height, draw(0.6, 1.1) * height
    bond = gd.Nail(bond_stress=draw(60, 140), diameter=0.12, spacing=1.5)
    heads = [np.array([15 + batter * y, y]) for y in np.arange(0.8, height - 0.4, draw(1.3, 2))]
    run = length * np.array([np.cos(dip), -np.sin(dip)])
    nails = [gd.Reinforcement(start=tuple(h), end=tuple(h + run), tension=110, pullout=bond) for h in heads]
    top, contact = height + draw(0, 3), draw(0, 0.6) * height
    layers = [
        (soil("Sand", 18.5, draw(4, 10), draw(29, 36)), None),
        (soil("Clay", 19.5, draw(10, 22), draw(19, 27)), [(0, contact), (60, contact + draw(-2, 2))]),
    ]
    ground = [(0, 0), (15, 0), (crest, height), (crest + 7, top), (60, top)]
    load = gd.Pressure(from_x=crest + 7, to_x=crest + 19, pressure=15)
    return layered(seed, ground, -10, layers, reinforcement=tuple(nails), loads=(load,))


def reinforced_wall(seed):
    """An upright face, with wrapped geogrids of uneven lengths."""
    draw = np.random.default_rng([seed, 16]).uniform
    height, tension, pullout = draw(3, 9), draw(12, 45), gd.Geosynthetic(friction_angle=26, wrapped=True)
    sheets = [
        gd.Reinforcement(start=(0, y), end=(draw(0.55, 0.95) * height, y), tension=tension, pullout=pullout)
        for y in np.arange(0.3, height - 0.2, draw(0.5, 0.9)).tolist()
    ]
    layers = [
        (soil("Fill", 19, draw(2, 7), draw(30, 36)), None),
        (soil("Base", 19, draw(8, 25), draw(26, 34)), [(-15, 0), (30, 0)]),
    ]
    load = gd.Pressure(from_x=1, to_x=13, pressure=draw(5, 25))
    ground = [(-15, 0), (0, 0), (0, height), (30, height)]
    return layered(seed, ground, -7, layers, reinforcement=tuple(sheets), loads=(load,))


def soft_ground(seed):
    """An embankment with a berm, on a soft layer under a crust."""
    draw = np.random.default_rng([seed, 13]).uniform
    height, berm, crust = draw(3, 8), draw(1, 14), draw(1, 4)
    crest = 25 + 2 * height + berm
    ground = [(0, 0), (25, 0), (25 + height, height / 2), (crest - height, height / 2), (crest, height)]
    firm = -crust - draw(0.8, 6)
    layers = [
        (soil("Fill", 20, draw(2, 8), 33), None),
        (clay("Crust", draw(30, 55)), [(0, 0), (100, 0)]),
        (clay("Soft", draw(9, 22)), [(0, -crust), (100, -crust + draw(-0.4, 0.4))]),
        (clay("Firm", 70), [(0, firm), (100, firm - draw(0, 1.5))]),
    ]
    load = gd.Pressure(from_x=crest + 1.5, to_x=crest + 14, pressure=draw(5, 20))
    return layered(seed, [*ground, (100, height)], -18, layers, loads=(load,))


def levee(seed):
    """On peat, with a ditch on the land side and the river high."""
    draw = np.random.default_rng([seed, 14]).uniform
    height, toe = draw(3, 7), draw(33, 46)
    crest = toe + height * draw(2.2, 3.5)
    heel, river = crest + 5 + 3 * height, height * draw(0.5, 0.9)
    ditch = [(24, 0), (26, -1.5), (28, -1.5), (30, 0)]
    ground = [(0, 0), *ditch, (toe, 0), (crest, height), (crest + 5, height), (heel, 0), (120, 0)]
    layers = [
        (soil("Fill", 18, draw(4, 10), 27), None),
        (soil("Crust", 16, draw(5, 12), 22), [(0, 0), (120, 0)]),
        (soil("Peat", 11, draw(2, 6), draw(15, 22)), [(0, -2), (120, -2)]),
        (soil("Sand", 20, 0, 33), [(0, -draw(3.5, 8)), (120, -draw(3.5, 8))]),
    ]
    line = [(0, -0.7), (30, -0.7), (crest, 0.6 * river), (heel - 3 * river, river), (120, river)]
    return layered(seed, ground, -14, layers, water=gd.PiezometricLine(line=tuple(line)))


def shaken_dam(seed):
    """Rockfill with a sloping clay core, on a weak bed, in an earthquake."""
    draw = np.random.default_rng([seed, 15]).uniform
    height, bed = draw(12, 35), -draw(1, 6)
    crest = 30 + height * draw(1.8, 2.6)
    toe = crest + 8 + height * draw(1.7, 2.2)
    ground = [(0, 0), (30, 0), (crest, height), (crest + 8, height), (toe, 0), (toe + 30, 0)]
    foot = crest - height * draw(0.5, 1.3)
    layers = [
        (soil("Rockfill", 21, draw(4, 10), 40), None),
        (soil("Core", 19, draw(8, 20), draw(16, 24)), [(foot, 0), (crest + 2, height), (crest + 5, height)]),
        (soil("Shell", 21, 6, 39), [(foot + 0.4 * height, 0), (crest + 5, height), (toe + 30, height)]),
        (soil("Alluvium", 20, 5, 33), [(0, 0), (toe + 30, 0)]),
        (soil("Bed", 19, draw(0, 15), draw(14, 24)), [(0, bed), (toe + 30, bed)]),
        (soil("Rock", 24, 200, 40), [(0, bed - 0.6), (toe + 30, bed - 0.6)]),
    ]
    line = [(0, 0.8 * height), (crest, 0.8 * height), (crest + 9, 0.5), (toe, 0), (toe + 30, 0)]
    water, shaking = gd.PiezometricLine(line=tuple(line)), gd.Seismic(kh=draw(0, 0.12))
    return layered(seed, ground, -15, layers, water=water, seismic=shaking)


KINDS = (
    landfill,
    hillside,
    nailed_cut,
    reinforced_wall,
    soft_ground,
    levee,
    shaken_dam,
    slopes.random_section,
    slopes.seamed_section,
    slopes.bedded_section,
    slopes.reinforced_section,
    slopes.rough_section,
    slopes.loaded_section,
)
