"""The key to a colour scale."""

import math

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from geodesk.figures.primitives import ColourBar
from geodesk.report.flow import Band
from geodesk.report.lettering import CENTRE, Lettering
from geodesk.report.paper import ink

_WORDS = Lettering(7)
_SWATCH = 7.0


def colour_bar_band(bar: ColourBar, room: float) -> tuple[Band, float]:
    """With its width. Where the numbers would touch, only every few are written."""
    numbers = [bar.quantity.rounded(edge) if math.isfinite(edge) else "" for edge in bar.edges]
    widest = max(map(_WORDS.width, numbers)) + 5
    pitch = min(widest, (room - widest) / len(bar.colours))
    title = ", ".join(filter(None, (str(bar.title), str(bar.quantity.unit))))
    line = _WORDS.line_height

    def paint(painter: QPainter) -> None:
        _WORDS.draw(painter, QRectF(widest / 2, 0, room, line), _WORDS.elided(title, room - widest / 2))
        for index, colour in enumerate(bar.colours):
            painter.fillRect(QRectF(widest / 2 + index * pitch, line + 1, pitch, _SWATCH), ink(colour))
        for index in range(0, len(numbers), math.ceil(widest / pitch)):
            box = QRectF(widest / 2 + index * pitch, line + _SWATCH + 2, 0, line)
            _WORDS.draw(painter, box, numbers[index], CENTRE)

    width = max(widest + pitch * len(bar.colours), min(_WORDS.width(title) + widest, room))
    return Band(2 * line + _SWATCH + 3, paint), width
