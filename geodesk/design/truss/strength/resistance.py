"""The balance of forces along one direction, which anchorage (1) and pullout (5) share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesk.design.truss.strength.cuts import END_MARGIN, MainSteel, StirrupSet
from geodesk.geometry.welding import Array
from geodesk.model.text import Text


@dataclass
class Resistance:
    """The steel that holds a force on each of several lines."""

    steel: MainSteel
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

    @property
    def worst_line(self) -> Array:
        line: Array = self.lines[self.worst]
        return line

    def parts(self) -> tuple[float, float, float]:
        """On the worst line: the tendons, the bars and the stirrups."""
        shares = self.shares[self.worst]
        tendons = float(shares @ [row.is_tendon for row in self.steel.rows])
        return tendons, float(shares.sum()) - tendons, float(sum(s[self.worst] for s in self.stirrup_shares))


def by_hand(name: Text) -> Text:
    """The name of a check, when it is made on the line that the user drew."""
    return Text("{name}, line by hand", name=name)
