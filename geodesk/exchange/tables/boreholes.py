"""Borehole logs in a table. The holes' places may stand on every row, on the first, or in a table apart."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from geodesk.exchange.common.choices import Question
from geodesk.exchange.common.outcome import Imported
from geodesk.exchange.tables.blocks import Block
from geodesk.exchange.tables.grids import Row
from geodesk.exchange.tables.soils import name_column
from geodesk.geometry.tracing.layers import Log
from geodesk.geometry.welding import WELD
from geodesk.model.errors import InputError
from geodesk.model.quantities import LENGTH, Amount, Point
from geodesk.model.text import Text, Words

_OF_A_HOLE = {
    "x": ("along", "x"),
    "north": ("north",),
    "ground": ("ground", "z", "y"),
    "water": ("water",),
    "water_depth": ("water_depth",),
}
_OF_A_LAYER = ("from", "to", "thickness", "top", "bottom")
_MOST_HOLES, _MOST_LAYERS = 500, 100


class _Layer(NamedTuple):
    place: Words
    soil: str
    given: dict[str, float]


@dataclass
class _Hole:
    name: str
    place: Words
    given: dict[str, float] = field(default_factory=dict)
    layers: list[_Layer] = field(default_factory=list)


def holds_logs(block: Block) -> bool:
    has_layers = block.columns("soil", "description") and block.columns(*_OF_A_LAYER)
    is_named = block.columns("hole") and block.columns("along", "x", *_OF_A_LAYER)
    return bool(
        is_named or (has_layers and block.columns("along", "x") and block.columns("ground", "z", "y"))
    )


def logs_of(
    blocks: Sequence[Block], metres: float, base: float | None, imported: Imported
) -> tuple[list[Log], list[Point]]:
    """The logs from left to right, and the water level at each hole that has one."""
    holes: dict[str, _Hole] = {}
    for block in blocks:
        _read(block, metres, holes)
    imported.skipped += [
        Text("Borehole “{name}”, which has no layers", name=h.name) for h in holes.values() if not h.layers
    ]
    logged = [hole for hole in holes.values() if hole.layers]
    if not 2 <= len(logged) <= _MOST_HOLES:
        raise InputError(
            (), Text("needs from 2 to {most} boreholes, but has {count}", most=_MOST_HOLES, count=len(logged))
        )
    for hole in logged:
        if "top" in hole.layers[0].given:
            hole.given.setdefault("ground", max(layer.given.get("top", -np.inf) for layer in hole.layers))
        if not {"x", "ground"} <= hole.given.keys():
            raise Question(
                hole.place,
                Text("borehole “{name}” needs its x and its ground level", name=hole.name),
                "columns",
            )
    _project(logged, imported)
    logged.sort(key=lambda hole: hole.given["x"])
    for first, second in itertools.pairwise(logged):
        if second.given["x"] - first.given["x"] < WELD:
            raise InputError(
                second.place,
                Text("“{first}” and “{second}” are at the same x", first=first.name, second=second.name),
            )
    imported.used.append(Text("Boreholes: {names}", names=", ".join(hole.name for hole in logged)))
    imported.warn(
        Text("Contacts run straight between boreholes. A layer thins to nothing at a borehole that lacks it.")
    )
    logs = [_log(hole, base) for hole in logged]
    return logs, _water(logged, logs, imported)


def hole_columns(block: Block) -> dict[str, int | None]:
    """A chainage outranks a place in plan. Beside a level, a column that is headed y is a northing."""
    own = {key: block.column(*meanings) for key, meanings in _OF_A_HOLE.items()}
    if block.columns("along"):
        own["north"] = None
    elif own["north"] is None and block.columns("ground", "z", "top") and not block.is_picked:
        own["north"] = block.column("y")
        own["ground"] = block.column("ground", "z")
    return own


def _read(block: Block, metres: float, holes: dict[str, _Hole]) -> None:
    own = hole_columns(block)
    layered, soils, names = (
        {key: block.column(key) for key in _OF_A_LAYER},
        name_column(block),
        block.column("hole"),
    )

    if _runs_down_in_levels(block, layered["from"], layered["to"], names):
        layered |= {"top": layered["from"], "bottom": layered["to"], "from": None, "to": None}

    def lengths(row: Row, columns: dict[str, int | None]) -> dict[str, float]:
        values = {key: block.optional(row, column) for key, column in columns.items()}
        return {
            key: v * block.length_size(columns[key], metres) for key, v in values.items() if v is not None
        }

    name = ""
    for row in block.rows:
        place = block.grid.place(row)
        if not (name := block.text(row, own["x"] if names is None else names) or name):
            raise InputError(place, Text("a value is missing"))
        hole = holes.setdefault(name.casefold(), _Hole(name, place))
        for key, value in lengths(row, own).items():
            if abs(hole.given.setdefault(key, value) - value) > WELD and not key.startswith("water"):
                raise InputError(
                    block.grid.place(row, own[key]),
                    Text("differs from an earlier row of “{name}”", name=name),
                )
        given, soil = lengths(row, layered), block.text(row, soils)
        if soils is not None and any(column is not None for column in layered.values()) and (given or soil):
            if not (given and soil):
                raise InputError(place, Text("a value is missing"))
            hole.layers.append(_Layer(place, soil, given))
        if len(hole.layers) > _MOST_LAYERS:
            raise InputError(
                place, Text("holds {count}; the limit is {most}", count=len(hole.layers), most=_MOST_LAYERS)
            )


def _runs_down_in_levels(block: Block, top: int | None, bottom: int | None, names: int | None) -> bool:
    """A bare "Top" or "Bottom" holds depths if it grows down a hole, and levels if it falls."""
    column = top if bottom is None else bottom
    if column is None or re.search("depth|глуб", block.headings[column].text, re.IGNORECASE):
        return False
    if top is not None and bottom is not None:
        steps = [(block.optional(row, top), block.optional(row, bottom)) for row in block.rows]
    else:
        steps = [
            (block.optional(upper, column), block.optional(lower, column))
            for upper, lower in itertools.pairwise(block.rows)
            if names is not None and block.text(lower, names) in ("", block.text(upper, names))
        ]
    falls = [
        lower < upper for upper, lower in steps if upper is not None and lower is not None and upper != lower
    ]
    return bool(falls) and all(falls)


def _project(holes: list[_Hole], imported: Imported) -> None:
    """Holes that are given in plan are moved onto the straight line that fits them best."""
    plan = np.array([(hole.given["x"], hole.given.get("north", np.nan)) for hole in holes])
    if np.isnan(plan).any() or np.ptp(plan[:, 1]) == 0:
        return
    centred = plan - plan.mean(axis=0)
    along, aside = (centred @ np.linalg.svd(centred, full_matrices=False)[2].T).T
    along *= np.sign(along[-1] - along[0]) or 1
    for hole, x in zip(holes, along - along.min(), strict=True):
        hole.given["x"] = round(float(x), 3)
    offset = Amount(float(np.abs(aside).max()), LENGTH)
    imported.warn(
        Text("The boreholes were moved onto one straight line in plan, by up to {offset}.", offset=offset)
    )


def _log(hole: _Hole, base: float | None) -> Log:
    ground = hole.given["ground"]

    def level(layer: _Layer, as_level: str, as_depth: str) -> float | None:
        return layer.given.get(as_level, ground - layer.given[as_depth] if as_depth in layer.given else None)

    layers = hole.layers
    for keys in (("top", "from"), ("bottom", "to")):
        if all(level(layer, *keys) is not None for layer in layers):
            layers = [
                layers[at]
                for at in np.argsort([-(level(layer, *keys) or 0) for layer in layers], kind="stable")
            ]
            break
    soils: list[str] = []
    bottoms: list[float] = []
    for layer, following in itertools.zip_longest(layers, layers[1:]):
        reached, top, bottom = (
            bottoms[-1] if bottoms else ground,
            level(layer, "top", "from"),
            level(layer, "bottom", "to"),
        )
        if top is not None and abs(top - reached) > 10 * WELD:
            cause = Text(
                "the layer starts at {top}, but the one above ends at {end}",
                top=Amount(top, LENGTH),
                end=Amount(reached, LENGTH),
            )
            raise InputError(layer.place, cause)
        if bottom is None and "thickness" in layer.given:
            bottom = reached - layer.given["thickness"]
        if bottom is None and (bottom := level(following, "top", "from") if following else base) is None:
            raise Question(layer.place, Text("the layer has no bottom"), "base")
        if bottom > reached + WELD:
            raise InputError(layer.place, Text("the layer's bottom is above its top"))
        if soils and soils[-1] == layer.soil:
            bottoms[-1] = min(bottom, reached)
        elif bottom < reached - WELD:
            soils.append(layer.soil)
            bottoms.append(bottom)
    if base is not None and bottoms:
        bottoms[-1] = min(bottoms[-1], base)
    return Log(hole.given["x"], ground, tuple(soils), tuple(bottoms))


def _water(holes: list[_Hole], logs: list[Log], imported: Imported) -> list[Point]:
    wet = [hole.given for hole in holes if hole.given.keys() & {"water", "water_depth"}]
    levels = [(at["x"], at["water"] if "water" in at else at["ground"] - at["water_depth"]) for at in wet]
    # "Water: 2.5" beside holes that end at 90 is a depth, whatever the heading says.
    foot = min(min(log.bottoms, default=log.ground) for log in logs)
    if wet and all("water" in at and 0 <= at["water"] < min(foot, at["ground"] - foot) for at in wet):
        imported.warn(Text("The water column lies below every borehole, so it is read as depths."))
        levels = [(at["x"], at["ground"] - at["water"]) for at in wet]
    if levels and len(wet) < len(holes):
        dry = ", ".join(hole.name for hole in holes if hole.given not in wet)
        imported.warn(Text("The water line runs on past boreholes that give no water: {names}", names=dry))
    return [*levels, (levels[0][0] + 1, levels[0][1])] if len(levels) == 1 else levels
