"""The slider that shows a bearing displaced during its response history."""

from PySide6.QtCore import QElapsedTimer, Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QLabel, QSlider, QToolButton, QWidget

from geodesk.analyses.bearing import trace_of
from geodesk.gui.document.document import Document
from geodesk.gui.live.results import LiveResults
from geodesk.gui.widgets.wording import worded
from geodesk.model.bearing.analyses import ResponseHistory
from geodesk.model.text import Text

_TICKS_PER_SECOND = 100
_FRAME_MILLISECONDS = 33


class TimeBar(QWidget):
    """At its start the bearing is at rest and can be edited. A click or an edit brings it back there."""

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__()
        self._document = document
        self.slider = worded(QSlider(Qt.Orientation.Horizontal), accessibleName=Text("Time"))
        self.slider.setSingleStep(_TICKS_PER_SECOND // 20)
        self.slider.setPageStep(_TICKS_PER_SECOND)
        self.play = worded(QToolButton(), "play-pause", text=Text("Play"))
        self.play.setCheckable(True)
        self.peak, self.rest = (worded(QToolButton(), text=t) for t in (Text("At the peak"), Text("At rest")))
        self.play.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._clock, self._played_from = QElapsedTimer(), 0
        self._frames = QTimer(self, interval=_FRAME_MILLISECONDS)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 2, 4, 2)
        row.addWidget(worded(QLabel(), text=Text("Time")))
        row.addWidget(self.slider, 1)
        for button in (self.play, self.peak, self.rest):
            button.setAutoRaise(True)
            row.addWidget(button)
        self.slider.valueChanged.connect(self._show_time)
        self.slider.actionTriggered.connect(self._pause)
        self.play.toggled.connect(self._run)
        self._frames.timeout.connect(self._advance)
        self.peak.clicked.connect(self._go_to_peak)
        for signal in (self.rest.clicked, document.changed, document.selected):
            signal.connect(self._come_to_rest)
        live.updated.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        trace = trace_of(self._document.result())
        self.setVisible(isinstance(self._document.analysis, ResponseHistory))
        self.setEnabled(trace is not None)
        if trace:
            self.slider.setMaximum(round(trace.duration * _TICKS_PER_SECOND))
        else:
            self._come_to_rest()

    def _show_time(self, ticks: int) -> None:
        self._document.show_time(ticks / _TICKS_PER_SECOND if ticks else None)

    def _pause(self) -> None:
        self.play.setChecked(False)

    def _come_to_rest(self) -> None:
        self._pause()
        self.slider.setValue(0)

    def _go_to_peak(self) -> None:
        self._pause()
        if trace := trace_of(self._document.result()):
            self.slider.setValue(round(trace.time_of_peak * _TICKS_PER_SECOND))

    def _run(self, runs: bool) -> None:
        self._frames.stop()
        if runs:
            self._played_from = self.slider.value() % max(self.slider.maximum(), 1)
            self._clock.start()
            self._frames.start()

    def _advance(self) -> None:
        self.slider.setValue(self._played_from + self._clock.elapsed() * _TICKS_PER_SECOND // 1000)
        if self.slider.value() == self.slider.maximum():
            self._pause()
