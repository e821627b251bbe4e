"""Writes out a solved surface so that a checker can follow it with a pocket calculator."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from msgspec.structs import replace

from geodesk.model.project import Section
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, MOMENT, RATIO, Amount
from geodesk.model.result import Result, Step, Value
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import METHODS
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, factor_check
from geodesk.solvers.stability.records import JANBU_CORRECTED, SPENCER, Status
from geodesk.solvers.stability.surfaces.comparison import Compared
from geodesk.solvers.stability.surfaces.forces import Forces
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_name
from geodesk.solvers.stability.working import assumptions, tables
from geodesk.solvers.stability.working.plots import plots_of


class Findings(NamedTuple):
    mass: SlidingMass
    forces: Forces
    compared: tuple[Compared, ...]
    yield_coefficient: float | None
    warnings: tuple[Notice, ...]


def written_out(section: Section, analysis: Stability, found: Findings, briefly: bool) -> Result:
    """A result that is shown only during a drag needs no tables."""
    mass, forces = found.mass, found.forces
    analysis = replace(analysis, method=method_name(mass, analysis))
    # A thin skin weighs next to nothing, and its sums must still give the factor to four digits.
    decimals = max(FORCE.decimals, 3 - math.floor(math.log10(max(forces.driving.sum(), 1e-9))))
    return Result(
        name=analysis.name,
        method=METHODS[analysis.method],
        checks=(factor_check(Text("Factor of safety"), analysis.required_factor, mass.factor),),
        values=tuple(_values(found, decimals)),
        assumptions=tuple(assumptions.assumptions(analysis, mass)),
        formulas=tuple(assumptions.formulas(mass, forces)),
        steps=tuple(_steps(mass, forces, decimals)),
        tables=() if briefly else tuple(tables.tables_of(section, mass, forces, found.compared, decimals)),
        plots=() if briefly else tuple(plots_of(mass, forces)),
        warnings=found.warnings,
        source=assumptions.SOURCES[analysis.method],
        data=_data(analysis, found),
        detail=mass,
    )


def _values(found: Findings, decimals: int) -> Iterator[Value]:
    mass = found.mass
    yield Value(Text("Factor of safety"), Amount(mass.factor, RATIO), "factor_of_safety")
    if found.yield_coefficient is not None:
        yield Value(Text("Yield coefficient"), Amount(found.yield_coefficient, RATIO), "yield_coefficient")
    if mass.method == JANBU_CORRECTED:
        yield Value(Text("Correction f₀"), Amount(mass.scale, RATIO), "correction")
    elif found.forces.is_rigorous:
        yield Value(Text("Interslice scale λ"), Amount(mass.scale, RATIO), "lambda")
        if mass.method == SPENCER:
            yield Value(Text("Interslice slant θ"), Amount(math.degrees(math.atan(mass.scale)), ANGLE))
    if mass.is_circular:
        yield Value(Text("Centre x"), Amount(mass.centre[0], LENGTH))
        yield Value(Text("Centre y"), Amount(mass.centre[1], LENGTH))
        yield Value(Text("Radius"), Amount(mass.surface.radius, LENGTH))
    if mass.rival:
        label = Text("Lowest on circles") if mass.rival.is_circular else Text("Lowest off circles")
        yield Value(label, Amount(mass.rival.factor, RATIO))
    yield Value(Text("Greatest thickness"), Amount(mass.thickness, LENGTH))
    yield Value(
        Text("Weight of the mass"), Amount(float(mass.slices["weight"].sum()), FORCE, decimals), "weight"
    )
    if len(mass.crossings):
        yield Value(Text("Reinforcement force"), Amount(float(mass.crossings["force"].sum()), FORCE))
    yield Value(Text("Surfaces tried"), Amount(mass.surfaces_tried, COUNT), "surfaces_tried")


def _steps(mass: SlidingMass, forces: Forces, decimals: int) -> Iterator[Step]:
    sums = tuple(Amount(float(terms.sum()), FORCE, decimals) for terms in (forces.resisting, forces.driving))
    label, factor = Text("Factor of safety"), Amount(mass.factor, RATIO)
    ratio = "Σ(S / cos α) / ΣD" if forces.sums_across else "ΣS / ΣD"
    if mass.method == JANBU_CORRECTED:
        plain = Amount(forces.factor, RATIO)
        yield Step(Text("Before the correction"), f"F = {ratio}", "{} / {}", sums, plain)
        yield Step(label, "f₀·F", "{} × {}", (Amount(mass.scale, RATIO), plain), factor)
    else:
        yield Step(label, f"F = {ratio}", "{} / {}", sums, factor)
    if forces.is_rigorous:
        s = mass.slices
        run, rise = s["x"][1:] - s["x"][:-1], s["y"][1:] - s["y"][:-1]
        parts = forces.moment.sum(), s["shear"][:-1] @ run, s["thrust"][:-1] @ rise
        numbers = tuple(Amount(float(part), MOMENT) for part in parts)
        left_over = Amount(float(sum(parts)), MOMENT)
        yield Step(Text("Moment left over"), "ΣM + ΣX·Δx + ΣE·Δy", "({}) + ({}) + ({})", numbers, left_over)


def surface_data(mass: SlidingMass) -> dict[str, Any]:
    if mass.is_circular:
        return {
            "centre": list(mass.centre),
            "radius": mass.surface.radius,
            "points": sorted(mass.base.tolist()),
        }
    return {"points": sorted(mass.side.frame.drawn(*mass.corners.T).tolist())}


def _data(analysis: Stability, found: Findings) -> dict[str, Any]:
    mass = found.mass
    tally = mass.trials.tally.tolist() if mass.trials else []
    return {
        "method": analysis.method,
        "direction": mass.side.frame.direction,
        "surface": surface_data(mass),
        "methods": {each.method: each.factor for each in found.compared},
        "rejected": {Status(code).name.lower(): count for code, count in enumerate(tally) if code and count},
        "reinforcement_forces": mass.crossings["force"].tolist(),
    }
