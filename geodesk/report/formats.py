"""The kinds of export, for the window and the command line alike."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace
from PySide6.QtGui import QImage

from geodesk.analyses.running import FULL_SOLVE, run_project
from geodesk.exchange.tables.spreadsheets import write_csv, write_xlsx
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.verdicts import spreadsheet_tables
from geodesk.model.project import Project, Sheet, SheetAnalysis
from geodesk.model.result import Effort, ProjectResults, Result
from geodesk.model.text import Text
from geodesk.report.export import picture_of, write_pdf, write_png, write_svg
from geodesk.report.options import ExportOptions


class Format(NamedTuple):
    suffix: str
    name: Text
    is_picture: bool = False  # of one sheet and one analysis


FORMATS = {
    kind.suffix: kind
    for kind in (
        Format(".pdf", Text("PDF report")),
        Format(".png", Text("PNG picture"), is_picture=True),
        Format(".svg", Text("SVG drawing"), is_picture=True),
        Format(".dxf", Text("DXF drawing"), is_picture=True),
        Format(".csv", Text("CSV tables")),
        Format(".xlsx", Text("Excel tables")),
    )
}


@dataclass(frozen=True)
class Export:
    """It solves afresh, so that no provisional or old figure reaches a page."""

    kind: Format
    project: Project
    sheet_index: int
    analysis_index: int
    options: ExportOptions
    shown: frozenset[Overlay] = USUAL

    def solve(self, effort: Effort = FULL_SOLVE) -> ProjectResults:
        if not self.kind.is_picture:
            return run_project(self.project, effort)
        sheet = self.project.sheets[self.sheet_index]
        one = replace(sheet, analyses=sheet.analyses[self.analysis_index :][:1])
        return run_project(Project(sheets=(one,)), effort)

    def picture(self, results: ProjectResults) -> QImage:
        return picture_of(*self._pictured(results), self.options, self.shown)

    def _pictured(self, results: ProjectResults) -> tuple[Sheet, SheetAnalysis | None, Result | None]:
        sheet = self.project.sheets[self.sheet_index]
        analysis = next(iter(sheet.analyses[self.analysis_index :]), None)
        return sheet, analysis, next(iter(results.sheets[0].analyses), None)

    def write(self, results: ProjectResults, path: Path) -> None:
        sheet, analysis, result = self._pictured(results)
        match self.kind.suffix:
            case ".pdf":
                write_pdf(self.project, results, path, self.options, self.shown)
            case ".png":
                write_png(sheet, analysis, result, path, self.options, self.shown)
            case ".svg":
                write_svg(sheet, analysis, result, path, self.shown)
            case ".dxf":
                from geodesk.report.dxf import write_dxf

                write_dxf(sheet, analysis, result, path, self.shown)
            case ".csv":
                write_csv(list(spreadsheet_tables(results)), path)
            case ".xlsx":
                write_xlsx(list(spreadsheet_tables(results)), path)
