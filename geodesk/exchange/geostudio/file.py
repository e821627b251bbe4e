"""A GeoStudio archive: its model, in the layouts of 2007 to 2025, and the results stored beside it."""

import csv
import io
import math
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from geodesk.exchange.common.archives import Archive
from geodesk.exchange.common.decoding import decoded
from geodesk.exchange.common.outcome import damaged
from geodesk.model.errors import InputError
from geodesk.model.fields import LARGEST_NUMBER
from geodesk.model.quantities import Point
from geodesk.model.text import Text

_FIRST_ERROR_CODE = 980  # stands in place of the factor of a surface that could not be solved


def word(node: Element | None, *names: str) -> str:
    """A value is an attribute in one version and a child in another. One at its default is left out."""
    for name in names if node is not None else ():
        assert node is not None
        if text := (node.get(name) or node.findtext(name) or "").strip():
            return text
    return ""


def number(node: Element | None, *names: str) -> float | None:
    if not (text := word(node, *names)):
        return None
    if not abs(value := _float(text)) <= LARGEST_NUMBER:
        raise InputError(names[0], Text("“{text}” is not a number", text=text[:40]))
    return value


def is_on(node: Element | None, name: str) -> bool:
    return word(node, name).lower() in ("true", "1")


def child(node: Element | None, *paths: str) -> Element | None:
    return next(iter(children(node, *paths)), None)


def children(node: Element | None, *paths: str) -> list[Element]:
    return [] if node is None else [found for path in paths for found in node.findall(path)]


def _float(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


class StoredResult(NamedTuple):
    """In the file's units."""

    factor: float
    base: list[Point]  # the corners of the slices along the critical surface


class GeoStudioFile:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        models = sorted(
            (name for name in archive.names if name.lower().endswith(".xml")),
            key=lambda name: name.count("/"),
        )
        root = next((root for root in map(archive.xml, models[:3]) if root.tag == "GSIData"), None)
        if root is None:
            raise damaged("GeoStudio")
        self.root = root

    def item(self, analysis: Element, *paths: str) -> Element | None:
        """The record that belongs to an analysis."""
        return next(
            (i for i in children(self.root, *paths) if word(i, "AnalysisID") == word(analysis, "ID")), None
        )

    def by_id(self, *paths: str) -> dict[str, Element]:
        return {word(node, "ID"): node for node in children(self.root, *paths)}

    def stored_result(self, analysis: Element) -> StoredResult | None:
        """The lowest factor of the last step that was solved."""
        own = _letters(word(analysis, "Name"))
        tables = [
            name
            for name in self._archive.names
            if name.endswith("/slip_surface.csv") and _letters("".join(name.split("/")[-3:-2])) == own
        ]
        exact = [name for name in tables if name.split("/")[-3:-2] == [word(analysis, "Name")]]
        if not tables or (not exact and len({name.rsplit("/", 2)[0] for name in tables}) > 1):
            return None
        table = max(exact or tables)
        valid = (row for row in self._rows(table) if 0 < row.get("SlipFOS", 0) < _FIRST_ERROR_CODE)
        if (best := min(valid, key=lambda row: row["SlipFOS"], default=None)) is None:
            return None
        return StoredResult(best["SlipFOS"], self._base(table.rpartition("/")[0], best.get("SlipNum", 0)))

    def _base(self, folder: str, slip: float) -> list[Point]:
        names = [f"{folder}/{kind}_{slip:.0f}.csv" for kind in ("interslice", "intercolumn")]
        rows = [row for name in names if name in self._archive.names for row in self._rows(name)]
        points = [(row.get("X", row.get("XZCoord", math.nan)), row.get("Y", math.nan)) for row in rows]
        return points if all(abs(x) + abs(y) < LARGEST_NUMBER for x, y in points) else []

    def _rows(self, name: str) -> Iterator[dict[str, float]]:
        rows = csv.reader(io.StringIO(decoded(self._archive.read(name))[0], newline=None))
        try:
            headings = [heading.strip() for heading in next(rows, [])]
            for row in rows:
                yield dict(zip(headings, map(_float, row), strict=False))
        except csv.Error:
            raise damaged("GeoStudio", name) from None


def _letters(name: str) -> str:
    """A folder's name has lost, or escaped, whatever a path cannot hold."""
    return re.sub(r"&\d|\W", "", name).casefold()
