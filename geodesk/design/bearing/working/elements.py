"""The parts of the written calculation that several analyses share."""

import math
from collections.abc import Iterable, Iterator, Sequence

from geodesk.design.bearing.hysteresis.elements import (
    Cycle,
    Elements,
    cycle_at,
    elements_of,
    opened,
    total_capacity,
)
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.devices import (
    PATENT_NOTICE,
    AdaptivePendulum,
    Device,
    RigidDouble,
    SinglePendulum,
    TriplePendulum,
)
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import (
    ACCELERATION,
    COUNT,
    ENERGY,
    FRACTION,
    LENGTH,
    MEMBER_FORCE,
    STIFFNESS,
    TIME,
    Amount,
)
from geodesk.model.result import Cell, Column, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY
from geodesk.model.verdicts import Check, Notice, breakdown, not_proved

G = Amount(GRAVITY, ACCELERATION)
SERIES_SOURCE = (
    "Fenz and Constantinou (2006), Behaviour of the double concave Friction Pendulum bearing; "
    "(2008), Modeling triple Friction Pendulum bearings for response-history analysis."
)
ELEMENT_LAW = "u = Σxi;  f = F / W = xi / Ri ± μi,  |xi| ≤ Di"
NO_BLOW = Text("The blow depends on the rim's stiffness, so no acceleration is given.")
LEAST_PERIOD_RATIO = 3  # over the fixed-base period
_SMALL_ANGLE = 0.3


def length(value: float) -> Amount:
    """With the digit that a checker needs to reach the same result."""
    return metres(value, 4)


def fraction(value: float, decimals: int | None = None) -> Amount:
    return Amount(value, FRACTION, decimals)


def acceleration(value: float) -> Amount:
    return Amount(value, ACCELERATION, 4)


def surface_names(device: Device) -> tuple[Text, ...]:
    if isinstance(device, TriplePendulum):
        return Text("Surface a"), Text("Surface b"), Text("Inner pair")
    if isinstance(device, SinglePendulum):
        return (Text("Sliding surface"),)
    return Text("Surface 1"), Text("Surface 2")


def travel_values(device: Device, travels: Sequence[float]) -> Iterator[Value]:
    if len(travels) > 1:
        for name, travel in zip(surface_names(device), travels, strict=True):
            yield Value(Text("{surface}: travel", surface=name), metres(travel))


def model_assumptions(device: Device | None = None) -> Iterator[Text]:
    yield Text(
        "A rigid mass moves in one horizontal direction, under a constant vertical load, with Coulomb "
        "friction and small angles. Uplift, torsion, the structure's flexibility and any change of "
        "friction with speed, pressure or heat are left out, so the results are preliminary."
    )
    if isinstance(device, AdaptivePendulum):
        yield PATENT_NOTICE


def angle_warnings(device: Device, travels: Sequence[float]) -> Iterator[Notice]:
    radii = [surface.radius for surface in device.surfaces]
    if isinstance(device, TriplePendulum):
        radii[-1] *= 2
    for name, radius, travel in zip(surface_names(device), radii, travels, strict=True):
        if travel > _SMALL_ANGLE * radius:
            message = Text(
                "{surface}: the travel is {share} of the radius. Above {limit} the angle is not small.",
                surface=name,
                share=ratio(travel / radius, 2),
                limit=ratio(_SMALL_ANGLE, 1),
            )
            yield not_proved(message)


def rim_warnings(device: Device, travels: Sequence[float]) -> Iterator[Notice]:
    """A ring is there to be met, and so are a triple's outer stops. A double's rim is not."""
    if not isinstance(device, TriplePendulum):
        for name, surface, travel in zip(surface_names(device), device.surfaces, travels, strict=True):
            is_ring = (
                isinstance(device, AdaptivePendulum) and device.ring is not None and surface.suffix == "_2"
            )
            if travel >= surface.capacity and not is_ring:
                yield breakdown(Text("{surface} strikes its rim.", surface=name))


