"""A plot on the screen."""

import html
from typing import Any

import pyqtgraph as pg

from geodesk.figures import style
from geodesk.gui.theme import themed
from geodesk.model.result import Plot
from geodesk.model.text import Words
from geodesk.report.plots import curve_stroke, shown_values


def _as_text(words: Words) -> str:
    return html.escape(str(words))  # pyqtgraph reads every label as markup


class PlotView(pg.PlotWidget):  # type: ignore[misc]
    def __init__(self, marks_points: bool = False) -> None:
        super().__init__(enableMenu=False)
        self._symbol = "o" if marks_points else None
        self._plot = self.getPlotItem()
        self._plot.showGrid(x=True, y=True, alpha=0.15)
        self._plot.hideButtons()
        self._plot.setMouseEnabled(x=False, y=False)
        self._plot.layout.setContentsMargins(2, 4, 8, 2)
        self._key = self._plot.addLegend(offset=(-4, 2), verSpacing=-6, labelTextSize="8pt")

    def wheelEvent(self, event: Any) -> None:
        event.ignore()  # it scrolls the panel

    def show_plot(self, plot: Plot) -> None:
        words = themed(style.INK)
        self.setBackground(themed(style.PAPER))
        self._plot.clear()
        self._plot.setTitle(_as_text(plot.title) or None, color=words, size="9pt")
        self._key.setLabelTextColor(words)
        for side, column in (("bottom", plot.x), ("left", plot.y)):
            axis = self._plot.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(themed(style.FAINT))
            axis.setTextPen(words)
            axis.setLabel(_as_text(column.title), color=words.name())
        for index, curve in enumerate(plot.curves):
            stroke = curve_stroke(index)
            line = pg.mkPen(themed(stroke.colour), width=1.5, dash=[4, 2] if stroke.dashed else None)
            self._plot.plot(
                shown_values(plot.x, curve.x),
                shown_values(plot.y, curve.y),
                pen=line,
                name=_as_text(curve.label) if len(plot.curves) > 1 else None,
                antialias=True,
                connect="finite",
                symbol=self._symbol,
                symbolSize=5,
                symbolPen=None,
                symbolBrush=line.color(),
            )
