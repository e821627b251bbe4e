"""Writes out the pullout of the tension members of an intermediate node."""

from collections.abc import Sequence

from geodesk.design.truss.amounts import bar_size, force, size
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.records import FailureLine
from geodesk.design.truss.strength.cuts import END_MARGIN
from geodesk.design.truss.strength.pullout import Pullout, PulloutCase, worst_case
from geodesk.design.truss.strength.remedies import THICKEST_STIRRUP
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.remedies import write_remedies
from geodesk.design.truss.working.steel import lettered, write_given_line, write_main_steel, write_resistance
from geodesk.model.amounts import ratio
from geodesk.model.quantities import MEMBER_FORCE, RATIO
from geodesk.model.result import Column, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice


def write_pullout(node: Node, pullout: Pullout, result: ResultBuilder) -> list[FailureLine]:
    together, worst = pullout.together, pullout.worst
    case = worst_case(together)
    for each in (case, worst):
        write_main_steel(node, each.resistance.steel, result)
    _write_case(case, result)
    for each in pullout.apart:
        title = Text("{name}: steel on the worst line", name=each.name)
        write_resistance(each.resistance, title, each.name, result)
    for each in together[1:]:
        write_given_line(each.resistance.capacity, result)
    result.tables.append(_combinations_table([each for each in pullout.cases if not each.is_given]))
    result.data |= {
        "pullout_line": [list(point) for point in node.drawn_line(case.resistance.worst_line)],
        "pullout_combination": case.combination.name,
    }
    if not worst.check.passes:
        _write_failure(node, pullout, result)
    shown = together if worst.is_whole else [*together, worst]
    return [_failure_line(node, each, is_lettered=each is together[0]) for each in shown]


def _failure_line(node: Node, case: PulloutCase, is_lettered: bool) -> FailureLine:
    points = node.drawn_line(case.resistance.worst_line)
    return FailureLine(case.name, points, case.check, lettered(points) if is_lettered else ())


def _write_case(case: PulloutCase, result: ResultBuilder) -> None:
    resistance = case.resistance
    result.formulas.append("(5)  N ≤ ΣF·cos φi + n·Rsw·Asw·cos φ")
    result.assumptions.append(
        Text(
            "The members in tension pull out together along their resultant, or each alone with its "
            "neighbours as struts. Stirrups within {margin} of an end of the line are not counted.",
            margin=size(END_MARGIN),
        )
    )
    result.unconfirmed.append(Text("The position of the line ABC, whose figure in the source was not seen"))
    if len(case.tensions) > 1:
        terms = [
            (force(value), ratio(arm.direction @ resistance.direction))
            for arm, value in case.tensions.items()
        ]
        filled = " + ".join(["{} × {}"] * len(terms))
        numbers = (*(number for term in terms for number in term), force(case.check.demand))
        result.step(Text("Resultant tension"), "N = ΣNi·cos φi", filled, *numbers)
    write_resistance(resistance, Text("Pull-out: steel on the line ABC"), Text("Pull-out capacity"), result)
    tendons, bars, stirrups = resistance.parts()
    result.values += [
        Value(Text("Resultant tension"), force(case.check.demand), "pullout_force"),
        Value(Text("Pull-out capacity"), force(resistance.capacity), "pullout_capacity"),
        Value(Text("Of which bars and tendons"), force(tendons + bars), "pullout_by_bars"),
        Value(Text("Of which stirrups"), force(stirrups), "pullout_by_stirrups"),
    ]
    if lengths := [
        lan
        for row, lan in zip(resistance.steel.rows, resistance.steel.near, strict=True)
        if not row.is_tendon
    ]:
        result.values.append(Value(Text("Longest anchorage length"), size(max(lengths)), "anchorage_length"))


def _write_failure(node: Node, pullout: Pullout, result: ResultBuilder) -> None:
    case = pullout.worst
    place = node.drawn(case.resistance.worst_line[1])
    name = Text("{what} in “{combination}”", what=case.name, combination=case.combination.name)
    write_remedies(name, pullout.remedies, place, result)
    result.data["stirrup_diameter_needed"] = pullout.stirrup_diameter
    if not pullout.stirrups_can_suffice:
        message = Text(
            "Stirrups of up to {diameter} cannot make up the pull-out capacity. Give the bars end anchors, "
            "or add bars next to the node (clause 6.9).",
            diameter=bar_size(THICKEST_STIRRUP),
        )
        result.remedies.append(Notice(message, place))


def _combinations_table(cases: Sequence[PulloutCase]) -> Table:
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
