"""Searches the method's families of surfaces on the drawn section."""

import contextlib
import dataclasses
import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from geodesk.geometry.pit_features import plain_section, planes_of
from geodesk.geometry.welding import Array
from geodesk.model.actions import LineLoad
from geodesk.model.amounts import ratio
from geodesk.model.analyses import Stability
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point
from geodesk.model.result import Effort
from geodesk.model.surfaces import CircleSearch, PolylineSearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.pit.blocks import blocks_of
from geodesk.pit.cuts import cuts_of
from geodesk.pit.lines import Box, arcs, lowest, points
from geodesk.pit.planes import PlaneSurfaces
from geodesk.pit.site import Site
from geodesk.pit.strength import Rock, Strength
from geodesk.pit.uniform import BLOCKS, LOW_FRICTION, Trial
from geodesk.stability.mass import SlidingMass
from geodesk.stability.solver import critical_mass

ARC, ON_PLANE = Text("Family B"), Text("Along a weak plane")
NO_SURFACE = Text("No surface has a factor of safety. Draw more ground behind the crest and under the toe.")
_SLICES = 20
_DEEPEST_CRACK = 0.75  # of the height of a mass, so that a low bench has a surface too
_CLEAR_OF_TOE = 0.1  # of the height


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

    def factors(self, surfaces: Sequence[Array] | Array, by_polygon: bool) -> Array:
        """Infinite for a surface that has none."""
        found, sizes = np.full(len(surfaces), np.inf), np.array([len(nodes) for nodes in surfaces])
        for size in set(sizes.tolist()):
            alike = np.flatnonzero(sizes == size)
            if cuts := cuts_of(self.site, np.array([surfaces[int(at)] for at in alike]), by_polygon):
                own = blocks_of(self.site, cuts, self.rock).factors() if by_polygon else cuts.factors
                found[alike[cuts.kept]] = own
        return found

    def given(self, nodes: Array, is_broken: bool, family: Text) -> Found:
        by_polygon = self.by_polygon(is_broken)
        return Found(float(self.factors([nodes], by_polygon)[0]), nodes, by_polygon, family)

    def trial(self, found: Found) -> Trial:
        """A surface that has a factor, with its blocks or its slices."""
        cuts = cuts_of(self.site, found.nodes[None], found.by_polygon)
        assert cuts is not None
        if found.by_polygon and found.factor:
            return Trial(0.0, cuts.nodes, blocks_of(self.site, cuts, self.rock), factor=found.factor)
        return Trial(0.0, cuts.nodes, slices=cuts.slices, factor=found.factor)

    def crack_at(self, x: Array) -> Array:
        if drawn := self.site.section.tension_crack:
            return np.full(len(x), drawn.depth)
        return self.rock.crack_under(self.site.pressure_at(x))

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
            return self.factors(surfaces(*axes), by_polygon)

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
        wall = self.site.wall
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
        if self._is_layered:
            found += self._by_engine(CircleSearch, PolylineSearch)
        elif self.rock.friction < LOW_FRICTION:  # family B alone would give up to 16 % too much
            found += self._by_engine(CircleSearch)
        return found

    @property
    def _is_layered(self) -> bool:
        return len({region.material for region in plain_section(self.site.section).regions}) > 1

    def under_toe(self) -> list[Found]:
        """The general search, held to circles that come out in the floor."""
        wall = self.site.wall
        far, near = wall.ground[0, 0], -_CLEAR_OF_TOE * wall.height
        if not self._is_layered or far >= near:
            return []
        left, right = sorted(wall.drawn([(far, 0), (near, 0)])[:, 0].tolist())
        return list(self._by_engine(CircleSearch, exits=(left, right)))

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
                searches += PlaneSurfaces(self.site, self.rock, self.crack_at, local, strength).searches()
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

    def second_opinions(self, found: Found, required: float) -> Iterator[Notice]:
        """On a wall that passes: Spencer's in layered ground, and Bishop's where family B stands alone."""
        if self.effort.quick or found.factor < required:
            return
        if self.site.least_by_spencer < 0.97 * required:
            factor = ratio(self.site.least_by_spencer)
            yield Notice(
                Text("A non-circular search by Spencer's method gives only {factor}.", factor=factor)
            )
        if self._is_layered or not self.rock.cohesion:
            return
        for mass in self._masses(CircleSearch):
            if mass.factor < 0.99 * required:
                message = Text(
                    "A circle outside family B has only {factor} by Bishop's method.",
                    factor=ratio(mass.factor),
                )
                yield Notice(message)

    def _by_engine(
        self, *kinds: type[CircleSearch | PolylineSearch], exits: Point | None = None
    ) -> Iterator[Found]:
        """Circles and broken lines that find weak layers by themselves."""
        site = self.site
        for mass in self._masses(*kinds, exits=exits):
            if not mass.is_circular:
                site.least_by_spencer = min(site.least_by_spencer, mass.factor)
            corners = points(mass.borders, mass.base_levels) if mass.is_circular else mass.corners
            nodes = site.from_engine(corners[np.append(True, np.diff(corners[:, 0]) > 1e-3)])
            nodes[:, 0] = nodes[:, 0].clip(*site.ground[[0, -1], 0] + (1e-6, -1e-6))
            family = CircleSearch if mass.is_circular else PolylineSearch
            yield self.given(nodes, not mass.is_circular, family.label)

    def _masses(
        self, *kinds: type[CircleSearch | PolylineSearch], exits: Point | None = None
    ) -> Iterator[SlidingMass]:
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
        for kind in kinds:
            method: Literal["bishop", "spencer"] = "bishop" if kind is CircleSearch else "spencer"
            analysis = Stability(
                name="-", method=method, slices=_SLICES, surface=kind(exit=exits, min_depth=depth)
            )
            with contextlib.suppress(NoAnswer):
                yield critical_mass([side], analysis, effort)
