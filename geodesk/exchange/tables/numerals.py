"""Numbers as tables spell them: with a decimal point or comma, and with or without groups of thousands."""

import math
import re
from collections.abc import Iterable

from geodesk.exchange.common.choices import Question
from geodesk.model.errors import InputError
from geodesk.model.fields import LARGEST_NUMBER
from geodesk.model.text import Text

Cell = str | float
MARKS = {"point": ".", "comma": ","}


def _spelling(mark: str, groups: str) -> re.Pattern[str]:
    whole = rf"(?:[1-9]\d{{0,2}}(?:[{groups} '’]\d{{3}})+|\d+)"
    return re.compile(rf"[-+–]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?°?", re.ASCII)


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_STATION = re.compile(r"(?:пк|pk|ch|sta)?\.? ?([0-9]{1,6})\+([0-9]{2,3})([.,][0-9]+)?", re.IGNORECASE)


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(_readings(cell)) or bool(_STATION.fullmatch(cell))


def _readings(text: str) -> list[str]:
    """The decimal marks with which the text is a number."""
    return [mark for mark, spelling in _SPELLINGS.items() if len(text) < 60 and spelling.fullmatch(text)]


class Numerals:
    """1,234 is read as the table's other numbers show that it must be. If they do not, the user is asked."""

    def __init__(self, cells: Iterable[Cell], separator: str, decimal: str | None) -> None:
        self._chosen = MARKS[decimal] if decimal else None
        telling = [
            (marks[0], "." in cell and "," in cell)
            for cell in cells
            if isinstance(cell, str) and ("." in cell or "," in cell) and len(marks := _readings(cell)) == 1
        ]
        self._seen = {mark for mark, _ in telling}
        self._has_groups = any(has_both for _, has_both in telling)
        self._separator = separator

    def value(self, cell: Cell) -> float:
        """Raises an InputError without a place."""
        number = cell if isinstance(cell, float) else self._parsed(cell)
        if not math.isfinite(number) or abs(number) > LARGEST_NUMBER:
            raise InputError((), Text("“{text}” is not a number", text=str(cell)[:40]))
        return number

    def _parsed(self, text: str) -> float:
        if not text:
            raise InputError((), Text("a value is missing"))
        if station := _STATION.fullmatch(text):  # 1+250 is 1250, and 12+50 too
            return float(station[1] + station[2] + (station[3] or "").replace(",", "."))
        if not (marks := _readings(text)):
            raise InputError((), Text("“{text}” is not a number", text=text[:40]))
        mark = marks[0] if len(marks) == 1 or not ("." in text or "," in text) else self._mark_of(text)
        return float(re.sub(rf"[^-+\deE{mark}]", "", text.replace("–", "-")).replace(",", "."))

    def _mark_of(self, text: str) -> str:
        own, other = (".", ",") if "." in text else (",", ".")
        if self._chosen:
            return self._chosen
        if other not in self._seen and (own in self._seen or own == "." or self._separator == ";"):
            return own
        if self._seen == {other} and (self._has_groups or self._separator == own):
            return other
        raise Question((), Text("“{text}” may be a decimal, or a count of thousands", text=text), "decimal")
