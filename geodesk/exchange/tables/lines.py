"""Profiles and layer lines in a table: pairs of columns, one x with several levels, or a name on each row."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.exchange.common.choices import Question
from geodesk.exchange.common.names import is_ground, is_water, words_of
from geodesk.exchange.common.outcome import as_name
from geodesk.exchange.tables.blocks import Block
from geodesk.exchange.tables.numerals import is_number
from geodesk.geometry.welding import Array
from geodesk.model.errors import InputError
from geodesk.model.quantities import Point
from geodesk.model.text import Text

_BASE = re.compile(r"max depth|(base|bottom)( level| elevation)?|(отметка )?(низ|основани)\w*")


class NamedLine(NamedTuple):
    name: str  # empty if the table gives none
    points: Array
    role: str  # "soil", "ground" or "water"


def pairs_of(block: Block) -> list[tuple[int, int]]:
    """The columns of x and of the level, for each line."""
    across, levels = block.columns("along", "x"), block.columns("z", "y")
    if len(across) > 1 and block.is_picked:
        levels = [
            at for at, heading in enumerate(block.headings) if heading.meaning in ("y", "ground", "water")
        ]
    if len(across) == len(levels) > 1:
        return list(zip(across, levels, strict=True))
    numeric = block.numeric_columns
    if len(across) == 1 and block.is_picked:
        return [
            (across[0], at) for at, h in enumerate(block.headings) if h.meaning in ("y", "ground", "water")
        ] or _ask(block)
    if len(across) == 1:
        _refuse_plan(block)
        others = [at for at in numeric if block.headings[at].meaning in ("ground", "water")]
        if not levels:  # each further column is the top of a layer, under its name
            layers = ("", "ground", "water", "top", "bottom", "from", "to")
            others = [
                at for at in numeric if block.headings[at].text and block.headings[at].meaning in layers
            ]
            if any(re.match("depth|глуб", block.headings[at].text, re.IGNORECASE) for at in others):
                _ask(block)
        return [(across[0], at) for at in sorted(levels + others)] or _ask(block)
    numeric = [at for at in numeric if block.headings[at].meaning != "index"]
    if len(numeric) == 2 and not block.is_picked and not across and not block.columns("north"):
        first, second = numeric
        return [(second, first) if first in levels else (first, second)]
    return _ask(block)


def lines_of(block: Block, metres: float) -> Iterator[NamedLine]:
    """`metres` is the size of a length that has no unit."""
    pairs, soil = pairs_of(block), block.column("soil")
    shares_x = len({across for across, _ in pairs}) < len(pairs)
    if soil is not None and len({block.text(row, soil) for row in block.rows} - {""}) == len(block.rows):
        soil = None  # these name the points
    for across, level in pairs:
        title, meaning = _title(block, across, level, shares_x), block.headings[level].meaning
        sizes = [block.length_size(column, metres) for column in (across, level)]
        groups: dict[str, list[Point]] = defaultdict(list)
        spelt: dict[str, str] = {}
        name = title
        for row in block.rows:
            is_blank = (
                block.optional(row, level) is None if shares_x else row.at(across) == row.at(level) == ""
            )
            if not is_blank:
                name = (meaning != "water" and block.text(row, soil)) or name
                name = spelt.setdefault(name.casefold(), name)
                groups[name].append((block.number(row, across), block.number(row, level)))
        for name, points in groups.items():
            if len(set(points)) < 2:
                cause = Text("needs at least {fewest}, but has {count}", fewest=2, count=len(set(points)))
                raise InputError(name or Text("Points"), cause)
            is_wet = meaning == "water" or is_water(name or block.grid.name)
            is_top = is_ground(name) or (meaning == "ground" and name == title)
            yield NamedLine(
                name, np.array(points) * sizes, "water" if is_wet else "ground" if is_top else "soil"
            )


def stated_base(block: Block, metres: float) -> float | None:
    """A level that stands above the table after a label such as "Base"."""
    for row in block.above:
        for at, cell in enumerate(row.cells):
            if isinstance(cell, str) and _BASE.fullmatch(words_of(cell)) and is_number(row.at(at + 1)):
                return block.number(row, at + 1) * block.length_size(None, metres)
    return None


def _title(block: Block, across: int, level: int, shares_x: bool) -> str:
    heading = block.headings[level]
    if shares_x or heading.meaning == "water":
        return as_name(heading.text)
    # One table alone has a title that tells of the job, not of a soil.
    is_alone = (
        len(block.columns("along", "x")) < 2
        and len(block.grid.rows) < len(block.above) + len(block.rows) + len(block.below) + 3
    )
    title = (block.text(block.above[-1], across) or block.text(block.above[-1], level)) if block.above else ""
    return "" if is_alone and not (is_water(title) and len(title.split()) < 4) else title


def _refuse_plan(block: Block) -> None:
    """x, y and z together are a section only if y stays the same."""
    if not block.columns("along") and (sideways := block.column("north", "y")) is not None:
        has_level = block.columns("z", "ground") or block.columns("north")
        if has_level and len({block.optional(row, sideways) for row in block.rows}) > 1:
            raise Question(block.grid.name, Text("has points in three dimensions, or in plan"), "columns")


def _ask(block: Block) -> list[tuple[int, int]]:
    raise Question(block.grid.name, Text("it is not clear which columns hold x and the level"), "columns")