def rigidity_warnings(sheet: Bearing, displacement: float) -> Iterator[Notice]:
    if sheet.fixed_base_period and displacement:
        period = cycle_at(opened(elements_of(sheet.device)), displacement).period
        if period < LEAST_PERIOD_RATIO * sheet.fixed_base_period:
            cause = Text(
                "The effective period, {period}, is less than three times the fixed-base period, "
                "so the structure does not move as a rigid mass.",
                period=Amount(period, TIME),
            )
            yield not_proved(cause)


def no_sliding(pga: float) -> Text:
    return Text("The bearing never slides at {pga}, so it does not isolate.", pga=Amount(pga, ACCELERATION))


def rim_for(sheet: Bearing, displacement: float) -> float:
    """γx times the displacement, to the next whole millimetre."""
    return (math.floor(1000 * sheet.displacement_factor * displacement) + 1) / 1000


def capacity_advice(sheet: Bearing, displacement: float) -> Text:
    return Text(
        "It can travel {capacity} and, with γx = {factor}, would need {needed}.",
        capacity=metres(total_capacity(elements_of(sheet.device))),
        factor=ratio(sheet.displacement_factor, 2),
        needed=metres(rim_for(sheet, displacement)),
    )


def needed_values(sheet: Bearing, displacement: float) -> Iterator[Value]:
    yield Value(Text("Displacement with no rim"), metres(displacement), "needed_displacement")
    yield Value(Text("Capacity needed"), metres(rim_for(sheet, displacement)), "needed_capacity")


def capacity_checks(sheet: Bearing, displacement: float) -> Iterator[Check]:
    if (capacity := total_capacity(elements_of(sheet.device))) < math.inf:
        demand = sheet.displacement_factor * displacement
        yield Check(Text("Displacement capacity"), demand, capacity, LENGTH, "ΣDi ≥ γx·d")


def capacity_step(sheet: Bearing, displacement: float) -> Step:
    numbers = (ratio(sheet.displacement_factor, 2), length(displacement))
    needed = length(sheet.displacement_factor * displacement)
    return Step(Text("Capacity needed"), "γx·d", "{} × {}", numbers, needed)


def recentring_check(sheet: Bearing, cycle: Cycle) -> Check:
    stored, dissipated = sheet.weight * cycle.stored, sheet.weight * cycle.dissipated
    clause = Text("EN 15129: at least a quarter of the energy dissipated")
    # A smaller cycle stores less for what it dissipates, so the verdict holds for this amplitude alone.
    label = Text("Stored energy for re-centring from {amplitude}", amplitude=metres(cycle.amplitude))
    return Check(label, 0.25 * dissipated, stored, ENERGY, clause)


def failing_at_design(check: Check) -> Notice:
    return not_proved(Text("In the design earthquake a check fails. {check}.", check=check.words))


def governing_first(checks: Iterable[Check]) -> tuple[Check, ...]:
    return tuple(sorted(checks, key=lambda check: (check.passes, -(check.utilisation or 0))))


def element_table(elements: Elements, displacements: Sequence[float] = ()) -> Table:
    columns = [
        Column(Text("Element"), COUNT),
        Column("Ri", LENGTH, Text("effective radius"), 4),
        Column("μi", FRACTION, Text("friction")),
        Column("Di", LENGTH, Text("capacity"), 4),
    ]
    rows: list[list[Cell]] = [
        [number, e.radius, e.friction, e.capacity if e.capacity < math.inf else Text("unlimited")]
        for number, e in enumerate(elements, start=1)
    ]
    if displacements:
        columns.append(Column("xi", LENGTH, Text("displacement"), 4))
        rows = [[*row, x] for row, x in zip(rows, displacements, strict=True)]
    return Table(Text("Pendulums in series"), tuple(columns), rows)


