"""Exports from the window."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QProgressDialog, QWidget

from geodesk.gui.document import Document
from geodesk.gui.files import ask_where_to_write
from geodesk.gui.preferences import Preferences
from geodesk.gui.solver_thread import Job, SolverThread
from geodesk.gui.widgets import finish_typing
from geodesk.model.errors import InputError
from geodesk.model.result import Effort
from geodesk.model.text import _
from geodesk.report.formats import Export, Format


class Exports(QObject):
    def __init__(
        self, document: Document, solver: SolverThread, preferences: Preferences, window: QWidget
    ) -> None:
        super().__init__()
        self._document, self._solver, self._preferences, self._window = document, solver, preferences, window

    def export(self, kind: Format) -> None:
        finish_typing()
        document, preferences = self._document, self._preferences
        if path := ask_where_to_write(self._window, _("Export"), str(kind.name), kind.suffix, document):
            shown = document.sheet_index, document.analysis_index
            self._run(
                Export(kind, document.project, *shown, preferences.choices.export, preferences.overlays), path
            )

    def _run(self, export: Export, path: Path) -> None:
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

        def done(results: Any) -> None:
            end()
            try:
                export.write(results, path)
            except InputError as error:
                self._document.refused.emit(str(error))
            else:
                self._document.announced.emit(_("Wrote {path}", path=path))

        kinds = [type(sheet) for sheet in export.project.sheets]
        job = Job(lambda stop: export.solve(Effort(is_cancelled=stop)), done, failed, kinds)
        progress.canceled.connect(job.cancelled.set)
        progress.canceled.connect(progress.deleteLater)
        self._solver.submit(job)
