"""The outlines of a dam's zones. A later zone lies over an earlier one.

The reservoir is on the left and the upstream toe at x = 0, unless the dam is turned round.
"""

import itertools
import math
from collections.abc import Iterable, Iterator

import numpy as np
from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.drawing.proposed_sizes import rounded_up, sizes_of
from geodesk.design.dam.measurement.soils import soil_named
from geodesk.geometry.water.reservoirs import split_at_level
from geodesk.model.dam.parts import Blanket, Dam, DamScreen, PipeDrain, RockToe, SheetPiles, Trench
from geodesk.model.dam.reservoir import Reservoir
from geodesk.model.errors import InputError
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point, Points
from geodesk.model.section.water import CutOff, Drain
from geodesk.model.text import Text, Words

_PIPE_FILTER = 0.6  # two layers
_PILE_IN_BARRIER = 0.3
_TRENCH_BATTER = 1.0


def _points(points: Iterable[Point]) -> Points:
    return tuple(dict.fromkeys((round(float(x), 4), round(float(y), 4)) for x, y in points))


def _region(material: str | None, *points: Point) -> Region:
    return Region(material=material, outline=_points(points))


def _box(material: str | None, left: float, right: float, bottom: float, top: float) -> Region:
    return _region(material, (left, top), (right, top), (right, bottom), (left, bottom))


def _require_room(fits: bool, part: Words) -> None:
    if not fits:
        raise InputError(part, Text("it does not fit in the dam; change its size or the levels"))


def _x_at(face: list[Point], level: float) -> float:
    """On a face that runs down from the crest."""
    return float(np.interp(-level, [-y for _, y in face], [x for x, _ in face]))


