"""Follows a circle from its upper end through the cells to its first exit."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.kernels.lookup import line_level, strip_at
from geodesk.solvers.stability.records import Records, Status, Surface

# A narrower piece is rounding noise, and joins its neighbour.
SLIVER = 1e-5
# A circle that passes this close under a toe ends there, so that one typed to the millimetre still does.
TOE_REACH = 2e-3


@inner
def arc_level(arc: Surface, x: float) -> float:
    offset = x - arc.centre_x
    return arc.centre_y - math.sqrt(max((arc.radius - offset) * (arc.radius + offset), 0.0))


@inner
def trace_arc(strips: Records, cells: Records, arc: Surface, pieces: Records) -> tuple[int, int]:
    """Fills `pieces`, and returns how the arc ends and their number."""
    count, x, last_x = 0, arc.start, arc.centre_x + arc.radius
    index = strip_at(strips, x)
    cell = strips[index].ground
    while True:
        strip = strips[index]
        if strip.bottom < strip.ground or x >= last_x - SLIVER:
            blocked = Status.OVERHANGS.value if x >= last_x - SLIVER else Status.LEAVES_SIDE.value
            return _ending(strips, cells, arc, pieces, count, blocked), count
        end = min(strip.right, last_x)
        if end - x > SLIVER:
            cell, end = _next_piece(cells, strip, arc, cell, x, end)
            if cell < strip.ground:
                return (Status.VALID.value if count else Status.NO_MASS.value), count
            if cells[cell].barred:
                return cells[cell].barred, count
            piece = pieces[count]
            piece.left, piece.strip, piece.cell = x, index, cell
            count += 1
        if count:
            pieces[count - 1].right = x = end
        if end >= strip.right:
            if count and strip.toe - arc_level(arc, x) < min(TOE_REACH, 1e-3 * (x - arc.start)):
                return Status.VALID.value, count
            index += 1
            cell += strips[index].ground - strip.ground
        elif not count:
            return Status.NO_MASS.value, count


@inner
def _ending(strips: Records, cells: Records, arc: Surface, pieces: Records, count: int, blocked: int) -> int:
    """An arc that can go no further is whole only if it has just reached the ground."""
    if count == 0:
        return Status.NO_MASS.value
    last = pieces[count - 1]
    strip = strips[last.strip]
    cover = line_level(cells[strip.ground], strip, last.right) - arc_level(arc, last.right)
    return Status.VALID.value if cover < TOE_REACH else blocked


@inner
def _next_piece(
    cells: Records, strip: Any, arc: Surface, guess: int, x: float, end: float
) -> tuple[int, float]:
    """The cell that the arc is in just after x, and where it leaves it.

    The middle of a piece decides, since its ends lie on the very lines in question.
    """
    cell = min(max(guess, strip.ground), strip.bottom)
    while True:
        for line in range(max(cell, strip.ground), min(cell + 1, strip.bottom) + 1):
            end = min(end, _crossing(cells[line], strip, arc, x + SLIVER))
        middle = (x + end) / 2
        y, found = arc_level(arc, middle), cell
        while found >= strip.ground and y + cells[found].graze >= line_level(cells[found], strip, middle):
            found -= 1
        while found < strip.bottom and y + cells[found + 1].graze < line_level(
            cells[found + 1], strip, middle
        ):
            found += 1
        if found == cell:
            return cell, end
        cell = found


@inner
def _crossing(cell: Any, strip: Any, arc: Surface, after: float) -> float:
    """The first x past `after` at which the lower half of the circle crosses the cell's top line."""
    height = line_level(cell, strip, arc.centre_x) - arc.centre_y
    rise: float = cell.rise
    secant2 = 1 + rise * rise
    spread2 = arc.radius * arc.radius * secant2 - height * height
    if spread2 <= 2 * arc.radius * cell.graze * secant2:
        return math.inf
    spread = math.sqrt(spread2)
    for root in (-spread, spread):
        offset = (root - height * rise) / secant2
        if arc.centre_x + offset > after and height + rise * offset <= 1e-9:
            return arc.centre_x + offset
    return math.inf
