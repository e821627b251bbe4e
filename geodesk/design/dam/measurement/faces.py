"""The crest and the two faces of a dam, from its ground line."""

import numpy as np
import shapely

from geodesk.geometry.water.reservoirs import split_at_level
from geodesk.geometry.welding import WELD, Array
from geodesk.model.quantities import Point

_STEEPEST_CREST, _STEEPEST_BERM = 1 / 4, 1 / 12  # rise over run


class Face:
    """A slope, from the edge of the crest outwards and down to the bed."""

    def __init__(self, ground: Array, bed: float) -> None:
        points = split_at_level(ground, bed)
        self.points = points[: 1 + int(np.argmin(points[:, 1].clip(bed + WELD)))]

    def x_at(self, level: float) -> float:
        """Where it first falls to a level; its toe if it never does."""
        points = split_at_level(self.points, level)
        reached = np.flatnonzero(points[:, 1] <= level + 1e-9)
        return float(points[reached[0] if len(reached) else -1, 0])

    def slope(self, low: float, high: float) -> float | None:
        """The mean run for each unit of fall between two levels, with the berms left out."""
        points = split_at_level(split_at_level(self.points, low), high)
        run, fall = np.abs(np.diff(points, axis=0)).T
        middle = (points[1:, 1] + points[:-1, 1]) / 2
        counts = (low < middle) & (middle < high) & (fall > _STEEPEST_BERM * run)
        return float(run[counts].sum() / fall[counts].sum()) if fall[counts].sum() > 10 * WELD else None

    def berms(self, above: float) -> list[Point]:
        """The level and the width of each."""
        points = shapely.get_coordinates(shapely.LineString(self.points).simplify(5 * WELD))
        steps = zip(np.abs(np.diff(points, axis=0)).tolist(), points[1:, 1].tolist(), strict=True)
        return [(y, run) for (run, fall), y in steps if fall <= _STEEPEST_BERM * run and y > above]


def crest_ends(ground: Array, bed: float) -> tuple[int, int]:
    """The indices of the crest's two edges in the ground line."""
    levels = ground[:, 1]
    run, rise = np.abs(np.diff(ground, axis=0)).T
    is_high = np.minimum(levels[1:], levels[:-1]) > levels.max() - 0.2 * (levels.max() - bed)
    on_crest = is_high & (rise <= _STEEPEST_CREST * run + WELD)
    first = last = int(levels.argmax())
    while first > 0 and on_crest[first - 1]:
        first -= 1
    while last < len(on_crest) and on_crest[last]:
        last += 1
    # Where a flat slope has a vertex just under the crest, that stretch still belongs to the slope.
    level = [at for at in range(first, last) if run[at] > 1 and rise[at] <= _STEEPEST_BERM * run[at]]
    has_level_top = level and levels[level].max() >= levels.max() - WELD
    return (level[0], level[-1] + 1) if has_level_top else (first, last)
