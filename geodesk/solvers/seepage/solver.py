"""A seepage analysis from start to end, and the pore pressures that it hands to stability."""

from collections.abc import Callable
from typing import TypeVar

from geodesk.geometry.pore_water import PoreWater
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.model.seepage.analyses import Seepage
from geodesk.solvers.seepage.flow.cache import flow_in
from geodesk.solvers.seepage.working.result import as_basis, written_out

A = TypeVar("A")


def solve(section: Section, analysis: Seepage, effort: Effort) -> Result:
    return written_out(flow_in(section, effort), analysis, section, effort)


def solve_on_flow(
    other: Callable[[Section, A, Effort, PoreWater], Result], section: Section, analysis: A, effort: Effort
) -> Result:
    """Another method's result, with the pore pressures and the standing water of this flow."""
    return other(section, analysis, effort, pore_water(section, effort)).resting_on(basis(section, effort))


def pore_water(section: Section, effort: Effort) -> PoreWater:
    return flow_in(section, effort).pore_water


def basis(section: Section, effort: Effort) -> Result:
    """The flow on which a stability analysis rests."""
    return as_basis(flow_in(section, effort), section)


def prepare() -> None:
    """Nothing is compiled: importing this module has loaded all that a solve needs."""
