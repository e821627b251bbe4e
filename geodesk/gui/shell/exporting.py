"""Exports from the window."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QProgressDialog, QWidget

from geodesk.gui.document.document import Document
from geodesk.gui.live.solver_thread import Job, SolverThread
from geodesk.gui.preferences import Preferences
from geodesk.gui.shell.files import ask_where_to_write
from geodesk.gui.widgets.basic import finish_typing
from geodesk.model.errors import InputError
from geodesk.model.result import Effort, ProjectResults
from geodesk.model.text import _
from geodesk.report.formats import FORMATS, Export, Format


class Exports(QObject):
    def __init__(
        self, document: Document, solver: SolverThread, preferences: Preferences, window: QWidget
    ) -> None:
        super().__init__()
        self._document, self._solver, self._preferences, self._window = document, solver, preferences, window

    def export(self, kind: Format) -> None:
        finish_typing()
        if path := ask_where_to_write(self._window, _("Export"), str(kind.name), kind.suffix, self._document):
            self._run(kind, lambda export, results: export.write(results, path), _("Wrote {path}", path=path))

    def copy_picture(self) -> None:
        def copy(export: Export, results: ProjectResults) -> None:
            QGuiApplication.clipboard().setImage(export.picture(results))

        finish_typing()
        self._run(FORMATS[".png"], copy, _("The picture is on the clipboard."))

    def _run(self, kind: Format, deliver: Callable[[Export, ProjectResults], None], news: str) -> None:
        document, preferences = self._document, self._preferences
        shown = document.sheet_index, document.analysis_index
        export = Export(kind, document.project, *shown, preferences.choices.export, preferences.overlays)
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
                deliver(export, results)
            except InputError as error:
                self._document.refused.emit(str(error))
            else:
                self._document.announced.emit(news)

        kinds = [type(sheet) for sheet in export.project.sheets]
        job = Job(lambda stop: export.solve(Effort(is_cancelled=stop)), done, failed, kinds)
        progress.canceled.connect(job.cancelled.set)
        progress.canceled.connect(progress.deleteLater)
        self._solver.submit(job)
