"""The force in each layer on one surface, and what limits it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.reinforcement import capacities

RUPTURE, PULLOUT_BEHIND, PULLOUT_IN_FRONT = range(3)


class LayerForce(NamedTuple):
    force: float
    limits: list[float]  # what rupture and each pullout allow; empty if the surface does not cross the layer

    @property
    def limited_by(self) -> int | None:
        return int(np.argmin(self.limits)) if self.limits else None


def layer_forces(mass: SlidingMass, count: int) -> Iterator[LayerForce]:
    """The layers are the last `count` lines of the mass's reinforcement."""
    first = len(mass.crossings) - count
    for line, at in zip(mass.side.terrain.reinforcement[first:], mass.crossings[first:], strict=True):
        limits = capacities(line, np.array([at["along"]]), at["cos"]) if at["slice"] >= 0 else np.empty(0)
        yield LayerForce(float(at["force"]), limits.ravel().tolist())
