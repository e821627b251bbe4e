"""A page is a stack of bands. This makes the simple ones and shares any out over pages."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QPainter

from geodesk.figures.primitives import Stroke
from geodesk.model.text import Words
from geodesk.report.brushes import pen
from geodesk.report.lettering import Lettering

RULE = Stroke("#aab0b8", 0.5)
_FULL_ENOUGH = 0.7


@dataclass(frozen=True)
class Band:
    """Painted with its top left corner at the origin. One that paints nothing is a space."""

    height: float
    paint: Callable[[QPainter], None] | None = None
    keep_with_next: bool = False
    header: "Band | None" = None  # repeated above it when it starts a page
    starts_page: bool = False  # unless that would leave much of a page empty


def paragraph(text: Words, lettering: Lettering, width: float, indent: float = 0.0) -> Iterator[Band]:
    box = QRectF(indent, 0, width - indent, lettering.line_height)

    def line_band(line: str) -> Band:
        return Band(box.height(), lambda painter: lettering.draw(painter, box, line))

    yield from map(line_band, lettering.wrapped(text, box.width()))
    yield Band(0.3 * lettering.size)


def heading(text: Words, size: float, width: float) -> Iterator[Band]:
    yield Band(0.9 * size)
    yield from kept_together(paragraph(text, Lettering(size, bold=True), width))


def kept_together(bands: Iterable[Band]) -> Iterator[Band]:
    """With each other, and with whatever follows."""
    return (dataclasses.replace(band, keep_with_next=True) for band in bands)


def draw_rule(painter: QPainter, y: float, width: float) -> None:
    painter.setPen(pen(RULE))
    painter.drawLine(QLineF(0, y, width, y))


def paginate(bands: Iterable[Band], height: float) -> list[list[Band]]:
    pages: list[list[Band]] = [[]]
    used = 0.0
    for group in _groups(bands, height / 1.2):
        wants_page = group[0].starts_page and used > _FULL_ENOUGH * height
        if pages[-1] and (wants_page or used + total_height(group) > height):
            pages.append([])
            used = 0.0
        if not pages[-1]:
            if not any(band.paint for band in group):
                continue
            group = [group[0].header, *group] if group[0].header else group
        pages[-1] += group
        used += total_height(group)
    return [page for page in pages if page]


def _groups(bands: Iterable[Band], tallest: float) -> Iterator[list[Band]]:
    group: list[Band] = []
    for band in bands:
        if group and total_height(group) + band.height > tallest:
            yield group
            group = []
        group.append(band)
        if not band.keep_with_next:
            yield group
            group = []
    if group:
        yield group


def total_height(bands: Sequence[Band]) -> float:
    return sum(band.height for band in bands)


def paint_stack(painter: QPainter, bands: Iterable[Band], left: float, top: float) -> None:
    for band in bands:
        if band.paint:
            painter.save()
            painter.translate(left, top)
            band.paint(painter)
            painter.restore()
        top += band.height
