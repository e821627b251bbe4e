"""Measures and draws plain text, in points, the same on every device. Nothing here reads markup."""

import functools
from dataclasses import dataclass

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QTextLayout, QTextOption

from geodesk.figures import style
from geodesk.model.text import Words, one_line
from geodesk.report.paper import ink

# Fonts come in whole pixels, so they are made ten times too large and drawn small.
_FINE = 10
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


@functools.cache
def _font(size: float, bold: bool) -> tuple[QFont, QFontMetricsF]:
    font = QFont()
    font.setPixelSize(round(size * _FINE))
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # A ligature would make "fill" unfindable in some PDF readers.
    font.setFeature(QFont.Tag("liga"), 0)
    return font, QFontMetricsF(font)


@dataclass(frozen=True)
class Lettering:
    size: float
    bold: bool = False
    colour: str = style.INK

    @property
    def line_height(self) -> float:
        return 1.35 * self.size

    def width(self, text: Words) -> float:
        return _font(self.size, self.bold)[1].horizontalAdvance(one_line(str(text))) / _FINE

    def elided(self, text: Words, width: float) -> str:
        metrics = _font(self.size, self.bold)[1]
        return metrics.elidedText(one_line(str(text)), Qt.TextElideMode.ElideRight, width * _FINE + 1)

    def wrapped(self, words: Words, width: float) -> list[str]:
        text = one_line(str(words))
        if self.width(text) <= width + 0.01:
            return [text]
        layout = QTextLayout(text, _font(self.size, self.bold)[0])
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        units, lines = text.encode("utf-16-le"), []  # Qt counts in UTF-16
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width * _FINE)
            start = 2 * line.textStart()
            lines.append(units[start : start + 2 * line.textLength()].decode("utf-16-le").rstrip())
        layout.endLayout()
        return lines

    def draw(self, painter: QPainter, box: QRectF, text: Words, align: float = LEFT) -> None:
        """One line, centred on the height of the box."""
        font, metrics = _font(self.size, self.bold)
        painter.save()
        painter.translate(box.left() + align * (box.width() - self.width(text)), box.center().y())
        painter.scale(1 / _FINE, 1 / _FINE)
        painter.setFont(font)
        painter.setPen(ink(self.colour))
        painter.drawText(0, round(metrics.capHeight() / 2), one_line(str(text)))
        painter.restore()

    def draw_lines(self, painter: QPainter, box: QRectF, lines: list[str], align: float = LEFT) -> None:
        for index, line in enumerate(lines):
            row = QRectF(box.left(), box.top() + index * self.line_height, box.width(), self.line_height)
            self.draw(painter, row, line, align)
