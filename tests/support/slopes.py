"""Sections for tests: small fixed ones, and seeded random ones."""

import numpy as np
import shapely
from msgspec.structs import replace

import geodesk
from geodesk import Circle, CircleSearch, Material, MohrCoulomb, PiezometricLine, Project, Region, Section

SLOPE = ((20, 25), (30, 25), (50, 35), (70, 35), (70, 20), (20, 20))
DEEP_CIRCLE = Circle(centre=(36, 46), radius=24)


def soil(name="Clay", unit_weight=20, cohesion=10, friction_angle=20, **more):
    strength = MohrCoulomb(cohesion=cohesion, friction_angle=friction_angle)
    return Material(name=name, unit_weight=unit_weight, strength=strength, **more)


def uniform(outline=SLOPE, water=None, **properties):
    return Section(
        name="Test",
        materials=(soil(**properties),),
        regions=(Region(material="Clay", outline=outline),),
        water=water and PiezometricLine(line=water),
    )


def project_of(section, surface=None, method="bishop", **options):
    analysis = geodesk.Stability(name="check", method=method, surface=surface or CircleSearch(), **options)
    return Project(sheets=(replace(section, analyses=(analysis,)),))


def solved(section, surface=None, method="bishop", **options):
    return geodesk.run(project_of(section, surface, method, **options)).sheets[0].analyses[0]


def solved_as_asked(section, surface=None, method="bishop", **options):
    """Without the cross-check and a narrow pass's longer search, which take most of the time."""
    return solved(section, surface, method, cross_check=False, **options)


def factor(section, surface=None, method="bishop", **options):
    result = solved_as_asked(section, surface, method, **options)
    assert not result.failure, result["message"]
    return result["factor_of_safety"]


def circle_of(result):
    return Circle(centre=tuple(result["surface"]["centre"]), radius=result["surface"]["radius"])


def given_surface(result):
    surface = result["surface"]
    return circle_of(result) if "centre" in surface else geodesk.Polyline(points=surface["points"])


def transformed(section, move):
    """Every place is moved. A mirror also turns the line loads."""

    def moved(points):
        return tuple(move(*point) for point in points)

    def moved_load(load):
        if isinstance(load, geodesk.Pressure):
            return replace(load, from_x=move(load.from_x, 0)[0], to_x=move(load.to_x, 0)[0])
        is_mirrored = move(1, 0)[0] < move(0, 0)[0]
        return replace(load, x=move(load.x, 0)[0], angle=180 - load.angle if is_mirrored else load.angle)

    def moved_soil(soil):
        if getattr(soil.strength, "datum", None) is None:
            return soil
        return replace(soil, strength=replace(soil.strength, datum=move(0, soil.strength.datum)[1]))

    return replace(
        section,
        materials=tuple(map(moved_soil, section.materials)),
        regions=tuple(replace(region, outline=moved(region.outline)) for region in section.regions),
        water=section.water and replace(section.water, line=moved(section.water.line)),
        loads=tuple(map(moved_load, section.loads)),
        reinforcement=tuple(
            replace(r, start=move(*r.start), end=move(*r.end)) for r in section.reinforcement
        ),
    )


def random_section(seed):
    """One to four benches, perhaps a back slope, up to four dipping layers, and often water."""
    random = np.random.default_rng(seed)
    ground = [(0.0, 0.0), (random.uniform(10, 40), 0.0)]
    for _ in range(random.integers(1, 5)):
        (x, y), height = ground[-1], random.uniform(2, 12)
        x += height * random.choice([0, 0.3, 1, 1.5, 2, 3], p=[0.05, 0.1, 0.25, 0.2, 0.2, 0.2])
        ground += [(x, y + height), (x + random.uniform(2, 15), y + height)]
    x, top = ground[-1]
    if random.random() < 0.3:
        ground.append((x + top * random.uniform(1, 3), top * random.uniform(0, 0.5)))
    width, bottom = ground[-1][0] + random.uniform(10, 40), -random.uniform(2, 15)
    body = shapely.Polygon([*ground, (width, ground[-1][1]), (width, bottom), (0, bottom)])

    shapes = [body]
    for _ in range(random.integers(0, 5)):
        left = random.uniform(bottom, 0.7 * top)
        right, thick = left + width * random.uniform(-0.1, 0.2), random.choice([0.5, 2, 5, 30])
        band = shapely.Polygon([(0, left), (width, right), (width, right - thick), (0, left - thick)])
        shapes += [part for part in shapely.get_parts(body & band) if part.area > 0.1]
    materials = tuple(_random_soil(f"Soil {number}", random) for number in range(len(shapes)))
    regions = tuple(
        Region(material=material.name, outline=tuple(shape.exterior.coords[:-1]))
        for material, shape in zip(materials, shapes, strict=True)
    )
    level = top * random.uniform(-0.1, 0.4)
    line = ((0, level), (ground[1][0], level), (x, level + top * random.uniform(0, 0.4)))
    water = PiezometricLine(line=line) if random.random() < 0.6 else None
    return Section(name=f"Seed {seed}", materials=materials, regions=regions, water=water)


