"""Runs analyses. A solver is imported when first needed, since Numba and SciPy are slow to load."""

import dataclasses
import importlib
import time
from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Any, get_args

from geodesk.analyses.imported import require_complete_soils, with_import_remarks
from geodesk.compiled import cache
from geodesk.design.bearing import kernels as bearing_kernels
from geodesk.geometry.overtopping import overtopping
from geodesk.model.bearing.analyses import BearingAnalysis
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.dam.analyses import DAM_ANALYSES
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import GeogridDesign, IntegralCircle
from geodesk.model.pit.analyses import PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.project import Project, Section, Sheet, SheetAnalysis
from geodesk.model.result import Effort, ProjectResults, Result, SheetResults
from geodesk.model.section.water import SeepageWater
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from geodesk.model.truss.analyses import NodeAnalysis
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability import kernels as stability_kernels

# Each module has prepare() and solve(sheet, analysis, effort).
_SOLVERS: dict[type[SheetAnalysis], str] = {
    Stability: "geodesk.solvers.stability.solver",
    Seepage: "geodesk.solvers.seepage.solver",
    GeogridDesign: "geodesk.geogrid.solver",
    IntegralCircle: "geodesk.geogrid.integral",
    **dict.fromkeys((PitDesign, PitCheck, PitLoad, PitDump), "geodesk.pit.solver"),
    **dict.fromkeys(DAM_ANALYSES, "geodesk.design.dam.solver"),
    **dict.fromkeys(get_args(NodeAnalysis), "geodesk.design.truss.solver"),
    **dict.fromkeys(get_args(BearingAnalysis), "geodesk.design.bearing.solver"),
}
# Their solve takes the pore water of the sheet's seepage as a fourth argument.
_TAKE_PORE_WATER = (Stability, GeogridDesign, PitCheck, PitLoad)
# The kernels that the solvers of each kind of sheet use.
_KERNELS: dict[type[Sheet], ModuleType] = {Section: stability_kernels, Bearing: bearing_kernels}
FULL_SOLVE = Effort()


def run_analysis(sheet: Sheet, analysis: SheetAnalysis, effort: Effort = FULL_SOLVE) -> Result:
    if not isinstance(analysis, Stability):  # a design's own searches are no result to show meanwhile
        effort = dataclasses.replace(effort, defers_cross_check=False)
    start = time.perf_counter()
    try:
        require_complete_soils(sheet, analysis)
        solve = _solve_for(sheet, analysis)
        start = time.perf_counter()  # loading a solver is no part of its time
        result = with_import_remarks(solve(sheet, analysis, effort), analysis)
    except NoAnswer as no_answer:
        result = Result(analysis.name, failure=Notice(no_answer.reason, no_answer.place))
    result = _with_overtopping(result, sheet)
    return dataclasses.replace(result, seconds=time.perf_counter() - start)


def run_project(project: Project, effort: Effort = FULL_SOLVE) -> ProjectResults:
    return ProjectResults(
        tuple(
            SheetResults(sheet.name, tuple(run_analysis(sheet, each, effort) for each in sheet.analyses))
            for sheet in project.sheets
        )
    )


def needs_compiling(kind: type[Sheet]) -> bool:
    return kind in _KERNELS and not cache.is_filled(_KERNELS[kind])


def prepare_solvers(kind: type[Sheet] = Section) -> None:
    """Compiles or loads the kernels that this kind of sheet needs. All else waits for its first solve."""
    if kind in _KERNELS:
        _prepared(_KERNELS[kind].__name__.removesuffix("kernels") + "solver")


def _with_overtopping(result: Result, sheet: Sheet) -> Result:
    """Whatever was asked of a section, it does not stand while water pours over it."""
    if not isinstance(sheet, Section) or (notice := overtopping(sheet)) is None:
        return result
    return dataclasses.replace(result, warnings=(notice, *result.warnings))


def _solve_for(sheet: Sheet, analysis: SheetAnalysis) -> Callable[[Sheet, SheetAnalysis, Effort], Result]:
    solve: Callable[..., Result] = _prepared(_SOLVERS[type(analysis)]).solve
    has_flow = isinstance(sheet, Section) and isinstance(sheet.water, SeepageWater)
    if has_flow and isinstance(analysis, _TAKE_PORE_WATER):
        return partial(_prepared(_SOLVERS[Seepage]).solve_on_flow, solve)
    return solve


def _prepared(module: str) -> Any:
    solver = importlib.import_module(module)
    solver.prepare()
    return solver
