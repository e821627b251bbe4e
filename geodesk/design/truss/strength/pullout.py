"""Pullout of the tension members of an intermediate node, equation (5)."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.plane import left_of, unit
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.node.shapes import Arm
from geodesk.design.truss.records import equation, severity
from geodesk.design.truss.strength.cuts import END_MARGIN, MainSteel, StirrupSet, stirrup_sets
from geodesk.design.truss.strength.remedies import (
    THICKEST_STIRRUP,
    Remedy,
    new_stirrups,
    resistance_remedies,
    usual_stirrups,
)
from geodesk.design.truss.strength.resistance import Resistance, by_hand
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MEMBER_FORCE
from geodesk.model.text import Text
from geodesk.model.truss.parts import Combination
from geodesk.model.verdicts import Check

_PULLOUT = Text("Pull-out")


class PulloutCase(NamedTuple):
    """Some of the members in tension in one combination, on one line."""

    combination: Combination
    tensions: dict[Arm, float]
    is_whole: bool  # they are all of them
    is_given: bool  # the line was drawn by hand
    resistance: Resistance

    @property
    def members(self) -> str:
        return ", ".join(arm.member.name for arm in self.tensions)

    @property
    def name(self) -> Text:
        name = _PULLOUT if self.is_whole else Text("Pull-out of “{members}” alone", members=self.members)
        return by_hand(name) if self.is_given else name

    @property
    def check(self) -> Check:
        label = Text("Pull-out capacity ({combination})", combination=self.combination.name)
        if self.is_given or not self.is_whole:
            label = Text("{what} ({combination})", what=self.name, combination=self.combination.name)
        demand = float(np.hypot(*_resultant(self.tensions)))
        return Check(label, demand, self.resistance.capacity, MEMBER_FORCE, equation(5))


@dataclass(frozen=True)
class Pullout:
    cases: list[PulloutCase]
    together: list[PulloutCase]  # the worst with all the members, on the line found and on any by hand
    apart: list[PulloutCase]  # the worst of each smaller group
    worst: PulloutCase
    remedies: list[Remedy]
    stirrup_diameter: float | None  # that would make the worst pass: 0 if it does, and None if none would

    @property
    def checks(self) -> list[Check]:
        return [case.check for case in (*self.together, *self.apart)]

    @property
    def stirrups_can_suffice(self) -> bool:
        return self.stirrup_diameter is not None and self.stirrup_diameter <= THICKEST_STIRRUP


def tensions_in(gusset: Gusset, combination: Combination) -> dict[Arm, float]:
    forces = {arm: gusset.node.force(combination, arm.member) for arm in gusset.webs}
    return {arm: value for arm, value in forces.items() if value > 0}


def pullout_of(gusset: Gusset, rows: Sequence[Row], given: Array | None) -> Pullout | None:
    """None, if no combination pulls on a web member."""
    node, stirrups = gusset.node, stirrup_sets(gusset.node)
    cases = [case for each in node.combinations for case in _cases(gusset, rows, stirrups, each, given)]
    if not cases:
        return None
    wholes, parts = [case for case in cases if case.is_whole], [case for case in cases if not case.is_whole]
    together = _worst_of_each(wholes, lambda case: case.is_given)
    apart = _worst_of_each(parts, lambda case: case.members)
    worst = worst_case([*together, *apart])
    remedies, diameter = ([], 0.0) if worst.check.passes else _remedies(gusset, worst)
    return Pullout(cases, together, apart, worst, remedies, diameter)


def worst_case(cases: Iterable[PulloutCase]) -> PulloutCase:
    return max(cases, key=lambda case: severity(case.check))


def _worst_of_each(
    cases: Sequence[PulloutCase], kind: Callable[[PulloutCase], bool | str]
) -> list[PulloutCase]:
    return [worst_case(alike) for _, alike in itertools.groupby(sorted(cases, key=kind), kind)]


def _resultant(tensions: dict[Arm, float]) -> Array:
    resultant: Array = np.sum([value * arm.direction for arm, value in tensions.items()], axis=0)
    return resultant


def _groups(gusset: Gusset, tensions: dict[Arm, float]) -> Iterator[dict[Arm, float]]:
    """Each member alone and each set of neighbours, since one's spare bars cannot hold another in."""
    fan = sorted(tensions, key=lambda arm: float(arm.direction @ left_of(gusset.webward)))
    for first, last in itertools.combinations(range(len(fan) + 1), 2):
        yield {arm: value for arm, value in tensions.items() if arm in fan[first:last]}


def _cases(
    gusset: Gusset,
    rows: Sequence[Row],
    stirrups: Sequence[StirrupSet],
    combination: Combination,
    given: Array | None,
) -> Iterator[PulloutCase]:
    node, tensions, compressed = gusset.node, tensions_in(gusset, combination), gusset.is_compressed
    for arm in tensions:
        if not any(row.arm is arm for row in rows):
            reason = Text("“{name}” is in tension but has no steel. Draw its bars.", name=arm.member.name)
            raise NoAnswer(reason, node.drawn(arm.tip))
    for group in _groups(gusset, tensions):
        direction, own = unit(_resultant(group)), [row for row in rows if row.arm in group]
        cosines = [abs(float(each.direction @ direction)) for each in stirrups]
        for line in (gusset.line(list(group)), *([] if given is None else [given])):
            steel = MainSteel(node, own, lambda _: compressed, line)
            resistance = Resistance(steel, stirrups, line[None], direction, cosines)
            yield PulloutCase(combination, group, len(group) == len(tensions), line is given, resistance)


def _remedies(gusset: Gusset, case: PulloutCase) -> tuple[list[Remedy], float | None]:
    """New stirrups are tried only where no diameter of the present ones would do."""
    node, resistance, demand = gusset.node, case.resistance, case.check.demand
    remedies, diameter = resistance_remedies(node, resistance, demand)
    if diameter is None:
        added = usual_stirrups(node, float(gusset.chords[0].root[1]))
        crossed = added.crossed(resistance.lines, END_MARGIN).sum(axis=1)
        share = crossed * added.force * abs(added.direction @ resistance.direction)
        if stirrups := new_stirrups(node, added, share, demand - resistance.capacities):
            diameter = stirrups.diameter
            if diameter <= THICKEST_STIRRUP:
                remedies.append(stirrups)
    return remedies, diameter
