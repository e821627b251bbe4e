"""The thread on which a file is read, so that a large one shows its progress and can be given up."""

import logging
from collections.abc import Callable

from PySide6.QtCore import QObject, QThread, Signal

from geodesk.exchange.common.choices import Progress
from geodesk.model.errors import Cancelled, InputError
from geodesk.model.text import Text

_log = logging.getLogger(__name__)


class Reader(QThread):
    """Runs the newest work that it was given. The outcome of any older is dropped."""

    advanced = Signal(int)  # per cent
    ended = Signal(object)  # with what the work returned, or its InputError

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._waiting: Callable[[Progress], object] | None = None
        self._work: Callable[[Progress], object] | None = None
        self._outcome: object = None
        self._is_wanted = False
        self.finished.connect(self._go_on)

    def submit(self, work: Callable[[Progress], object]) -> None:
        self._waiting, self._is_wanted = work, False
        if self._work is None:
            self._go_on()

    def give_up(self) -> None:
        self._waiting, self._is_wanted = None, False

    def run(self) -> None:
        assert self._work is not None
        try:
            self._outcome = self._work(self._watch)
        except (InputError, Cancelled) as error:
            self._outcome = error
        except Exception as error:
            _log.exception("An import failed")
            self._outcome = InputError(
                (), Text("The import failed, which is a fault in Geodesk: {error}", error=repr(error))
            )

    def _watch(self, share: float) -> None:
        if not self._is_wanted:
            raise Cancelled
        self.advanced.emit(round(100 * share))

    def _go_on(self) -> None:
        self.wait()
        was_wanted, self._work, self._waiting = self._is_wanted, self._waiting, None
        self._is_wanted = self._work is not None
        if self._work:
            self.start()
        elif was_wanted:
            self.ended.emit(self._outcome)
