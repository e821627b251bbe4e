"""Reads a dam's sizes from its drawing, so that the checks hold for one that was edited by hand."""

import functools
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
import shapely

from geodesk.design.dam.drawing.typical_soils import soil_named
from geodesk.geometry.polygons import build_polygons, polygon_parts, shapes_of
from geodesk.geometry.profiles import ground_line
from geodesk.geometry.reservoirs import split_at_level
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.dam.parts import Blanket, Dam, DamScreen
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point
from geodesk.model.section.water import HeadBoundary, PiezometricLine, SeepageWater
from geodesk.model.text import Text

Hand = Literal["left", "right"]

_STEEPEST_CREST, _STEEPEST_BERM = 1 / 4, 1 / 12  # rise over run
_FAR = 1e6  # above or below every level. Survey coordinates can take x further


class Zone(NamedTuple):
    number: int  # of its region, from 1
    material: str | None
    outline: shapely.Geometry
    shape: shapely.Geometry  # what later regions leave of it
    is_natural: bool  # it lies under the bed, and runs out to a side of the drawing or is a piece of a layer


class BarrierShape(NamedTuple):
    shape: shapely.Geometry
    top_level: float
    thicknesses: Array  # at even steps from the bed to its top; 0 where it is broken
    angle: float  # of its middle line, in degrees
    foot: Point


@functools.lru_cache(maxsize=4)
def _zones(regions: tuple[Region, ...], bed: float, dam: Dam) -> list[Zone]:
    shapes = shapely.set_precision(shapely.make_valid(shapes_of(regions), method="structure"), GRID)
    left, _, right, _ = shapely.total_bounds(shapes)
    zones, cover = [], shapely.Polygon()
    for index in reversed(range(len(regions))):
        bounds = shapes[index].bounds
        is_natural = bounds[1] < bed - WELD and (bounds[0] < left + WELD or bounds[2] > right - WELD)
        zones.append(
            Zone(index + 1, regions[index].material, shapes[index], shapes[index] - cover, is_natural)
        )
        cover |= shapes[index]
    # A layer may be drawn in pieces. What is dug into it is drawn over it.
    soils = {zone.material for zone in zones if zone.is_natural} | {layer.material for layer in dam.layers}
    soils -= {dam.material, getattr(dam.cut_off, "material", None), *_soils_of_parts(dam)}

    def is_a_piece(zone: Zone) -> bool:
        if (
            zone.is_natural
            or zone.material not in soils
            or between(zone.outline, bed).area > zone.outline.area / 2
        ):
            return False
        under = shapely.union_all(shapes[: zone.number - 1])
        return bool((zone.outline & under).area < zone.outline.area / 2)

    return [zone._replace(is_natural=True) if is_a_piece(zone) else zone for zone in reversed(zones)]


def _soils_of_parts(dam: Dam) -> set[str | None]:
    """Those that the fill holds or bears."""
    parts = dam.barrier, dam.drain, dam.protection, dam.protection.filter
    return {part.material for part in parts if part}


def side_of_the_water(section: Section) -> Hand | None:
    """Where the sheet's water puts the reservoir, if it shows."""
    water = section.water
    if isinstance(water, PiezometricLine):
        levels = list(water.line)
    elif not isinstance(water, SeepageWater):
        return None
    elif water.upstream_level is not None:
        return water.upstream_side
    else:
        heads = [each for each in water.boundaries if isinstance(each, HeadBoundary)]
        levels = [(each.start[0], each.head) for each in heads]
    rise = max(levels)[1] - min(levels)[1] if levels else 0.0
    return "right" if rise > WELD else "left" if rise < -WELD else None


def reservoir_side(section: Section) -> Hand:
    """The side to draw it on: that of the water, or else that which the dam is built for."""
    try:
        return side_of_the_water(section) or Survey(section).upstream_side
    except NoAnswer:
        return "left"


def between(shape: shapely.Geometry, low: float = -_FAR, high: float = _FAR) -> shapely.Geometry:
    """The part that lies between two levels."""
    return (
        shape if shape.is_empty else shape & shapely.box(shape.bounds[0] - 1, low, shape.bounds[2] + 1, high)
    )


def upright(shape: shapely.Geometry, x: float) -> shapely.Geometry:
    return shape & shapely.LineString([(x, -_FAR), (x, _FAR)])


