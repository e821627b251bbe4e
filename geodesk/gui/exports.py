"""Exports from the window. Each solves afresh, so no provisional or old figure reaches a page."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from geodesk.analyses.running import run_analysis, run_project
from geodesk.gui.document import Document
from geodesk.gui.files import ask_where_to_write
from geodesk.gui.solver_thread import Job, SolverThread
from geodesk.gui.widgets import finish_typing
from geodesk.model.errors import InputError
from geodesk.model.result import Effort
from geodesk.model.text import _
from geodesk.report.export import write_pdf, write_png


class Exports(QObject):
    written = Signal(str)

    def __init__(self, document: Document, solver: SolverThread, window: QWidget) -> None:
        super().__init__()
        self._document, self._solver, self._window = document, solver, window

    def pdf(self) -> None:
        finish_typing()
        project = self._document.project
        if path := ask_where_to_write(
            self._window, _("Export PDF report"), _("PDF document"), ".pdf", self._document
        ):
            self._export(
                path,
                lambda effort: run_project(project, effort),
                lambda found: write_pdf(project, found, path),
            )

    def png(self) -> None:
        finish_typing()
        section, analysis = self._document.section, self._document.analysis
        if path := ask_where_to_write(
            self._window, _("Export PNG picture"), _("PNG picture"), ".png", self._document
        ):
            self._export(
                path,
                lambda effort: analysis and run_analysis(section, analysis, effort),
                lambda found: write_png(section, analysis, found, path),
            )

    def _export(self, path: Path, solve: Callable[[Effort], object], write: Callable[[Any], None]) -> None:
        progress = QProgressDialog(_("Solving for the export…"), _("Cancel"), 0, 0, self._window)
        progress.setWindowModality(Qt.WindowModality.WindowModal)
        progress.setMinimumDuration(400)
        progress.setValue(0)

        def end() -> None:
            progress.reset()
            progress.deleteLater()

        def failed(error: Exception) -> None:
            end()
            self._document.refused.emit(
                _("The solver failed, which is a fault in Geodesk: {error}", error=repr(error))
            )

        def done(found: object) -> None:
            end()
            try:
                write(found)
            except InputError as error:
                self._document.refused.emit(str(error))
            else:
                self.written.emit(_("Wrote {path}", path=path))

        job = Job(lambda stop: solve(Effort(is_cancelled=stop)), done, failed)
        progress.canceled.connect(job.cancelled.set)
        self._solver.submit(job)
