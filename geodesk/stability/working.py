"""Writes out a solved circle so that a checker can follow it with a pocket calculator."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.model.analyses import METHODS, Search, Stability
from geodesk.model.project import Section
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, MOMENT, RATIO, STRESS, Amount, Position
from geodesk.model.result import Cell, Check, Column, Notice, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.stability.forces import BaseForces
from geodesk.stability.mass import SlidingMass


class _Method(NamedTuple):
    assumption: Text
    source: str


_METHODS = {
    "ordinary": _Method(
        Text("Moments balance about the centre of the circle. Forces between slices are left out."),
        "Fellenius (1936), Calculation of the stability of earth dams.",
    ),
    "bishop": _Method(
        Text(
            "Moments balance about the centre of the circle, and vertical forces on each slice. "
            "Forces between slices are horizontal."
        ),
        "Bishop (1955), The use of the slip circle in the stability analysis of slopes.",
    ),
}


def written_out(
    section: Section, analysis: Stability, mass: SlidingMass, forces: BaseForces, warnings: Sequence[Notice]
) -> Result:
    base = mass.base
    # A thin skin weighs next to nothing, and its sums must still give the factor to four digits.
    decimals = max(FORCE.decimals, 3 - math.floor(math.log10(forces.driving.sum())))
    resisting, driving, weight = (
        Amount(float(terms.sum()), FORCE, decimals)
        for terms in (forces.resisting, forces.driving, mass.slices["weight"])
    )
    factor = Amount(mass.factor, RATIO)
    has_pond = bool(mass.slices["water_down"].any() or np.abs(mass.slices["water_across"]).max() > 1e-3)
    return Result(
        name=analysis.name,
        method=METHODS[analysis.method],
        checks=(Check(Text("Factor of safety"), analysis.required_factor, mass.factor, RATIO),),
        values=(
            Value(Text("Factor of safety"), factor, "factor_of_safety"),
            Value(Text("Centre x"), Amount(mass.centre[0], LENGTH)),
            Value(Text("Centre y"), Amount(mass.centre[1], LENGTH)),
            Value(Text("Radius"), Amount(mass.arc.radius, LENGTH)),
            Value(Text("Greatest thickness"), Amount(mass.thickness, LENGTH)),
            Value(Text("Weight of the mass"), weight, "weight"),
            Value(Text("Surfaces tried"), Amount(mass.surfaces_tried, COUNT), "surfaces_tried"),
        ),
        assumptions=tuple(_assumptions(analysis, mass)),
        formulas=tuple(_formulas(analysis.method, has_pond)),
        steps=(Step(Text("Factor of safety"), "F = ΣS / ΣD", "{} / {}", (resisting, driving), factor),),
        tables=(_slice_table(section, mass, forces, has_pond, decimals),),
        warnings=tuple(warnings),
        source=_METHODS[analysis.method].source,
        data={
            "method": analysis.method,
            "direction": mass.side.direction,
            "surface": {
                "centre": list(mass.centre),
                "radius": mass.arc.radius,
                "points": [list(point) for point in sorted(base)],
            },
        },
        detail=mass,
    )


def _assumptions(analysis: Stability, mass: SlidingMass) -> Iterator[Text]:
    yield _METHODS[analysis.method].assumption
    yield Text(
        "Plane strain, per metre run. Suction adds no strength, and no slice has less than none. "
        "Weights are taken down to the arc."
    )
    if isinstance(analysis.surface, Search):
        yield Text("The circle is the most critical of {count} tried.", count=mass.surfaces_tried)
    base = mass.base
    yield Text(
        "The mass slides from {entry} towards {exit}.", entry=Position(base[0]), exit=Position(base[-1])
    )


def _formulas(method: str, has_pond: bool) -> Iterator[str]:
    load = "W + V" if has_pond else "W"
    if method == "ordinary":
        yield "N′ = (W + V)·cos α − H·sin α − u·l" if has_pond else "N′ = W·cos α − u·l"
        yield "S = c·l + N′·tan φ"
    else:
        yield "mα = cos α + sin α·tan φ / F"
        yield f"S = [c·b + ({load} − u·b)·tan φ] / mα"
    yield "D = (W·a + M) / R" if has_pond else "D = W·a / R"


def _slice_table(
    section: Section, mass: SlidingMass, forces: BaseForces, has_pond: bool, decimals: int
) -> Table:
    s = mass.slices
    x = mass.side.sign * (s["left"] + s["right"]) / 2 + mass.side.origin[0]
    arm = np.divide(s["weight_moment"], s["weight"], out=np.zeros(len(s)), where=s["weight"] > 0)
    # Each is (column, values, whether they are summed).
    pond = [
        (Column("V", FORCE, Text("standing water, downwards")), s["water_down"], True),
        (Column("H", FORCE, Text("standing water, in the direction of sliding")), s["water_across"], True),
        (Column("M", MOMENT, Text("its driving moment about the centre")), s["water_moment"], True),
    ]
    m_alpha = [] if forces.m_alpha is None else [(Column("mα", RATIO), forces.m_alpha, False)]
    numbers = [
        (Column("x", LENGTH, Text("middle of the slice")), x, False),
        (Column("b", LENGTH, Text("width")), s["right"] - s["left"], True),
        (Column("l", LENGTH, Text("length of the base")), s["length"], True),
        (Column("α", ANGLE, Text("dip of the base")), np.degrees(np.arctan2(s["sin"], s["cos"])), False),
        (Column("W", FORCE, Text("weight"), decimals), s["weight"], True),
        (Column("a", LENGTH, Text("its lever arm about the centre")), arm, False),
        *(pond if has_pond else []),
        (Column("u", STRESS, Text("mean pore pressure on the base")), s["pore"], False),
        (Column("c", STRESS, Text("cohesion")), s["cohesion"], False),
        (Column("φ", ANGLE, Text("friction angle")), np.degrees(np.arctan(s["tan_phi"])), False),
        *m_alpha,
        (Column("N′", FORCE, Text("effective force on the base"), decimals), forces.normal, False),
        (Column("S", FORCE, Text("resisting force"), decimals), forces.resisting, True),
        (Column("D", FORCE, Text("driving force"), decimals), forces.driving, True),
    ]
    soils = [section.materials[index].name for index in s["material"].tolist()]
    cells: list[Sequence[Cell]] = [
        range(1, len(s) + 1),
        soils,
        *(values.tolist() for _, values, _ in numbers),
    ]
    return Table(
        Text("Slices"),
        (Column(Text("No."), COUNT), Column(Text("Soil")), *(column for column, _, _ in numbers)),
        list(zip(*cells, strict=True)),
        ("Σ", "", *(float(values.sum()) if summed else "" for _, values, summed in numbers)),
    )
