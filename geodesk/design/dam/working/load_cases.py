"""Bishop's and Spencer's methods on finite-element pore pressures, for each load case."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, Literal, NamedTuple

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.slopes.load_cases import Situation, situations
from geodesk.design.dam.working import seepage_warnings
from geodesk.design.dam.working.steps import surface_data
from geodesk.model.amounts import ratio
from geodesk.model.dam.analyses import CASES, LoadCases
from geodesk.model.dam.parts import DOWNSTREAM_SLOPE, UPSTREAM_SLOPE
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import LENGTH, RATIO
from geodesk.model.result import Cell, Column, Effort, Result, Table, Value
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import METHODS, AnySearch, CircleSearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, Verdict, factor_check, not_proved
from geodesk.solvers.stability.records import BISHOP, Status
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.search.cross_check import Searched, Variant, further_masses
from geodesk.solvers.stability.search.load_edges import past_load_edges
from geodesk.solvers.stability.surfaces.comparison import compared
from geodesk.solvers.stability.surfaces.forces import forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.rejections import REASONS
from geodesk.solvers.stability.surfaces.solution import method_of, solve_surface
from geodesk.solvers.stability.terrain.sides import sides_of
from geodesk.solvers.stability.working.force_warnings import about_forces
from geodesk.solvers.stability.working.input_warnings import about_inputs
from geodesk.solvers.stability.working.result import Findings, written_out
from geodesk.solvers.stability.working.search_warnings import about_search
from geodesk.solvers.stability.working.weaker_mass_warnings import NOTABLY_WEAKER

_NEAR_ITS_LIMIT = 1.15  # times the required factor


class Outcome(NamedTuple):
    situation: Situation
    factors: dict[str, float]  # by method
    analysis: Stability  # that which gives the lower factor
    mass: SlidingMass
    warnings: list[Notice]

    @property
    def check(self) -> Check:
        return factor_check(CASES[self.situation.key], self.analysis.required_factor, self.mass.factor)


def solve(survey: Survey, analysis: LoadCases, effort: Effort) -> Result:
    outcomes = [_searched(each, analysis, effort) for each in situations(survey, analysis, effort)]
    governing = min(outcomes, key=lambda each: each.mass.factor / each.analysis.required_factor)
    shown = next((each for each in outcomes if each.situation.key == analysis.shown), governing)
    forces, title = forces_of(shown.mass), CASES[shown.situation.key]
    others = () if effort.quick else compared(shown.mass, shown.analysis)
    found = Findings(shown.mass, forces, others, None, ())
    working = written_out(shown.situation.section, shown.analysis, found, effort.quick)
    steady = shown.situation.flow or outcomes[0].situation.flow
    assert steady
    warnings = [*seepage_warnings.about_drawn_heads(survey), *_once_each(outcomes, steady)]
    if steady_water := outcomes[0].situation.water:
        warnings += seepage_warnings.about_a_drawn_line(survey, steady_water.wet)
    for each in outcomes:
        # The verdict must not depend on whose working is shown.
        of_forces = about_forces(each.mass, forces_of(each.mass), each.analysis.required_factor)
        told = (notice for notice in of_forces if each is shown or notice.allows is not Verdict.PASSES)
        warnings += (_in_case(each.situation, notice) for notice in (*each.warnings, *told))
    result = replace(
        working,
        method=METHODS[governing.analysis.method],
        checks=tuple(each.check for each in outcomes),
        values=tuple(
            Value(each.check.label, ratio(each.mass.factor), f"{each.situation.key}_factor")
            for each in outcomes
        ),
        assumptions=(
            Text(
                "Each case is searched on circles by Bishop's method and on every shape by Spencer's. "
                "The lower factor counts."
            ),
            *(each.situation.assumption for each in outcomes if each.situation.assumption),
            Text(
                "The working below is for “{case}”, by {method}.",
                case=title,
                method=METHODS[shown.analysis.method],
            ),
            *working.assumptions,
        ),
        tables=(_table(survey, outcomes), *working.tables),
        warnings=tuple(warnings),
        data={
            "cases": list(map(_data, outcomes)),
            "shown": shown.situation.key,
            "upstream_side": survey.upstream_side,
        },
        is_pending=effort.quick,
    )
    return replace(result.resting_on(steady), basis=shown.situation.flow)


def _once_each(outcomes: list[Outcome], shown: Result) -> Iterator[Notice]:
    """The warnings about flows and inputs, which several cases may share."""
    told = {str(notice.message) for notice in shown.warnings}
    for situation, mass in ((each.situation, each.mass) for each in outcomes):
        of_flow = situation.flow.warnings if situation.flow else ()
        for notice in (*of_flow, *about_inputs(situation.section, mass)):
            if str(notice.message) not in told:
                told.add(str(notice.message))
                yield _in_case(situation, notice)


def _in_case(situation: Situation, notice: Notice) -> Notice:
    return notice.reworded(seepage_warnings.labelled(CASES[situation.key], notice.message))


def _searched(situation: Situation, cases: LoadCases, effort: Effort) -> Outcome:
    def asked(method: Literal["bishop", "spencer"], search: CircleSearch | AnySearch) -> Stability:
        required = getattr(cases, situation.key)
        return Stability(name=cases.name, method=method, required_factor=required, surface=search)

    circles = CircleSearch(direction=situation.direction, min_depth=cases.min_depth)
    every_shape = AnySearch(direction=situation.direction, min_depth=cases.min_depth)
    bishop, spencer = asked("bishop", circles), asked("spencer", every_shape)
    sides = sides_of(situation.section, situation.direction, situation.water)
    cold, warnings, at_load_edges = replace(effort, previous=None), [], []

    def critical(analysis: Stability) -> SlidingMass:
        mass, at_load_edge = past_load_edges(sides, partial(critical_mass, analysis=analysis, effort=cold))
        at_load_edges.extend([at_load_edge] if at_load_edge else [])
        return mass

    try:
        found = {bishop: critical(bishop)}
    except NoAnswer as no_answer:
        raise NoAnswer(
            seepage_warnings.labelled(CASES[situation.key], no_answer.reason), no_answer.place
        ) from None
    try:
        if effort.quick and not _was_weaker_off_circles(situation.key, effort.previous):
            found[spencer] = _on_the_same_circle(found[bishop], spencer)
        else:
            found[spencer] = critical(spencer)
    except NoAnswer as no_answer:
        warnings.append((Notice if effort.quick else not_proved)(no_answer.reason, no_answer.place))
    lowest = min(found.values(), key=lambda mass: mass.factor)
    lower = bishop if lowest.method == BISHOP else spencer
    searched = Searched(situation.section, sides, every_shape, method_of(lower), lowest)
    further = {} if effort.quick else further_masses(searched, effort)
    if at_load_edges:
        further[Variant.AT_LOAD_EDGE] = min(at_load_edges, key=lambda mass: mass.factor)
    warnings += about_search(lowest, every_shape, lower.required_factor, further)
    factors = {str(analysis.method): mass.factor for analysis, mass in found.items()}
    return Outcome(situation, factors, lower, lowest, warnings)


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


def _data(outcome: Outcome) -> dict[str, Any]:
    return {
        "case": outcome.situation.key,
        "factors": outcome.factors,
        "required_factor": outcome.analysis.required_factor,
        "water_level": outcome.situation.level,
        "surface": surface_data(outcome.mass),
    }


def _table(survey: Survey, outcomes: list[Outcome]) -> Table:
    def row(each: Outcome) -> list[Cell]:
        slope = (
            DOWNSTREAM_SLOPE if each.mass.side.frame.direction == survey.downstream_side else UPSTREAM_SLOPE
        )
        factors: list[Cell] = [each.factors.get(method, "–") for method in ("bishop", "spencer")]
        mass = each.mass
        circle: list[Cell] = [*mass.centre, mass.surface.radius] if mass.is_circular else ["–"] * 3
        shape = Text("Circle") if mass.is_circular else Text("Polyline")
        return [each.check.label, slope, *factors, each.analysis.required_factor, shape, *circle]

    columns = (
        *(Column(heading) for heading in (Text("Case"), Text("Slope"))),
        *(Column(heading, RATIO) for heading in (METHODS["bishop"], METHODS["spencer"], Text("Required"))),
        Column(Text("Surface")),
        *(
            Column(heading, LENGTH, decimals=2)
            for heading in (Text("Centre x"), Text("Centre y"), Text("Radius"))
        ),
    )
    return Table(LoadCases.label, columns, list(map(row, outcomes)))
