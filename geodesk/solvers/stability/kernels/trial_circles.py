"""Turns two points of the ground and a depth into a circle.

A circle's bulge is its sag divided by half its chord. Between the least and the greatest bulge that two
ends allow, every circle stays under the ground and above the bottom, so the search meets no walls.
"""

import math
from typing import Any, NamedTuple

from geodesk.compiled.jit import inner
from geodesk.solvers.stability.kernels.arc_tracing import arc_level
from geodesk.solvers.stability.kernels.factor_of_safety import score_of
from geodesk.solvers.stability.kernels.lookup import ground_point, vertex_before
from geodesk.solvers.stability.kernels.small_masses import size_status
from geodesk.solvers.stability.records import (
    CIRCLE_WEIGHT,
    FREE,
    Limits,
    Records,
    Scratch,
    Solution,
    Status,
    Surface,
    Terrain,
)

# An arc of about 2°. In soil without cohesion its factor is within 0.1 % of a plane's.
FLATTEST = 0.01


class Chord(NamedTuple):
    x: float  # its middle
    y: float
    cos: float
    sin: float
    half: float


@inner
def judge_circle(
    terrain: Terrain, limits: Limits, scratch: Scratch, trial: Any, arc: Surface, solution: Solution
) -> float:
    """Counts a solved trial and returns its score, which is infinite if it is rejected."""
    status, factor, _, count = solution
    trial.score, lowest = math.inf, scratch.unsolved
    if status == Status.VALID.value or status == Status.NOT_CONVERGED.value:
        trial.end = scratch.slices[count - 1].right
        fit = _within_limits(terrain.ground, limits, arc, trial.end)
        if fit == Status.VALID:
            fit = size_status(terrain, limits, scratch, count, factor, CIRCLE_WEIGHT)
        if fit != Status.VALID:
            status = fit.value
        elif status == Status.VALID.value:
            trial.score = score_of(factor, (trial.end - arc.start) / limits.shortest)
        elif (factor, trial.entry, trial.exit) < (lowest[0], lowest[1], lowest[2]):
            lowest[0], lowest[1], lowest[2] = factor, trial.entry, trial.exit
    if status != Status.REPEATED.value:
        scratch.tally[status] += 1
    score: float = trial.score
    return score


@inner
def _within_limits(ground: Records, limits: Limits, arc: Surface, end: float) -> Status:
    """A toe can end a mass before the exit that was aimed at."""
    if end < limits.exit_x:
        return Status.OUTSIDE_LIMITS
    drop = arc_level(arc, arc.start) - arc_level(arc, end)
    chord = math.sqrt((end - arc.start) ** 2 + drop**2)
    if chord < limits.shortest:
        return Status.NO_MASS
    # What it leaves of a flat arc can be a film, whose factor under water is rounding noise.
    if chord < 2 * FLATTEST * arc.radius and _thickness(ground, arc, end) < FLATTEST * chord / 4:
        return Status.NO_MASS
    if limits.min_depth > 0 and _thickness(ground, arc, end) < limits.min_depth - 1e-6:
        return Status.TOO_SHALLOW
    return Status.VALID


@inner
def _thickness(ground: Records, arc: Surface, end: float) -> float:
    thickest = 0.0
    for index in range(vertex_before(ground, 0, len(ground), arc.start), len(ground) - 1):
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
def place_circle(terrain: Terrain, limits: Limits, trial: Any) -> Status:
    """Fills in the trial's circle."""
    ground = terrain.ground
    first, x0, y0 = ground_point(ground, trial.entry)
    last, x1, y1 = ground_point(ground, trial.exit)
    y0 -= terrain.crack_depth
    length = math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
    if length < limits.shortest or x1 - x0 < 1e-3 * length:
        return Status.NO_MASS
    chord = Chord((x0 + x1) / 2, (y0 + y1) / 2, (x1 - x0) / length, (y1 - y0) / length, length / 2)

    least = FLATTEST
    for index in range(first + 1, last + 1):
        along, down = _beside(chord, ground[index].x, ground[index].y)
        if down > 1e-7:
            least = max(least, _bulge_through(chord, along, down))
    if terrain.crack_depth > 0:
        # A crack stands where the surface first gets that deep, so there it is steeper than the ground.
        dip = math.atan2(ground[first].y - ground[first + 1].y, ground[first + 1].x - ground[first].x)
        least = max(least, math.tan((dip + math.asin(chord.sin)) / 2) + 1e-3)
    # The centre lies above both ends and above the crack, whose top would otherwise turn back into the soil.
    lift = (max(y0 + terrain.crack_depth, y1) - chord.y) / chord.cos
    upright = (1 - 1e-6) * chord.half / (lift + math.sqrt(lift * lift + chord.half**2))
    floors, starts = terrain.floors, terrain.floor_starts
    touching = _touching_bulge(floors, starts[0], starts[1], 0.0, chord)
    most = min(upright, touching)
    if most < least:
        return Status.LEAVES_BOTTOM if touching < least else Status.OVERHANGS
    if limits.min_depth > 0:
        least = max(least, _touching_bulge(ground, 0, len(ground), limits.min_depth, chord))
        if most < least:
            return Status.TOO_SHALLOW

    if trial.floor != FREE:
        tangent = _touching_bulge(floors, starts[trial.floor], starts[trial.floor + 1], 0.0, chord)
        share = (tangent - least) / max(most - least, 1e-12)
        if trial.entry_step == 0 and not 0 < share < 1:
            return Status.REPEATED
        trial.depth = min(max(share, 0.0), 1.0)
    trial.bulge = bulge = least + trial.depth * (most - least)
    lift = chord.half * (1 - bulge * bulge) / (2 * bulge)
    trial.centre_x, trial.centre_y = chord.x - chord.sin * lift, chord.y + chord.cos * lift
    trial.radius, trial.start = lift + chord.half * bulge, x0
    return Status.VALID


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
def _touching_bulge(line: Records, start: int, stop: int, lowered: float, chord: Chord) -> float:
    """The bulge at which a deepening arc first touches a polyline; 0 if the chord itself crosses it."""
    reach = chord.half * chord.cos
    bulge = math.inf
    for index in range(vertex_before(line, start, stop, chord.x - reach), stop - 1):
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
