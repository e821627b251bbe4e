"""Searches the method's families of surfaces on the drawn section.

Family B is the arcs that leave the foot of a crack at the active angle.
"""

import dataclasses
import functools
import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.force_polygon import BLOCKS
from geodesk.design.pit.equilibrium.slip_lines import Box, arcs, grid_minimum, points
from geodesk.design.pit.equilibrium.strength import Rock, Strength
from geodesk.design.pit.equilibrium.trial import Trial
from geodesk.design.pit.ground.crack_depth import Crack
from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.search.along_planes import PlaneSurfaces
from geodesk.design.pit.search.any_shape import SearchLimits, nodes_of, weakest_mass
from geodesk.design.pit.search.blocks import blocks_of
from geodesk.design.pit.search.slices import slice_surfaces
from geodesk.geometry.features.plain_section import plain_section
from geodesk.geometry.features.weak_planes import planes_of
from geodesk.geometry.welding import Array, Indices
from geodesk.model.result import Effort
from geodesk.model.section.actions import LineLoad
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.mass import SlidingMass

ARC, ON_PLANE = Text("Family B"), Text("Along a weak plane")
ANY_SHAPE, SKIN = Text("General search"), Text("Skin without cohesion")
_SLICES = 20
_DEEPEST_CRACK = 0.75  # of the height of a mass, so that a low bench has a surface too
_SKIN = 1e-3  # its thickness over its length
_NEAR_SIDE = 0.02  # of the height


class SlipBase(NamedTuple):
    """What a surface passes through, slice by slice."""

    soils: Indices
    length: Array
    normal: Array
    cohesion: Array
    tan_phi: Array


class SlipSurface(NamedTuple):
    """With its factor of safety, and the search that found it."""

    factor: float
    nodes: Array
    by_polygon: bool
    family: Text
    search: "Search"
    mass: SlidingMass | None = None  # if the factor is Spencer's or Bishop's

    def trial(self) -> Trial:
        """With its blocks or its slices."""
        if self.mass:
            return Trial(0.0, self.nodes[None], factor=self.factor)
        site = self.search.site
        sliced = slice_surfaces(site, self.nodes[None], self.by_polygon)
        assert sliced is not None
        if self.by_polygon and self.factor:
            return Trial(0.0, sliced.nodes, blocks_of(site, sliced, self.search.rock), factor=self.factor)
        return Trial(0.0, sliced.nodes, slices=sliced.slices, factor=self.factor)

    def base(self) -> SlipBase:
        if self.mass:
            names = "material", "length", "normal", "cohesion", "tan_phi"
            soils, length, normal, cohesion, tan = (self.mass.slices[name] for name in names)
            return SlipBase(soils, length, np.maximum(normal, 0), cohesion, tan)
        sliced = slice_surfaces(self.search.site, self.nodes[None])
        assert sliced is not None
        slices = sliced.slices
        strength = np.asarray(slices.cohesion), np.asarray(slices.tan_phi)
        return SlipBase(sliced.raw["material"], slices.length, slices.normal, *strength)


def sides_reached(surface: SlipSurface) -> tuple[bool, bool]:
    """In front of the wall, and behind it."""
    wall = surface.search.site.wall
    near, (first, last) = _NEAR_SIDE * wall.height, wall.ground[[0, -1], 0]
    return bool(surface.nodes[-1, 0] < min(first + near, -near)), bool(surface.nodes[0, 0] > last - near)


def worst(surfaces: Sequence[SlipSurface]) -> SlipSurface:
    return min(surfaces, key=lambda each: each.factor)


