"""Pull-out of the tension members of an intermediate node, equation (5)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MEMBER_FORCE, RATIO
from geodesk.model.result import Column, Table, Value
from geodesk.model.text import Text
from geodesk.model.truss.parts import Combination
from geodesk.model.verdicts import Check, Notice
from geodesk.truss import remedies
from geodesk.truss.cuts import END_MARGIN, Reinforcing, StirrupSet, stirrup_set, stirrup_sets
from geodesk.truss.details import FailureLine
from geodesk.truss.findings import Findings, bar_size, equation, force, severity, size
from geodesk.truss.gusset import Gusset
from geodesk.truss.plane import unit
from geodesk.truss.pulling import Pull, lettered, warn_of_given_line
from geodesk.truss.rows import Row
from geodesk.truss.shapes import Arm

_PULLOUT = Text("Pull-out")


class _Case(NamedTuple):
    combination: Combination
    tensions: dict[Arm, float]
    pull: Pull
    check: Check
    found: Findings  # its lengths and warnings, which are kept only if it governs


def tensions_in(gusset: Gusset, combination: Combination) -> dict[Arm, float]:
    forces = {arm: gusset.node.force(combination, arm.member) for arm in gusset.webs}
    return {arm: value for arm, value in forces.items() if value > 0}


def check_pullout(
    gusset: Gusset, rows: Sequence[Row], given: Array | None, found: Findings
) -> list[FailureLine]:
    """Nothing, if no combination pulls on a web member."""
    node, stirrups = gusset.node, stirrup_sets(gusset.node, found)
    loaded = [each for each in node.combinations if tensions_in(gusset, each)]
    cases = [_case(gusset, rows, stirrups, each, given) for each in loaded]
    if not cases:
        return []
    case = max(cases, key=lambda each: severity(each.check))
    pull, check = case.pull, case.check
    found.steps += case.found.steps
    found.warnings += case.found.warnings
    found.unconfirmed += case.found.unconfirmed
    found.assumptions += case.found.assumptions
    found.checks.append(check)
    points = node.drawn_line(pull.lines[0])
    _write(case, found)
    found.tables.append(_combinations_table(cases))
    found.data |= {
        "pullout_line": [list(point) for point in points],
        "pullout_combination": case.combination.name,
    }
    if not check.passes:
        _advise(gusset, case, found)
    return [FailureLine(_PULLOUT, points, check, lettered(points))]


def _case(
    gusset: Gusset,
    rows: Sequence[Row],
    stirrups: Sequence[StirrupSet],
    combination: Combination,
    given: Array | None,
) -> _Case:
    node, found, tensions = gusset.node, Findings(), tensions_in(gusset, combination)
    for arm in tensions:
        if not any(row.arm is arm for row in rows):
            reason = Text("“{name}” is in tension but has no steel. Draw its bars.", name=arm.member.name)
            raise NoAnswer(reason, node.drawn(arm.tip))
    resultant = np.sum([value * arm.direction for arm, value in tensions.items()], axis=0)
    direction, drawn = unit(resultant), gusset.line(list(tensions))
    own, compressed = [row for row in rows if row.arm in tensions], gusset.is_compressed
    steel = Reinforcing(node, own, lambda _: compressed, drawn if given is None else given, found)
    cosines = [abs(float(each.direction @ direction)) for each in stirrups]
    pull = Pull(steel, stirrups, drawn[None], direction, cosines)
    if given is None:
        found.unconfirmed.append(
            Text("The position of the line ABC, whose figure in the source was not seen")
        )
    else:
        automatic, pull = pull, Pull(steel, stirrups, given[None], direction, cosines)
        warn_of_given_line(pull, automatic, node, found)
    label = Text("Pull-out capacity ({combination})", combination=combination.name)
    check = Check(label, float(np.hypot(*resultant)), pull.capacity, MEMBER_FORCE, equation(5))
    return _Case(combination, tensions, pull, check, found)


def _write(case: _Case, found: Findings) -> None:
    pull = case.pull
    found.formulas.append("(5)  N ≤ ΣF·cos φi + n·Rsw·Asw·cos φ")
    found.assumptions.append(
        Text(
            "The members in tension pull out together along their resultant. Stirrups within {margin} of an "
            "end of the line are not counted.",
            margin=size(END_MARGIN),
        )
    )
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
    name = Text("Pull-out in “{combination}”", combination=case.combination.name)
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
            ", ".join(arm.member.name for arm in case.tensions),
            *(case.check.demand, case.check.capacity, case.check.utilisation or "–"),
        )
        for case in cases
    ]
    return Table(Text("Utilisation in each combination"), columns, rows)
