"""Each of a dam's analyses from start to end: its calculation, and then its write-up."""

from typing import assert_never

from geodesk.design.dam.measurement.protection import drawn_protection
from geodesk.design.dam.measurement.quantities import quantities_of
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.comparison import compared_flows
from geodesk.design.dam.slopes.buoyant_search import cross_check_of, guide_circles
from geodesk.design.dam.slopes.load_case_search import solve_load_cases
from geodesk.design.dam.waves.crest_level import required_crest
from geodesk.design.dam.waves.protection import required_protection
from geodesk.design.dam.working.buoyant_slope import buoyant_slope_result
from geodesk.design.dam.working.crest_level import crest_level_result
from geodesk.design.dam.working.hand_seepage import hand_seepage_result
from geodesk.design.dam.working.input_warnings import with_input_warnings
from geodesk.design.dam.working.load_cases import load_cases_result
from geodesk.design.dam.working.overtopping import overtopped_result
from geodesk.design.dam.working.quantities import quantities_result
from geodesk.design.dam.working.section_rules import section_rules_result
from geodesk.design.dam.working.slope_protection import slope_protection_result
from geodesk.model.dam import analyses
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.solvers.stability import solver as stability


def solve(section: Section, analysis: analyses.DamAnalysis, effort: Effort) -> Result:
    survey = Survey(section)
    needs_a_dry_crest = not isinstance(analysis, analyses.CrestLevel | analyses.DamQuantities)
    if needs_a_dry_crest and survey.freeboard <= 0:
        return overtopped_result(analysis, survey)
    return with_input_warnings(_result(survey, analysis, effort), survey, analysis)


def _result(survey: Survey, analysis: analyses.DamAnalysis, effort: Effort) -> Result:
    match analysis:
        case analyses.CrestLevel():
            return crest_level_result(analysis, required_crest(survey))
        case analyses.SectionRules():
            return section_rules_result(analysis, survey)
        case analyses.SlopeProtection():
            required = required_protection(survey.reservoir, survey.dam, survey.upstream_slope)
            return slope_protection_result(analysis, survey, drawn_protection(survey), required)
        case analyses.HandSeepage():
            return hand_seepage_result(analysis, compared_flows(survey, analysis, effort))
        case analyses.BuoyantSlope():
            circles = guide_circles(survey, analysis, effort)
            cross_check = None if effort.quick else cross_check_of(circles.hand, analysis, effort)
            return buoyant_slope_result(analysis, circles, cross_check)
        case analyses.LoadCases():
            return load_cases_result(solve_load_cases(survey, analysis, effort), effort.quick)
        case analyses.DamQuantities():
            return quantities_result(analysis, quantities_of(survey, analysis))
        case _:
            assert_never(analysis)


def prepare() -> None:
    stability.prepare()
