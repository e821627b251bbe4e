"""The effective properties of a cycle, with their steps, and its loop."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.design.bearing.hysteresis.cycles import Cycle
from geodesk.design.bearing.working.amounts import DISPLACEMENT_AXIS, FORCE_AXIS, G, fraction, length
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ENERGY, MEMBER_FORCE, STIFFNESS, TIME, Amount
from geodesk.model.result import Curve, Plot, Step, Value
from geodesk.model.text import Text


def cycle_values(sheet: Bearing, cycle: Cycle) -> Iterator[Value]:
    force = sheet.weight * cycle.force
    yield Value(Text("Force"), Amount(force, MEMBER_FORCE), "force")
    yield Value(
        Text("Effective stiffness"), Amount(force / cycle.amplitude, STIFFNESS), "effective_stiffness"
    )
    yield Value(Text("Effective period"), Amount(cycle.period, TIME), "effective_period")
    yield Value(Text("Effective damping"), fraction(cycle.damping), "effective_damping")
    yield Value(Text("Energy per cycle"), Amount(4 * sheet.weight * cycle.dissipated, ENERGY), "loop_energy")


def cycle_steps(sheet: Bearing, cycle: Cycle) -> Iterator[Step]:
    pairs = list(zip(cycle.elements, cycle.displacements, strict=True))
    weight, f, d = Amount(sheet.weight, MEMBER_FORCE), fraction(cycle.force, 5), length(cycle.amplitude)
    force, area = (
        Amount(weight.value * f.value, MEMBER_FORCE),
        Amount(4 * weight.value * cycle.dissipated, ENERGY),
    )
    # Any element that slides gives the force. None does while a ring holds one and friction the other.
    element, x = max(pairs, key=lambda pair: pair[0].friction + pair[1] / pair[0].radius if pair[1] else 0)
    if math.isclose(element.friction + x / element.radius, cycle.force):
        numbers = (fraction(element.friction), length(x), length(element.radius))
        yield Step(Text("Force over weight"), "f = μi + xi / Ri", "{} + {} / {}", numbers, f)
    yield Step(Text("Force"), "F = W·f", "{} × {}", (weight, f), force)
    stiffness = Amount(force.value / d.value, STIFFNESS)
    yield Step(Text("Effective stiffness"), "keff = F / d", "{} / {}", (force, d), stiffness)
    period = Amount(cycle.period, TIME)
    yield Step(
        Text("Effective period"), "Teff = 2π·√(d / (g·f))", "2π × √({} / ({} × {}))", (d, G, f), period
    )
    products, terms = friction_terms(cycle)
    yield Step(Text("Energy per cycle"), "E = 4·W·Σμi·xi", f"4 × {{}} × ({products})", (weight, *terms), area)
    damping = fraction(cycle.damping)
    yield Step(
        Text("Effective damping"), "ξeff = E / (2π·F·d)", "{} / (2π × {} × {})", (area, force, d), damping
    )


def friction_terms(cycle: Cycle) -> tuple[str, list[Amount]]:
    """Σμi·xi with its places for numbers, and those numbers."""
    pairs = list(zip(cycle.elements, cycle.displacements, strict=True))
    numbers = [number for e, x in pairs for number in (fraction(e.friction), length(x))]
    return " + ".join(["{} × {}"] * len(pairs)), numbers


def loop_plot(sheet: Bearing, cycle: Cycle) -> Plot:
    down = np.array(cycle.unloading) * (1, sheet.weight)
    backbone = np.array(cycle.backbone) * (1, sheet.weight)
    curves = (Curve(Text("Loop"), *np.vstack([down, -down]).T), Curve(Text("Backbone"), *backbone.T))
    return Plot(Text("Hysteresis loop"), DISPLACEMENT_AXIS, FORCE_AXIS, curves)
