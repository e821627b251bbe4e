"""The sweep over PGA: a bearing beside the reference single bearing and the ideal one."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from geodesk.design.bearing.history.response import mechanism_of
from geodesk.design.bearing.hysteresis.elements import elements_of, opened, shares_of, total_capacity
from geodesk.design.bearing.records import Array
from geodesk.design.bearing.sweep import curves as sweeps
from geodesk.design.bearing.sweep.curves import FRICTIONS, Curves, Hazard, Score, Yardsticks
from geodesk.design.bearing.working import elements as working
from geodesk.design.bearing.working import history
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.analyses import PgaSweep
from geodesk.model.bearing.devices import Device
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, FRACTION, LENGTH, MEMBER_FORCE, TIME, Amount
from geodesk.model.result import Cell, Column, Curve, Effort, Plot, Result, Step, Table, Value
from geodesk.model.text import Text, Words
from geodesk.model.units import GRAVITY
from geodesk.model.verdicts import Check, Notice, breakdown, not_proved

FORMULAS = (
    history.MOTION_LAW,
    "ej = |ures,j| / U;  U = max uj",
    "M = mean(aj / (C·pj))",
    "N = √(mean((aj − k·pj)²)) / mean(aj);  k = Σaj·pj / Σpj²",
)
_PGA = Column(Text("PGA"), ACCELERATION)
_FEWEST_RECORDS = 3


class _Kept(NamedTuple):
    """The yardsticks do not depend on the bearing, so a drag can keep them."""

    given_friction: float | None
    yardsticks: Yardsticks


class Comparison(NamedTuple):
    label: Words
    sheet: Bearing
    device: Device
    curves: Curves
    yardsticks: Yardsticks
    capacity: float = math.inf

    @property
    def is_clear(self) -> Any:
        """For each PGA, whether the bearing stays off its rim."""
        return self.curves.displacement < self.capacity

    @property
    def design_displacement(self) -> float:
        return float(self.curves.displacement[self.curves.pga == self.sheet.design_pga][0])

    @property
    def score(self) -> Score:
        return Score.of(self.curves, self.yardsticks.ideal)


def solve(sheet: Bearing, analysis: PgaSweep, effort: Effort) -> Result:
    device, elements, hazard = sheet.device, elements_of(sheet.device), Hazard.of(sheet, analysis.record)
    yardsticks = _yardsticks(hazard, analysis.reference_friction, effort)
    (curves,) = sweeps.sweep([mechanism_of(opened(elements), shares_of(device))], hazard, effort, (0.95, 1))
    compared = Comparison(Text("This bearing"), sheet, device, curves, yardsticks, total_capacity(elements))
    is_clear = bool(compared.is_clear.all())
    checks = [recentring_check(sheet, curves)] if is_clear else []
    largest = float(curves.displacement.max())
    checks += working.capacity_checks(sheet, largest)
    return Result(
        name=analysis.name,
        method=Text("Sweep over PGA"),
        checks=working.governing_first(checks),
        values=(
            *(peak_values(compared) if is_clear else working.needed_values(sheet, largest)),
            *yardstick_values(yardsticks),
        ),
        assumptions=(*working.model_assumptions(device), *assumptions(hazard)),
        formulas=(*working.element_formulas(device), *FORMULAS),
        steps=(
            radius_step(hazard),
            working.capacity_step(sheet, largest),
            *(score_steps(compared) if is_clear else ()),
        ),
        tables=(sweep_table(compared), working.element_table(elements)),
        plots=tuple(sweep_plots(compared)),
        warnings=(
            *travel_warnings(compared),
            *record_warnings(hazard),
            *(bound_warnings(yardsticks.friction) if analysis.reference_friction is None else ()),
        ),
        source=working.SERIES_SOURCE,
        data=sweep_data(compared),
        detail=_Kept(analysis.reference_friction, yardsticks),
    )


def _yardsticks(hazard: Hazard, given: float | None, effort: Effort) -> Yardsticks:
    kept = effort.previous.detail if effort.quick and effort.previous else None
    if isinstance(kept, _Kept) and (kept.given_friction, kept.yardsticks.hazard) == (given, hazard):
        return kept.yardsticks
    friction = FRICTIONS[sweeps.scan_frictions(hazard, effort, (0, 0.9)).argmin()] if given is None else given
    return sweeps.yardsticks(hazard, friction, effort, (0.9, 0.95))


def recentring_check(sheet: Bearing, curves: Curves) -> Check:
    error = float(curves.error.max())
    return Check(
        Text("Allowance for the re-centring error"), error, sheet.recentring_limit, FRACTION, "ej ≤ emax"
    )


def peak_values(compared: Comparison) -> Iterator[Value]:
    curves = compared.curves
    design = float(curves.acceleration[curves.pga == compared.sheet.design_pga][0])
    yield Value(Text("Acceleration at the design PGA"), Amount(design, ACCELERATION), "design_acceleration")
    yield Value(
        Text("Peak acceleration"), Amount(float(curves.acceleration.max()), ACCELERATION), "peak_acceleration"
    )
    yield Value(Text("Peak displacement"), metres(curves.displacement.max()), "peak_displacement")
    yield Value(Text("Re-centring error"), working.fraction(float(curves.error.max())), "recentring_error")
    yield Value(Text("Score J (lower is better)"), ratio(compared.score.total), "score")


def yardstick_values(yardsticks: Yardsticks) -> Iterator[Value]:
    ideal, travel = yardsticks.ideal, float(yardsticks.single.displacement[-1])
    yield Value(
        Text("Reference single: friction"), working.fraction(yardsticks.friction), "reference_friction"
    )
    yield Value(Text("Reference single: displacement"), metres(travel), "reference_displacement")
    yield Value(Text("Ideal bearing: damping"), working.fraction(ideal.damping, 2), "ideal_damping")
    yield Value(Text("Ideal bearing: slope C"), ratio(ideal.acceleration, 4), "ideal_slope")


def assumptions(hazard: Hazard) -> Iterator[Text]:
    for ground in hazard.grounds:
        yield Text("Record {record} is scaled to each PGA.", record=ground.title)
    if len(hazard.grounds) > 1:
        yield Text("Accelerations are means over the records. Displacements and errors are the largest.")
        yield Text("Each record's re-centring error is measured against that record's own U.")
    yield history.stepping(hazard.step)
    yield Text(
        "The reference single bearing has the isolation period and unlimited travel. The ideal one has that "
        "period, no friction, and the linear damper that gives the least acceleration; it is no lower bound."
    )


def radius_step(hazard: Hazard) -> Step:
    numbers = (working.G, Amount(hazard.period, TIME))
    radius = working.length(hazard.radius)
    return Step(
        Text("Radius of the reference single"), "Rs = g·(Tiso / 2π)²", "{} × ({} / 2π)²", numbers, radius
    )


def score_steps(compared: Comparison) -> Iterator[Step]:
    score = compared.score
    level, departure, total = (ratio(part) for part in (score.level, score.departure, score.total))
    yield Step(Text("Score"), "J = M + N", "{} + {}", (level, departure), total)


def record_warnings(hazard: Hazard) -> Iterator[Notice]:
    if any(ground.is_synthetic for ground in hazard.grounds):
        yield history.SYNTHETIC_WARNING
    if (count := len(hazard.grounds)) < _FEWEST_RECORDS:
        yield Notice(
            Text("EN 1998-1 asks for at least three records; this analysis has {count}.", count=count)
        )


def bound_warnings(friction: float) -> Iterator[Notice]:
    if friction in (FRICTIONS[0], FRICTIONS[-1]):
        message = Text(
            "The best friction of the reference single, {friction}, is at the end of the range searched.",
            friction=working.fraction(friction),
        )
        yield Notice(message)


def travel_warnings(compared: Comparison) -> Iterator[Notice]:
    curves, is_clear = compared.curves, compared.is_clear
    if not is_clear.all():
        message = Text(
            "The bearing first strikes its rim at a PGA of {pga}: capacity exceeded. {advice}",
            advice=working.capacity_advice(compared.sheet, float(curves.displacement.max())),
            pga=Amount(float(curves.pga[~is_clear][0]), ACCELERATION, 2),
        )
        yield breakdown(message)
    travels = curves.travels[is_clear].max(axis=0, initial=0).tolist()
    yield from working.rim_warnings(compared.device, travels)
    yield from working.angle_warnings(compared.device, travels)
    if not compared.design_displacement:
        yield not_proved(working.no_sliding(compared.sheet.design_pga))
    yield from working.rigidity_warnings(compared.sheet, compared.design_displacement)


def _errors(compared: Comparison) -> list[float | None]:
    """Each is measured against the sweep's largest displacement, which a struck rim leaves unknown."""
    errors = compared.curves.error
    return [float(error) if compared.is_clear.all() else None for error in errors]


