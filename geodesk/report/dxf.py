"""Writes any sheet's drawing, with its results, as DXF: in metres, at full size, on named layers."""

import io
import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from geodesk.exchange.common.writing import write_atomically
from geodesk.exchange.dxf.entities import APPLICATION
from geodesk.figures import style
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.primitives import Area, Arrows, Box, Colour, Figure, Label, Lines, Markers, Shape, Symbol
from geodesk.figures.primitives import Path as Points
from geodesk.figures.sheets import sheet_figure, with_analysis
from geodesk.model.edits.names import free_name
from geodesk.model.project import Section, Sheet, SheetAnalysis
from geodesk.model.result import Result
from geodesk.model.text import Words, one_line

# Layer names are not translated: scripts and the import rely on them.
_LAYERS = {
    style.WATER: "water",
    style.POND.colour: "water",
    style.LOAD: "loads",
    style.CRACK: "tension crack",
    style.REINFORCEMENT: "reinforcement",
}
_POINTS_ACROSS = 700  # sizes in points are worth what they would be on a page this wide
_DIAMOND = [(-1.0, 0.0), (0.0, 1.0), (1.0, 0.0), (0.0, -1.0), (-1.0, 0.0)]
_SYMBOLS = {
    Symbol.CROSS: [[(-1.0, 0.0), (1.0, 0.0)], [(0.0, -1.0), (0.0, 1.0)]],
    Symbol.WATER: [[(0.0, 0.0), (-1.0, 1.7), (1.0, 1.7), (0.0, 0.0)]],
    Symbol.SQUARE: [[(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]],
    Symbol.RING: [[(math.cos(turn * math.pi / 8), math.sin(turn * math.pi / 8)) for turn in range(17)]],
}


def write_dxf(
    sheet: Sheet,
    analysis: SheetAnalysis | None,
    result: Result | None,
    path: Path,
    shown: frozenset[Overlay] = USUAL,
) -> None:
    drawing = sheet_figure(sheet, shown)
    whole = with_analysis(drawing, sheet, analysis, result, shown=shown)
    box = whole.extent or Box(0, 0, 1, 1)
    page, inputs = _Page(box), set(map(id, drawing.shapes))
    layers = _LAYERS if isinstance(sheet, Section) else {}  # a bearing's blue is no water
    for shape in whole.shapes:
        page.draw(shape, f"Geodesk {_layer_of(shape, id(shape) in inputs, layers)}")
    if isinstance(sheet, Section):
        page.draw_section(sheet)
    heading = f"{sheet.name} · {analysis.name}" if analysis else sheet.name
    page.write_notes([heading, *([result.verdict, *result.warning_lines] if result else []), *_legend(whole)])
    write_atomically(path, page.content())


def _layer_of(shape: Shape, is_input: bool, layers: dict[str, str]) -> str:
    if isinstance(shape, Label):
        return "text" if is_input else "result text"
    colour = shape.fill.colour if isinstance(shape, Area) else shape.stroke.colour
    if is_input:
        return layers.get(colour, "fills" if isinstance(shape, Area) else "drawing")
    if isinstance(shape, Lines) and colour in style.VERDICT_COLOURS.values() and shape.stroke.width >= 1.5:
        return "results" if shape.stroke.dashed else "critical surface"
    return "result fills" if isinstance(shape, Area) else "results"


def _legend(figure: Figure) -> list[str]:
    if figure.legend is None:
        return []
    table = figure.legend.table
    return [
        "; ".join(
            f"{column.heading} {cell} {column.unit}".strip()
            for column, cell in zip(table.columns, row, strict=True)
            if cell != "–"
        )
        for row in table.shown_rows()
    ]


class _Page:
    def __init__(self, box: Box) -> None:
        import ezdxf

        self._document: Any = ezdxf.new("R2010", units=6)
        self._document.appids.add(APPLICATION)
        self._space, self._box = self._document.modelspace(), box
        size = max(box.width, box.height, 1e-3)
        self._point = size / _POINTS_ACROSS
        self._document.linetypes.add("DASHED", [6 * self._point, 4 * self._point, -2 * self._point])
        self._document.styles.get("Standard").dxf.font = "arial.ttf"  # it has Greek and Cyrillic
        self._document.set_modelspace_vport(size, ((box.left + box.right) / 2, (box.bottom + box.top) / 2))

    def content(self) -> bytes:
        text = io.StringIO()
        self._document.write(text)
        return text.getvalue().encode("utf-8")

    def draw(self, shape: Shape, layer: str) -> None:
        match shape:
            case Area() if len(shape.outline) > 2:
                hatch = self._space.add_hatch(dxfattribs=self._on(layer, shape.fill.colour))
                hatch.paths.add_polyline_path(np.asarray(shape.outline).tolist())
                if len(shape.fill.colour) == 9:
                    hatch.transparency = 1 - int(shape.fill.colour[1:3], 16) / 255
                if shape.stroke:
                    self._line(shape.outline, self._on(layer, shape.stroke.colour), is_closed=True)
            case Lines():
                dashes = {"linetype": "DASHED"} if shape.stroke.dashed else {}
                for path in shape.paths:
                    self._line(path, self._on(layer, shape.stroke.colour) | dashes)
            case Arrows():
                for tail, head in zip(np.asarray(shape.tails), np.asarray(shape.heads), strict=True):
                    back = (tail - head) * 5 * self._point / (math.dist(tail, head) or 1)
                    aside = 0.35 * np.array([-back[1], back[0]])
                    path = np.array([tail, head, head + back + aside, head + back - aside, head])
                    self._line(path, self._on(layer, shape.stroke.colour))
            case Markers():
                for point in np.asarray(shape.points):
                    for stroke in _SYMBOLS.get(shape.symbol, [_DIAMOND]):
                        self._line(
                            point + np.array(stroke) * shape.size * self._point / 2,
                            self._on(layer, shape.stroke.colour),
                        )
            case Label():
                shift = 5 * self._point if shape.callout else 0
                place = (shape.point[0] + shift, shape.point[1] + shift)
                self._text(
                    shape.text, place, shape.size, self._on(layer, shape.colour), is_centred=not shape.callout
                )

    def draw_section(self, section: Section) -> None:
        """The regions and the water line just as they are stored, which is what an import reads back."""
        layers: dict[str | None, str] = {}
        for region in section.regions:
            if region.material not in layers:
                name = re.sub(r'[<>/\\":;?*|=`,]', "_", one_line(region.material or "No soil"))[:200].strip()
                while name.casefold() in self._document.layers or name.casefold() == "water table":
                    name = free_name(name, [name])
                layers[region.material] = name
            line = self._line(region.outline, self._on(layers[region.material]), is_closed=True)
            line.set_xdata(APPLICATION, [(1000, one_line(region.material or "")[:120])])
        if section.water_line:
            self._line(section.water_line, self._on("Water table", style.WATER))

    def write_notes(self, lines: list[Words]) -> None:
        for row, words in enumerate(lines, start=2):
            place = (self._box.left, self._box.bottom - 14 * row * self._point)
            self._text(words, place, 9, self._on("Geodesk notes"), is_centred=False)

    def _on(self, layer: str, colour: Colour = style.INK) -> dict[str, Any]:
        if layer not in self._document.layers:
            self._document.layers.add(layer)
        # Ink is left to the layer, or it would be lost on a black screen.
        return {"layer": layer} | ({} if colour == style.INK else {"true_color": int(colour[-6:], 16)})

    def _line(self, path: Points, attributes: dict[str, Any], is_closed: bool = False) -> Any:
        points = np.asarray(path, dtype=float).reshape(-1, 2)
        points = points[np.isfinite(points).all(axis=1)]
        line = self._space.add_lwpolyline([], close=is_closed, dxfattribs=attributes)
        line.lwpoints.set(
            np.pad(points, ((0, 0), (0, 3)))
        )  # all at once: appending copies the array each time
        return line

    def _text(
        self,
        words: Words,
        place: tuple[float, float],
        size: float,
        attributes: dict[str, Any],
        is_centred: bool,
    ) -> None:
        plain = one_line(str(words)).replace("%%", "%%%%%%").replace("^", "^ ")  # both start control codes
        centred = {"halign": 1, "valign": 2, "align_point": place} if is_centred else {}
        self._space.add_text(
            plain, height=0.72 * size * self._point, dxfattribs=attributes | centred | {"insert": place}
        )
