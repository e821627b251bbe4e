"""Sends each analysis of a pit to its part of the package."""

import importlib

from geodesk.design.pit.working import dump_design, safe_setback, wall_check, wall_design
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.pit.analyses import PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.solvers.stability import solver as stability


def prepare() -> None:
    stability.prepare()
    importlib.import_module("scipy.optimize")


def solve(
    section: Section,
    analysis: PitDesign | PitCheck | PitLoad | PitDump,
    effort: Effort,
    water: PoreWater | None = None,
) -> Result:
    match analysis:
        case PitDesign():
            return wall_design.solve(section, analysis, effort)
        case PitCheck():
            return wall_check.solve(section, analysis, effort, water)
        case PitLoad():
            return safe_setback.solve(section, analysis, effort, water)
        case PitDump():
            return dump_design.solve(section, analysis, effort)
