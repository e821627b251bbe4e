"""Keeps the last few flows, so that only a change to the seepage inputs solves again."""

import threading

from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.solvers.seepage.flow.refinement import full_flow, quick_flow
from geodesk.solvers.seepage.flow.solution import Flow, SeepageDetail
from geodesk.solvers.seepage.problem.inputs import Inputs, inputs_of, problem_of

_MOST_KEPT = 4
_lock = threading.Lock()
_full: dict[Inputs, Flow] = {}
_latest: Flow | None = None  # quick or full


def flow_in(section: Section, effort: Effort) -> Flow:
    """A full solve may stand in for a quick one, but never the other way round."""
    global _latest
    inputs = inputs_of(section)
    with _lock:
        flow, latest = _full.get(inputs), _latest
    if flow is None and not effort.quick:
        flow = full_flow(problem_of(inputs), effort)
    elif flow is None and latest and latest.problem.inputs == inputs:
        flow = latest
    elif flow is None:
        previous = effort.previous.detail if effort.previous else None
        flow = quick_flow(
            problem_of(inputs), previous.flow if isinstance(previous, SeepageDetail) else latest, effort
        )
    with _lock:
        _latest = flow
        if not effort.quick:
            _full.pop(inputs, None)
            _full[inputs] = flow
            if len(_full) > _MOST_KEPT:
                del _full[next(iter(_full))]
    return flow
