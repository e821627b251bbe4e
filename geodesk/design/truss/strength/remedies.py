"""The steel that would make a failing check pass."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import BAR_SIZES, round_area, steel_of
from geodesk.design.truss.node.plane import EPSILON, TOLERANCE
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.strength.bending import Sections, stirrup_moments
from geodesk.design.truss.strength.compression_zone import block_force
from geodesk.design.truss.strength.cuts import StirrupSet, stirrup_set
from geodesk.design.truss.strength.resistance import Resistance
from geodesk.geometry.welding import Array
from geodesk.model.truss.parts import Stirrups

USUAL_GRADE = "A-III"
THICKEST_STIRRUP = 0.014  # m; clause 6.9
LEVEL_BAR_COVER = 0.05  # m
_USUAL_SPACING = 0.1  # m
_MOST_ADDED_BARS = 8


class MoreBars(NamedTuple):
    row: Row
    added: int


class AnchoredBars(NamedTuple):
    """New bars of the usual class."""

    area: float  # the least that would do
    number: int
    diameter: float


class LevelBars(NamedTuple):
    """New bars just above the bearing."""

    bars: AnchoredBars | None  # None where the concrete would crush first


class ThickerBars(NamedTuple):
    """In place of the edge bars or the ties that are there."""

    number: int
    diameter: float


class ThickerStirrups(NamedTuple):
    run_number: int
    diameter: float


class NewStirrups(NamedTuple):
    run: Stirrups
    diameter: float


Remedy = MoreBars | AnchoredBars | LevelBars | ThickerBars | ThickerStirrups | NewStirrups


def resistance_remedies(
    node: Node, resistance: Resistance, demand: float
) -> tuple[list[Remedy], float | None]:
    """Bars, and stirrups if they help. Also the least diameter of the present stirrups that would do."""
    shortfalls = demand - resistance.capacities
    bars = _more_bars(resistance.steel.rows, resistance.shares, shortfalls)
    remedies: list[Remedy] = [bars or anchored_bars(node, shortfalls.max())]
    stirrups = _thicker_stirrups(node, resistance.stirrups, resistance.stirrup_shares, shortfalls)
    if stirrups and stirrups.diameter <= THICKEST_STIRRUP:
        remedies.append(stirrups)
    return remedies, stirrups.diameter if stirrups else None


def inclined_remedy(
    node: Node, sections: Sections, stirrups: Sequence[StirrupSet], reaction: float
) -> Remedy:
    shortfalls = reaction * sections.reaction_levers - sections.capacities
    remedy: ThickerStirrups | NewStirrups | None
    if (remedy := _thicker_stirrups(node, stirrups, sections.stirrup_moments, shortfalls)) is None:
        added = usual_stirrups(node, node.seat.level + TOLERANCE)
        remedy = new_stirrups(
            node, added, stirrup_moments(added, sections.lines, sections.centres), shortfalls
        )
    return remedy if remedy and remedy.diameter <= THICKEST_STIRRUP else level_bars(node, sections, reaction)


def level_bars(node: Node, sections: Sections, reaction: float) -> LevelBars:
    """Their force deepens the compression zone, which is allowed for."""
    block = block_force(node)
    shortfalls = (reaction * sections.reaction_levers - sections.capacities).clip(0)
    clear = sections.tops[:, 1] - sections.depths - node.seat.level - LEVEL_BAR_COVER
    room = clear**2 - 2 * shortfalls / block
    added, (balancing, effective, limits) = clear - np.sqrt(room.clip(0)), sections.zones
    depths = (balancing + added).clip(EPSILON)
    crushes = depths > limits * (balancing * effective + added * (clear + sections.depths)) / depths
    if np.any((shortfalls > 0) & ((room < 0) | (clear < 0) | crushes)):
        return LevelBars(None)
    return LevelBars(anchored_bars(node, block * np.max(added[shortfalls > 0])))


def _more_bars(rows: Sequence[Row], shares: Array, shortfalls: Array) -> MoreBars | None:
    """The row of bars that makes up every line's shortfall with the least steel. Shares: (lines, rows)."""
    short = shortfalls > 0
    options = []
    for row, share in zip(rows, shares[short].T, strict=True):
        if not row.is_tendon and share.min() > 0:
            added = math.ceil(np.max(shortfalls[short] / share) * row.part.count)
            options += [MoreBars(row, added)] if added <= _MOST_ADDED_BARS else []
    return min(options, key=lambda option: option.added * option.row.steel["area"], default=None)


def anchored_bars(node: Node, needed: float) -> AnchoredBars:
    """New bars that carry this force."""
    options = []
    for diameter in BAR_SIZES[2:]:
        steel = steel_of(node.sheet, USUAL_GRADE, diameter)
        pairs = math.ceil(needed / (2 * steel["strength"] * steel["area"]))
        options.append((max(pairs, 2), 2 * pairs * steel["area"], 2 * pairs, diameter, steel["strength"]))
    _, _, number, diameter, strength = min(options)
    return AnchoredBars(needed / strength, number, diameter)


def thicker_bars(needed_area: float, number: int) -> ThickerBars:
    """The number is doubled until some diameter gives the area."""
    diameter = next((each for each in BAR_SIZES if number * round_area(each) >= needed_area), None)
    return ThickerBars(number, diameter) if diameter else thicker_bars(needed_area, 2 * number)


def _stirrup_size(node: Node, grade: str, leg_force: float) -> float | None:
    """The least diameter at which one leg carries this force."""
    steels = (steel_of(node.sheet, grade, diameter) for diameter in BAR_SIZES)
    return next((s.diameter for s in steels if s["stirrup_strength"] * s["area"] >= leg_force), None)


def _thicker_stirrups(
    node: Node, sets: Sequence[StirrupSet], shares: Sequence[Array], shortfalls: Array
) -> ThickerStirrups | None:
    """The run that makes up every line's shortfall at the least diameter."""
    short, options = shortfalls > 0, []
    for stirrups, share in zip(sets, shares, strict=True):
        if share[short].min() > 0:
            leg_force = (1 + np.max(shortfalls[short] / share[short])) * stirrups.force / stirrups.run.legs
            if diameter := _stirrup_size(node, stirrups.run.grade, leg_force):
                options.append(ThickerStirrups(stirrups.number, diameter))
    return min(options, key=lambda option: option.diameter, default=None)


def usual_stirrups(node: Node, level: float) -> StirrupSet:
    """Upright stirrups from end to end of the node."""
    left, _, right, _ = node.polygon.bounds
    inset = min(_USUAL_SPACING / 2, (right - left) / 4)
    start, end = (left + inset, level), (right - inset, level)
    return stirrup_set(node, Stirrups(start=start, end=end, spacing=_USUAL_SPACING, diameter=BAR_SIZES[0]))


def new_stirrups(node: Node, stirrups: StirrupSet, share: Array, shortfalls: Array) -> NewStirrups | None:
    """The diameter at which this run, added to the node, makes up every line's shortfall."""
    short, run = shortfalls > 0, stirrups.run
    if share[short].min() <= 0:
        return None
    leg_force = np.max(shortfalls[short] / share[short]) * stirrups.force / run.legs
    diameter = _stirrup_size(node, run.grade, leg_force)
    return None if diameter is None else NewStirrups(run, diameter)
