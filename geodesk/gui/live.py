"""Keeps the results following the drawing."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from PySide6.QtCore import QObject, Signal

from geodesk.analyses.running import run_analysis
from geodesk.gui.document import Document
from geodesk.gui.solver_thread import Job, SolverThread
from geodesk.model.project import Section
from geodesk.model.result import Effort, Notice, Result
from geodesk.model.text import Text


class Freshness(Enum):
    FINAL = auto()
    PROVISIONAL = auto()
    OUT_OF_DATE = auto()


@dataclass(frozen=True)
class _Request:
    section: Section
    index: int
    quick: bool


class LiveResults(QObject):
    """One solve runs at a time. When it ends, the next is chosen from the newest model, so none pile up."""

    updated = Signal()

    def __init__(self, document: Document, solver: SolverThread) -> None:
        super().__init__()
        self._document, self.solver = document, solver
        self._answers: dict[int, tuple[_Request, Result]] = {}
        self._running: tuple[_Request, Job] | None = None
        document.sheet_shown.connect(self._forget)
        document.changed.connect(self._follow)
        document.selected.connect(self._follow)
        solver.prepared.connect(self.updated)

    def result(self, index: int | None = None) -> tuple[Result | None, Freshness]:
        """Of the analysis that is drawn, unless another is asked for."""
        section = self._document.section
        request, result = self._answers.get(
            self._document.analysis_index if index is None else index, (None, None)
        )
        if request is None or len(request.section.analyses) != len(section.analyses):
            return None, Freshness.OUT_OF_DATE
        if request.quick and (self._document.draft or request.section == section):
            return result, Freshness.PROVISIONAL
        return result, Freshness.FINAL if request.section == section else Freshness.OUT_OF_DATE

    @property
    def is_settled(self) -> bool:
        return self._wanted() is None and self._document.draft is None

    def _forget(self) -> None:
        self._cancel()
        self._answers.clear()

    def _cancel(self) -> None:
        if self._running:
            self._running[1].cancelled.set()
            self._running = None

    def _wanted(self) -> _Request | None:
        section, shown = self._document.section, self._document.analysis_index
        quick = self._document.draft is not None
        for index in sorted(range(len(section.analyses)), key=lambda index: index != shown)[
            : 1 if quick else None
        ]:
            request = _Request(section, index, quick)
            if index not in self._answers or self._answers[index][0] != request:
                return request
        return None

    def _follow(self) -> None:
        wanted = self._wanted()
        if self._running:
            running = self._running[0]
            # In a drag the quick solve is left to finish: cancelling at every move would show nothing.
            if running != wanted and not (running.quick and self._document.draft):
                self._cancel()
        if wanted and not self._running:
            self._start(wanted)
        self.updated.emit()

    def _start(self, request: _Request) -> None:
        analysis = request.section.analyses[request.index]
        previous = self.result(request.index)[0] if request.quick else None

        def done(result: Any) -> None:
            self._answers[request.index], self._running = (request, result), None
            self._follow()

        def failed(error: Exception) -> None:
            message = Text("The solver failed, which is a fault in Geodesk: {error}", error=repr(error))
            done(Result(analysis.name, failure=Notice(message)))

        job = Job(
            lambda stop: run_analysis(request.section, analysis, Effort(request.quick, previous, stop)),
            done,
            failed,
        )
        self._running = request, job
        self.solver.submit(job)
