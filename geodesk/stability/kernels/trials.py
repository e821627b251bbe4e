"""Turns two points of the ground and a depth into a circle.

A circle's bulge is its sag divided by half its chord. Between the least and the greatest bulge that two
ends allow, every circle stays under the ground and above the bottom, so the search meets no walls.
"""

import math
from typing import Any, NamedTuple

from geodesk.compiled.jit import inner
from geodesk.stability.kernels.methods import solve_circle
from geodesk.stability.kernels.tracing import arc_level
from geodesk.stability.records import FREE, Arc, Limits, Records, Scratch, Status, Terrain

# An arc of about 2°. In soil without cohesion its factor is within 0.1 % of a plane's.
FLATTEST = 0.01
# Where the size of a mass makes no difference, as in sand, the larger one is the one worth showing.
_PREFERENCE_FOR_SIZE = 2e-6


class Chord(NamedTuple):
    x: float  # its middle
    y: float
    cos: float
    sin: float
    half: float


@inner
def try_circle(
    terrain: Terrain, limits: Limits, trial: Any, method: int, slices: int, scratch: Scratch
) -> float:
    """Fills in the trial's circle and returns its score, which is infinite if it is rejected."""
    status = _place(terrain, limits, trial)
    trial.score = math.inf
    if trial.floor != FREE and trial.entry_step == 0 and not 0 < trial.depth < 1:
        return math.inf  # the floor is out of reach, and the grid has this circle already
    if status == Status.VALID:
        arc = Arc(trial.centre_x, trial.centre_y, trial.radius, trial.start)
        status, factor, count = solve_circle(terrain, arc, method, slices, scratch)
        if status == Status.VALID:
            status = _within_limits(terrain, limits, arc, scratch.slices[count - 1].right)
        if status == Status.VALID:
            size = (scratch.slices[count - 1].right - arc.start) / limits.shortest
            trial.score = factor - _PREFERENCE_FOR_SIZE * (factor + 1e-3) * math.log(size)
    scratch.tally[status.value] += 1
    score: float = trial.score
    return score


@inner
def _within_limits(terrain: Terrain, limits: Limits, arc: Arc, end: float) -> Status:
    """A toe can end a mass before the exit that was aimed at."""
    if end < limits.exit_x:
        return Status.OUTSIDE_LIMITS
    drop = arc_level(arc, arc.start) - arc_level(arc, end)
    if (end - arc.start) ** 2 + drop**2 < limits.shortest**2:
        return Status.NO_MASS
    if limits.min_depth > 0 and _thickness(terrain.ground, arc, end) < limits.min_depth - 1e-6:
        return Status.TOO_SHALLOW
    return Status.VALID


@inner
def _thickness(ground: Records, arc: Arc, end: float) -> float:
    thickest = 0.0
    for index in range(_vertex_before(ground, 0, len(ground), arc.start), len(ground) - 1):
        first, second = ground[index], ground[index + 1]
        if first.x >= end:
            break
        if second.x > first.x and second.x > arc.start:
            rise = (second.y - first.y) / (second.x - first.x)
            parallel = arc.radius * rise / math.sqrt(1 + rise * rise) + arc.centre_x
            x = min(max(parallel, first.x, arc.start), second.x, end)
            thickest = max(thickest, first.y + rise * (x - first.x) - arc_level(arc, x))
    return thickest


