"""What an engineer should know before relying on a flow."""

from collections.abc import Iterator

import numpy as np

from geodesk.model.amounts import ratio
from geodesk.model.project import Section
from geodesk.model.quantities import PERCENT, Amount, Position
from geodesk.model.result import Effort
from geodesk.model.section.materials import Impenetrable, Undrained
from geodesk.model.section.water import CutOff, Drain, HeadBoundary
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, not_proved
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.piping.analysis import Piping
from geodesk.solvers.seepage.piping.exits import Exit
from geodesk.solvers.seepage.problem.inputs import Problem, leaves_the_outline
from geodesk.solvers.seepage.readings.analysis import Readings
from geodesk.solvers.seepage.readings.boundaries import NOTABLE_HEAD, closed_outcrop, holds_water
from geodesk.solvers.seepage.readings.points import is_on_a_cut_off
from geodesk.solvers.seepage.working.piping import piping_check

_WORST_BALANCE = 0.005
_MUCH_LIGHTER = 0.85


def pressure_warnings(flow: Flow) -> Iterator[Notice]:
    """Those that bear on a factor of safety too."""
    yield from _input_warnings(flow.problem)
    if not flow.inflow:
        yield Notice(Text("No water flows: it has no way to a lower head, a seepage face or a drain."))
    if flow.imbalance > _WORST_BALANCE:
        error = Amount(100 * flow.imbalance, PERCENT)
        yield not_proved(Text("Inflow and outflow differ by {error}. Do not rely on this flow.", error=error))


def _input_warnings(problem: Problem) -> Iterator[Notice]:
    for line, number, place in problem.strays:
        if isinstance(line, CutOff):
            yield not_proved(Text("Cut-off {number} lies outside the soil.", number=number), place)
            continue
        # Less drainage, or a head line that overshoots above its water, can hide nothing.
        is_idle = isinstance(line, HeadBoundary) and place[1] > line.head
        cause = leaves_the_outline(number, place)
        yield Notice(cause, place) if is_idle or isinstance(line, Drain) else not_proved(cause, place)
    if hollow := problem.dry_hollow:
        cause = Text(
            "The reservoir stops at the first ground that rises out of it, so the hollow at {point} counts "
            "as downstream. Draw a head boundary there if it holds water, or else a seepage face.",
            point=Position(hollow),
        )
        yield not_proved(cause, hollow)


def flow_warnings(flow: Flow) -> Iterator[Notice]:
    yield from pressure_warnings(flow)
    # Closed ground hides an exit from the check against piping.
    yield from (not_proved(each.message, each.place) for each in _closed_ground_warnings(flow))
    for node in flow.conditions.clashes[:1]:
        place = flow.problem.place(flow.mesh.nodes[node])
        message = Text(
            "Two different heads meet at {point}, so the discharge grows as the mesh gets finer.",
            point=Position(place),
        )
        yield not_proved(message, place)


def stability_warnings(flow: Flow, section: Section) -> Iterator[Notice]:
    """What a stability analysis leaves out of this flow."""
    # Closed ground only raises the pore pressures.
    yield from _closed_ground_warnings(flow)
    drawn = [name for name, _ in flow.problem.inputs.soils]
    for soil in section.materials:
        if soil.name in drawn and (soil.dry or soil.ru is not None):
            message = Text(
                "The soil “{name}” is dry or has its own ru, so it ignores the seepage.", name=soil.name
            )
            nodes = flow.mesh.triangles[flow.mesh.materials == drawn.index(soil.name)]
            is_wet = flow.pressures[nodes].max(initial=0) > NOTABLE_HEAD
            needs_pressures = not isinstance(soil.strength, Impenetrable | Undrained)
            yield not_proved(message) if is_wet and needs_pressures else Notice(message)
    for number, wall in enumerate(flow.problem.inputs.water.cut_offs, start=1):
        share, place = flow.problem.linework.stray_part(wall.line)
        if 0 < share < 1:
            message = Text(
                "Cut-off {number} stands out of the soil. "
                "Neither its strength nor the water's thrust on it is counted.",
                number=number,
            )
            yield not_proved(message, place) if holds_water(flow, place[0]) else Notice(message, place)


def _closed_ground_warnings(flow: Flow) -> Iterator[Notice]:
    if place := closed_outcrop(flow):
        message = Text(
            "The free surface meets the ground at {point}, where no water can leave. "
            "Is a seepage face missing?",
            point=Position(place),
        )
        yield Notice(message, place)


def reading_warnings(flow: Flow, analysis: Seepage, readings: Readings) -> Iterator[Notice]:
    for number, (point, probe) in enumerate(zip(analysis.probes, readings.probes, strict=True), start=1):
        if probe.is_dry:
            yield Notice(
                Text("Probe {number} is dry, so its own level stands for its head.", number=number), point
            )
    for index in np.flatnonzero(is_on_a_cut_off(flow, np.array(analysis.probes))).tolist():
        message = Text(
            "Probe {number} lies on a cut-off, and reads only one of its faces. Move it to one side.",
            number=index + 1,
        )
        yield Notice(message, analysis.probes[index])
    for base, uplift in zip(analysis.uplift_lines, readings.uplifts, strict=True):
        if uplift.outside:
            message = Text("Part of {name} lies outside the soil, and takes no uplift.", name=base.name)
            yield Notice(message, uplift.outside)


def piping_warnings(piping: Piping, section: Section, effort: Effort) -> Iterator[Notice]:
    block, check = piping.block, piping_check(piping)
    if piping.analysis.critical_gradient and not block:
        yield not_proved(Text("Piping is not checked: no saturated soil discharges to water or air."))
    if block and block.is_singular:
        message = Text(
            "The gradient has no limit at a point near {point}, so its mean depends on the gradient length.",
            point=Position(block.place),
        )
        yield Notice(message, block.place)
    if not (block and check):
        return
    if piping.is_rough and not effort.quick:
        cause = Text(
            "The flow does not converge on a finer mesh at {point}, so the exit gradient may be too low.",
            point=Position(block.place),
        )
        yield not_proved(cause, block.place)
    yield from _heave_warnings(block, check, section)


def _heave_warnings(block: Exit, check: Check, section: Section) -> Iterator[Notice]:
    """However well a soil resists washing out, the water lifts it at Terzaghi's gradient."""
    soil = next(each for each in section.materials if each.name == block.soil)
    if not block.is_upward or soil.lacks_weight:
        return
    lifting = max((soil.saturated_unit_weight or soil.unit_weight) / section.water_unit_weight - 1, 0)
    if lifting / block.gradient < min(check.demand, _MUCH_LIGHTER * check.capacity) and check.passes:
        cause = Text(
            "By its weight, “{name}” lifts at a gradient of {gradient}, which gives a factor of {factor}. "
            "Check the critical gradient.",
            name=soil.name,
            gradient=ratio(lifting, 2),
            factor=ratio(lifting / block.gradient, 2),
        )
        yield not_proved(cause, block.place)
