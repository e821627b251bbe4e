"""Writes out the equivalent-linear spectrum method."""

from collections.abc import Iterator

import numpy as np

from geodesk.design.bearing.hysteresis.cycles import Cycle, cycle_at, force_at
from geodesk.design.bearing.hysteresis.elements import elements_of, shares_of, total_capacity
from geodesk.design.bearing.spectrum.elastic import (
    LONGEST_DEFINED_PERIOD,
    damping_correction,
    spectral_acceleration,
    surface_pga,
)
from geodesk.design.bearing.spectrum.equivalent_linear import HIGHEST_DAMPING
from geodesk.design.bearing.working.amounts import G, acceleration, fraction
from geodesk.design.bearing.working.checks import (
    NO_BLOW,
    capacity_advice,
    capacity_checks,
    capacity_step,
    governing_first,
    needed_values,
    recentring_check,
    recentring_steps,
)
from geodesk.design.bearing.working.conditions import (
    Condition,
    condition_data,
    condition_table,
    condition_warnings,
)
from geodesk.design.bearing.working.cycles import cycle_steps, cycle_values, loop_plot
from geodesk.design.bearing.working.elements import (
    element_formulas,
    element_table,
    model_assumptions,
    travel_values,
)
from geodesk.design.bearing.working.warnings import (
    LEAST_PERIOD_RATIO,
    angle_warnings,
    other_balance_warning,
    rim_warnings,
)
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.analyses import SpectrumMethod
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, MEMBER_FORCE, TIME, Amount
from geodesk.model.result import Column, Curve, Plot, Result, Step, Value
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY
from geodesk.model.verdicts import Notice, Verdict, breakdown, not_proved

_METHOD = Text("Equivalent-linear spectrum method")
_SOURCE = "EN 1998-1:2004, 3.2.2.2 and 10.9; EN 15129:2009."
_BY_HISTORY = not_proved(Text("Check this bearing by a response history."))
_UNCHECKED = Text(
    "The limits and the recommended spectra have not been checked against the printed standards, "
    "and national annexes differ. Check them before claiming compliance."
)


def balanced_result(sheet: Bearing, analysis: SpectrumMethod, cycles: list[Cycle]) -> Result:
    """Of the cycles that balance the spectrum, the last and largest counts."""
    device, elements, spectrum = sheet.device, elements_of(sheet.device), analysis.spectrum
    cycle = cycles[-1]
    travels = (shares_of(device) @ cycle.displacements).tolist()
    conditions = list(_conditions(sheet, cycle))
    checks = (*capacity_checks(sheet, cycle.amplitude), recentring_check(sheet, cycle))
    return Result(
        name=analysis.name,
        method=_METHOD,
        checks=governing_first(checks),
        values=(
            *_demand(cycle.amplitude, GRAVITY * cycle.force),
            *cycle_values(sheet, cycle),
            *travel_values(device, travels),
        ),
        assumptions=(
            *model_assumptions(device),
            Text("The displacement is that at which the bearing's force equals the spectrum's."),
            _UNCHECKED,
        ),
        formulas=(*element_formulas(device), "g·f(d) = Se(Teff(d), ξeff(d))"),
        steps=(
            *cycle_steps(sheet, cycle),
            *recentring_steps(sheet, cycle),
            *_spectrum_steps(spectrum, cycle),
            capacity_step(sheet, cycle.amplitude),
        ),
        tables=(
            element_table(elements, cycle.displacements),
            condition_table(Text("Conditions of EN 1998-1, 10.9"), conditions),
        ),
        plots=(_spectrum_plot(spectrum, cycle, Text("This bearing")), loop_plot(sheet, cycle)),
        warnings=(
            *map(other_balance_warning, cycles[:-1]),
            *condition_warnings(conditions, Verdict.NOT_PROVED),
            *(() if all(each.is_met for each in conditions) else (_BY_HISTORY,)),
            *rim_warnings(device, travels),
            *angle_warnings(device, travels),
        ),
        source=_SOURCE,
        data={"slides": True, "travels": travels, "conditions": condition_data(conditions)},
        detail=cycle,
    )


def _demand(displacement: float, peak: float) -> Iterator[Value]:
    yield Value(Text("Displacement"), metres(displacement), "displacement")
    yield Value(Text("Acceleration"), Amount(peak, ACCELERATION), "acceleration")


def no_sliding_result(sheet: Bearing, analysis: SpectrumMethod) -> Result:
    pga = surface_pga(analysis.spectrum)
    message = Text(
        "The bearing does not slide under {pga}, so it does not isolate: design the structure as if fixed.",
        pga=Amount(pga, ACCELERATION),
    )
    force = Value(Text("Force"), Amount(sheet.weight * pga / GRAVITY, MEMBER_FORCE), "force")
    return Result(
        name=analysis.name,
        method=_METHOD,
        values=(*_demand(0.0, pga), force),
        assumptions=tuple(model_assumptions(sheet.device)),
        tables=(element_table(elements_of(sheet.device)),),
        warnings=(Notice(message),),
        source=_SOURCE,
        data={"slides": False},
    )


