"""Sends each of a dam's analyses to its own module."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from geodesk.dam import buoyant_slope, crest, doubts, hand_seepage, load_cases, protection, quantities, rules
from geodesk.dam.survey import Survey
from geodesk.model.dam import analyses
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.stability import solver as stability

_SOLVERS: dict[type[analyses.DamAnalysis], Callable[[Survey, Any, Effort], Result]] = {
    analyses.CrestLevel: crest.solve,
    analyses.SectionRules: rules.solve,
    analyses.SlopeProtection: protection.solve,
    analyses.HandSeepage: hand_seepage.solve,
    analyses.BuoyantSlope: buoyant_slope.solve,
    analyses.LoadCases: load_cases.solve,
    analyses.DamQuantities: quantities.solve,
}


def solve(section: Section, analysis: analyses.DamAnalysis, effort: Effort) -> Result:
    survey = Survey(section)
    doubts.require_reservoir_on_the_left(survey)
    result = _SOLVERS[type(analysis)](survey, analysis, effort)
    return replace(result, warnings=(*doubts.about_the_bed(survey), *result.warnings))


def prepare() -> None:
    stability.prepare()
