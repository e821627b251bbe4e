"""Follows a circle from its upper end through the cells to its first exit."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.geometry.strips import GAP, OUTSIDE
from geodesk.stability.records import Arc, Records, Status, Terrain

# A narrower piece is rounding noise, and joins its neighbour.
_SLIVER = 1e-5
# A circle that passes this close under a toe ends there, so that one typed to the millimetre still does.
TOE_REACH = 2e-3


@inner
def arc_level(arc: Arc, x: float) -> float:
    offset = x - arc.centre_x
    return arc.centre_y - math.sqrt(max((arc.radius - offset) * (arc.radius + offset), 0.0))


@inner
def trace(terrain: Terrain, arc: Arc, pieces: Records) -> tuple[Status, int]:
    """Fills `pieces`, and returns how the arc ends and their number."""
    count, x, last_x = 0, arc.start, arc.centre_x + arc.radius
    index = _strip_at(terrain.strips, x)
    cell = terrain.strips[index].ground
    while True:
        strip = terrain.strips[index]
        if strip.bottom < strip.ground or x >= last_x - _SLIVER:
            blocked = Status.OVERHANGS if x >= last_x - _SLIVER else Status.LEAVES_SIDE
            return _ending(terrain, arc, pieces, count, blocked), count
        end = min(strip.right, last_x)
        if end - x > _SLIVER:
            cell, end = _next_piece(terrain.cells, strip, arc, cell, x, end)
            if cell < strip.ground:
                return (Status.VALID if count else Status.NO_MASS), count
            if terrain.cells[cell].material == OUTSIDE:
                return Status.LEAVES_BOTTOM, count
            if terrain.cells[cell].material == GAP:
                return Status.CROSSES_GAP, count
            piece = pieces[count]
            piece.left, piece.strip, piece.cell = x, index, cell
            count += 1
        if count:
            pieces[count - 1].right = x = end
        if end >= strip.right:
            if count and strip.toe - arc_level(arc, x) < min(TOE_REACH, 1e-3 * (x - arc.start)):
                return Status.VALID, count
            index += 1
            cell += terrain.strips[index].ground - strip.ground
        elif not count:
            return Status.NO_MASS, count


@inner
def _ending(terrain: Terrain, arc: Arc, pieces: Records, count: int, blocked: Status) -> Status:
    """An arc that can go no further is whole only if it has just reached the ground."""
    if count == 0:
        return Status.NO_MASS
    last = pieces[count - 1]
    strip = terrain.strips[last.strip]
    cover = line_level(terrain.cells[strip.ground], strip, last.right) - arc_level(arc, last.right)
    return Status.VALID if cover < TOE_REACH else blocked


@inner
def line_level(cell: Any, strip: Any, x: float) -> float:
    level: float = cell.top + cell.rise * (x - strip.left)
    return level


@inner
def _strip_at(strips: Records, x: float) -> int:
    low, high = 0, len(strips) - 1
    while low < high:
        middle = (low + high) // 2
        if strips[middle].right <= x:
            low = middle + 1
        else:
            high = middle
    return low


@inner
def _next_piece(cells: Records, strip: Any, arc: Arc, guess: int, x: float, end: float) -> tuple[int, float]:
    """The cell that the arc is in just after x, and where it leaves it.

    The middle of a piece decides, since its ends lie on the very lines in question.
    """
    cell = min(max(guess, strip.ground), strip.bottom)
    while True:
        for line in range(max(cell, strip.ground), min(cell + 1, strip.bottom) + 1):
            end = min(end, _crossing(cells[line], strip, arc, x + _SLIVER))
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
def _crossing(cell: Any, strip: Any, arc: Arc, after: float) -> float:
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
