"""Sliding along a strip: a block on the strip, pushed by a wedge behind it, in horizontal equilibrium."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geogrid.face import Face
from geodesk.geogrid.holding import Crossings, Levels
from geodesk.geogrid.layout import Horizon, Task
from geodesk.geometry.welding import WELD, Array
from geodesk.stability.hunt import joined
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import JANBU, Method, Status
from geodesk.stability.sides import Side
from geodesk.stability.single import solve_polyline

_HEELS = (1.0, 0.75, 0.5, 0.25)  # shares of the strip's length that the block stands on
_DIPS = (35.0, 47.0, 59.0)
_METHOD = Method(JANBU, 10, 1e-3)


class Slide(NamedTuple):
    horizon: Horizon
    mass: SlidingMass
    factor: float
    driving: float
    held: float  # by reinforcement that the wedge crosses
    shortfall: float  # of that force, at the required factor


def slides_on(task: Task, face: Face, side: Side, horizons: Sequence[Horizon]) -> list[Slide]:
    """`side` is the face's, with these horizons in it."""
    if task.design.sliding is None:
        return []
    found = []
    for horizon, heel, dip in itertools.product(horizons, _HEELS, _DIPS[1:2] if task.effort.quick else _DIPS):
        if len(corners := _corners(face, horizon, heel, math.tan(math.radians(dip)))):
            status, mass = solve_polyline(side, corners, _METHOD)
            if status == Status.VALID and mass.thickness >= (task.design.surface.min_depth or 0):
                found.append((horizon, mass))
        task.effort.stop_if_cancelled()
    if not found:
        return []
    factors = task.design.partial_factors
    coefficient = task.design.sliding / (factors.pullout if factors else 1.0)
    figures = _balanced([mass for _, mass in found], coefficient, task.design.required_factor)
    return [Slide(*pair, *row) for pair, row in zip(found, figures.tolist(), strict=True)]


def _corners(face: Face, horizon: Horizon, share: float, slope: float) -> Array:
    terrain, level = face.side.terrain, face.crest[1] - horizon.depth + 2 * WELD
    toe = face.head(level)
    heel = toe - share * horizon.length
    x = np.append(heel, terrain.ground["x"][terrain.ground["x"] < heel][::-1])
    y = np.append(
        np.interp(heel, terrain.ground["x"], terrain.ground["y"]), terrain.ground["y"][: len(x) - 1][::-1]
    )
    cover = y - terrain.crack_depth - level - slope * (heel - x)
    if cover[0] < 10 * WELD or cover.min() > 0:
        return np.empty((0, 2))
    out = int(np.argmax(cover <= 0))
    top = float(np.interp(0, cover[[out, out - 1]], x[[out, out - 1]]))
    return np.array([(top, level + slope * (heel - top)), (heel, level), (toe, level)])


def _balanced(masses: list[SlidingMass], coefficient: float, required: float) -> Array:
    """Factor, driving force, held force and shortfall of each, by Janbu's sum with a weaker level base."""
    s = joined(*(mass.slices for mass in masses))
    counts = [len(mass.slices) for mass in masses]
    starts, ties = np.cumsum([0, *counts[:-1]]), masses[0].side.terrain.ties
    held = np.array([mass.pulls["force"] for mass in masses]) @ (np.abs(ties["cos"]) * ties["passive"])
    share = np.where(np.abs(s["sin"]) < 1e-6, coefficient, 1.0)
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
