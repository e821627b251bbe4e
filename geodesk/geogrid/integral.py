"""The closed-form analysis of a circle, and its block table."""

import dataclasses
from typing import Any

import numpy as np
from msgspec.structs import replace

from geodesk.geogrid.blocks import Blocks
from geodesk.geogrid.checked import OtherSurface, checked_layout
from geodesk.geogrid.circles import chosen_circle, plain
from geodesk.model.analyses import Stability
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid import IntegralCircle
from geodesk.model.project import Section
from geodesk.model.quantities import AREA, FORCE, LENGTH, RATIO, Amount
from geodesk.model.result import Cell, Column, Effort, Result, Step, Table, Value
from geodesk.model.surfaces import AnySearch, Circle
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Scope, factor_check, not_proved
from geodesk.stability import doubts
from geodesk.stability.mass import SlidingMass
from geodesk.stability.sides import sides_of
from geodesk.stability.solver import critical_mass, prepare

__all__ = ["FORMULAS", "SOURCE", "block_table", "circle_data", "factor_step", "prepare", "solve"]

SOURCE = "Soyuzdornii, Method for calculating the stability of soil embankments reinforced with geogrids."
FORMULAS = ("SD = ∫ (Σγ·h + q)·sin θ dx", "UD = c·L + tan φ·∫ (Σγ·h + q)·cos θ dx")


def solve(section: Section, analysis: IntegralCircle, effort: Effort) -> Result:
    dry = plain(section)
    if dry != replace(section, reinforcement=()):
        raise NoAnswer(
            Text("The closed form is for dry soil under vertical pressures. Use a stability analysis.")
        )
    blocks = Blocks(chosen_circle(dry, analysis.circle, effort))
    mass, is_given = (
        dataclasses.replace(blocks.mass, factor=blocks.factor),
        isinstance(analysis.circle, Circle),
    )
    warnings, others = list(doubts.about_inputs(dry, mass)), []
    if section.reinforcement:
        warnings.append(Notice(Text("The closed form leaves the reinforcement out.")))
    if not (is_given or effort.quick):
        others, doubted = _cross_checked(section, analysis, mass, effort)
        warnings += doubted
    label, (length, area, resisting, driving) = Text("Factor of safety"), blocks.totals
    return Result(
        name=analysis.name,
        method=analysis.label,
        checks=(factor_check(label, analysis.required_factor, mass.factor),),
        values=(
            Value(label, Amount(mass.factor, RATIO), "factor_of_safety"),
            *(Value(other.label, Amount(other.mass.factor, RATIO), other.key) for other in others),
            Value(Text("Centre x"), Amount(mass.centre[0], LENGTH)),
            Value(Text("Centre y"), Amount(mass.centre[1], LENGTH)),
            Value(Text("Radius"), Amount(mass.surface.radius, LENGTH)),
        ),
        assumptions=(Text("This is the ordinary method with infinitely thin slices. θ is the arc's dip."),),
        formulas=FORMULAS,
        steps=(factor_step(label, blocks),),
        tables=() if effort.quick else (block_table(blocks),),
        warnings=tuple(warnings),
        source=SOURCE,
        data={
            "surface": circle_data(mass),
            "arc_length": length,
            "area": area,
            "resisting": resisting,
            "driving": driving,
        },
        detail=checked_layout(mass, others=tuple(others)),
        scope=Scope.ONE_SURFACE if is_given else Scope.WHOLE,
        is_pending=effort.quick and not is_given,
    )


def _cross_checked(
    section: Section, analysis: IntegralCircle, mass: SlidingMass, effort: Effort
) -> tuple[list[OtherSurface], list[Notice]]:
    """The closed form knows circles only, and was perhaps asked for only some of them."""
    search, required = AnySearch(), analysis.required_factor
    sliced = Stability(name=analysis.name, method="ordinary", required_factor=required, surface=search)
    try:
        other = critical_mass(sides_of(section), sliced, effort)
    except NoAnswer:
        return [], [not_proved(Text("The non-circular search has no answer."))]
    warnings = list(doubts.about_search(other, search))
    if other.factor < required <= mass.factor:
        reason = Text(
            "A search of every shape finds only {factor}. Use a stability analysis.",
            factor=factor_check(analysis.label, required, other.factor).provided,
        )
        warnings.insert(0, not_proved(reason, other.base_middle(len(other.slices) // 2)))
    return [OtherSurface(Text("Every shape"), "any_shape_factor", other, False)], warnings


def circle_data(mass: SlidingMass) -> dict[str, Any]:
    return {"centre": list(mass.centre), "radius": mass.surface.radius, "points": sorted(mass.base.tolist())}


def factor_step(label: Text, blocks: Blocks) -> Step:
    sums = tuple(Amount(total, FORCE) for total in blocks.totals[2:])
    return Step(label, "F = ΣUD / ΣSD", "{} / {}", sums, Amount(blocks.factor, RATIO))


def block_table(blocks: Blocks) -> Table:
    borders = blocks.parts()
    running = np.stack(blocks.up_to(borders), axis=1)
    x = blocks.mass.side.frame.drawn(borders, borders)[:, 0].tolist()

    def with_ratio(sums: list[float]) -> list[Cell]:
        return [*sums, sums[2] / sums[3] if sums[3] > 1e-3 * abs(sums[2]) + 1e-9 else "–"]

    own, so_far = np.diff(running, axis=0).tolist(), running[1:].tolist()
    rows = [(x[at], x[at + 1], *with_ratio(own[at]), *with_ratio(so_far[at])) for at in range(len(own))]
    sums = (
        Column("L", LENGTH, Text("length of the base"), 2),
        Column("S", AREA, Text("area")),
        Column("UD", FORCE, Text("strength of the base")),
        Column("SD", FORCE, Text("driving force")),
    )
    columns = (
        *(Column(name, LENGTH, decimals=2) for name in ("x₁", "x₂")),
        *sums,
        Column("UD/SD", RATIO),
        *(dataclasses.replace(column, heading=f"Σ{column.heading}", meaning="") for column in sums),
        Column("F", RATIO),
    )
    return Table(Text("Blocks"), columns, rows)
