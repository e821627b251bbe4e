"""The thread on which every solve runs."""

import logging
import multiprocessing
import threading
from collections import deque
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import partial

from PySide6.QtCore import QThread, Signal

from geodesk.analyses.dispatch import needs_compiling, prepare_solvers
from geodesk.gui.live.garbage_collector import Collector
from geodesk.model.errors import Cancelled
from geodesk.model.project import Section, Sheet

_log = logging.getLogger(__name__)


@dataclass(eq=False)
class Job:
    """`work` runs on the thread. Then `done` or `failed` runs in the window's, unless it was cancelled."""

    work: Callable[[Callable[[], bool]], object]  # is given a function that says whether to stop
    done: Callable[[object], None]
    failed: Callable[[Exception], None]
    kinds: Collection[type[Sheet]] = ()  # of the sheets whose solvers it needs
    progress: float | None = None  # the share that is done, if the work tells it
    cancelled: threading.Event = field(default_factory=threading.Event)


class SolverThread(QThread):
    prepared = Signal()  # `is_prepared` has changed
    _ended = Signal(object, object)

    def __init__(self) -> None:
        super().__init__()
        self.is_prepared = False
        self.is_compiling = needs_compiling(Section)
        self._jobs: deque[Job] = deque()
        self._met: set[type[Sheet]] = {Section}
        self._wake = threading.Condition()
        self._stopping = threading.Event()
        self._ended.connect(self._deliver)
        self._collector = Collector(self)
        self._collector.take_over()

    def submit(self, job: Job) -> None:
        with self._wake:
            self._jobs = deque(waiting for waiting in self._jobs if not waiting.cancelled.is_set())
            self._jobs.append(job)
            self._wake.notify()

    def stop(self) -> None:
        with self._wake:
            self._stopping.set()
            self._wake.notify()
        self.wait()
        self._collector.hand_back()

    def run(self) -> None:
        self._prepare()
        while job := self._next_job():
            self._perform(job)

    def _prepare(self) -> None:
        """A section's kernels are loaded at once, since most work starts with one."""
        try:
            if self.is_compiling:
                self._compile_elsewhere(partial(prepare_solvers, Section))
            if not self._stopping.is_set():
                prepare_solvers(Section)
        except Exception:  # the first solve meets it again, and shows it
            _log.exception("The solvers could not be prepared")
        self.is_prepared = True
        self.prepared.emit()

    def _compile_for(self, job: Job) -> None:
        for kind in filter(needs_compiling, set(job.kinds) - self._met):
            self._met.add(kind)  # a cache that cannot be written is not tried again
            self.is_prepared, self.is_compiling = False, True
            self.prepared.emit()
            try:
                self._compile_elsewhere(partial(prepare_solvers, kind))
            finally:
                self.is_prepared = True
                self.prepared.emit()

    def _compile_elsewhere(self, prepare: Callable[[], None]) -> None:
        """Numba's compiler holds the GIL and cannot be interrupted, so another process fills the cache."""
        compiler = multiprocessing.get_context("spawn").Process(target=prepare, daemon=True)
        compiler.start()
        while compiler.is_alive():
            if self._stopping.wait(0.03):
                compiler.terminate()
                compiler.join()

    def _next_job(self) -> Job | None:
        with self._wake:
            self._wake.wait_for(lambda: self._jobs or self._stopping.is_set())
            return None if self._stopping.is_set() else self._jobs.popleft()

    def _perform(self, job: Job) -> None:
        if job.cancelled.is_set():
            return
        try:
            self._compile_for(job)
            if self._stopping.is_set():
                return
            outcome = job.work(lambda: job.cancelled.is_set() or self._stopping.is_set())
        except Cancelled:
            return
        except Exception as error:
            _log.exception("A solve failed")
            outcome = error
        self._ended.emit(job, outcome)

    def _deliver(self, job: Job, outcome: object) -> None:
        if job.cancelled.is_set() or self._stopping.is_set():
            return
        if isinstance(outcome, Exception):
            job.failed(outcome)
        else:
            job.done(outcome)
