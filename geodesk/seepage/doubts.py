"""What an engineer should know before relying on a flow."""

from collections.abc import Iterator, Sequence

from geodesk.model.quantities import LENGTH, PERCENT, Amount, Position
from geodesk.model.result import Notice
from geodesk.model.seepage import Seepage
from geodesk.model.text import Text
from geodesk.seepage.exits import Exit
from geodesk.seepage.flow import Flow
from geodesk.seepage.readings import Reading, Uplift

_WORST_BALANCE = 0.005


def about_flow(flow: Flow) -> Iterator[Notice]:
    yield from flow.problem.warnings
    if not flow.inflow:
        yield Notice(Text("No water flows: it has no way to a lower head, a seepage face or a drain."))
    if flow.imbalance > _WORST_BALANCE:
        error = Amount(100 * flow.imbalance, PERCENT)
        yield Notice(Text("Inflow and outflow differ by {error}. Do not rely on the discharge.", error=error))
    for node in flow.conditions.clashes[:1]:
        place = flow.problem.place(flow.mesh.nodes[node])
        message = Text(
            "Two different heads meet at {point}, so the discharge grows as the mesh gets finer.",
            point=Position(place),
        )
        yield Notice(message, place)


def about_exit(steepest: Exit | None, analysis: Seepage) -> Iterator[Notice]:
    if analysis.critical_gradient and not steepest:
        yield Notice(Text("Piping is not checked: no saturated soil discharges to water or air."))
    if steepest and steepest.is_singular:
        message = Text(
            "The exit gradient peaks at a singular point near {point}. It is taken over an element of {size}, "
            "and depends on the mesh.",
            point=Position(steepest.place),
            size=Amount(steepest.element_size, LENGTH),
        )
        yield Notice(message, steepest.place)


def about_readings(
    analysis: Seepage, probes: Sequence[Reading], uplifts: Sequence[Uplift]
) -> Iterator[Notice]:
    for number, (point, probe) in enumerate(zip(analysis.probes, probes, strict=True), start=1):
        if probe.is_dry:
            yield Notice(
                Text("Probe {number} is dry, so its own level stands for its head.", number=number), point
            )
    for base, uplift in zip(analysis.uplift_lines, uplifts, strict=True):
        if uplift.outside:
            message = Text("Part of {name} lies outside the soil, and takes no uplift.", name=base.name)
            yield Notice(message, uplift.outside)
