"""What the report says, and in which order."""

import datetime
from collections.abc import Iterable, Iterator, Sequence

from geodesk.exchange.project.file import fingerprint
from geodesk.figures import inputs, style
from geodesk.figures.dispatch import analysis_inputs, presentation_of
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.primitives import Figure, Fill
from geodesk.figures.sheets import dimensioned_figure, page_figure, sheet_figure, with_analysis
from geodesk.figures.verdicts import project_summary, tables_of
from geodesk.model.project import Project, Sheet, SheetAnalysis
from geodesk.model.result import Plot, ProjectResults, Result, Table
from geodesk.model.text import Text, Words
from geodesk.model.units import SYSTEM_NAMES, shown_system
from geodesk.model.version import VERSION
from geodesk.report.drawing import drawing_band
from geodesk.report.flow import Band, heading, kept_together, paragraph
from geodesk.report.lettering import Lettering
from geodesk.report.plots import plot_band
from geodesk.report.tables import TableLayout, labelled_values

_BODY = Lettering(8.5)
_NOTE = Lettering(7.5, colour=style.FAINT)


def title_of(project: Project) -> str:
    return project.title or str(Text("Untitled project"))


def report_bands(
    project: Project, results: ProjectResults, width: float, shown: frozenset[Overlay] = USUAL
) -> Iterator[Band]:
    yield from _title_block(project, width)
    yield from _table(project_summary(results), width)
    for number, (sheet, solved) in enumerate(zip(project.sheets, results.sheets, strict=True), start=1):
        yield Band(8, keep_with_next=True, starts_page=number > 1)
        yield from heading(f"{number}  {sheet.name}", 12, width)
        yield from _inputs(sheet, width)
        for index, (analysis, result) in enumerate(
            zip(sheet.analyses, solved.analyses, strict=True), start=1
        ):
            yield Band(8, keep_with_next=True, starts_page=not result.failure)
            yield from heading(f"{number}.{index}  {analysis.name}", 12, width)
            yield from kept_together(_verdict(result, width))
            if not result.failure:
                figure = page_figure(sheet, analysis, result, shown)
                presentation = presentation_of(sheet)
                yield drawing_band(figure, presentation.length, width, presentation.tallest)
            yield from _analysis(sheet, analysis, result, width)


def picture_bands(
    sheet: Sheet,
    analysis: SheetAnalysis | None,
    result: Result | None,
    width: float,
    shown: frozenset[Overlay],
) -> Iterator[Band]:
    figure = _figure(sheet, analysis, result, shown)
    yield from paragraph(
        f"{sheet.name} · {analysis.name}" if analysis else sheet.name, Lettering(12, True), width
    )
    if result:
        yield from _verdict(result, width)
    yield drawing_band(figure, presentation_of(sheet).length, width, 0.7 * width, on_paper=False)
    if figure.legend:
        yield from TableLayout(figure.legend.table, width, figure.legend.swatches).bands()


def _figure(
    sheet: Sheet, analysis: SheetAnalysis | None, result: Result | None, shown: frozenset[Overlay]
) -> Figure:
    return with_analysis(sheet_figure(sheet, shown), sheet, analysis, result, shown=shown)


def _title_block(project: Project, width: float) -> Iterator[Band]:
    yield from paragraph(title_of(project), Lettering(17, bold=True), width)
    people: list[tuple[Words, Words]] = [
        (Text("Author"), project.author or "–"),
        (Text("Date"), datetime.date.today().isoformat()),
        (Text("Checker"), project.checker or "–"),
        (Text("Program"), f"Geodesk {VERSION}"),
        (Text("Units"), SYSTEM_NAMES[shown_system()]),
    ]
    yield from labelled_values(people, width)
    yield from paragraph(Text("SHA-256 of the input: {hash}", hash=fingerprint(project)), _NOTE, width)


def _inputs(sheet: Sheet, width: float) -> Iterator[Band]:
    drawing, presentation = dimensioned_figure(sheet), presentation_of(sheet)
    yield drawing_band(drawing, presentation.length, width, presentation.tallest)
    if drawing.legend:
        yield from _table(drawing.legend.table, width, drawing.legend.swatches)
    yield from _blocks(presentation.inputs(), width)


def _analysis(sheet: Sheet, analysis: SheetAnalysis, result: Result, width: float) -> Iterator[Band]:
    settings = inputs.Listing(Text("Settings"), list(inputs.settings(analysis)))
    yield from _blocks([settings, *inputs.point_tables(analysis)], width)
    yield from _blocks(analysis_inputs(analysis), width)
    if result.failure:
        return
    yield from _blocks(
        [inputs.Listing(Text("Result"), [(v.label, str(v.amount)) for v in result.values])], width
    )
    yield from heading(Text("Method and working"), 9.5, width)
    yield from paragraph(" ".join(map(str, result.assumptions)), _BODY, width)
    for formula in result.formulas:
        yield from paragraph(formula, _BODY, width, indent=16)
    for step in result.steps:
        yield from kept_together(paragraph(step.label, _NOTE, width))
        yield from paragraph(step.working, _BODY, width, indent=16)
    if result.source:
        yield from paragraph(Text("Source: {source}", source=result.source), _NOTE, width)
    yield from _blocks([*tables_of(result), *result.plots], width)


def _blocks(blocks: Iterable[inputs.Block], width: float) -> Iterator[Band]:
    for block in blocks:
        match block:
            case Table():
                yield from _table(block, width)
            case inputs.Listing() if block.pairs:
                yield from heading(block.title, 9.5, width)
                yield from labelled_values(block.pairs, width)
            case Plot():
                yield from heading(block.title, 9.5, width)
                yield plot_band(block, width)
            case Text():
                yield from paragraph(block, _NOTE, width)


def _verdict(result: Result, width: float) -> Iterator[Band]:
    colour = style.CRITICAL if result.failure else style.verdict_colour(result.outcome)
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
