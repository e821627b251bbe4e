"""Lays out a table as bands, a row each."""

import dataclasses
import math
from collections.abc import Iterable, Iterator, Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from geodesk.figures import style
from geodesk.figures.primitives import Fill
from geodesk.model.result import Table
from geodesk.model.text import Words
from geodesk.report.brushes import paint_swatch
from geodesk.report.flow import Band, draw_rule, kept_together
from geodesk.report.lettering import LEFT, RIGHT, Lettering
from geodesk.report.paper import ink

_SWATCH = 26.0
_SHORT_TEXT, _LONGEST_WORD = 9.0, 14.0  # letter heights: the first never wraps, a longer word is broken
_SMALLEST = 4.0
_UNBROKEN_ROWS = 10  # a table no longer than this is kept on one page


def _narrowest(width: float) -> float:
    """To which a column of words wraps before the type shrinks. Longer texts get more room."""
    return width if width <= _SHORT_TEXT else min(2.2 * math.sqrt(width), _LONGEST_WORD)


class TableLayout:
    """Columns of words wrap, and if that is not enough the type shrinks. Numbers are never cut."""

    def __init__(self, table: Table, room: float, swatches: Sequence[Fill] = (), size: float = 8.0) -> None:
        self._table, self._swatches = table, swatches
        self._rows = table.shown_rows()
        self._indent = _SWATCH if swatches else 0.0
        self._aligns = [RIGHT if column.quantity else LEFT for column in table.columns]

        wanted = self._widths_in_ems()
        unbroken = self._widths_in_ems(wraps=True)
        least = [
            word if align == RIGHT else min(whole, max(min(word, _LONGEST_WORD), _narrowest(whole)))
            for whole, word, align in zip(wanted, unbroken, self._aligns, strict=True)
        ]
        room -= self._indent
        self._size = max(min(size, int(10 * room / sum(least)) / 10), _SMALLEST)
        spare, missing = max(room / self._size - sum(least), 0), sum(wanted) - sum(least)
        share = min(spare / missing, 1.0) if missing else 0.0
        airing = min(max(spare - missing, 0) / len(wanted), 1.0)
        self._pad = (0.4 + airing / 2) * self._size
        self._widths = [
            (w + share * (full - w) + airing) * self._size for w, full in zip(least, wanted, strict=True)
        ]
        self.width = self._indent + sum(self._widths)

    def _widths_in_ems(self, wraps: bool = False) -> list[float]:
        """Of each column's widest cell; if it `wraps`, of its longest word or number."""
        plain, bold = Lettering(10), Lettering(10, bold=True)
        widths = []
        for index, column in enumerate(self._table.columns):
            cells = {row[index] for row in self._rows}
            if wraps and self._aligns[index] == LEFT:
                cells = {word for cell in cells for word in cell.split(" ")}
            total = self._rows[-1][index] if self._table.totals else ""
            heading = str(column.heading).split(" ") if wraps else [column.heading]
            widest = max(*map(bold.width, (*heading, total)), *map(plain.width, (column.unit, *cells)))
            widths.append(widest / 10 + 0.85)
        return widths

    def bands(self) -> Iterator[Band]:
        header = self._header()
        is_short = len(self._rows) <= _UNBROKEN_ROWS
        yield header
        for index, cells in enumerate(self._rows):
            is_total = bool(self._table.totals) and index == len(self._rows) - 1
            row = self._row(cells, index, is_total)
            before_total = bool(self._table.totals) and index == len(self._rows) - 2
            yield dataclasses.replace(
                row, header=header, keep_with_next=before_total or (is_short and index < len(self._rows) - 1)
            )

    def _header(self) -> Band:
        bold, faint = Lettering(self._size, bold=True), Lettering(self._size, colour=style.FAINT)
        names = [
            bold.wrapped(column.heading, width - 2 * self._pad)
            for column, width in zip(self._table.columns, self._widths, strict=True)
        ]
        units = [[column.unit] for column in self._table.columns]
        top = bold.line_height * max(map(len, names))
        height = top + (faint.line_height if any(unit for (unit,) in units) else 0) + 3

        def paint(painter: QPainter) -> None:
            self._draw_cells(painter, names, [bold] * len(names), 1)
            self._draw_cells(painter, units, [faint] * len(units), 1 + top)
            draw_rule(painter, height - 0.3, self.width)

        return Band(height, paint, keep_with_next=True)

    def _row(self, cells: Sequence[str], index: int, is_total: bool) -> Band:
        lettering = Lettering(self._size, bold=is_total)
        lines = self._wrapped(cells, lettering)
        verdicts = (self._table.verdict_at(index, column) for column in range(len(cells)))
        letterings = [dataclasses.replace(lettering, colour=style.verdict_colour(each)) for each in verdicts]
        margin = 1.6 if self._swatches else 0.6
        height = lettering.line_height * max(map(len, lines)) + 2 * margin

        def paint(painter: QPainter) -> None:
            if is_total:
                draw_rule(painter, 0, self.width)
            elif self._swatches:
                paint_swatch(painter, QRectF(1, 2, _SWATCH - 2, lettering.line_height), self._swatches[index])
            elif index % 2:
                painter.fillRect(QRectF(0, 0, self.width, height), ink("#f2f4f6"))
            self._draw_cells(painter, lines, letterings, margin)

        return Band(height, paint)

    def _wrapped(self, cells: Sequence[Words], lettering: Lettering) -> list[list[str]]:
        return [
            [str(cell)] if align == RIGHT else lettering.wrapped(cell, width - 2 * self._pad)
            for cell, width, align in zip(cells, self._widths, self._aligns, strict=True)
        ]

    def _draw_cells(
        self, painter: QPainter, cells: list[list[str]], letterings: list[Lettering], top: float
    ) -> None:
        left = self._indent
        for lines, lettering, width, align in zip(cells, letterings, self._widths, self._aligns, strict=True):
            lettering.draw_lines(
                painter, QRectF(left + self._pad, top, width - 2 * self._pad, 0), lines, align
            )
            left += width


def labelled_values(pairs: Iterable[tuple[Words, Words]], width: float, across: int = 2) -> Iterator[Band]:
    """Labels with their values, `across` pairs to a row."""
    faint, plain = Lettering(8, colour=style.FAINT), Lettering(8)
    items = list(pairs)
    pitch = width / across
    gap = min(max(faint.width(label) for label, _ in items) + 12, pitch / 2)

    def row_band(row: list[tuple[Words, Words]]) -> Band:
        cells = [
            (faint.wrapped(label, gap - 4), plain.wrapped(value, pitch - gap - 4)) for label, value in row
        ]

        def paint(painter: QPainter) -> None:
            for place, (label, value) in enumerate(cells):
                faint.draw_lines(painter, QRectF(place * pitch, 0, gap, 0), label)
                plain.draw_lines(painter, QRectF(place * pitch + gap, 0, pitch - gap, 0), value)

        return Band(plain.line_height * max(len(lines) for cell in cells for lines in cell) + 1.5, paint)

    yield from kept_together(
        row_band(items[start : start + across]) for start in range(0, len(items), across)
    )
    yield Band(0)
