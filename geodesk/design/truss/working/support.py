"""Writes out the strength of a support node."""

import numpy as np

from geodesk.design.truss.amounts import force, size
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.records import FailureLine, severity
from geodesk.design.truss.strength.resistance import Resistance
from geodesk.design.truss.strength.support import ANCHORAGE, SupportStrength, reaction_in, weakest_of
from geodesk.design.truss.working.bending import write_inclined_section, write_normal_section
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.remedies import write_remedies
from geodesk.design.truss.working.steel import (
    lettered,
    write_given_line,
    write_main_steel,
    write_member_steel,
    write_resistance,
    write_stirrups,
)
from geodesk.design.truss.working.strength_warnings import (
    chord_force_warnings,
    unchecked_member_warnings,
    uncounted_row_warnings,
)
from geodesk.model.quantities import MEMBER_FORCE, RATIO, SIZE
from geodesk.model.result import Column, Curve, Plot, Table, Value
from geodesk.model.text import Text

_FORMULAS = (
    "(1)  N1 ≤ ΣF(Sp) + ΣF(Sinc) + ΣF(S)·cos β + n·Rsw·Asw·sin(β + γ)",
    "(2)  Q·(xD − xQ) ≤ ΣF·z + Msw",
)


def write_support(strength: SupportStrength, result: ResultBuilder) -> list[FailureLine]:
    node, steel = strength.node, strength.steel
    result.warnings += uncounted_row_warnings(strength)
    write_main_steel(node, steel, result)
    write_stirrups(node, result)
    if lengths := [length for row, length in zip(steel.rows, steel.near, strict=True) if row.is_tendon]:
        result.values.append(Value(Text("Transfer length"), size(max(lengths)), "transfer_length"))
    result.formulas += _FORMULAS
    result.assumptions.append(
        Text(
            "Failure lines rise at 45° from the edge of the bearing, and from each point beyond it, to the "
            "lower face of the upper chord. Each row acts along its own axis. Edge bars are not counted."
        )
    )
    result.assumptions.append(Text("On a normal section, rows within the compression zone carry nothing."))
    result.unconfirmed.append(
        Text("The sweep of lines parallel to AB, which stands for the source's A1 and A2")
    )
    anchorage = _write_anchorage(strength, result)
    bending = [write_inclined_section(strength, result), write_normal_section(strength, result)]
    result.tables.append(_combinations_table(strength))
    result.warnings += unchecked_member_warnings(node)
    chord = write_member_steel(node, strength.chord_steel, result) if strength.chord_steel else []
    return [anchorage[0], *bending, *anchorage[1:], *chord]


def _write_anchorage(strength: SupportStrength, result: ResultBuilder) -> list[FailureLine]:
    node, (drawn, *given) = strength.node, strength.anchorages
    result.warnings += chord_force_warnings(strength)
    result.plots.append(_anchorage_plot(node, drawn.resistance, drawn.check.demand))
    governing = weakest_of(strength.anchorages)
    name, weakest = governing.name, governing.resistance
    write_resistance(
        weakest, Text("{name}: steel on the worst line", name=name), Text("Anchorage capacity"), result
    )
    tendons, bars, _ = weakest.parts()
    result.values += [
        Value(Text("Anchorage capacity"), force(weakest.capacity), "anchorage_capacity"),
        Value(Text("Of which tendons"), force(tendons), "anchorage_by_tendons"),
        Value(Text("Of which bars"), force(bars), "anchorage_by_bars"),
    ]
    for each in given:
        write_given_line(each.resistance.capacity, result)
    points = node.drawn_line(weakest.worst_line)
    result.data |= {
        "anchorage_line": [list(point) for point in points],
        "anchorage_combination": strength.greatest_tension.name,
    }
    write_remedies(name, strength.anchorage_remedies, points[0], result)
    lines = []
    for each in strength.anchorages:
        points = node.drawn_line(each.resistance.worst_line)
        lines.append(FailureLine(each.name, points, each.check, lettered(points) if each is drawn else ()))
    return lines


def _combinations_table(strength: SupportStrength) -> Table:
    node, families, rows = strength.node, (strength.inclined.sections, strength.normal.sections), []
    anchorage = max((each.check for each in strength.anchorages), key=severity)
    for each in node.combinations:
        tension, reaction = node.force(each, strength.chord.member), reaction_in(node, each)
        pairs = [(max(tension, 0), anchorage.capacity)]
        pairs += [(reaction * s.reaction_levers[s.worst], s.capacities[s.worst]) for s in families]
        shares = (demand / capacity if capacity > 0 else "–" for demand, capacity in pairs)
        rows.append((each.name, tension, reaction, *shares))
    names = (ANCHORAGE, *(each.name for each in families))
    columns = (Column(Text("Combination")), Column("N1", MEMBER_FORCE), Column("Q", MEMBER_FORCE))
    return Table(
        Text("Utilisation in each combination"), (*columns, *(Column(n, RATIO) for n in names)), rows
    )


def _anchorage_plot(node: Node, resistance: Resistance, demand: float) -> Plot:
    x = node.hand * resistance.lines[:, 0, 0]
    return Plot(
        Text("Anchorage on each line"),
        Column(Text("Foot of the line, x"), SIZE),
        Column(Text("Force"), MEMBER_FORCE),
        (
            Curve(Text("Capacity"), x, resistance.capacities),
            Curve(Text("Demand"), x, np.full(len(x), demand)),
        ),
    )
