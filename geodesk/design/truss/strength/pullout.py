"""Pull-out of the tension members of an intermediate node, equation (5)."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.plane import left_of, unit
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.node.shapes import Arm
from geodesk.design.truss.records import FailureLine
from geodesk.design.truss.strength import remedies
from geodesk.design.truss.strength.cuts import END_MARGIN, Reinforcing, StirrupSet, stirrup_set, stirrup_sets
from geodesk.design.truss.strength.resistance import Pull, by_hand, lettered, note_given_line
from geodesk.design.truss.working.builder import Findings, bar_size, equation, force, severity, size
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MEMBER_FORCE, RATIO
from geodesk.model.result import Column, Table, Value
from geodesk.model.text import Text
from geodesk.model.truss.parts import Combination
from geodesk.model.verdicts import Check, Notice

_PULLOUT = Text("Pull-out")


class _Case(NamedTuple):
    """Some of the members in tension in one combination, on one line."""

    combination: Combination
    tensions: dict[Arm, float]
    is_whole: bool  # they are all of them
    is_given: bool  # the line was drawn by hand
    pull: Pull
    found: Findings  # its lengths and warnings, which are kept only if it governs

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
        return Check(label, demand, self.pull.capacity, MEMBER_FORCE, equation(5))


def tensions_in(gusset: Gusset, combination: Combination) -> dict[Arm, float]:
    forces = {arm: gusset.node.force(combination, arm.member) for arm in gusset.webs}
    return {arm: value for arm, value in forces.items() if value > 0}


def check_pullout(
    gusset: Gusset, rows: Sequence[Row], given: Array | None, found: Findings
) -> list[FailureLine]:
    """Nothing, if no combination pulls on a web member."""
    node, stirrups = gusset.node, stirrup_sets(gusset.node, found)
    cases = [case for each in node.combinations for case in _cases(gusset, rows, stirrups, each, given)]
    if not cases:
        return []
    wholes, parts = [case for case in cases if case.is_whole], [case for case in cases if not case.is_whole]
    together = _worst_of_each(wholes, lambda case: case.is_given)
    apart = _worst_of_each(parts, lambda case: case.members)
    found.checks += [case.check for case in (*together, *apart)]
    case, worst = _worst(together), _worst([*together, *apart])
    for each in (case, worst):
        found.adopt(each.found)
    _write(case, found)
    for each in apart:
        each.pull.write(Text("{name}: steel on the worst line", name=each.name), each.name, found)
    for each in together[1:]:
        note_given_line(each.pull.capacity, found)
    found.tables.append(_combinations_table([each for each in cases if not each.is_given]))
    found.data |= {
        "pullout_line": [list(point) for point in node.drawn_line(case.pull.lines[0])],
        "pullout_combination": case.combination.name,
    }
    if not worst.check.passes:
        _advise(gusset, worst, found)
    shown = together if worst.is_whole else [*together, worst]
    return [_failure_line(gusset, each, is_lettered=each is together[0]) for each in shown]


def _worst(cases: Iterable[_Case]) -> _Case:
    return max(cases, key=lambda case: severity(case.check))


def _worst_of_each(cases: Sequence[_Case], kind: Callable[[_Case], Any]) -> list[_Case]:
    return [_worst(alike) for _, alike in itertools.groupby(sorted(cases, key=kind), kind)]


def _failure_line(gusset: Gusset, case: _Case, is_lettered: bool) -> FailureLine:
    points = gusset.node.drawn_line(case.pull.lines[0])
    return FailureLine(case.name, points, case.check, lettered(points) if is_lettered else ())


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
) -> Iterator[_Case]:
    node, tensions, compressed = gusset.node, tensions_in(gusset, combination), gusset.is_compressed
    for arm in tensions:
        if not any(row.arm is arm for row in rows):
            reason = Text("“{name}” is in tension but has no steel. Draw its bars.", name=arm.member.name)
            raise NoAnswer(reason, node.drawn(arm.tip))
    for group in _groups(gusset, tensions):
        direction, own = unit(_resultant(group)), [row for row in rows if row.arm in group]
        cosines = [abs(float(each.direction @ direction)) for each in stirrups]
        for line in (gusset.line(list(group)), *([] if given is None else [given])):
            found = Findings()
            steel = Reinforcing(node, own, lambda _: compressed, line, found)
            pull = Pull(steel, stirrups, line[None], direction, cosines)
            yield _Case(combination, group, len(group) == len(tensions), line is given, pull, found)


def _write(case: _Case, found: Findings) -> None:
    pull = case.pull
    found.formulas.append("(5)  N ≤ ΣF·cos φi + n·Rsw·Asw·cos φ")
    found.assumptions.append(
        Text(
            "The members in tension pull out together along their resultant, or each alone with its "
            "neighbours as struts. Stirrups within {margin} of an end of the line are not counted.",
            margin=size(END_MARGIN),
        )
    )
    found.unconfirmed.append(Text("The position of the line ABC, whose figure in the source was not seen"))
    if len(case.tensions) > 1:
        terms = [
            (force(value), ratio(arm.direction @ pull.direction)) for arm, value in case.tensions.items()
        ]
        filled = " + ".join(["{} × {}"] * len(terms))
        numbers = (*(number for term in terms for number in term), force(case.check.demand))
        found.step(Text("Resultant tension"), "N = ΣNi·cos φi", filled, *numbers)
    pull.write(Text("Pull-out: steel on the line ABC"), Text("Pull-out capacity"), found)
    tendons, bars, stirrups = pull.parts()
    found.values += [
        Value(Text("Resultant tension"), force(case.check.demand), "pullout_force"),
        Value(Text("Pull-out capacity"), force(pull.capacity), "pullout_capacity"),
        Value(Text("Of which bars and tendons"), force(tendons + bars), "pullout_by_bars"),
        Value(Text("Of which stirrups"), force(stirrups), "pullout_by_stirrups"),
    ]
    if lengths := [
        lan for row, lan in zip(pull.steel.rows, pull.steel.near, strict=True) if not row.is_tendon
    ]:
        found.values.append(Value(Text("Longest anchorage length"), size(max(lengths)), "anchorage_length"))


def _advise(gusset: Gusset, case: _Case, found: Findings) -> None:
    node, pull, demand = gusset.node, case.pull, case.check.demand
    place = node.drawn(pull.lines[0, 1])
    name = Text("{what} in “{combination}”", what=case.name, combination=case.combination.name)
    diameter = pull.advise(node, name, demand, place, found)
    if diameter is None:
        added = stirrup_set(node, remedies.usual_stirrups(node, float(gusset.chords[0].root[1])))
        share = (
            added.crossed(pull.lines, END_MARGIN).sum(axis=1)
            * added.force
            * abs(added.direction @ pull.direction)
        )
        if option := remedies.new_stirrups(node, added, share, demand - pull.capacities):
            diameter = option[0]
            if diameter <= remedies.THICKEST_STIRRUP:
                found.remedies.append(Notice(remedies.failing(name, option[1]), place))
    found.data["stirrup_diameter_needed"] = diameter
    if diameter is None or diameter > remedies.THICKEST_STIRRUP:
        message = Text(
            "Stirrups of up to {diameter} cannot make up the pull-out capacity. Give the bars end anchors, "
            "or add bars next to the node (clause 6.9).",
            diameter=bar_size(remedies.THICKEST_STIRRUP),
        )
        found.remedies.append(Notice(message, place))


def _combinations_table(cases: Sequence[_Case]) -> Table:
    columns = (
        Column(Text("Combination")),
        Column(Text("In tension")),
        Column("N", MEMBER_FORCE),
        Column(Text("Capacity"), MEMBER_FORCE),
        Column(Text("Utilisation"), RATIO),
    )
    rows = [
        (
            case.combination.name,
            case.members,
            *(case.check.demand, case.check.capacity, case.check.utilisation or "–"),
        )
        for case in cases
    ]
    return Table(Text("Utilisation in each combination"), columns, rows)
