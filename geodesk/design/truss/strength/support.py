"""Strength of a support node: anchorage of the lower chord, and bending under the reaction."""

from collections.abc import Sequence

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.plane import TOLERANCE
from geodesk.design.truss.node.rows import ALONG, Row, last_section, rows_of
from geodesk.design.truss.records import FailureLine
from geodesk.design.truss.strength import bending, remedies
from geodesk.design.truss.strength.cuts import Reinforcing, StirrupSet, stirrup_sets
from geodesk.design.truss.strength.member_steel import check_member_steel
from geodesk.design.truss.strength.resistance import Pull, by_hand, lettered, note_given_line
from geodesk.design.truss.strength.support_lines import SupportLines
from geodesk.design.truss.working.builder import Findings, equation, force, moment, severity, size
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MEMBER_FORCE, MEMBER_MOMENT, RATIO, SIZE
from geodesk.model.result import Column, Curve, Plot, Table, Value
from geodesk.model.text import Text
from geodesk.model.truss.parts import Combination
from geodesk.model.verdicts import Check, Notice

_ANCHORAGE = Text("Anchorage")
_INCLINED = Text("Bending on the inclined section")
_NORMAL = Text("Bending on the normal section")
_FORMULAS = (
    "(1)  N1 ≤ ΣF(Sp) + ΣF(Sinc) + ΣF(S)·cos β + n·Rsw·Asw·sin(β + γ)",
    "(2)  Q·(xD − xQ) ≤ ΣF·z + Msw",
)


def check_support(node: Node, given: Array | None, found: Findings) -> list[FailureLine]:
    lines = SupportLines(node)
    rows = _counted_rows(node, found)
    if not rows:
        reason = Text("The lower chord has no steel. Draw its tendons or bars.")
        raise NoAnswer(reason, node.drawn(lines.lower.root))

    def is_over_bearing(row: Row) -> bool:
        return bool(row.origin[0] <= node.seat.front)

    drawn = lines.anchorage()
    steel = Reinforcing(node, rows, is_over_bearing, drawn[0], found)
    stirrups = stirrup_sets(node, found)
    if lengths := [length for row, length in zip(rows, steel.near, strict=True) if row.is_tendon]:
        found.values.append(Value(Text("Transfer length"), size(max(lengths)), "transfer_length"))
    found.formulas += _FORMULAS
    found.assumptions.append(
        Text(
            "Failure lines rise at 45° from the edge of the bearing, and from each point beyond it, to the "
            "lower face of the upper chord. Each row acts along its own axis. Edge bars are not counted."
        )
    )
    found.assumptions.append(Text("On a normal section, rows within the compression zone carry nothing."))
    found.unconfirmed.append(
        Text("The sweep of lines parallel to AB, which stands for the source's A1 and A2")
    )
    along = lines.lower.direction
    cosines = [max(float(each.direction @ along), 0.0) for each in stirrups]
    pulls = [Pull(steel, stirrups, drawn, along, cosines)]
    if given is not None:
        # Its own steel, so that moving it cannot shift a typed length behind the other lines.
        behind_given = Reinforcing(node, rows, is_over_bearing, given, Findings())
        pulls.append(Pull(behind_given, stirrups, given[None], along, cosines))
    anchorage = _check_anchorage(lines, pulls, found)
    inclined = bending.inclined_sections(lines, steel, stirrups)
    normal = bending.normal_sections(node, steel, last_section(node, rows))
    bent = [
        _check_inclined(node, inclined, steel, stirrups, found),
        _check_normal(node, normal, steel, found),
    ]
    weakest = max((line.check for line in anchorage), key=severity)
    found.tables.append(_combinations_table(lines, weakest, inclined, normal))
    found.plots.append(_moment_plot(node, normal))
    _note_members_left_out(node, found)
    return [anchorage[0], *bent, *anchorage[1:], *check_member_steel(node, lines.lower, rows, found)]


