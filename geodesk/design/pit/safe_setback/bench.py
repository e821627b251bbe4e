"""The surfaces that start behind one bench's crest: out in its face, or at the toe of a bench below."""

import dataclasses
import math
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.strength import Rock
from geodesk.design.pit.search.families import ARC, Search, SlipSurface
from geodesk.design.pit.search.slices import slice_surfaces
from geodesk.geometry.welding import WELD, Array


class Bench(NamedTuple):
    """The bench under a machine, seen through a search with or without it."""

    search: Search
    toe: int
    crest: int
    required: float
    required_below: float  # of a surface that takes in lower benches too
    rock_below: Rock  # which shapes that surface

    @property
    def edge(self) -> float:
        return float(self.search.site.wall.ground[self.crest, 0])

    @property
    def _lower_toes(self) -> list[int]:
        return [toe for toe, _ in self.search.site.wall.benches if toe < self.toe]

    @property
    def _below(self) -> Search:
        return dataclasses.replace(self.search, rock=self.rock_below)

    def is_own(self, surface: SlipSurface) -> bool:
        return not surface.nodes[-1, 0] < self.search.site.wall.ground[self.toe, 0] - WELD

    def required_of(self, surface: SlipSurface) -> float:
        return self.required if self.is_own(surface) else self.required_below

    def reserve(self, surface: SlipSurface) -> float:
        return surface.factor / self.required_of(surface)

    def through_toes(self, end: float) -> list[SlipSurface]:
        """The worst through each, its own first."""
        lower = (self._below.through_toe(toe, self.crest, end) for toe in self._lower_toes)
        return [self.search.through_toe(self.toe, self.crest, end), *lower]

    def worst_at(self, setback: float) -> SlipSurface:
        own, lower = (
            self.search.from_crack_at(self.edge + setback, self.toe, self.crest),
            self._lower(setback),
        )
        factors = self.search.factors(lower, False).tolist()
        others = (
            SlipSurface(factor, nodes, False, ARC, self.search)
            for factor, nodes in zip(factors, lower, strict=True)
        )
        return min([own, *others], key=self.reserve)

    def surplus(self, setback: float, factor: float, at_toe_only: bool) -> float:
        """The least by which resistance exceeds the driving force. `factor` divides that of its own arcs."""
        search = self.search
        search.effort.stop_if_cancelled()
        count = 6 if search.effort.quick else 12
        shares = np.zeros(1) if at_toe_only else 1 - np.linspace(1, 0.15, count) ** 2
        exits, x = search.on_ground(self.toe, self.crest, shares), np.full(len(shares), self.edge + setback)
        own = [search.arcs_between(x, exits, cracked) for cracked in ((1.0,) if at_toe_only else (1.0, 0.0))]
        return min(
            self._least_surplus(np.concatenate(own), factor),
            self._least_surplus(self._lower(setback), self.required_below),
        )

    def _least_surplus(self, surfaces: Array, factor: float) -> float:
        if not len(surfaces) or not (sliced := slice_surfaces(self.search.site, surfaces)):
            return math.inf
        return float(sliced.summed(sliced.slices.resisting / factor - sliced.slices.driving).min())

    def _lower(self, setback: float) -> Array:
        toes = self.search.site.wall.ground[self._lower_toes]
        return self._below.arcs_between(np.full(len(toes), self.edge + setback), toes)
