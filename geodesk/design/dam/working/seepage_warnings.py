"""Where the seepage that a check rests on may not be that of the dam."""

from collections.abc import Iterator

import numpy as np
import shapely

from geodesk.design.dam.measurement.soils import soil_named
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow
from geodesk.design.dam.seepage.records import ComparedFlows
from geodesk.model.amounts import ratio
from geodesk.model.dam.analyses import HandSeepage
from geodesk.model.quantities import DISCHARGE, Amount
from geodesk.model.section.water import HeadBoundary, SeepageWater
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved

_DAMP_TOE = 0.1  # the share of the depth up to which water on the slope is no more than a damp toe
_LINE_TOLERANCE = 0.03  # in heights of the dam


def about_the_drain(survey: Survey) -> Iterator[Notice]:
    if survey.drain is None or survey.dam.drain is None:
        return
    soil = soil_named(survey.section, survey.dam.drain.material)
    if soil and soil.permeability and survey.permeability(soil.name) <= survey.permeability(survey.fill):
        message = Text("The drain is no more pervious than the fill, but this check takes it to drain.")
        yield not_proved(message, survey.drain.point_on_surface().coords[0])


def about_the_phreatic_line(hand: HandFlow) -> Iterator[Notice]:
    survey, reservoir = hand.survey, hand.survey.reservoir
    yield from about_the_drain(survey)
    fill = soil_named(survey.section, survey.fill)
    for zone in survey.other_fills:
        soil = soil_named(survey.section, zone.material)
        is_alike = soil and fill and soil.permeability == fill.permeability
        if not is_alike and zone.shape.bounds[1] < reservoir.normal_level:
            message = Text(
                "“{name}” is no part of the dam's design, so the seepage by hand takes it as fill.",
                name=zone.material,
            )
            yield not_proved(message, zone.shape.point_on_surface().coords[0])
    if outcrop := hand.outcrop:
        is_high = outcrop[1] > reservoir.drain_level + _DAMP_TOE * reservoir.depth
        message = Text("The phreatic line comes out on the downstream slope. Drain it.")
        low = Text("The phreatic line comes out at the foot of the downstream slope.")
        yield not_proved(message, outcrop) if is_high else Notice(low, outcrop)


def about_the_outlet(flows: ComparedFlows) -> Iterator[Notice]:
    parabola = flows.hand.parabola
    if parabola.specific_flow > flows.critical_gradient * parabola.tail:
        yield Notice(
            Text("Close to the outlet the gradient passes the critical one. A filter is needed there.")
        )


def about_the_finite_elements(flows: ComparedFlows, analysis: HandSeepage) -> Notice:
    if failure := flows.failure:
        reason = Text("The flow through the foundation is not known. {reason}", reason=failure.message)
        return not_proved(reason, failure.place)
    assert flows.element_discharge is not None
    survey, times = flows.hand.survey, flows.element_discharge / flows.hand.parabola.discharge
    if flows.leaks and not analysis.allowed_discharge:
        reason = Text(
            "The section leaks {discharge}, which is {times} times the figure by hand, so the hand method "
            "does not hold. Cut the foundation off, or enter an allowed discharge and check for piping.",
            discharge=Amount(flows.element_discharge, DISCHARGE),
            times=ratio(times, 1),
        )
        return not_proved(reason, (survey.axis, survey.bed))
    why = Text(
        "Finite elements give {times} times the discharge by hand. The hand method has a watertight base, "
        "horizontal flow and no seepage face; the elements take in the foundation and its barrier as drawn.",
        times=ratio(times, 2),
    )
    return Notice(why)


def about_a_drawn_line(survey: Survey, wet: shapely.Geometry) -> Iterator[Notice]:
    """A piezometric line gives way to the seepage, in which the soil is `wet`."""
    if not (line := survey.section.water_line):
        return
    x = np.linspace(survey.ground[0, 0], survey.ground[-1, 0], 202)[1:-1]
    y = np.minimum(np.interp(x, *np.transpose(line)), np.interp(x, *survey.ground.T))
    is_higher = ~shapely.intersects_xy(wet, x, y - _LINE_TOLERANCE * survey.height) & (y > survey.bed)
    if is_higher.any():
        at = np.flatnonzero(is_higher)[is_higher.sum() // 2]
        message = Text("The sheet's piezometric line is left out, and it is higher than the seepage found.")
        yield not_proved(message, (float(x[at]), float(y[at])))


def about_drawn_heads(survey: Survey) -> Iterator[Notice]:
    water, reservoir = survey.section.water, survey.reservoir
    for number, each in enumerate(water.boundaries if isinstance(water, SeepageWater) else (), start=1):
        if isinstance(each, HeadBoundary) and each.head not in (
            reservoir.normal_level,
            reservoir.drain_level,
        ):
            message = Text(
                "Boundary {number} keeps its own head, whatever the level of the reservoir.", number=number
            )
            is_upstream = max(survey.past_axis(x) for x, _ in each.line) < 0
            shuts_the_flood_out = is_upstream and each.head < reservoir.flood_level
            yield (not_proved if shuts_the_flood_out else Notice)(message, each.start)
