"""The steps and tables that several of the analyses share."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.geometry.pit_features import bearing_of, load_per_metre
from geodesk.geometry.welding import Array
from geodesk.model.pit.features import PitMachine
from geodesk.model.quantities import (
    ANGLE,
    COUNT,
    FORCE,
    LENGTH,
    MEMBER_FORCE,
    RATIO,
    STRESS,
    UNIT_WEIGHT,
    Amount,
)
from geodesk.model.result import Cell, Column, Notice, Step, Table
from geodesk.model.text import Text
from geodesk.pit.polygon import Blocks
from geodesk.pit.strength import Plane, Rock, Strength
from geodesk.pit.sums import Slices
from geodesk.pit.weighting import Weighted

SOURCE = Text(
    "G. L. Fisenko and others, Guidelines for determining the angles of walls, benches and dumps "
    "of open pits under construction and in operation, VNIMI, 1972."
)
ALGEBRAIC, POLYGON = Text("Algebraic summation"), Text("Force polygon")
CRACK_DEPTH, PRISM_WIDTH = Text("Crack depth"), Text("Prism width")
REQUIRED, FACTOR = Text("Required factor"), Text("Factor of safety")
STEEPEST, HIGHEST = Text("Steepest angle"), Text("Greatest height")
ANY_HEIGHT = Text("No limit applies: any height stands at this angle")
SUM_FORMULA = "F = Σ[(P cos δ − T sin δ − D) tan φ + c l] / Σ(P sin δ + T cos δ)"
POLYGON_FORMULAS = (
    "S = P + c l u(δ) + cb L u(η) − E above,   e = η − 90° + φb",
    "Q = −S·u(δ − φ) / cos(e − δ + φ),   E = Q u(e) + cb L u(η)",
)
POLYGON_NOTE = Text("The polygon closes when the last block's Q is zero; u is a unit vector.")


def metres(value: float) -> Amount:
    return Amount(float(value), LENGTH, 2)


def degrees(angle: float) -> Amount:
    return Amount(math.degrees(angle), ANGLE)


def ratio(value: float) -> Amount:
    return Amount(float(value), RATIO)


def force(value: float) -> Amount:
    return Amount(float(value), FORCE, 1)


def stress(value: float) -> Amount:
    return Amount(float(value), STRESS)


def weight_of(rock: Rock) -> Amount:
    return Amount(rock.weight, UNIT_WEIGHT)


def design_steps(given: Strength, factor: float) -> Iterator[Step]:
    c, phi = ("cj", "φj") if isinstance(given, Plane) else ("c", "φ")
    design, n = given.reduced(factor), ratio(factor)
    yield Step(
        Text("Design cohesion"), f"{c} / n", "{} / {}", (stress(given.cohesion), n), stress(design.cohesion)
    )
    numbers = (degrees(given.friction), n)
    yield Step(
        Text("Design friction"),
        f"atan(tan {phi} / n)",
        "atan(tan {} / {})",
        numbers,
        degrees(design.friction),
    )


def rock_steps(given: Rock, factor: float) -> Iterator[Step]:
    rock = given.reduced(factor)
    yield from design_steps(given, factor)
    numbers = (stress(rock.cohesion), degrees(rock.passive), weight_of(rock))
    yield Step(
        CRACK_DEPTH, "H90 = 2 c cot(45° − φ/2) / γ", "2 × {} × cot {} / {}", numbers, metres(rock.crack_depth)
    )


def machine_step(machine: PitMachine) -> Step:
    weight, length = bearing_of(machine)
    numbers = (Amount(weight, MEMBER_FORCE), metres(length), metres(machine.spread))
    label = Text("Load of {name}", name=machine.name)
    return Step(
        label, "ΔP = G / (bm + 2 cp / 3)", "{} / ({} + 2 × {} / 3)", numbers, force(load_per_metre(machine))
    )


def jointing_warnings(weighted: Weighted) -> Iterator[Notice]:
    if any(share.soil.jointing for share in weighted.shares):
        yield Notice(Text("The formula for the cohesion of a jointed mass is uncertain in the source."))


def weighting_table(weighted: Weighted) -> Table:
    columns = (
        Column(Text("Soil")),
        Column("S", LENGTH, Text("the length of the surface in it"), 1),
        Column("σ", STRESS, Text("the mean normal stress"), 1),
        Column("c", STRESS, Text("the cohesion of the mass, weighted by S")),
        Column("φ", ANGLE, Text("the friction angle, with its tangent weighted by σ S")),
    )
    rows: list[tuple[Cell, ...]] = [
        (
            each.soil.name,
            each.length,
            each.stress,
            each.strength.cohesion,
            math.degrees(each.strength.friction),
        )
        for each in weighted.shares
    ]
    rock = weighted.rock
    totals = (Text("Weighted"), "", "", rock.cohesion, math.degrees(rock.friction))
    return Table(Text("Strengths"), columns, rows, totals)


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


def sum_step(slices: Slices) -> Step:
    numbers = (force(slices.resisting.sum()), force(slices.driving.sum()))
    return Step(FACTOR, "F", "{} / {}", numbers, ratio(slices.factor.item()))


def block_table(blocks: Blocks, factor: float) -> Table:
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


def tension_warnings(blocks: Blocks, factor: float) -> Iterator[Notice]:
    if (blocks.thrusts(factor)[0, :-1] < -0.01 * blocks.bases.down.sum()).any():
        yield Notice(
            Text("The thrust on an inner block boundary is negative: the blocks pull on each other.")
        )
