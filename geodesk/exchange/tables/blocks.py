"""Finds the tables in a grid: each row of headings, with the titles above it and the rows below."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from geodesk.exchange.common.choices import Choices, Question
from geodesk.exchange.common.outcome import as_name
from geodesk.exchange.tables.grids import Grid, Row, letter_of
from geodesk.exchange.tables.headings import KILOMETRE, Heading, heading_of
from geodesk.exchange.tables.numerals import Numerals, is_number
from geodesk.model.errors import InputError
from geodesk.model.text import Text

_WEAK = ("", "index", "remark", "description")
_COMMENT = re.compile(r"#(?![A-Z/0]+[!?]|N/A|\d)|//|%|```")  # #DIV/0! is a fault, not a comment
_FAULT = re.compile(r"nan|-?inf|#[\w/]+[!?]|#N/A", re.IGNORECASE)
_NO_VALUE = re.compile(r"[-–—]*|n/?a|none|null|nan|dry|нет", re.IGNORECASE)


@dataclass
class Block:
    grid: Grid
    numerals: Numerals
    headings: list[Heading]
    above: list[Row]  # titles and remarks
    rows: list[Row] = field(default_factory=list)
    below: list[Row] = field(default_factory=list)
    is_picked: bool = False  # the user gave the meanings

    def columns(self, *meanings: str) -> list[int]:
        """Those with the first of the meanings that any column has."""
        found = ([at for at, heading in enumerate(self.headings) if heading.meaning == m] for m in meanings)
        return next(filter(None, found), [])

    def column(self, *meanings: str) -> int | None:
        return next(iter(self.columns(*meanings)), None)

    @property
    def numeric_columns(self) -> list[int]:
        return [at for at in range(len(self.headings)) if any(is_number(row.at(at)) for row in self.rows)]

    def text(self, row: Row, column: int | None) -> str:
        cell = "" if column is None else row.at(column)
        return f"{cell:.12g}" if isinstance(cell, float) else as_name(cell).rstrip(". ")

    def number(self, row: Row, column: int) -> float:
        try:
            return self.numerals.value(row.at(column))
        except Question as question:
            raise Question(self.grid.place(row, column), question.cause, question.choice) from None
        except InputError as error:
            raise InputError(self.grid.place(row, column), error.cause) from None

    def optional(self, row: Row, column: int | None) -> float | None:
        return (
            None if column is None or _NO_VALUE.fullmatch(str(row.at(column))) else self.number(row, column)
        )

    def length_size(self, column: int | None, otherwise: float) -> float:
        """A column without a unit has that of the others, unless they are in kilometres."""
        own = [] if column is None else [self.headings[column]]
        headings = (*own, *(heading for heading in self.headings if heading.size != KILOMETRE))
        return next((h.size for h in headings if h.unit_kind == "length" and h.size), otherwise)


def blocks_of(grid: Grid, choices: Choices) -> list[Block]:
    numerals = Numerals((cell for row in grid.rows for cell in row.cells), grid.separator, choices.decimal)
    blocks = list(_headed_blocks(grid, numerals)) or list(_plain_block(grid, numerals))
    for block in blocks:
        if choices.columns:
            _pick(block, choices.columns)
        _check_widths(block)
    return blocks


def _has_number(row: Row) -> bool:
    return any(map(is_number, row.cells))


def _is_comment(row: Row) -> bool:
    return bool(_COMMENT.match(str(row.cells[0])))


def _headings(row: Row, width: int) -> list[Heading]:
    return [heading_of(row.at(at)) for at in range(width)]


def _is_header(row: Row) -> bool:
    if _has_number(row) or len(row.cells) < 2:
        return False
    meanings = [meaning for cell in row.cells if (meaning := heading_of(cell).meaning) not in _WEAK]
    return len(set(meanings)) > 1 or (
        bool(meanings) and meanings[0] in ("x", "along") and sum(c != "" for c in row.cells) > 1
    )


def _headed_blocks(grid: Grid, numerals: Numerals) -> Iterator[Block]:
    starts = [at for at, row in enumerate(grid.rows) if _is_header(row)]
    # Headings that come again right under a row of numbers are those of a new page.
    repeated = {
        grid.rows[at].number
        for before, at in itertools.pairwise(starts)
        if grid.rows[at].cells == grid.rows[before].cells
        and grid.rows[at - 1].number + 1 == grid.rows[at].number
        and sum(map(is_number, grid.rows[at - 1].cells)) > 1
    }
    starts = [at for at in starts if grid.rows[at].number not in repeated]
    above, width = grid.rows[: starts[0]] if starts else [], grid.width
    for start, end in zip(starts, [*starts[1:], len(grid.rows)], strict=False):
        block = Block(grid, numerals, _headings(grid.rows[start], width), above)
        rows = [
            row for row in grid.rows[start + 1 : end] if not _is_comment(row) and row.number not in repeated
        ]
        if rows and not _has_number(rows[0]) and _takes_units(block, rows[0]):
            rows = rows[1:]
        _fill(block, rows)
        above = block.below
        if end < len(grid.rows):
            block.below = []
        if block.rows:
            yield block


def _takes_units(block: Block, row: Row) -> bool:
    """Whether the row under the headings holds their units, or only rules them off."""
    units = _headings(row, len(block.headings))
    if not any(unit.size and not unit.text for unit in units):
        return not any(character.isalnum() for cell in row.cells for character in str(cell))
    block.headings = [
        heading._replace(unit_kind=unit.unit_kind, size=unit.size) if unit.size else heading
        for heading, unit in zip(block.headings, units, strict=True)
    ]
    return True


def _fill(block: Block, rows: list[Row]) -> None:
    """Remarks after the last number are no part of the table. A soil that has only its name yet is."""
    soil, end = block.column("soil"), len(rows)
    while end and not _has_number(last := rows[end - 1]):
        if any(_FAULT.fullmatch(str(cell)) for cell in last.cells):
            break
        is_adjacent = end == 1 or last.number == rows[end - 2].number + 1
        if is_adjacent and soil is not None and last.at(soil) and block.column("x", "along", "hole") is None:
            break
        end -= 1
    if end and re.fullmatch(r"(totals?|sum|итого|всего)\W*", str(rows[end - 1].cells[0]), re.IGNORECASE):
        end -= 1
    block.rows, block.below = rows[:end], rows[end:]


def _plain_block(grid: Grid, numerals: Numerals) -> Iterator[Block]:
    """Numbers under headings that are not known, or under none."""
    rows = [row for row in grid.rows if not _is_comment(row)]
    start = next((at for at, row in enumerate(rows) if sum(map(is_number, row.cells)) > 1), None)
    if start is None:
        return
    # A first row with a fault must not pass for a title.
    if start and _has_number(rows[start - 1]) and len(rows[start - 1].cells) == len(rows[start].cells):
        start -= 1
    has_headings = start > 0 and len(rows[start - 1].cells) >= len(rows[start].cells)
    headings = _headings(rows[start - 1] if has_headings else Row(0, []), grid.width)
    block = Block(grid, numerals, headings, rows[: start - has_headings])
    _fill(block, rows[start:])
    yield block


def _pick(block: Block, picks: Sequence[tuple[str, str]]) -> None:
    count = len(block.headings)
    known = {str(at + 1): at for at in range(count)} | {letter_of(at).casefold(): at for at in range(count)}
    headed = {h.text.casefold(): at for at, h in reversed(list(enumerate(block.headings))) if h.text}
    # A column headed "c" or "x" is not column C or X, unless the whole pick is made of capital letters.
    are_letters = all(name.isupper() and name.casefold() in known for _, name in picks)
    known = headed | known if are_letters else known | headed
    block.headings, block.is_picked = [heading._replace(meaning="") for heading in block.headings], True
    for meaning, name in picks:
        if (at := known.get(name.casefold())) is None:
            raise Question(block.grid.name, Text("there is no column “{name}”", name=name), "columns")
        block.headings[at] = block.headings[at]._replace(meaning=meaning)


def _check_widths(block: Block) -> None:
    """Decimal commas between separating commas would shift every value without a sign."""
    headed = max((at + 1 for at, heading in enumerate(block.headings) if heading.text), default=0)
    if block.grid.separator in (",", " ") and headed and not block.is_picked:
        for row in block.rows:
            if any(map(is_number, row.cells[headed:])):
                raise Question(
                    block.grid.place(row), Text("has more numbers than there are headings"), "columns"
                )
