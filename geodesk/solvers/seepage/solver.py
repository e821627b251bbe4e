"""A seepage analysis from start to end, and the pore pressures that it hands to stability."""

from collections.abc import Callable
from typing import TypeVar

from geodesk.geometry.pore_water import PoreWater
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.model.seepage.analyses import Seepage
from geodesk.solvers.seepage.flow.cache import flow_in
from geodesk.solvers.seepage.piping.analysis import piping_of
from geodesk.solvers.seepage.readings.analysis import readings_of
from geodesk.solvers.seepage.working.result import basis_result, seepage_result

OtherAnalysis = TypeVar("OtherAnalysis")


def solve(section: Section, analysis: Seepage, effort: Effort) -> Result:
    flow = flow_in(section, effort)
    readings, piping = readings_of(flow, analysis), piping_of(flow, analysis, effort)
    return seepage_result(section, flow, readings, piping, effort)


def solve_on_flow(
    solve_other: Callable[[Section, OtherAnalysis, Effort, PoreWater], Result],
    section: Section,
    analysis: OtherAnalysis,
    effort: Effort,
) -> Result:
    """Another method's result, with the pore pressures and the standing water of this flow."""
    result = solve_other(section, analysis, effort, pore_water(section, effort))
    return result.resting_on(basis(section, effort))


def pore_water(section: Section, effort: Effort) -> PoreWater:
    return flow_in(section, effort).pore_water


def basis(section: Section, effort: Effort) -> Result:
    """The flow on which a stability analysis rests."""
    return basis_result(flow_in(section, effort), section)


def prepare() -> None:
    """Nothing is compiled: importing this module has loaded all that a solve needs."""
