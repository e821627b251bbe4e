"""The balance of forces along one direction, which anchorage (1) and pull-out (5) share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.strength import remedies
from geodesk.design.truss.strength.cuts import END_MARGIN, Reinforcing, StirrupSet
from geodesk.design.truss.working.builder import Findings, area, count, force, stress
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.quantities import MEMBER_FORCE, RATIO, Point
from geodesk.model.result import Column, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice

_COSINE = Column("cos φ", RATIO, Text("φ lies between the steel and the force"), 4)
_PROJECTED = Column("F·cos φ", MEMBER_FORCE)


@dataclass
class Pull:
    """What holds a force on each of several lines."""

    steel: Reinforcing
    stirrups: Sequence[StirrupSet]
    lines: Array
    direction: Array
    stirrup_cosines: Sequence[float]

    def __post_init__(self) -> None:
        self.cut = self.steel.cut(self.lines)
        self.cosines = self.steel.directions @ self.direction
        self.crossed = [each.crossed(self.lines, END_MARGIN).sum(axis=1) for each in self.stirrups]
        runs = zip(self.stirrups, self.crossed, self.stirrup_cosines, strict=True)
        self.stirrup_shares = [number * each.force * cosine for each, number, cosine in runs]
        self.shares = self.cut.forces * self.cosines
        self.capacities: Array = self.shares.sum(axis=1) + sum(self.stirrup_shares)
        self.worst = int(np.argmin(self.capacities.round(9)))
        self.capacity = float(self.capacities[self.worst])

    def parts(self) -> tuple[float, float, float]:
        """On the worst line: the tendons, the bars and the stirrups."""
        shares = self.shares[self.worst]
        tendons = float(shares @ [row.is_tendon for row in self.steel.rows])
        return tendons, float(shares.sum()) - tendons, float(sum(s[self.worst] for s in self.stirrup_shares))

    def write(self, title: Text, capacity: Text, found: Findings) -> None:
        cut = self.cut.of_line(self.worst)
        found.tables.append(self.steel.table(title, cut, _COSINE, self.cosines, _PROJECTED))
        for each, crossed, cosine in zip(self.stirrups, self.crossed, self.stirrup_cosines, strict=True):
            if crossed[self.worst] * cosine > 0:
                found.step(
                    Text("Stirrup run {number}", number=each.number),
                    "Nsw = n·Rsw·Asw·cos φ",
                    "{} × {} × {} × {}",
                    *(count(crossed[self.worst] * each.run.legs), stress(each.strength), area(each.leg_area)),
                    *(ratio(cosine), force(crossed[self.worst] * each.force * cosine)),
                )
        formula = "Nu = ΣF(Sp)·cos φ + ΣF(S)·cos φ + ΣNsw"
        found.step(capacity, formula, "{} + {} + {}", *map(force, self.parts()), force(self.capacity))

    def advise(self, node: Node, name: Text, demand: float, place: Point, found: Findings) -> float | None:
        """Adds the remedies, and gives the least diameter of stirrup that would do."""
        shortfalls = demand - self.capacities
        bars = remedies.more_bars(self.steel.rows, self.shares, shortfalls)
        advice = [bars or remedies.anchored_bars(node, shortfalls.max())]
        options = remedies.thicker_stirrups(node, self.stirrups, self.stirrup_shares, shortfalls)
        diameter, stirrups = min(options, key=lambda option: option[0], default=(None, None))
        if diameter and stirrups and diameter <= remedies.THICKEST_STIRRUP:
            advice.append(stirrups)
        found.remedies += [Notice(remedies.failing(name, each), place) for each in advice]
        return diameter


def by_hand(name: Text) -> Text:
    return Text("{name}, line by hand", name=name)


def note_given_line(capacity: float, found: Findings) -> None:
    found.assumptions.append(Text("The line drawn by hand is checked as well as those from the drawing."))
    found.values.append(Value(Text("Capacity on the line by hand"), force(capacity), "given_line_capacity"))


def lettered(points: Sequence[Point], suffix: str = "") -> tuple[tuple[str, Point], ...]:
    letters = {2: "AC", 3: "ABC"}.get(len(points), "")
    return tuple((letter + suffix, point) for letter, point in zip(letters, points, strict=False))
