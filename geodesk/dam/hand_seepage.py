"""Writes out the seepage by hand, beside that by finite elements."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.dam import doubts, guide
from geodesk.dam.drawing import water_at
from geodesk.dam.dupuit import HandFlow, hand_flow
from geodesk.dam.steps import step
from geodesk.dam.survey import Survey
from geodesk.geometry.welding import Array
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import HandSeepage
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import ANGLE, DISCHARGE, LENGTH, RATIO, VELOCITY, Amount
from geodesk.model.result import Cell, Column, Effort, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice

_VIRTUAL, _DISCHARGE, _GRADIENT = Text("Virtual length"), Text("Discharge"), Text("Exit gradient")
BY_HAND, BY_ELEMENTS = Text("By hand"), Text("By finite elements")


class TwoLines(NamedTuple):
    """The detail of the result."""

    hand: HandFlow
    free_surfaces: list[Array]


def solve(survey: Survey, analysis: HandSeepage, effort: Effort) -> Result:
    hand = hand_flow(survey, analysis.screen_angle)
    parabola, path = hand.parabola, hand.outlet - hand.waterline
    reach = min(analysis.step or min(parabola.length / 10, path / 4), path)
    gradient = parabola.exit_gradient(reach)
    critical = analysis.critical_gradient or guide.CRITICAL_GRADIENTS[survey.dam.fill_kind]
    discharge, surfaces, notice = _by_elements(survey, parabola.discharge, effort)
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
    return Result(
        name=analysis.name,
        method=guide.METHOD,
        checks=(Check(Text("Critical gradient"), gradient, critical, RATIO, "I ≤ Icr"),),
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


def _by_elements(survey: Survey, by_hand: float, effort: Effort) -> tuple[float | None, list[Array], Notice]:
    from geodesk.seepage.cache import flow_in

    water = water_at(survey.section, survey.reservoir, survey.reservoir.normal_level)
    try:
        flow = flow_in(replace(survey.section, water=water), effort)
    except NoAnswer as no_answer:
        return None, [], Notice(doubts.labelled(BY_ELEMENTS, no_answer.reason), no_answer.place)
    why = Text(
        "Finite elements give {times} times the discharge by hand. The hand method has a watertight base, "
        "horizontal flow and no seepage face; the elements take in the foundation and its barrier as drawn.",
        times=ratio(flow.inflow / by_hand, 2),
    )
    return flow.inflow, [line + flow.origin for line in flow.free_surfaces], Notice(why)


def _doubts(hand: HandFlow, critical: float) -> Iterator[Notice]:
    yield from doubts.about_the_phreatic_line(hand)
    if hand.parabola.specific_flow > critical * hand.parabola.tail:
        yield Notice(
            Text("Close to the outlet the gradient passes the critical one. A filter is needed there.")
        )


def _steps(hand: HandFlow, reach: float) -> Iterator[Step]:
    parabola, slope = hand.parabola, ratio(hand.survey.submerged_slope, 2)
    head, tail, k = metres(parabola.head), metres(parabola.tail), Amount(parabola.permeability, VELOCITY)
    entry, path = metres(hand.entry_length), metres(hand.outlet - hand.waterline)
    barrier, length = metres(hand.barrier_length), metres(parabola.length)
    yield step(
        Text("Entry length"), "ΔL = H₁·m₁ / (2·m₁ + 1)", "{0} × {1} / (2 × {1} + 1)", head, slope, entry
    )
    ends = metres(hand.outlet), metres(hand.waterline)
    yield step(Text("From the waterline to the drain"), "L = xd − xw", "{} − {}", *ends, path)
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
    rows = [(x, float(np.interp(x, *hand.line.T)), by_elements(x)) for x in xs]
    columns = tuple(Column(heading, LENGTH, decimals=2) for heading in (Text("x"), BY_HAND, BY_ELEMENTS))
    return Table(Text("Phreatic line"), columns, rows)
