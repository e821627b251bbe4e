"""What the guide's slope check leaves out: actions, other shapes, and the flow through the foundation."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow
from geodesk.design.dam.slopes.buoyant_weights import is_vertical_pressure
from geodesk.design.dam.slopes.records import CrossCheck, GuideCircles
from geodesk.design.dam.working.seepage_warnings import about_a_drawn_line, about_the_phreatic_line
from geodesk.design.dam.working.steps import labelled
from geodesk.geometry.regions.outline_paths import as_points
from geodesk.geometry.regions.polygons import area_under
from geodesk.model.dam.analyses import BuoyantSlope
from geodesk.model.section.actions import LineLoad
from geodesk.model.text import Text
from geodesk.model.verdicts import Mark, Notice, Verdict, not_proved
from geodesk.solvers.stability.search.cross_check import NOTABLY_WEAKER
from geodesk.solvers.stability.working.search_warnings import about_search
from geodesk.solvers.stability.working.weaker_mass_warnings import shown_factor


def about_the_guides_slope(
    analysis: BuoyantSlope, circles: GuideCircles, cross_check: CrossCheck | None
) -> Iterator[Notice]:
    yield from _about_the_method(circles.hand)
    yield from about_search(circles.critical.mass, circles.search, analysis.required_factor)
    if circles.trial.failure is not None:
        yield Notice(labelled(Text("Trial circle"), circles.trial.failure))
    if cross_check:
        yield from _about_the_cross_check(
            cross_check, circles.critical.terms.factor, analysis.required_factor
        )


def _about_the_method(hand: HandFlow) -> Iterator[Notice]:
    survey = hand.survey
    # The cross-check tells whether these matter, since finite elements have none of the line's faults.
    yield from (replace(each, allows=Verdict.PASSES) for each in about_the_phreatic_line(hand))
    line, (left, right) = hand.line[:: survey.sign], survey.ground[[0, -1], 0]
    whole = np.vstack([(left - 1, line[0, 1]), line, (right + 1, line[-1, 1])])
    yield from about_a_drawn_line(survey, area_under(whole, survey.bed - survey.height))
    for action in _ignored_actions(survey):
        yield not_proved(Text("This method has no term for {action}. Rely on the load cases.", action=action))
    if survey.section.reinforcement or any(soil.dry for soil in survey.section.materials):
        yield Notice(Text("This method takes no credit for reinforcement, or for a soil that is always dry."))


def _ignored_actions(survey: Survey) -> Iterator[Text]:
    """Those that could lower the factor."""
    section = survey.section
    if section.seismic and (section.seismic.kh or section.seismic.kv):
        yield Text("the earthquake")
    if section.tension_crack and section.tension_crack.depth:
        yield Text("the tension crack")
    for number, load in enumerate(section.loads, start=1):
        xs = (load.x,) if isinstance(load, LineLoad) else (load.from_x, load.to_x)
        is_within_reach = max(map(survey.past_axis, xs)) >= -survey.crest_width / 2 - survey.height
        if is_within_reach and not is_vertical_pressure(load):
            yield Text("load {number}", number=number)
    used = {region.material for region in section.regions}
    for soil in section.materials:
        if soil.ru and soil.name in used:
            yield Text("the ru of “{name}”", name=soil.name)


def _about_the_cross_check(cross_check: CrossCheck, own: float, required: float) -> Iterator[Notice]:
    if failure := cross_check.failure:
        reason = Text("The cross-check has no answer. {reason}", reason=failure.message)
        yield not_proved(reason, failure.place)
    if (mass := cross_check.mass) is None or mass.factor >= min(required, NOTABLY_WEAKER * own):
        return
    factor = shown_factor(mass.factor, required)
    if cross_check.is_by_elements:
        reason = Text(
            "A search of every shape, with the pore pressures of finite elements, gives only {factor}.",
            factor=factor,
        )
    else:
        reason = Text("A search of every shape gives only {factor}.", factor=factor)
    yield Notice(reason, mass.middle, Verdict.NOT_PROVED, Mark(as_points(mass.base), f"F = {factor}"))
