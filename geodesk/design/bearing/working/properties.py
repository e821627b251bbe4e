"""The backbone and the loop of a bearing, and its effective stiffness, period and damping."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.design.bearing.hysteresis.elements import Cycle, cycle_at, elements_of, shares_of, total_capacity
from geodesk.design.bearing.properties.design_displacement import Demand, design_demand
from geodesk.design.bearing.working import elements as working
from geodesk.model.amounts import metres
from geodesk.model.bearing.analyses import BearingProperties
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import FRACTION, LENGTH, MEMBER_FORCE, TIME
from geodesk.model.result import Column, Curve, Effort, Plot, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, breakdown, not_proved

DISPLACEMENT = Column(Text("Displacement"), LENGTH)
FORCE = Column(Text("Force"), MEMBER_FORCE)
_AMPLITUDES = 60


def solve(sheet: Bearing, analysis: BearingProperties, effort: Effort) -> Result:
    device, elements, demand = sheet.device, elements_of(sheet.device), design_demand(sheet)
    capacity = total_capacity(elements)
    amplitude = _amplitude(analysis, capacity, demand)
    cycle = cycle_at(elements, amplitude)
    travels = (shares_of(device) @ cycle.displacements).tolist()
    judged = (
        _at_design(sheet, demand)
        if analysis.amplitude is None
        else _as_typed(sheet, analysis.amplitude, demand)
    )
    # Large angles at full travel put only the loop in doubt, and no check rests on that.
    angles = working.angle_warnings(device, travels)
    return Result(
        name=analysis.name,
        method=Text("Symmetric cycle"),
        checks=working.governing_first(judged.checks),
        values=(
            Value(Text("Amplitude"), metres(amplitude), "amplitude"),
            Value(Text("Design displacement"), metres(demand.displacement), "design_displacement"),
            *working.cycle_values(sheet, cycle),
            *working.travel_values(device, travels),
        ),
        assumptions=(*working.model_assumptions(device), demand.basis),
        formulas=tuple(working.element_formulas(device)),
        steps=(*working.cycle_steps(sheet, cycle), *judged.steps),
        tables=(working.element_table(elements, cycle.displacements), _corner_table(sheet, cycle)),
        plots=(loop_plot(sheet, cycle), *_amplitude_plots(cycle)),
        warnings=(*judged.warnings, *(a if analysis.amplitude else Notice(a.message) for a in angles)),
        source=working.SERIES_SOURCE,
        data={
            "travels": travels,
            "backbone": [[u, sheet.weight * f] for u, f in cycle.backbone],
            "unloading": [[u, sheet.weight * f] for u, f in cycle.unloading],
        },
        detail=cycle,
    )


class _Judgement(NamedTuple):
    checks: list[Check]
    steps: list[Step]
    warnings: list[Notice]


def _at_design(sheet: Bearing, demand: Demand) -> _Judgement:
    elements, moved = elements_of(sheet.device), demand.displacement
    checks, steps = list(working.capacity_checks(sheet, moved)), [working.capacity_step(sheet, moved)]
    if moved == 0:
        return _Judgement(checks, steps, [not_proved(working.no_sliding(sheet.design_pga))])
    if moved >= total_capacity(elements):
        cause = Text(
            "The bearing strikes its rim in the design earthquake: capacity exceeded. {advice}",
            advice=working.capacity_advice(sheet, moved),
        )
        return _Judgement(checks, steps, [breakdown(cause)])
    cycle = cycle_at(elements, moved)
    return _Judgement(
        [working.recentring_check(sheet, cycle), *checks],
        [*working.recentring_steps(sheet, cycle), *steps],
        [
            *working.rim_warnings(sheet.device, demand.travels),
            *working.angle_warnings(sheet.device, demand.travels),
        ],
    )


def _as_typed(sheet: Bearing, amplitude: float, demand: Demand) -> _Judgement:
    """A typed amplitude cannot pass a bearing that fails in the sheet's own earthquake."""
    elements, design = elements_of(sheet.device), _at_design(sheet, demand)
    if amplitude > (capacity := total_capacity(elements)) * (1 + 1e-12):
        cause = Text(
            "The amplitude is {amplitude} and the bearing can travel {capacity}: capacity exceeded.",
            amplitude=working.length(amplitude),
            capacity=working.length(capacity),
        )
        checks = list(working.capacity_checks(sheet, amplitude))
        return _Judgement(checks, [working.capacity_step(sheet, amplitude)], [breakdown(cause)])
    cycle = cycle_at(elements, amplitude)
    return _Judgement(
        [working.recentring_check(sheet, cycle)],
        list(working.recentring_steps(sheet, cycle)),
        design.warnings or [working.failing_at_design(check) for check in design.checks if not check.passes],
    )


def _amplitude(analysis: BearingProperties, capacity: float, demand: Demand) -> float:
    amplitude = min(analysis.amplitude or math.inf, capacity)
    if amplitude == math.inf and not demand.displacement:
        raise NoAnswer(Text("This bearing's capacity is unlimited, so give the loop an amplitude."))
    return amplitude if amplitude < math.inf else demand.displacement


def loop_plot(sheet: Bearing, cycle: Cycle) -> Plot:
    down = np.array(cycle.unloading) * (1, sheet.weight)
    backbone = np.array(cycle.backbone) * (1, sheet.weight)
    curves = (Curve(Text("Loop"), *np.vstack([down, -down]).T), Curve(Text("Backbone"), *backbone.T))
    return Plot(Text("Hysteresis loop"), DISPLACEMENT, FORCE, curves)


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