def loaded_section(seed):
    """A random section with every action at once, and with each strength model."""
    section, random = random_section(seed), np.random.default_rng([seed, 4])
    ground = np.array(section.regions[0].outline[:-3])
    top = ground[:, 1].max()
    toe, crest = ground[ground[:, 1] == 0, 0].max(), ground[ground[:, 1] == top, 0].min()
    loads = (
        geodesk.Pressure(
            from_x=crest + 0.7, to_x=crest + random.uniform(4, 12), pressure=10, end_pressure=35
        ),
        geodesk.Pressure(
            from_x=toe - 3, to_x=random.uniform(toe, crest + 1), pressure=12, direction="normal"
        ),
        geodesk.LineLoad(x=crest + 1.3, force=random.uniform(10, 60), angle=random.uniform(230, 300)),
    )
    lines = []
    for number, level in enumerate(top * np.array([0.2, 0.45, 0.7])):
        body = shapely.Polygon(section.regions[0].outline)
        x = (body & shapely.LineString([(0, level), (999, level)])).bounds[0]
        length, dip = random.uniform(0.6, 1.8) * top + 2, random.uniform(0, 0.3)
        end, mode = (x + length, level - dip * length), ("active", "passive")[(number + seed) % 2]
        lines.append(
            geodesk.Reinforcement(start=(x, level), end=end, tension=random.uniform(10, 60), mode=mode)
        )
    others = (
        geodesk.Undrained(cohesion=35, gradient=2.5, datum=0.4 * top),
        geodesk.Envelope(points=((0, 4), (20, 24), (60, 50), (150, 90))),
    )
    materials = [
        replace(soil, strength=others[(number + seed) % 3]) if (number + seed) % 3 < 2 else soil
        for number, soil in enumerate(section.materials)
    ]
    return replace(
        section,
        materials=tuple(materials),
        loads=loads,
        reinforcement=tuple(lines),
        seismic=geodesk.Seismic(kh=random.uniform(0, 0.15), kv=random.uniform(-0.05, 0.05)),
        tension_crack=geodesk.TensionCrack(depth=0.12 * top, water_fraction=random.uniform(0, 1)),
    )


def sandy_section(seed):
    """A random section in which every other soil has no cohesion."""
    section = random_section(seed)
    sand = MohrCoulomb(cohesion=0, friction_angle=30 + seed % 10)
    materials = (replace(m, strength=sand) if (n + seed) % 2 else m for n, m in enumerate(section.materials))
    return replace(section, materials=tuple(materials))


def seamed_section(seed):
    """A random section crossed by a thin, weak, dipping seam."""
    section, random = random_section(seed), np.random.default_rng([seed, 1])
    body = shapely.Polygon(section.regions[0].outline)
    _, bottom, width, top = body.bounds
    level, dip = random.uniform(0.5 * bottom, 0.5 * top), random.uniform(-0.05, 0.3)
    line = shapely.LineString([(x, level + dip * (x - width / 3)) for x in (-1, width + 1)])
    seam = _seam_along(line, body, random)
    weak = soil("Seam", 18, random.uniform(0, 5), random.uniform(6, 14))
    return replace(section, materials=(*section.materials, weak), regions=(*section.regions, *seam))


