"""Runs analyses. A solver is imported when first needed, since Numba is slow to load."""

import dataclasses
import importlib
import time
from typing import Any

from geodesk.analyses.imported import require_complete_soils, with_import_remarks
from geodesk.compiled import cache
from geodesk.model.analyses import Stability
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.dam.analyses import DAM_ANALYSES
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid import GeogridDesign, IntegralCircle
from geodesk.model.pit.analyses import PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.project import Project, Sheet, SheetAnalysis
from geodesk.model.result import Effort, Notice, ProjectResults, Result, SheetResults
from geodesk.model.seepage import Seepage
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.water import SeepageWater

# Each module has prepare() and solve(sheet, analysis, effort).
_SOLVERS: dict[type[SheetAnalysis], str] = {
    Stability: "geodesk.stability.solver",
    Seepage: "geodesk.seepage.solver",
    GeogridDesign: "geodesk.geogrid.solver",
    IntegralCircle: "geodesk.geogrid.integral",
    **dict.fromkeys((PitDesign, PitCheck, PitLoad, PitDump), "geodesk.pit.solver"),
    **dict.fromkeys(DAM_ANALYSES, "geodesk.dam.solver"),
}
# These solve every analysis of their kind of sheet, and are prepared only when such a sheet is met.
_OWN_SOLVERS: dict[type[Sheet], str] = {TrussNode: "geodesk.truss.solver", Bearing: "geodesk.bearing.solver"}
_TAKE_PORE_WATER = (Stability, GeogridDesign, PitCheck, PitLoad)
FULL_SOLVE = Effort()


def run_analysis(section: Sheet, analysis: SheetAnalysis, effort: Effort = FULL_SOLVE) -> Result:
    start = time.perf_counter()
    try:
        require_complete_soils(section, analysis)
        solver = _prepared(_OWN_SOLVERS.get(type(section)) or _SOLVERS[type(analysis)])
        needs_flow = isinstance(analysis, _TAKE_PORE_WATER) and isinstance(
            getattr(section, "water", None), SeepageWater
        )
        seepage = _prepared(_SOLVERS[Seepage]) if needs_flow else None
        start = time.perf_counter()
        water = [seepage.pore_water(section, effort)] if seepage else []
        result: Result = solver.solve(section, analysis, effort, *water)
        if seepage:
            result = result.resting_on(seepage.basis(section, effort))
        result = with_import_remarks(result, analysis)
    except NoAnswer as no_answer:
        result = Result(analysis.name, failure=Notice(no_answer.reason, no_answer.place))
    return dataclasses.replace(result, seconds=time.perf_counter() - start)


def run_project(project: Project, effort: Effort = FULL_SOLVE) -> ProjectResults:
    return ProjectResults(
        tuple(
            SheetResults(sheet.name, tuple(run_analysis(sheet, each, effort) for each in sheet.analyses))
            for sheet in project.sheets
        )
    )


def needs_compiling() -> bool:
    return not cache.is_filled("stability")


def needs_own_compiling(kind: type[Sheet]) -> bool:
    return kind is Bearing and not cache.is_filled("bearing")


def prepare_own_solver(kind: type[Sheet]) -> None:
    _prepared(_OWN_SOLVERS[kind])


def prepare_solvers() -> None:
    """Those of a section."""
    for module in _SOLVERS.values():
        _prepared(module)


def _prepared(module: str) -> Any:
    solver = importlib.import_module(module)
    solver.prepare()
    return solver
