"""The backbone and the loop of a bearing, and its effective stiffness, period and damping."""

import math

import numpy as np

from geodesk.bearing import working
from geodesk.bearing.elements import Cycle, cycle_at, elements_of, shares_of, total_capacity
from geodesk.model.amounts import metres
from geodesk.model.bearing.analyses import BearingProperties
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import FRACTION, LENGTH, MEMBER_FORCE, TIME
from geodesk.model.result import Column, Curve, Effort, Plot, Result, Table, Value
from geodesk.model.text import Text

DISPLACEMENT = Column(Text("Displacement"), LENGTH)
FORCE = Column(Text("Force"), MEMBER_FORCE)
_AMPLITUDES = 60


def solve(sheet: Bearing, analysis: BearingProperties, effort: Effort) -> Result:
    device, elements = sheet.device, elements_of(sheet.device)
    amplitude = _amplitude(analysis, total_capacity(elements))
    cycle = cycle_at(elements, amplitude)
    travels = (shares_of(device) @ cycle.displacements).tolist()
    return Result(
        name=analysis.name,
        method=Text("Symmetric cycle"),
        checks=(working.recentring_check(sheet, cycle),),
        values=(
            Value(Text("Amplitude"), metres(amplitude), "amplitude"),
            *working.cycle_values(sheet, cycle),
            *working.travel_values(device, travels),
        ),
        assumptions=tuple(working.model_assumptions(device)),
        formulas=tuple(working.element_formulas(device)),
        steps=tuple(working.cycle_steps(sheet, cycle)),
        tables=(working.element_table(elements, cycle.displacements), _corner_table(sheet, cycle)),
        plots=(loop_plot(sheet, cycle), *_amplitude_plots(cycle)),
        warnings=tuple(working.angle_warnings(device, travels)),
        source=working.SERIES_SOURCE,
        data={
            "travels": travels,
            "backbone": [[u, sheet.weight * f] for u, f in cycle.backbone],
            "unloading": [[u, sheet.weight * f] for u, f in cycle.unloading],
        },
        detail=cycle,
    )


def _amplitude(analysis: BearingProperties, capacity: float) -> float:
    if analysis.amplitude is None:
        if capacity == math.inf:
            raise NoAnswer(Text("This bearing's capacity is unlimited, so give the loop an amplitude."))
        return capacity
    if analysis.amplitude > capacity * (1 + 1e-12):
        raise NoAnswer(
            Text(
                "The amplitude is {amplitude} and the bearing can travel {capacity}: capacity exceeded.",
                amplitude=working.length(analysis.amplitude),
                capacity=working.length(capacity),
            )
        )
    return analysis.amplitude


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
