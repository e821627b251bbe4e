"""Writes out a sweep over PGA. A sizing shows the same for the bearing that it chooses."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from geodesk.design.bearing.hysteresis.elements import elements_of
from geodesk.design.bearing.records import Array
from geodesk.design.bearing.sweep.analysis import Comparison, Sweep
from geodesk.design.bearing.sweep.curves import Hazard
from geodesk.design.bearing.sweep.references import References
from geodesk.design.bearing.working.amounts import G, fraction, length
from geodesk.design.bearing.working.checks import (
    capacity_checks,
    capacity_step,
    governing_first,
    needed_values,
    recentring_error_check,
)
from geodesk.design.bearing.working.elements import (
    SERIES_SOURCE,
    element_formulas,
    element_table,
    model_assumptions,
)
from geodesk.design.bearing.working.history import MOTION_LAW, time_step_assumption
from geodesk.design.bearing.working.motions import title_of
from geodesk.design.bearing.working.warnings import friction_range_warnings, record_warnings, travel_warnings
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.devices import surface_names
from geodesk.model.quantities import ACCELERATION, FRACTION, LENGTH, MEMBER_FORCE, TIME, Amount
from geodesk.model.result import Cell, Column, Curve, Plot, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY

SWEEP_FORMULAS = (
    MOTION_LAW,
    "ej = |ures,j| / U;  U = max uj",
    "M = mean(aj / (C·pj))",
    "N = √(mean((aj − k·pj)²)) / mean(aj);  k = Σaj·pj / Σpj²",
)
_PGA = Column(Text("PGA"), ACCELERATION)


def sweep_result(name: str, swept: Sweep) -> Result:
    compared = swept.compared
    sheet, device, curves, references, _ = compared
    hazard = references.hazard
    is_clear = bool(compared.is_clear.all())
    checks = [recentring_error_check(sheet, curves)] if is_clear else []
    largest = float(curves.displacement.max())
    checks += capacity_checks(sheet, largest)
    return Result(
        name=name,
        method=Text("Sweep over PGA"),
        checks=governing_first(checks),
        values=(
            *(peak_values(compared) if is_clear else needed_values(sheet, largest)),
            *reference_values(references),
        ),
        assumptions=(*model_assumptions(device), *sweep_assumptions(hazard)),
        formulas=(*element_formulas(device), *SWEEP_FORMULAS),
        steps=(
            radius_step(hazard),
            capacity_step(sheet, largest),
            *(score_steps(compared) if is_clear else ()),
        ),
        tables=(sweep_table(compared), element_table(elements_of(device))),
        plots=tuple(sweep_plots(compared, Text("This bearing"))),
        warnings=(
            *travel_warnings(compared),
            *record_warnings(hazard),
            *(friction_range_warnings(references.friction) if swept.given_friction is None else ()),
        ),
        source=SERIES_SOURCE,
        data=sweep_data(compared),
        detail=swept,
    )


def peak_values(compared: Comparison) -> Iterator[Value]:
    curves = compared.curves
    design = float(curves.acceleration[curves.pga == compared.sheet.design_pga][0])
    yield Value(Text("Acceleration at the design PGA"), Amount(design, ACCELERATION), "design_acceleration")
    yield Value(
        Text("Peak acceleration"), Amount(float(curves.acceleration.max()), ACCELERATION), "peak_acceleration"
    )
    yield Value(Text("Peak displacement"), metres(curves.displacement.max()), "peak_displacement")
    yield Value(Text("Re-centring error"), fraction(float(curves.error.max())), "recentring_error")
    yield Value(Text("Score J (lower is better)"), ratio(compared.score.total), "score")


def reference_values(references: References) -> Iterator[Value]:
    ideal, travel = references.ideal, float(references.single.displacement[-1])
    yield Value(Text("Reference single: friction"), fraction(references.friction), "reference_friction")
    yield Value(Text("Reference single: displacement"), metres(travel), "reference_displacement")
    yield Value(Text("Ideal bearing: damping"), fraction(ideal.damping, 2), "ideal_damping")
    yield Value(Text("Ideal bearing: slope C"), ratio(ideal.acceleration, 4), "ideal_slope")


def sweep_assumptions(hazard: Hazard) -> Iterator[Text]:
    for ground in hazard.grounds:
        yield Text("Record {record} is scaled to each PGA.", record=title_of(ground))
    if len(hazard.grounds) > 1:
        yield Text("Accelerations are means over the records. Displacements and errors are the largest.")
        yield Text("Each record's re-centring error is measured against that record's own U.")
    yield time_step_assumption(hazard.step)
    yield Text(
        "The reference single bearing has the isolation period and unlimited travel. The ideal one has that "
        "period, no friction, and the linear damper that gives the least acceleration; it is no lower bound."
    )


def radius_step(hazard: Hazard) -> Step:
    numbers = (G, Amount(hazard.period, TIME))
    radius = length(hazard.radius)
    return Step(
        Text("Radius of the reference single"), "Rs = g·(Tiso / 2π)²", "{} × ({} / 2π)²", numbers, radius
    )


def score_steps(compared: Comparison) -> Iterator[Step]:
    score = compared.score
    level, departure, total = (ratio(part) for part in (score.level, score.departure, score.total))
    yield Step(Text("Score"), "J = M + N", "{} + {}", (level, departure), total)


def _errors(compared: Comparison) -> list[float | None]:
    """Each is measured against the sweep's largest displacement, which a struck rim leaves unknown."""
    errors = compared.curves.error
    return [float(error) if compared.is_clear.all() else None for error in errors]


def sweep_table(compared: Comparison) -> Table:
    curves, (single, ideal) = compared.curves, (compared.references.single, compared.references.ideal)
    names = surface_names(compared.device) if curves.travels.shape[1] > 1 else ()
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


def sweep_plots(compared: Comparison, label: Text) -> Iterator[Plot]:
    own, single, ideal = compared.curves, compared.references.single, compared.references.ideal
    pga, is_clear = own.pga, compared.is_clear

    def plot(
        title: Text, axis: Column, ours: Array, singles: Array, slope: float, shown: NDArray[np.bool_]
    ) -> Plot:
        curves = (
            Curve(label, pga[shown], ours[shown]),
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
    curves, single, ideal = compared.curves, compared.references.single, compared.references.ideal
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
        "records": [ground.record.name for ground in compared.references.hazard.grounds],
        "levels": levels,
    }
