"""The benches of a wall and their groups, each checked through its own toe."""

import dataclasses
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geometry.walls import Wall
from geodesk.geometry.welding import WELD
from geodesk.model.pit.analyses import PitAnalysis
from geodesk.model.quantities import ANGLE, LENGTH, RATIO
from geodesk.model.result import Column, Table
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, factor_check
from geodesk.pit.families import Found, Search, worst
from geodesk.pit.weighting import Layers, Weighted

WHOLE = Text("Whole wall")
_MOST_GROUP_ENDS = 7


class Part(NamedTuple):
    """A bench, a group of them, or the whole wall."""

    name: Text
    height: float
    angle: float
    required: float
    weighted: Weighted
    found: Found

    @property
    def reserve(self) -> float:
        return self.found.factor / self.required

    @property
    def check(self) -> Check:
        return factor_check(self.name, self.required, self.found.factor)


def bench_parts(
    search: Search, layers: Layers, check: PitAnalysis, known: Sequence[Found] = ()
) -> Iterator[Part]:
    """Every bench, and the groups between some evenly chosen ones. They are counted from the toe.

    A surface that is `known` from the whole wall counts for each part that holds it.
    """
    wall = search.site.wall
    benches, count = wall.benches, len(wall.benches)
    ends = np.unique(
        np.linspace(0, count - 1, 3 if search.effort.quick else _MOST_GROUP_ENDS).round().astype(int)
    )
    groups = [pair for pair in itertools.combinations(ends.tolist(), 2) if pair != (0, count - 1)]
    for low, high in [*((each, each) for each in range(count)), *groups] if count > 1 else ():
        toe, crest = benches[low][0], benches[high][1]
        run, rise = (wall.ground[crest] - wall.ground[toe]).tolist()
        if rise <= 0:
            continue
        required, angle = check.factor(of_bench=low == high), math.atan2(rise, run)
        weighted = layers.weighted(rise, angle, required, tuple(wall.ground[toe]))
        end = wall.ground[benches[high + 1][1], 0] if high + 1 < count else math.inf
        found = dataclasses.replace(search, rock=weighted.rock.reduced(required)).through_toe(toe, crest, end)
        found = worst([found, *(each for each in known if _lies_in(each, wall, toe, crest, end))])
        name = Text("Benches {first} to {last}", first=low + 1, last=high + 1)
        name = Text("Bench {number}", number=low + 1) if low == high else name
        yield Part(name, rise, math.degrees(angle), required, weighted, found)


def _lies_in(found: Found, wall: Wall, toe: int, crest: int, end: float) -> bool:
    (top, _), (x, y) = found.nodes[[0, -1]]
    return bool(top <= end and x >= wall.ground[toe, 0] - WELD and y < wall.ground[crest, 1] - WELD)


def failing_benches(search: Search, asked: PitAnalysis) -> tuple[Check, ...]:
    """The worst bench or group, if it falls short."""
    parts = bench_parts(search, Layers(search.site.section, search.site.wall), asked)
    part = min(parts, key=lambda each: each.reserve, default=None)
    return (part.check,) if part and not part.check.passes else ()


def parts_table(parts: list[Part]) -> Table:
    columns = (
        Column(Text("Part")),
        Column("H", LENGTH, decimals=1),
        Column("α", ANGLE),
        Column(Text("Surface")),
        Column("F", RATIO),
        Column("n", RATIO, decimals=2),
        Column(Text("Verdict")),
    )
    rows = [
        (p.name, p.height, p.angle, p.found.family, p.found.factor, p.required, p.check.outcome)
        for p in parts
    ]
    return Table(Text("Parts of the wall"), columns, rows)
