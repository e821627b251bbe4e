"""Searches a wall and its parts. A check and the verification of a design both rest on this alone."""

import dataclasses
import functools
import math
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from geodesk.design.pit.ground.crack_depth import crack_behind
from geodesk.design.pit.ground.layers import Layers, WeightedStrength
from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.reasons import NO_SURFACE
from geodesk.design.pit.search.any_shape import SearchLimits
from geodesk.design.pit.search.families import Search, SlipSurface, worst
from geodesk.design.pit.search.loose_spoil import LooseSpoil, loose_spoil
from geodesk.design.pit.search.parts import Part, Stretch, stretches_of, whole_of
from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.regions.walls import Wall
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import PitCheck
from geodesk.model.project import Section
from geodesk.model.result import Effort

_CLEAR_OF_TOE, _DEEP = 0.1, 0.3  # of the height
_PLENTY = 1.3  # of the required factor


@dataclasses.dataclass(frozen=True, eq=False)
class Checker:
    site: Site
    check: PitCheck
    effort: Effort

    @staticmethod
    def of(
        section: Section, wall: Wall, check: PitCheck, effort: Effort, water: PoreWater | None = None
    ) -> "Checker":
        site = Site(section, wall, water, check.pool == "buoyant", check.joints, check.compressive_strength)
        return Checker(site, check, effort)

    def on(self, section: Section) -> "Checker":
        """The same wall and terms, under other water or loads."""
        return Checker(self.site.on(section), self.check, self.effort)

    @functools.cached_property
    def layers(self) -> Layers:
        return Layers(self.site.section, self.site.wall)

    @functools.cached_property
    def spoil(self) -> LooseSpoil | None:
        return loose_spoil(self.layers, self.check.repose)

    @functools.cached_property
    def _sites(self) -> list[Site]:
        """A drawn crack adds its surfaces to the others, since it cannot strengthen a wall."""
        if not self.site.section.tension_crack:
            return [self.site]
        return [self.site.on(replace(self.site.section, tension_crack=None)), self.site]

    def weighted(self, stretch: Stretch) -> WeightedStrength:
        toe = None if stretch.is_whole else tuple(stretch.wall.ground[stretch.toe])
        return self.layers.weighted(stretch.height, stretch.angle, self.check.factor(stretch.is_bench), toe)

    def search(self, stretch: Stretch) -> Search:
        """On the section as it is drawn."""
        required, weighted = self.check.factor(stretch.is_bench), self.weighted(stretch)
        crack = crack_behind(self.layers, weighted, stretch.crest, stretch.height, required)
        crack = crack if self.check.cracks else crack._replace(depth=0.0)
        return Search(self.site, weighted.rock.reduced(required), self.effort, self.check.summation, crack)

    def _surfaces(self, stretch: Stretch) -> list[SlipSurface]:
        drawn, surfaces = self.search(stretch), []
        for site in self._sites:
            search = dataclasses.replace(drawn, site=site)
            if stretch.is_whole:
                own = [*search.whole_wall(), *search.skins(self.layers.loose_faces())]
            else:
                own = [search.through_toe(stretch.toe, stretch.crest, stretch.last_crack)]
            surfaces += own
            if stretch.is_whole or not self.effort.quick:
                surfaces += [*search.by_spencer(worst(own)), *self._of_any_shape(search, stretch)]
        return [each for each in surfaces if each.factor < math.inf]

    def _of_any_shape(self, search: Search, stretch: Stretch) -> list[SlipSurface]:
        """A bench with plenty in reserve is searched briefly, and so is a group, which the whole covers."""
        if not stretch.is_whole:
            briefly = dataclasses.replace(search, effort=dataclasses.replace(self.effort, quick=True))
            surfaces = list(self._with_each_crack(briefly, stretch))
            if not stretch.is_bench or (
                surfaces and worst(surfaces).factor > _PLENTY * self.check.factor(True)
            ):
                return surfaces
        return list(self._with_each_crack(search, stretch))

    def _with_each_crack(self, search: Search, stretch: Stretch) -> Iterator[SlipSurface]:
        cracks: list[float | None] = [None]
        if not search.site.section.tension_crack:
            cracks = list(dict.fromkeys([min(search.crack_depth, stretch.height / 2), 0.0]))
        is_brief = self.effort.quick or not (stretch.is_whole or stretch.is_bench)
        for crack in cracks[:1] if is_brief else cracks:
            for limits in self._limits_of(stretch):
                yield from search.of_any_shape(limits, crack)

    def _limits_of(self, stretch: Stretch) -> Iterator[SearchLimits]:
        """Slides in loose spoil, which need no reserve, would hide the deeper ones that do."""
        yield (limits := stretch.limits)
        if self.spoil and stretch.is_whole:
            yield limits._replace(least_depth=_DEEP * stretch.height)
            if (near := -_CLEAR_OF_TOE * stretch.height) > limits.exits[0]:
                yield limits._replace(exits=(limits.exits[0], near))

    def _part(self, stretch: Stretch, surfaces: Sequence[SlipSurface]) -> Part:
        required = self.check.factor(stretch.is_bench)
        for each in sorted(surfaces, key=lambda each: each.factor):
            if not (self.spoil and self.spoil.only_ravels(each)):
                return Part(stretch, required, each)
        return Part(stretch, min(required, 1.0), worst(surfaces))

    @functools.cached_property
    def surfaces(self) -> list[SlipSurface]:
        """The worst of each family on the whole wall."""
        if not (surfaces := self._surfaces(whole_of(self.site.wall))):
            raise NoAnswer(NO_SURFACE)
        return surfaces

    @functools.cached_property
    def whole(self) -> Part:
        """Before its benches and groups are searched."""
        return self._part(whole_of(self.site.wall), self.surfaces)

    @functools.cached_property
    def parts(self) -> list[Part]:
        """The whole wall first."""
        return self.parts_in(list(stretches_of(self.site.wall, self.effort.quick)))

    def parts_in(self, stretches: Sequence[Stretch]) -> list[Part]:
        """The whole wall and these. Each surface counts for every part that holds it."""
        own = [self._surfaces(stretch) for stretch in stretches]
        every = [*self.surfaces, *(surface for each in own for surface in each)]
        held = ([*each, *filter(s.holds, every)] for s, each in zip(stretches, own, strict=True))
        parts = (self._part(s, surfaces) for s, surfaces in zip(stretches, held, strict=True) if surfaces)
        return [self._part(whole_of(self.site.wall), every), *parts]
