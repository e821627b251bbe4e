"""The edge bars of an intermediate node, equation (6), and the ties at their kinks, equation (7)."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.materials import BAR_SIZES, MPA, steel_of
from geodesk.design.truss.node.plane import as_point, unit
from geodesk.design.truss.records import equation
from geodesk.design.truss.strength.pullout import tensions_in
from geodesk.design.truss.strength.remedies import Remedy, thicker_bars
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import SIZE, STEEL_AREA, Amount, Point
from geodesk.model.text import Text
from geodesk.model.truss.parts import EdgeBars, KinkTies
from geodesk.model.verdicts import Check

EDGE_STRESS = 90 * MPA  # σs0
_TIE_REACH = 0.1  # m; ties further than this from a kink do not hold it
_JOINED = 0.01  # m; ends of edge bars this near each other are taken as welded
_STRAIGHT = math.radians(0.5)


class EdgeBarArea(NamedTuple):
    tensions: tuple[float, float]  # Na and Nb, the two largest in the web
    weakest: EdgeBars | None
    check: Check
    remedies: list[Remedy]


class Kink(NamedTuple):
    place: Point  # on the sheet
    turn: float  # θ in radians
    bar_strength: float
    bar_area: float
    tie_strength: float
    check: Check
    remedies: list[Remedy]


def edge_bar_area(gusset: Gusset) -> EdgeBarArea:
    node = gusset.node
    pairs = {
        each.name: [*sorted(tensions_in(gusset, each).values(), reverse=True), 0.0, 0.0][:2]
        for each in node.combinations
    }
    name = max(pairs, key=lambda key: pairs[key][0] + pairs[key][1] / 2)
    largest, second = pairs[name]
    needed = 0.04 * (largest + 0.5 * second) / EDGE_STRESS
    weakest = min(node.sheet.edge_bars, key=lambda bars: _area_of(node, bars), default=None)
    label = Text("Area of the edge bars ({combination})", combination=name)
    check = Check(label, needed, _area_of(node, weakest) if weakest else 0.0, STEEL_AREA, equation(6))
    number = weakest.count if weakest else 2
    return EdgeBarArea(
        (largest, second), weakest, check, [] if check.passes else [thicker_bars(needed, number)]
    )


def kinks_of(node: Node) -> list[Kink]:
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
    return [
        _kink(node, bars, node.drawn(point), turn, held[index])
        for index, (bars, point, turn) in enumerate(kinks)
    ]


def _area_of(node: Node, bars: EdgeBars) -> float:
    return bars.count * steel_of(node.sheet, bars.grade, bars.diameter)["area"]


def _kinked_joints(node: Node) -> Iterator[tuple[EdgeBars, Point, float]]:
    """Where one piece runs on from another at a slant, with the stronger of the two."""

    def strength(bars: EdgeBars) -> float:
        return _area_of(node, bars) * steel_of(node.sheet, bars.grade, bars.diameter)["strength"]

    ends = [(bars, bars.points[::way]) for bars in node.sheet.edge_bars for way in (1, -1)]
    for (one, (point, before, *_)), (other, (end, after, *_)) in itertools.combinations(ends, 2):
        if one is not other and math.dist(point, end) <= _JOINED:
            turn = _turn(before, point, as_point(np.subtract(after, end) + point))
            if _STRAIGHT < turn < math.pi / 2 - _STRAIGHT:
                yield max(one, other, key=strength), point, turn


def _turn(before: Point, point: Point, after: Point) -> float:
    cosine = unit(np.subtract(point, before)) @ unit(np.subtract(after, point))
    return math.acos(min(max(float(cosine), -1.0), 1.0))


def _kink(node: Node, bars: EdgeBars, place: Point, turn: float, ties: Sequence[KinkTies]) -> Kink:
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
    provided = sum(each.legs * steel["area"] for each, steel in zip(ties, steels, strict=True))
    check = Check(label, needed, provided, STEEL_AREA, equation(7))
    legs = sum(each.legs for each in ties) or 4
    return Kink(
        place,
        turn,
        strength,
        bar_area,
        tie_strength,
        check,
        [] if check.passes else [thicker_bars(needed, legs)],
    )
