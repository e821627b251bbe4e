"""The sizing of an adaptive bearing: the search, and the choice among its candidates."""

import dataclasses

from geodesk.design.bearing.hysteresis.elements import needed_capacity
from geodesk.design.bearing.sizing.proposals import MOST_LISTED, Sizing
from geodesk.design.bearing.sizing.search import Search, search_adaptive
from geodesk.design.bearing.sweep.curves import Hazard
from geodesk.design.bearing.sweep.references import References
from geodesk.model.bearing.analyses import BearingSizing
from geodesk.model.bearing.devices import SinglePendulum
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.text import Text

_QUICK_STEP = 0.005


def sizing_of(sheet: Bearing, analysis: BearingSizing, effort: Effort) -> Sizing:
    search = _searched(Hazard.of(sheet, analysis.record), analysis, effort)
    ranked = search.ranked(sheet.recentring_limit)[:MOST_LISTED]
    ranked[1:] = [each for each in ranked[1:] if not any(each.device(sheet).faults())]
    proposals = tuple(each.device(sheet) for each in ranked) or (_reference_single(sheet, search.references),)
    if any(proposals[0].faults()):
        raise NoAnswer(
            Text("With the displacement factor, a capacity would exceed the radius of its surface.")
        )
    return Sizing(search, tuple(ranked), proposals)


def _searched(hazard: Hazard, analysis: BearingSizing, effort: Effort) -> Search:
    """The search does not depend on the bearing as drawn, so a drag keeps the last one."""
    if not effort.quick:
        return search_adaptive(hazard, analysis, effort)
    coarse = dataclasses.replace(hazard, step=_QUICK_STEP)
    previous = effort.previous.detail if effort.previous else None
    last = previous.search if isinstance(previous, Sizing) else None
    if last and last.analysis == analysis and last.references.hazard in (hazard, coarse):
        return last
    return search_adaptive(coarse, analysis, effort)


def _reference_single(sheet: Bearing, references: References) -> SinglePendulum:
    return SinglePendulum(
        radius=round(references.hazard.radius, 4),
        friction=references.friction,
        capacity=needed_capacity(sheet, float(references.single.displacement.max())),
    )
