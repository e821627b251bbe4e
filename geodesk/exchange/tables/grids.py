"""Text tables and workbooks as grids of cells."""

import csv
import io
import itertools
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from geodesk.exchange.common.archives import Archive
from geodesk.exchange.common.choices import Progress
from geodesk.exchange.common.decoding import decoded, tidied
from geodesk.exchange.common.outcome import as_name, damaged
from geodesk.exchange.tables.numerals import Cell, is_number
from geodesk.model.errors import Cancelled, InputError
from geodesk.model.text import Text, Words

MOST_ROWS, MOST_COLUMNS, _MOST_CELLS = 100_000, 256, 1_000_000
_SEPARATORS = "\t;|, "  # a tie goes to the earlier
_LINES_LOOKED_AT, _LONGEST_LINE = 300, 20_000


class Row(NamedTuple):
    number: int  # as the user's editor counts
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Grid:
    name: str  # of the worksheet
    rows: list[Row]  # those that are not empty
    separator: str = ""
    code_page: str | None = None  # if it was judged from the letters

    @property
    def width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    def place(self, row: Row, column: int | None = None) -> Words:
        place = Text("row {number}", number=row.number)
        if column is not None:
            place = Text("row {number}, column {letter}", number=row.number, letter=letter_of(column))
        return Text("“{name}”, {place}", name=self.name, place=place) if self.name else place


class Book(NamedTuple):
    sheets: list[Grid]

    def grids(self, _encoding: str | None) -> list[Grid]:
        return self.sheets


class TextTable(NamedTuple):
    content: bytes

    def grids(self, encoding: str | None) -> list[Grid]:
        text, code_page = decoded(self.content, encoding)
        if "\0" in (text := text.rstrip("\0")):
            raise damaged("CSV")
        text = tidied(text).replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        if text.count("\n") > MOST_ROWS:
            raise _too_large()
        if stated := re.match(r'"?sep=(.)"?\n', text):
            text = text[stated.end() - 1 :]
        separator = stated[1] if stated else _separator(text)
        return [Grid("", list(_rows(text, separator)), separator, code_page)]


def letter_of(column: int) -> str:
    return (letter_of(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def read_workbook(content: bytes, progress: Progress) -> Book:
    archive = Archive(content, "XLSX")
    archive.check_size(*(name for name in archive.names if "/media/" not in name))
    import openpyxl  # it parses with defusedxml

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            book = openpyxl.load_workbook(
                io.BytesIO(content), read_only=True, data_only=True, keep_links=False
            )
            return Book(list(_worksheets(book.worksheets, progress)))
    except (InputError, Cancelled):
        raise
    except Exception:  # openpyxl meets a damaged file with errors of every kind
        raise damaged("XLSX") from None


def _worksheets(sheets: list[Any], progress: Progress) -> Iterator[Grid]:
    room = _MOST_CELLS
    for index, sheet in enumerate(sheets):
        sheet.reset_dimensions()  # the stated ones are often wrong
        rows: list[Row] = []
        for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
            if number % 1000 == 1:
                progress(index / len(sheets))
            room -= len(values)
            if room < 0 or number > 2**20 or len(rows) > MOST_ROWS:
                raise _too_large()
            cells = [
                float(v) if type(v) in (int, float) else "" if v is None else tidied(str(v)).strip()
                for v in values
            ]
            if _trimmed(cells):
                rows.append(Row(number, cells))
        if rows:
            yield Grid(as_name(sheet.title), rows)


def _too_large() -> InputError:
    cause = Text(
        "is larger than the limit of {rows} rows and {columns} columns", rows=MOST_ROWS, columns=MOST_COLUMNS
    )
    return InputError((), cause)


def _trimmed(cells: list[Cell]) -> list[Cell]:
    while cells and cells[-1] == "":
        cells.pop()
    if len(cells) > MOST_COLUMNS:
        raise _too_large()
    return cells


def _rows(text: str, separator: str) -> Iterator[Row]:
    if separator == " ":  # a unit in brackets belongs to the heading before it
        text = re.sub(r"(?<=\S) (?=[(\[])", "", text.replace("\t", " "))
        text = re.sub(r"(?m)^[ #]+(?=[^\W\d])|^ +", lambda found: found[0].replace(" ", ""), text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    room, last = _MOST_CELLS, 0
    try:
        for fields in reader:
            if (room := room - len(fields)) < 0:
                raise _too_large()
            if reader.line_num - last > 5:  # a stray quotation mark would swallow the rows after it
                raise csv.Error
            if cells := _trimmed([_unwrapped(field.strip()) for field in fields]):
                yield Row(last + 1, cells)
            last = reader.line_num
    except csv.Error:
        raise damaged("CSV", Text("row {number}", number=last + 1)) from None


def _unwrapped(field: str) -> Cell:
    """Spreadsheets keep a number as text by writing ="1.5" or '1.5."""
    if field[:1] in "='" and is_number(bare := field.lstrip("=").strip("\"'")):
        return bare
    return field


def _separator(text: str) -> str:
    """The one that leaves the most whole numbers, and the fewest cells with stray digits."""
    lines = (line[:_LONGEST_LINE] for line in io.StringIO(text) if line.strip())
    sample = [line.strip("\n") for line in itertools.islice(lines, _LINES_LOOKED_AT)]

    def merit(separator: str) -> tuple[bool, int]:
        rows = [next(csv.reader([line], delimiter=separator, skipinitialspace=True), []) for line in sample]
        rows = [[cell.strip() for cell in row] for row in rows if len(row) > 1]
        cells = [cell for row in rows for cell in row if any(map(str.isdigit, cell))]
        split = sum(any(map(is_number, row)) for row in rows)
        # Tabs and semicolons seldom stand in a table for any other purpose.
        is_plain = separator in "\t;|" and 2 * split > sum(any(map(str.isdigit, line)) for line in sample)
        return is_plain, sum(1 if is_number(cell) else -1 for cell in cells) if split else -len(text)

    return max(_SEPARATORS, key=merit)
