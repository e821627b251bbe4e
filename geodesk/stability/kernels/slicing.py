"""Cuts a traced circle into slices.

Weights, water forces and their moments are exact integrals down to the arc. So the forces of still water
cancel to the last digit however deep it stands, and a thin skin weighs what it should.
"""

import math
from typing import Any

from geodesk.compiled.jit import inner
from geodesk.stability.kernels.tracing import arc_level, line_level
from geodesk.stability.records import Arc, Records, Terrain


@inner
def cut(terrain: Terrain, arc: Arc, pieces: Records, count: int, wanted: int, slices: Records) -> int:
    """Fills `slices` with about `wanted` of equal base length, at least one to a piece."""
    whole_angle, y = 0.0, arc_level(arc, arc.start)
    for index in range(count):
        piece = pieces[index]
        next_y = arc_level(arc, piece.right)
        chord = math.sqrt((piece.right - piece.left) ** 2 + (next_y - y) ** 2)
        piece.angle = 2 * math.asin(min(chord / (2 * arc.radius), 1.0))
        whole_angle += piece.angle
        y = next_y
    made, angle, shared_out = 0, 0.0, 0
    for index in range(count):
        angle += pieces[index].angle
        share = int(wanted * angle / whole_angle + 0.5) - shared_out
        shared_out += share
        made = _cut_piece(terrain, arc, pieces[index], max(share, 1), slices, made)
    return made


@inner
def _cut_piece(terrain: Terrain, arc: Arc, piece: Any, parts: int, slices: Records, made: int) -> int:
    strip, cell = terrain.strips[piece.strip], terrain.cells[piece.cell]
    step = piece.angle / parts
    half_sin = math.sin(step / 2)
    sin, cos = 2 * half_sin * math.sqrt(1 - half_sin * half_sin), 1 - 2 * half_sin * half_sin
    length = 2 * arc.radius * half_sin
    segment = arc.radius * arc.radius * (step - sin) / 2  # the area between the chord and the arc
    x, y = piece.left, arc_level(arc, piece.left)
    for index in range(made, made + parts):
        across, down = x - arc.centre_x, y - arc.centre_y
        next_x = arc.centre_x + across * cos - down * sin
        next_y = arc.centre_y + across * sin + down * cos
        part = slices[index]
        part.left, part.right, part.length = x, next_x, length
        part.sin, part.cos = (y - next_y) / length, (next_x - x) / length
        _weigh(part, cell, strip, arc, (y + next_y) / 2, segment)
        _press(part, terrain.cells[strip.ground], strip, arc)
        x, y = next_x, next_y
    return made + parts


@inner
def _weigh(part: Any, cell: Any, strip: Any, arc: Arc, y: float, segment: float) -> None:
    width, x = part.right - part.left, (part.left + part.right) / 2
    stress = cell.stress + cell.stress_rise * (x - strip.left) - cell.unit_weight * y
    stress_gain = cell.stress_rise * width + cell.unit_weight * part.length * part.sin
    part.weight = stress * width + cell.unit_weight * segment
    segment_moment = cell.unit_weight * part.length**3 * part.sin
    part.weight_moment = stress * width * (arc.centre_x - x) + (segment_moment - stress_gain * width**2) / 12
    part.pore = cell.pore + cell.pore_rise * (x - strip.left) - cell.pore_gradient * (y - segment / width)
    part.cohesion, part.tan_phi, part.material = cell.cohesion, cell.tan_phi, cell.material


@inner
def _press(part: Any, ground: Any, strip: Any, arc: Arc) -> None:
    """Standing water presses at right angles to the top of the slice."""
    width, x = part.right - part.left, (part.left + part.right) / 2
    part.water_down = (strip.pond + strip.pond_rise * (x - strip.left)) * width
    part.water_across = part.water_down * ground.rise
    arm = arc.centre_x - x + ground.rise * (arc.centre_y - line_level(ground, strip, x))
    part.water_moment = part.water_down * arm - strip.pond_rise * width**3 * (1 + ground.rise**2) / 12


@inner
def press_faces(terrain: Terrain, arc: Arc, pieces: Records, count: int, slices: Records, made: int) -> None:
    """Adds the thrust of standing water on each vertical face of the mass to the slice behind that face."""
    level, after = arc_level(arc, arc.start), 0
    for index in range(count + 1):
        if index < count:
            x, strip = pieces[index].left, terrain.strips[pieces[index].strip]
            next_level = line_level(terrain.cells[strip.ground], strip, x)
        else:
            x, strip = pieces[index - 1].right, terrain.strips[pieces[index - 1].strip + 1]
            next_level = arc_level(arc, x)
        depth, next_depth = max(strip.face_water - level, 0.0), max(strip.face_water - next_level, 0.0)
        if abs(depth - next_depth) > 1e-9:
            while after < made and slices[after].left < x - 1e-7:
                after += 1
            part = slices[min(max(after if next_level > level else after - 1, 0), made - 1)]
            thrust = terrain.water_weight * (depth**2 - next_depth**2) / 2
            part.water_across += thrust
            part.water_moment += thrust * (arc.centre_y - strip.face_water)
            part.water_moment += terrain.water_weight * (depth**3 - next_depth**3) / 3
        if index < count:
            level = line_level(terrain.cells[strip.ground], strip, pieces[index].right)
