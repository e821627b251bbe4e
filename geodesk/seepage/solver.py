"""A seepage analysis from start to end, and the pore pressures that it hands to stability."""

from geodesk.geometry.pore_water import PoreWater
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.model.seepage import Seepage
from geodesk.seepage.cache import flow_in
from geodesk.seepage.working import as_basis, written_out


def solve(section: Section, analysis: Seepage, effort: Effort) -> Result:
    return written_out(flow_in(section, effort), analysis, section.water_unit_weight)


def pore_water(section: Section, effort: Effort) -> PoreWater:
    return flow_in(section, effort).pore_water


def basis(section: Section, effort: Effort) -> Result:
    """The flow on which a stability analysis rests."""
    return as_basis(flow_in(section, effort), section)


def prepare() -> None:
    """Nothing is compiled: importing this module has loaded all that a solve needs."""
