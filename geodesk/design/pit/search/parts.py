"""The parts of a wall that are checked: its benches, their groups, and the whole of it."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.search.any_shape import SearchLimits
from geodesk.design.pit.search.families import SlipSurface
from geodesk.geometry.regions.walls import Wall
from geodesk.geometry.welding import WELD
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, factor_check

WHOLE = Text("Whole wall")
_MOST_GROUP_ENDS = 7
_THINNEST = 0.03  # of the height


class Stretch(NamedTuple):
    """Of the face, between two of the wall's vertices."""

    name: Text
    wall: Wall
    toe: int
    crest: int
    is_bench: bool = False
    is_whole: bool = False
    above: tuple[int, int] | None = None  # the toe and the crest of the next bench

    @property
    def height(self) -> float:
        return float(self.wall.ground[self.crest, 1] - self.wall.ground[self.toe, 1])

    @property
    def angle(self) -> float:
        return math.atan2(self.height, self.wall.ground[self.crest, 0] - self.wall.ground[self.toe, 0])

    @property
    def last_crack(self) -> float:
        """Family B may open one in the face of the next bench."""
        return float(self.wall.ground[self.above[1], 0]) if self.above else math.inf

    @property
    def limits(self) -> SearchLimits:
        first, last, toe, crest = self.wall.ground[[0, -1, self.toe, self.crest], 0].tolist()
        first, last = first + 2 * WELD, last - 2 * WELD  # clear of a ledge at a side of the drawing
        if self.is_whole:
            lowest = min(self.wall.ground[b, 1] - self.wall.ground[a, 1] for a, b in self.wall.benches)
            depth = min(_THINNEST * self.height, max(0.2 * lowest, 0.01 * self.height))
            return SearchLimits((first, last), (first, last), float(depth))
        end = float(self.wall.ground[self.above[0], 0]) if self.above else last
        return SearchLimits((toe, crest), (toe, end), _THINNEST * self.height)

    def holds(self, surface: SlipSurface) -> bool:
        (top, _), (x, y), limits = surface.nodes[0], surface.nodes[-1], self.limits
        is_under = y < self.wall.ground[self.crest, 1] - WELD
        return self.is_whole or bool(top <= limits.entries[1] and x >= limits.exits[0] - WELD and is_under)


def whole_of(wall: Wall) -> Stretch:
    return Stretch(WHOLE, wall, wall.toe, wall.crest, is_whole=True)


def benches_between(wall: Wall, low: int, high: int) -> Stretch:
    """They are counted from the toe."""
    benches = wall.benches
    name = Text("Benches {first} to {last}", first=low + 1, last=high + 1)
    return Stretch(
        Text("Bench {number}", number=low + 1) if low == high else name,
        wall,
        benches[low][0],
        benches[high][1],
        is_bench=low == high,
        above=benches[high + 1] if high + 1 < len(benches) else None,
    )


def stretches_of(wall: Wall, briefly: bool) -> Iterator[Stretch]:
    """Every bench, and the groups between some evenly chosen ones."""
    if (count := len(wall.benches)) < 2:
        return
    ends = np.unique(np.linspace(0, count - 1, 3 if briefly else _MOST_GROUP_ENDS).round().astype(int))
    groups = [pair for pair in itertools.combinations(ends.tolist(), 2) if pair != (0, count - 1)]
    for low, high in [*((each, each) for each in range(count)), *groups]:
        if (stretch := benches_between(wall, low, high)).height > 0:
            yield stretch


class Part(NamedTuple):
    """A stretch with the worst surface that lies in it."""

    stretch: Stretch
    required: float
    surface: SlipSurface

    @property
    def reserve(self) -> float:
        return self.surface.factor / self.required

    @property
    def check(self) -> Check:
        return factor_check(self.stretch.name, self.required, self.surface.factor)


def weakest(parts: Sequence[Part]) -> Part:
    """Of equals the lowest, since a surface counts for every part that holds it."""
    return min(parts, key=lambda part: (part.reserve, part.stretch.height))