@inner
def _place(terrain: Terrain, limits: Limits, trial: Any) -> Status:
    ground = terrain.ground
    first, x0, y0 = _ground_point(ground, trial.entry)
    last, x1, y1 = _ground_point(ground, trial.exit)
    length = math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    if length < limits.shortest or x1 - x0 < 1e-3 * length:
        return Status.NO_MASS
    chord = Chord((x0 + x1) / 2, (y0 + y1) / 2, (x1 - x0) / length, (y1 - y0) / length, length / 2)

    least = FLATTEST
    for index in range(first + 1, last + 1):
        along, down = _beside(chord, ground[index].x, ground[index].y)
        if down > 1e-7:
            least = max(least, _bulge_through(chord, along, down))
    upright = (1 - 1e-6) * chord.cos / (1 + abs(chord.sin))  # the higher end would be vertical
    touching = _floor_bulge(terrain, 0, chord)
    most = min(upright, touching)
    if most < least:
        return Status.LEAVES_BOTTOM if touching < least else Status.OVERHANGS
    if limits.min_depth > 0:
        least = max(least, _touching_bulge(ground, 0, len(ground), limits.min_depth, chord))
        if most < least:
            return Status.TOO_SHALLOW

    if trial.floor != FREE:
        share = (_floor_bulge(terrain, trial.floor, chord) - least) / max(most - least, 1e-12)
        trial.depth = min(max(share, 0.0), 1.0)
    trial.bulge = bulge = least + trial.depth * (most - least)
    lift = chord.half * (1 - bulge * bulge) / (2 * bulge)
    trial.centre_x, trial.centre_y = chord.x - chord.sin * lift, chord.y + chord.cos * lift
    trial.radius, trial.start = lift + chord.half * bulge, x0
    return Status.VALID


@inner
def _ground_point(ground: Records, along: float) -> tuple[int, float, float]:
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
def _vertex_before(vertices: Records, start: int, stop: int, x: float) -> int:
    low, high = start, stop - 1
    while low < high:
        middle = (low + high + 1) // 2
        if vertices[middle].x < x:
            low = middle
        else:
            high = middle - 1
    return low


@inner
def _beside(chord: Chord, x: float, y: float) -> tuple[float, float]:
    """A point's distance along the chord from its middle, and below it."""
    dx, dy = x - chord.x, y - chord.y
    return dx * chord.cos + dy * chord.sin, dx * chord.sin - dy * chord.cos


@inner
def _bulge_through(chord: Chord, along: float, down: float) -> float:
    lift = (chord.half**2 - along * along - down * down) / (2 * down)
    return chord.half / (lift + math.sqrt(lift * lift + chord.half**2))


@inner
def _floor_bulge(terrain: Terrain, floor: int, chord: Chord) -> float:
    starts = terrain.floor_starts
    return _touching_bulge(terrain.floors, starts[floor], starts[floor + 1], 0.0, chord)


@inner
def _touching_bulge(line: Records, start: int, stop: int, lowered: float, chord: Chord) -> float:
    """The bulge at which a deepening arc first touches a polyline; 0 if the chord itself crosses it."""
    reach = chord.half * chord.cos
    bulge = math.inf
    for index in range(_vertex_before(line, start, stop, chord.x - reach), stop - 1):
        if line[index].x > chord.x + reach:
            break
        along, down = _beside(chord, line[index].x, line[index].y - lowered)
        next_along, next_down = _beside(chord, line[index + 1].x, line[index + 1].y - lowered)
        if max(down, next_down) > 1e-7:
            bulge = min(bulge, _segment_bulge(chord, along, down, next_along - along, next_down - down))
        elif lowered > 0 and line[index].x < chord.x < line[index + 1].x:
            return 0.0
    return bulge


@inner
def _segment_bulge(chord: Chord, along: float, down: float, run: float, drop: float) -> float:
    # Shortened a hair, so that a line through one of the chord's own ends gives the tangent there.
    short = Chord(chord.x, chord.y, chord.cos, chord.sin, chord.half - 1e-7)
    length2 = run * run + drop * drop
    lean = (2 * (along * run + down * drop) * down + (short.half**2 - along**2 - down**2) * drop) / length2
    depth2 = down * down - drop * lean  # of the point where a circle is tangent to the whole line
    if depth2 <= 0:
        if down * (down + drop) <= 0:
            return 0.0
        share = 0.0 if drop > 0 else 1.0
    elif down > 0:
        share = -lean / (down + math.sqrt(depth2))
    else:
        share = (math.sqrt(depth2) - down) / drop
    share = min(max(share, 0.0), 1.0)
    return _bulge_through(short, along + share * run, max(down + share * drop, 1e-12))
