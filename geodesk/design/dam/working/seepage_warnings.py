"""What several of a dam's analyses must warn of."""

from collections.abc import Iterator

import numpy as np
import shapely

from geodesk.design.dam.drawing.typical_soils import soil_named
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow
from geodesk.design.dam.waves.wind_waves import FITTED_FETCHES, Waves
from geodesk.model.amounts import ratio
from geodesk.model.section.water import HeadBoundary, SeepageWater
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Notice, not_proved

_DAMP_TOE = 0.1  # the share of the depth up to which water on the slope is no more than a damp toe
_LINE_TOLERANCE = 0.03  # in heights of the dam


def missing(part: Words) -> Text:
    return Text("“{part}” is not found in the drawing. Give it a soil of its own.", part=part)


def about_shallow_water(waves: Waves) -> Iterator[Notice]:
    if waves.depth < waves.length / 2:
        cause = Text("the water is shallower than half a wave, where the formulas are untested.")
        yield Notice(labelled(waves.label, cause))


def about_the_fit(waves: Waves) -> Iterator[Text]:
    """For a height that comes from the fit to the chart."""
    if not FITTED_FETCHES[0] <= waves.relative_fetch <= FITTED_FETCHES[1]:
        cause = Text(
            "g·F/V² is {value}, but the wave heights are fitted from 100 to 1000. "
            "Choose Glukhovsky's law, or enter chart readings.",
            value=ratio(waves.relative_fetch, 0),
        )
        yield labelled(waves.label, cause)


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


def about_a_drawn_line(survey: Survey, wet: shapely.Geometry) -> Iterator[Notice]:
    """A piezometric line gives way to the seepage, in which the soil is `wet`."""
    if not (line := survey.section.water_line):
        return
    x = np.linspace(survey.ground[0, 0], survey.ground[-1, 0], 202)[1:-1]
    y = np.minimum(np.interp(x, *np.transpose(line)), np.interp(x, *survey.ground.T))
    is_left_out = ~shapely.intersects_xy(wet, x, y - _LINE_TOLERANCE * survey.height) & (y > survey.bed)
    if is_left_out.any():
        at = np.flatnonzero(is_left_out)[is_left_out.sum() // 2]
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


def labelled(label: Words, cause: Words) -> Text:
    return Text("{place}: {cause}", place=label, cause=cause)
