"""Bishop's and Spencer's methods on finite-element pore pressures, for each load case."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from msgspec import structs

from geodesk.dam import doubts
from geodesk.dam.situations import Situation, situations
from geodesk.dam.steps import circle_data
from geodesk.dam.survey import Survey
from geodesk.model.amounts import ratio
from geodesk.model.analyses import Stability
from geodesk.model.dam.analyses import CASES, LoadCases
from geodesk.model.dam.parts import DOWNSTREAM_SLOPE, UPSTREAM_SLOPE
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import LENGTH, RATIO, Point
from geodesk.model.result import Cell, Column, Effort, Result, Table, Value
from geodesk.model.surfaces import METHODS, CircleSearch
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Check, Notice, factor_check
from geodesk.stability.comparison import compared
from geodesk.stability.doubts import about_forces, about_inputs, about_search_of
from geodesk.stability.forces import forces_of
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import Status
from geodesk.stability.rejections import REASONS
from geodesk.stability.sides import sides_of
from geodesk.stability.single import method_of, solve_surface
from geodesk.stability.solver import critical_mass
from geodesk.stability.working import Findings, written_out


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
    warnings = [*doubts.about_drawn_heads(survey), *_once_each(outcomes, steady)]
    warnings += (notice for each in outcomes for notice in each.warnings)
    warnings += (_in_case(title, n.message, n.place) for n in about_forces(shown.mass, forces))
    result = replace(
        working,
        method=METHODS[governing.analysis.method],
        checks=tuple(each.check for each in outcomes),
        values=tuple(
            Value(each.check.label, ratio(each.mass.factor), f"{each.situation.key}_factor")
            for each in outcomes
        ),
        assumptions=(
            Text("Each case is searched by both methods, and the lower factor counts."),
            *(each.situation.assumption for each in outcomes if each.situation.assumption),
            Text(
                "The working below is for “{case}”, by {method}.",
                case=title,
                method=METHODS[shown.analysis.method],
            ),
            *working.assumptions,
        ),
        tables=(_table(outcomes), *working.tables),
        warnings=tuple(warnings),
        data={"cases": list(map(_data, outcomes)), "shown": shown.situation.key},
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
                yield _in_case(CASES[situation.key], notice.message, notice.place)


def _in_case(case: Text, cause: Words, place: Point | None) -> Notice:
    return Notice(doubts.labelled(case, cause), place)


def _searched(situation: Situation, cases: LoadCases, effort: Effort) -> Outcome:
    title, required = CASES[situation.key], getattr(cases, situation.key)
    search = CircleSearch(direction=situation.direction, min_depth=cases.min_depth)
    bishop = Stability(name=cases.name, method="bishop", required_factor=required, surface=search)
    sides, cold = (
        sides_of(situation.section, situation.direction, situation.water),
        replace(effort, previous=None),
    )
    found: dict[Stability, SlidingMass] = {}
    warnings = []
    for analysis in (bishop, structs.replace(bishop, method="spencer")):
        try:
            if effort.quick and found:
                found[analysis] = _on_the_same_circle(found[bishop], analysis)
            else:
                found[analysis] = critical_mass(sides, analysis, cold)
        except NoAnswer as no_answer:
            warnings.append(notice := _in_case(title, no_answer.reason, no_answer.place))
            if not found:
                raise NoAnswer(notice.message, notice.place) from None
    lower = min(found, key=lambda analysis: found[analysis].factor)
    notices = about_search_of(sides, found[lower], search, method_of(lower), effort)
    warnings += (_in_case(title, n.message, n.place) for n in notices)
    factors = {str(analysis.method): mass.factor for analysis, mass in found.items()}
    return Outcome(situation, factors, lower, found[lower], warnings)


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
        "surface": circle_data(outcome.mass),
    }


def _table(outcomes: list[Outcome]) -> Table:
    def row(each: Outcome) -> list[Cell]:
        slope = DOWNSTREAM_SLOPE if each.mass.side.frame.direction == "right" else UPSTREAM_SLOPE
        factors: list[Cell] = [each.factors.get(method, "–") for method in ("bishop", "spencer")]
        circle = *each.mass.centre, each.mass.surface.radius
        return [each.check.label, slope, *factors, each.analysis.required_factor, *circle]

    columns = (
        *(Column(heading) for heading in (Text("Case"), Text("Slope"))),
        *(Column(heading, RATIO) for heading in (METHODS["bishop"], METHODS["spencer"], Text("Required"))),
        *(
            Column(heading, LENGTH, decimals=2)
            for heading in (Text("Centre x"), Text("Centre y"), Text("Radius"))
        ),
    )
    return Table(LoadCases.label, columns, list(map(row, outcomes)))
