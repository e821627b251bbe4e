"""The flow by hand, beside that by finite elements."""

from geodesk.design.dam import guide
from geodesk.design.dam.drawing.water import filled_to
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow, hand_flow
from geodesk.design.dam.seepage.records import ComparedFlows
from geodesk.model.dam.analyses import HandSeepage
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.verdicts import Notice
from geodesk.solvers.seepage.flow.cache import flow_in

_FAR_MORE = 3  # times the discharge by hand. The guide's own example has 2.1


def compared_flows(survey: Survey, analysis: HandSeepage, effort: Effort) -> ComparedFlows:
    hand = hand_flow(survey, analysis.screen_angle)
    step = min(analysis.step or min(hand.parabola.length / 10, hand.path / 4), hand.path)
    critical = analysis.critical_gradient or guide.CRITICAL_GRADIENTS[survey.dam.fill_kind]
    try:
        flow = flow_in(filled_to(survey, survey.reservoir.normal_level), effort)
    except NoAnswer as no_answer:
        return ComparedFlows(hand, step, critical, failure=Notice(no_answer.reason, no_answer.place))
    surfaces = tuple(line + flow.origin for line in flow.free_surfaces)
    leaks = flow.inflow > max(_FAR_MORE * hand.parabola.discharge, _tolerated_discharge(hand))
    return ComparedFlows(hand, step, critical, flow.inflow, surfaces, leaks)


def _tolerated_discharge(hand: HandFlow) -> float:
    """The loss at the highest permeability that the guide allows without a barrier.

    Ground that is cut off as the guide asks may add its share, by Kamensky's q = k·H·T / (B + 0.88·T).
    """
    survey, parabola = hand.survey, hand.parabola
    through = parabola.specific_flow * parabola.length / (hand.entry_length + hand.path)
    floor = min(zone.outline.bounds[1] for zone in survey.zones)
    depth = max(survey.bed - floor, 0) if survey.dam.cut_off else 0.0
    base = hand.path + survey.submerged_slope * parabola.head
    return guide.LEAKY_FILL * (through + (parabola.head - parabola.tail) * depth / (base + 0.88 * depth))
