"""One surface written out, by algebraic summation, the force polygon or the two prisms."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, STRESS
from geodesk.model.result import Cell, Column, Step, Table
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.pit.polygon import Blocks
from geodesk.pit.sums import Slices
from geodesk.pit.uniform import Prisms, Trial
from geodesk.pit.working import FACTOR, degrees, force, metres, stress

SUM_FORMULA = "F = Σ[(P cos δ − T sin δ − D) tan φ + c l] / Σ(P sin δ + T cos δ)"
_POLYGON_FORMULAS = (
    "S = P + c l u(δ) + cb L u(η) − E(i−1),   e = η − 90° + φb",
    "Q = −S·u(δ − φ) / cos(e − δ + φ),   E(i) = Q u(e) + cb L u(η)",
)
_POLYGON_NOTE = Text("The polygon closes when the last block's Q is zero; u is a unit vector.")


class Written(NamedTuple):
    formulas: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()
    assumptions: tuple[Text, ...] = ()
    warnings: tuple[Notice, ...] = ()


def written(trial: Trial) -> Written:
    """Empty for a closed form."""
    if blocks := trial.blocks:
        table, warnings = _block_table(blocks, trial.factor), tuple(_tension_warnings(blocks, trial.factor))
        return Written(_POLYGON_FORMULAS, (), (table,), (_POLYGON_NOTE,), warnings)
    if prisms := trial.prisms:
        return Written((), tuple(_prism_steps(prisms)), (slice_table(prisms.active),))
    if slices := trial.slices:
        return Written((SUM_FORMULA,), (_sum_step(slices),), (slice_table(slices),))
    return Written()


def _prism_steps(prisms: Prisms) -> Iterator[Step]:
    driving, resisting = prisms.active.driving.sum(), prisms.active.resisting.sum()
    yield Step(
        Text("Thrust of the active prism"),
        "E = Σ P sin δ − Σ(P cos δ tan φ + c l)",
        "{} − {}",
        (force(driving), force(resisting)),
        force(driving - resisting),
    )
    plane, kink = prisms.plane, degrees(prisms.kink)
    phi, dip = degrees(plane.friction), degrees(plane.dip)
    yield Step(
        Text("Thrust that the passive prism holds"),
        "[cj l + Pp cos β (tan φj − tan β)] / (cos θ − sin θ tan φj)",
        "[{} × {} + {} × cos {} × (tan {} − tan {})] / (cos {} − sin {} × tan {})",
        (stress(plane.cohesion), metres(prisms.length), force(prisms.weight), dip, phi, dip, kink, kink, phi),
        force(prisms.held),
    )


def _base_columns() -> tuple[Column, ...]:
    return (
        Column(Text("No."), COUNT),
        Column("P", FORCE, Text("the weight with its loads"), 1),
        Column("T", FORCE, Text("the horizontal force towards the pit"), 1),
        Column("δ", ANGLE, Text("the inclination of the base")),
        Column("l", LENGTH, Text("the length of the base"), 2),
        Column("D", FORCE, Text("the water's force on the base"), 1),
        Column("c", STRESS, decimals=1),
        Column("φ", ANGLE),
    )


def _base_rows(bases: Slices, *more: Array) -> list[list[float]]:
    friction = np.degrees(np.arctan(bases.tan))
    parts = (
        bases.down,
        bases.across,
        np.degrees(bases.dip),
        bases.length,
        bases.uplift,
        bases.cohesion,
        friction,
    )
    table = np.column_stack([np.ravel(part) for part in np.broadcast_arrays(*parts, *more)])
    return [[number, *row] for number, row in enumerate(table.tolist(), start=1)]


def slice_table(slices: Slices) -> Table:
    sums = (Column(Text("Resisting"), FORCE, decimals=1), Column(Text("Driving"), FORCE, decimals=1))
    totals = (
        "Σ",
        slices.down.sum(),
        "",
        "",
        slices.length.sum(),
        "",
        "",
        "",
        slices.resisting.sum(),
        slices.driving.sum(),
    )
    return Table(
        Text("Slices"),
        (*_base_columns(), *sums),
        _base_rows(slices, slices.resisting, slices.driving),
        totals,
    )


def _sum_step(slices: Slices) -> Step:
    numbers = (force(slices.resisting.sum()), force(slices.driving.sum()))
    return Step(FACTOR, "F", "{} / {}", numbers, ratio(slices.factor.item()))


def _block_table(blocks: Blocks, factor: float) -> Table:
    sides = blocks.sides
    columns = (
        Column("η", ANGLE, Text("the inclination of the lower boundary")),
        Column("L", LENGTH, Text("its length below the crack"), 1),
        Column("cb", STRESS, decimals=1),
        Column("φb", ANGLE),
        Column("Db", FORCE, Text("the water's force on that boundary"), 1),
        Column("Q", FORCE, Text("the thrust on it, with all strengths divided by F"), 1),
    )
    parts = (
        np.degrees(sides.angle),
        sides.length,
        sides.cohesion,
        np.degrees(np.arctan(sides.tan)),
        sides.water,
    )
    lower: list[list[Cell]] = np.column_stack([part[0] for part in np.broadcast_arrays(*parts)]).tolist()
    lower.append(["–"] * len(parts))
    rows = zip(_base_rows(blocks.bases), lower, blocks.thrusts(factor)[0].tolist(), strict=True)
    return Table(Text("Blocks"), (*_base_columns(), *columns), [[*base, *side, q] for base, side, q in rows])


def _tension_warnings(blocks: Blocks, factor: float) -> Iterator[Notice]:
    if (blocks.thrusts(factor)[0, :-1] < -0.01 * blocks.bases.down.sum()).any():
        yield Notice(
            Text("The thrust on an inner block boundary is negative: the blocks pull on each other.")
        )
