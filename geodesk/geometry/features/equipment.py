"""The pressures that a machine puts on the ground."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from geodesk.geometry.regions.walls import wall_under
from geodesk.model.project import Section
from geodesk.model.section.actions import Pressure
from geodesk.model.section.equipment import PitMachine

_ROUND_BASE_PARTS = 10
_DIGGING_REACH = 0.8  # of the radius


def segment_area(radius: float, depth: float) -> float:
    """Of a round base that reaches `depth` into the prism."""
    angle = 2 * math.acos(min(max(1 - depth / radius, -1), 1))
    return radius**2 * (angle - math.sin(angle)) / 2


def bearing_of(machine: PitMachine) -> tuple[float, float]:
    """The force on the ground, and the length along the crest that it bears on."""
    if machine.base == "tracks":
        return machine.weight, machine.length
    radius = machine.width / 2
    if machine.digging_force is None:
        return machine.weight, radius * math.sqrt(math.pi)
    depth = _DIGGING_REACH * radius
    return machine.weight + machine.digging_force, segment_area(radius, depth) / depth


def load_per_metre(machine: PitMachine) -> float:
    force, length = bearing_of(machine)
    return force / (length + 2 * machine.spread / 3)


def pressures_of(section: Section, machine: PitMachine) -> Iterator[Pressure]:
    load, half = load_per_metre(machine), machine.width / 2
    if machine.base == "tracks":
        spans = [(at - half, at + half, 0.5) for at in (-machine.gauge / 2, machine.gauge / 2)]
    elif machine.digging_force is None:
        edges = itertools.pairwise(np.linspace(0, machine.width, _ROUND_BASE_PARTS + 1).tolist())
        whole = math.pi * half**2
        spans = [
            (a - half, b - half, (segment_area(half, b) - segment_area(half, a)) / whole) for a, b in edges
        ]
    else:
        wall = wall_under(section, machine.x)
        front = -half * (wall.sign if wall else 1.0)
        start, end = sorted((front, front * (1 - _DIGGING_REACH)))
        spans = [(start, end, 1.0)]
    for start, end, share in spans:
        yield Pressure(from_x=machine.x + start, to_x=machine.x + end, pressure=load * share / (end - start))
