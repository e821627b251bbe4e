"""Writes out the seepage by hand, beside that by finite elements."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.design.dam import guide
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow, hand_flow
from geodesk.design.dam.slopes.load_cases import filled_to
from geodesk.design.dam.working import seepage_warnings
from geodesk.design.dam.working.steps import step
from geodesk.geometry.welding import Array
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import HandSeepage
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import ANGLE, DISCHARGE, LENGTH, RATIO, VELOCITY, Amount
from geodesk.model.result import Cell, Column, Effort, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, not_proved
from geodesk.solvers.seepage.flow.cache import flow_in

_VIRTUAL, _DISCHARGE, _GRADIENT = Text("Virtual length"), Text("Discharge"), Text("Exit gradient")
_FAR_MORE = 3  # times the discharge by hand. The guide's own example has 2.1
BY_HAND, BY_ELEMENTS = Text("By hand"), Text("By finite elements")


class TwoLines(NamedTuple):
    """The detail of the result."""

    hand: HandFlow
    free_surfaces: list[Array]


def solve(survey: Survey, analysis: HandSeepage, effort: Effort) -> Result:
    hand = hand_flow(survey, analysis.screen_angle)
    parabola, path = hand.parabola, hand.path
    reach = min(analysis.step or min(parabola.length / 10, path / 4), path)
    gradient = parabola.exit_gradient(reach)
    critical = analysis.critical_gradient or guide.CRITICAL_GRADIENTS[survey.dam.fill_kind]
    discharge, surfaces, notice = _by_elements(hand, analysis, effort)
    agree = discharge is not None and abs(discharge / parabola.discharge - 1) < 0.1
    values = [
        Value(_DISCHARGE, Amount(parabola.discharge, DISCHARGE), "discharge"),
        *(
            [Value(BY_ELEMENTS, Amount(discharge, DISCHARGE), "finite_element_discharge")]
            if discharge
            else []
        ),
        Value(_VIRTUAL, metres(parabola.length), "virtual_length"),
        Value(_GRADIENT, ratio(gradient), "exit_gradient"),
        Value(Text("Gradient step"), metres(reach), "step"),
    ]
    if parabola.tail > 0:
        limit = ratio(parabola.specific_flow / parabola.tail)
        values.append(Value(Text("Exit gradient as the step shrinks"), limit, "limiting_gradient"))
    checks = [Check(Text("Critical gradient"), gradient, critical, RATIO, "I ≤ Icr")]
    if allowed := analysis.allowed_discharge:
        checks.append(
            Check(Text("Allowed discharge"), max(discharge or 0, parabola.discharge), allowed, DISCHARGE)
        )
    return Result(
        name=analysis.name,
        method=guide.METHOD,
        checks=tuple(checks),
        values=tuple(values),
        assumptions=(
            Text(
                "Steady flow at the normal level follows Dupuit's parabola. A vertical face takes the place "
                "of the upstream slope, by Mikhailov's rule, and a length of fill that of a barrier."
            ),
            *([notice.message] if agree else []),
        ),
        steps=tuple(_steps(hand, reach)),
        tables=(_line_table(hand, surfaces),),
        warnings=(*_doubts(hand, critical), *([] if agree else [notice])),
        source=guide.SOURCE,
        data={"phreatic_line": hand.line.tolist()},
        detail=TwoLines(hand, surfaces),
    )


def _by_elements(
    hand: HandFlow, analysis: HandSeepage, effort: Effort
) -> tuple[float | None, list[Array], Notice]:
    survey, by_hand = hand.survey, hand.parabola.discharge
    try:
        flow = flow_in(filled_to(survey, survey.reservoir.normal_level), effort)
    except NoAnswer as no_answer:
        reason = Text("The flow through the foundation is not known. {reason}", reason=no_answer.reason)
        return None, [], not_proved(reason, no_answer.place)
    surfaces = [line + flow.origin for line in flow.free_surfaces]
    if flow.inflow > max(_FAR_MORE * by_hand, _tolerated(hand)) and not analysis.allowed_discharge:
        reason = Text(
            "The section leaks {discharge}, which is {times} times the figure by hand, so the hand method "
            "does not hold. Cut the foundation off, or enter an allowed discharge and check for piping.",
            discharge=Amount(flow.inflow, DISCHARGE),
            times=ratio(flow.inflow / by_hand, 1),
        )
        return flow.inflow, surfaces, not_proved(reason, (survey.axis, survey.bed))
    why = Text(
        "Finite elements give {times} times the discharge by hand. The hand method has a watertight base, "
        "horizontal flow and no seepage face; the elements take in the foundation and its barrier as drawn.",
        times=ratio(flow.inflow / by_hand, 2),
    )
    return flow.inflow, surfaces, Notice(why)


def _tolerated(hand: HandFlow) -> float:
    """The loss at the highest permeability that the guide allows without a barrier.

    Ground that is cut off as the guide asks may add its share, by Kamensky's q = k·H·T / (B + 0.88·T).
    """
    survey, parabola = hand.survey, hand.parabola
    through = parabola.specific_flow * parabola.length / (hand.entry_length + hand.path)
    floor = min(zone.outline.bounds[1] for zone in survey.zones)
    depth = max(survey.bed - floor, 0) if survey.dam.cut_off else 0.0
    base = hand.path + survey.submerged_slope * parabola.head
    return guide.LEAKY_FILL * (through + (parabola.head - parabola.tail) * depth / (base + 0.88 * depth))


def _doubts(hand: HandFlow, critical: float) -> Iterator[Notice]:
    yield from seepage_warnings.about_the_phreatic_line(hand)
    if hand.parabola.specific_flow > critical * hand.parabola.tail:
        yield Notice(
            Text("Close to the outlet the gradient passes the critical one. A filter is needed there.")
        )


def _steps(hand: HandFlow, reach: float) -> Iterator[Step]:
    parabola, slope = hand.parabola, ratio(hand.survey.submerged_slope, 2)
    head, tail, k = metres(parabola.head), metres(parabola.tail), Amount(parabola.permeability, VELOCITY)
    entry, path = metres(hand.entry_length), metres(hand.path)
    barrier, length = metres(hand.barrier_length), metres(parabola.length)
    yield step(
        Text("Entry length"), "ΔL = H₁·m₁ / (2·m₁ + 1)", "{0} × {1} / (2 × {1} + 1)", head, slope, entry
    )
    ends = [metres(hand.outlet), metres(hand.waterline)][:: hand.survey.sign]
    formula = "L = xd − xw" if hand.survey.sign > 0 else "L = xw − xd"
    yield step(Text("From the waterline to the drain"), formula, "{} − {}", *ends, path)
    if hand.thickness:
        numbers = (
            metres(hand.thickness),
            k,
            Amount(hand.barrier_permeability, VELOCITY),
            Amount(hand.angle, ANGLE),
        )
        label = Text("Fill in place of the barrier's mean thickness")
        yield step(label, "Lv = d·(k/kc)·sin ψ", "{} × ({} / {}) × sin {}°", *numbers, barrier)
    yield step(_VIRTUAL, "Lr = ΔL + L + Lv", "{} + {} + {}", entry, path, barrier, length)
    flow, depth = Amount(parabola.discharge, DISCHARGE), metres(parabola.depth_before(reach))
    yield step(
        _DISCHARGE, "q = k·(H₁² − H₂²) / (2·Lr)", "{} × ({}² − {}²) / (2 × {})", k, head, tail, length, flow
    )
    label, distance = Text("Depth one step before the drain"), metres(reach)
    yield step(
        label, "y = √(H₂² + 2·(q/k)·Δs)", "√({}² + 2 × ({} / {}) × {})", tail, flow, k, distance, depth
    )
    gradient = ratio(parabola.exit_gradient(reach))
    yield step(_GRADIENT, "I = (y − H₂) / Δs", "({} − {}) / {}", depth, tail, distance, gradient)


def _line_table(hand: HandFlow, surfaces: list[Array]) -> Table:
    def by_elements(x: float) -> Cell:
        """The lowest, since water may also stand on a screen."""
        lines = [
            line[np.argsort(line[:, 0])] for line in surfaces if line[:, 0].min() <= x <= line[:, 0].max()
        ]
        return min(float(np.interp(x, *line.T)) for line in lines) if lines else "–"

    xs = np.linspace(hand.waterline, hand.outlet, 9).tolist()
    rows = [(x, hand.line_level(x), by_elements(x)) for x in xs]
    columns = tuple(Column(heading, LENGTH, decimals=2) for heading in (Text("x"), BY_HAND, BY_ELEMENTS))
    return Table(Text("Phreatic line"), columns, rows)
