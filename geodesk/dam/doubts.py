"""What several of a dam's analyses must refuse, or warn of."""

from collections.abc import Iterator

import shapely

from geodesk.dam.dupuit import HandFlow
from geodesk.dam.soils import soil_fields, soil_named
from geodesk.dam.survey import Face, Survey
from geodesk.dam.waves import Waves
from geodesk.geometry.welding import WELD
from geodesk.model.amounts import metres, ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Notice
from geodesk.model.water import HeadBoundary, PiezometricLine, SeepageWater

_BED_TOLERANCE = 0.05  # in heights of the dam


def require_reservoir_on_the_left(survey: Survey) -> None:
    if _has_water_on_the_right(survey) or _is_built_the_other_way(survey):
        cause = Text(
            "The water, the protection or the drain puts the reservoir on the right, but the dam's checks "
            "need it on the left. Draw the dam that way round, or redraw it from its sizes."
        )
        raise NoAnswer(cause, (survey.axis, survey.crest_level))


def _has_water_on_the_right(survey: Survey) -> bool:
    water = survey.section.water
    if isinstance(water, PiezometricLine):
        return max(water.line)[1] > min(water.line)[1] + WELD
    if not isinstance(water, SeepageWater):
        return False
    if water.upstream_level is not None:
        return water.upstream_side == "right"
    heads = [each for each in water.boundaries if isinstance(each, HeadBoundary)]
    return bool(heads) and min(max(heads, key=lambda each: each.head).line)[0] > survey.axis


def _is_built_the_other_way(survey: Survey) -> bool:
    level, drain = survey.reservoir.normal_level, survey.dam.drain
    armour = survey.built_of(survey.dam.protection.material)

    def is_protected(face: Face) -> bool:
        return bool(armour.dwithin(shapely.Point(face.x_at(level), level), 2 * WELD))

    if is_protected(survey.downstream) != is_protected(survey.upstream):
        return is_protected(survey.downstream)
    if drain is None or drain.material in (survey.fill, survey.dam.protection.material):
        return False
    return bool(survey.built_of(drain.material).bounds[2] < survey.axis)


def missing(part: Words) -> Text:
    return Text("“{part}” is not found in the drawing. Give it a soil of its own.", part=part)


def about_the_bed(survey: Survey) -> Iterator[Notice]:
    x, lowest = survey.ground[survey.ground[:, 1].argmin()].tolist()
    if abs(lowest - survey.bed) > _BED_TOLERANCE * survey.height:
        message = Text(
            "The lowest ground is at {ground}, but heights and depths count from the bed level of {bed}.",
            ground=metres(lowest, 2),
            bed=metres(survey.bed, 2),
        )
        yield Notice(message, (x, lowest))


def about_waves(waves: Waves, is_fitted: bool) -> Iterator[Text]:
    """`is_fitted` says that the height which is used comes from the fit to the chart."""
    if waves.depth < waves.length / 2:
        yield Text("the water is shallower than half a wave, where the formulas are untested.")
    if is_fitted and not 100 <= waves.relative_fetch <= 1000:
        yield Text(
            "g·F/V² is {value}, but the wave heights are fitted from 100 to 1000. "
            "Choose Glukhovsky's law, or enter chart readings.",
            value=ratio(waves.relative_fetch, 0),
        )


def about_the_drain(survey: Survey) -> Iterator[Notice]:
    if survey.drain is None or survey.dam.drain is None:
        return
    soil = soil_named(survey.section, survey.dam.drain.material)
    if soil and soil.permeability and survey.permeability(soil.name) <= survey.permeability(survey.fill):
        message = Text("The drain is no more pervious than the fill, but this check takes it to drain.")
        yield Notice(message, survey.drain.point_on_surface().coords[0])


def about_the_phreatic_line(hand: HandFlow) -> Iterator[Notice]:
    survey = hand.survey
    yield from about_the_drain(survey)
    known = {survey.fill, *(name for _, name in soil_fields(survey.dam))}
    for zone in survey.zones:
        if zone.material not in known and zone.shape.area and zone.shape.centroid.y > survey.bed:
            message = Text(
                "“{name}” is no part of the dam's design, so the seepage by hand takes it as fill.",
                name=zone.material,
            )
            yield Notice(message, zone.shape.point_on_surface().coords[0])
    if hand.outcrop:
        yield Notice(Text("The phreatic line comes out on the downstream slope. Drain it."), hand.outcrop)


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
            yield Notice(message, each.start)


def labelled(label: Words, cause: Words) -> Text:
    return Text("{place}: {cause}", place=label, cause=cause)
