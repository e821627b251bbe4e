"""The text of an accelerogram, split into its heading and its rows of numbers."""

import csv
import io
import itertools
import math
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from geodesk.exchange.common.decoding import decoded, tidied
from geodesk.exchange.records.header import Line
from geodesk.model.bearing.motions import MOST_SAMPLES
from geodesk.model.errors import InputError
from geodesk.model.text import Text

_COMMENT = re.compile(r'[\s"]*(?:#(?![A-Z/0]+[!?]|N/A)|%|!|//)')  # #DIV/0! is a fault, not a comment
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?", re.IGNORECASE)
_REMARKED = re.compile(rf"\s*(?:{_NUMBER.pattern} *[,;|\t]\s*){{2}}", re.IGNORECASE)
_NO_VALUE = re.compile(r"[-+]?(?:nan|inf|infinity|n/?a|null|#.*)", re.IGNORECASE)
_END = re.compile(r"\W*end\b", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"(?<=\d)-(?=\d*\.)")  # fixed-width fields leave no room before a minus sign
_LINES_LOOKED_AT, _LONGEST_LOOK = 200, 2000

Splitter = Callable[[str], list[str]]


class Row(NamedTuple):
    line: Line
    cells: list[str]

    def number(self, column: int) -> float:
        cell = self.cells[column]
        if _NUMBER.fullmatch(cell):
            value = float(cell.lower().replace(",", ".").replace("d", "e"))
            if math.isfinite(value):
                return value
        if not cell:
            raise InputError(self.line.place, Text("a value is missing"))
        raise InputError(self.line.place, Text("“{text}” is not a number", text=cell[:40]))


class RawTable(NamedTuple):
    heading: list[Line]
    titles: list[str]  # the cells of the heading's last line
    rows: list[Row]


def split_table(content: bytes) -> RawTable:
    lines = _lines(content)
    heading: list[Line] = []
    for line in lines:
        if _is_data(line.text):
            break
        heading.append(line)
    else:
        if not heading:
            raise InputError(Line(1, "").place, Text("the file is empty"))
        raise InputError(heading[-1].place, Text("the file ends with no row of numbers"))
    rest = (line for line in lines if not _COMMENT.match(line.text))
    data = [line, *itertools.islice(rest, MOST_SAMPLES + 1)]
    if _END.match(data[-1].text):
        data.pop()
    if len(data) > MOST_SAMPLES:
        raise too_long(data[MOST_SAMPLES])
    split = _splitter([line.text.partition(" #")[0] for line in data[:_LINES_LOOKED_AT]])
    rows = [Row(line, split(line.text.partition(" #")[0])) for line in data]
    above = heading[-1].text[:_LONGEST_LOOK] if heading else ""
    titles = split(re.sub(r" (?=[(\[])", "", above.lstrip("#%! ") if _COMMENT.match(above) else above))
    if heading and not _COMMENT.match(above) and _is_damaged(titles, rows[0]):
        rows.insert(0, Row(heading.pop(), titles))
    return RawTable(heading, _trimmed(titles), _without_empty_columns(rows))


def too_long(line: Line) -> InputError:
    return InputError(
        line.place, Text("the record goes on past the limit of {most} samples", most=MOST_SAMPLES)
    )


def _lines(content: bytes) -> Iterator[Line]:
    for number, line in enumerate(io.StringIO(tidied(decoded(content)[0]), newline=None), start=1):
        if "\0" in line:
            raise InputError(Line(number, "").place, Text("is not text; save the record as text or CSV"))
        if line.strip(' \t\n,;|"'):
            yield Line(number, line.rstrip())


def _is_data(text: str) -> bool:
    """Numbers alone, or two of them and then a remark."""
    text = text.partition(" #")[0].replace('"', "")
    cells = re.split(r"[\s;|,]+", _RUN_TOGETHER.sub(" -", text[:_LONGEST_LOOK]).strip())
    if len(text) > _LONGEST_LOOK:
        cells.pop()
    if any(cells) and all(_NUMBER.fullmatch(cell) for cell in cells if cell):
        return True
    return bool(_REMARKED.match(text)) and "npts" not in text.lower()


def _is_damaged(cells: list[str], first: Row) -> bool:
    """Whether the line above the first row is a row with a fault, which must not pass for a heading."""
    if len(cells) != len(first.cells):
        return False
    if _NUMBER.fullmatch(cells[0]) or _NO_VALUE.fullmatch(cells[0]):
        return True
    return len(cells) > 1 and bool(_NUMBER.fullmatch(cells[1]) and re.search(r"\d", cells[0]))


def _splitter(sample: Sequence[str]) -> Splitter:
    """The separator is settled once for the file, since a comma may also be a decimal mark."""
    unquoted = [re.sub(r'"[^"]*"', "0.0", text).strip() for text in sample]
    joined = "\n".join(unquoted)
    separator = next((mark for mark in ";|" if mark in joined), None)
    if separator is None and "," in joined and _commas_separate(unquoted, joined):
        separator = ","
    if separator is None:
        return lambda text: _RUN_TOGETHER.sub(" -", text.replace('"', "")).split()

    def split(text: str) -> list[str]:
        is_quoted = '"' in text and len(text) < csv.field_size_limit()
        cells = (
            next(csv.reader([text], delimiter=separator, skipinitialspace=True))
            if is_quoted
            else text.split(separator)
        )
        return [cell.strip() for cell in cells]

    return split


def _commas_separate(sample: Sequence[str], joined: str) -> bool:
    if "." in joined or re.search(r",[-+\s]|,$|,[^\s]*,", joined):
        return True
    # “0,12” alone on each line: whole times would rise, and accelerations do not.
    leading = [text.partition(",")[0].strip() for text in sample]
    wholes = [int(text) for text in leading if text.isdecimal() and len(text) < 10]
    return len(wholes) == len(sample) > 2 and wholes == sorted(set(wholes))


def _without_empty_columns(rows: list[Row]) -> list[Row]:
    """A spreadsheet pads its rows with separators."""
    rows = [Row(line, _trimmed(cells)) for line, cells in rows]
    margin = min(next((at for at, cell in enumerate(row.cells) if cell), 0) for row in rows)
    return [Row(row.line, row.cells[margin:]) for row in rows] if margin else rows


def _trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells
