"""The guide's slope check on its critical and its trial circle, and a cross-check on every shape."""

from msgspec.structs import replace

from geodesk.design.dam.drawing.water import filled_to
from geodesk.design.dam.measurement.soils import soil_named
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow, hand_flow
from geodesk.design.dam.slopes.buoyant_weights import guide_section, slices_of, with_strength_cut
from geodesk.design.dam.slopes.records import CrossCheck, GuideCircles, TrialCircle
from geodesk.design.dam.slopes.trial_circle import constructed_circle
from geodesk.model.dam.analyses import BuoyantSlope, HandSeepage
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, Circle, CircleSearch
from geodesk.model.verdicts import Notice
from geodesk.solvers.seepage.solver import pore_water
from geodesk.solvers.stability.records import BISHOP, BUOYANT, Method
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.surfaces.given import given_mass
from geodesk.solvers.stability.terrain.sides import Side, sides_of

_GUIDE, _BISHOP = Method(BUOYANT, 30, 1e-8), Method(BISHOP, 30, 1e-8)


def guide_circles(survey: Survey, analysis: BuoyantSlope, effort: Effort) -> GuideCircles:
    angles = (each.screen_angle for each in survey.section.analyses if isinstance(each, HandSeepage))
    hand = hand_flow(survey, next(angles, None))
    sides, fill = _sides_under_the_line(hand, analysis), soil_named(survey.section, survey.fill)
    weight = (fill and fill.unit_weight) or 1.0
    first, last = sorted([float(survey.edges[0, 0]), float(survey.ground[:: survey.sign][-1, 0])])
    search = CircleSearch(direction=survey.downstream_side, entry=(first, last), min_depth=analysis.min_depth)
    mass, by_bishop = (critical_circle(Searcher(sides, search, each, effort)) for each in (_GUIDE, _BISHOP))
    critical, trial = slices_of(mass, hand.line, weight), _trial_circle(hand, analysis, sides, weight)
    return GuideCircles(hand, weight, search, critical, by_bishop.factor, trial)


def cross_check_of(hand: HandFlow, analysis: BuoyantSlope, effort: Effort) -> CrossCheck:
    """Spencer's method under the hand method's line, and in the flow that takes in the foundation."""
    survey, direction = hand.survey, hand.survey.downstream_side
    water = filled_to(survey, survey.reservoir.normal_level).water
    seeping = replace(guide_section(survey.section, hand.line), water=water)
    search = AnySearch(direction=direction, min_depth=analysis.min_depth)
    spencer = Stability(name=analysis.name, method="spencer", surface=search)
    try:
        under_the_line = _sides_under_the_line(hand, analysis)
        in_the_flow = sides_of(seeping, direction, pore_water(seeping, effort))
        by_hand, by_elements = (
            critical_mass(each, spencer, effort) for each in (under_the_line, in_the_flow)
        )
    except NoAnswer as no_answer:
        return CrossCheck(None, failure=Notice(no_answer.reason, no_answer.place))
    if by_elements.factor < by_hand.factor:
        return CrossCheck(by_elements, is_by_elements=True)
    return CrossCheck(by_hand)


def _sides_under_the_line(hand: HandFlow, analysis: BuoyantSlope) -> list[Side]:
    sides = sides_of(guide_section(hand.survey.section, hand.line), hand.survey.downstream_side)
    return [with_strength_cut(side) if analysis.strength_cut else side for side in sides]


def _trial_circle(hand: HandFlow, analysis: BuoyantSlope, sides: list[Side], weight: float) -> TrialCircle:
    constructed, slices = constructed_circle(hand.survey), None
    circle = Circle(
        centre=analysis.centre or constructed.centre, radius=analysis.radius or constructed.radius
    )
    try:
        slices = slices_of(given_mass(sides, circle, _GUIDE), hand.line, weight)
        return TrialCircle(circle, slices, given_mass(sides, circle, _BISHOP).factor, None)
    except NoAnswer as no_answer:
        return TrialCircle(circle, slices, None, no_answer.reason)
