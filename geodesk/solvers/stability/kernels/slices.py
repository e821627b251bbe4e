"""Cuts a traced surface into slices.

Weights, pressures and their moments are exact integrals down to the surface. So the forces of still water
cancel however deep it stands, and a thin skin weighs what it should.
"""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.kernels.arc_tracing import arc_level
from geodesk.solvers.stability.kernels.lookup import (
    line_level,
    line_pore,
    mesh_pore,
    soil_above,
    strength_line,
)
from geodesk.solvers.stability.records import Records, Surface, Terrain


@inner
def cut(terrain: Terrain, surface: Surface, pieces: Records, count: int, wanted: int, slices: Records) -> int:
    """Fills `slices` with about `wanted` of equal base length, at least one to a piece."""
    whole = _measure(surface, pieces, count)
    made, reached, shared_out = 0, 0.0, 0
    for index in range(count):
        piece = pieces[index]
        reached += piece.size
        share = int(wanted * reached / whole + 0.5) - shared_out
        shared_out += share
        first, made = made, made + max(share, 1)
        segment = _divide(surface, piece, slices, first, made)
        column, cell = terrain.columns[piece.column], terrain.cells[piece.cell]
        for at in range(first, made):
            part = slices[at]
            part.material, part.cell, part.column = cell.material, piece.cell, piece.column
            part.passive_down = part.passive_across = part.passive_moment = 0.0
            _weigh(part, cell, column, segment, terrain.kh, terrain.kv)
            _press(part, terrain.cells[column.ground], column, terrain.water_weight)
            if cell.seeps:
                part.pore = mesh_pore(terrain.mesh, part.x, part.y)
            elif surface.corners:
                # A pressure that changes along a straight base does not act at its middle.
                gain = cell.pore_rise * part.cos + cell.pore_gradient * part.sin
                part.moment += gain * part.length**3 / 12
            stress = part.down * part.cos / part.length - part.pore
            part.cohesion, part.tan_phi = strength_line(terrain.strengths, cell.material, part.y, stress)
    return made


@inner
def _measure(surface: Surface, pieces: Records, count: int) -> float:
    whole = 0.0
    for index in range(count):
        piece = pieces[index]
        if not surface.corners:
            piece.left_y = pieces[index - 1].right_y if index else arc_level(surface, piece.left)
            piece.right_y = arc_level(surface, piece.right)
        piece.size = math.sqrt((piece.right - piece.left) ** 2 + (piece.right_y - piece.left_y) ** 2)
        if not surface.corners:
            piece.size = 2 * math.asin(min(piece.size / (2 * surface.radius), 1.0))
        whole += piece.size
    return whole


@inner
def _divide(surface: Surface, piece: Any, slices: Records, first: int, stop: int) -> float:
    """Lays out the bases, and returns the area between each one's chord and the arc."""
    step = piece.size / (stop - first)
    x, y = piece.left, piece.left_y
    if surface.corners:
        length, segment, turn_sin, turn_cos = step, 0.0, 0.0, 1.0
        sin, cos = (y - piece.right_y) / piece.size, (piece.right - x) / piece.size
    else:
        half_sin = math.sin(step / 2)
        half_cos = math.sqrt(1 - half_sin * half_sin)
        turn_sin, turn_cos = 2 * half_sin * half_cos, 1 - 2 * half_sin * half_sin
        length, segment = 2 * surface.radius * half_sin, surface.radius**2 * (step - turn_sin) / 2
        sin, cos = (surface.centre_x - x) / surface.radius, (surface.centre_y - y) / surface.radius
        sin, cos = sin * half_cos - cos * half_sin, cos * half_cos + sin * half_sin
    for at in range(first, stop):
        part = slices[at]
        part.left, part.length, part.sin, part.cos = x, length, sin, cos
        if surface.corners:
            part.x, part.y = x + length * cos / 2, y - length * sin / 2
        else:
            part.x, part.y = surface.centre_x - surface.radius * sin, surface.centre_y - surface.radius * cos
        x, y = x + length * cos, y - length * sin
        part.right, part.right_y = x, y
        sin, cos = sin * turn_cos - cos * turn_sin, cos * turn_cos + sin * turn_sin
    return segment


@inner
def _weigh(part: Any, cell: Any, column: Any, segment: float, kh: float, kv: float) -> None:
    width, drop = part.length * part.cos, part.length * part.sin
    x, y = part.right - width / 2, part.right_y + drop / 2
    above_chord, under_chord = soil_above(cell, column, x, y) * width, cell.unit_weight * segment
    gain = cell.stress_rise * width + cell.unit_weight * drop
    part.weight = above_chord + under_chord
    # The segment's centroid lies two fifths of the way from the chord to the arc.
    moment = (above_chord + 0.6 * under_chord) * (part.x - x) - gain * width**2 / 12
    part.down, part.across, part.moment = (1 + kv) * part.weight, kh * part.weight, (1 + kv) * moment
    if kh != 0:
        dx = x - column.left
        lift = cell.lift + cell.lift_rise * dx + cell.lift_bend * (dx * dx + width**2 / 12)
        lift -= cell.unit_weight * (y * y + drop**2 / 12) / 2
        part.moment += kh * (above_chord * part.y - lift * width + 0.6 * under_chord * (part.y - y))
    part.pore = line_pore(cell, column, x, y - segment / width)


@inner
def _press(part: Any, ground: Any, column: Any, water_weight: float) -> None:
    """Standing water and pressures on the top of the slice."""
    width = part.right - part.left
    x = part.left + width / 2
    dx, top = x - column.left, line_level(ground, column, x)
    pond = column.pond + column.pond_rise * dx
    normal, normal_rise = (
        pond + column.normal + column.normal_rise * dx,
        column.pond_rise + column.normal_rise,
    )
    part.pond_level = top + pond / water_weight if pond > 0 else -math.inf
    part.top_down = (normal + column.load + column.load_rise * dx) * width
    part.top_across = normal * width * ground.rise
    part.down += part.top_down
    part.across += part.top_across
    part.moment += part.top_down * (part.x - x) + part.top_across * (part.y - top)
    part.moment -= (normal_rise * (1 + ground.rise**2) + column.load_rise) * width**3 / 12
