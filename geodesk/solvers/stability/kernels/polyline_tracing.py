"""Follows a polyline through the cells."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.geometry.welding import WELD
from geodesk.solvers.stability.kernels.arc_tracing import SLIVER
from geodesk.solvers.stability.kernels.lookup import (
    cell_at,
    line_level,
    line_pore,
    soil_above,
    strength_line,
    strip_at,
)
from geodesk.solvers.stability.records import Records, Status


@inner
def trace_polyline(
    strips: Records, cells: Records, strengths: Records, points: Records, corners: int, pieces: Records
) -> tuple[int, int]:
    """Fills `pieces` for a polyline that stays under the ground, and returns its status and their number."""
    count, x, y = 0, points[0, 0], points[0, 1]
    index = strip_at(strips, x)
    cell = strips[index].ground
    for corner in range(1, corners):
        last_x = points[corner, 0]
        rise = (points[corner, 1] - points[corner - 1, 1]) / (last_x - points[corner - 1, 0])
        while last_x - x > SLIVER:
            while strips[index].right <= x + SLIVER:
                index += 1
                cell += strips[index].ground - strips[index - 1].ground
            strip, piece = strips[index], pieces[count]
            if strip.bottom < strip.ground:
                return Status.CROSSES_GAP.value, count
            cell = cell_at(cells, strip, cell, x + SLIVER, y + rise * SLIVER)
            end = min(strip.right, last_x)
            for line in range(max(cell, strip.ground), min(cell + 1, strip.bottom) + 1):
                run = (line_level(cells[line], strip, x) - y) / (rise - cells[line].rise)
                if SLIVER < run < end - x - SLIVER:
                    end = x + run
            piece.left, piece.left_y, piece.strip = x, y, index
            x, y = end, points[corner, 1] - rise * (last_x - end)
            piece.right, piece.right_y = x, y
            piece.cell = _weakest_cell(cells, strengths, strip, piece, cell)
            if piece.cell < strip.ground:
                return Status.NO_MASS.value, count
            if cells[piece.cell].barred:
                return cells[piece.cell].barred, count
            count += 1
    return (Status.VALID.value if count else Status.NO_MASS.value), count


@inner
def _weakest_cell(cells: Records, strengths: Records, strip: Any, piece: Any, cell: int) -> int:
    """A piece that runs along a boundary shears the weaker side of it."""
    if cell < strip.ground:
        return cell + 1 if _distance(cells[cell + 1], strip, piece) < 0.1 * WELD else cell
    weakest = cell
    for line, other in ((cell, cell - 1), (cell + 1, cell + 1)):
        if strip.ground <= other <= strip.bottom and _distance(cells[line], strip, piece) <= WELD:
            own = _strength(cells[weakest], strengths, strip, piece)
            if _strength(cells[other], strengths, strip, piece) < own:
                weakest = other
    return weakest


@inner
def _distance(cell: Any, strip: Any, piece: Any) -> float:
    left: float = abs(line_level(cell, strip, piece.left) - piece.left_y)
    right: float = abs(line_level(cell, strip, piece.right) - piece.right_y)
    return max(left, right)


@inner
def _strength(cell: Any, strengths: Records, strip: Any, piece: Any) -> float:
    if cell.barred:
        return math.inf
    x, y = (piece.left + piece.right) / 2, (piece.left_y + piece.right_y) / 2
    stress: float = soil_above(cell, strip, x, y) + strip.pond - line_pore(cell, strip, x, y)
    cohesion, tan_phi = strength_line(strengths, cell.material, y, stress)
    return cohesion + stress * tan_phi