class Face:
    """A slope, from the edge of the crest outwards and down to the bed."""

    def __init__(self, ground: Array, bed: float) -> None:
        points = split_at_level(ground, bed)
        self.points = points[: 1 + int(np.argmin(points[:, 1].clip(bed + WELD)))]

    def x_at(self, level: float) -> float:
        """Where it first falls to a level; its toe if it never does."""
        points = split_at_level(self.points, level)
        reached = np.flatnonzero(points[:, 1] <= level + 1e-9)
        return float(points[reached[0] if len(reached) else -1, 0])

    def slope(self, low: float, high: float) -> float | None:
        """The mean run for each unit of fall between two levels, with the berms left out."""
        points = split_at_level(split_at_level(self.points, low), high)
        run, fall = np.abs(np.diff(points, axis=0)).T
        middle = (points[1:, 1] + points[:-1, 1]) / 2
        counts = (low < middle) & (middle < high) & (fall > _STEEPEST_BERM * run)
        return float(run[counts].sum() / fall[counts].sum()) if fall[counts].sum() > 10 * WELD else None

    def berms(self, above: float) -> list[Point]:
        """The level and the width of each."""
        points = shapely.get_coordinates(shapely.LineString(self.points).simplify(5 * WELD))
        steps = zip(np.abs(np.diff(points, axis=0)).tolist(), points[1:, 1].tolist(), strict=True)
        return [(y, run) for (run, fall), y in steps if fall <= _STEEPEST_BERM * run and y > above]


