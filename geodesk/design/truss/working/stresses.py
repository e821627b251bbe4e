"""Writes out the stresses so that a checker can follow the worst point with a pocket calculator."""

from collections.abc import Sequence

import numpy as np

from geodesk.design.truss.amounts import size, stress
from geodesk.design.truss.cracking.analysis import Zone
from geodesk.design.truss.cracking.criterion import biaxial_constant, biaxial_factor
from geodesk.design.truss.cracking.field import StressField
from geodesk.design.truss.node.materials import ServiceConcrete
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.quantities import (
    ANGLE,
    BOND_GRADIENT,
    FORCE_ALONG_BAR,
    MEMBER_FORCE,
    RATIO,
    SECOND_MOMENT,
    SIZE,
    STEEL_AREA,
    STRENGTH,
    Amount,
)
from geodesk.model.result import Cell, Column, Curve, Plot, Table, Value
from geodesk.model.text import Text
from geodesk.model.truss.analyses import STRESSES

_COMPONENTS = (Column("σx", STRENGTH), Column("σy", STRENGTH), Column("τ", STRENGTH))
_FORMULAS = (
    "(8)  σmt ≤ γb4·Rbt,ser",
    "σxp = −ΣNsp·cos β·(1/Ar + ei·(y − yc)/Ir)",
    "(10)  σyp = Σ[t·sin 2β·(Π1 − Hi) − t′·cos 2β·(Πi − Hi·(yi − y))]/b",
    "(14)  τp = Σ[t·cos 2β·(Ay/Ar + Sy·ei/Ir − Hi) − Nsp·sin β·Sy/Ir]/b",
    "(11), (12)  Π1 = 2a³ − 1.5a + 0.5;  Πi = h·((0.5 − a)²/2 + (yi/h − 0.5)·Π1);  a = y/h − 0.5",
)
_REACTION_FORMULA = "(9), (13)  σx = σxp − M·(y − yc)/Ir;  σy = σyp + σloc;  τ = τp + V·Sy/(Ir·b) + τloc"


def write_point(
    field: StressField,
    at: tuple[int, int],
    reaction: float | None,
    concrete: ServiceConcrete,
    result: ResultBuilder,
) -> None:
    result.formulas += [*_FORMULAS, *([] if reaction is None else [_REACTION_FORMULA])]
    point = StressField(field.node, field.rows, field.x[at], np.array([[field.y[at]]]))
    result.tables.append(_shares_table(point, reaction))
    block, stresses = point.block, point.under(reaction)
    result.values += [
        Value(Text("At that section: depth h"), size(block.depth.item())),
        Value(Text("Transformed area Ar"), Amount(block.area.item(), STEEL_AREA, 1)),
        Value(Text("Centroid above the bottom, yc"), size(block.centroid.item())),
        Value(Text("Second moment Ir"), Amount(block.inertia.item(), SECOND_MOMENT)),
    ]
    along, across, shear = (stress(part.item()) for part in stresses)
    tension, compression = stresses.principal()
    for label, symbol, sign, value in (
        (Text("Principal tension"), "σmt", "+", tension),
        (Text("Principal compression"), "σmc", "−", compression),
    ):
        formula = f"{symbol} = (σx + σy)/2 {sign} √(((σx − σy)/2)² + τ²)"
        filled = f"({{}} + {{}})/2 {sign} √((({{}} − {{}})/2)² + ({{}})²)"
        result.step(label, formula, filled, along, across, along, across, shear, stress(value.item()))
    factor = biaxial_factor(compression, concrete).item()
    result.step(
        Text("Factor for compression across the tension"),
        "γb4 = min(1, (1 − |σmc|/Rb,ser)/(0.2 + max(0.3, 0.01·B)))",
        "min(1, (1 − {} / {}) / {})",
        *(
            stress(max(-compression.item(), 0)),
            stress(concrete.compression),
            ratio(biaxial_constant(concrete)),
        ),
        ratio(factor),
    )
    numbers = (ratio(factor), stress(concrete.tension), stress(factor * concrete.tension))
    result.step(Text("Tensile strength"), "γb4·Rbt,ser", "{} × {}", *numbers)


def _shares_table(point: StressField, reaction: float | None) -> Table:
    x, rows = point.block.x, list[Sequence[Cell]]()
    for number, (row, level) in enumerate(zip(point.rows, point.block.levels, strict=True), start=1):
        bond = (part.item() for part in row.at(x))
        share = (part.item() for part in point.block.from_row(number - 1))
        rows.append(
            (Text("Tendon row {number}", number=number), level.item(), np.degrees(row.slope), *bond, *share)
        )
    if reaction is not None:
        rows.append((Text("Reaction"), *[""] * 5, *(reaction * part.item() for part in point.unit_reaction)))
    columns = (
        Column(Text("Cause")),
        Column("yi", SIZE, Text("above the bottom face")),
        Column("β", ANGLE),
        Column("t", FORCE_ALONG_BAR, Text("bond per length")),
        Column("Nsp", MEMBER_FORCE, Text("force transferred")),
        Column("t′", BOND_GRADIENT, "dt/dx"),
    )
    totals: tuple[Cell, ...] = (Text("Sum"), *[""] * 5, *(part.item() for part in point.under(reaction)))
    return Table(Text("Stresses at the worst point"), (*columns, *_COMPONENTS), rows, totals)


def zones_table(field: StressField, zones: Sequence[Zone]) -> Table:
    rows: list[Sequence[Cell]] = []
    for _, worst, state, at in zones:
        check, stresses = worst.check, (float(part[at]) for part in field.under(state.reaction))
        share = "–" if check.utilisation is None else check.utilisation
        rows.append((worst.name, *worst.point, *stresses, check.demand, check.capacity, share))
    place = (Column(Text("Zone")), Column("x", SIZE), Column("y", SIZE))
    verdict = (Column("σmt", STRENGTH), Column("γb4·Rbt,ser", STRENGTH), Column(Text("Utilisation"), RATIO))
    return Table(Text("The worst point of each zone"), (*place, *_COMPONENTS, *verdict), rows)


def write_section(section: StressField, reaction: float | None, result: ResultBuilder) -> dict[str, Array]:
    """Adds its plot, and gives its diagrams. Skipped points are NaN."""
    stresses, counted = section.under(reaction), section.counted(reaction is not None)[0]
    named = {"principal": stresses.principal()[0], **stresses._asdict()}
    diagrams = {name: np.where(counted, values[0], np.nan) for name, values in named.items()}
    curves = (
        Curve(STRESSES[name], values[counted], section.y[0, counted]) for name, values in diagrams.items()
    )
    title = Text(
        "Stresses on the section at x = {x}", x=Amount(section.node.hand * section.x[0, 0] + 0.0, SIZE)
    )
    result.plots.append(Plot(title, Column(Text("Stress"), STRENGTH), Column("y", SIZE), tuple(curves)))
    return diagrams


def bond_plots(field: StressField, labels: Sequence[Text]) -> list[Plot]:
    x = field.x[:, 0]
    bonds = [(label, row.at(x)) for label, row in zip(labels, field.rows, strict=True)]
    drawn, along = field.node.hand * x, Column("x", SIZE)
    return [
        Plot(
            Text("Bond"),
            along,
            Column("t", FORCE_ALONG_BAR),
            tuple(Curve(n, drawn, b.bond) for n, b in bonds),
        ),
        Plot(
            Text("Force transferred"),
            along,
            Column("Nsp", MEMBER_FORCE),
            tuple(Curve(n, drawn, b.force) for n, b in bonds),
        ),
    ]
