"""Writes out the seepage by hand, beside that by finite elements."""

from collections.abc import Iterator

import numpy as np

from geodesk.design.dam import guide
from geodesk.design.dam.seepage.dupuit import HandFlow
from geodesk.design.dam.seepage.records import ComparedFlows
from geodesk.design.dam.working.seepage_warnings import (
    about_the_finite_elements,
    about_the_outlet,
    about_the_phreatic_line,
)
from geodesk.design.dam.working.steps import step
from geodesk.geometry.welding import Array
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import HandSeepage
from geodesk.model.quantities import ANGLE, DISCHARGE, LENGTH, RATIO, VELOCITY, Amount
from geodesk.model.result import Cell, Column, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check

_VIRTUAL, _DISCHARGE, _GRADIENT = Text("Virtual length"), Text("Discharge"), Text("Exit gradient")
_BY_HAND, _BY_ELEMENTS = Text("By hand"), Text("By finite elements")


def hand_seepage_result(analysis: HandSeepage, flows: ComparedFlows) -> Result:
    hand, comparison = flows.hand, about_the_finite_elements(flows, analysis)
    return Result(
        name=analysis.name,
        method=guide.METHOD,
        checks=tuple(_checks(flows, analysis)),
        values=tuple(_values(flows)),
        assumptions=(
            Text(
                "Steady flow at the normal level follows Dupuit's parabola. A vertical face takes the place "
                "of the upstream slope, by Mikhailov's rule, and a length of fill that of a barrier."
            ),
            *([comparison.message] if flows.agree else []),
        ),
        steps=tuple(_steps(hand, flows.step)),
        tables=(_line_table(hand, flows.free_surfaces),),
        warnings=(
            *about_the_phreatic_line(hand),
            *about_the_outlet(flows),
            *([] if flows.agree else [comparison]),
        ),
        source=guide.SOURCE,
        data={"phreatic_line": hand.line.tolist()},
        detail=flows,
    )


def _checks(flows: ComparedFlows, analysis: HandSeepage) -> Iterator[Check]:
    yield Check(Text("Critical gradient"), flows.exit_gradient, flows.critical_gradient, RATIO, "I ≤ Icr")
    if allowed := analysis.allowed_discharge:
        discharge = max(flows.element_discharge or 0, flows.hand.parabola.discharge)
        yield Check(Text("Allowed discharge"), discharge, allowed, DISCHARGE)


def _values(flows: ComparedFlows) -> Iterator[Value]:
    parabola = flows.hand.parabola
    yield Value(_DISCHARGE, Amount(parabola.discharge, DISCHARGE), "discharge")
    if flows.element_discharge:
        yield Value(_BY_ELEMENTS, Amount(flows.element_discharge, DISCHARGE), "finite_element_discharge")
    yield Value(_VIRTUAL, metres(parabola.length), "virtual_length")
    yield Value(_GRADIENT, ratio(flows.exit_gradient), "exit_gradient")
    yield Value(Text("Gradient step"), metres(flows.step), "step")
    if parabola.tail > 0:
        limit = ratio(parabola.specific_flow / parabola.tail)
        yield Value(Text("Exit gradient as the step shrinks"), limit, "limiting_gradient")


def _steps(hand: HandFlow, gradient_step: float) -> Iterator[Step]:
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
    flow, depth = Amount(parabola.discharge, DISCHARGE), metres(parabola.depth_before(gradient_step))
    yield step(
        _DISCHARGE, "q = k·(H₁² − H₂²) / (2·Lr)", "{} × ({}² − {}²) / (2 × {})", k, head, tail, length, flow
    )
    label, distance = Text("Depth one step before the drain"), metres(gradient_step)
    yield step(
        label, "y = √(H₂² + 2·(q/k)·Δs)", "√({}² + 2 × ({} / {}) × {})", tail, flow, k, distance, depth
    )
    gradient = ratio(parabola.exit_gradient(gradient_step))
    yield step(_GRADIENT, "I = (y − H₂) / Δs", "({} − {}) / {}", depth, tail, distance, gradient)


def _line_table(hand: HandFlow, surfaces: tuple[Array, ...]) -> Table:
    def by_elements(x: float) -> Cell:
        """The lowest, since water may also stand on a screen."""
        lines = [
            line[np.argsort(line[:, 0])] for line in surfaces if line[:, 0].min() <= x <= line[:, 0].max()
        ]
        return min(float(np.interp(x, *line.T)) for line in lines) if lines else "–"

    xs = np.linspace(hand.waterline, hand.outlet, 9).tolist()
    rows = [(x, hand.line_level(x), by_elements(x)) for x in xs]
    columns = tuple(Column(heading, LENGTH, decimals=2) for heading in (Text("x"), _BY_HAND, _BY_ELEMENTS))
    return Table(Text("Phreatic line"), columns, rows)
