"""The ordinary method with infinitely thin slices: each sum is an integral that has a closed form."""

from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import Array, Indices
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.mass import SlidingMass


class Integrals(NamedTuple):
    length: Array
    area: Array
    resisting: Array
    driving: Array


class Blocks:
    """A dry mass, cut wherever the ground, the load or the soil at the arc changes.

    With u = x − a and w = √(R² − u²), soil and load press on the arc with p₀ + p₁·u + γ·w in each.
    """

    def __init__(self, mass: SlidingMass) -> None:
        self.mass, terrain = mass, mass.side.terrain
        self.a, self.b, self.radius = mass.surface[:3]
        slices = mass.slices
        columns, cells, soils = (
            terrain.columns[slices["column"]],
            terrain.cells[slices["cell"]],
            terrain.strengths[slices["material"]],
        )
        if soils["next"].any() or soils["gradient"].any():
            raise NoAnswer(Text("The closed form needs one c and one φ for each soil on the circle."))
        ground, run = terrain.cells[columns["ground"]], self.a - columns["left"]
        rise = cells["stress_rise"] + columns["load_rise"]
        terms = np.stack(
            [
                ground["top"] + ground["rise"] * run - self.b,
                ground["rise"],
                cells["stress"] + columns["load"] + rise * run - cells["unit_weight"] * self.b,
                rise,
                cells["unit_weight"],
                soils["cohesion"],
                soils["tan_phi"],
            ]
        )
        is_first = np.append(True, ~np.isclose(terms[:, 1:], terms[:, :-1], 1e-7, 1e-5).all(axis=0))
        self._terms = terms[:, is_first]
        self.edges: Array = np.append(slices["left"][is_first], slices["right"][-1])
        blocks = np.arange(len(self.edges) - 1)
        starts, ends = (self._antiderivatives(x, blocks) for x in (self.edges[:-1], self.edges[1:]))
        self._constants = np.cumsum(ends - starts, axis=1) - ends

    def _antiderivatives(self, x: Array, blocks: Indices) -> Array:
        height, batter, p0, p1, weight, cohesion, tan_phi = self._terms[:, blocks]
        radius, u = self.radius, x - self.a
        w, turn = np.sqrt(np.maximum(radius**2 - u**2, 0)), np.arcsin(np.clip(u / radius, -1, 1))
        under_arc = (u * w + radius**2 * turn) / 2
        normal = (p0 * under_arc - p1 * w**3 / 3 + weight * (radius**2 * u - u**3 / 3)) / radius
        return np.stack(
            [
                radius * turn,
                height * u + batter * u**2 / 2 + under_arc,
                normal * tan_phi + cohesion * radius * turn,
                -(p0 * u**2 / 2 + p1 * u**3 / 3 - weight * w**3 / 3) / radius,
            ]
        )

    def up_to(self, x: Array) -> Integrals:
        """From the entry to each x."""
        blocks = np.searchsorted(self.edges[1:-1], x)
        return Integrals(*(self._antiderivatives(x, blocks) + self._constants[:, blocks]))

    @property
    def totals(self) -> tuple[float, ...]:
        return tuple(float(each[0]) for each in self.up_to(self.edges[-1:]))

    @property
    def factor(self) -> float:
        *_, resisting, driving = self.totals
        return resisting / driving

    def deficit(self, required: float, x: Array) -> Array:
        """E, the force that the arc lacks from the entry to each x."""
        integrals = self.up_to(x)
        return required * integrals.driving - integrals.resisting

    def level_at(self, x: Array) -> Array:
        return self.b - np.sqrt(np.maximum(self.radius**2 - (x - self.a) ** 2, 0))

    def x_at(self, level: float) -> float:
        """Where the descending arc is at a level."""
        return float(self.a - np.sqrt(max(self.radius**2 - (self.b - level) ** 2, 0)))

    def row_borders(self) -> Array:
        """The borders of the table's rows: equal parts of each block, under a metre wide in a small mass."""
        width = max(1.0, float(np.ptp(self.edges)) / 60)
        spans = zip(self.edges[:-1], self.edges[1:], strict=True)
        starts = [np.linspace(a, b, int((b - a) / width + 1e-3) + 1, endpoint=False) for a, b in spans]
        return np.append(np.concatenate(starts), self.edges[-1])
