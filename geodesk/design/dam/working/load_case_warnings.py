"""The warnings of all the load cases, each with the name of its case."""

from collections.abc import Iterator

from geodesk.design.dam.slopes.load_case_search import SolvedCase, SolvedCases
from geodesk.design.dam.slopes.load_cases import LoadCase
from geodesk.design.dam.working.seepage_warnings import about_a_drawn_line, about_drawn_heads
from geodesk.design.dam.working.steps import labelled
from geodesk.model.dam.analyses import CASES
from geodesk.model.result import Result
from geodesk.model.verdicts import Notice, Verdict, not_proved
from geodesk.solvers.stability.working.force_warnings import about_forces
from geodesk.solvers.stability.working.input_warnings import about_inputs
from geodesk.solvers.stability.working.search_warnings import about_search


def about_the_load_cases(solved: SolvedCases, steady: Result, is_quick: bool) -> Iterator[Notice]:
    """`steady` is the flow whose own warnings are shown beside these."""
    yield from about_drawn_heads(solved.survey)
    yield from _once_each(solved.cases, steady)
    if steady_water := solved.cases[0].case.water:
        yield from about_a_drawn_line(solved.survey, steady_water.wet)
    for each in solved.cases:
        warnings = _about_one_case(each, each is solved.shown, is_quick)
        yield from (_in_case(each.case, notice) for notice in warnings)


def _about_one_case(solved: SolvedCase, is_shown: bool, is_quick: bool) -> Iterator[Notice]:
    required = solved.analysis.required_factor
    if failure := solved.failure:
        yield failure if is_quick else not_proved(failure.message, failure.place)
    yield from about_search(solved.mass, solved.search, required, solved.further)
    # The verdict must not depend on whose working is shown.
    of_forces = about_forces(solved.mass, solved.forces, required)
    yield from (notice for notice in of_forces if is_shown or notice.allows is not Verdict.PASSES)


def _once_each(cases: list[SolvedCase], shown: Result) -> Iterator[Notice]:
    """The warnings about flows and inputs, which several cases may share."""
    told = {str(notice.message) for notice in shown.warnings}
    for case, mass in ((each.case, each.mass) for each in cases):
        of_flow = case.flow.warnings if case.flow else ()
        for notice in (*of_flow, *about_inputs(case.section, mass)):
            if str(notice.message) not in told:
                told.add(str(notice.message))
                yield _in_case(case, notice)


def _in_case(case: LoadCase, notice: Notice) -> Notice:
    return notice.reworded(labelled(CASES[case.key], notice.message))
