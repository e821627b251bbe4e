"""The result of the closed form, and its block table."""

import dataclasses

import numpy as np

from geodesk.design.geogrid.closed_form.analysis import CrossCheck
from geodesk.design.geogrid.closed_form.blocks import Blocks
from geodesk.design.geogrid.working.warnings import about_closed_form
from geodesk.model.geogrid.analyses import IntegralCircle
from geodesk.model.project import Section
from geodesk.model.quantities import AREA, FORCE, LENGTH, RATIO, Amount
from geodesk.model.result import Cell, Column, Result, Step, Table, Value
from geodesk.model.stability.surfaces import Circle
from geodesk.model.text import Text
from geodesk.model.verdicts import Scope, factor_check
from geodesk.solvers.stability.search.cross_check import Variant
from geodesk.solvers.stability.working.cross_check import with_further
from geodesk.solvers.stability.working.result import surface_data

SOURCE = "Soyuzdornii, Method for calculating the stability of soil embankments reinforced with geogrids."
FORMULAS = ("SD = ∫ (Σγ·h + q)·sin θ dx", "UD = c·L + tan φ·∫ (Σγ·h + q)·cos θ dx")


def closed_form_result(
    section: Section, analysis: IntegralCircle, blocks: Blocks, cross_check: CrossCheck | None, briefly: bool
) -> Result:
    mass = dataclasses.replace(blocks.mass, factor=blocks.factor)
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
        tables=() if briefly else (block_table(blocks),),
        warnings=tuple(about_closed_form(section, mass, cross_check, analysis.required_factor)),
        source=SOURCE,
        data={
            "surface": surface_data(mass),
            "arc_length": length,
            "area": area,
            "resisting": resisting,
            "driving": driving,
        },
        detail=mass,
    )
    if isinstance(analysis.circle, Circle):
        return dataclasses.replace(result, scope=Scope.ONE_SURFACE)
    if cross_check is None:
        return dataclasses.replace(result, is_pending=True)
    further = cross_check.further | {Variant.OTHER_SHAPE: cross_check.mass}
    return dataclasses.replace(with_further(result, cross_check.analysis, mass, further), offers=())


def factor_step(label: Text, blocks: Blocks) -> Step:
    sums = tuple(Amount(total, FORCE) for total in blocks.totals[2:])
    return Step(label, "F = ΣUD / ΣSD", "{} / {}", sums, Amount(blocks.factor, RATIO))


def block_table(blocks: Blocks) -> Table:
    borders = blocks.row_borders()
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
