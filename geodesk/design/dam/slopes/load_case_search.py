"""Bishop's method on circles and Spencer's on every shape, in each load case."""

import dataclasses
import math
from functools import partial
from typing import Literal, NamedTuple

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.slopes.load_cases import LoadCase, load_cases_of
from geodesk.model.dam.analyses import CASES, LoadCases
from geodesk.model.errors import NoAnswer
from geodesk.model.paths import value_at
from geodesk.model.result import Effort, Result
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, CircleSearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability.records import BISHOP, Status
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.search.cross_check import (
    NOTABLY_WEAKER,
    Further,
    Searched,
    Variant,
    further_masses,
)
from geodesk.solvers.stability.search.load_edges import past_load_edges
from geodesk.solvers.stability.surfaces.comparison import Compared, compared
from geodesk.solvers.stability.surfaces.forces import Forces, forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.rejections import REASONS
from geodesk.solvers.stability.surfaces.solution import method_of, solve_surface
from geodesk.solvers.stability.terrain.sides import sides_of

_NEAR_ITS_LIMIT = 1.15  # times the required factor


class SolvedCase(NamedTuple):
    case: LoadCase
    factors: dict[str, float]  # by method
    analysis: Stability  # that which gives the lower factor
    mass: SlidingMass
    circle: SlidingMass  # the same, unless a polyline is weaker
    forces: Forces
    search: AnySearch
    further: Further  # what the further searches have found
    failure: Notice | None  # why Spencer's method has no answer


class SolvedCases(NamedTuple):
    survey: Survey
    cases: list[SolvedCase]
    governing: SolvedCase
    shown: SolvedCase  # that whose working is written out
    other_methods: tuple[Compared, ...]  # on the surface of that case


def solve_load_cases(survey: Survey, analysis: LoadCases, effort: Effort) -> SolvedCases:
    cases = [_solve_case(each, analysis, effort) for each in load_cases_of(survey, analysis, effort)]
    governing = min(cases, key=lambda each: each.mass.factor / each.analysis.required_factor)
    shown = next((each for each in cases if each.case.key == analysis.shown), governing)
    other_methods = () if effort.quick else compared(shown.mass, shown.analysis)
    return SolvedCases(survey, cases, governing, shown, other_methods)


def _solve_case(case: LoadCase, cases: LoadCases, effort: Effort) -> SolvedCase:
    def asked(method: Literal["bishop", "spencer"], search: CircleSearch | AnySearch) -> Stability:
        required = value_at(cases, (case.key,))
        return Stability(name=cases.name, method=method, required_factor=required, surface=search)

    circles = CircleSearch(direction=case.direction, min_depth=cases.min_depth)
    every_shape = AnySearch(direction=case.direction, min_depth=cases.min_depth)
    bishop, spencer = asked("bishop", circles), asked("spencer", every_shape)
    sides = sides_of(case.section, case.direction, case.water)
    cold, failure, at_load_edges = dataclasses.replace(effort, previous=None), None, []

    def critical(analysis: Stability) -> SlidingMass:
        mass, at_load_edge = past_load_edges(sides, partial(critical_mass, analysis=analysis, effort=cold))
        at_load_edges.extend([at_load_edge] if at_load_edge else [])
        return mass

    try:
        found = {bishop: critical(bishop)}
    except NoAnswer as no_answer:
        reason = Text("{place}: {cause}", place=CASES[case.key], cause=no_answer.reason)
        raise NoAnswer(reason, no_answer.place) from None
    try:
        if effort.quick and not _was_weaker_off_circles(case.key, effort.previous):
            found[spencer] = _on_the_same_circle(found[bishop], spencer)
        else:
            found[spencer] = critical(spencer)
    except NoAnswer as no_answer:
        failure = Notice(no_answer.reason, no_answer.place)
    lowest = min(found.values(), key=lambda mass: mass.factor)
    lower = bishop if lowest.method == BISHOP else spencer
    searched = Searched(case.section, sides, every_shape, method_of(lower), lowest)
    further = {} if effort.quick else further_masses(searched, effort)
    if at_load_edges:
        further[Variant.AT_LOAD_EDGE] = min(at_load_edges, key=lambda mass: mass.factor)
    factors = {str(analysis.method): mass.factor for analysis, mass in found.items()}
    circle = lowest if lowest.is_circular else found[bishop]
    return SolvedCase(case, factors, lower, lowest, circle, forces_of(lowest), every_shape, further, failure)


def _was_weaker_off_circles(key: str, previous: Result | None) -> bool:
    """A drag searches every shape only where that came near to deciding the solve before."""
    cases = previous.data.get("cases", ()) if previous else ()
    return any(
        case["factors"].get("spencer", math.inf)
        < min(NOTABLY_WEAKER * case["factors"]["bishop"], _NEAR_ITS_LIMIT * case["required_factor"])
        for case in cases
        if case["case"] == key
    )


def _on_the_same_circle(mass: SlidingMass, analysis: Stability) -> SlidingMass:
    status, other = solve_surface(mass.side, mass.surface, method_of(analysis))
    if status != Status.VALID:
        raise NoAnswer(REASONS[status])
    return other
