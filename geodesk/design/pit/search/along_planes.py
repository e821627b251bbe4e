"""Surfaces that follow one weak plane for a stretch, and cross the rock above and below it."""

import math
from collections.abc import Callable

import numpy as np

from geodesk.design.pit.equilibrium.force_polygon import BLOCKS
from geodesk.design.pit.equilibrium.slip_lines import Box, arcs, joined, points, reach_to, unit
from geodesk.design.pit.equilibrium.strength import Rock, Strength
from geodesk.design.pit.ground.site import Site
from geodesk.geometry.welding import WELD, Array

_TOE = np.zeros((1, 2))


class PlaneSurfaces:
    def __init__(
        self, site: Site, rock: Rock, crack_at: Callable[[Array], Array], line: Array, strength: Strength
    ) -> None:
        self._site, self._rock, self._crack_at, self._line = site, rock, crack_at, line
        self._kinks = rock.kinks(strength)

    def searches(self) -> list[tuple[Callable[..., list[Array]], Box]]:
        wall, ground, line = self._site.wall, self._site.ground, self._line
        low = max(line[0, 0], ground[0, 0] + 0.01, -wall.height)
        high = min(line[-1, 0], ground[-1, 0] - 0.01, wall.run + 1.5 * wall.height)
        if high <= low:
            return []
        x = np.unique(
            np.concatenate([np.linspace(low, high, 200), ground[:, 0] - 1e-7, ground[:, 0], line[:, 0]])
        )
        x = x[(x >= low) & (x <= high)]
        cover = self._site.level(x) - self._at(x)[:, 1]
        is_in = (cover > 0) & (self._at(x)[:, 1] > -wall.height)
        searches: list[tuple[Callable[..., list[Array]], Box]] = []
        for first, stop in np.flatnonzero(np.diff(np.concatenate([[0], is_in, [0]]))).reshape(-1, 2).tolist():
            start, end = float(x[first]), float(x[stop - 1])
            if first and cover[first - 1] <= 0:
                start = float(np.interp(0, cover[first - 1 : first + 1], x[first - 1 : first + 1]))
            if stop < len(x) and cover[stop] <= 0:
                end = float(np.interp(0, cover[[stop, stop - 1]], x[[stop, stop - 1]]))
            if end <= max(start, 0) or start > wall.run + wall.height:
                continue
            between = self._between(start, end)
            if cover[max(first - 1, 0)] <= 0.05:
                searches.append((between, [(0.0, 0.0), (0.02, 1.0)]))
            if cover[first] > 0.05 or start < 0:
                searches.append((between, [(0.0, 0.95), (0.02, 1.0)]))
        return searches

    def _between(self, start: float, end: float) -> Callable[..., list[Array]]:
        def surfaces(lower: Array, upper: Array) -> list[Array]:
            first = start + lower * (end - start)
            last, line = first + upper * (end - first), self._line[::-1]
            is_inner = (line[:, 0] > first[:, None] + 0.01) & (line[:, 0] < last[:, None] - 0.01)
            parts = zip(self._above(last), is_inner, self._below(first), strict=True)
            return [np.concatenate([above, line[inner], below]) for above, inner, below in parts]

        return surfaces

    def _at(self, x: Array) -> Array:
        return points(x, np.interp(x, self._line[:, 0], self._line[:, 1]))

    def _dip(self, x: Array) -> Array:
        run, rise = (self._at(x + 1e-3) - self._at(x - 1e-3)).T
        return np.asarray(np.arctan2(rise, run))

    def _reached(self, ground: Array, kinks: Array, angles: Array) -> Array:
        """NaN where a ray never meets the ground."""
        reach = reach_to(ground, kinks, angles)
        return np.asarray(kinks + np.where(reach < np.inf, reach, np.nan)[:, None] * unit(angles))

    def _above(self, x: Array) -> list[Array]:
        """An arc from the foot of a crack, unless the crack reaches the plane."""
        kinks, active, cracks = self._at(x), self._rock.active_angle, self._crack_at(x)
        chords = (np.minimum(self._dip(x - 0.01) + self._kinks[0], active) + active) / 2
        sunk = points(0, cracks)
        curves = arcs(self._reached(self._site.ground, kinks + sunk, chords) - sunk, kinks, active, BLOCKS)
        is_cracked = self._site.level(x) - kinks[:, 1] <= cracks + 0.01
        return [kinks[at : at + 1] if is_cracked[at] else curves[at] for at in range(len(x))]

    def _below(self, x: Array) -> list[Array]:
        """Out where the plane shows, on an arc to the toe, or by a wedge that heaves in the floor."""
        kinks, dips = self._at(x), self._dip(x + 0.01)
        is_out = self._site.level(x - 1e-6) - kinks[:, 1] <= 0.05
        # Along a plane through the toe, an arc would only add slivers that the block boundaries drag down.
        meets_toe = (x > -WELD) & (np.abs(kinks[:, 1] - x * np.tan(dips)) < 0.02)
        is_above_toe = (x > 0) & (kinks[:, 1] > 0)
        curves = arcs(kinks, _TOE, dips - self._kinks[1], BLOCKS)
        heaves = np.full(len(x), math.pi - self._rock.passive_angle)
        wedges = joined(kinks, self._reached(self._site.ground, kinks, heaves))

        def part(at: int) -> Array:
            if is_out[at] or meets_toe[at]:
                return kinks[at : at + 1] if is_out[at] else _TOE
            return np.asarray(curves[at] if is_above_toe[at] else wedges[at])

        return [part(at) for at in range(len(x))]
