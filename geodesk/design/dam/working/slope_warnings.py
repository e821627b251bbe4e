"""What the guide's slope check leaves out: actions, other shapes, and the flow through the foundation."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from msgspec import structs

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow
from geodesk.design.dam.slopes import buoyant_weights
from geodesk.design.dam.slopes.load_cases import filled_to
from geodesk.design.dam.working import seepage_warnings
from geodesk.geometry.outline_paths import as_points
from geodesk.geometry.polygons import area_under
from geodesk.model.dam.analyses import BuoyantSlope
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.section.actions import LineLoad
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Mark, Notice, Verdict, not_proved
from geodesk.solvers.seepage.solver import pore_water
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import sides_of
from geodesk.solvers.stability.working.weaker_mass_warnings import NOTABLY_WEAKER, shown_factor


def about_the_method(hand: HandFlow) -> Iterator[Notice]:
    survey = hand.survey
    # The cross-check tells whether a doubtful line matters, since finite elements have none of its faults.
    yield from (
        replace(each, allows=Verdict.PASSES) for each in seepage_warnings.about_the_phreatic_line(hand)
    )
    line, (left, right) = hand.line[:: survey.sign], survey.ground[[0, -1], 0]
    whole = np.vstack([(left - 1, line[0, 1]), line, (right + 1, line[-1, 1])])
    yield from seepage_warnings.about_a_drawn_line(survey, area_under(whole, survey.bed - survey.height))
    for action in _actions_left_out(survey):
        yield not_proved(Text("This method has no term for {action}. Rely on the load cases.", action=action))
    if survey.section.reinforcement or any(soil.dry for soil in survey.section.materials):
        yield Notice(Text("This method takes no credit for reinforcement, or for a soil that is always dry."))


def _actions_left_out(survey: Survey) -> Iterator[Text]:
    """Those that could lower the factor."""
    section = survey.section
    if section.seismic and (section.seismic.kh or section.seismic.kv):
        yield Text("the earthquake")
    if section.tension_crack and section.tension_crack.depth:
        yield Text("the tension crack")
    for number, load in enumerate(section.loads, start=1):
        xs = (load.x,) if isinstance(load, LineLoad) else (load.from_x, load.to_x)
        is_within_reach = max(map(survey.past_axis, xs)) >= -survey.crest_width / 2 - survey.height
        if is_within_reach and not buoyant_weights.has_a_term(load):
            yield Text("load {number}", number=number)
    used = {region.material for region in section.regions}
    for soil in section.materials:
        if soil.ru and soil.name in used:
            yield Text("the ru of “{name}”", name=soil.name)


def cross_checked(
    hand: HandFlow, analysis: BuoyantSlope, own: float, effort: Effort
) -> tuple[SlidingMass | None, list[Notice]]:
    try:
        by_hand, by_elements = _lowest_masses(hand, analysis, effort)
    except NoAnswer as no_answer:
        reason = Text("The cross-check has no answer. {reason}", reason=no_answer.reason)
        return None, [not_proved(reason, no_answer.place)]
    mass = min(by_hand, by_elements, key=lambda each: each.factor)
    if mass.factor >= min(analysis.required_factor, NOTABLY_WEAKER * own):
        return mass, []
    factor = shown_factor(mass.factor, analysis.required_factor)
    if mass is by_hand:
        reason = Text("A search of every shape gives only {factor}.", factor=factor)
    else:
        reason = Text(
            "A search of every shape, with the pore pressures of finite elements, gives only {factor}.",
            factor=factor,
        )
    mark = Mark(as_points(mass.base), f"F = {factor}")
    return mass, [Notice(reason, mass.middle, Verdict.NOT_PROVED, mark)]


def _lowest_masses(hand: HandFlow, analysis: BuoyantSlope, effort: Effort) -> list[SlidingMass]:
    """Under the hand method's line, and in the flow that takes in the foundation."""
    survey, way = hand.survey, hand.survey.downstream_side
    plain = buoyant_weights.as_the_guide_sees(survey.section, hand.line)
    seeping = structs.replace(plain, water=filled_to(survey, survey.reservoir.normal_level).water)
    search = AnySearch(direction=way, min_depth=analysis.min_depth)
    spencer = Stability(name=analysis.name, method="spencer", surface=search)
    under_the_line = [buoyant_weights.weakened(side, analysis.strength_cut) for side in sides_of(plain, way)]
    in_the_flow = sides_of(seeping, way, pore_water(seeping, effort))
    return [critical_mass(sides, spencer, effort) for sides in (under_the_line, in_the_flow)]
