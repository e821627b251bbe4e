"""The source's reinforced embankment, and seeded slopes that are too steep."""

import numpy as np
from msgspec.structs import replace

import geodesk
from geodesk import Circle, Geogrid, GeogridDesign, Impenetrable, Material, Region, Section
from geodesk.exchange.user.resources import EXAMPLES
from geodesk.model.units import TONNE
from tests.support.slopes import soil, transformed

EXAMPLE = EXAMPLES / "reinforced-embankment.geodesk"
DESIGN_CIRCLE = Circle(centre=(7.16, 11.02), radius=11.2297)


def example(**changes):
    return replace(geodesk.load(EXAMPLE).sheets[0], **changes)


def analysis_named(name, **changes):
    return replace(next(each for each in example().analyses if each.name == name), **changes)


def answer(section, analysis):
    project = geodesk.Project(sheets=(replace(section, analyses=(analysis,)),))
    return geodesk.run(project).sheets[0].analyses[0]


def with_layers(*rows, pullout=True):
    """The example with layers given as depth, strips and length."""
    lines = (
        geodesk.Reinforcement(
            start=(depth / 2, 10 - depth),
            end=(depth / 2 - length, 10 - depth),
            tension=strips * 8.4 * TONNE,
            mode="passive",
            direction="tangential",
            pullout=geodesk.SoyuzdorniiPullout(wrapped=True) if pullout else None,
        )
        for depth, strips, length in rows
    )
    return example(reinforcement=tuple(lines))


def steep_slope(seed):
    """A section and a design for it, with any of a berm, two fills, water, a load and an earthquake."""
    random = np.random.default_rng(seed)

    def between(low, high):
        return round(float(random.uniform(low, high)), 2)

    def chance(share):
        return bool(random.random() < share)

    height, batter = between(4, 20), between(0.2, 1.1) * chance(0.9)
    berm, half, back = between(1, 3) * chance(0.4), height / 2, -5 * height
    toe = batter * height + berm
    upper = ((back, half), (back, height), (0, height), (batter * half, half))
    lower = ((back, 0), (back, half), (batter * half + berm, half), (toe, 0))
    base = ((back, -half), (back, 0), (toe + 2 * height, 0), (toe + 2 * height, -half))
    fills = [soil(name, between(17, 21), between(4, 12), between(18, 32)) for name in ("Upper", "Lower")]
    rock = Material(name="Base", unit_weight=22, strength=Impenetrable())
    section = Section(
        name="Steep",
        materials=(*fills, rock if chance(0.5) else soil("Base", 21, 25, 33)),
        regions=tuple(
            Region(material=name, outline=outline)
            for name, outline in zip(("Upper", "Lower", "Base"), (upper, lower, base), strict=True)
        ),
        water=geodesk.PiezometricLine(line=((-height, half), (toe, 0))) if chance(0.3) else None,
        loads=(geodesk.Pressure(from_x=-8, to_x=-1, pressure=20),) * chance(0.5),
        seismic=geodesk.Seismic(kh=between(0.05, 0.15)) if chance(0.3) else None,
        geogrids=(Geogrid(name="Grid", rupture_load=round(height * between(8, 16))),),
    )
    pullout = geodesk.FhwaPullout if chance(0.6) else geodesk.SoyuzdorniiPullout
    spacing = (0.5, 0.75)[seed % 2]
    design = GeogridDesign(
        name="design",
        geogrid="Grid",
        required_factor=between(1.3, 1.6),
        method=("bishop", "ordinary", "spencer", "bishop", "janbu")[seed % 5],
        spacing=spacing,
        cover=spacing,
        force="tangential" if chance(0.5) else "horizontal",
        sliding=0.8 if chance(0.4) else None,
        pullout=pullout(wrapped=chance(0.6)),
        non_circular=True,
    )
    return transformed(section, lambda x, y: (5000 - x, y + 120)) if chance(0.5) else section, design


def as_drawn(section, design, result):
    """The section after the result's last offer is taken. Its first analysis checks the layers."""
    return result.offers[-1].applied_to(replace(section, analyses=(design,)))
