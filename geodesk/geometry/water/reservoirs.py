"""The boundaries that follow from an upstream and a downstream level, and the water that stands on them."""

import functools
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely
from shapely.ops import substring

from geodesk.geometry.pore_water import Pond
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.outline_paths import ON_OUTLINE, as_points, clockwise_between, outline_rings
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region
from geodesk.model.quantities import Point, Points
from geodesk.model.section.water import Boundary, FluxBoundary, HeadBoundary, SeepageFace, SeepageWater
from geodesk.model.text import Text, Words


@functools.lru_cache(maxsize=4)
def level_boundaries(regions: tuple[Region, ...], water: SeepageWater) -> tuple[Boundary, ...]:
    """The reservoir, then the downstream face. Raises NoAnswer if the level wets nothing."""
    level = water.upstream_level
    if level is None and water.downstream_level is not None:
        raise NoAnswer(Text("There is a downstream level but no upstream level. Set both."))
    if level is None or not outline_rings(regions):
        return ()
    path = split_at_level(_exposed(outline_rings(regions)[0], level, water.upstream_side), level)
    if path[0, 1] >= level - WELD:
        cause = Text("The upstream level is below the soil on the upstream side.")
        raise NoAnswer(cause, as_points(path)[0])
    reached = np.flatnonzero(path[:, 1] >= level - WELD)
    if len(reached):
        falls = np.flatnonzero(np.diff(path[reached[0] :, 1]) < 0)
        upstream, downstream = path[: reached[0] + 1], path[reached[0] + (falls[0] if len(falls) else 0) :]
        upstream = np.vstack([upstream, _awash(path[reached[0] :], level, water)])
    else:
        upstream, downstream = _parted(path, water)
    if len(downstream) > 2:  # it needs no vertex at the upstream level
        downstream = shapely.get_coordinates(shapely.simplify(shapely.LineString(downstream), GRID))
    wet, face = as_points(upstream), as_points(downstream)
    tail = water.downstream_level
    found = (
        HeadBoundary(line=wet, head=level),
        SeepageFace(line=face) if tail is None else HeadBoundary(line=face, head=tail),
    )
    return tuple(boundary for boundary in found if len(boundary.line) > 1)


def unheld_crest(regions: tuple[Region, ...], water: SeepageWater) -> Point | None:
    """The highest ground, if the upstream level is over it and no wall parts that from a lower one."""
    level = water.upstream_level
    if level is None or level == water.downstream_level or not outline_rings(regions):
        return None
    path = _exposed(outline_rings(regions)[0], level, water.upstream_side)
    x, y = path[path[:, 1].argmax()].tolist()
    return None if y >= level - WELD or _along_to_cut_offs(shapely.LineString(path), water) else (x, y)


def dry_hollow(regions: tuple[Region, ...], water: SeepageWater) -> Point | None:
    """The lowest ground between two ridges that hold the upstream level, unless a boundary is drawn there."""
    if len(derived := level_boundaries(regions, water)) < 2 or water.upstream_level is None:
        return None
    path = np.array(derived[1].line)
    is_low = path[:, 1] < water.upstream_level - WELD
    is_ridge = ~is_low & (np.abs(path[:, 0] - path[-1, 0]) > WELD)
    hollow = path[is_low & np.logical_or.accumulate(is_ridge[::-1])[::-1]]
    if not len(hollow):
        return None
    x, y = hollow[hollow[:, 1].argmin()].tolist()
    drawn = shapely.MultiLineString([b.line for b in water.boundaries])
    return None if drawn.dwithin(shapely.Point(x, y), ON_OUTLINE) else (x, y)


def boundary_names(boundaries: Sequence[Boundary], water: SeepageWater) -> list[Words]:
    """First those that follow from the levels, then the numbers of those drawn."""
    derived = (Text("Upstream"), Text("Downstream"))[: len(boundaries) - len(water.boundaries)]
    return [*derived, *(str(number + 1) for number in range(len(water.boundaries)))]


@functools.lru_cache(maxsize=2)
def level_lines(regions: tuple[Region, ...], water: SeepageWater) -> Mapping[str, Points]:
    """The surface of each level that is set, by its field's name: from its end of the drawing to the shore.

    A level that wets nothing gets a line too, so that it can still be seen and dragged.
    """
    if not len(ground := ground_line(regions)):
        return {}
    try:
        boundaries = level_boundaries(regions, water)
    except NoAnswer:
        boundaries = ()
    ends = ground[[0, -1] if water.upstream_side == "left" else [-1, 0], 0].tolist()
    lines: dict[str, Points] = {}
    for side, name in enumerate(("upstream_level", "downstream_level")):
        if (level := getattr(water, name)) is not None:
            wet = [
                s for b in boundaries[side : side + 1] if isinstance(b, HeadBoundary) for s in submerged(b)
            ]
            x = ends[side]
            shore = max((float(at) for s in wet for at in s[:, 0]), key=lambda at: abs(at - x), default=x)
            if not boundaries:
                shore = x + (ends[1 - side] - x) / 3
            elif abs(shore - x) <= WELD:
                shore = x + (x - ends[1 - side]) / 15
            lines[name] = (x, level), (shore, level)
    return lines


