"""The section in a table or a workbook."""

import dataclasses
import re
from collections.abc import Sequence

import numpy as np
import shapely

from geodesk.exchange.common.choices import LENGTH_UNITS, Choices, Progress, Question
from geodesk.exchange.common.names import is_water
from geodesk.exchange.common.outcome import Imported, check_extent
from geodesk.exchange.tables.blocks import Block, blocks_of
from geodesk.exchange.tables.boreholes import holds_logs, hole_columns, logs_of
from geodesk.exchange.tables.grids import Book, Grid, TextTable, letter_of
from geodesk.exchange.tables.layers import tiles_of
from geodesk.exchange.tables.lines import NamedLine, lines_of, pairs_of, stated_base
from geodesk.exchange.tables.soils import PROPERTIES, holds_soils, name_column, odd_weights, soils_of
from geodesk.geometry.tracing.layers import layers_between
from geodesk.geometry.tracing.tiles import Tile, tiled
from geodesk.model.errors import InputError
from geodesk.model.section.materials import Material
from geodesk.model.text import Text
from geodesk.model.units import System
from geodesk.model.verdicts import Notice


def table_section(table: Book | TextTable, name: str, choices: Choices, progress: Progress) -> Imported:
    imported = Imported()
    blocks = _chosen_blocks(table.grids(choices.encoding), choices, imported)
    progress(0.3)
    metres = LENGTH_UNITS[choices.units or "m"].size
    for block in (block for block in blocks if block.columns("along") and block.columns("plus")):
        cause = Text("has stations and their plus in two columns; write each as one, like 1+20")
        raise InputError(block.grid.name, cause)
    logged = [block for block in blocks if holds_logs(block)]
    lined = [block for block in blocks if _holds_lines(block)]
    soils = _soils([block for block in blocks if holds_soils(block)], choices, imported)
    lines = [line for block in lined for line in lines_of(block, metres)]
    bases = (base for block in lined if (base := stated_base(block, metres)) is not None)
    base = next(bases, None) if choices.base is None else choices.base
    tiles: list[Tile] = []
    if logged:
        logs, levels = logs_of(logged, metres, base, imported)
        check_extent(np.array([(log.x, level) for log in logs for level in (log.ground, *log.bottoms)]))
        tiles = list(layers_between(logs))
        lines += [NamedLine(str(Text("Water")), np.array(levels), "water")] if levels else []
    if lines:
        check_extent(np.concatenate([line.points for line in lines]))
    if tops := [line for line in lines if line.role != "water"]:
        if logged:
            imported.skipped += [
                Text("Line “{name}”, points: {count}", name=t.name, count=len(t.points)) for t in tops
            ]
        else:
            tiles = tiles_of(tops, base, imported, lambda share: progress(0.5 + 0.4 * share))
    regions = imported.regions_of(tiled(_with_soils(tiles, soils, imported))) if tiles else ()
    waters = [line for line in lines if line.role == "water"]
    water = imported.water_along(waters[0].points, waters[0].name or name) if waters else None
    if waters[1:]:
        imported.warn(
            Text("A section has one water line. Others that were left out: {count}", count=len(waters) - 1)
        )
    if not regions and (tops or logged or not (soils or water)):
        raise InputError((), Text("its lines enclose no area"))
    _report_units([*logged, *lined], choices, imported)
    for block in blocks:
        _list_unused(block, imported)
    imported.add_section(name, regions, water, soils)
    return imported


def _report_units(blocks: list[Block], choices: Choices, imported: Imported) -> None:
    if not choices.units and any(not block.length_size(None, 0) for block in blocks):
        if choices.soil_units is System.US:
            raise Question((), Text("the soils are in US units, but the lengths name no unit"), "units")
        imported.warn(Text("The file names no unit. Lengths are taken in metres."))
    for block in (block for block in blocks if block.length_size(None, 1.0) != 1):
        for at, meaning in meanings_in(block).items():
            if meaning not in ("soil", "hole", *PROPERTIES) and not (heading := block.headings[at]).size:
                name = heading.text or letter_of(at)
                imported.warn(Text("“{name}” names no unit, and takes that of the other lengths.", name=name))


def meanings_in(block: Block) -> dict[int, str]:
    """The columns that are read, each with its key in MEANINGS."""
    meanings = [heading.meaning for heading in block.headings]
    if _holds_lines(block):
        found = dict.fromkeys(block.columns("soil")[:1], "soil")
        for across, level in pairs_of(block):
            found |= {across: "x", level: meanings[level] if meanings[level] in ("ground", "water") else "y"}
        return found | {at: key for key in PROPERTIES for at in block.columns(key)[:1] if holds_soils(block)}
    keys = ("hole", "from", "to", "thickness", "top", "bottom", *PROPERTIES)
    columns = {key: block.column(key) for key in keys} | {"soil": name_column(block)}
    columns |= hole_columns(block) if holds_logs(block) else {}
    return {at: key for key, at in columns.items() if at is not None}


def _holds_lines(block: Block) -> bool:
    return not holds_logs(block) and (not holds_soils(block) or bool(block.columns("along", "x")))


