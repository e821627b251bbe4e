"""A DXF file as strokes: every entity flattened to points, and every block put in its place."""

import io
import logging
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from geodesk.exchange.common.choices import Progress
from geodesk.exchange.common.decoding import decoded
from geodesk.exchange.common.outcome import as_name, damaged
from geodesk.geometry.welding import Array
from geodesk.model.errors import Cancelled, InputError
from geodesk.model.text import Text

APPLICATION = "GEODESK"  # marks the regions in an exported drawing, and holds the name of their soil
MOST_POINTS = 500_000
_DEEPEST_BLOCK = 32
_SAG = 1e-4  # of a chord from its curve, as a share of the entity's size
_CURVES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID", "TRACE", "3DFACE"}
_BINARY = b"AutoCAD Binary DXF"
_PARSING = 0.8  # its share of the reading


class Stroke(NamedTuple):
    layer: str
    paths: list[Array]  # of x, y and z; only a hatch has several
    kind: str = "line"  # or "hatch", "text", or "region" for one that Geodesk wrote
    text: str = ""


@dataclass
class Drawing:
    unit_code: int = 0
    strokes: list[Stroke] = field(default_factory=list)
    hidden_layers: set[str] = field(default_factory=set)
    unread: Counter[str] = field(default_factory=Counter)  # entities, by their type


def read_drawing(content: bytes, encoding: str | None, progress: Progress) -> Drawing:
    if not (log := logging.getLogger("ezdxf")).handlers:
        log.addHandler(logging.NullHandler())  # or its remarks on a damaged file reach the console
    try:
        with np.errstate(all="ignore"):
            return _Flattener(_document(content, encoding, progress), progress).drawing()
    except (InputError, Cancelled):
        raise
    except Exception as error:  # ezdxf meets a damaged file with errors of every kind
        line = re.search(r"line:? (\d+)", str(error))
        raise damaged("DXF", Text("line {number}", number=line[1]) if line else "") from None


class _WatchedText(io.StringIO):
    def __init__(self, text: str, progress: Progress) -> None:
        super().__init__(text, newline=None)
        self._size, self._progress, self._lines = len(text), progress, 0

    def readline(self, size: int = -1, /) -> str:  # type: ignore[override]
        self._lines += 1
        if self._lines % 20_000 == 0:
            self._progress(_PARSING * self.tell() / self._size)
        line = super().readline(size)
        return line.rstrip() + "\n" if line.endswith(" \n") else line  # "LINE " would be an unknown entity


def _document(content: bytes, encoding: str | None, progress: Progress) -> Any:
    if b"EOF" not in content[-4096:].replace(b"\0", b""):
        raise damaged("DXF")
    import ezdxf
    from ezdxf.document import Drawing as Document
    from ezdxf.lldxf.tagger import binary_tags_loader

    if content.startswith(_BINARY):
        return Document.load(binary_tags_loader(content))
    text, guessed = decoded(content, encoding)
    # 1252 is what a program writes when it knows no better, so the letters outrank it.
    stated = re.search(r"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)(?!1252)(\d+)", text[:20_000], re.IGNORECASE)
    if guessed and stated:
        text = content.decode(f"cp{stated[1]}", errors="replace")
    return ezdxf.read(_WatchedText(text.lstrip("\ufeff\r\n"), progress))


class _Flattener:
    def __init__(self, document: Any, progress: Progress) -> None:
        import ezdxf.path

        self._ezdxf, self._document, self._progress = ezdxf, document, progress
        self._drawing = Drawing(int(document.header.get("$INSUNITS", 0)))
        self._blocks: dict[str, list[Stroke]] = {}
        self._names: dict[str, str] = {}
        self._room = MOST_POINTS

    def drawing(self) -> Drawing:
        drawing, space = self._drawing, self._document.modelspace()
        for layer in self._document.layers:
            name = self._layer(layer.dxf.name)
            if layer.is_off() or layer.is_frozen():
                drawing.hidden_layers.add(name)
        for index, entity in enumerate(space):
            if index % 500 == 0:
                self._progress(_PARSING + (1 - _PARSING) * index / len(space))
            drawing.strokes += self._strokes(entity, 0)
        return drawing

    def _layer(self, name: str) -> str:
        """CAD takes no notice of the case of a layer's name."""
        if (key := name.casefold()) not in self._names:
            self._names[key] = as_name(self._ezdxf.decode_dxf_unicode(name)) or "0"
        return self._names[key]

    def _spend(self, points: int) -> None:
        self._room -= points
        if self._room < 0:
            raise InputError((), Text("holds more than the limit of {most} points", most=MOST_POINTS))

    def _strokes(self, entity: Any, depth: int) -> list[Stroke]:
        kind, dxf = entity.dxftype(), entity.dxf
        if kind == "INSERT":
            return self._inserted(entity, depth)
        is_mesh = kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline)
        if is_mesh or kind not in {*_CURVES, "LINE", "HATCH", "MPOLYGON", "TEXT", "MTEXT"} or dxf.invisible:
            self._drawing.unread[as_name(kind)] += 1
            return []
        layer = self._layer(dxf.layer)
        if kind == "LINE":
            stroke = Stroke(layer, [np.array([dxf.start.xyz, dxf.end.xyz])])
        elif kind in ("TEXT", "MTEXT"):
            words = as_name(self._ezdxf.decode_dxf_unicode(entity.plain_text()))
            stroke = Stroke(layer, [np.array([dxf.insert.xyz])], "text", words)
        elif kind in _CURVES:
            stroke = Stroke(layer, self._flattened([self._ezdxf.path.make_path(entity)]))
            if entity.has_xdata(APPLICATION):
                soil = "".join(str(tag.value) for tag in entity.get_xdata(APPLICATION))
                stroke = stroke._replace(kind="region", text=as_name(soil))
        else:
            stroke = Stroke(layer, self._flattened(self._ezdxf.path.from_hatch(entity)), "hatch")
        self._spend(sum(map(len, stroke.paths)))
        return [stroke] if stroke.paths else []

    def _flattened(self, paths: Iterable[Any]) -> list[Array]:
        flat = []
        for path in (part for whole in paths for part in whole.sub_paths() if len(part)):
            points = np.array([vertex.xyz for vertex in path.control_vertices()])
            if not np.abs(points).max() < 1e15:
                raise damaged("DXF")
            if path.has_curves:
                sag = max(_SAG * np.ptp(points, axis=0).max(), 1e-12 * np.abs(points).max(), 1e-12)
                points = np.array([vertex.xyz for vertex in path.flattening(sag, segments=2)])
            flat.append(points)
        return flat

    def _inserted(self, insert: Any, depth: int) -> list[Stroke]:
        name, block = insert.dxf.name, insert.block()
        if depth > _DEEPEST_BLOCK:
            raise InputError(
                (), Text("block “{name}” is nested too deeply, or in itself", name=as_name(name))
            )
        if block is None or block.block.is_xref:
            self._drawing.unread[f"XREF {as_name(name)}"] += 1
            return []
        if name not in self._blocks:
            self._blocks[name] = [stroke for entity in block for stroke in self._strokes(entity, depth + 1)]
        strokes, layer = self._blocks[name], self._layer(insert.dxf.layer)
        self._spend(max(insert.mcount, 1) * max(sum(len(path) for s in strokes for path in s.paths), 1))
        placed = []
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            for stroke in strokes:
                paths = [path @ matrix[:3, :3] + matrix[3, :3] for path in stroke.paths]
                placed.append(
                    stroke._replace(layer=layer if stroke.layer == "0" else stroke.layer, paths=paths)
                )
        return placed
