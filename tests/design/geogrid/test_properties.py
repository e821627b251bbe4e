"""What must hold of every verdict, on seeded slopes."""

import functools

import pytest
from msgspec.structs import replace

import geodesk
from geodesk import AsDrawn, GeogridDesign, IntegralCircle, Pressure, Region
from geodesk.model.stability.surfaces import AnySearch
from geodesk.solvers.stability.search.cross_check import NOTABLY_WEAKER
from tests.support.geogrid import answer, as_drawn, steep_slope
from tests.support.slopes import transformed

SEEDS = [3]
MARGIN = 0.02  # a search may miss the lowest factor by this share


def lowest(result):
    """The most that can be required of it. A cross-check counts only if it is notably weaker."""
    own = min(check.capacity for check in result.checks)
    other = result.data.get("cross_check", {}).get("factor_of_safety", own)
    return other if other < NOTABLY_WEAKER * own else own


@functools.cache
def reinforced(seed):
    """With equal layers at eight levels, and their check."""
    section, design = steep_slope(seed)
    outlines = [region.outline for region in section.regions[:2]]
    (back, _), _, (crest, top), (middle, half) = outlines[0]
    (berm, _), (toe, foot) = outlines[1][2:]
    lines = []
    for share in (0.1, 0.35, 0.6, 0.85):
        for (x0, y0), (x1, y1) in (((crest, top), (middle, half)), ((berm, half), (toe, foot))):
            x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
            lines.append(
                geodesk.Reinforcement(
                    start=(x, y),
                    end=(x + (back - crest) / 4, y),
                    tension=0.8 * (top - foot) ** 2,
                    mode="passive",
                    pullout=geodesk.FhwaPullout(wrapped=True),
                )
            )
    check = GeogridDesign(
        name="drawn", layout=AsDrawn(), method=design.method, sliding=0.8, non_circular=True
    )
    return replace(section, reinforcement=tuple(lines)), check


def bare(seed):
    section = replace(steep_slope(seed)[0], water=None, seismic=None)
    return section, IntegralCircle(name="plain")


@functools.cache
def factor_of(kind, seed):
    return lowest(answer(*kind(seed)))


def loaded(section):
    (back, _), _, (crest, _), _ = section.regions[0].outline
    low, high = sorted((back, crest))
    return replace(section, loads=(*section.loads, Pressure(from_x=low, to_x=high, pressure=15)))


def weakened(section):
    soils = (
        replace(s, strength=replace(s.strength, cohesion=0.8 * s.strength.cohesion))
        for s in section.materials[:2]
    )
    return replace(section, materials=(*soils, *section.materials[2:]))


def wetted(section):
    (back, half), _, (_, top), _ = section.regions[0].outline
    (berm, _), toe = section.regions[1].outline[2:]
    line = sorted(((back, top), (berm - (berm - back) / 50, half), toe))
    return replace(section, water=geodesk.PiezometricLine(line=tuple(line)))


def shaken(section):
    return replace(section, seismic=geodesk.Seismic(kh=0.05 + (section.seismic.kh if section.seismic else 0)))


def thinned(section):
    lines = (replace(line, tension=0.7 * line.tension) for line in section.reinforcement[1:])
    return replace(section, reinforcement=tuple(lines))


def cracked(section):
    return replace(section, tension_crack=geodesk.TensionCrack(depth=3))


def mirrored(section):
    return transformed(section, lambda x, y: (70_000 - x, y + 45))


def split(section):
    back_foot, back_top, *front = section.regions[0].outline
    x = 0.1 * back_foot[0] + 0.9 * front[0][0]
    cut = ((x, back_foot[1]), (x, back_top[1]))
    parts = (Region(material="Upper", outline=o) for o in ((back_foot, back_top, *cut[::-1]), (*cut, *front)))
    return replace(section, regions=(*parts, *section.regions[1:]))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("kind", "change"),
    [
        *((reinforced, change) for change in (loaded, weakened, wetted, shaken, thinned, cracked)),
        *((bare, change) for change in (loaded, weakened)),
        *((kind, change) for kind in (reinforced, bare) for change in (mirrored, split)),
    ],
)
def test_no_harm_and_no_redrawing_turns_a_failure_into_a_pass(kind, change, seed):
    section, analysis = kind(seed)
    required = (1 + MARGIN) * factor_of(kind, seed)
    assert answer(change(section), replace(analysis, required_factor=required))["verdict"] != "passes"


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", [reinforced, bare])
def test_redrawing_keeps_a_pass(kind, seed):
    section, analysis = kind(seed)
    required = (1 - MARGIN) * factor_of(kind, seed)
    assert (
        answer(mirrored(split(section)), replace(analysis, required_factor=required))["verdict"] == "passes"
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_a_layout_that_is_drawn_passes_the_checks_of_its_design_and_a_search_of_every_shape(seed):
    section, design = steep_slope(seed)
    result = answer(section, design)
    drawn = as_drawn(section, design, result)
    again = answer(drawn, drawn.analyses[0])
    plain = geodesk.Stability(
        name="plain", method=design.method, required_factor=design.required_factor, surface=AnySearch()
    )
    assert [each["verdict"] for each in (result, again, answer(drawn, plain))] == ["passes"] * 3
    assert [str(check.label) for check in again.checks] == [str(check.label) for check in result.checks]