def _counted_rows(node: Node, found: Findings) -> list[Row]:
    """Steel that rises towards the span may cross a failure line backwards, and would pull the wrong way."""
    rows = []
    for row in rows_of(node):
        run, rise = row.direction
        if row.arm is None and (run < TOLERANCE or (rise > 0 and run < ALONG)):
            message = Text(
                "{what} stands upright or rises towards the span, and is not counted. Draw transverse steel "
                "as stirrups.",
                what=row.label,
            )
            found.warn(message, node.drawn(row.origin))
        elif row.arm is None or row.serves("lower_chord"):
            rows.append(row)
    return rows


def _note_members_left_out(node: Node, found: Findings) -> None:
    """A strut only presses on the node. A member that may be in tension could pull out of it."""
    for arm in node.arms_in("web", "upper_chord"):
        forces = [each.force_in(arm.member) for each in node.combinations]
        is_web = arm.member.role == "web"
        may_pull = any(is_web if each is None else each > 0 for each in forces)
        if is_web or may_pull:
            message = Text(
                "The checks of a support node leave out “{name}”: its force, its steel and its pull-out.",
                name=arm.member.name,
            )
            (found.doubt if may_pull else found.warn)(message, node.drawn(arm.tip))


def _check_anchorage(lines: SupportLines, pulls: Sequence[Pull], found: Findings) -> list[FailureLine]:
    """On the lines found from the drawing, and then on the one given, if any."""
    node, chord = lines.node, lines.lower
    combination = max(node.combinations, key=lambda each: node.force(each, chord.member))
    demand = max(node.force(combination, chord.member), 0.0)
    if demand == 0:
        message = Text("No combination puts the lower chord in tension. Tension is positive.")
        found.doubt(message, node.drawn(chord.tip))
    found.plots.append(_anchorage_plot(node, pulls[0], demand))
    label = Text("Anchorage capacity ({combination})", combination=combination.name)
    checked: list[FailureLine] = []
    names = ((_ANCHORAGE, label), (by_hand(_ANCHORAGE), by_hand(label)))
    for pull, (name, label) in zip(pulls, names, strict=False):
        check = Check(label, demand, pull.capacity, MEMBER_FORCE, equation(1))
        points = node.drawn_line(pull.lines[pull.worst])
        found.checks.append(check)
        checked.append(FailureLine(name, points, check, () if checked else lettered(points)))
    pull, line = min(zip(pulls, checked, strict=True), key=lambda pair: pair[0].capacity)
    pull.write(Text("{name}: steel on the worst line", name=line.name), Text("Anchorage capacity"), found)
    found.values += [
        Value(Text("Anchorage capacity"), force(pull.capacity), "anchorage_capacity"),
        Value(Text("Of which tendons"), force(pull.parts()[0]), "anchorage_by_tendons"),
        Value(Text("Of which bars"), force(pull.parts()[1]), "anchorage_by_bars"),
    ]
    for given in pulls[1:]:
        note_given_line(given.capacity, found)
    found.data |= {
        "anchorage_line": [list(point) for point in line.points],
        "anchorage_combination": combination.name,
    }
    if not line.check.passes:
        pull.advise(node, line.name, demand, line.points[0], found)
    return checked


def _reaction(node: Node, combination: Combination) -> float:
    if combination.reaction is None:
        reason = Text("Combination “{name}” gives no design reaction.", name=combination.name)
        raise NoAnswer(reason, node.drawn((node.seat.reaction, node.seat.level)))
    return combination.reaction


def _heaviest(node: Node) -> tuple[str, float]:
    return max(((each.name, _reaction(node, each)) for each in node.combinations), key=lambda pair: pair[1])


def _moment_check(node: Node, sections: bending.Sections, label: Text, found: Findings) -> Check:
    at, reaction = sections.worst, _heaviest(node)[1]
    lever = float(sections.reaction_levers[at])
    numbers = (force(reaction), size(lever), moment(reaction * lever))
    found.step(sections.heading(Text("Moment of the reaction")), "M = Q·(x − xQ)", "{} × {}", *numbers)
    found.checks.append(
        Check(label, reaction * lever, float(sections.capacities[at]), MEMBER_MOMENT, equation(2))
    )
    return found.checks[-1]


