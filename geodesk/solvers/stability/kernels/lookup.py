"""What lies at a place: the column, the ground, the strength and the stresses."""

import math
from typing import Any

from geodesk.compiled.jit import inner, kernel
from geodesk.solvers.stability.records import Mesh, Records, Terrain


@inner
def line_level(cell: Any, column: Any, x: float) -> float:
    level: float = cell.top + cell.rise * (x - column.left)
    return level


@inner
def soil_above(cell: Any, column: Any, x: float, y: float) -> float:
    stress: float = cell.stress + cell.stress_rise * (x - column.left) - cell.unit_weight * y
    return stress


@inner
def line_pore(cell: Any, column: Any, x: float, y: float) -> float:
    """The pore pressure from the piezometric line or from ru."""
    pore: float = cell.pore + cell.pore_rise * (x - column.left) - cell.pore_gradient * y
    return pore


@inner
def column_at(columns: Records, x: float) -> int:
    low, high = 0, len(columns) - 1
    while low < high:
        middle = (low + high) // 2
        if columns[middle].right <= x:
            low = middle + 1
        else:
            high = middle
    return low


@inner
def cell_at(cells: Records, column: Any, guess: int, x: float, y: float) -> int:
    """Above the ground it is one less than the column's first."""
    cell: int = min(max(guess, column.ground), column.bottom)
    while cell >= column.ground and y > line_level(cells[cell], column, x):
        cell -= 1
    while cell < column.bottom and y <= line_level(cells[cell + 1], column, x):
        cell += 1
    return cell


@inner
def vertex_before(vertices: Records, start: int, stop: int, x: float) -> int:
    low, high = start, stop - 1
    while low < high:
        middle = (low + high + 1) // 2
        if vertices[middle].x < x:
            low = middle
        else:
            high = middle - 1
    return low


@inner
def level_on(vertices: Records, start: int, stop: int, x: float) -> float:
    """Of a left-to-right polyline, which runs on level past its ends."""
    index = vertex_before(vertices, start, stop - 1, x)
    first, second = vertices[index], vertices[index + 1]
    share = min(max((x - first.x) / max(second.x - first.x, 1e-12), 0.0), 1.0)
    level: float = first.y + share * (second.y - first.y)
    return level


@inner
def ground_point(ground: Records, along: float) -> tuple[int, float, float]:
    """The edge at a distance along the ground, and the point."""
    low, high = 0, len(ground) - 2
    while low < high:
        middle = (low + high + 1) // 2
        if ground[middle].along <= along:
            low = middle
        else:
            high = middle - 1
    first, second = ground[low], ground[low + 1]
    share = (along - first.along) / (second.along - first.along)
    return low, first.x + share * (second.x - first.x), first.y + share * (second.y - first.y)


@inner
def strength_line(strengths: Records, material: int, y: float, stress: float) -> tuple[float, float]:
    """The c and tan φ that hold at a level and an effective normal stress."""
    part = strengths[material]
    while stress > part.until:
        part = strengths[part.next]
    if part.gradient == 0:
        return part.cohesion, part.tan_phi
    return max(part.cohesion + part.gradient * max(part.datum - y, 0.0), 0.0), part.tan_phi


@inner
def mesh_pore(mesh: Mesh, x: float, y: float) -> float:
    """A point just outside the mesh takes the triangle that it is least outside of."""
    column = min(max(int((x - mesh.left) * mesh.per_x), 0), mesh.columns - 1)
    bucket = column * mesh.rows + min(max(int((y - mesh.bottom) * mesh.per_y), 0), mesh.rows - 1)
    x = math.copysign(1.0, mesh.per_x) * x
    best, pore = -math.inf, 0.0
    for item in range(mesh.buckets[bucket], mesh.buckets[bucket + 1]):
        triangle = mesh.triangles[mesh.buckets[item]]
        dx, dy = x - triangle.x, y - triangle.y
        u, v = triangle.u_x * dx + triangle.u_y * dy, triangle.v_x * dx + triangle.v_y * dy
        inside = min(u, v, 1 - u - v)
        if inside > best:
            best, pore = inside, triangle.pore + triangle.pore_u * u + triangle.pore_v * v
            if inside >= 0:
                break
    return max(pore, 0.0)


@kernel
def effective_overburden(terrain: Terrain, points: Records, stresses: Records) -> None:
    """The vertical effective stress at each point, without loads; NaN outside the soil."""
    for index in range(len(points)):
        x, y = points[index, 0], points[index, 1]
        column = terrain.columns[column_at(terrain.columns, x)]
        stresses[index] = math.nan
        if x >= column.left and column.ground <= column.bottom:
            at = cell_at(terrain.cells, column, column.ground, x, y + 1e-6)
            if at < column.ground:
                at = cell_at(terrain.cells, column, column.ground, x, y - 1e-6)
            cell = terrain.cells[at]
            if at >= column.ground and cell.material >= 0:
                pore = mesh_pore(terrain.mesh, x, y) if cell.seeps else line_pore(cell, column, x, y)
                pond = column.pond + column.pond_rise * (x - column.left)
                stresses[index] = max(soil_above(cell, column, x, y) + pond - pore, 0.0)
