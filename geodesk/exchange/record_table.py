"""The text of an accelerogram, split into its heading and its rows of numbers."""

import json
import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from geodesk.exchange.record_header import Line
from geodesk.model.errors import InputError
from geodesk.model.text import Text

_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A)|%|!|//")  # a spreadsheet's #DIV/0! is a fault, not a comment
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?", re.IGNORECASE)
_NO_VALUE = re.compile(r"[-+]?(?:nan|inf|infinity|n/?a|null|#.*)", re.IGNORECASE)
_END = re.compile(r"\W*end\b", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"(?<=\d)-(?=\d*\.)")  # fixed-width fields leave no room before a minus sign
_TIDY = str.maketrans({"−": "-", "\u00a0": " ", "\u202f": " ", "\ufeff": None, "\u200b": None, "\x1a": None})
_LINES_LOOKED_AT = 200

Splitter = Callable[[str], list[str]]


class Row(NamedTuple):
    line: Line
    cells: list[str]

    def number(self, column: int) -> float:
        cell = self.cells[column]
        if _NUMBER.fullmatch(cell):
            value = float(cell.replace(",", ".").replace("d", "e").replace("D", "e"))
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
    first = next((at for at, line in enumerate(lines) if _is_data(line.text)), None)
    if first is None:
        if not lines:
            raise InputError(Line(1, "").place, Text("the file is empty"))
        raise InputError(lines[-1].place, Text("the file ends with no row of numbers"))
    heading, data = lines[:first], [line for line in lines[first:] if not _COMMENT.match(line.text.strip())]
    if _END.match(data[-1].text):
        data.pop()
    split = _splitter([_bare(line.text) for line in data[:_LINES_LOOKED_AT]])
    rows = [Row(line, split(_bare(line.text))) for line in data]
    titles = split(_bare(heading[-1].text)) if heading else []
    # A damaged first row must not pass for a heading.
    if len(titles) == len(rows[0].cells) and (_NUMBER.fullmatch(titles[0]) or _NO_VALUE.fullmatch(titles[0])):
        is_comment = _COMMENT.match(titles[0])
        rows = rows if is_comment else [Row(heading.pop(), titles), *rows]
    return RawTable(heading, titles, _without_empty_columns(rows))


def _lines(content: bytes) -> list[Line]:
    try:
        text = content.decode(json.detect_encoding(content))
    except UnicodeError:
        # Numbers read alike in every code page. Only a unit's name could be lost; it is then asked for.
        text = content.decode("cp1252", errors="replace")
    if "\0" in text:
        raise InputError((), Text("is not a text file; save the record as text or CSV"))
    numbered = enumerate(re.split(r"\r\n|\r|\n", text.translate(_TIDY)), start=1)
    return [Line(number, line) for number, line in numbered if line.strip(' \t,;|"')]


def _bare(text: str) -> str:
    return text.replace('"', "").replace("'", "").partition(" #")[0] if text[0] != "#" else text


def _is_data(text: str) -> bool:
    text = _bare(text)
    if len(text) > 2000:
        text = text[:2000].rpartition(" ")[0] or text[:2000].rpartition(",")[0]
    cells = re.split(r"[\s;|,]+", _RUN_TOGETHER.sub(" -", text))
    return any(cells) and all(_NUMBER.fullmatch(cell) for cell in cells if cell)


def _splitter(sample: Sequence[str]) -> Splitter:
    """The separator is settled once for the file, since a comma may also be a decimal mark."""
    joined = "\n".join(text.strip() for text in sample)
    separator = next((mark for mark in ";|" if mark in joined), None)
    if separator is None and "," in joined and _commas_separate(sample, joined):
        separator = ","
    if separator is None:
        return lambda text: _RUN_TOGETHER.sub(" -", text).split()
    return lambda text: [cell.strip() for cell in text.split(separator)]


def _commas_separate(sample: Sequence[str], joined: str) -> bool:
    if "." in joined or re.search(r",[-+\s]|,$|,[^\s]*,", joined):
        return True
    # “0,12” alone on each line: whole times would rise, and accelerations do not.
    leading = [text.partition(",")[0].strip() for text in sample]
    wholes = [int(text) for text in leading if text.isdecimal() and len(text) < 10]
    return len(wholes) == len(sample) > 2 and wholes == sorted(set(wholes))


def _without_empty_columns(rows: list[Row]) -> list[Row]:
    """A spreadsheet pads its rows with separators."""
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
    margin = min(next((at for at, cell in enumerate(row.cells) if cell), 0) for row in rows)
    return [Row(row.line, row.cells[margin:]) for row in rows] if margin else rows
