"""Writes out the strength of an intermediate node."""

import math

from geodesk.design.truss.amounts import area, force, size, stress
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.records import FailureLine, severity
from geodesk.design.truss.strength.edge_bars import EDGE_STRESS, EdgeBarArea, Kink
from geodesk.design.truss.strength.intermediate import IntermediateStrength
from geodesk.design.truss.strength.resistance import by_hand
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.pullout import write_pullout
from geodesk.design.truss.working.remedies import write_remedies
from geodesk.design.truss.working.steel import lettered, write_main_steel, write_member_steel, write_stirrups
from geodesk.model.quantities import ANGLE, Amount
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice


def write_intermediate(strength: IntermediateStrength, result: ResultBuilder) -> list[FailureLine]:
    node = strength.node
    write_stirrups(node, result)
    pullout = write_pullout(node, strength.pullout, result) if strength.pullout else []
    if strength.edge_bars:
        _write_edge_bars(node, strength.edge_bars, result)
    post = _write_post(strength, result) if strength.post else []
    for kink in strength.kinks:
        _write_kink(kink, result)
    webs = [line for steel in strength.web_steel for line in write_member_steel(node, steel, result)]
    return [*(pullout or post), *webs]


def _write_edge_bars(node: Node, bars: EdgeBarArea, result: ResultBuilder) -> None:
    needed = area(bars.check.demand)
    numbers = (*map(force, bars.tensions), stress(EDGE_STRESS), needed)
    result.step(Text("Edge bars"), "As0 = 0.04·(Na + 0.5·Nb)/σs0", "0.04 × ({} + 0.5 × {}) / {}", *numbers)
    result.values.append(Value(Text("Edge bars needed"), needed, "edge_bar_area"))
    place = node.drawn(bars.weakest.points[0]) if bars.weakest else None
    write_remedies(Text("The area of the edge bars"), bars.remedies, place, result)


def _write_post(strength: IntermediateStrength, result: ResultBuilder) -> list[FailureLine]:
    node = strength.node
    for each in strength.post:
        write_main_steel(node, each.steel, result)
    for row, check in zip(strength.post[0].steel.rows, strength.post_checks, strict=True):
        if not check.passes:
            message = Text(
                "{what} must enter the chord by {length} more, or have an end anchor worth as much.",
                what=row.label,
                length=size(check.demand - check.capacity),
            )
            result.remedies.append(Notice(message, node.drawn(row.origin)))
    paths, name = [node.drawn_line(each.line) for each in strength.post], Text("Anchorage")
    marks = ((name, lettered(paths[0])), (by_hand(name), ()))
    return [
        FailureLine(name, path, max(each.checks, key=severity), letters)
        for path, each, (name, letters) in zip(paths, strength.post, marks, strict=False)
    ]


def _write_kink(kink: Kink, result: ResultBuilder) -> None:
    result.step(
        Text("Ties at a kink"),
        "Asw = Rs·As·tan θ/Rsw",
        "{} × {} × tan {} / {}",
        *(stress(kink.bar_strength), area(kink.bar_area), Amount(math.degrees(kink.turn), ANGLE)),
        *(stress(kink.tie_strength), area(kink.check.demand)),
    )
    write_remedies(kink.check.label, kink.remedies, kink.place, result)
