"""Water that stands over a crest while the other side is lower or dry."""

import functools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.geometry.pore_water import Pond
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.outline_paths import ON_OUTLINE
from geodesk.geometry.water.reservoirs import level_boundaries, ponds_on, unheld_crest
from geodesk.geometry.welding import WELD, Array
from geodesk.model.amounts import metres
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point, Points, Position
from geodesk.model.section.materials import Impenetrable, MohrCoulomb, Undrained
from geodesk.model.section.water import Boundary, CutOff, FluxBoundary, HeadBoundary, SeepageWater
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, breakdown, not_proved

_LEAST_RISE = 0.05  # m: less is unevenness of the ground
_PUDDLE = 0.3  # m: a piezometric line that stands less over the ground is no reservoir
_LEVEL_SLOPE = 0.02
_LEAST_DROP = 0.25  # of the depth over the crest: with less, the crest is simply submerged
_SILL = 0.25  # of the reservoir's depth: a lower crest may be the base of a weir that is not drawn
_CONCRETE = 500.0  # kPa of cohesion


class Spill(NamedTuple):
    level: float
    crest: Point
    is_over_a_sill: bool = False


class _Profile(NamedTuple):
    """Samples from left to right, on both sides of every corner."""

    x: Array
    ground: Array
    tops: Array  # of the ground, or of a wall that stands in it
    water: Array  # the ground's level where that is dry, and NaN where the drawing does not say


def overtopping(section: Section) -> Notice | None:
    if (spill := next(_spills(section), None)) is None:
        return None
    depth, point = metres(spill.level - spill.crest[1], 2), Position(spill.crest)
    if spill.is_over_a_sill:
        reason = Text(
            "Water stands {depth} over the crest at {point}, and nothing that is drawn holds it back.",
            depth=depth,
            point=point,
        )
        return not_proved(reason, spill.crest)
    cause = Text(
        "Overtopped: water stands {depth} over the crest at {point}. No figure allows for the overflow.",
        depth=depth,
        point=point,
    )
    return breakdown(cause, spill.crest)


def _spills(section: Section) -> Iterator[Spill]:
    regions, water = section.regions, section.water
    if not (water or section.reservoir) or not len(ground := ground_line(regions)):
        return
    if section.reservoir:
        walls = _wall_tops(ground, water.cut_offs) if isinstance(water, SeepageWater) else []
        x, y = max([*ground.tolist(), *walls], key=lambda point: point[1])
        if section.reservoir.flood_level > y + WELD:
            yield Spill(section.reservoir.flood_level, (x, y))
    if isinstance(water, SeepageWater):
        for spill in _of_seepage(regions, water):
            if spill.level == water.upstream_level or not _is_concrete(section, spill.crest):
                yield spill
    elif water:
        yield from _of_line(regions, section.water_line)


@functools.lru_cache(maxsize=4)
def _of_line(regions: tuple[Region, ...], points: Points) -> tuple[Spill, ...]:
    ground, line = ground_line(regions), np.array(points, float)
    x = _stations(ground, line[:, 0])
    soil, levels = np.interp(x, *ground.T), np.interp(x, *line.T)
    profile = _Profile(x, soil, soil, np.maximum(levels, soil))
    # Any other water over the ground is an artesian head, or a line drawn a little too high.
    is_level = np.abs(np.diff(levels)) <= _LEVEL_SLOPE * np.diff(x)
    is_pool = np.append(is_level, False) | np.append(False, is_level)
    is_pool &= levels - soil > min(_PUDDLE, np.ptp(ground[:, 1]) / 10)
    found = [
        _spill(profile, start, float(levels[start]), way, needs_ridge=False)
        for start in np.flatnonzero(is_pool).tolist()
        for way in (1, -1)
    ]
    top = int(soil.argmax())
    if levels[top] > soil[top] + WELD:
        for way, side in ((1, slice(top + 1)), (-1, slice(top, None))):
            bed = np.arange(len(x))[side][soil[side].argmin()]
            found.append(_spill(profile, int(bed), float(levels[top]), way, needs_ridge=True))
    spills = (spill._replace(is_over_a_sill=False) for spill in found if spill)
    return tuple(sorted(spills, key=lambda spill: (-spill.crest[1], -spill.level)))


@functools.lru_cache(maxsize=4)
def _of_seepage(regions: tuple[Region, ...], water: SeepageWater) -> tuple[Spill, ...]:
    try:
        boundaries = (*level_boundaries(regions, water), *water.boundaries)
    except NoAnswer:  # the result says why
        return ()
    if water.upstream_level is not None and (crest := unheld_crest(regions, water)):
        return (Spill(water.upstream_level, crest),)
    ground, ponds = ground_line(regions), ponds_on(regions, boundaries)
    if not ponds:
        return tuple(_over_a_block(ground, boundaries))
    profile = _seepage_profile(ground, ponds, boundaries, water.cut_offs)
    found = [_behind_a_drowned_levee(profile, ponds, water)]
    for pond in ponds:
        under = np.flatnonzero((profile.x >= pond.left - 2 * WELD) & (profile.x <= pond.right + 2 * WELD))
        bed = int(under[profile.ground[under].argmin()])
        found += [_spill(profile, bed, pond.level, way, needs_ridge=True) for way in (1, -1)]
    return tuple(sorted(filter(None, found), key=lambda spill: spill.is_over_a_sill))


