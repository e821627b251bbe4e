"""The closed-form analysis of a circle, and its block table."""

import dataclasses
from typing import Any

import numpy as np
from msgspec.structs import replace

from geodesk.design.geogrid.closed_form.blocks import Blocks
from geodesk.design.geogrid.closed_form.circles import chosen_circle, plain
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import IntegralCircle
from geodesk.model.project import Section
from geodesk.model.quantities import AREA, FORCE, LENGTH, RATIO, Amount
from geodesk.model.result import Cell, Column, Effort, Result, Step, Table, Value
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, Circle
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Scope, factor_check
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.search.cross_check import Searched, Variant, further_masses
from geodesk.solvers.stability.solver import prepare
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.terrain.sides import sides_of
from geodesk.solvers.stability.working import input_warnings, search_warnings
from geodesk.solvers.stability.working.cross_check import with_further
from geodesk.solvers.stability.working.weaker_mass_warnings import about_further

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
    mass = dataclasses.replace(blocks.mass, factor=blocks.factor)
    warnings = list(input_warnings.about_inputs(dry, mass))
    if section.reinforcement:
        warnings.append(Notice(Text("The closed form leaves the reinforcement out.")))
    label, (length, area, resisting, driving) = Text("Factor of safety"), blocks.totals
    result = Result(
        name=analysis.name,
        method=analysis.label,
        checks=(factor_check(label, analysis.required_factor, mass.factor),),
        values=(
            Value(label, Amount(mass.factor, RATIO), "factor_of_safety"),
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
        detail=mass,
    )
    if isinstance(analysis.circle, Circle):
        return dataclasses.replace(result, scope=Scope.ONE_SURFACE)
    if effort.quick or effort.defers_cross_check:
        return dataclasses.replace(result, is_pending=True)
    return _cross_checked(result, section, mass, analysis.required_factor, effort)


def _cross_checked(
    result: Result, section: Section, mass: SlidingMass, required: float, effort: Effort
) -> Result:
    """The closed form knows circles only, and was perhaps asked for only some of them."""
    search, sides = AnySearch(), sides_of(section)
    sliced = Stability(name=result.name, method="ordinary", required_factor=required, surface=search)
    other = critical_mass(sides, sliced, effort)
    further = further_masses(Searched(section, sides, search, method_of(sliced), other), effort)
    weaker = {Variant.OTHER_SHAPE: other}
    warnings = (
        *result.warnings,
        *about_further(weaker, mass, required),
        *search_warnings.about_search(other, search, required, further),
    )
    result = with_further(result, sliced, mass, further | weaker)
    return dataclasses.replace(result, warnings=warnings, offers=())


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
