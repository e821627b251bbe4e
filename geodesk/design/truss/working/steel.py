"""Writes out the steel that a failure line cuts, and what it carries."""

from collections.abc import Sequence

import numpy as np

from geodesk.design.truss.amounts import area, count, force, stress
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import steel_of
from geodesk.design.truss.node.plane import left_of, span_inside
from geodesk.design.truss.records import FailureLine
from geodesk.design.truss.strength.cuts import Cut, MainSteel
from geodesk.design.truss.strength.member_steel import MemberSteel
from geodesk.design.truss.strength.resistance import Resistance
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.lengths import list_unconfirmed, write_lengths
from geodesk.design.truss.working.remedies import advice
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.quantities import MEMBER_FORCE, RATIO, SIZE, STEEL_AREA, STRENGTH, Amount, Point
from geodesk.model.result import Cell, Column, Table, Value
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Notice

_COSINE = Column("cos φ", RATIO, Text("φ lies between the steel and the force"), 4)
_PROJECTED = Column("F·cos φ", MEMBER_FORCE)


def write_main_steel(node: Node, steel: MainSteel, result: ResultBuilder) -> None:
    """The same rows may be written for several lines, and nothing is then said twice."""
    own = ResultBuilder()
    for row, lengths, misses in zip(steel.rows, steel.development, steel.misses_line, strict=True):
        write_lengths(node, lengths, own)
        if misses:
            message = Text("{what} does not cross the line ABC, and carries nothing there.", what=row.label)
            own.warn(message, node.drawn(row.origin))
    result.adopt(own)


def write_stirrups(node: Node, result: ResultBuilder) -> None:
    for number, run in enumerate(node.sheet.stirrups, start=1):
        if run.grade.startswith("A-IIIv"):
            list_unconfirmed(steel_of(node.sheet, run.grade, run.diameter), result, stirrup_strength="Rsw")
        if run.is_crowded:
            message = Text(
                "Stirrup run {number} is spaced along a slant, so its stirrups stand {pitch} apart and not "
                "{spacing}. They are counted as drawn.",
                number=number,
                pitch=Amount(run.pitch, SIZE),
                spacing=Amount(run.spacing, SIZE),
            )
            result.warn(message, node.drawn(run.start))


def steel_table(
    title: Words, steel: MainSteel, cut: Cut, factor: Column, factors: Array, product: Column
) -> Table:
    """The rows on one line, each force multiplied by its own cosine or lever arm."""
    columns = (
        Column(Text("Steel")),
        Column("As", STEEL_AREA),
        Column("Rs", STRENGTH, decimals=0),
        Column("lx", SIZE, Text("length beyond the line on the weaker side, with any end anchor")),
        Column("lp, lan", SIZE, Text("length that develops Rs")),
        Column("γs5", RATIO, "min(1, lx/lp), min(1, lx/lan)"),
        Column("F", MEMBER_FORCE, "γs5·Rs·As"),
    )
    rows: list[Sequence[Cell]] = []
    for row, along, embedded, needed, carried, times in zip(steel.rows, *cut, factors, strict=True):
        lengths = ("–" if np.isnan(along) else embedded, needed)
        forces = (carried / row.full_force, carried, times, carried * times)
        rows.append((row.label, row.area, row.steel["strength"], *lengths, *forces))
    totals: tuple[Cell, ...] = (Text("Sum"), *[""] * 5, cut.forces.sum(), "", float(cut.forces @ factors))
    return Table(title, (*columns, factor, product), rows, totals)


def write_resistance(resistance: Resistance, title: Text, capacity: Text, result: ResultBuilder) -> None:
    at = resistance.worst
    cut = resistance.cut.of_line(at)
    result.tables.append(steel_table(title, resistance.steel, cut, _COSINE, resistance.cosines, _PROJECTED))
    runs = zip(resistance.stirrups, resistance.crossed, resistance.stirrup_cosines, strict=True)
    for each, crossed, cosine in runs:
        if crossed[at] * cosine > 0:
            result.step(
                Text("Stirrup run {number}", number=each.number),
                "Nsw = n·Rsw·Asw·cos φ",
                "{} × {} × {} × {}",
                *(count(crossed[at] * each.run.legs), stress(each.strength), area(each.leg_area)),
                *(ratio(cosine), force(crossed[at] * each.force * cosine)),
            )
    numbers = map(force, (*resistance.parts(), resistance.capacity))
    result.step(capacity, "Nu = ΣF(Sp)·cos φ + ΣF(S)·cos φ + ΣNsw", "{} + {} + {}", *numbers)


def write_given_line(capacity: float, result: ResultBuilder) -> None:
    result.assumptions.append(Text("The line drawn by hand is checked as well as those from the drawing."))
    result.values.append(Value(Text("Capacity on the line by hand"), force(capacity), "given_line_capacity"))


def write_member_steel(node: Node, steel: MemberSteel, result: ResultBuilder) -> list[FailureLine]:
    """Gives the cut across the member if it fails."""
    write_lengths(node, steel.lengths, result)
    numbers = map(force, (*steel.shares, steel.check.capacity))
    result.step(steel.name, "Nu = ΣF·cos φ", " + ".join(["{}"] * len(steel.shares)), *numbers)
    if steel.remedy is None:
        return []
    arm = steel.arm
    span = span_inside(node.polygon, arm.root, arm.direction)
    centre = arm.root + span[1] * arm.direction if span else arm.tip
    half = left_of(arm.direction) * arm.member.depth / 2
    message = Text(
        "{check} fails, whatever the stirrups. {advice}", check=steel.name, advice=advice(steel.remedy)
    )
    result.remedies.insert(0, Notice(message, node.drawn(centre)))
    return [FailureLine(steel.name, (node.drawn(centre - half), node.drawn(centre + half)), steel.check)]


def lettered(points: Sequence[Point], suffix: str = "") -> tuple[tuple[str, Point], ...]:
    letters = {2: "AC", 3: "ABC"}.get(len(points), "")
    return tuple((letter + suffix, point) for letter, point in zip(letters, points, strict=False))