def _spill(profile: _Profile, start: int, level: float, way: int, needs_ridge: bool) -> Spill | None:
    """Follows the ground from a sample under the reservoir, until it rises out of the water."""
    x, ground, tops, water = (each[start::way] for each in profile)
    crests = np.maximum.accumulate(tops)
    # Closed ground with water beyond it may lie under a structure. With none beyond, it is dry.
    has_water_beyond = np.logical_or.accumulate((water > ground + WELD)[::-1])[::-1]
    water = np.where(np.isnan(water) & ~has_water_beyond, ground, water)
    is_lower = (crests < level - WELD) & (level - water > np.maximum(_LEAST_DROP * (level - crests), WELD))
    rises, falls = crests > ground[0] + _LEAST_RISE, crests > ground + _LEAST_RISE
    is_dry = ~has_water_beyond & (water <= ground + WELD)
    is_past_a_crest = rises & (falls | is_dry) if needs_ridge else rises | falls
    if not (spilt := np.flatnonzero(is_lower & is_past_a_crest)).size:
        return None
    if falls[spilt].any():
        spilt = spilt[falls[spilt]]
    elif crests[-1] >= level - WELD:
        return None  # the ground only rises, to a bank that holds the water
    top = int(tops[: spilt[-1] + 1].argmax())
    crest = round(float(x[top]), 2), round(float(tops[top]), 3)
    return Spill(level, crest, bool(tops[top] - ground[0] < _SILL * (level - ground[0])))


def _seepage_profile(
    ground: Array, ponds: Sequence[Pond], boundaries: Sequence[Boundary], cut_offs: Sequence[CutOff]
) -> _Profile:
    walls = _wall_tops(ground, cut_offs)
    ends = [x for each in boundaries for x in (each.start[0], each.end[0])]
    x = _stations(ground, np.array([*ends, *(x for pond in ponds for x in pond[:2]), *(x for x, _ in walls)]))
    soil = np.interp(x, *ground.T)
    tops = soil.copy()
    for at, top in walls:
        beside = np.abs(x - at) <= WELD
        tops[beside] = tops[beside].clip(top)
    outlets = shapely.MultiLineString([b.line for b in boundaries if not isinstance(b, FluxBoundary)])
    water = np.where(shapely.dwithin(outlets, shapely.points(x, soil), WELD / 10), soil, np.nan)
    for pond in ponds:
        water[(x >= pond.left) & (x <= pond.right)] = pond.level
    return _Profile(x, soil, tops, water)


def _behind_a_drowned_levee(profile: _Profile, ponds: Sequence[Pond], water: SeepageWater) -> Spill | None:
    """The reservoir has run on to higher ground, over the land where the tailwater was meant to be."""
    level, tail = water.upstream_level, water.downstream_level
    if level is None or any(pond.level != level for pond in ponds) or tail == level:
        return None
    way = 1 if water.upstream_side == "left" else -1
    shore = np.logical_or.accumulate(profile.ground[::way] >= level - WELD)
    if not shore.any() or shore[0] or (profile.ground[::way][shore] < level - WELD).any():
        return None
    if tail is None and not water.cut_offs:
        return None  # a bar in front of a bank
    drained = profile._replace(water=profile.ground if tail is None else profile.ground.clip(tail))
    return _spill(drained, 0 if way > 0 else len(shore) - 1, level, way, needs_ridge=True)


def _over_a_block(ground: Array, boundaries: Sequence[Boundary]) -> Iterator[Spill]:
    """Heads on the two upright ends. If both stand over the top, it is the roof of a confined flow."""
    x, y = ground[ground[:, 1].argmax()].tolist()
    left, right = ([b for b in boundaries if _is_upright_at(b, end)] for end in ground[[0, -1], 0])
    for near, far, corner in ((left, right, ground[0]), (right, left, ground[-1])):
        outlets = [b for b in far if not isinstance(b, FluxBoundary)]
        if outlets and all(b.head < y for b in outlets if isinstance(b, HeadBoundary)):
            for each in near:
                reaches_the_top = max(level for _, level in each.line) >= corner[1] - ON_OUTLINE
                if isinstance(each, HeadBoundary) and each.head > y + WELD and reaches_the_top:
                    yield Spill(each.head, (x, y))


def _is_upright_at(boundary: Boundary, x: float) -> bool:
    return all(abs(at - x) <= ON_OUTLINE for at, _ in boundary.line)


def _stations(ground: Array, more: Array) -> Array:
    corners = np.append(ground[:, 0], more)
    x = np.unique(np.append(corners - WELD / 2, corners + WELD / 2))
    within: Array = x[(x > ground[0, 0]) & (x < ground[-1, 0])]
    return within


def _wall_tops(ground: Array, cut_offs: Sequence[CutOff]) -> list[Point]:
    surface = shapely.LineString(ground)
    standing = [wall for wall in cut_offs if surface.dwithin(shapely.LineString(wall.line), ON_OUTLINE)]
    return [max(wall.line, key=lambda point: point[1]) for wall in standing]


def _is_concrete(section: Section, crest: Point) -> bool:
    """Such a crest under drawn heads is a weir, which is meant to be overflowed."""
    point = shapely.Point(crest)
    names = {r.material for r in section.regions if shapely.Polygon(r.outline).dwithin(point, ON_OUTLINE)}
    return any(
        isinstance(strength := soil.strength, Impenetrable)
        or (isinstance(strength, MohrCoulomb | Undrained) and strength.cohesion >= _CONCRETE)
        for soil in section.materials
        if soil.name in names
    )
