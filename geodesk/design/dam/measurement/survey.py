"""The dam as it is drawn: its crest, its slopes, the side of its reservoir and its parts."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.design.dam.measurement.cuts import FAR, between_levels
from geodesk.design.dam.measurement.faces import Face, crest_ends
from geodesk.design.dam.measurement.soils import cut_off_soil, soil_named, soils_of_parts
from geodesk.design.dam.measurement.water_side import side_of_the_water
from geodesk.design.dam.measurement.zones import Zone, zones_of
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.polygons import build_polygons, polygon_parts
from geodesk.geometry.welding import WELD, Array
from geodesk.model.dam.parts import Blanket, DamScreen
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import Direction, Point
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text


class BarrierShape(NamedTuple):
    shape: shapely.Geometry
    top_level: float
    thicknesses: Array  # at even steps from the bed to its top; 0 where it is broken
    angle: float  # of its middle line, in degrees
    foot: Point


class Survey:
    """Raises NoAnswer if the drawing is no dam. Pairs of x are in the order of the flow."""

    def __init__(self, section: Section) -> None:
        if section.dam is None or section.reservoir is None:
            raise NoAnswer(Text("This sheet has no dam. Start one from the Design menu."))
        self.section, self.dam, self.reservoir = section, section.dam, section.reservoir
        if not section.regions or any(region.material is None for region in section.regions):
            build_polygons(section)  # which says what is missing
        self.bed, self.ground = self.reservoir.bed_level, ground_line(section.regions)
        first, last = crest_ends(self.ground, self.bed)
        edges = self.ground[[first, last]]
        self.crest_level = float(edges[:, 1].min())
        self.crest_width, self.axis = float(np.ptp(edges[:, 0])), float(edges[:, 0].mean())
        self.height = self.crest_level - self.bed
        faces = Face(self.ground[first::-1], self.bed), Face(self.ground[last:], self.bed)
        self.upstream_side = self._upstream_side(*faces)
        self.sign = 1 if self.upstream_side == "left" else -1  # of x, going downstream
        self.downstream_side: Direction = "right" if self.sign > 0 else "left"
        self.edges: Array = edges[:: self.sign]
        self.upstream, self.downstream = faces[:: self.sign]
        normal = self.reservoir.normal_level
        wet, dry = self.upstream.slope(self.bed, normal), self.upstream.slope(normal, FAR)
        if not (wet and self.downstream.slope(self.bed, normal)):
            raise NoAnswer(Text("The drawing needs a slope on each side of the crest, down into the water."))
        self.submerged_slope, self.upstream_slope = wet, round(min(wet, dry or wet), 3)

    def _upstream_side(self, left: Face, right: Face) -> Direction:
        """The protection, the drain and the water each have a vote. Of equals, the first counts."""
        signs = self._protected_side(left, right), self._undrained_side(), side_of_the_water(self.section)
        votes: list[Direction] = [side for side in signs if side]
        return max(votes, key=votes.count) if votes else "left"

    def _protected_side(self, left: Face, right: Face) -> Direction | None:
        level = min(self.reservoir.normal_level, self.crest_level)
        protection = self._outlines_of(self.dam.protection.material)
        on_left, on_right = (
            shapely.dwithin(protection, shapely.Point(face.x_at(level), level), 2 * WELD).any()
            for face in (left, right)
        )
        return None if on_left == on_right else "left" if on_left else "right"

    def _undrained_side(self) -> Direction | None:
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

    @property
    def water_level(self) -> float:
        """That of the sheet's own water at the upstream end, or else the bed's."""
        water, line = self.section.water, self.section.water_line
        if isinstance(water, SeepageWater) and water.upstream_level is not None:
            return water.upstream_level
        return line[:: self.sign][0][1] if line else self.bed

    @property
    def freeboard(self) -> float:
        """Of the crest's lower edge, over the highest still water."""
        return self.crest_level - max(self.reservoir.flood_level, self.water_level)

    def cover_on(self, shape: shapely.Geometry) -> float:
        return float(shape.distance(shapely.LineString(self.ground)))

    @property
    def zones(self) -> list[Zone]:
        return zones_of(self.section.regions, self.bed, self.dam)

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
            areas[zone.material] = (
                areas.get(zone.material, 0) + between_levels(zone.shape, self.bed + WELD).area
            )
        most = max(areas, key=areas.__getitem__)
        is_a_part = most in soils_of_parts(self.dam) and areas.get(self.dam.material)
        return self.dam.material if is_a_part else most

    @cached_property
    def other_fills(self) -> list[Zone]:
        """Zones of the dam's body in soils that its design does not name."""
        named = {self.fill, cut_off_soil(self.dam), *soils_of_parts(self.dam)}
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
            self.downstream.slope(self.slope_foot, FAR) or self.downstream.slope(self.bed, FAR) or 0, 3
        )

    @cached_property
    def barrier(self) -> BarrierShape | None:
        if self.dam.barrier is None or self.dam.barrier.material == self.fill:
            return None
        shape = between_levels(self.built_of(self.dam.barrier.material), self.bed + WELD)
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


def reservoir_side(section: Section) -> Direction:
    """The side to draw it on: that of the water, or else that which the dam is built for."""
    try:
        return side_of_the_water(section) or Survey(section).upstream_side
    except NoAnswer:
        return "left"
