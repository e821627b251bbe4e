"""Strength of a support node: anchorage of the lower chord, and bending under the reaction."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.plane import TOLERANCE
from geodesk.design.truss.node.rows import ALONG, Row, last_section, rows_of
from geodesk.design.truss.node.shapes import Arm
from geodesk.design.truss.records import equation
from geodesk.design.truss.strength.bending import Sections, inclined_sections, normal_sections
from geodesk.design.truss.strength.cuts import MainSteel, StirrupSet, stirrup_sets
from geodesk.design.truss.strength.member_steel import MemberSteel, member_steel
from geodesk.design.truss.strength.remedies import Remedy, inclined_remedy, level_bars, resistance_remedies
from geodesk.design.truss.strength.resistance import Resistance, by_hand
from geodesk.design.truss.strength.support_lines import SupportLines
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MEMBER_FORCE, MEMBER_MOMENT
from geodesk.model.text import Text
from geodesk.model.truss.parts import Combination
from geodesk.model.verdicts import Check

ANCHORAGE = Text("Anchorage")


class Anchorage(NamedTuple):
    """On the lines found from the drawing, or on the one drawn by hand."""

    name: Text
    resistance: Resistance
    check: Check


class Bending(NamedTuple):
    sections: Sections
    check: Check
    remedies: list[Remedy]


@dataclass(frozen=True)
class SupportStrength:
    node: Node
    chord: Arm  # the lower one
    uncounted: list[Row]
    steel: MainSteel
    stirrups: list[StirrupSet]
    greatest_tension: Combination
    anchorages: list[Anchorage]
    anchorage_remedies: list[Remedy]  # for the weakest
    greatest_reaction: Combination
    inclined: Bending
    normal: Bending
    chord_steel: MemberSteel | None

    @property
    def checks(self) -> list[Check]:
        parts: list[Anchorage | Bending | MemberSteel | None]
        parts = [*self.anchorages, self.inclined, self.normal, self.chord_steel]
        return [part.check for part in parts if part]


def support_strength(node: Node, given: Array | None) -> SupportStrength:
    lines = SupportLines(node)
    chord = lines.lower
    uncounted = [row for row in rows_of(node) if _pulls_backwards(row)]
    rows = [
        row
        for row in rows_of(node)
        if (row.arm is None and row not in uncounted) or row.serves("lower_chord")
    ]
    if not rows:
        raise NoAnswer(
            Text("The lower chord has no steel. Draw its tendons or bars."), node.drawn(chord.root)
        )
    resistances = _resistances(lines, rows, given)
    steel, stirrups = resistances[0].steel, list(resistances[0].stirrups)

    pulled = max(node.combinations, key=lambda each: node.force(each, chord.member))
    tension = max(node.force(pulled, chord.member), 0.0)
    anchorages = _anchorages(resistances, pulled, tension)
    weakest = weakest_of(anchorages)
    remedies = [] if weakest.check.passes else resistance_remedies(node, weakest.resistance, tension)[0]

    inclined = inclined_sections(lines, steel, stirrups)
    normal = normal_sections(node, steel, last_section(node, rows))
    heaviest = max(node.combinations, key=lambda each: reaction_in(node, each))
    return SupportStrength(
        node=node,
        chord=chord,
        uncounted=uncounted,
        steel=steel,
        stirrups=stirrups,
        greatest_tension=pulled,
        anchorages=anchorages,
        anchorage_remedies=remedies,
        greatest_reaction=heaviest,
        inclined=_inclined_bending(node, inclined, stirrups, heaviest),
        normal=_normal_bending(node, normal, heaviest),
        chord_steel=member_steel(node, chord, rows),
    )


def weakest_of(anchorages: Sequence[Anchorage]) -> Anchorage:
    return min(anchorages, key=lambda each: each.resistance.capacity)


def reaction_in(node: Node, combination: Combination) -> float:
    if combination.reaction is None:
        reason = Text("Combination “{name}” gives no design reaction.", name=combination.name)
        raise NoAnswer(reason, node.drawn((node.seat.reaction, node.seat.level)))
    return combination.reaction


def _pulls_backwards(row: Row) -> bool:
    """Steel that rises towards the span may cross a failure line backwards, and would pull the wrong way."""
    run, rise = row.direction
    return row.arm is None and bool(run < TOLERANCE or (rise > 0 and run < ALONG))


def _resistances(lines: SupportLines, rows: Sequence[Row], given: Array | None) -> list[Resistance]:
    """On the lines found from the drawing, and then on the one given, if any."""
    node, along, drawn = lines.node, lines.lower.direction, lines.anchorage()

    def is_over_bearing(row: Row) -> bool:
        return bool(row.origin[0] <= node.seat.front)

    steel, stirrups = MainSteel(node, rows, is_over_bearing, drawn[0]), stirrup_sets(node)
    cosines = [max(float(each.direction @ along), 0.0) for each in stirrups]
    resistances = [Resistance(steel, stirrups, drawn, along, cosines)]
    if given is not None:
        # Its own steel, so that moving it cannot shift a typed length behind the other lines.
        behind_given = MainSteel(node, rows, is_over_bearing, given)
        resistances.append(Resistance(behind_given, stirrups, given[None], along, cosines))
    return resistances


def _anchorages(
    resistances: Sequence[Resistance], combination: Combination, tension: float
) -> list[Anchorage]:
    label = Text("Anchorage capacity ({combination})", combination=combination.name)
    names = ((ANCHORAGE, label), (by_hand(ANCHORAGE), by_hand(label)))
    return [
        Anchorage(name, each, Check(label, tension, each.capacity, MEMBER_FORCE, equation(1)))
        for each, (name, label) in zip(resistances, names, strict=False)
    ]


def _inclined_bending(
    node: Node, sections: Sections, stirrups: Sequence[StirrupSet], combination: Combination
) -> Bending:
    label = Text("Bending capacity, inclined section ({combination})", combination=combination.name)
    check = _moment_check(label, sections, reaction := reaction_in(node, combination))
    return Bending(
        sections, check, [] if check.passes else [inclined_remedy(node, sections, stirrups, reaction)]
    )


def _normal_bending(node: Node, sections: Sections, combination: Combination) -> Bending:
    label = Text("Bending capacity, normal section ({combination})", combination=combination.name)
    check = _moment_check(label, sections, reaction := reaction_in(node, combination))
    return Bending(sections, check, [] if check.passes else [level_bars(node, sections, reaction)])


def _moment_check(label: Text, sections: Sections, reaction: float) -> Check:
    at = sections.worst
    demand = reaction * float(sections.reaction_levers[at])
    return Check(label, demand, float(sections.capacities[at]), MEMBER_MOMENT, equation(2))