class Layout:
    def __init__(self, section: Section, reservoir: Reservoir, dam: Dam) -> None:
        self._section, self._reservoir, self._dam = section, reservoir, dam
        self._sizes = sizes = sizes_of(reservoir, dam)
        self._bed, self._crest = reservoir.bed_level, sizes.crest_level
        self._height = self._crest - self._bed
        face = self._face(sizes.upstream_slope, guide.FLATTENING[0], self._bed)
        self._edge = face[-1][0]
        self._upstream = [(self._edge - run, y) for run, y in face]
        foot = reservoir.drain_level + dam.drain.rise if isinstance(dam.drain, RockToe) else self._bed
        _require_room(foot < self._crest - 0.5, RockToe.label)
        face = self._face(sizes.downstream_slope, guide.FLATTENING[1], foot)
        self._downstream = [(self._edge + sizes.crest_width + run, y) for run, y in face]
        self.axis = self._edge + sizes.crest_width / 2
        self._foot = self.axis, 2.0  # the middle and width of what a cut-off joins
        self.walls: tuple[CutOff, ...] = ()
        self.pipes: tuple[Drain, ...] = ()
        built = [*self._body(), *self._protection(), *self._barrier(), *self._cut_off(), *self._pipe()]
        self.regions = (*self._foundation(built), *built)

    def turn_round(self) -> None:
        """The crest stays where it is, and so under whatever stands on it."""

        def image(points: Points) -> Points:
            return _points((2 * self.axis - x, y) for x, y in points)

        self.regions = tuple(replace(each, outline=image(each.outline)) for each in self.regions)
        self.walls = tuple(replace(each, line=image(each.line)) for each in self.walls)
        self.pipes = tuple(replace(each, line=image(each.line)) for each in self.pipes)

    def _face(self, slope: float, flattening: float, foot: float) -> list[Point]:
        """The run from the crest's edge and the level of each corner, down to the foot."""
        lift = self._height / (self._sizes.berms + 1)
        berms = (round(self._crest - lift * number, 1) for number in range(1, self._sizes.berms + 1))
        face = [(0.0, self._crest)]
        for level in [*(berm for berm in berms if foot + 0.5 < berm < self._crest), foot]:
            run = face[-1][0] + slope * (face[-1][1] - level)
            face += [(run, level), (run + self._dam.berm_width, level)]
            slope += flattening
        return face[:-1]

    def _body(self) -> Iterator[Region]:
        outline, toe = [*reversed(self._upstream), *self._downstream], self._dam.drain
        if not isinstance(toe, RockToe):
            yield _region(self._dam.material, *outline)
            return
        x, top = self._downstream[-1]
        heel = x - toe.inner_slope * (top - self._bed), self._bed
        _require_room(heel[0] > self.axis, toe.label)
        tip = x + toe.width + (toe.inner_slope + 0.25) * (top - self._bed), self._bed
        yield _region(self._dam.material, *outline, heel)
        yield _region(toe.material, heel, (x, top), (x + toe.width, top), tip)

    def _protection(self) -> Iterator[Region]:
        protection, sizes = self._dam.protection, self._sizes
        _require_room(sizes.protection_bottom < self._crest - 0.1, protection.label)
        face = split_at_level(tuple(self._upstream), sizes.protection_bottom)
        top = face[face[:, 1] >= sizes.protection_bottom - 1e-9]
        layers = (
            (protection.material, sizes.protection_thickness),
            (protection.filter.material, protection.filter.thickness),
        )
        for material, thickness in layers:
            under = top - (0, self._vertical_thickness(thickness))
            yield _region(material, *top.tolist(), *under[::-1].tolist())
            top = under

    def _vertical_thickness(self, thickness: float) -> float:
        """The height of a layer that lies on the upstream slope."""
        slope = self._sizes.upstream_slope
        return rounded_up(thickness * math.hypot(1, slope) / slope, 1e-3)

    def _barrier(self) -> Iterator[Region]:
        if (barrier := self._dam.barrier) is None:
            return
        sizes, frost = self._sizes, self._dam.frost_depth
        top = self._crest - max(frost, 0.1) if barrier.top_level is None else barrier.top_level
        upper = barrier.top_thickness or 1.0
        lower = barrier.base_thickness or max(upper, rounded_up(0.15 * self._reservoir.depth, 0.5))
        if isinstance(barrier, DamScreen):
            slope, across = sizes.upstream_slope, math.hypot(1, sizes.upstream_slope)
            protection = self._vertical_thickness(sizes.protection_thickness) + self._vertical_thickness(
                self._dam.protection.filter.thickness
            )
            cover = max(self._vertical_thickness(frost), protection)
            head, foot = (self._edge - slope * (self._crest - cover - y) for y in (top, self._bed))
            upper, lower = upper * across, lower * across
        else:
            head, foot = self._foot[0] - upper / 2, self._foot[0] - lower / 2
        is_inside = head + upper < _x_at(self._downstream, top) and head > _x_at(self._upstream, top)
        is_based = foot > 0 and foot + lower < self._downstream[-1][0]
        _require_room(self._bed + 0.5 < top <= self._crest and is_inside and is_based, barrier.label)
        self._foot = foot + lower / 2, lower
        yield _region(
            barrier.material, (foot, self._bed), (head, top), (head + upper, top), (foot + lower, self._bed)
        )

    def _cut_off(self) -> Iterator[Region]:
        cut_off, (x, width), bed = self._dam.cut_off, self._foot, self._bed
        if isinstance(cut_off, Blanket):
            yield from self._blanket(cut_off)
        elif isinstance(cut_off, SheetPiles):
            depth = self._depth_of(cut_off, self._reservoir.depth)
            self.walls = (CutOff(line=_points([(x, bed + _PILE_IN_BARRIER), (x, bed - depth)])),)
        elif cut_off:
            depth, floor = self._depth_of(cut_off, 2.0), min(width, 3.0) / 2
            top = max(width / 2, floor + _TRENCH_BATTER * depth)
            x = max(x, top + 0.5)  # under the dam, and clear of its toe
            corners = (x - top, bed), (x + top, bed), (x + floor, bed - depth), (x - floor, bed - depth)
            yield _region(cut_off.material, *corners)

    def _depth_of(self, cut_off: Trench | SheetPiles, hanging: float) -> float:
        layers = self._dam.layers
        tops = [0.0, *itertools.accumulate(layer.thickness for layer in layers)]
        tight = (guide.is_tight(soil_named(self._section, layer.material)) for layer in layers)
        keyed = next((top + guide.KEY_DEPTH for top in itertools.compress(tops, tight)), None)
        depth = cut_off.depth or min(keyed or min(hanging, 0.75 * tops[-1]), tops[-1])
        _require_room(depth <= tops[-1], cut_off.label)
        return depth

    def _blanket(self, blanket: Blanket) -> Iterator[Region]:
        dam, bed, depth, (x, width) = self._dam, self._bed, self._reservoir.depth, self._foot
        thickness = blanket.thickness or rounded_up(guide.thinnest_base(depth), 0.5)
        _require_room(thickness < sum(layer.thickness for layer in dam.layers), blanket.label)
        start = x - width / 2 if isinstance(dam.barrier, DamScreen) else 0.0
        tip = start - (blanket.length or rounded_up(1.5 * depth, 1) + math.floor(start))
        cover = dam.frost_depth if blanket.cover is None else blanket.cover
        _require_room(cover < self._height, blanket.label)
        ramp, meets = self._sizes.upstream_slope * cover, _x_at(self._upstream, bed + cover)
        if cover and tip < 0:
            corners = (tip - ramp, bed), (tip, bed + cover), (meets, bed + cover), (0.0, bed)
            yield _region(dam.protection.filter.material, *corners)
        yield _box(blanket.material, tip, x + width / 2, bed - thickness, bed)

    def _pipe(self) -> Iterator[Region]:
        if not isinstance(pipe := self._dam.drain, PipeDrain):
            return
        level, half = self._reservoir.drain_level, pipe.diameter / 2 + _PIPE_FILTER
        cover = pipe.cover or max(self._dam.frost_depth + 0.1, rounded_up(0.2 * self._height, 0.1))
        x = round(_x_at(self._downstream, level + half + cover) - half, 2)
        _require_room(level + half + cover < self._crest and x > self._foot[0] + half, pipe.label)
        self.pipes = (Drain(line=_points([(x - pipe.diameter / 2, level), (x + pipe.diameter / 2, level)])),)
        yield _box(pipe.material, x - half, x + half, level - half, level + half)

    def _foundation(self, built: list[Region]) -> Iterator[Region]:
        xs = [x for region in built for x, _ in region.outline]
        left = math.floor(min(min(xs) - 0.5 * self._height, -1.5 * self._height))
        right, top = math.ceil(max(xs) + 1.5 * self._height), self._bed
        for layer in self._dam.layers:
            yield _box(layer.material, left, right, top - layer.thickness, top)
            top -= layer.thickness
