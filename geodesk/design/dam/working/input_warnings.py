"""Whether the drawing, the sheet's water and the typed values all speak of the same dam."""

import dataclasses
from collections.abc import Iterator
from functools import partial

from geodesk.design.dam.drawing import typed_sizes
from geodesk.design.dam.drawing.redraw import redrawn
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.measurement.water_side import side_of_the_water
from geodesk.design.dam.working.overtopping import about_overtopping
from geodesk.geometry.welding import WELD
from geodesk.model.amounts import metres
from geodesk.model.dam import analyses
from geodesk.model.errors import InputError, NoAnswer
from geodesk.model.paths import replaced
from geodesk.model.project import Section
from geodesk.model.quantities import Direction
from geodesk.model.result import Offer, Result
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved

_BED_TOLERANCE = 0.05  # in heights of the dam
# The parts whose sizes have no bearing on an analysis.
_IRRELEVANT_PARTS: dict[type[analyses.DamAnalysis], tuple[str, ...]] = {
    analyses.CrestLevel: ("barrier", "cut_off", "protection", "downstream_slope", "crest_width"),
    analyses.SlopeProtection: ("barrier", "cut_off", "downstream_slope", "crest_width"),
    analyses.HandSeepage: ("protection",),
    analyses.BuoyantSlope: ("protection",),
}


def with_input_warnings(result: Result, survey: Survey, analysis: analyses.DamAnalysis) -> Result:
    """They come before the result's own, and so do the offers to mend them."""
    found = list(_about_the_inputs(survey, analysis))
    notices = (each for each in found if isinstance(each, Notice))
    offers = (each for each in found if isinstance(each, Offer))
    return dataclasses.replace(
        result, warnings=(*notices, *result.warnings), offers=(*offers, *result.offers)
    )


def _about_the_inputs(survey: Survey, analysis: analyses.DamAnalysis) -> Iterator[Notice | Offer]:
    yield from about_overtopping(survey)
    yield from _about_the_side(survey)
    yield from _about_the_level(survey)
    yield from _about_typed_sizes(survey, _IRRELEVANT_PARTS.get(type(analysis), ()))
    yield from _about_the_bed(survey, isinstance(analysis, analyses.BuoyantSlope | analyses.LoadCases))


def _about_the_side(survey: Survey) -> Iterator[Notice | Offer]:
    if side_of_the_water(survey.section) != survey.downstream_side:
        return
    reason = Text(
        "The sheet's water stands on the side that the dam is not built for. "
        "These figures are for a reservoir on the other side."
    )
    yield not_proved(reason, (survey.axis, survey.crest_level))
    if isinstance(water := survey.section.water, SeepageWater) and water.upstream_level is not None:
        yield Offer(Text("Move the water across"), partial(_with_water_on, survey.upstream_side))


def _with_water_on(side: Direction, section: Section) -> Section:
    return replaced(section, ("water", "upstream_side"), side)


def _about_the_level(survey: Survey) -> Iterator[Notice]:
    level, normal = survey.water_level, survey.reservoir.normal_level
    if normal + WELD < level < survey.crest_level:
        reason = Text(
            "The sheet's water stands at {level}, but the dam is checked for a normal level of {normal}.",
            level=metres(level, 2),
            normal=metres(normal, 2),
        )
        yield not_proved(reason, (survey.upstream.x_at(level), level))


def _about_typed_sizes(survey: Survey, irrelevant: tuple[str, ...]) -> Iterator[Notice | Offer]:
    if not typed_sizes.has_any(survey.dam):
        return
    try:
        typed = Survey(redrawn(survey.section, survey.upstream_side))
    except InputError as error:
        if survey.crest_level > survey.reservoir.flood_level:
            yield not_proved(Text("The typed sizes cannot be drawn. {reason}", reason=str(error)))
        return
    except NoAnswer:
        return
    found = [each for each in typed_sizes.differences(survey, typed) if each.address[0] not in irrelevant]
    for each in found:
        reason = Text(
            "“{size}” is typed as {value}, but is drawn otherwise. Only the drawing is checked.",
            size=each.label,
            value=each.typed,
        )
        yield not_proved(reason)
    if found:
        yield Offer(Text("Keep the drawing"), partial(typed_sizes.cleared, [each.address for each in found]))


def _about_the_bed(survey: Survey, searches_the_drawing: bool) -> Iterator[Notice]:
    x, lowest = survey.ground[survey.ground[:, 1].argmin()].tolist()
    if abs(lowest - survey.bed) > _BED_TOLERANCE * survey.height:
        message = Text(
            "The lowest ground is at {ground}, but heights and depths count from the bed level of {bed}.",
            ground=metres(lowest, 2),
            bed=metres(survey.bed, 2),
        )
        # A ditch or a falling valley beyond the toe leaves the depth of the reservoir as it is.
        floor = survey.ground[survey.sign * (survey.ground[:, 0] - survey.axis) < 0, 1].min()
        is_misread = abs(floor - survey.bed) > _BED_TOLERANCE * survey.height and not searches_the_drawing
        yield (not_proved if is_misread else Notice)(message, (x, lowest))