def _chosen_blocks(grids: list[Grid], choices: Choices, imported: Imported) -> list[Block]:
    names = {grid.name.casefold(): grid for grid in grids}
    for name in choices.sheets:
        if name.casefold() not in names:
            cause = Text(
                "none is named “{name}”; choose from: {names}",
                name=name,
                names=", ".join(g.name for g in grids),
            )
            raise Question((), cause, "sheets")
    chosen = [names[name] for name in dict.fromkeys(map(str.casefold, choices.sheets))] or _usable_grids(
        grids
    )
    if not choices.sheets and sum(not _only_supplies(grid) for grid in chosen) > 1:
        cause = Text(
            "several worksheets could hold the section: {names}", names=", ".join(g.name for g in chosen)
        )
        raise Question((), cause, "sheets")
    imported.skipped += [
        Text("Worksheet “{name}”", name=grid.name) for grid in grids if all(grid is not c for c in chosen)
    ]
    imported.used += [Text("Worksheet “{name}”", name=grid.name) for grid in chosen if grid.name]
    for grid in (grid for grid in chosen if grid.code_page):
        imported.warn(Text("The encoding is not stated. Names are read as {name}.", name=grid.code_page))
    # Columns are picked in the first worksheet.
    unpicked = dataclasses.replace(choices, columns=())
    blocks = [
        block for grid in chosen for block in blocks_of(grid, choices if grid is chosen[0] else unpicked)
    ]
    if not blocks:
        raise InputError((), Text("holds no table of points, boreholes or soils"))
    return blocks


def likeliest_grids(grids: list[Grid]) -> list[Grid]:
    """The first worksheet that could hold the section, with those that supply it."""
    usable = _usable_grids(grids)
    return usable[:1] + [grid for grid in usable[1:] if _only_supplies(grid)]


def _usable_grids(grids: list[Grid]) -> list[Grid]:
    """The worksheets with known headings, the section's first; failing that, those with any numbers."""
    if len(grids) < 2:
        return grids
    tables = [(grid, blocks) for grid in grids if (blocks := blocks_of(grid, Choices()))]
    known = [
        grid
        for grid, blocks in tables
        if any(b.columns("along", "x") or holds_logs(b) or holds_soils(b) for b in blocks)
    ]
    return sorted(known, key=_only_supplies) or [grid for grid, _ in tables]


def _only_supplies(grid: Grid) -> bool:
    """Whether a worksheet adds soils, water or the places of holes to a section that another one draws."""
    return bool(grid.name) and (
        is_water(grid.name)
        or all(
            not _holds_lines(block) and not (holds_logs(block) and block.columns("soil", "description"))
            for block in blocks_of(grid, Choices())
        )
    )


def _soils(blocks: Sequence[Block], choices: Choices, imported: Imported) -> list[Material]:
    soils: dict[str, Material] = {}
    for block in blocks:
        repeats = bool(block.columns("along", "x", "hole"))
        for row, soil in soils_of(block, choices, imported):
            known = soils.setdefault(soil.name.casefold(), soil)
            if known != soil and not (repeats and soil.shortfall):
                raise InputError(
                    block.grid.place(row), Text("differs from an earlier row of “{name}”", name=soil.name)
                )
    imported.warnings += [Notice(message) for soil in soils.values() for message in odd_weights(soil)]
    if soils:
        imported.used.append(Text("Soils: {names}", names=", ".join(soil.name for soil in soils.values())))
    return list(soils.values())


def _with_soils(tiles: list[Tile], soils: list[Material], imported: Imported) -> list[Tile]:
    """Names that differ only in case are one soil. Lines that are only numbered take the soils in order."""
    spelt = {tile.soil.casefold(): tile.soil for tile in reversed(tiles)} | {
        s.name.casefold(): s.name for s in soils
    }
    numbers = {tile.soil: re.search(r"(?<!\d)\d{1,3}$", tile.soil) for tile in tiles}
    is_numbered = all(found and 1 <= int(found[0]) <= len(soils) for found in numbers.values())
    if is_numbered and not {name.casefold() for name in numbers} & {soil.name.casefold() for soil in soils}:
        for name, found in sorted(numbers.items(), key=lambda item: item[0]):
            spelt[name.casefold()] = soil = soils[int(found[0] if found else 1) - 1].name
            imported.warn(Text("“{name}” takes the soil with its number, “{soil}”.", name=name, soil=soil))
    return [
        tile._replace(soil=spelt[tile.soil.casefold()]) for tile in tiles if not shapely.is_empty(tile.shape)
    ]


def _in(block: Block, part: Text) -> Text:
    return Text("“{name}”, {place}", name=block.grid.name, place=part) if block.grid.name else part


def _list_unused(block: Block, imported: Imported) -> None:
    read = meanings_in(block)
    unread = [
        heading.text or letter_of(at)
        for at, heading in enumerate(block.headings)
        if at not in read and heading.meaning != "index" and any(row.at(at) != "" for row in block.rows)
    ]
    if unread:
        imported.skipped.append(_in(block, Text("Columns: {names}", names=", ".join(unread))))
    if (
        remarks := [
            row for row in block.above if sum(isinstance(c, float) or c[:1].isdigit() for c in row.cells) > 1
        ]
        + block.below
    ):
        imported.skipped.append(
            _in(block, Text("Rows: {numbers}", numbers=", ".join(str(row.number) for row in remarks[:20])))
        )