def sweep_table(compared: Comparison) -> Table:
    curves, (single, ideal) = compared.curves, (compared.yardsticks.single, compared.yardsticks.ideal)
    names = working.surface_names(compared.device) if curves.travels.shape[1] > 1 else ()
    symbols = ("xa", "xb", "xn") if len(names) == 3 else ("x1", "x2")
    columns = (
        Column("p", ACCELERATION, Text("PGA"), 2),
        Column("a", ACCELERATION, Text("peak acceleration")),
        Column("F", MEMBER_FORCE, Text("peak force")),
        Column("u", LENGTH, Text("peak displacement")),
        *(Column(symbol, LENGTH, name) for symbol, name in zip(symbols, names, strict=False)),
        Column("ures", LENGTH, Text("residual displacement"), 4),
        Column("e", FRACTION, Text("re-centring error"), 3),
        Column("as", ACCELERATION, Text("acceleration of the reference single")),
        Column("us", LENGTH, Text("its displacement")),
        Column("C·p", ACCELERATION, Text("acceleration of the ideal bearing")),
    )
    rows = []
    for at, (pga, error) in enumerate(zip(curves.pga, _errors(compared), strict=True)):
        a, u = curves.acceleration[at], curves.displacement[at]
        own: list[Cell] = [a, compared.sheet.weight * a / GRAVITY, u, *curves.travels[at, : len(names)]]
        own += [curves.residual[at], "–" if error is None else error]
        if not compared.is_clear[at]:
            own = [Text("capacity exceeded"), "–", u, *["–"] * (len(names) + 2)]
        rows.append([pga, *own, single.acceleration[at], single.displacement[at], ideal.acceleration * pga])
    return Table(Text("Response against PGA"), columns, rows)


