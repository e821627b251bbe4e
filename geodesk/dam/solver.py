"""Sends each of a dam's analyses to its own module."""

from collections.abc import Callable
from typing import Any

from geodesk.dam import buoyant_slope, crest, hand_seepage, load_cases, protection, quantities, rules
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
    return _SOLVERS[type(analysis)](Survey(section), analysis, effort)


def prepare() -> None:
    stability.prepare()
