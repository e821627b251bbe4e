"""What the report says, and in which order."""

import datetime
from collections.abc import Iterator, Sequence

from geodesk.exchange.project_file import fingerprint
from geodesk.figures import inputs, style
from geodesk.figures.primitives import Figure, Fill
from geodesk.figures.section import section_figure
from geodesk.figures.sheets import with_analysis
from geodesk.model.analyses import Analysis
from geodesk.model.project import Project, Section
from geodesk.model.quantities import RATIO
from geodesk.model.result import Cell, Column, ProjectResults, Result, Table
from geodesk.model.text import Text
from geodesk.model.version import VERSION
from geodesk.report.drawing import drawing_band
from geodesk.report.flow import Band, heading, kept_together, paragraph
from geodesk.report.lettering import Lettering
from geodesk.report.tables import TableLayout, labelled_values

_BODY = Lettering(8.5)
_NOTE = Lettering(7.5, colour=style.FAINT)
_TALLEST_DRAWING = 330.0


def title_of(project: Project) -> str:
    return project.title or str(Text("Untitled project"))


def report_bands(project: Project, results: ProjectResults, width: float) -> Iterator[Band]:
    yield from _title_block(project, width)
    yield from _table(_summary(results), width)
    for number, (section, solved) in enumerate(zip(project.sheets, results.sheets, strict=True), start=1):
        drawing = section_figure(section)
        yield Band(0, keep_with_next=True, starts_page=number > 1)
        yield from heading(f"{number}  {section.name}", 12, width)
        yield from _inputs(section, drawing, width)
        for index, (analysis, result) in enumerate(
            zip(section.analyses, solved.analyses, strict=True), start=1
        ):
            yield Band(0, keep_with_next=True, starts_page=not result.failure)
            yield from heading(f"{number}.{index}  {analysis.name}", 12, width)
            yield from _analysis(analysis, result, with_analysis(drawing, section, analysis, result), width)


def picture_bands(
    section: Section, analysis: Analysis | None, result: Result | None, width: float
) -> Iterator[Band]:
    figure = with_analysis(section_figure(section), section, analysis, result)
    yield from paragraph(
        f"{section.name} · {analysis.name}" if analysis else section.name, Lettering(12, True), width
    )
    if result:
        yield from _verdict(result, width)
    yield drawing_band(figure, width, 0.7 * width, on_paper=False)
    if figure.legend:
        yield from TableLayout(figure.legend.table, width, figure.legend.swatches).bands()


def _title_block(project: Project, width: float) -> Iterator[Band]:
    yield from paragraph(title_of(project), Lettering(17, bold=True), width)
    people = [
        (Text("Author"), project.author or "–"),
        (Text("Date"), datetime.date.today().isoformat()),
        (Text("Checker"), project.checker or "–"),
        (Text("Program"), f"Geodesk {VERSION}"),
    ]
    yield from labelled_values(people, width)
    yield from paragraph(Text("SHA-256 of the input: {hash}", hash=fingerprint(project)), _NOTE, width)


def _summary(results: ProjectResults) -> Table:
    rows: list[Sequence[Cell]] = []
    for sheet in results.sheets:
        for result in sheet.analyses:
            lead = (sheet.name, result.name, result.method)
            if result.failure:
                rows.append((*lead, "–", "–", Text("No answer")))
            for check in result.checks:
                outcome = check.outcome
                if result.warnings:
                    outcome = Text("{outcome}, see warnings", outcome=outcome)
                rows.append((*lead, str(check.provided), str(check.required), outcome))
    names = (Column(Text("Sheet")), Column(Text("Analysis")), Column(Text("Method")))
    figures = (Column(Text("Found"), RATIO), Column(Text("Required"), RATIO), Column(Text("Verdict")))
    return Table(Text("Summary"), names + figures, rows)


def _inputs(section: Section, drawing: Figure, width: float) -> Iterator[Band]:
    yield drawing_band(drawing, width, _TALLEST_DRAWING)
    if drawing.legend:
        yield from _table(drawing.legend.table, width, drawing.legend.swatches)
    yield from _table(inputs.geometry_table(section), width)
    if len(section.regions) > 1:
        yield from paragraph(Text("Where regions overlap, the later one counts."), _NOTE, width)
    yield from heading(Text("Water"), 9.5, width)
    if section.water:
        yield from labelled_values([*inputs.settings(section), *inputs.settings(section.water)], width)
    else:
        yield from paragraph(Text("There is no water line."), _BODY, width)
    for table in inputs.action_tables(section):
        yield from _table(table, width)


def _analysis(analysis: Analysis, result: Result, figure: Figure, width: float) -> Iterator[Band]:
    yield from kept_together(_verdict(result, width))
    if not result.failure:
        yield drawing_band(figure, width, _TALLEST_DRAWING)
    if settings := list(inputs.settings(analysis)):
        yield from heading(Text("Settings"), 9.5, width)
        yield from labelled_values(settings, width)
    if result.failure:
        return
    yield from heading(Text("Result"), 9.5, width)
    yield from labelled_values([(value.label, str(value.amount)) for value in result.values], width)
    yield from heading(Text("Method and working"), 9.5, width)
    yield from paragraph(" ".join(map(str, result.assumptions)), _BODY, width)
    for line in (*result.formulas, *(step.working for step in result.steps)):
        yield from paragraph(line, _BODY, width, indent=16)
    yield from paragraph(Text("Source: {source}", source=result.source), _NOTE, width)
    for table in result.tables:
        yield from _table(table, width)


def _verdict(result: Result, width: float) -> Iterator[Band]:
    colour = style.PASSING if result.passes else style.CRITICAL
    yield from paragraph(result.verdict, Lettering(9.5, True, colour), width)
    for line in result.warning_lines:
        yield from paragraph(line, Lettering(8.5, colour=style.WARNING), width)
    yield Band(4)


def _table(table: Table, width: float, swatches: Sequence[Fill] = ()) -> Iterator[Band]:
    if not table.rows:
        return
    yield from heading(table.title, 9.5, width)
    if meanings := [
        f"{column.heading}\u00a0–\u00a0{column.meaning}" for column in table.columns if column.meaning
    ]:
        yield from kept_together(paragraph("; ".join(meanings) + ".", _NOTE, width))
    yield from TableLayout(table, width, swatches).bands()
    yield Band(3)
