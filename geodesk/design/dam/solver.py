"""Sends each of a dam's analyses to its own module."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.working import (
    buoyant_slope,
    crest_level,
    hand_seepage,
    input_warnings,
    load_cases,
    overtopping,
    quantities,
    section_rules,
    slope_protection,
)
from geodesk.model.dam import analyses
from geodesk.model.project import Section
from geodesk.model.result import Effort, Offer, Result
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability import solver as stability

_SOLVERS: dict[type[analyses.DamAnalysis], Callable[[Survey, Any, Effort], Result]] = {
    analyses.CrestLevel: crest_level.solve,
    analyses.SectionRules: section_rules.solve,
    analyses.SlopeProtection: slope_protection.solve,
    analyses.HandSeepage: hand_seepage.solve,
    analyses.BuoyantSlope: buoyant_slope.solve,
    analyses.LoadCases: load_cases.solve,
    analyses.DamQuantities: quantities.solve,
}


def solve(section: Section, analysis: analyses.DamAnalysis, effort: Effort) -> Result:
    survey = Survey(section)
    needs_a_dry_crest = not isinstance(analysis, analyses.CrestLevel | analyses.DamQuantities)
    if needs_a_dry_crest and overtopping.freeboard(survey) <= 0:
        return overtopping.failed(survey, analysis)
    result = _SOLVERS[type(analysis)](survey, analysis, effort)
    found = [*overtopping.about(survey), *input_warnings.about(survey, analysis)]
    notices = [each for each in found if isinstance(each, Notice)]
    offers = (each for each in found if isinstance(each, Offer))
    return replace(result, warnings=(*notices, *result.warnings), offers=(*offers, *result.offers))


def prepare() -> None:
    stability.prepare()
