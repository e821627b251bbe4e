"""Writes out a response history."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geodesk.design.bearing.history.analysis import History
from geodesk.design.bearing.history.response import Response
from geodesk.design.bearing.history.trace import Trace
from geodesk.design.bearing.hysteresis.elements import elements_of, shares_of
from geodesk.design.bearing.motions.ground import QUIET_SECONDS, GroundMotion
from geodesk.design.bearing.records import Array, Excitation
from geodesk.design.bearing.working.amounts import (
    ACCELERATION_AXIS,
    DISPLACEMENT_AXIS,
    FORCE_AXIS,
    TIME_AXIS,
    G,
    acceleration,
    fraction,
    length,
)
from geodesk.design.bearing.working.checks import (
    NO_BLOW,
    capacity_advice,
    capacity_checks,
    capacity_step,
    needed_values,
)
from geodesk.design.bearing.working.elements import (
    SERIES_SOURCE,
    element_formulas,
    element_table,
    model_assumptions,
    travel_values,
)
from geodesk.design.bearing.working.motions import ground_curve, title_of
from geodesk.design.bearing.working.warnings import SYNTHETIC_WARNING, history_warnings
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.devices import surface_names
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, LENGTH, MEMBER_FORCE, TIME, Amount
from geodesk.model.result import Column, Curve, Plot, Result, Step, Value
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY
from geodesk.model.verdicts import breakdown

MOTION_LAW = "ü = −ag − g·f;  a = −g·f"


def history_result(sheet: Bearing, name: str, history: History) -> Result:
    ground, pga, excitation, response, trace, forces = history
    device, is_struck = sheet.device, trace.ends_at_the_rim
    shared = Result(
        name=name,
        method=Text("Response history"),
        checks=tuple(capacity_checks(sheet, response.displacement)),
        assumptions=(
            *model_assumptions(device),
            _scaling(ground, pga),
            time_step_assumption(excitation.step),
        ),
        formulas=(*element_formulas(device), MOTION_LAW),
        steps=(_scale_step(ground, pga),),
        tables=(element_table(elements_of(device)),),
        plots=tuple(_plots(sheet, trace, forces, ground, excitation)),
        warnings=(SYNTHETIC_WARNING,) if ground.is_synthetic else (),
        source=SERIES_SOURCE,
        data={"record": ground.record.name, "synthetic": ground.is_synthetic, "capacity_exceeded": is_struck},
        detail=trace,
    )
    if is_struck:
        return _struck(shared, sheet, response.displacement, trace.duration, pga)
    return replace(
        shared,
        values=tuple(_values(sheet, response, trace, pga)),
        steps=(*shared.steps, *_steps(sheet, response)),
        warnings=(*shared.warnings, *history_warnings(sheet, history)),
        data={**shared.data, "peak_travels": response.travels},
    )


def _struck(shared: Result, sheet: Bearing, needed: float, time: float, pga: float) -> Result:
    cause = Text(
        "The bearing strikes its rim at {time}: capacity exceeded. {advice}",
        time=Amount(time, TIME, 1),
        advice=capacity_advice(sheet, needed),
    )
    return replace(
        shared,
        values=(
            *needed_values(sheet, needed),
            Value(Text("Time of the blow"), Amount(time, TIME, 2), "time_of_strike"),
            Value(Text("PGA"), Amount(pga, ACCELERATION), "pga"),
        ),
        assumptions=(*shared.assumptions, NO_BLOW, Text("The plots end at the blow.")),
        steps=(*shared.steps, capacity_step(sheet, needed)),
        warnings=(breakdown(cause), *shared.warnings),
    )


def _values(sheet: Bearing, response: Response, trace: Trace, pga: float) -> Iterator[Value]:
    force = sheet.weight * response.acceleration / GRAVITY
    yield Value(Text("Peak acceleration"), Amount(response.acceleration, ACCELERATION), "peak_acceleration")
    yield Value(Text("Peak displacement"), metres(response.displacement), "peak_displacement")
    yield Value(Text("Time of that peak"), Amount(trace.time_of_peak, TIME, 2), "time_of_peak")
    yield Value(Text("Residual displacement"), length(response.residual), "residual_displacement")
    yield Value(Text("Peak force"), Amount(force, MEMBER_FORCE), "peak_force")
    yield from travel_values(sheet.device, response.travels)
    yield Value(Text("PGA"), Amount(pga, ACCELERATION), "pga")


def _scaling(ground: GroundMotion, pga: float) -> Text:
    wanted = Amount(pga, ACCELERATION)
    if ground.is_synthetic:
        return Text(
            "Record {record} is scaled to a nominal PGA of {pga}. Its own peak is then {peak}.",
            record=title_of(ground),
            pga=wanted,
            peak=Amount(pga * float(np.abs(ground.samples).max()), ACCELERATION),
        )
    return Text("Record {record} is applied with a PGA of {pga}.", record=title_of(ground), pga=wanted)


def time_step_assumption(step: float) -> Text:
    return Text(
        "Time steps of at most {step} are solved exactly for sticking and sliding, by second-order backward "
        "differences. The bearing then has {quiet} to come to rest.",
        step=Amount(step, TIME, 4),
        quiet=Amount(QUIET_SECONDS, TIME, 0),
    )


def _scale_step(ground: GroundMotion, pga: float) -> Step:
    numbers = (acceleration(pga), acceleration(ground.pga))
    return Step(Text("Scale factor"), "PGA / PGA0", "{} / {}", numbers, ratio(pga / ground.pga, 4))


def _steps(sheet: Bearing, response: Response) -> Iterator[Step]:
    f, weight = fraction(response.acceleration / GRAVITY, 5), Amount(sheet.weight, MEMBER_FORCE)
    peak = acceleration(response.acceleration)
    yield Step(Text("Peak acceleration"), "a = g·max|f|", "{} × {}", (G, f), peak)
    yield Step(
        Text("Peak force"),
        "F = W·max|f|",
        "{} × {}",
        (weight, f),
        Amount(sheet.weight * f.value, MEMBER_FORCE),
    )
    yield capacity_step(sheet, response.displacement)


def _plots(
    sheet: Bearing, trace: Trace, force: Array, ground: GroundMotion, excitation: Excitation
) -> Iterator[Plot]:
    time, u, mass = trace.time, trace.displacements.sum(axis=0), Text("Isolated mass")
    isolated = Curve(mass, time, -GRAVITY * force)
    yield Plot(Text("Acceleration of the mass"), TIME_AXIS, ACCELERATION_AXIS, (isolated,))
    yield Plot(Text("Displacement"), TIME_AXIS, DISPLACEMENT_AXIS, (Curve(mass, time, u),))
    if len(names := surface_names(sheet.device)) > 1:
        travels = np.einsum("se,et->st", shares_of(sheet.device), trace.displacements)
        curves = tuple(Curve(name, time, travel) for name, travel in zip(names, travels, strict=True))
        yield Plot(Text("Travel on each surface"), TIME_AXIS, Column(Text("Travel"), LENGTH), curves)
    loop = Curve(Text("Bearing"), u, sheet.weight * force)
    yield Plot(Text("Force against displacement"), DISPLACEMENT_AXIS, FORCE_AXIS, (loop,))
    both = (ground_curve(ground, excitation.scale), isolated)
    yield Plot(Text("Acceleration of the ground and of the mass"), TIME_AXIS, ACCELERATION_AXIS, both)
