"""Strength of an intermediate node: pull-out, edge bars (6), and the posts and kinks (7) of a truss without
diagonals."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.materials import BAR_SIZES, MPA, round_area, steel_of
from geodesk.design.truss.node.plane import as_point, unit
from geodesk.design.truss.node.rows import Row, rows_of
from geodesk.design.truss.records import FailureLine
from geodesk.design.truss.strength import remedies
from geodesk.design.truss.strength.cuts import Reinforcing
from geodesk.design.truss.strength.member_steel import check_member_steel
from geodesk.design.truss.strength.pullout import check_pullout, tensions_in
from geodesk.design.truss.strength.resistance import by_hand, lettered
from geodesk.design.truss.working.builder import (
    Findings,
    area,
    bar_size,
    equation,
    force,
    severity,
    size,
    stress,
)
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import ANGLE, SIZE, STEEL_AREA, Amount, Point
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.model.truss.parts import EdgeBars, KinkTies
from geodesk.model.verdicts import Check, Notice

_EDGE_STRESS = 90 * MPA
_TIE_REACH = 0.1  # m; ties further than this from a kink do not hold it
_JOINED = 0.01  # m; ends of edge bars this near each other are taken as welded
_STRAIGHT = math.radians(0.5)


def check_intermediate(node: Node, given: Array | None, found: Findings) -> list[FailureLine]:
    gusset, rows = Gusset(node), rows_of(node)
    lines = check_pullout(gusset, rows, given, found)
    if lines:
        _check_edge_bars(gusset, found)
    if node.sheet.node_type == "post":
        post = _check_post(gusset, rows, given, found)
        lines = lines or post
        _check_kinks(node, found)
    if not lines:
        raise NoAnswer(Text("No combination puts a web member in tension, so nothing can pull out."))
    return [*lines, *(line for arm in gusset.webs for line in check_member_steel(node, arm, rows, found))]


def _area_of(node: Node, bars: EdgeBars) -> float:
    return bars.count * steel_of(node.sheet, bars.grade, bars.diameter)["area"]


def _least_size(needed: float, count: int) -> float | None:
    return next((diameter for diameter in BAR_SIZES if count * round_area(diameter) >= needed), None)


def _advice(needed: float, count: int) -> Text:
    while (diameter := _least_size(needed, count)) is None:
        count *= 2
    return Text(
        "It would pass with {count} of diameter {diameter}.", count=count, diameter=bar_size(diameter)
    )


def _check_edge_bars(gusset: Gusset, found: Findings) -> None:
    node = gusset.node
    pairs = {
        each.name: [*sorted(tensions_in(gusset, each).values(), reverse=True), 0.0, 0.0][:2]
        for each in node.combinations
    }
    name = max(pairs, key=lambda key: pairs[key][0] + pairs[key][1] / 2)
    largest, second = pairs[name]
    needed = 0.04 * (largest + 0.5 * second) / _EDGE_STRESS
    numbers = (force(largest), force(second), stress(_EDGE_STRESS), area(needed))
    found.step(Text("Edge bars"), "As0 = 0.04·(Na + 0.5·Nb)/σs0", "0.04 × ({} + 0.5 × {}) / {}", *numbers)
    found.values.append(Value(Text("Edge bars needed"), area(needed), "edge_bar_area"))
    weakest = min(node.sheet.edge_bars, key=lambda bars: _area_of(node, bars), default=None)
    label = Text("Area of the edge bars ({combination})", combination=name)
    found.checks.append(
        Check(label, needed, _area_of(node, weakest) if weakest else 0.0, STEEL_AREA, equation(6))
    )
    if not found.checks[-1].passes:
        advice = remedies.failing(
            Text("The area of the edge bars"), _advice(needed, weakest.count if weakest else 2)
        )
        found.remedies.append(Notice(advice, node.drawn(weakest.points[0]) if weakest else None))


def _check_post(
    gusset: Gusset, rows: Sequence[Row], given: Array | None, found: Findings
) -> list[FailureLine]:
    """A post bends, so its bars are taken to be in tension whatever its axial force."""
    node, own = gusset.node, [row for row in rows if row.serves("web")]
    if not own:
        raise NoAnswer(Text("The post has no steel. Draw its bars."), node.drawn(gusset.webs[0].tip))
    lines = [gusset.line(gusset.webs), *([] if given is None else [given])]
    on_lines = [_lengths_in_chord(gusset, own, line, found) for line in lines]
    for row, *checks in zip(own, *on_lines, strict=True):
        found.checks.append(check := max(checks, key=severity))
        if not check.passes:
            message = Text(
                "{what} must enter the chord by {length} more, or have an end anchor worth as much.",
                what=row.label,
                length=size(check.demand - check.capacity),
            )
            found.remedies.append(Notice(message, node.drawn(row.origin)))
    paths, name = [node.drawn_line(line) for line in lines], Text("Anchorage")
    marks = ((name, lettered(paths[0])), (by_hand(name), ()))
    return [
        FailureLine(name, path, max(checks, key=severity), letters)
        for path, checks, (name, letters) in zip(paths, on_lines, marks, strict=False)
    ]


def _lengths_in_chord(gusset: Gusset, rows: Sequence[Row], line: Array, found: Findings) -> list[Check]:
    lengths = Findings()
    steel = Reinforcing(gusset.node, rows, lambda _: gusset.is_compressed, line, lengths)
    found.adopt(lengths)
    entered = np.nan_to_num(steel.cut(line[None]).along[0] + steel.added).clip(0)
    labels = (Text("Length in the chord ({what})", what=row.label) for row in rows)
    return [
        Check(label, float(needed), float(length), SIZE, Text("Section 3"))
        for label, needed, length in zip(labels, steel.near, entered, strict=True)
    ]


def _check_kinks(node: Node, found: Findings) -> None:
    kinks = [
        (bars, bars.points[at], turn)
        for bars in node.sheet.edge_bars
        for at in range(1, len(bars.points) - 1)
        if (turn := _turn(*bars.points[at - 1 : at + 2])) > _STRAIGHT
    ]
    kinks += _kinked_joints(node)
    held: dict[int, list[KinkTies]] = {index: [] for index in range(len(kinks))}
    for ties in node.sheet.ties if kinks else ():
        distance, nearest = min((math.dist(ties.point, kink[1]), index) for index, kink in enumerate(kinks))
        held[nearest] += [ties] if distance <= _TIE_REACH else []
    for index, (bars, point, turn) in enumerate(kinks):
        _check_kink(node, bars, node.drawn(point), turn, held[index], found)


def _kinked_joints(node: Node) -> Iterator[tuple[EdgeBars, Point, float]]:
    """Where one piece runs on from another at a slant, with the stronger of the two."""

    def strength(bars: EdgeBars) -> float:
        return _area_of(node, bars) * steel_of(node.sheet, bars.grade, bars.diameter)["strength"]

    ends = [(bars, bars.points[::way]) for bars in node.sheet.edge_bars for way in (1, -1)]
    for (one, (point, before, *_)), (other, (tip, after, *_)) in itertools.combinations(ends, 2):
        if one is not other and math.dist(point, tip) <= _JOINED:
            turn = _turn(before, point, as_point(np.subtract(after, tip) + point))
            if _STRAIGHT < turn < math.pi / 2 - _STRAIGHT:
                yield max(one, other, key=strength), point, turn


def _turn(before: Point, point: Point, after: Point) -> float:
    cosine = unit(np.subtract(point, before)) @ unit(np.subtract(after, point))
    return math.acos(min(max(float(cosine), -1.0), 1.0))


def _check_kink(
    node: Node, bars: EdgeBars, place: Point, turn: float, ties: Sequence[KinkTies], found: Findings
) -> None:
    if turn >= math.pi / 2 - _STRAIGHT:
        reason = Text("The edge bars turn by a right angle or more, which equation (7) does not cover.")
        raise NoAnswer(reason, place)
    steels = [steel_of(node.sheet, each.grade, each.diameter) for each in ties]
    tie_strength = min(
        steel["stirrup_strength"] for steel in steels or [steel_of(node.sheet, "A-I", BAR_SIZES[0])]
    )
    strength, bar_area = steel_of(node.sheet, bars.grade, bars.diameter)["strength"], _area_of(node, bars)
    needed = strength * bar_area * math.tan(turn) / tie_strength
    label = Text("Area of the ties at x = {x}, y = {y}", x=Amount(place[0], SIZE), y=Amount(place[1], SIZE))
    numbers = (stress(strength), area(bar_area), Amount(math.degrees(turn), ANGLE), stress(tie_strength))
    found.step(
        Text("Ties at a kink"), "Asw = Rs·As·tan θ/Rsw", "{} × {} × tan {} / {}", *numbers, area(needed)
    )
    provided = sum(each.legs * steel["area"] for each, steel in zip(ties, steels, strict=True))
    found.checks.append(Check(label, needed, provided, STEEL_AREA, equation(7)))
    if provided < needed:
        advice = _advice(needed, sum(each.legs for each in ties) or 4)
        found.remedies.append(Notice(remedies.failing(label, advice), place))
