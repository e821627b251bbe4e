"""The steel that would make a failing check pass."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import BAR_SIZES, steel_of
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.strength.cuts import StirrupSet
from geodesk.design.truss.working.builder import bar_size
from geodesk.geometry.welding import Array
from geodesk.model.quantities import SIZE, STEEL_AREA, Amount
from geodesk.model.text import Text
from geodesk.model.truss.materials import STEEL_GRADES
from geodesk.model.truss.parts import Stirrups

USUAL_GRADE = "A-III"
USUAL_SPACING = 0.1  # m
THICKEST_STIRRUP = 0.014  # m; clause 6.9
_MOST_ADDED_BARS = 8


def more_bars(rows: Sequence[Row], shares: Array, shortfalls: Array) -> Text | None:
    """The row of bars that makes up every line's shortfall with the least steel. Shares: (lines, rows)."""
    short = shortfalls > 0
    options = []
    for row, share in zip(rows, shares[short].T, strict=True):
        if not row.is_tendon and share.min() > 0:
            added = math.ceil(np.max(shortfalls[short] / share) * row.part.count)
            options += [(added * row.steel["area"], added, row)] if added <= _MOST_ADDED_BARS else []
    if not options:
        return None
    _, added, row = min(options, key=lambda option: option[0])
    return Text(
        "{what} would make it pass with {count} bars in place of {present}.",
        what=row.label,
        count=row.part.count + added,
        present=row.part.count,
    )


def anchored_bars(node: Node, needed: float) -> Text:
    """New bars that carry this force."""
    options = []
    for diameter in BAR_SIZES[2:]:
        steel = steel_of(node.sheet, USUAL_GRADE, diameter)
        pairs = math.ceil(needed / (2 * steel["strength"] * steel["area"]))
        options.append((max(pairs, 2), 2 * pairs * steel["area"], 2 * pairs, diameter, steel["strength"]))
    _, _, count, diameter, strength = min(options)
    return Text(
        "It would pass with {area} more of fully anchored {grade} bars, such as {count} of diameter "
        "{diameter}.",
        area=Amount(needed / strength, STEEL_AREA),
        grade=STEEL_GRADES[USUAL_GRADE],
        count=count,
        diameter=bar_size(diameter),
    )


def stirrup_size(node: Node, grade: str, leg_force: float) -> float | None:
    """The least diameter at which one leg carries this force."""
    steels = (steel_of(node.sheet, grade, diameter) for diameter in BAR_SIZES)
    return next((s.diameter for s in steels if s["stirrup_strength"] * s["area"] >= leg_force), None)


def thicker_stirrups(
    node: Node, sets: Sequence[StirrupSet], shares: Sequence[Array], shortfalls: Array
) -> Iterator[tuple[float, Text]]:
    """For each run that can make up every line's shortfall, the diameter that does."""
    short = shortfalls > 0
    for stirrups, share in zip(sets, shares, strict=True):
        if share[short].min() > 0:
            raised = 1 + np.max(shortfalls[short] / share[short])
            if diameter := stirrup_size(
                node, stirrups.run.grade, raised * stirrups.force / stirrups.run.legs
            ):
                advice = Text(
                    "Stirrup run {number} would make it pass with a diameter of {diameter}.",
                    number=stirrups.number,
                    diameter=bar_size(diameter),
                )
                yield diameter, advice


def usual_stirrups(node: Node, level: float) -> Stirrups:
    """Upright stirrups from end to end of the node."""
    left, _, right, _ = node.polygon.bounds
    inset = min(USUAL_SPACING / 2, (right - left) / 4)
    return Stirrups(
        start=(left + inset, level), end=(right - inset, level), spacing=USUAL_SPACING, diameter=BAR_SIZES[0]
    )


def new_stirrups(
    node: Node, stirrups: StirrupSet, share: Array, shortfalls: Array
) -> tuple[float, Text] | None:
    """The diameter at which this run, added to the node, makes up every line's shortfall."""
    short, run = shortfalls > 0, stirrups.run
    if share[short].min() <= 0:
        return None
    leg_force = np.max(shortfalls[short] / share[short]) * stirrups.force / run.legs
    if (diameter := stirrup_size(node, run.grade, leg_force)) is None:
        return None
    return diameter, Text(
        "It would pass with added upright {grade} stirrups over the whole node: {legs} legs of diameter "
        "{diameter} at {spacing}.",
        grade=STEEL_GRADES[run.grade],
        legs=run.legs,
        diameter=bar_size(diameter),
        spacing=Amount(run.spacing, SIZE),
    )


def failing(name: Text, advice: Text) -> Text:
    return Text("{check} fails. {advice}", check=name, advice=advice)
