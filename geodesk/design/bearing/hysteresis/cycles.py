"""The backbone and the symmetric cycles of pendulums in series. Forces are over the weight."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from geodesk.design.bearing.hysteresis.elements import Elements
from geodesk.model.units import GRAVITY


def _from_centre(elements: Elements, force: float) -> list[float]:
    return [element.moved(0.0, force) for element in elements]


def _corners(
    elements: Elements, start: Sequence[float], begin: float, end: float
) -> list[tuple[float, float]]:
    """The corners (displacement, force) as the force goes from `begin` to `end`."""
    sign = math.copysign(1, end - begin)
    events = [x / e.radius + sign * e.friction for e, x in zip(elements, start, strict=True)]
    events += [sign * element.stop_force for element in elements]
    forces = [begin]
    for force in sorted(events, key=lambda force: sign * force):
        if sign * (force - forces[-1]) > 1e-12 and sign * (end - force) > 1e-12:
            forces.append(force)
    return [(sum(e.moved(x, f) for e, x in zip(elements, start, strict=True)), f) for f in (*forces, end)]


def force_at(elements: Elements, displacement: float) -> float:
    """The least force on the backbone that gives this displacement, which must be within the capacity."""
    enough = max(e.friction + min(e.capacity, displacement) / e.radius for e in elements)
    corners = _corners(elements, [0.0] * len(elements), 0.0, enough)
    for (u0, f0), (u1, f1) in itertools.pairwise(corners):
        if u1 > u0 and u1 >= displacement * (1 - 1e-12):
            return f0 + (f1 - f0) * (displacement - u0) / (u1 - u0)
    return enough


class Cycle(NamedTuple):
    """A symmetric cycle that turns on the backbone. Energies are over the weight."""

    elements: Elements
    force: float

    @property
    def displacements(self) -> list[float]:
        return _from_centre(self.elements, self.force)

    @property
    def amplitude(self) -> float:
        return sum(self.displacements)

    @property
    def dissipated(self) -> float:
        """From the centre to the amplitude, which is a quarter of the loop's area."""
        return sum(e.friction * x for e, x in zip(self.elements, self.displacements, strict=True))

    @property
    def stored(self) -> float:
        return sum(x * x / (2 * e.radius) for e, x in zip(self.elements, self.displacements, strict=True))

    @property
    def period(self) -> float:
        return 2 * math.pi * math.sqrt(self.amplitude / (GRAVITY * self.force))

    @property
    def damping(self) -> float:
        return 2 * self.dissipated / (math.pi * self.force * self.amplitude)

    @property
    def backbone(self) -> list[tuple[float, float]]:
        return _corners(self.elements, [0.0] * len(self.elements), 0.0, self.force)

    @property
    def unloading(self) -> list[tuple[float, float]]:
        return _corners(self.elements, self.displacements, self.force, -self.force)


def cycle_at(elements: Elements, amplitude: float) -> Cycle:
    return Cycle(elements, force_at(elements, amplitude))
