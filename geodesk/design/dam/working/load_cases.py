"""Writes out the factor of each load case, and the working of one."""

from dataclasses import replace

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.slopes.load_case_search import SolvedCase, SolvedCases
from geodesk.design.dam.working.load_case_warnings import about_the_load_cases
from geodesk.design.dam.working.steps import surface_data
from geodesk.model.amounts import ratio
from geodesk.model.dam.analyses import CASES, LoadCases
from geodesk.model.dam.parts import DOWNSTREAM_SLOPE, UPSTREAM_SLOPE
from geodesk.model.quantities import LENGTH, RATIO
from geodesk.model.result import Cell, Column, Result, Table, Value
from geodesk.model.stability.surfaces import METHODS
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, factor_check
from geodesk.solvers.stability.working.result import Findings, written_out


def load_cases_result(solved: SolvedCases, is_quick: bool) -> Result:
    survey, cases, governing, shown, other_methods = solved
    found = Findings(shown.mass, shown.forces, other_methods, None, ())
    working = written_out(shown.case.section, shown.analysis, found, is_quick)
    steady = shown.case.flow or cases[0].case.flow
    assert steady
    result = replace(
        working,
        method=METHODS[governing.analysis.method],
        checks=tuple(_check(each) for each in cases),
        values=tuple(
            Value(CASES[each.case.key], ratio(each.mass.factor), f"{each.case.key}_factor") for each in cases
        ),
        assumptions=(
            Text(
                "Each case is searched on circles by Bishop's method and on every shape by Spencer's. "
                "The lower factor counts."
            ),
            *(each.case.assumption for each in cases if each.case.assumption),
            Text(
                "The working below is for “{case}”, by {method}.",
                case=CASES[shown.case.key],
                method=METHODS[shown.analysis.method],
            ),
            *working.assumptions,
        ),
        tables=(_table(survey, cases), *working.tables),
        warnings=tuple(about_the_load_cases(solved, steady, is_quick)),
        data={
            "cases": list(map(_data, cases)),
            "shown": shown.case.key,
            "upstream_side": survey.upstream_side,
        },
        is_pending=is_quick,
    )
    return replace(result.resting_on(steady), basis=shown.case.flow)


def _check(solved: SolvedCase) -> Check:
    return factor_check(CASES[solved.case.key], solved.analysis.required_factor, solved.mass.factor)


def _data(solved: SolvedCase) -> dict[str, object]:
    return {
        "case": solved.case.key,
        "factors": solved.factors,
        "required_factor": solved.analysis.required_factor,
        "water_level": solved.case.level,
        "surface": surface_data(solved.circle),
        "governing_surface": surface_data(solved.mass),
    }


def _table(survey: Survey, cases: list[SolvedCase]) -> Table:
    def row(each: SolvedCase) -> list[Cell]:
        slope = (
            DOWNSTREAM_SLOPE if each.mass.side.frame.direction == survey.downstream_side else UPSTREAM_SLOPE
        )
        factors: list[Cell] = [each.factors.get(method, "–") for method in ("bishop", "spencer")]
        mass = each.mass
        circle: list[Cell] = [*mass.centre, mass.surface.radius] if mass.is_circular else ["–"] * 3
        shape = Text("Circle") if mass.is_circular else Text("Polyline")
        return [CASES[each.case.key], slope, *factors, each.analysis.required_factor, shape, *circle]

    columns = (
        *(Column(heading) for heading in (Text("Case"), Text("Slope"))),
        *(Column(heading, RATIO) for heading in (METHODS["bishop"], METHODS["spencer"], Text("Required"))),
        Column(Text("Surface")),
        *(
            Column(heading, LENGTH, decimals=2)
            for heading in (Text("Centre x"), Text("Centre y"), Text("Radius"))
        ),
    )
    return Table(LoadCases.label, columns, list(map(row, cases)))