def split_at_level(line: Points | Array, level: float) -> Array:
    """The line with a vertex wherever it crosses the level."""
    points = np.array(line, float)
    height = points[:, 1] - level
    at = np.flatnonzero(
        (height[:-1] * height[1:] < 0) & (np.minimum(*np.abs([height[:-1], height[1:]])) > 1e-9)
    )
    share = height[at] / (height[at] - height[at + 1])
    x = points[at, 0] + share * (points[at + 1, 0] - points[at, 0])
    return np.insert(points, at + 1, np.column_stack([x, np.full(len(at), level)]), axis=0)


def submerged(boundary: HeadBoundary) -> list[Array]:
    """The stretches of a head boundary that lie under its own head."""
    points = split_at_level(boundary.line, boundary.head)
    under = np.maximum(points[:-1, 1], points[1:, 1]) <= boundary.head + 1e-9
    changes = np.flatnonzero(np.diff(under, prepend=False, append=False))
    return [points[first : last + 1] for first, last in changes.reshape(-1, 2)]


def standing_water(
    regions: tuple[Region, ...], boundaries: Sequence[Boundary]
) -> Iterator[tuple[Array, float]]:
    """Each stretch of the ground that lies under water, and the level of that water."""
    ground = ground_line(regions)
    if not len(ground):
        return
    near_ground = shapely.LineString(ground).buffer(ON_OUTLINE, cap_style="flat")
    for index, boundary in enumerate(boundaries):
        if not isinstance(boundary, HeadBoundary):
            continue
        rivals = [b.line for b in boundaries[index + 1 :] if isinstance(b, HeadBoundary | FluxBoundary)]
        later = shapely.MultiLineString(rivals)
        open_ground = near_ground - later.buffer(ON_OUTLINE, cap_style="flat")
        wet = shapely.MultiLineString(submerged(boundary)) & open_ground
        for stretch in shapely.get_parts(shapely.line_merge(wet)):
            if stretch.length > 3 * ON_OUTLINE and stretch.bounds[1] < boundary.head:
                yield shapely.get_coordinates(stretch), boundary.head


def ponds_on(regions: tuple[Region, ...], boundaries: Sequence[Boundary]) -> tuple[Pond, ...]:
    stretches = standing_water(regions, boundaries)
    return tuple(sorted(Pond(float(s[:, 0].min()), float(s[:, 0].max()), level) for s, level in stretches))


def _exposed(ring: shapely.LineString, level: float, upstream_side: str) -> Array:
    """The outline over the top, from upstream to downstream.

    An upright end belongs to it only if it reaches the level. A lower one is where the drawing was cut off.
    """
    corners = shapely.get_coordinates(ring)
    ends = []
    for x in (corners[:, 0].min(), corners[:, 0].max()):
        side = corners[np.abs(corners[:, 0] - x) <= WELD]
        top, foot = side[side[:, 1].argmax()], side[side[:, 1].argmin()]
        ends.append(tuple(foot if top[1] >= level - WELD else top))
    return np.array(clockwise_between(ring, *ends))[:: 1 if upstream_side == "left" else -1]


def _along_to_cut_offs(ground: shapely.LineString, water: SeepageWater) -> list[float]:
    """How far along the ground each wall that meets it stands."""
    walls = [shapely.LineString(wall.line) for wall in water.cut_offs]
    tops = [shapely.shortest_line(ground, w).coords[0] for w in walls if ground.dwithin(w, ON_OUTLINE)]
    return [ground.project(shapely.Point(top)) for top in tops]


def _awash(path: Array, level: float, water: SeepageWater) -> Array:
    """Ground that lies just at the level is wet from the shore up to a wall, as behind an excavation."""
    flat = path[np.logical_and.accumulate(np.abs(path[:, 1] - level) <= WELD)]
    if len(flat) < 2 or not (along := _along_to_cut_offs(shapely.LineString(flat), water)):
        return path[:0]
    return np.array(substring(shapely.LineString(flat), 0, min(along)).coords)[1:]


def _parted(path: Array, water: SeepageWater) -> tuple[Array, Array]:
    """Where all the ground is under water, the outermost walls part the two levels, or else the crest."""
    ground = shapely.LineString(path)
    if not (along := _along_to_cut_offs(ground, water)):
        brink = np.flatnonzero(path[:, 1] >= path[:, 1].max() - WELD)[-1]
        return path[: brink + 1], path[brink:]
    upstream, downstream = substring(ground, 0, min(along)), substring(ground, max(along), ground.length)
    return shapely.get_coordinates(upstream), shapely.get_coordinates(downstream)
