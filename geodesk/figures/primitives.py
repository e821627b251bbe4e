"""The shapes that the canvas, the PNG and the PDF all draw. Places are in metres, sizes in points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import chain

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point, Quantity
from geodesk.model.result import Table, Value
from geodesk.model.text import Words

Colour = str  # #rrggbb or #aarrggbb
Path = Sequence[Point] | Array
Hatch = tuple[tuple[float, float, float, float], ...]  # strokes inside a square of side 1


def as_array(path: Path) -> Array:
    """Three times as quick as NumPy's own way with a list of pairs."""
    if isinstance(path, np.ndarray):
        return path
    return np.fromiter(chain.from_iterable(path), np.float64, 2 * len(path)).reshape(-1, 2)


@dataclass(frozen=True)
class Stroke:
    colour: Colour
    width: float
    dashed: bool = False


@dataclass(frozen=True)
class Fill:
    colour: Colour
    hatch: Hatch = ()


@dataclass(frozen=True)
class Area:
    outline: Path
    fill: Fill
    stroke: Stroke | None = None


@dataclass(frozen=True)
class Lines:
    paths: Sequence[Path]
    stroke: Stroke


@dataclass(frozen=True)
class Arrows:
    """Each runs from its tail to its head. The head keeps its size at any scale."""

    tails: Path
    heads: Path
    stroke: Stroke


class Symbol(Enum):
    CROSS = auto()
    SQUARE = auto()
    DIAMOND = auto()
    RING = auto()
    WATER = auto()
    CORNER = auto()


@dataclass(frozen=True)
class Markers:
    points: Path
    symbol: Symbol
    stroke: Stroke
    fill: Colour | None = None
    size: float = 6.0


@dataclass(frozen=True)
class Label:
    """A callout stands beside its point; any other sits on it. The larger have first claim on the room."""

    point: Point
    text: Words
    colour: Colour
    size: float = 8.0
    callout: bool = False
    lean: float = 0.0  # a callout prefers the left if this is negative, the right if positive


Shape = Area | Lines | Arrows | Markers | Label


@dataclass(frozen=True)
class Box:
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(*paths: Path) -> "Box | None":
        filled = [as_array(path) for path in paths if len(path)]
        if not filled:
            return None
        points = np.concatenate(filled)
        return Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())

    @property
    def corners(self) -> tuple[Point, Point]:
        return (self.left, self.bottom), (self.right, self.top)

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


def bounds_of(shapes: Iterable[Shape]) -> Box | None:
    paths: list[Path] = []
    for shape in shapes:
        match shape:
            case Area():
                paths.append(shape.outline)
            case Lines():
                paths += shape.paths
            case Arrows():
                paths += [shape.tails, shape.heads]
    return Box.around(*paths)


@dataclass(frozen=True)
class Legend:
    table: Table
    swatches: tuple[Fill, ...]  # one for each row


@dataclass(frozen=True)
class ColourBar:
    """Colour i stands for values from edges[i] to edges[i + 1]."""

    title: Words
    quantity: Quantity
    edges: tuple[float, ...]
    colours: tuple[Colour, ...]


@dataclass(frozen=True)
class Figure:
    shapes: tuple[Shape, ...] = ()
    extent: Box | None = None  # what a fitted view shows
    legend: Legend | None = None
    colour_bar: ColourBar | None = None


@dataclass(frozen=True)
class Inspection:
    """A closer look at one part of a result, such as a slice."""

    title: Words
    highlight: tuple[Shape, ...]  # marks the part on the sheet
    figure: Figure  # the part by itself
    values: tuple[Value, ...]