@dataclasses.dataclass(frozen=True)
class Search:
    site: Site
    rock: Rock  # design strengths, which shape the surfaces
    effort: Effort
    summation: str | None = None
    crack: Crack | None = None  # in layered ground; else it is H90 of the rock

    @property
    def crack_depth(self) -> float:
        return self.crack.depth if self.crack else self.rock.crack_depth

    def by_polygon(self, is_broken: bool) -> bool:
        return self.summation == "polygon" or (self.summation is None and is_broken)

    def factors(self, surfaces: Sequence[Array] | Array, by_polygon: bool) -> Array:
        """Infinite for a surface that has none."""
        factors, sizes = np.full(len(surfaces), np.inf), np.array([len(nodes) for nodes in surfaces])
        for size in set(sizes.tolist()):
            alike = np.flatnonzero(sizes == size)
            if sliced := slice_surfaces(self.site, np.array([surfaces[int(at)] for at in alike]), by_polygon):
                own = blocks_of(self.site, sliced, self.rock).factors() if by_polygon else sliced.factors
                factors[alike[sliced.kept]] = own
        return factors

    def given(self, nodes: Array, is_broken: bool, family: Text) -> SlipSurface:
        by_polygon = self.by_polygon(is_broken)
        return SlipSurface(float(self.factors([nodes], by_polygon)[0]), nodes, by_polygon, family, self)

    def crack_at(self, x: Array) -> Array:
        if drawn := self.site.section.tension_crack:
            return np.full(len(x), drawn.depth)
        return self.rock.crack_under(self.site.pressure_at(x), self.crack_depth)

    def arcs_between(self, x: Array, exits: Array, cracked: Array | float = 1.0) -> Array:
        """Family B, from a crack at each x."""
        top = self.site.level(x)
        crack = cracked * np.minimum(self.crack_at(x), _DEEPEST_CRACK * np.maximum(top - exits[:, 1], 0))
        return arcs(
            points(x, top - crack),
            exits,
            self.rock.active_angle,
            BLOCKS if self.by_polygon(False) else _SLICES,
        )

    def on_ground(self, start: int, end: int, share: Array) -> Array:
        """Points along the ground between two of the wall's vertices."""
        line = self.site.wall.ground[start : end + 1]
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
        return points(*(np.interp(share * along[-1], along, axis) for axis in line.T))

    def best(
        self, surfaces: Callable[..., Sequence[Array] | Array], box: Box, family: Text = ARC, rounds: int = 0
    ) -> SlipSurface:
        by_polygon = self.by_polygon(family is not ARC)

        def factors(*axes: Array) -> Array:
            self.effort.stop_if_cancelled()
            return self.factors(surfaces(*axes), by_polygon)

        count = 8 if sum(low < high for low, high in box) < 2 else 5 if self.effort.quick else 6
        factor, place = grid_minimum(
            factors, box, count, rounds or (2 if self.effort.quick else 3 + len(box) // 2)
        )
        return SlipSurface(factor, surfaces(*np.array(place)[:, None])[0], by_polygon, family, self)

    def _setbacks(self, crest: Array, height: float, end: float) -> Callable[[Array], Array]:
        room = min(end - crest[0] - 0.01, 1.7 * height)
        return lambda share: crest[0] + share**2 * room

    def through_toe(self, toe: int, crest: int, end: float = math.inf) -> SlipSurface:
        """The crack lies between the crest and `end`."""
        ground = self.site.wall.ground
        x = self._setbacks(ground[crest], ground[crest, 1] - ground[toe, 1], min(end, ground[-1, 0]))
        return self.best(lambda share: self.arcs_between(x(share), ground[toe][None]), [(0.02, 1)])

    def whole_wall(self) -> list[SlipSurface]:
        wall = self.site.wall
        x = self._setbacks(wall.ground[wall.crest], wall.height, wall.ground[-1, 0])
        floor = max(wall.ground[0, 0] + 0.01, -1.5 * wall.height)

        def in_floor(share: Array, exit_: Array) -> Array:
            return self.arcs_between(x(share), points(exit_, self.site.level(exit_)))

        def in_face(share: Array, exit_: Array) -> Array:
            return self.arcs_between(x(share), self.on_ground(wall.toe, wall.crest, exit_))

        def from_face(share: Array) -> Array:
            return self.arcs_between(
                self.on_ground(wall.toe, wall.crest, share)[:, 0], wall.ground[[wall.toe]]
            )

        surfaces = [
            self.through_toe(wall.toe, wall.crest),
            self.best(in_face, [(0.05, 1), (0.03, 0.9)], rounds=2),
        ]
        if wall.crest > wall.toe + 1:  # the steep foot of a broken face can be weaker than the whole
            surfaces.append(self.best(from_face, [(0.05, 1)]))
        if floor < -0.02 * wall.height:
            surfaces.append(self.best(in_floor, [(0.05, 1), (floor, -0.02 * wall.height)]))
        return [*surfaces, *self._under_loads(), *self._along_planes()]

    def skins(self, faces: Sequence[Array]) -> Iterator[SlipSurface]:
        """A sliver off each piece of the face, from its foot to its top. Dry, it has tan φ / tan α."""
        for foot, top in faces:
            behind = max(_SKIN * math.dist(foot, top) ** 2 / (top[1] - foot[1]), 0.01)
            nodes = np.array([(top[0] + behind, top[1]), foot])
            yield SlipSurface(float(self.factors([nodes], False)[0]), nodes, False, SKIN, self)

    def of_any_shape(self, limits: SearchLimits, crack: float | None) -> Iterator[SlipSurface]:
        if mass := weakest_mass(self.site, limits, crack, self.effort):
            yield SlipSurface(mass.factor, nodes_of(self.site, mass), False, ANY_SHAPE, self, mass)

    def by_spencer(self, surface: SlipSurface) -> Iterator[SlipSurface]:
        """The same surface, if Spencer's method gives it less."""
        mass = self.site.spencer(surface.nodes) if surface.factor < math.inf else None
        if mass and mass.factor < 0.999 * surface.factor:
            yield surface._replace(factor=mass.factor, by_polygon=False, mass=mass)

    def _under_loads(self) -> Iterator[SlipSurface]:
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

    def from_crack_at(self, x: float, toe: int, crest: int) -> SlipSurface:
        """Out at the toe or anywhere in the face, with the crack open or shut."""

        def surfaces(share: Array, cracked: Array) -> Array:
            return self.arcs_between(
                np.full(len(share), x), self.on_ground(toe, crest, 1 - share**2), cracked
            )

        return worst([self.best(surfaces, [(0.1, 1), (each, each)], rounds=2) for each in (1, 0)])

    def _along_planes(self) -> Iterator[SlipSurface]:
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