def bedded_section(seed):
    """A random section with up to three weak bedding planes that dip out of its faces."""
    section, random = random_section(seed), np.random.default_rng([seed, 3])
    body = shapely.Polygon(section.regions[0].outline)
    _, _, width, top = body.bounds
    dip, seams = random.uniform(0.05, 0.7), []
    for level in random.uniform(0.02, 0.9, random.integers(1, 4)) * top:
        face = (body & shapely.LineString([(0, level), (width, level)])).bounds[0]
        line = shapely.LineString([(x, level + dip * (x - face)) for x in (face - 5, width + 1)])
        seams += _seam_along(line, body, random)
    weak = soil("Seam", 18, random.uniform(2, 10), random.uniform(8, 20))
    return replace(section, materials=(*section.materials, weak), regions=(*section.regions, *seams))


def reinforced_section(seed):
    """A steep fill with even layers of geogrid and a surcharge, on a foundation."""
    random = np.random.default_rng([seed, 5])
    height, run = random.uniform(4, 12), random.uniform(0.2, 1.5)
    crest, length = run * height, random.uniform(0.5, 1.2) * height
    fill = Region(material="Fill", outline=((0, 0), (crest, height), (50, height), (50, 0)))
    base = Region(material="Base", outline=((-20, 0), (50, 0), (50, -8), (-20, -8)))
    pullout = geodesk.Geosynthetic(friction_angle=25, wrapped=True) if seed % 2 else None
    tension = random.uniform(10, 60)
    lines = [
        geodesk.Reinforcement(start=(run * y, y), end=(run * y + length, y), tension=tension, pullout=pullout)
        for y in np.arange(0.3, height - 0.2, random.uniform(0.6, 1.5))
    ]
    return Section(
        name=f"Seed {seed}",
        materials=(soil("Fill", 19, random.uniform(2, 8), 32), soil("Base", 19, 15, random.uniform(15, 32))),
        regions=(fill, base),
        loads=(geodesk.Pressure(from_x=crest + 1, to_x=crest + 12, pressure=15),),
        reinforcement=tuple(lines),
    )


def rough_section(seed):
    """Two layers under a bumpy ground of 150 vertices."""
    random = np.random.default_rng([seed, 2])
    x = np.linspace(0, 120, 150)
    height = random.uniform(8, 25)
    y = np.interp(x, np.sort(random.uniform(15, 105, 4)), np.array([0, 0.5, 0.55, 1]) * height)
    y += random.normal(0, random.choice([0.05, 0.15, 0.4]), len(x))
    body = shapely.Polygon([*zip(x, y, strict=True), (120, -10), (0, -10)])
    lower = body & shapely.box(0, -10, 120, random.uniform(-3, 0.6 * height))
    regions = tuple(
        Region(material=f"Soil {min(number, 1)}", outline=tuple(shape.exterior.coords[:-1]))
        for number, shape in enumerate([body, *shapely.get_parts(lower)])
    )
    materials = tuple(_random_soil(f"Soil {number}", random) for number in range(2))
    return Section(name=f"Seed {seed}", materials=materials, regions=regions)


def _seam_along(line, body, random):
    parts = shapely.get_parts(body & line.buffer(random.uniform(0.05, 0.3)))
    return [Region(material="Seam", outline=tuple(p.exterior.coords[:-1])) for p in parts if p.area > 0.1]


def _random_soil(name, random):
    friction = random.choice([0, 12, 20, 28, 35])
    cohesion = random.uniform(25, 90) if friction == 0 else random.uniform(3, 40)
    weight = random.uniform(16, 21)
    return soil(name, weight, cohesion, float(friction), saturated_unit_weight=weight + 1)


def surveyed_section(vertices):
    """Ten wavy layers that follow a slope, with about so many distinct vertices in all."""
    random = np.random.default_rng(1)
    lines = []
    for layer in range(11):
        x = np.linspace(0, 100, vertices // 11 + layer % 3)
        y = np.interp(x, (30, 65), (0, 15)) * (1 - layer / 10) - 1.5 * layer + 0.3 * np.sin(x / 3 + layer)
        lines.append(tuple(zip(x.tolist(), y.tolist(), strict=True)))
    materials = tuple(_random_soil(f"Soil {layer}", random) for layer in range(10))
    regions = tuple(Region(material=f"Soil {n}", outline=lines[n] + lines[n + 1][::-1]) for n in range(10))
    water = PiezometricLine(line=((0, -1), (30, -1), (100, 9)))
    return Section(name="Survey", materials=materials, regions=regions, water=water)
