"""Runs analyses, and adds to each result what holds whatever was asked."""

import dataclasses
import time

from geodesk.analyses.dispatch import solve_for
from geodesk.analyses.imported import require_complete_soils, with_import_findings
from geodesk.geometry.water.overtopping import overtopping
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Project, Section, Sheet, SheetAnalysis
from geodesk.model.result import Effort, ProjectResults, Result, SheetResults
from geodesk.model.verdicts import Notice

FULL_SOLVE = Effort()


def run_analysis(sheet: Sheet, analysis: SheetAnalysis, effort: Effort = FULL_SOLVE) -> Result:
    start = time.perf_counter()
    try:
        require_complete_soils(sheet, analysis)
        solve = solve_for(sheet, analysis)
        start = time.perf_counter()  # loading a solver is no part of its time
        result = with_import_findings(solve(effort), analysis)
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


def _with_overtopping(result: Result, sheet: Sheet) -> Result:
    """Whatever was asked of a section, it does not stand while water pours over it."""
    if not isinstance(sheet, Section) or (notice := overtopping(sheet)) is None:
        return result
    return dataclasses.replace(result, warnings=(notice, *result.warnings))
