"""Every type of bearing as pendulums in series, and the law that they follow. Forces are over the weight."""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.bearing.records import Array
from geodesk.model.bearing.devices import (
    AdaptivePendulum,
    Device,
    RigidDouble,
    SinglePendulum,
    TriplePendulum,
)
from geodesk.model.units import GRAVITY


class Element(NamedTuple):
    radius: float
    friction: float
    capacity: float = math.inf

    @property
    def stop_force(self) -> float:
        return self.friction + self.capacity / self.radius

    def moved(self, x: float, force: float) -> float:
        """Its displacement once the force is reached, with no reversal, from the displacement x."""
        x = min(max(x, self.radius * (force - self.friction)), self.radius * (force + self.friction))
        return min(max(x, -self.capacity), self.capacity)


Elements = tuple[Element, ...]


def elements_of(device: Device) -> Elements:
    own = tuple(Element(surface.radius, surface.friction, surface.capacity) for surface in device.surfaces)
    match device:
        case RigidDouble():
            radius = sum(e.radius for e in own)
            friction = sum(e.friction * e.radius for e in own) / radius
            # Both surfaces turn through one angle, so the first rim stops the two.
            return (Element(radius, friction, min(e.capacity * (radius / e.radius) for e in own)),)
        case AdaptivePendulum(ring=ring) if ring is not None:
            return own[0], own[1]._replace(capacity=ring)
        case TriplePendulum():
            *outer, inner = own
            reach = 2 * inner.capacity + sum(e.capacity * inner.radius / e.radius for e in outer)
            rest = (
                Element(e.radius - inner.radius, e.friction, e.capacity * (1 - inner.radius / e.radius))
                for e in outer
            )
            return Element(2 * inner.radius, inner.friction, reach), *rest
    return own


def shares_of(device: Device) -> Array:
    """Times the elements' displacements, it gives the travel on each surface. An inner pair counts as one."""
    match device:
        case SinglePendulum():
            return np.eye(1)
        case RigidDouble():
            radius = device.radius_1 + device.radius_2
            return np.array([[device.radius_1 / radius], [device.radius_2 / radius]])
        case TriplePendulum():
            a, b = (radius / (radius - device.radius_inner) for radius in (device.radius_a, device.radius_b))
            return np.array([[0, a, 0], [0, 0, b], [1, 1 - a, 1 - b]])
    return np.eye(2)


def total_capacity(elements: Elements) -> float:
    return sum(element.capacity for element in elements)


def opened(elements: Elements) -> Elements:
    """Without the stop that is met last.

    It moves just as the real bearing does until that strikes its rim, and then shows the travel needed.
    """
    last = max(element.stop_force for element in elements)
    return tuple(e._replace(capacity=math.inf) if e.stop_force >= last - 1e-12 else e for e in elements)


def from_centre(elements: Elements, force: float) -> list[float]:
    return [element.moved(0.0, force) for element in elements]


def path(elements: Elements, start: Sequence[float], begin: float, end: float) -> list[tuple[float, float]]:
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
    corners = path(elements, [0.0] * len(elements), 0.0, enough)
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
        return from_centre(self.elements, self.force)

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
        return path(self.elements, [0.0] * len(self.elements), 0.0, self.force)

    @property
    def unloading(self) -> list[tuple[float, float]]:
        return path(self.elements, self.displacements, self.force, -self.force)


def cycle_at(elements: Elements, amplitude: float) -> Cycle:
    return Cycle(elements, force_at(elements, amplitude))
