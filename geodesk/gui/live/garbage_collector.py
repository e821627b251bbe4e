"""Collects Python's garbage in the window's thread only.

Left to itself it is collected in whichever thread happens to allocate, and a widget that is destroyed in the
solver's thread takes the program down.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_MILLISECONDS = 250


class Collector(QTimer):
    _at_work = 0

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=_MILLISECONDS)
        self.timeout.connect(self._collect)

    def take_over(self) -> None:
        if not self.isActive():
            Collector._at_work += 1
            gc.disable()
            self.start()

    def hand_back(self) -> None:
        if self.isActive():
            self.stop()
            Collector._at_work -= 1
            if not Collector._at_work:
                gc.enable()

    def _collect(self) -> None:
        counts, thresholds = gc.get_count(), gc.get_threshold()
        if counts[0] > thresholds[0]:
            gc.collect(max(age for age in range(3) if counts[age] > thresholds[age]))
