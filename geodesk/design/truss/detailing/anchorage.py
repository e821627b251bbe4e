"""Clauses 6.4 to 6.9: how the members' steel ends in a node, and what confines it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from geodesk.design.truss.amounts import size, stress
from geodesk.design.truss.detailing.rules import (
    LeastBarArea,
    Rule,
    at_least,
    at_most,
    for_engineer,
    thick_enough,
)
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.lengths import anchorage_length, inner_anchorage, transfer_zone
from geodesk.design.truss.node.materials import nominal, steel_of
from geodesk.design.truss.node.plane import ENDLESS, TOLERANCE, left_of
from geodesk.design.truss.node.rows import ALONG, Row
from geodesk.design.truss.strength.remedies import USUAL_GRADE
from geodesk.model.quantities import STEEL_AREA
from geodesk.model.text import Text, Words
from geodesk.model.truss.parts import BarRow, ConfiningMeshes, TendonRow

_CONFINED = 0.2  # m
_COVER = 0.05  # m; the first mesh lies no further than this from the face that it confines


def tendon_rules(node: Node, rows: Sequence[Row]) -> Iterator[Rule]:
    """For the tendons of each member that end in the node."""
    ending = [row for row in rows if row.is_tendon and not row.passes_through]
    for arm in dict.fromkeys(row.arm for row in ending):
        tendons = [row for row in ending if row.arm is arm]
        tension = None
        if arm is not None and node.sheet.node_type != "beam_end":
            tension = max(max(node.force(each, arm.member) for each in node.combinations), 0.0)
            bars = [
                r
                for r in rows
                if r.arm is arm and not r.is_tendon and r.direction @ tendons[0].direction > ALONG
            ]
            yield from _companion_rules(node, tendons, bars, tension)
        yield from _confinement_rules(node, tendons, tension)
    if ending:
        statement = Text("U-bars of the stirrups' diameter are welded to them and enclose the tendons")
        yield for_engineer("6.4", statement, must=False)
    if node.sheet.bearing:
        yield for_engineer("6.5", Text("The bearing plate has anchor bars"), must=False)


def _has_strands(tendons: Sequence[Row]) -> bool:
    return any(row.steel.grade == "K-7" for row in tendons)


def _companion_rules(
    node: Node, tendons: Sequence[Row], bars: Sequence[Row], tension: float
) -> Iterator[Rule]:
    share, provided = 0.15 if _has_strands(tendons) else 0.10, sum(row.area for row in bars)
    usual = steel_of(node.sheet, USUAL_GRADE, 0.012)["strength"]
    least = LeastBarArea(share, tension, sum(row.full_force for row in bars) / provided if bars else usual)
    what, place = Text("Area of the bars along the tendons"), node.drawn(tendons[0].origin)
    rule = at_least("6.4", what, provided, least.area, place, must=True, quantity=STEEL_AREA)
    unconfirmed: Words = "" if _has_strands(tendons) else Text("The factor 0.10 of equation (21)")
    yield replace(rule, basis=(least,), unconfirmed=unconfirmed)
    for row in bars:
        anchorage = anchorage_length(node, row.steel, False)
        if row.length < ENDLESS:
            what = Text("Length in the member ({what})", what=row.label)
            place = node.drawn(row.origin + row.length * row.direction)
            rule = at_least("6.4", what, row.length - row.inside, anchorage.length, place, must=True)
        else:
            rule = Rule("6.4", Text("{what} runs on along the member", what=row.label), True, True)
        yield replace(rule, basis=(anchorage,))
        if isinstance(row.part, BarRow) and nominal(row.part.diameter) >= 0.014:
            statement = Text(
                "{what} ends in a loop, an upset head or a weld to the edge bars", what=row.label
            )
            yield Rule(
                "6.4",
                statement,
                False,
                row.part.anchor in ("loop", "upset_head", "welded"),
                node.drawn(row.origin),
            )


def _confined_spans(node: Node, row: Row) -> list[tuple[float, float]]:
    """The stretches of a tendon that pass through meshes, measured from its end, with neighbours joined."""
    spans: list[tuple[float, float]] = []
    for first, last in sorted(filter(None, (_span(row, run) for run in node.sheet.meshes))):
        if spans and first - spans[-1][1] <= 0.1 + TOLERANCE:
            spans[-1] = (spans[-1][0], max(last, spans[-1][1]))
        else:
            spans.append((first, last))
    return spans


def _span(row: Row, run: ConfiningMeshes) -> tuple[float, float] | None:
    offsets = np.array(run.places) - row.origin
    axis = np.subtract(run.end, run.start) / math.dist(run.start, run.end)
    if abs(cosine := float(axis @ row.direction)) < 0.5:
        return None
    along = offsets @ axis / cosine
    through = np.abs((along[:, None] * row.direction - offsets) @ left_of(axis)) <= run.height / 2 + TOLERANCE
    return (float(along[through].min()), float(along[through].max())) if through.any() else None


def _confinement_rules(node: Node, tendons: Sequence[Row], tension: float | None) -> Iterator[Rule]:
    lengths, zones = [], tuple(transfer_zone(node, row, for_strength=True) for row in tendons)
    for row, zone in zip(tendons, zones, strict=True):
        needed = max(0.6 * zone.total, _CONFINED)
        spans = _confined_spans(node, row)
        lengths.append((spans[0][1] if spans and spans[0][0] <= _COVER + TOLERANCE else 0.0, needed, row))
    covered, needed, row = min(lengths, key=lambda each: each[0] / each[1])
    what = Text("Length confined by meshes from the tendons' ends")
    yield replace(at_least("6.5", what, covered, needed, node.drawn(row.origin), must=False), basis=zones)
    if tension is not None:
        yield _entry_rule(node, tendons, tension)
    least = max(0.008 if _has_strands(tendons) else 0.006, *(row.part.diameter / 4 for row in tendons))
    for number, run in enumerate(node.sheet.meshes, start=1):
        if any(_span(row, run) for row in tendons):
            place = node.drawn(run.start)
            what = Text("Bar diameter of mesh run {number}", number=number)
            yield thick_enough("6.5", what, run.diameter, least, place, must=True)
            what = Text("Spacing of mesh run {number}", number=number)
            limit = at_least if run.spacing < 0.05 else at_most
            yield limit("6.5", what, run.spacing, 0.05 if run.spacing < 0.05 else 0.1, place, False)
            if run.combs:
                statement = Text("The combs of mesh run {number} are of ribbed bars", number=number)
                yield Rule("6.5", statement, True, run.grade != "A-I", place)


def _entry_rule(node: Node, tendons: Sequence[Row], tension: float) -> Rule:
    design = tension / sum(row.area for row in tendons)
    parts = [row.part for row in tendons if isinstance(row.part, TendonRow)]
    if design <= min(part.initial_prestress or part.prestress for part in parts):
        statement = Text(
            "The tendons' design stress, {stress}, is within their prestress", stress=stress(design)
        )
        return Rule("6.5", statement, False, True)
    covered = min(
        max(
            (
                min(last, row.inside) - first
                for first, last in _confined_spans(node, row)
                if last >= row.inside - 0.1
            ),
            default=0.0,
        )
        for row in tendons
    )
    what = Text("Length confined by meshes where the tension member enters")
    rule = at_least(
        "6.5",
        what,
        covered,
        _CONFINED,
        node.drawn(tendons[0].origin + tendons[0].inside * tendons[0].direction),
        False,
    )
    if rule.is_met or all(part.initial_prestress for part in parts):
        return rule
    statement = Text(
        "If the design stress of {stress} exceeds the prestress before losses, which is not given, meshes "
        "also confine {length} where the tension member enters",
        stress=stress(design),
        length=size(_CONFINED),
    )
    return for_engineer("6.5", statement, must=False)


def member_rules(node: Node, rows: Sequence[Row]) -> Iterator[Rule]:
    """For web members, and for the upper chord where it ends in a support node."""
    is_end = node.sheet.is_end
    compressed = not is_end and Gusset(node).is_compressed
    for arm in node.arms_in("web", "upper_chord") if is_end else node.arms_in("web"):
        if arm.member.role == "web":  # its sign decides the rule, so it cannot be left out
            forces = [node.force(each, arm.member) for each in node.combinations]
        else:
            forces = [each.force_in(arm.member) or 0.0 for each in node.sheet.combinations]
        in_tension = max(forces, default=0) > 0 or node.sheet.node_type == "post"
        own = [row for row in rows if row.arm is arm]
        if not own:
            statement = Text(
                "The bars of “{name}”, which are not drawn, enter the node by lan", name=arm.member.name
            )
            # The source's own example gives no bars for the end strut.
            is_needed = in_tension or arm.member.role == "web"
            yield Rule(
                "6.7" if in_tension else "6.8",
                statement,
                True,
                None,
                node.drawn(arm.tip),
                lacks_input=is_needed,
            )
        for row in own:
            yield _length_rule(node, row, in_tension, compressed)
    if any(bars.anchor in ("short_bar", "two_short_bars", "loop") for bars in node.sheet.bars):
        statement = Text(
            "Loops (A-I or A-II) and short bars (6d long) have the main bar's diameter, with welds of 6d "
            "on one side or 3d on both; loops may be butt-welded"
        )
        unconfirmed = Text("The classes of steel for loops in clause 6.9")
        yield replace(for_engineer("6.9", statement, must=True), unconfirmed=unconfirmed)


def _length_rule(node: Node, row: Row, in_tension: bool, in_compressed_concrete: bool) -> Rule:
    what, place = Text("Length in the node ({what})", what=row.label), node.drawn(row.origin)
    if row.is_tendon:
        zone = transfer_zone(node, row, for_strength=True)
        return replace(at_least("6.6", what, row.inside, zone.total, place, must=True), basis=(zone,))
    if in_tension:
        anchorage = inner_anchorage(node, row, in_compressed_concrete)
        rule = at_least("6.7", what, row.inside, anchorage.length, place, must=True)
        unconfirmed = Text("That clause 6.7 measures from the outline of the node")
        return replace(rule, basis=(anchorage,), unconfirmed=unconfirmed)
    anchorage = anchorage_length(node, row.steel, True)
    return replace(at_least("6.8", what, row.inside, anchorage.length, place, must=True), basis=(anchorage,))
