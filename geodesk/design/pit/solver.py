"""An analysis of a pit wall or a dump from start to end."""

from typing import assert_never

from geodesk.design.pit.dump_design.analysis import dump_design_of
from geodesk.design.pit.safe_setback.analysis import safe_setback_of
from geodesk.design.pit.safe_setback.placement import placement_of
from geodesk.design.pit.wall_check.analysis import checker_for, wall_check_of
from geodesk.design.pit.wall_check.profiles import bowl_of, typed_sums
from geodesk.design.pit.wall_design.analysis import wall_design_of
from geodesk.design.pit.working.dump_design import dump_design_result
from geodesk.design.pit.working.profiles import bowl_result, typed_sums_result
from geodesk.design.pit.working.safe_setback import safe_setback_result
from geodesk.design.pit.working.wall_check import wall_check_result
from geodesk.design.pit.working.wall_design import wall_design_result
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.pit.analyses import BowlProfiles, PitCheck, PitDesign, PitDump, PitLoad, WeightedSections
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.solvers.stability import solver as stability


def prepare() -> None:
    """Loads the kernels and the root finders, so that the first solve does not wait for them."""
    stability.prepare()
    import scipy.optimize  # noqa: F401


def solve(
    section: Section,
    analysis: PitDesign | PitCheck | PitLoad | PitDump,
    effort: Effort,
    water: PoreWater | None = None,
) -> Result:
    match analysis:
        case PitDesign():
            return wall_design_result(wall_design_of(section, analysis, effort), effort)
        case PitCheck():
            return _check(section, analysis, effort, water)
        case PitLoad():
            return safe_setback_result(
                safe_setback_of(placement_of(section, analysis, effort, water), effort)
            )
        case PitDump():
            return dump_design_result(dump_design_of(section, analysis, effort), effort)
        case _:
            assert_never(analysis)


def _check(section: Section, check: PitCheck, effort: Effort, water: PoreWater | None) -> Result:
    if isinstance(check.slip, WeightedSections):
        return typed_sums_result(check, check.slip, typed_sums(check.slip))
    checker = checker_for(section, check, effort, water)
    if isinstance(check.slip, BowlProfiles):
        return bowl_result(check.slip, bowl_of(checker, check.slip))
    return wall_check_result(wall_check_of(checker))
