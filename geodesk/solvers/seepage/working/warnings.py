"""What an engineer should know before relying on a flow."""

from collections.abc import Iterator, Sequence

import numpy as np

from geodesk.geometry.profiles import ground_line, level_at
from geodesk.model.project import Section
from geodesk.model.quantities import PERCENT, Amount, Point, Position
from geodesk.model.section.materials import Impenetrable, Undrained
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.readings.lines import Reading, Uplift, is_on_a_cut_off

_WORST_BALANCE = 0.005
_NOTABLE_HEAD = 0.1  # m
_BESIDE = 0.05  # m


def about_pressures(flow: Flow) -> Iterator[Notice]:
    """The doubts that bear on a factor of safety too."""
    yield from flow.problem.warnings
    if not flow.inflow:
        yield Notice(Text("No water flows: it has no way to a lower head, a seepage face or a drain."))
    if flow.imbalance > _WORST_BALANCE:
        error = Amount(100 * flow.imbalance, PERCENT)
        yield not_proved(Text("Inflow and outflow differ by {error}. Do not rely on this flow.", error=error))


def about_flow(flow: Flow) -> Iterator[Notice]:
    yield from about_pressures(flow)
    # Closed ground hides an exit from the check against piping.
    yield from (not_proved(each.message, each.place) for each in _about_closed_ground(flow))
    for node in flow.conditions.clashes[:1]:
        place = flow.problem.place(flow.mesh.nodes[node])
        message = Text(
            "Two different heads meet at {point}, so the discharge grows as the mesh gets finer.",
            point=Position(place),
        )
        yield not_proved(message, place)


def about_coupling(flow: Flow, section: Section) -> Iterator[Notice]:
    """What a stability analysis leaves out of this flow."""
    # Closed ground only raises the pore pressures.
    yield from _about_closed_ground(flow)
    drawn = [name for name, _ in flow.problem.inputs.soils]
    for soil in section.materials:
        if soil.name in drawn and (soil.dry or soil.ru is not None):
            message = Text(
                "The soil “{name}” is dry or has its own ru, so it ignores the seepage.", name=soil.name
            )
            nodes = flow.mesh.triangles[flow.mesh.materials == drawn.index(soil.name)]
            is_wet = flow.pressures[nodes].max(initial=0) > _NOTABLE_HEAD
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
            yield not_proved(message, place) if _holds_water(flow, place[0]) else Notice(message, place)


def _holds_water(flow: Flow, x: float) -> bool:
    """Whether the water stands at two levels on the two sides of a wall."""
    ground = level_at(ground_line(flow.problem.inputs.regions), x)
    left, right = (
        max([ground, *(pond.level for pond in flow.pore_water.ponds if pond.left <= at <= pond.right)])
        for at in (x - _BESIDE, x + _BESIDE)
    )
    return abs(left - right) > _NOTABLE_HEAD


def _about_closed_ground(flow: Flow) -> Iterator[Notice]:
    if place := _closed_outcrop(flow):
        message = Text(
            "The free surface meets the ground at {point}, where no water can leave. "
            "Is a seepage face missing?",
            point=Position(place),
        )
        yield Notice(message, place)


def about_readings(
    flow: Flow, analysis: Seepage, probes: Sequence[Reading], uplifts: Sequence[Uplift]
) -> Iterator[Notice]:
    for number, (point, probe) in enumerate(zip(analysis.probes, probes, strict=True), start=1):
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
    for base, uplift in zip(analysis.uplift_lines, uplifts, strict=True):
        if uplift.outside:
            message = Text("Part of {name} lies outside the soil, and takes no uplift.", name=base.name)
            yield Notice(message, uplift.outside)


def _closed_outcrop(flow: Flow) -> Point | None:
    """A closed side that faces upwards, with water pressing on one end of it and none on the other."""
    mesh = flow.mesh
    sides = mesh.sides[mesh.rim[mesh.rim_boundaries < 0]]
    starts, ends = mesh.nodes[sides.T]
    is_ground = starts[:, 0] - ends[:, 0] > 0.1 * np.abs(starts[:, 1] - ends[:, 1])
    pressures = flow.pressures[sides]
    is_crossed = (pressures.min(axis=1) < 0) & (pressures.max(axis=1) > 0)
    # Beside a shore, the water's own level is the free surface.
    above_water = np.abs(ends[:, 1, None] - np.unique(flow.conditions.heads[flow.conditions.is_fixed]))
    is_inland = (above_water > np.hypot(*(starts - ends).T)[:, None]).all(axis=1)
    found = np.flatnonzero(is_ground & is_crossed & is_inland)
    return flow.problem.place(starts[found[0]]) if len(found) else None
