"""The readings that a seepage analysis asks for."""

from typing import NamedTuple

from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point, Position
from geodesk.model.seepage.analyses import Seepage, UpliftLine
from geodesk.model.text import Text
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.readings.lines import Uplift, flow_through, uplift_on
from geodesk.solvers.seepage.readings.points import Reading, reading_at


class Readings(NamedTuple):
    """Each list is in the order of the analysis's own."""

    probes: list[Reading]
    section_flows: list[float]
    uplifts: list[Uplift]


def readings_of(flow: Flow, analysis: Seepage) -> Readings:
    return Readings(
        [_probe(flow, number, point) for number, point in enumerate(analysis.probes, start=1)],
        [flow_through(flow, each.line) for each in analysis.flow_sections],
        [_uplift(flow, base) for base in analysis.uplift_lines],
    )


def _probe(flow: Flow, number: int, point: Point) -> Reading:
    if (reading := reading_at(flow, point)) is None:
        cause = Text("Probe {number} at {point} lies outside the soil.", number=number, point=Position(point))
        raise NoAnswer(cause, point)
    return reading


def _uplift(flow: Flow, base: UpliftLine) -> Uplift:
    if (uplift := uplift_on(flow, base.line)).on_cut_off:
        cause = Text(
            "{name} runs along a cut-off, whose two faces have different pressures. Move it to one side.",
            name=base.name,
        )
        raise NoAnswer(cause, uplift.on_cut_off)
    return uplift