def sweep_plots(compared: Comparison) -> Iterator[Plot]:
    own, single, ideal = compared.curves, compared.yardsticks.single, compared.yardsticks.ideal
    pga, is_clear = own.pga, compared.is_clear

    def plot(title: Text, axis: Column, ours: Array, singles: Array, slope: float, shown: Any) -> Plot:
        curves = (
            Curve(compared.label, pga[shown], ours[shown]),
            Curve(Text("Reference single"), pga, singles),
            Curve(Text("Ideal bearing"), pga, slope * pga),
        )
        return Plot(title, _PGA, axis, tuple(curve for curve in curves if len(curve.x)))

    title, axis = Text("Peak acceleration"), Column("a", ACCELERATION)
    yield plot(title, axis, own.acceleration, single.acceleration, ideal.acceleration, is_clear)
    title, axis = Text("Peak displacement"), Column("u", LENGTH)
    yield plot(title, axis, own.displacement, single.displacement, ideal.displacement, is_clear)
    title, axis = Text("Residual displacement"), Column("|ures|", LENGTH)
    yield plot(title, axis, np.abs(own.residual), np.abs(single.residual), 0, is_clear)
    title, axis = Text("Re-centring error"), Column("e", FRACTION)
    yield plot(title, axis, own.error, single.error, 0, is_clear & is_clear.all())


def sweep_data(compared: Comparison) -> dict[str, Any]:
    curves, single, ideal = compared.curves, compared.yardsticks.single, compared.yardsticks.ideal
    levels = []
    for at, (pga, error) in enumerate(zip(curves.pga.tolist(), _errors(compared), strict=True)):
        level: dict[str, Any] = {"pga": pga, "capacity_exceeded": not compared.is_clear[at]}
        if compared.is_clear[at]:
            level["peak_acceleration"] = float(curves.acceleration[at])
            level["peak_displacement"] = float(curves.displacement[at])
            level["peak_travels"] = curves.travels[at].tolist()
            level["residual_displacement"] = float(curves.residual[at])
            level["recentring_error"] = error
        else:
            level["needed_displacement"] = float(curves.displacement[at])
        level["reference_acceleration"] = float(single.acceleration[at])
        level["reference_displacement"] = float(single.displacement[at])
        levels.append(level | {"ideal_acceleration": ideal.acceleration * pga})
    return {
        "records": [ground.record.name for ground in compared.yardsticks.hazard.grounds],
        "levels": levels,
    }
