"""Writes out the backbone and the loop of a bearing, and its effective stiffness, period and damping."""

from typing import NamedTuple

import numpy as np

from geodesk.design.bearing.hysteresis.cycles import Cycle, cycle_at
from geodesk.design.bearing.hysteresis.elements import elements_of, total_capacity
from geodesk.design.bearing.properties.analysis import Properties
from geodesk.design.bearing.properties.design_displacement import Demand
from geodesk.design.bearing.working.amounts import length
from geodesk.design.bearing.working.checks import (
    capacity_advice,
    capacity_checks,
    capacity_step,
    governing_first,
    recentring_check,
    recentring_steps,
)
from geodesk.design.bearing.working.cycles import cycle_steps, cycle_values, loop_plot
from geodesk.design.bearing.working.elements import (
    SERIES_SOURCE,
    element_formulas,
    element_table,
    model_assumptions,
    travel_values,
)
from geodesk.design.bearing.working.warnings import (
    angle_warnings,
    failing_at_design,
    no_sliding,
    rim_warnings,
)
from geodesk.model.amounts import metres
from geodesk.model.bearing.analyses import BearingProperties
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, FRACTION, LENGTH, MEMBER_FORCE, TIME, Amount
from geodesk.model.result import Column, Curve, Plot, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, breakdown, not_proved

_AMPLITUDES = 60


def properties_result(sheet: Bearing, analysis: BearingProperties, properties: Properties) -> Result:
    amplitude, cycle, travels, demand = properties
    device = sheet.device
    checked = (
        _at_design(sheet, demand)
        if analysis.amplitude is None
        else _as_typed(sheet, analysis.amplitude, demand)
    )
    # Large angles at full travel put only the loop in doubt, and no check rests on that.
    angles = angle_warnings(device, travels)
    return Result(
        name=analysis.name,
        method=Text("Symmetric cycle"),
        checks=governing_first(checked.checks),
        values=(
            Value(Text("Amplitude"), metres(amplitude), "amplitude"),
            Value(Text("Design displacement"), metres(demand.displacement), "design_displacement"),
            *cycle_values(sheet, cycle),
            *travel_values(device, travels),
        ),
        assumptions=(*model_assumptions(device), _demand_basis(sheet)),
        formulas=tuple(element_formulas(device)),
        steps=(*cycle_steps(sheet, cycle), *checked.steps),
        tables=(element_table(cycle.elements, cycle.displacements), _corner_table(sheet, cycle)),
        plots=(loop_plot(sheet, cycle), *_amplitude_plots(cycle)),
        warnings=(*checked.warnings, *(a if analysis.amplitude else Notice(a.message) for a in angles)),
        source=SERIES_SOURCE,
        data={
            "travels": travels,
            "backbone": [[u, sheet.weight * f] for u, f in cycle.backbone],
            "unloading": [[u, sheet.weight * f] for u, f in cycle.unloading],
        },
        detail=cycle,
    )


def _demand_basis(sheet: Bearing) -> Text:
    pga = Amount(sheet.design_pga, ACCELERATION)
    if sheet.records:
        return Text(
            "The design displacement is the largest under the sheet's records, at the design PGA of {pga}.",
            pga=pga,
        )
    return Text(
        "With no record, the design displacement comes from the type 1 spectrum on ground C, "
        "scaled to the design PGA of {pga}.",
        pga=pga,
    )


class _Checked(NamedTuple):
    checks: list[Check]
    steps: list[Step]
    warnings: list[Notice]


def _at_design(sheet: Bearing, demand: Demand) -> _Checked:
    elements, moved = elements_of(sheet.device), demand.displacement
    checks, steps = list(capacity_checks(sheet, moved)), [capacity_step(sheet, moved)]
    if moved == 0:
        return _Checked(checks, steps, [not_proved(no_sliding(sheet.design_pga))])
    if moved >= total_capacity(elements):
        cause = Text(
            "The bearing strikes its rim in the design earthquake: capacity exceeded. {advice}",
            advice=capacity_advice(sheet, moved),
        )
        return _Checked(checks, steps, [breakdown(cause)])
    cycle = cycle_at(elements, moved)
    return _Checked(
        [recentring_check(sheet, cycle), *checks],
        [*recentring_steps(sheet, cycle), *steps],
        [
            *rim_warnings(sheet.device, demand.travels),
            *angle_warnings(sheet.device, demand.travels),
        ],
    )


def _as_typed(sheet: Bearing, amplitude: float, demand: Demand) -> _Checked:
    """A typed amplitude cannot pass a bearing that fails in the sheet's own earthquake."""
    elements, design = elements_of(sheet.device), _at_design(sheet, demand)
    if amplitude > (capacity := total_capacity(elements)) * (1 + 1e-12):
        cause = Text(
            "The amplitude is {amplitude} and the bearing can travel {capacity}: capacity exceeded.",
            amplitude=length(amplitude),
            capacity=length(capacity),
        )
        checks = list(capacity_checks(sheet, amplitude))
        return _Checked(checks, [capacity_step(sheet, amplitude)], [breakdown(cause)])
    cycle = cycle_at(elements, amplitude)
    return _Checked(
        [recentring_check(sheet, cycle)],
        list(recentring_steps(sheet, cycle)),
        design.warnings or [failing_at_design(check) for check in design.checks if not check.passes],
    )


def _corner_table(sheet: Bearing, cycle: Cycle) -> Table:
    branches = ((Text("Backbone"), cycle.backbone[1:]), (Text("Unloading"), cycle.unloading[1:]))
    columns = (
        Column(Text("Branch")),
        Column("u", LENGTH, Text("displacement"), 4),
        Column("f", FRACTION, Text("force over weight"), 5),
        Column("F", MEMBER_FORCE, Text("force")),
    )
    rows = [(name, u, f, sheet.weight * f) for name, corners in branches for u, f in corners]
    return Table(Text("Corners of the loop"), columns, rows)


def _amplitude_plots(cycle: Cycle) -> tuple[Plot, Plot]:
    amplitudes = cycle.amplitude * np.arange(1, _AMPLITUDES + 1) / _AMPLITUDES
    cycles = [cycle_at(cycle.elements, amplitude) for amplitude in amplitudes.tolist()]
    x = Column(Text("Amplitude"), LENGTH)
    period = Curve(Text("Effective period"), amplitudes, np.array([each.period for each in cycles]))
    damping = Curve(Text("Effective damping"), amplitudes, np.array([each.damping for each in cycles]))
    return (
        Plot(period.label, x, Column(Text("Period"), TIME), (period,)),
        Plot(damping.label, x, Column(Text("Damping"), FRACTION), (damping,)),
    )
