"""Keeps the results following the drawing."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from geodesk.analyses.running import run_analysis
from geodesk.gui.document.document import Document
from geodesk.gui.live.solver_thread import Job, SolverThread
from geodesk.model.project import Sheet
from geodesk.model.result import Effort, Result
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice


class Freshness(Enum):
    FINAL = auto()
    PROVISIONAL = auto()
    OUT_OF_DATE = auto()


@dataclass(frozen=True)
class _Request:
    sheet: Sheet
    place: tuple[int, int]  # the sheet's index and the analysis's
    quick: bool


class LiveResults(QObject):
    """One solve runs at a time. When it ends, the next is chosen from the newest model, so none pile up."""

    updated = Signal()

    def __init__(self, document: Document, solver: SolverThread) -> None:
        super().__init__()
        self._document, self.solver = document, solver
        self._answers: dict[tuple[int, int], tuple[_Request, Result]] = {}
        self._running: tuple[_Request, Job] | None = None
        self._covers_all_sheets = False
        self._sheet_count = 0
        document.result = self._usable_result
        document.opened.connect(self._forget)
        document.sheet_shown.connect(self._renumber)
        document.changed.connect(self._follow)
        document.selected.connect(self._follow)
        solver.prepared.connect(self.updated)

    def result(self) -> tuple[Result | None, Freshness]:
        """Of the analysis that is drawn."""
        document, sheet = self._document, self._document.sheet
        request, result = self._answers.get((document.sheet_index, document.analysis_index), (None, None))
        if request is None or len(request.sheet.analyses) != len(sheet.analyses):
            return None, Freshness.OUT_OF_DATE
        if request.quick and (document.draft or request.sheet == sheet):
            return result, Freshness.PROVISIONAL
        return result, Freshness.FINAL if request.sheet == sheet else Freshness.OUT_OF_DATE

    def _usable_result(self) -> Result | None:
        result, freshness = self.result()
        return None if freshness is Freshness.OUT_OF_DATE else result

    def final(self, sheet: int, analysis: int) -> Result | None:
        """The full solve of any analysis, if it is there and up to date."""
        request, result = self._answers.get((sheet, analysis), (None, None))
        is_final = result and not result.is_pending and request == self._request(sheet, analysis, quick=False)
        return result if is_final else None

    @property
    def is_settled(self) -> bool:
        return self._wanted() is None and self._document.draft is None

    @property
    def running(self) -> Job | None:
        return self._running[1] if self._running else None

    def cover_all_sheets(self, covers: bool) -> None:
        """Usually only the sheet that is shown is solved."""
        if covers != self._covers_all_sheets:
            self._covers_all_sheets = covers
            self._follow()

    def solve_again(self) -> None:
        self._forget()
        self._follow()

    def stop(self) -> None:
        """Gives up all that is still to be solved, until the next edit."""
        self._cancel()
        stopped = Notice(Text("It was stopped. Solve again (F5) starts it anew."))
        while request := self._wanted():
            name = request.sheet.analyses[request.place[1]].name
            self._answers[request.place] = request, Result(name, failure=stopped)
        self.updated.emit()

    def _forget(self) -> None:
        self._cancel()
        self._answers.clear()

    def _renumber(self) -> None:
        if (count := len(self._document.project.sheets)) != self._sheet_count:
            self._sheet_count = count
            self._forget()

    def _cancel(self) -> None:
        if self._running:
            self._running[1].cancelled.set()
            self._running = None

    def _request(self, sheet: int, analysis: int, quick: bool) -> _Request:
        is_shown = sheet == self._document.sheet_index
        return _Request(
            self._document.sheet if is_shown else self._document.project.sheets[sheet],
            (sheet, analysis),
            quick,
        )

    def _places(self) -> Iterator[tuple[int, int]]:
        """What needs an answer, the most urgent first."""
        document = self._document
        if document.sheet.analyses:
            yield document.sheet_index, document.analysis_index
        if document.draft is None:
            others = range(len(document.project.sheets)) if self._covers_all_sheets else ()
            for sheet in (document.sheet_index, *others):
                yield from ((sheet, index) for index in range(len(document.project.sheets[sheet].analyses)))

    def _wanted(self) -> _Request | None:
        for place in self._places():
            request = self._request(*place, quick=self._document.draft is not None)
            if not (result := self._answer_to(request)) or (result.is_pending and not request.quick):
                return request
        return None

    def _answer_to(self, request: _Request) -> Result | None:
        answered, result = self._answers.get(request.place, (None, None))
        return result if answered == request else None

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
        analysis = request.sheet.analyses[request.place[1]]
        previous = self.result()[0] if request.quick else None
        # The analysis's own factor shows first. If that leaves it pending, it is asked for again, in full.
        defers = not request.quick and analysis is self._document.analysis and not self._answer_to(request)

        def done(result: Any) -> None:
            self._answers[request.place], self._running = (request, result), None
            self._follow()

        def failed(error: Exception) -> None:
            message = Text("The solver failed, which is a fault in Geodesk: {error}", error=repr(error))
            done(Result(analysis.name, failure=Notice(message)))

        def work(stop: Callable[[], bool]) -> Result:
            effort = Effort(request.quick, previous, stop, partial(setattr, job, "progress"), defers)
            return run_analysis(request.sheet, analysis, effort)

        job = Job(work, done, failed, [type(request.sheet)])
        self._running = request, job
        self.solver.submit(job)
