"""Follows a polyline through the cells."""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.geometry.welding import WELD
from geodesk.solvers.stability.kernels.arc_tracing import SLIVER
from geodesk.solvers.stability.kernels.lookup import (
    cell_at,
    column_at,
    line_level,
    line_pore,
    soil_above,
    strength_line,
)
from geodesk.solvers.stability.records import Records, Status


@inner
def trace_polyline(
    columns: Records, cells: Records, strengths: Records, points: Records, corners: int, pieces: Records
) -> tuple[int, int]:
    """Fills `pieces` for a polyline that stays under the ground, and returns its status and their number."""
    count, x, y = 0, points[0, 0], points[0, 1]
    index = column_at(columns, x)
    cell = columns[index].ground
    for corner in range(1, corners):
        last_x = points[corner, 0]
        rise = (points[corner, 1] - points[corner - 1, 1]) / (last_x - points[corner - 1, 0])
        while last_x - x > SLIVER:
            while columns[index].right <= x + SLIVER:
                index += 1
                cell += columns[index].ground - columns[index - 1].ground
            column, piece = columns[index], pieces[count]
            if column.bottom < column.ground:
                return Status.CROSSES_GAP.value, count
            cell = cell_at(cells, column, cell, x + SLIVER, y + rise * SLIVER)
            end = min(column.right, last_x)
            for line in range(max(cell, column.ground), min(cell + 1, column.bottom) + 1):
                run = (line_level(cells[line], column, x) - y) / (rise - cells[line].rise)
                if SLIVER < run < end - x - SLIVER:
                    end = x + run
            piece.left, piece.left_y, piece.column = x, y, index
            x, y = end, points[corner, 1] - rise * (last_x - end)
            piece.right, piece.right_y = x, y
            piece.cell = _weakest_cell(cells, strengths, column, piece, cell)
            if piece.cell < column.ground:
                return Status.NO_MASS.value, count
            if cells[piece.cell].barred:
                return cells[piece.cell].barred, count
            count += 1
    return (Status.VALID.value if count else Status.NO_MASS.value), count


@inner
def _weakest_cell(cells: Records, strengths: Records, column: Any, piece: Any, cell: int) -> int:
    """A piece that runs along a boundary shears the weaker side of it."""
    if cell < column.ground:
        return cell + 1 if _distance(cells[cell + 1], column, piece) < 0.1 * WELD else cell
    weakest = cell
    for line, other in ((cell, cell - 1), (cell + 1, cell + 1)):
        if column.ground <= other <= column.bottom and _distance(cells[line], column, piece) <= WELD:
            own = _strength(cells[weakest], strengths, column, piece)
            if _strength(cells[other], strengths, column, piece) < own:
                weakest = other
    return weakest


@inner
def _distance(cell: Any, column: Any, piece: Any) -> float:
    left: float = abs(line_level(cell, column, piece.left) - piece.left_y)
    right: float = abs(line_level(cell, column, piece.right) - piece.right_y)
    return max(left, right)


@inner
def _strength(cell: Any, strengths: Records, column: Any, piece: Any) -> float:
    if cell.barred:
        return math.inf
    x, y = (piece.left + piece.right) / 2, (piece.left_y + piece.right_y) / 2
    stress: float = soil_above(cell, column, x, y) + column.pond - line_pore(cell, column, x, y)
    cohesion, tan_phi = strength_line(strengths, cell.material, y, stress)
    return cohesion + stress * tan_phi