def rim_strike_result(sheet: Bearing, analysis: SpectrumMethod, cycle: Cycle) -> Result:
    """`cycle` is that which the bearing would have with no rim."""
    elements, spectrum = elements_of(sheet.device), analysis.spectrum
    cause = Text(
        "The bearing strikes its rim: capacity exceeded. {advice}",
        advice=capacity_advice(sheet, cycle.amplitude),
    )
    return Result(
        name=analysis.name,
        method=_METHOD,
        checks=tuple(capacity_checks(sheet, cycle.amplitude)),
        values=tuple(needed_values(sheet, cycle.amplitude)),
        assumptions=(*model_assumptions(sheet.device), NO_BLOW, _UNCHECKED),
        steps=(capacity_step(sheet, cycle.amplitude),),
        tables=(element_table(elements),),
        plots=(
            _spectrum_plot(spectrum, cycle, Text("With no rim")),
            loop_plot(sheet, cycle_at(elements, total_capacity(elements))),
        ),
        warnings=(breakdown(cause),),
        source=_SOURCE,
        data={"slides": True, "capacity_exceeded": True},
    )


def _conditions(sheet: Bearing, cycle: Cycle) -> Iterator[Condition]:
    elements, d, f = cycle.elements, cycle.amplitude, cycle.force
    period = Amount(cycle.period, TIME)
    yield Condition(
        Text("The damping for a linear analysis"),
        fraction(cycle.damping),
        most=HIGHEST_DAMPING,
    )
    yield Condition(
        Text("The stiffness over that at a fifth of the displacement"),
        ratio(0.2 * f / force_at(elements, 0.2 * d)),
        least=0.5,
    )
    yield Condition(
        Text("The gain in force over weight from half the displacement"),
        fraction(f - force_at(elements, d / 2)),
        least=0.025,
    )
    yield Condition(Text("The period for the simplified one-mass analysis"), period, most=3.0)
    if fixed := sheet.fixed_base_period:
        yield Condition(
            Text("The period over the fixed-base period"),
            ratio(cycle.period / fixed),
            least=LEAST_PERIOD_RATIO,
        )
    yield Condition(
        Text("The period at which the spectrum is read"),
        period,
        most=LONGEST_DEFINED_PERIOD,
    )


def _spectrum_steps(spectrum: Spectrum, cycle: Cycle) -> Iterator[Step]:
    corners = spectrum.corners
    eta = ratio(damping_correction(cycle.damping), 4)
    yield Step(
        Text("Damping correction"),
        "η = max(0.55, √(0.10 / (0.05 + ξeff)))",
        "max(0.55, √(0.10 / (0.05 + {})))",
        (fraction(cycle.damping),),
        eta,
    )
    t, tb, tc, td = (Amount(period, TIME) for period in (cycle.period, *corners[1:]))
    numbers: tuple[Amount, ...]
    if t.value <= corners.tb:
        shape, filled, numbers = "[1 + T / TB·(2.5·η − 1)]", "[1 + {} / {} × (2.5 × {} − 1)]", (t, tb, eta)
    elif t.value <= corners.tc:
        shape, filled, numbers = "2.5·η", "2.5 × {}", (eta,)
    elif t.value <= corners.td:
        shape, filled, numbers = "2.5·η·TC / T", "2.5 × {} × {} / {}", (eta, tc, t)
    else:
        shape, filled, numbers = "2.5·η·TC·TD / T²", "2.5 × {} × {} × {} / {}²", (eta, tc, td, t)
    ground = (Amount(spectrum.rock_acceleration, ACCELERATION), ratio(corners.soil_factor))
    found = acceleration(spectral_acceleration(spectrum, cycle.period, cycle.damping))
    yield Step(
        Text("Spectral acceleration"), f"Se = ag·S·{shape}", "{} × {} × " + filled, ground + numbers, found
    )
    own = acceleration(GRAVITY * cycle.force)
    yield Step(Text("Acceleration of the mass"), "g·f", "{} × {}", (G, fraction(cycle.force, 5)), own)


def _spectrum_plot(spectrum: Spectrum, cycle: Cycle, label: Text) -> Plot:
    longest = max(LONGEST_DEFINED_PERIOD, 1.1 * cycle.period)
    periods = np.union1d(np.linspace(0, longest, 161), [t for t in spectrum.corners[1:] if t < longest])
    curves = [
        Curve(
            Text("Damping {damping}", damping=fraction(damping, 3)),
            periods,
            np.array([spectral_acceleration(spectrum, t, damping) for t in periods.tolist()]),
        )
        for damping in (0.05, cycle.damping)
    ]
    t, a = cycle.period, GRAVITY * cycle.force
    curves.append(Curve(label, np.array([0, t, t]), np.array([a, a, 0])))
    axes = Column(Text("Period"), TIME), Column(Text("Acceleration"), ACCELERATION)
    return Plot(Text("Elastic spectrum"), *axes, tuple(curves))
