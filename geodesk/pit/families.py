"""Searches the method's families of surfaces on the drawn section."""

import contextlib
import dataclasses
import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geometry.pit_features import plain_section, planes_of
from geodesk.geometry.welding import WELD, Array
from geodesk.model.actions import LineLoad
from geodesk.model.analyses import CircleSearch, PolylineSearch, Stability
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.text import Text
from geodesk.pit.lines import arcs, lowest, points, reach_to, unit
from geodesk.pit.site import Site
from geodesk.pit.strength import Rock, Strength
from geodesk.pit.uniform import BLOCKS
from geodesk.stability.solver import critical_mass

ARC, ON_PLANE = Text("Family B"), Text("Along a weak plane")
_SLICES = 20
_DEEPEST_CRACK = 0.75  # of the height of a mass, so that a low bench has a surface too
_NOWHERE = np.full((2, 2), np.nan)
Box = Sequence[tuple[float, float]]


class Found(NamedTuple):
    factor: float
    nodes: Array
    by_polygon: bool
    family: Text


def worst(found: Sequence[Found]) -> Found:
    return min(found, key=lambda each: each.factor)


@dataclasses.dataclass(frozen=True)
class Search:
    site: Site
    rock: Rock  # design strengths, which shape the surfaces
    effort: Effort
    summation: str | None = None

    def by_polygon(self, is_broken: bool) -> bool:
        return self.summation == "polygon" or (self.summation is None and is_broken)

    def crack_at(self, x: Array) -> Array:
        if drawn := self.site.section.tension_crack:
            return np.full(len(x), drawn.depth)
        return np.maximum(
            self.rock.crack_depth - np.maximum(self.site.pressure_at(x), 0) / self.rock.weight, 0
        )

    def arcs_between(self, x: Array, exits: Array, cracked: Array | float = 1.0) -> Array:
        """Family B, from a crack at each x."""
        top = self.site.level(x)
        crack = cracked * np.minimum(self.crack_at(x), _DEEPEST_CRACK * np.maximum(top - exits[:, 1], 0))
        return arcs(
            points(x, top - crack), exits, self.rock.active, BLOCKS if self.by_polygon(False) else _SLICES
        )

    def on_ground(self, start: int, end: int, share: Array) -> Array:
        """Points along the ground between two of the wall's vertices."""
        line = self.site.wall.ground[start : end + 1]
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
        return points(*(np.interp(share * along[-1], along, axis) for axis in line.T))

    def best(
        self, surfaces: Callable[..., Sequence[Array] | Array], box: Box, family: Text = ARC, rounds: int = 0
    ) -> Found:
        by_polygon = self.by_polygon(family is not ARC)

        def factors(*axes: Array) -> Array:
            self.effort.stop_if_cancelled()
            return self.site.factors(surfaces(*axes), self.rock, by_polygon)

        count = 8 if sum(low < high for low, high in box) < 2 else 5 if self.effort.quick else 6
        factor, place = lowest(factors, box, count, rounds or (2 if self.effort.quick else 3 + len(box) // 2))
        return Found(factor, surfaces(*np.array(place)[:, None])[0], by_polygon, family)

    def _setbacks(self, crest: Array, height: float, end: float) -> Callable[[Array], Array]:
        room = min(end - crest[0] - 0.01, 1.7 * height)
        return lambda share: crest[0] + share**2 * room

    def through_toe(self, toe: int, crest: int, end: float = math.inf) -> Found:
        """The crack lies between the crest and `end`."""
        ground = self.site.wall.ground
        x = self._setbacks(ground[crest], ground[crest, 1] - ground[toe, 1], min(end, ground[-1, 0]))
        return self.best(lambda share: self.arcs_between(x(share), ground[toe][None]), [(0.02, 1)])

    def whole_wall(self) -> list[Found]:
        wall, section = self.site.wall, plain_section(self.site.section)
        x = self._setbacks(wall.ground[wall.crest], wall.height, wall.ground[-1, 0])
        floor = max(wall.ground[0, 0] + 0.01, -1.5 * wall.height)

        def in_floor(share: Array, exit_: Array) -> Array:
            return self.arcs_between(x(share), points(exit_, self.site.level(exit_)))

        def in_face(share: Array, exit_: Array) -> Array:
            return self.arcs_between(x(share), self.on_ground(wall.toe, wall.crest, exit_))

        found = [
            self.through_toe(wall.toe, wall.crest),
            self.best(in_face, [(0.05, 1), (0.03, 0.9)], rounds=2),
        ]
        if floor < -0.02 * wall.height:
            found.append(self.best(in_floor, [(0.05, 1), (floor, -0.02 * wall.height)]))
        found += self._under_loads()
        found += self._along_planes()
        if len({region.material for region in section.regions}) > 1:
            found += self._by_engine()
        return found

    def _under_loads(self) -> Iterator[Found]:
        """Small wedges at a crest, with the crack at the far edge of a load."""
        wall = self.site.wall
        edges = [
            max(wall.sign * (x - wall.origin[0]) for x in xs)
            for load in plain_section(self.site.section).loads
            for xs in [
                (load.x + 0.01 * wall.sign,) if isinstance(load, LineLoad) else (load.from_x, load.to_x)
            ]
        ]
        for edge in sorted({edge for edge in edges if 0 < edge < wall.ground[-1, 0]})[:24]:
            if below := [bench for bench in wall.benches if wall.ground[bench[1], 0] < edge]:
                yield self.from_crack_at(edge, *below[-1])

    def from_crack_at(self, x: float, toe: int, crest: int) -> Found:
        """Out at the toe or anywhere in the face, with the crack open or shut."""

        def surfaces(share: Array, cracked: Array) -> Array:
            return self.arcs_between(
                np.full(len(share), x), self.on_ground(toe, crest, 1 - share**2), cracked
            )

        return worst([self.best(surfaces, [(0.1, 1), (each, each)], rounds=2) for each in (1, 0)])

    def _along_planes(self) -> Iterator[Found]:
        """Every plane is tried roughly, and the worst few closely."""
        section, wall, searches = self.site.section, self.site.wall, []
        for contact in section.contacts:
            strength = Strength(contact.cohesion, math.radians(contact.friction_angle))
            for line in planes_of(section, contact):
                local = wall.local(line)[:: int(wall.sign)]
                searches += _PlaneSurfaces(self, local, strength).searches()
        if len(searches) > 3:
            rough = functools.cache(lambda index: self.best(*searches[index], ON_PLANE, rounds=1).factor)
            step = math.ceil(len(searches) / (4 if self.effort.quick else 10))
            tried = set(range(0, len(searches), step))
            while step:  # closes in on the worst of many parallel planes
                at = min(sorted(tried), key=rough)
                tried |= {each for each in (at - step, at + step) if 0 <= each < len(searches)}
                step = (step + 1) // 2 if step > 1 else 0
            searches = [searches[index] for index in sorted(sorted(tried), key=rough)[:3]]
        return (self.best(*each, ON_PLANE) for each in searches)

    def _by_engine(self) -> Iterator[Found]:
        """Circles and broken lines that find weak layers by themselves."""
        site, height = self.site, self.site.wall.height
        cover = site.cover()
        crack = min(float(self.crack_at(site.ground[-1:, 0])[0]), height / 2)
        if cover.weight and not site.section.tension_crack:  # a weak cover cracks less deeply than the rest
            crack = min(crack, cover.crack_depth)
        side = dataclasses.replace(site.side, terrain=site.terrain._replace(crack_depth=crack))
        # Without cohesion the lowest surface is a skin, which the method does not count.
        effort, depth = (
            dataclasses.replace(self.effort, previous=None),
            (0.03 if cover.cohesion else 0.15) * height,
        )
        for analysis in (
            Stability(name="-", method="bishop", slices=_SLICES, surface=CircleSearch(min_depth=depth)),
            Stability(name="-", method="spencer", slices=_SLICES, surface=PolylineSearch(min_depth=depth)),
        ):
            with contextlib.suppress(NoAnswer):
                mass = critical_mass([side], analysis, effort)
                corners = points(mass.borders, mass.base_levels) if mass.is_circular else mass.corners
                nodes = site.from_engine(corners[np.append(True, np.diff(corners[:, 0]) > 1e-3)])
                by_polygon = self.by_polygon(not mass.is_circular)
                factor = float(site.factors([nodes], self.rock, by_polygon)[0])
                yield Found(factor, nodes, by_polygon, analysis.surface.label)


class _PlaneSurfaces:
    """Surfaces that follow one plane for a stretch, and cross the rock above and below it."""

    def __init__(self, search: Search, line: Array, strength: Strength) -> None:
        self._search, self._site, self._line = search, search.site, line
        self._kinks = search.rock.kinks(strength)

    def searches(self) -> list[tuple[Callable[..., list[Array]], Box]]:
        wall, ground, line = self._site.wall, self._site.ground, self._line
        low = max(line[0, 0], ground[0, 0] + 0.01, -wall.height)
        high = min(line[-1, 0], ground[-1, 0] - 0.01, wall.run + 1.5 * wall.height)
        if high <= low:
            return []
        x = np.unique(
            np.concatenate([np.linspace(low, high, 200), ground[:, 0] - 1e-7, ground[:, 0], line[:, 0]])
        )
        x = x[(x >= low) & (x <= high)]
        cover = self._site.level(x) - self._at(x)[:, 1]
        is_in = (cover > 0) & (self._at(x)[:, 1] > -wall.height)
        found: list[tuple[Callable[..., list[Array]], Box]] = []
        for first, stop in np.flatnonzero(np.diff(np.concatenate([[0], is_in, [0]]))).reshape(-1, 2).tolist():
            start, end = float(x[first]), float(x[stop - 1])
            if first and cover[first - 1] <= 0:
                start = float(np.interp(0, cover[first - 1 : first + 1], x[first - 1 : first + 1]))
            if stop < len(x) and cover[stop] <= 0:
                end = float(np.interp(0, cover[[stop, stop - 1]], x[[stop, stop - 1]]))
            if end <= max(start, 0) or start > wall.run + wall.height:
                continue
            between = self._between(start, end)
            if cover[max(first - 1, 0)] <= 0.05:
                found.append((between, [(0.0, 0.0), (0.02, 1.0)]))
            if cover[first] > 0.05 or start < 0:
                found.append((between, [(0.0, 0.95), (0.02, 1.0)]))
        return found

    def _between(self, start: float, end: float) -> Callable[..., list[Array]]:
        def surfaces(lower: Array, upper: Array) -> list[Array]:
            first = start + lower * (end - start)
            return [self._surface(a, a + share * (end - a)) for a, share in zip(first, upper, strict=True)]

        return surfaces

    def _at(self, x: Array | float) -> Array:
        return points(x, np.interp(x, *self._line.T))

    def _dip(self, x: float) -> float:
        run, rise = (self._at(x + 1e-3) - self._at(x - 1e-3))[0]
        return math.atan2(rise, run)

    def _surface(self, start: float, end: float) -> Array:
        inner = self._line[(self._line[:, 0] > start + 0.01) & (self._line[:, 0] < end - 0.01)]
        return np.vstack([self._above(end), inner[::-1], self._below(start)])

    def _above(self, x: float) -> Array:
        kink, rock = self._at(x), self._search.rock
        crack = float(self._search.crack_at(kink[:, 0])[0])
        if self._site.level(x) - kink[0, 1] <= crack + 0.01:
            return kink
        chord = np.array([(min(self._dip(x - 0.01) + self._kinks[0], rock.active) + rock.active) / 2])
        reach = reach_to(self._site.ground - (0, crack), kink, chord)
        return np.asarray(
            arcs(kink + reach * unit(chord), kink, rock.active, BLOCKS)[0] if reach < np.inf else _NOWHERE
        )

    def _below(self, x: float) -> Array:
        kink = self._at(x)
        if self._site.level(x - 1e-6) - kink[0, 1] <= 0.05:
            return kink
        # Along a plane through the toe, an arc would only add slivers that the block boundaries drag down.
        if x > -WELD and abs(kink[0, 1] - x * math.tan(self._dip(x + 0.01))) < 0.02:
            return np.zeros((1, 2))
        if x > 0 and kink[0, 1] > 0:
            return np.asarray(arcs(kink, np.zeros((1, 2)), self._dip(x + 0.01) - self._kinks[1], BLOCKS)[0])
        heave = np.array([math.pi - self._search.rock.passive])
        reach = reach_to(self._site.ground, kink, heave)
        return np.vstack([kink, kink + reach * unit(heave)]) if reach < np.inf else _NOWHERE