class Survey:
    """Raises NoAnswer if the drawing is no dam. Pairs of x are in the order of the flow."""

    def __init__(self, section: Section) -> None:
        if section.dam is None or section.reservoir is None:
            raise NoAnswer(Text("This sheet has no dam. Start one from the Design menu."))
        self.section, self.dam, self.reservoir = section, section.dam, section.reservoir
        if not section.regions or any(region.material is None for region in section.regions):
            build_polygons(section)  # which says what is missing
        self.bed, self.ground = self.reservoir.bed_level, ground_line(section.regions)
        first, last = self._crest_ends()
        edges = self.ground[[first, last]]
        self.crest_level = float(edges[:, 1].min())
        self.crest_width, self.axis = float(np.ptp(edges[:, 0])), float(edges[:, 0].mean())
        self.height = self.crest_level - self.bed
        faces = Face(self.ground[first::-1], self.bed), Face(self.ground[last:], self.bed)
        self.upstream_side = self._upstream_side(*faces)
        self.sign = 1 if self.upstream_side == "left" else -1  # of x, going downstream
        self.downstream_side: Hand = "right" if self.sign > 0 else "left"
        self.edges: Array = edges[:: self.sign]
        self.upstream, self.downstream = faces[:: self.sign]
        normal = self.reservoir.normal_level
        wet, dry = self.upstream.slope(self.bed, normal), self.upstream.slope(normal, _FAR)
        if not (wet and self.downstream.slope(self.bed, normal)):
            raise NoAnswer(Text("The drawing needs a slope on each side of the crest, down into the water."))
        self.submerged_slope, self.upstream_slope = wet, round(min(wet, dry or wet), 3)

    def _upstream_side(self, left: Face, right: Face) -> Hand:
        """The protection, the drain and the water each have a vote. Of equals, the first counts."""
        signs = self._protected_side(left, right), self._undrained_side(), side_of_the_water(self.section)
        votes: list[Hand] = [side for side in signs if side]
        return max(votes, key=votes.count) if votes else "left"

    def _protected_side(self, left: Face, right: Face) -> Hand | None:
        level = min(self.reservoir.normal_level, self.crest_level)
        armour = self._outlines_of(self.dam.protection.material)
        on_left, on_right = (
            shapely.dwithin(armour, shapely.Point(face.x_at(level), level), 2 * WELD).any()
            for face in (left, right)
        )
        return None if on_left == on_right else "left" if on_left else "right"

    def _undrained_side(self) -> Hand | None:
        drain = self.dam.drain
        if drain is None or drain.material in (self.dam.material, self.dam.protection.material):
            return None
        if not (outlines := self._outlines_of(drain.material)):
            return None
        left, _, right, _ = shapely.total_bounds(outlines)
        return "left" if left > self.axis else "right" if right < self.axis else None

    def _outlines_of(self, material: str | None) -> list[shapely.Polygon]:
        """Unlike the zones, these cost little enough for every move of a drag."""
        return [shapely.Polygon(each.outline) for each in self.section.regions if each.material == material]

    def past_axis(self, x: float) -> float:
        """How far downstream of the axis."""
        return self.sign * (x - self.axis)

    def span(self, shape: shapely.Geometry) -> Point:
        """The x of its upstream end, and of its downstream one."""
        left, _, right, _ = shape.bounds
        return (left, right) if self.sign > 0 else (right, left)

    def chord(self, shape: shapely.Geometry, level: float) -> Point | None:
        """From where to where a level runs through a shape."""
        if shape.is_empty:
            return None
        cut = shape & shapely.LineString([(shape.bounds[0] - 1, level), (shape.bounds[2] + 1, level)])
        return None if cut.is_empty else self.span(cut)

    def _crest_ends(self) -> tuple[int, int]:
        levels = self.ground[:, 1]
        run, rise = np.abs(np.diff(self.ground, axis=0)).T
        is_high = np.minimum(levels[1:], levels[:-1]) > levels.max() - 0.2 * (levels.max() - self.bed)
        on_crest = is_high & (rise <= _STEEPEST_CREST * run + WELD)
        first = last = int(levels.argmax())
        while first > 0 and on_crest[first - 1]:
            first -= 1
        while last < len(on_crest) and on_crest[last]:
            last += 1
        # Where a flat slope has a vertex just under the crest, that stretch still belongs to the slope.
        level = [at for at in range(first, last) if run[at] > 1 and rise[at] <= _STEEPEST_BERM * run[at]]
        has_level_top = level and levels[level].max() >= levels.max() - WELD
        return (level[0], level[-1] + 1) if has_level_top else (first, last)

    @property
    def zones(self) -> list[Zone]:
        return _zones(self.section.regions, self.bed, self.dam)

    def built_of(self, material: str | None) -> shapely.Geometry:
        return shapely.union_all([z.shape for z in self.zones if z.material == material and not z.is_natural])

    def permeability(self, material: str | None) -> float:
        """The horizontal one."""
        soil = soil_named(self.section, material)
        if soil is None or (k := soil.permeability) is None:
            raise NoAnswer(Text("The soil “{name}” has no permeability.", name=material or "–"))
        share = np.sin(np.radians(k.angle)) ** 2
        return float(k.kx * (1 - share) + (k.ky or k.kx) * share)

    @cached_property
    def fill(self) -> str | None:
        """The soil that most of the dam is drawn in, unless that is a part such as a wide core."""
        areas: dict[str | None, float] = {}
        for zone in self.zones:
            areas[zone.material] = areas.get(zone.material, 0) + between(zone.shape, self.bed + WELD).area
        most = max(areas, key=areas.__getitem__)
        is_a_part = most in _soils_of_parts(self.dam) and areas.get(self.dam.material)
        return self.dam.material if is_a_part else most

    @cached_property
    def other_fills(self) -> list[Zone]:
        """Zones of the dam's body in soils that its design does not name."""
        named = {self.fill, getattr(self.dam.cut_off, "material", None), *_soils_of_parts(self.dam)}
        built = (zone for zone in self.zones if zone.shape.area and not zone.is_natural)
        return [zone for zone in built if zone.material not in named and zone.shape.centroid.y > self.bed]

    @cached_property
    def drain(self) -> shapely.Geometry | None:
        if self.dam.drain is None or self.dam.drain.material == self.fill:
            return None
        pieces = polygon_parts(self.built_of(self.dam.drain.material))[0]
        pieces = [piece for piece in pieces if self.past_axis(piece.centroid.x) > 0]
        return shapely.union_all(pieces) if pieces else None

    @cached_property
    def slope_foot(self) -> float:
        """The level at which the downstream slope ends: on a rock toe, or else at the bed."""
        if self.drain is None or not self.drain.dwithin(shapely.LineString(self.downstream.points), WELD):
            return self.bed
        return float(self.drain.bounds[3])

    @cached_property
    def blanket_top(self) -> float:
        """The level of the ground over a blanket; without one, the bed."""
        if not isinstance(blanket := self.dam.cut_off, Blanket) or self.built_of(blanket.material).is_empty:
            return self.bed
        tip = self.span(self.built_of(blanket.material))[0]
        return max(float(np.interp(tip + 0.1 * self.sign, *self.ground.T)), self.bed)

    @cached_property
    def downstream_slope(self) -> float:
        return round(
            self.downstream.slope(self.slope_foot, _FAR) or self.downstream.slope(self.bed, _FAR) or 0, 3
        )

    @cached_property
    def barrier(self) -> BarrierShape | None:
        if self.dam.barrier is None or self.dam.barrier.material == self.fill:
            return None
        shape = between(self.built_of(self.dam.barrier.material), self.bed + WELD)
        if shape.area < 0.01:
            return None
        shape = shapely.union_all(polygon_parts(shape)[0])
        levels = np.linspace(self.bed + 2 * WELD, _top_of(shape) - WELD, 21)
        chords = np.array([self.chord(shape, level) or (np.nan, np.nan) for level in levels])
        found = np.flatnonzero(np.isfinite(chords[:, 0]))[[0, -1]]
        (low, high), rise = chords[found], float(np.ptp(levels[found]))
        run = self.sign * (high[0] - low[0])
        lean = np.arctan2(rise, run) if isinstance(self.dam.barrier, DamScreen) else np.pi / 2
        thicknesses = np.nan_to_num(np.ptp(chords, axis=1)) * np.sin(lean)
        angle = float(np.degrees(np.arctan2(rise, abs(high.mean() - low.mean()))))
        return BarrierShape(
            shape, float(levels[-1] + WELD), thicknesses, angle, (float(low.mean()), self.bed)
        )


def _top_of(shape: shapely.Geometry) -> float:
    """The lower of the two corners of its top; its apex if it comes to a point."""
    levels = np.unique(shapely.get_coordinates(shape)[:-1], axis=0)[:, 1]
    second, first = np.sort(levels)[-2:]
    return float(second if first - second < 0.2 * np.ptp(levels) else first)
