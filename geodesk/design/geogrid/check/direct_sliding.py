"""Sliding along a strip: a block on the strip, pushed by a wedge behind it, in horizontal equilibrium."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyvander2d

from geodesk.design.geogrid.check.sliding_planes import Bed, beds_of
from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.design.geogrid.problem.tasks import Checking
from geodesk.geometry.welding import WELD, Array
from geodesk.solvers.stability.records import JANBU, Method, Status
from geodesk.solvers.stability.search.searcher import joined
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import solve_polyline
from geodesk.solvers.stability.terrain.reinforcement import capacities
from geodesk.solvers.stability.terrain.sides import Side

_HEELS = (1.0, 0.75, 0.5, 0.25)  # shares of the strip's length that the block stands on
_DIPS = (35.0, 47.0, 59.0)
_BANDS = 3
_STEPS = (0.07, 0.035)  # of the heel
_CLOSE = 1.06  # a horizon is looked at more closely within this much of the weakest
_NET = np.stack(np.meshgrid(np.linspace(0.25, 1, 60), np.linspace(28, 68, 41), indexing="ij")).reshape(2, -1)
_METHOD = Method(JANBU, 10, 1e-3)

_Trial = tuple[Bed, float, float]  # with a heel and a dip


class Slide(NamedTuple):
    bed: Bed
    heel: float
    dip: float
    mass: SlidingMass
    factor: float
    driving: float
    held: float  # by reinforcement that the wedge crosses
    shortfall: float  # of that force, at the required factor


def slides_on(task: Checking, side: Side) -> list[Slide]:
    if task.design.sliding is None:
        return []
    dips = _DIPS[1:2] if task.effort.quick else _DIPS
    slides = _solved(task, side, itertools.product(beds_of(side, task.section.reinforcement), _HEELS, dips))
    if task.effort.quick:
        return slides
    trials = [trial for known in by_bed(slides) for trial in _promising(side, known)]
    slides += _solved(task, side, trials)
    for step in _STEPS:  # a berm or a load bends the soil's part more than the fit can follow
        weakest = [min(known, key=lambda slide: slide.factor) for known in by_bed(slides)]
        limit = _CLOSE * min((slide.factor for slide in weakest), default=0.0)
        trials = [trial for slide in weakest if slide.factor < limit for trial in _around(slide, step)]
        slides += _solved(task, side, trials)
    return slides


def by_bed(slides: list[Slide]) -> Iterable[list[Slide]]:
    groups = defaultdict(list)
    for slide in slides:
        groups[slide.bed].append(slide)
    return groups.values()


def _around(slide: Slide, step: float) -> Iterator[_Trial]:
    for wider, steeper in ((1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, -1)):
        if min(_HEELS) <= (heel := slide.heel + wider * step) <= 1:
            yield slide.bed, heel, slide.dip + 60 * steeper * step


def _solved(task: Checking, side: Side, trials: Iterable[_Trial]) -> list[Slide]:
    found = []
    for bed, heel, dip in trials:
        if len(corners := _corners(side, bed, heel, math.tan(math.radians(dip)))):
            status, mass = solve_polyline(side, corners, _METHOD)
            if status == Status.VALID and mass.thickness >= (task.design.surface.min_depth or 0):
                found.append((bed, heel, dip, mass))
        task.effort.stop_if_cancelled()
    if not found:
        return []
    factors = task.design.partial_factors
    coefficient = (task.design.sliding or 1.0) / (factors.pullout if factors else 1.0)
    figures = _balanced(
        [mass for *_, mass in found],
        [bed.front for bed, *_ in found],
        coefficient,
        task.design.required_factor,
    )
    return [Slide(*trial, *row) for trial, row in zip(found, figures.tolist(), strict=True)]


def _promising(side: Side, known: list[Slide]) -> Iterator[_Trial]:
    """The weakest of a fine net of blocks on one horizon, in each third of its widths.

    The soil's part varies smoothly, so it is fitted to the known blocks. The strips' part steps at each tip.
    """
    bed = known[0].bed
    heels, dips, driving, lacking = np.array(
        [(s.heel, s.dip, s.driving, s.shortfall + s.held) for s in known]
    ).T
    driving = driving.clip(1e-9)
    fit = np.linalg.lstsq(_powers(heels, dips), np.column_stack([lacking / driving, np.log(driving)]))[0]
    heels, dips = _NET
    share_lacking, log_driving = (_powers(heels, dips) @ fit).T
    held, heel, turn = np.zeros(len(heels)), bed.x - heels * bed.length, np.radians(dips)
    ties, run, cos = side.terrain.reinforcement, 1 / np.tan(turn), np.cos(turn)
    level = bed.level_at(heel)
    for tie in ties[(ties["y"] > bed.y) & (ties["cos"] < -0.99)]:
        along = tie["x"] - heel + (tie["y"] - level) * run
        held += capacities(tie, along, cos).min(axis=0) * ((along > 0) & (along < tie["length"]))
    margins = (held * np.exp(-log_driving.clip(-20)) - share_lacking).reshape(_BANDS, -1)
    for at in margins.argmin(axis=1) + margins.shape[1] * np.arange(_BANDS):
        yield bed, float(heels[at]), float(dips[at])


def _powers(heels: Array, dips: Array) -> Array:
    return np.asarray(polyvander2d(heels - 0.6, (dips - _DIPS[1]) / 30, [2, 2]), float)


def _corners(side: Side, bed: Bed, share: float, slope: float) -> Array:
    terrain, heel = side.terrain, bed.x - share * bed.length
    level = float(bed.level_at(heel))
    x = np.append(heel, terrain.ground["x"][terrain.ground["x"] < heel][::-1])
    y = np.append(
        np.interp(heel, terrain.ground["x"], terrain.ground["y"]), terrain.ground["y"][: len(x) - 1][::-1]
    )
    cover = y - terrain.crack_depth - level - slope * (heel - x)
    if cover[0] < 10 * WELD or cover.min() > 0:
        return np.empty((0, 2))
    out = int(np.argmax(cover <= 0))
    top = float(np.interp(0, cover[[out, out - 1]], x[[out, out - 1]]))
    return np.array([(top, level + slope * (heel - top)), (heel, level), (bed.x, bed.y)])


def _balanced(masses: list[SlidingMass], fronts: list[float], coefficient: float, required: float) -> Array:
    """Factor, driving force, held force and shortfall of each, by Janbu's sum with a weaker base."""
    s = joined(*(mass.slices for mass in masses))
    counts = [len(mass.slices) for mass in masses]
    starts, ties = np.cumsum([0, *counts[:-1]]), masses[0].side.terrain.reinforcement
    held = np.array([mass.crossings["force"] for mass in masses]) @ (np.abs(ties["cos"]) * ties["passive"])
    heels = np.repeat([mass.corners[1, 0] for mass in masses], counts)
    share = np.where((s["x"] > heels) & (s["left"] < np.repeat(fronts, counts)), coefficient, 1.0)
    width = s["length"] * s["cos"]
    strength = share * np.maximum(s["cohesion"] * width + (s["down"] - s["pore"] * width) * s["tan_phi"], 0)
    driving = np.add.reduceat(s["down"] * s["sin"] / s["cos"] + s["across"], starts)

    def shortfall(factors: Array) -> Array:
        m_alpha = s["cos"] + s["sin"] * share * s["tan_phi"] / np.repeat(factors, counts)
        lacking: Array = factors * driving - np.add.reduceat(strength / (m_alpha * s["cos"]), starts) - held
        return lacking

    low, high = np.full(len(masses), 1e-4), np.full(len(masses), 1e4)
    for _ in range(30):
        middle = np.sqrt(low * high)
        is_short = shortfall(middle) > 0
        low, high = np.where(is_short, low, middle), np.where(is_short, middle, high)
    return np.column_stack([low, driving, held, shortfall(np.full(len(masses), required))])


def crossings_of(slides: Sequence[Slide], levels: Levels) -> Crossings:
    (top_x, top_y), (heel_x, heel_y) = np.array([s.mass.corners[:2] for s in slides]).transpose(1, 2, 0)
    up = (levels.y[:, None] - heel_y) / (top_y - heel_y)
    cos = (heel_x - top_x) / np.hypot(heel_x - top_x, top_y - heel_y) + 0 * up
    return levels.crossings(heel_x + np.minimum(up, 1) * (top_x - heel_x), cos, (up > 0) * 1.0)
