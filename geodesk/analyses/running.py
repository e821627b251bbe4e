"""Runs analyses. A solver is imported when first needed, since Numba is slow to load."""

import dataclasses
import importlib
import time
from typing import Any

from geodesk.compiled import cache
from geodesk.model.analyses import Analysis, Stability
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Project, Section
from geodesk.model.result import Effort, Notice, ProjectResults, Result, SheetResults
from geodesk.model.seepage import Seepage
from geodesk.model.water import SeepageWater

# Each module has prepare() and solve(sheet, analysis, effort).
_SOLVERS: dict[type[Analysis], str] = {
    Stability: "geodesk.stability.solver",
    Seepage: "geodesk.seepage.solver",
}
FULL_SOLVE = Effort()


def run_analysis(section: Section, analysis: Analysis, effort: Effort = FULL_SOLVE) -> Result:
    start = time.perf_counter()
    try:
        solver = _prepared(_SOLVERS[type(analysis)])
        needs_flow = isinstance(analysis, Stability) and isinstance(section.water, SeepageWater)
        seepage = _prepared(_SOLVERS[Seepage]) if needs_flow else None
        start = time.perf_counter()
        water = [seepage.pore_water(section, effort)] if seepage else []
        result: Result = solver.solve(section, analysis, effort, *water)
        if seepage:
            result = result.resting_on(seepage.basis(section, effort))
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


def prepare_solvers() -> None:
    for module in _SOLVERS.values():
        _prepared(module)


def _prepared(module: str) -> Any:
    solver = importlib.import_module(module)
    solver.prepare()
    return solver