def _check_inclined(
    node: Node,
    sections: bending.Sections,
    steel: Reinforcing,
    stirrups: Sequence[StirrupSet],
    found: Findings,
) -> FailureLine:
    (name, reaction), at = _heaviest(node), sections.worst
    bending.write_section(node, sections, steel, stirrups, found)
    label = Text("Bending capacity, inclined section ({combination})", combination=name)
    check = _moment_check(node, sections, label, found)
    points = node.drawn_line(sections.lines[at])
    by_stirrups = sum(moments[at] for moments in sections.stirrup_moments)
    found.values += [
        Value(Text("Depth of the compression zone"), size(sections.depths[at]), "compression_depth"),
        Value(Text("Moment on the inclined section"), moment(check.demand), "bending_moment"),
        Value(Text("Capacity of the inclined section"), moment(check.capacity), "bending_capacity"),
        Value(Text("Of which stirrups"), moment(by_stirrups), "bending_by_stirrups"),
    ]
    found.data |= {"bending_line": [list(point) for point in points], "bending_combination": name}
    if not check.passes:
        advice = bending.advice_for_inclined(node, sections, stirrups, reaction)
        found.remedies.append(Notice(remedies.failing(_INCLINED, advice), points[0]))
    zone = bending.compression_zone(node, sections)
    return FailureLine(sections.name, points, check, (*lettered(points, "1")[1:], ("D", zone[0])), zone)


def _check_normal(node: Node, sections: bending.Sections, steel: Reinforcing, found: Findings) -> FailureLine:
    name, reaction = _heaviest(node)
    bending.write_section(node, sections, steel, (), found)
    label = Text("Bending capacity, normal section ({combination})", combination=name)
    check = _moment_check(node, sections, label, found)
    foot, head = map(node.drawn, sections.lines[sections.worst])
    found.values += [
        Value(Text("Worst normal section, at x"), size(foot[0]), "normal_section_x"),
        Value(Text("Capacity of the normal section"), moment(check.capacity), "normal_capacity"),
    ]
    if not check.passes:
        advice = bending.advice_for_bars(node, sections, reaction)
        found.remedies.append(Notice(remedies.failing(_NORMAL, advice), foot))
    zone = bending.compression_zone(node, sections)
    return FailureLine(sections.name, (foot, head), check, compression_zone=zone)


def _combinations_table(lines: SupportLines, anchorage: Check, *families: bending.Sections) -> Table:
    node, rows = lines.node, []
    for each in node.combinations:
        tension, reaction = node.force(each, lines.lower.member), _reaction(node, each)
        pairs = [(max(tension, 0), anchorage.capacity)]
        pairs += [(reaction * s.reaction_levers[s.worst], s.capacities[s.worst]) for s in families]
        shares = (demand / capacity if capacity > 0 else "–" for demand, capacity in pairs)
        rows.append((each.name, tension, reaction, *shares))
    names = (_ANCHORAGE, *(each.name for each in families))
    columns = (Column(Text("Combination")), Column("N1", MEMBER_FORCE), Column("Q", MEMBER_FORCE))
    return Table(
        Text("Utilisation in each combination"), (*columns, *(Column(n, RATIO) for n in names)), rows
    )


def _anchorage_plot(node: Node, pull: Pull, demand: float) -> Plot:
    x = node.hand * pull.lines[:, 0, 0]
    return Plot(
        Text("Anchorage on each line"),
        Column(Text("Foot of the line, x"), SIZE),
        Column(Text("Force"), MEMBER_FORCE),
        (Curve(Text("Capacity"), x, pull.capacities), Curve(Text("Demand"), x, np.full(len(x), demand))),
    )


def _moment_plot(node: Node, sections: bending.Sections) -> Plot:
    x, demands = node.hand * sections.tops[:, 0], _heaviest(node)[1] * sections.reaction_levers
    curves = (Curve(Text("Capacity"), x, sections.capacities), Curve(Text("Demand"), x, demands))
    return Plot(
        Text("Bending on normal sections"), Column("x", SIZE), Column(Text("Moment"), MEMBER_MOMENT), curves
    )
