"""The checks of capacity and of re-centring, with their steps."""

import math
from collections.abc import Iterable, Iterator

from geodesk.design.bearing.hysteresis.cycles import Cycle
from geodesk.design.bearing.hysteresis.elements import elements_of, needed_capacity, total_capacity
from geodesk.design.bearing.sweep.curves import Curves
from geodesk.design.bearing.working.amounts import length
from geodesk.design.bearing.working.cycles import friction_terms
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ENERGY, FRACTION, LENGTH, MEMBER_FORCE, Amount
from geodesk.model.result import Step, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check

NO_BLOW = Text("The blow depends on the rim's stiffness, so no acceleration is given.")


def governing_first(checks: Iterable[Check]) -> tuple[Check, ...]:
    return tuple(sorted(checks, key=lambda check: (check.passes, -(check.utilisation or 0))))


def capacity_checks(sheet: Bearing, displacement: float) -> Iterator[Check]:
    if (capacity := total_capacity(elements_of(sheet.device))) < math.inf:
        demand = sheet.displacement_factor * displacement
        yield Check(Text("Displacement capacity"), demand, capacity, LENGTH, "ΣDi ≥ γx·d")


def capacity_step(sheet: Bearing, displacement: float) -> Step:
    numbers = (ratio(sheet.displacement_factor, 2), length(displacement))
    needed = length(sheet.displacement_factor * displacement)
    return Step(Text("Capacity needed"), "γx·d", "{} × {}", numbers, needed)


def capacity_advice(sheet: Bearing, displacement: float) -> Text:
    return Text(
        "It can travel {capacity} and, with γx = {factor}, would need {needed}.",
        capacity=metres(total_capacity(elements_of(sheet.device))),
        factor=ratio(sheet.displacement_factor, 2),
        needed=metres(needed_capacity(sheet, displacement)),
    )


def needed_values(sheet: Bearing, displacement: float) -> Iterator[Value]:
    yield Value(Text("Displacement with no rim"), metres(displacement), "needed_displacement")
    yield Value(Text("Capacity needed"), metres(needed_capacity(sheet, displacement)), "needed_capacity")


def recentring_check(sheet: Bearing, cycle: Cycle) -> Check:
    stored, dissipated = sheet.weight * cycle.stored, sheet.weight * cycle.dissipated
    clause = Text("EN 15129: at least a quarter of the energy dissipated")
    # A smaller cycle stores less for what it dissipates, so the verdict holds for this amplitude alone.
    label = Text("Stored energy for re-centring from {amplitude}", amplitude=metres(cycle.amplitude))
    return Check(label, 0.25 * dissipated, stored, ENERGY, clause)


def recentring_steps(sheet: Bearing, cycle: Cycle) -> Iterator[Step]:
    pairs = list(zip(cycle.elements, cycle.displacements, strict=True))
    weight = Amount(sheet.weight, MEMBER_FORCE)
    lifting = [number for e, x in pairs for number in (length(x), length(e.radius))]
    lifts = " + ".join(["{}² / {}"] * len(pairs))
    stored = Amount(weight.value * cycle.stored, ENERGY)
    yield Step(
        Text("Stored energy"), "Es = W·Σ(xi² / Ri) / 2", f"{{}} × ({lifts}) / 2", (weight, *lifting), stored
    )
    products, terms = friction_terms(cycle)
    needed = Amount(0.25 * weight.value * cycle.dissipated, ENERGY)
    label = Text("Needed for re-centring")
    yield Step(label, "0.25·W·Σμi·xi", f"0.25 × {{}} × ({products})", (weight, *terms), needed)


def recentring_error_check(sheet: Bearing, curves: Curves) -> Check:
    error = float(curves.error.max())
    return Check(
        Text("Allowance for the re-centring error"), error, sheet.recentring_limit, FRACTION, "ej ≤ emax"
    )
