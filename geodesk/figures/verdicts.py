"""Verdicts, checks and values of any result, as tables."""

from collections.abc import Iterable, Iterator, Sequence

from geodesk.model.quantities import RATIO
from geodesk.model.result import Cell, Column, ProjectResults, Result, Table
from geodesk.model.text import Text, Words
from geodesk.model.verdicts import Check

_FIGURES = (
    Column(Text("Found"), RATIO, Text("the capacity")),
    Column(Text("Required"), RATIO, Text("the demand")),
    Column(Text("Utilisation"), RATIO, Text("the demand over the capacity")),
)


def summary_table(rows: Iterable[tuple[str, str, Result | None]]) -> Table:
    """A row for each sheet's name, analysis's name and result, which is None while it is being solved."""
    names = (Column(Text("Sheet")), Column(Text("Analysis")), Column(Text("Method")), Column(Text("Result")))
    figures = tuple(Column(column.heading, column.quantity) for column in _FIGURES)
    rows = list(rows)
    cells = [(sheet, analysis, *_summary_of(result)) for sheet, analysis, result in rows]
    verdicts = [result.outcome if result else None for _, _, result in rows]
    return Table(Text("Summary"), (*names, *figures, Column(Text("Verdict"))), cells, verdicts=verdicts)


def project_summary(results: ProjectResults) -> Table:
    return summary_table((sheet.name, r.name, r) for sheet in results.sheets for r in sheet.analyses)


def checks_table(result: Result) -> Table:
    """Empty for a lone factor of safety, which the verdict tells in full."""
    is_told = len(result.checks) == 1 and result.checks[0].is_factor and not result.checks[0].clause
    checks = () if is_told else result.checks
    columns = (Column(Text("Check")), *_FIGURES, Column(Text("Verdict")), Column(Text("Clause")))
    return Table(Text("Checks"), columns, [(c.label, *_figures(c), c.outcome, c.clause) for c in checks])


def tables_of(result: Result) -> list[Table]:
    return [table for table in (checks_table(result), *result.tables) if table.rows]


def spreadsheet_tables(results: ProjectResults) -> Iterator[tuple[str, Table]]:
    yield "", project_summary(results)
    columns = (Column(Text("Result")), Column(Text("Value"), RATIO), Column(Text("Unit")))
    for sheet in results.sheets:
        for result in sheet.analyses:
            amounts = ((value.label, value.amount) for value in result.values)
            rows = [(label, a.quantity.shown(a.value), a.quantity.unit) for label, a in amounts]
            notices = [result.failure] if result.failure else result.warnings
            tables = (
                Table(Text("Result"), columns, rows),
                Table(Text("Warnings"), (Column(Text("Warning")),), [(n.message,) for n in notices]),
                *tables_of(result),
            )
            yield from ((f"{sheet.name} · {result.name}", table) for table in tables if table.rows)


def _summary_of(result: Result | None) -> Sequence[Cell]:
    if result is None or result.failure:
        return "", "", "–", "–", "–", Text("No answer") if result else Text("Solving…")
    outcome = result.outcome_words
    if result.warnings:
        outcome = Text("{outcome}, see warnings", outcome=outcome) if outcome else Text("See warnings")
    if (check := result.governing) is None:
        label = result.values[0].label if result.values else ""
        return result.method, label, result.headline, "–", "–", outcome or "–"
    return result.method, check.label, *_figures(check), outcome


def _figures(check: Check) -> tuple[Words, Words, Words]:
    return str(check.provided), str(check.required), check.percentage
