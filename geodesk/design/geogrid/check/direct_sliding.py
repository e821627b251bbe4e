"""Direct sliding: a block on a layer, pushed by a wedge behind it, in horizontal equilibrium."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander2d

from geodesk.design.geogrid.check.sliding_planes import SlidingPlane, sliding_planes
from geodesk.design.geogrid.problem.tasks import CheckTask
from geodesk.geometry.welding import WELD, Array
from geodesk.solvers.stability.records import JANBU, Method, Status
from geodesk.solvers.stability.search.searcher import joined
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import solve_polyline
from geodesk.solvers.stability.terrain.reinforcement import capacities
from geodesk.solvers.stability.terrain.sides import Side

_HEELS = (1.0, 0.75, 0.5, 0.25)  # shares of the layer's length that the block stands on
_DIPS = (35.0, 47.0, 59.0)
_BANDS = 3
_STEPS = (0.07, 0.035)  # of the heel
_CLOSE = 1.06  # a layer is looked at more closely within this much of the weakest
_GRID = np.stack(np.meshgrid(np.linspace(0.25, 1, 60), np.linspace(28, 68, 41), indexing="ij")).reshape(2, -1)
_METHOD = Method(JANBU, 10, 1e-3)

_Trial = tuple[SlidingPlane, float, float]  # with a heel and a dip


class SlidingBlock(NamedTuple):
    plane: SlidingPlane
    heel: float  # where the wedge begins, as a share of the plane's length from the face
    dip: float  # of the wedge's base, in degrees
    mass: SlidingMass
    factor: float
    driving: float
    tension: float  # of the reinforcement that the wedge crosses
    deficit: float  # of that force, at the required factor


def sliding_blocks(task: CheckTask, side: Side) -> list[SlidingBlock]:
    if task.design.sliding is None:
        return []
    dips = _DIPS[1:2] if task.effort.quick else _DIPS
    blocks = _solved(
        task, side, itertools.product(sliding_planes(side, task.section.reinforcement), _HEELS, dips)
    )
    if task.effort.quick:
        return blocks
    trials = [trial for known in by_plane(blocks) for trial in _weakest_by_fit(side, known)]
    blocks += _solved(task, side, trials)
    for step in _STEPS:  # a berm or a load bends the soil's part more than the fit can follow
        weakest = [min(known, key=lambda block: block.factor) for known in by_plane(blocks)]
        limit = _CLOSE * min((block.factor for block in weakest), default=0.0)
        trials = [trial for block in weakest if block.factor < limit for trial in _neighbours(block, step)]
        blocks += _solved(task, side, trials)
    return blocks


def by_plane(blocks: list[SlidingBlock]) -> Iterable[list[SlidingBlock]]:
    groups = defaultdict(list)
    for block in blocks:
        groups[block.plane].append(block)
    return groups.values()


def _neighbours(block: SlidingBlock, step: float) -> Iterator[_Trial]:
    for wider, steeper in ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)):
        if min(_HEELS) <= (heel := block.heel + wider * step) <= 1:
            yield block.plane, heel, block.dip + 60 * steeper * step


def _solved(task: CheckTask, side: Side, trials: Iterable[_Trial]) -> list[SlidingBlock]:
    found = []
    for plane, heel, dip in trials:
        if len(corners := _corners(side, plane, heel, math.tan(math.radians(dip)))):
            status, mass = solve_polyline(side, corners, _METHOD)
            if status == Status.VALID and mass.thickness >= (task.design.surface.min_depth or 0):
                found.append((plane, heel, dip, mass))
        task.effort.stop_if_cancelled()
    if not found:
        return []
    factors = task.design.partial_factors
    coefficient = (task.design.sliding or 1.0) / (factors.pullout if factors else 1.0)
    figures = _equilibrium(
        [mass for *_, mass in found],
        [plane.front for plane, *_ in found],
        coefficient,
        task.design.required_factor,
    )
    return [SlidingBlock(*trial, *row) for trial, row in zip(found, figures.tolist(), strict=True)]


def _weakest_by_fit(side: Side, known: list[SlidingBlock]) -> Iterator[_Trial]:
    """The weakest of a fine grid of blocks on one layer, in each third of its widths.

    The soil's part varies smoothly, so it is fitted to the known blocks. The layers' part steps at each end.
    """
    plane = known[0].plane
    heels, dips, driving, soil_deficit = np.array(
        [(b.heel, b.dip, b.driving, b.deficit + b.tension) for b in known]
    ).T
    driving = driving.clip(1e-9)
    fit = np.linalg.lstsq(_powers(heels, dips), np.column_stack([soil_deficit / driving, np.log(driving)]))[0]
    heels, dips = _GRID
    relative_deficit, log_driving = (_powers(heels, dips) @ fit).T
    tension, heel, turn = np.zeros(len(heels)), plane.x - heels * plane.length, np.radians(dips)
    lines, run, cos = side.terrain.reinforcement, 1 / np.tan(turn), np.cos(turn)
    level = plane.level_at(heel)
    for line in lines[(lines["y"] > plane.y) & (lines["cos"] < -0.99)]:
        along = line["x"] - heel + (line["y"] - level) * run
        tension += capacities(line, along, cos).min(axis=0) * ((along > 0) & (along < line["length"]))
    margins = (tension * np.exp(-log_driving.clip(-20)) - relative_deficit).reshape(_BANDS, -1)
    for at in margins.argmin(axis=1) + margins.shape[1] * np.arange(_BANDS):
        yield plane, float(heels[at]), float(dips[at])


def _powers(heels: Array, dips: Array) -> Array:
    return np.asarray(polyvander2d(heels - 0.6, (dips - _DIPS[1]) / 30, [2, 2]), float)


def _corners(side: Side, plane: SlidingPlane, share: float, slope: float) -> Array:
    terrain, heel = side.terrain, plane.x - share * plane.length
    level = float(plane.level_at(heel))
    x = np.append(heel, terrain.ground["x"][terrain.ground["x"] < heel][::-1])
    y = np.append(
        np.interp(heel, terrain.ground["x"], terrain.ground["y"]), terrain.ground["y"][: len(x) - 1][::-1]
    )
    cover = y - terrain.crack_depth - level - slope * (heel - x)
    if cover[0] < 10 * WELD or cover.min() > 0:
        return np.empty((0, 2))
    out = int(np.argmax(cover <= 0))
    top = float(np.interp(0, cover[[out, out - 1]], x[[out, out - 1]]))
    return np.array([(top, level + slope * (heel - top)), (heel, level), (plane.x, plane.y)])


def _equilibrium(
    masses: list[SlidingMass], fronts: list[float], coefficient: float, required: float
) -> Array:
    """Factor, driving force, tension and deficit of each, by Janbu's sum with a weaker base."""
    s = joined(*(mass.slices for mass in masses))
    counts = [len(mass.slices) for mass in masses]
    starts, lines = np.cumsum([0, *counts[:-1]]), masses[0].side.terrain.reinforcement
    forces = np.array([mass.crossings["force"] for mass in masses])
    tension = forces @ (np.abs(lines["cos"]) * lines["passive"])
    heels = np.repeat([mass.corners[1, 0] for mass in masses], counts)
    share = np.where((s["x"] > heels) & (s["left"] < np.repeat(fronts, counts)), coefficient, 1.0)
    width = s["length"] * s["cos"]
    strength = share * np.maximum(s["cohesion"] * width + (s["down"] - s["pore"] * width) * s["tan_phi"], 0)
    driving = np.add.reduceat(s["down"] * s["sin"] / s["cos"] + s["across"], starts)

    def deficit(factors: Array) -> Array:
        m_alpha = s["cos"] + s["sin"] * share * s["tan_phi"] / np.repeat(factors, counts)
        resisting: Array = np.add.reduceat(strength / (m_alpha * s["cos"]), starts)
        return np.asarray(factors * driving - resisting - tension)

    low, high = np.full(len(masses), 1e-4), np.full(len(masses), 1e4)
    for _ in range(30):
        middle = np.sqrt(low * high)
        is_short = deficit(middle) > 0
        low, high = np.where(is_short, low, middle), np.where(is_short, middle, high)
    return np.column_stack([low, driving, tension, deficit(np.full(len(masses), required))])