def element_formulas(device: Device) -> Iterator[str]:
    if isinstance(device, RigidDouble):
        yield "R = R1 + R2;  μ = (μ1·R1 + μ2·R2) / R;  D = R·min(D1 / R1, D2 / R2)"
    if isinstance(device, TriplePendulum):
        yield "R1 = 2·Rn;  μ1 = μn;  D1 = 2·Dn + Da·Rn / Ra + Db·Rn / Rb"
        yield "R2 = Ra − Rn;  μ2 = μa;  D2 = Da·(1 − Rn / Ra)"
        yield "R3 = Rb − Rn;  μ3 = μb;  D3 = Db·(1 − Rn / Rb)"
    yield ELEMENT_LAW


def cycle_values(sheet: Bearing, cycle: Cycle) -> Iterator[Value]:
    force = sheet.weight * cycle.force
    yield Value(Text("Force"), Amount(force, MEMBER_FORCE), "force")
    yield Value(
        Text("Effective stiffness"), Amount(force / cycle.amplitude, STIFFNESS), "effective_stiffness"
    )
    yield Value(Text("Effective period"), Amount(cycle.period, TIME), "effective_period")
    yield Value(Text("Effective damping"), fraction(cycle.damping), "effective_damping")
    yield Value(Text("Energy per cycle"), Amount(4 * sheet.weight * cycle.dissipated, ENERGY), "loop_energy")


def cycle_steps(sheet: Bearing, cycle: Cycle) -> Iterator[Step]:
    pairs = list(zip(cycle.elements, cycle.displacements, strict=True))
    weight, f, d = Amount(sheet.weight, MEMBER_FORCE), fraction(cycle.force, 5), length(cycle.amplitude)
    force, area = (
        Amount(weight.value * f.value, MEMBER_FORCE),
        Amount(4 * weight.value * cycle.dissipated, ENERGY),
    )
    # Any element that slides gives the force. None does while a ring holds one and friction the other.
    element, x = max(pairs, key=lambda pair: pair[0].friction + pair[1] / pair[0].radius if pair[1] else 0)
    if math.isclose(element.friction + x / element.radius, cycle.force):
        numbers = (fraction(element.friction), length(x), length(element.radius))
        yield Step(Text("Force over weight"), "f = μi + xi / Ri", "{} + {} / {}", numbers, f)
    yield Step(Text("Force"), "F = W·f", "{} × {}", (weight, f), force)
    stiffness = Amount(force.value / d.value, STIFFNESS)
    yield Step(Text("Effective stiffness"), "keff = F / d", "{} / {}", (force, d), stiffness)
    period = Amount(cycle.period, TIME)
    yield Step(
        Text("Effective period"), "Teff = 2π·√(d / (g·f))", "2π × √({} / ({} × {}))", (d, G, f), period
    )
    rubbing = [number for e, x in pairs for number in (fraction(e.friction), length(x))]
    products = " + ".join(["{} × {}"] * len(pairs))
    yield Step(
        Text("Energy per cycle"), "E = 4·W·Σμi·xi", f"4 × {{}} × ({products})", (weight, *rubbing), area
    )
    damping = fraction(cycle.damping)
    yield Step(
        Text("Effective damping"), "ξeff = E / (2π·F·d)", "{} / (2π × {} × {})", (area, force, d), damping
    )


def recentring_steps(sheet: Bearing, cycle: Cycle) -> Iterator[Step]:
    pairs = list(zip(cycle.elements, cycle.displacements, strict=True))
    weight = Amount(sheet.weight, MEMBER_FORCE)
    lifting = [number for e, x in pairs for number in (length(x), length(e.radius))]
    lifts = " + ".join(["{}² / {}"] * len(pairs))
    stored = Amount(weight.value * cycle.stored, ENERGY)
    yield Step(
        Text("Stored energy"), "Es = W·Σ(xi² / Ri) / 2", f"{{}} × ({lifts}) / 2", (weight, *lifting), stored
    )
    rubbing = [number for e, x in pairs for number in (fraction(e.friction), length(x))]
    products = " + ".join(["{} × {}"] * len(pairs))
    needed = Amount(0.25 * weight.value * cycle.dissipated, ENERGY)
    label = Text("Needed for re-centring")
    yield Step(label, "0.25·W·Σμi·xi", f"0.25 × {{}} × ({products})", (weight, *rubbing), needed)
