"""Writes tables as CSV or XLSX, in the shown units and with all their digits."""

import csv
import io
import math
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from geodesk.exchange.common.writing import write_atomically
from geodesk.exchange.user.languages import shown_language
from geodesk.model.quantities import RATIO
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text, one_line

Titled = tuple[str, Table]  # with the sheet and the analysis that it belongs to
_LONGEST_TAB = 31


def never_a_formula(text: str) -> str:
    """Plain text has no types: only an apostrophe keeps a spreadsheet from running it."""
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(
        r"-\d[\d.]*(e[-+]\d+)?", text
    )
    return f"'{text}" if is_formula else text


def write_csv(tables: Sequence[Titled], path: Path) -> None:
    """One table under another. Where numbers have a decimal comma, spreadsheets expect semicolons."""
    has_comma = shown_language() == "ru"

    def written(cell: str | float) -> str:
        if isinstance(cell, str):
            return never_a_formula(cell)
        return f"{cell:z.12g}".replace(".", "," if has_comma else ".")

    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=";" if has_comma else ",")
    for owner, table in tables:
        writer.writerows(map(written, row) for row in _rows(owner, table))
        writer.writerow([])
    write_atomically(path, text.getvalue().encode("utf-8-sig"))  # Excel needs the mark to read UTF-8


def write_xlsx(tables: Sequence[Titled], path: Path) -> None:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = openpyxl.Workbook(), Font(bold=True)
    book.remove(book.active)
    for number, (owner, table) in enumerate(tables, start=1):
        tab = book.create_sheet(re.sub(r"[\[\]:*?/\\']", " ", f"{number} {table.title}")[:_LONGEST_TAB])
        rows = list(_rows(owner, table))
        for down, row in enumerate(rows, start=1):
            for across, value in enumerate(row, start=1):
                cell = tab.cell(down, across, value)
                if isinstance(value, str):
                    cell.data_type = "s"  # never a formula
                else:
                    cell.number_format = _number_format(table.columns[across - 1])
                if down <= 2:
                    cell.font = bold
        for across, cells in enumerate(zip(*rows[1:], strict=True), start=1):
            letters = max(len(cell) if isinstance(cell, str) else 10 for cell in cells)
            tab.column_dimensions[get_column_letter(across)].width = min(letters + 3, 60)
        tab.freeze_panes = "A3"
    content = io.BytesIO()
    book.save(content)
    write_atomically(path, content.getvalue())


def _rows(owner: str, table: Table) -> Iterator[list[str | float]]:
    yield [one_line(f"{owner}: {table.title}" if owner else str(table.title))]
    yield [one_line(column.title) for column in table.columns]
    for row in [*table.rows, table.totals] if table.totals else table.rows:
        yield [_value(column, cell) for column, cell in zip(table.columns, row, strict=True)]


def _value(column: Column, cell: Cell) -> str | float:
    if isinstance(cell, Text | str) or column.quantity is None or not math.isfinite(cell):
        return re.sub("[\ufffe\uffff]", " ", one_line(str(cell)))  # XML cannot hold these
    return float(column.quantity.shown(cell))


def _number_format(column: Column) -> str:
    if column.quantity is None or column.quantity is RATIO:  # a plain number may be of any size
        return "General"
    digits = f"{0:.{column.quantity.places(column.decimals)}f}"
    return f"{digits}E+00" if column.quantity.scientific else digits
