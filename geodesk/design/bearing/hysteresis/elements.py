"""Every type of bearing as pendulums in series, and the law that they follow. Forces are over the weight."""

import math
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
from geodesk.model.bearing.sheet import Bearing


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


def without_rim(elements: Elements) -> Elements:
    """Without the stop that is met last.

    It moves just as the real bearing does until that strikes its rim, and then shows the travel needed.
    """
    last = max(element.stop_force for element in elements)
    return tuple(e._replace(capacity=math.inf) if e.stop_force >= last - 1e-12 else e for e in elements)


def needed_capacity(sheet: Bearing, displacement: float) -> float:
    """γx times the displacement, to the next whole millimetre."""
    return (math.floor(1000 * sheet.displacement_factor * displacement) + 1) / 1000
