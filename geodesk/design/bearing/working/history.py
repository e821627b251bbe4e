"""The response history of one bearing under one record."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geodesk.design.bearing.history.response import Response, mechanism_of, traced
from geodesk.design.bearing.history.trace import kept_indices
from geodesk.design.bearing.hysteresis.elements import elements_of, opened, shares_of, total_capacity
from geodesk.design.bearing.motions.ground import QUIET_SECONDS, Ground, chosen_records, ground_of
from geodesk.design.bearing.records import Array, Shaking
from geodesk.design.bearing.sizing.proposals import Trace
from geodesk.design.bearing.working import elements as working
from geodesk.design.bearing.working.properties import DISPLACEMENT, FORCE
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.analyses import ResponseHistory
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import ACCELERATION, LENGTH, MEMBER_FORCE, TIME, Amount
from geodesk.model.result import Column, Curve, Effort, Plot, Result, Step, Value
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY
from geodesk.model.verdicts import Notice, breakdown, not_proved

MOTION_LAW = "ü = −ag − g·f;  a = −g·f"
SYNTHETIC_WARNING = Notice(
    Text(
        "The built-in record is synthetic: it is no real earthquake, and it fits only the type 1 spectrum "
        "on ground C. Design with records chosen for the site."
    )
)
_PLOTTED_STEP = 0.02
TIME_AXIS = Column(Text("Time"), TIME)
ACCELERATION_AXIS = Column(Text("Acceleration"), ACCELERATION)


def solve(sheet: Bearing, analysis: ResponseHistory, effort: Effort) -> Result:
    device, elements = sheet.device, elements_of(sheet.device)
    ground = ground_of(chosen_records(sheet, analysis.record)[0])
    if analysis.as_recorded and ground.is_synthetic:
        raise NoAnswer(Text("The synthetic record was never recorded, so it must be scaled to a PGA."))
    pga = ground.pga if analysis.as_recorded else analysis.pga or sheet.design_pga
    shaking = ground.shaking(pga)
    mechanism = mechanism_of(opened(elements), shares_of(device))
    response, rows = traced(mechanism, shaking, round(_PLOTTED_STEP / shaking.step))
    is_struck = response.displacement >= total_capacity(elements)
    rows = _up_to_the_rim(rows, total_capacity(elements)) if is_struck else rows
    kept = kept_indices(rows[1], rows[2:].sum(axis=0))
    force, trace = rows[1, kept], Trace(device, rows[0, kept] * shaking.step, rows[2:, kept], is_struck)
    shared = Result(
        name=analysis.name,
        method=Text("Response history"),
        checks=tuple(working.capacity_checks(sheet, response.displacement)),
        assumptions=(*working.model_assumptions(device), _scaling(ground, pga), stepping(shaking.step)),
        formulas=(*working.element_formulas(device), MOTION_LAW),
        steps=(_scale_step(ground, pga),),
        tables=(working.element_table(elements),),
        plots=tuple(_plots(sheet, trace, force, ground, shaking)),
        warnings=(SYNTHETIC_WARNING,) if ground.is_synthetic else (),
        source=working.SERIES_SOURCE,
        data={"record": ground.record.name, "synthetic": ground.is_synthetic, "capacity_exceeded": is_struck},
        detail=trace,
    )
    if is_struck:
        return _struck(shared, sheet, response.displacement, trace.duration, pga)
    return replace(
        shared,
        values=tuple(_values(sheet, response, trace, pga)),
        steps=(*shared.steps, *_steps(sheet, response)),
        warnings=(*shared.warnings, *_warnings(sheet, response, pga, shaking)),
        data={**shared.data, "peak_travels": response.travels},
    )


def _up_to_the_rim(rows: Array, capacity: float) -> Array:
    """The last row is the moment of the blow."""
    u = rows[2:].sum(axis=0)
    past = int((np.abs(u) >= capacity * (1 - 1e-12)).argmax())
    share = (math.copysign(capacity, u[past]) - u[past - 1]) / (u[past] - u[past - 1])
    return np.column_stack([rows[:, :past], rows[:, past - 1] + share * (rows[:, past] - rows[:, past - 1])])


def _struck(shared: Result, sheet: Bearing, needed: float, time: float, pga: float) -> Result:
    cause = Text(
        "The bearing strikes its rim at {time}: capacity exceeded. {advice}",
        time=Amount(time, TIME, 1),
        advice=working.capacity_advice(sheet, needed),
    )
    return replace(
        shared,
        values=(
            *working.needed_values(sheet, needed),
            Value(Text("Time of the blow"), Amount(time, TIME, 2), "time_of_strike"),
            Value(Text("PGA"), Amount(pga, ACCELERATION), "pga"),
        ),
        assumptions=(*shared.assumptions, working.NO_BLOW, Text("The plots end at the blow.")),
        steps=(*shared.steps, working.capacity_step(sheet, needed)),
        warnings=(breakdown(cause), *shared.warnings),
    )


def _values(sheet: Bearing, response: Response, trace: Trace, pga: float) -> Iterator[Value]:
    force = sheet.weight * response.acceleration / GRAVITY
    yield Value(Text("Peak acceleration"), Amount(response.acceleration, ACCELERATION), "peak_acceleration")
    yield Value(Text("Peak displacement"), metres(response.displacement), "peak_displacement")
    yield Value(Text("Time of that peak"), Amount(trace.time_of_peak, TIME, 2), "time_of_peak")
    yield Value(Text("Residual displacement"), working.length(response.residual), "residual_displacement")
    yield Value(Text("Peak force"), Amount(force, MEMBER_FORCE), "peak_force")
    yield from working.travel_values(sheet.device, response.travels)
    yield Value(Text("PGA"), Amount(pga, ACCELERATION), "pga")


def _scaling(ground: Ground, pga: float) -> Text:
    wanted = Amount(pga, ACCELERATION)
    if ground.is_synthetic:
        return Text(
            "Record {record} is scaled to a nominal PGA of {pga}. Its own peak is then {peak}.",
            record=ground.title,
            pga=wanted,
            peak=Amount(pga * float(np.abs(ground.samples).max()), ACCELERATION),
        )
    return Text("Record {record} is applied with a PGA of {pga}.", record=ground.title, pga=wanted)


def stepping(step: float) -> Text:
    return Text(
        "Time steps of at most {step} are solved exactly for sticking and sliding, by second-order backward "
        "differences. The bearing then has {quiet} to come to rest.",
        step=Amount(step, TIME, 4),
        quiet=Amount(QUIET_SECONDS, TIME, 0),
    )


def _scale_step(ground: Ground, pga: float) -> Step:
    numbers = (working.acceleration(pga), working.acceleration(ground.pga))
    return Step(Text("Scale factor"), "PGA / PGA0", "{} / {}", numbers, ratio(pga / ground.pga, 4))


def _steps(sheet: Bearing, response: Response) -> Iterator[Step]:
    f, weight = working.fraction(response.acceleration / GRAVITY, 5), Amount(sheet.weight, MEMBER_FORCE)
    peak = working.acceleration(response.acceleration)
    yield Step(Text("Peak acceleration"), "a = g·max|f|", "{} × {}", (working.G, f), peak)
    yield Step(
        Text("Peak force"),
        "F = W·max|f|",
        "{} × {}",
        (weight, f),
        Amount(sheet.weight * f.value, MEMBER_FORCE),
    )
    yield working.capacity_step(sheet, response.displacement)


def _warnings(sheet: Bearing, response: Response, pga: float, shaking: Shaking) -> Iterator[Notice]:
    if response.displacement == 0:  # in weak shaking it may be meant to hold
        yield (Notice if pga < sheet.design_pga else not_proved)(working.no_sliding(pga))
    if response.steps == shaking.intervals * shaking.substeps:
        yield Notice(
            Text("The bearing is still swinging at the end, so the residual displacement is not final.")
        )
    yield from working.rim_warnings(sheet.device, response.travels)
    yield from working.angle_warnings(sheet.device, response.travels)
    yield from working.rigidity_warnings(sheet, response.displacement)


def ground_curve(ground: Ground, scale: float) -> Curve:
    kept = kept_indices(ground.samples)
    label = Text("Ground (synthetic)") if ground.is_synthetic else Text("Ground")
    return Curve(
        label,
        ground.step * np.arange(len(ground.samples), dtype=np.float64)[kept],
        scale * ground.samples[kept],
    )


def _plots(sheet: Bearing, trace: Trace, force: Array, ground: Ground, shaking: Shaking) -> Iterator[Plot]:
    time, u, mass = trace.time, trace.displacements.sum(axis=0), Text("Isolated mass")
    isolated = Curve(mass, time, -GRAVITY * force)
    yield Plot(Text("Acceleration of the mass"), TIME_AXIS, ACCELERATION_AXIS, (isolated,))
    yield Plot(Text("Displacement"), TIME_AXIS, DISPLACEMENT, (Curve(mass, time, u),))
    if len(names := working.surface_names(sheet.device)) > 1:
        travels = np.einsum("se,et->st", shares_of(sheet.device), trace.displacements)
        curves = tuple(Curve(name, time, travel) for name, travel in zip(names, travels, strict=True))
        yield Plot(Text("Travel on each surface"), TIME_AXIS, Column(Text("Travel"), LENGTH), curves)
    loop = Curve(Text("Bearing"), u, sheet.weight * force)
    yield Plot(Text("Force against displacement"), DISPLACEMENT, FORCE, (loop,))
    both = (ground_curve(ground, shaking.scale), isolated)
    yield Plot(Text("Acceleration of the ground and of the mass"), TIME_AXIS, ACCELERATION_AXIS, both)
