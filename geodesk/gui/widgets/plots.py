"""A plot on the screen."""

import html

import pyqtgraph as pg
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from geodesk.figures import style
from geodesk.gui.widgets.basic import plain_label, restyle
from geodesk.gui.widgets.theme import is_dark, themed
from geodesk.model.result import Plot
from geodesk.model.text import Words
from geodesk.report.plots import curve_stroke, shown_values

_LONG_CURVE = 500


def _escaped(words: Words) -> str:
    return html.escape(str(words))  # pyqtgraph reads every label as markup, and so does the key


class _Axes(pg.PlotWidget):  # type: ignore[misc]
    def sizeHint(self) -> QSize:
        return QSize(240, 120)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # it scrolls the panel


class PlotView(QWidget):
    """Its key stands above the axes, where it hides no curve."""

    def __init__(self, marks_points: bool = False) -> None:
        super().__init__()
        self._frame: object = None
        self._symbol = "o" if marks_points else None
        self._key, self._axes = plain_label(), _Axes(enableMenu=False)
        self._key.setTextFormat(Qt.TextFormat.RichText)
        restyle(self._key, 0.88, bold=False)
        self.item = self._axes.getPlotItem()
        self.item.showGrid(x=True, y=True, alpha=0.15)
        self.item.hideButtons()
        for side in ("bottom", "left"):
            # Only before there is a label: later, this call itself scales the ticks by a thousand.
            self.item.getAxis(side).enableAutoSIPrefix(False)
        self.item.setMouseEnabled(x=False, y=False)
        self.item.layout.setContentsMargins(2, 6, 10, 2)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(self._key)
        column.addWidget(self._axes, 1)

    def show_plot(self, plot: Plot) -> None:
        """A drag changes only the numbers, so the axes and the curves are kept where they can be."""
        frame = str(plot.title), plot.x.title, plot.y.title, [str(c.label) for c in plot.curves], is_dark()
        if frame != self._frame:
            self._frame = frame
            self._draw(plot)
            return
        for item, curve in zip(self.item.curves, plot.curves, strict=True):
            item.setData(shown_values(plot.x, curve.x), shown_values(plot.y, curve.y))

    def _draw(self, plot: Plot) -> None:
        self._axes.setBackground(themed(style.PAPER))
        self.item.clear()
        for side, column in (("bottom", plot.x), ("left", plot.y)):
            axis = self.item.getAxis(side)
            axis.setPen(themed(style.FAINT))
            axis.setTextPen(themed(style.INK))
            axis.setLabel(_escaped(column.title), color=themed(style.INK).name())
        key = [f"<b>{_escaped(plot.title)}</b>"]
        for index, curve in enumerate(plot.curves):
            stroke = curve_stroke(index)
            colour = themed(stroke.colour)
            width = 1.5 if len(curve.x) < _LONG_CURVE else 1  # Qt strokes a wider line many times slower
            self.item.plot(
                shown_values(plot.x, curve.x),
                shown_values(plot.y, curve.y),
                pen=pg.mkPen(colour, width=width, dash=[4, 2] if stroke.dashed else None),
                antialias=True,
                connect="finite",
                symbol=self._symbol,
                symbolSize=5,
                symbolPen=None,
                symbolBrush=colour,
            )
            if len(plot.curves) > 1:
                words = (
                    f"{'-&#8288;-' if stroke.dashed else '—'}&#8288;&nbsp;{_escaped(curve.label)}"  # unbroken
                )
                key.append(f'<span style="color: {colour.name()}">{words}</span>')
        self._key.setText("&nbsp; ".join(key))
        self._key.setVisible(bool(str(plot.title)))
