"""Follows a circle from its upper end through the cells to its first exit."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.kernels.lookup import column_at, line_level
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
def trace_arc(columns: Records, cells: Records, arc: Surface, pieces: Records) -> tuple[int, int]:
    """Fills `pieces`, and returns how the arc ends and their number."""
    count, x, last_x = 0, arc.start, arc.centre_x + arc.radius
    index = column_at(columns, x)
    cell = columns[index].ground
    while True:
        column = columns[index]
        if column.bottom < column.ground or x >= last_x - SLIVER:
            blocked = Status.OVERHANGS.value if x >= last_x - SLIVER else Status.LEAVES_SIDE.value
            return _ending(columns, cells, arc, pieces, count, blocked), count
        end = min(column.right, last_x)
        if end - x > SLIVER:
            cell, end = _next_piece(cells, column, arc, cell, x, end)
            if cell < column.ground:
                return (Status.VALID.value if count else Status.NO_MASS.value), count
            if cells[cell].barred:
                return cells[cell].barred, count
            piece = pieces[count]
            piece.left, piece.column, piece.cell = x, index, cell
            count += 1
        if count:
            pieces[count - 1].right = x = end
        if end >= column.right:
            if count and column.toe - arc_level(arc, x) < min(TOE_REACH, 1e-3 * (x - arc.start)):
                return Status.VALID.value, count
            index += 1
            cell += columns[index].ground - column.ground
        elif not count:
            return Status.NO_MASS.value, count


@inner
def _ending(columns: Records, cells: Records, arc: Surface, pieces: Records, count: int, blocked: int) -> int:
    """An arc that can go no further is whole only if it has just reached the ground."""
    if count == 0:
        return Status.NO_MASS.value
    last = pieces[count - 1]
    column = columns[last.column]
    cover = line_level(cells[column.ground], column, last.right) - arc_level(arc, last.right)
    return Status.VALID.value if cover < TOE_REACH else blocked


@inner
def _next_piece(
    cells: Records, column: Any, arc: Surface, guess: int, x: float, end: float
) -> tuple[int, float]:
    """The cell that the arc is in just after x, and where it leaves it.

    The middle of a piece decides, since its ends lie on the very lines in question.
    """
    cell = min(max(guess, column.ground), column.bottom)
    while True:
        for line in range(max(cell, column.ground), min(cell + 1, column.bottom) + 1):
            end = min(end, _crossing(cells[line], column, arc, x + SLIVER))
        middle = (x + end) / 2
        y, found = arc_level(arc, middle), cell
        while found >= column.ground and y + cells[found].graze >= line_level(cells[found], column, middle):
            found -= 1
        while found < column.bottom and y + cells[found + 1].graze < line_level(
            cells[found + 1], column, middle
        ):
            found += 1
        if found == cell:
            return cell, end
        cell = found


@inner
def _crossing(cell: Any, column: Any, arc: Surface, after: float) -> float:
    """The first x past `after` at which the lower half of the circle crosses the cell's top line."""
    height = line_level(cell, column, arc.centre_x) - arc.centre_y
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
