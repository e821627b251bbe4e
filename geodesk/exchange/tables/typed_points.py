"""Points as they are typed on the canvas, or pasted from a spreadsheet."""

import math
import re

from geodesk.model.quantities import ANGLE, RATIO, Point, Points, Quantity
from geodesk.model.text import _
from geodesk.model.validation import MOST_VERTICES

_SLOPE = re.compile(r"(?P<rise>[^:]+):\s*(?P<run>[\d.,]*\d)\s*[,;\s]\s*(?P<level>[yY=]?)\s*(?P<height>\S+)")


def typed_point(text: str, length: Quantity, last: Point | None, towards: Point | None = None) -> Point:
    """Reads `x, y`, `@dx, dy`, `@length<angle`, `1:m height`, `1:m =level`, or a length towards a point."""
    text = text.strip()
    body = text.removeprefix("@")
    if body == text and ":" not in text and "<" not in text and len(_cells(text)) != 1:
        return _pair(text, length)
    if last is None:
        raise ValueError(_("Give the first point as x, y."))
    if ":" in body:
        run, rise = _along_slope(body, length, last)
    elif "<" in body:
        distance, _mark, angle = body.partition("<")
        run, rise = _polar(length.parse(distance), math.radians(ANGLE.parse(angle)))
    elif body == text and towards and towards != last:
        run, rise = _polar(length.parse(text), math.atan2(towards[1] - last[1], towards[0] - last[0]))
    else:
        run, rise = _pair(body, length)
    return round(last[0] + run, 9), round(last[1] + rise, 9)


def pasted_points(text: str, quantity: Quantity) -> Points:
    """Two columns of numbers. Empty rows, and headings above the first point, are passed over."""
    rows = [(n, row) for n, row in enumerate(text.lstrip("\ufeff").splitlines(), start=1) if _cells(row)]
    if len(rows) > MOST_VERTICES:
        raise ValueError(_("holds {count}; the limit is {most}", count=len(rows), most=MOST_VERTICES))
    points: list[Point] = []
    has_decimal_points = re.search(r"\d\.\d", text) is not None
    for number, row in rows:
        cells = _cells(row)
        try:
            if has_decimal_points and any(re.fullmatch(r"[-+−]?\d{1,3},\d{3}", cell) for cell in cells):
                raise ValueError(_("its comma may group thousands; copy the numbers without grouping"))
            if points or any(re.fullmatch(r"[-+−]?[.,]?\d[-+\d.,eE]*", cell) for cell in cells):
                points.append(_pair(row, quantity))
            elif re.match(r"(?i)y\b.*\bx\b", " ".join(cells)):
                raise ValueError(_("the first column must be x, and the second y"))
        except ValueError as error:
            raise ValueError(_("row {number}: {cause}", number=number, cause=error)) from None
    if not points:
        raise ValueError(_("the clipboard holds no rows of two numbers"))
    return tuple(points)


def _cells(row: str) -> list[str]:
    """A comma parts two numbers only where nothing else does; otherwise it is a decimal comma."""
    if "\t" in row or ";" in row:
        # Inside a spreadsheet's cell, a space groups thousands.
        cells = [re.sub(r"(?<=\d)\s(?=\d{3})", "", cell) for cell in re.split(r"[\t;]", row)]
    else:
        cells = re.split(r"\s*,\s+|\s+,\s*|\s+", row.strip())
        cells = cells if len(cells) > 1 else row.split(",")
    return [cell for cell in (cell.strip().strip('"') for cell in cells) if cell]


def _pair(text: str, quantity: Quantity) -> Point:
    if len(cells := _cells(text)) != 2:
        raise ValueError(_("“{text}” is not two numbers, such as 12.5, 8", text=text.strip()))
    return quantity.parse(cells[0]), quantity.parse(cells[1])


def _polar(distance: float, angle: float) -> Point:
    return distance * math.cos(angle), distance * math.sin(angle)


def _along_slope(text: str, length: Quantity, last: Point) -> Point:
    """To the right, or to the left after a minus."""
    found = _SLOPE.fullmatch(text)
    if not found or not (per := RATIO.parse(found["rise"])):
        raise ValueError(_("Give a slope with its height, as 1:2 5, or with its level, as 1:2 =18."))
    rise = length.parse(found["height"]) - (last[1] if found["level"] else 0)
    return abs(rise) * RATIO.parse(found["run"]) / per, rise
