"""A bearing's parts put together, with each element at a given displacement. The lower plate stays put."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from geodesk.design.bearing.hysteresis.elements import elements_of
from geodesk.figures.bearing.parts import Dish, angle_of, dishes_of
from geodesk.geometry.welding import Array
from geodesk.model.bearing.devices import AdaptivePendulum, Device, RigidDouble, TriplePendulum


class Role(Enum):
    LOWER_PLATE = auto()
    UPPER_PLATE = auto()
    SLIDER = auto()
    CORE = auto()  # a hinge, or a triple's inner slider
    RING = auto()


class Part(NamedTuple):
    role: Role
    outline: Array


@dataclass(frozen=True)
class Pose:
    parts: tuple[Part, ...]
    surfaces: tuple[Array, ...]
    pivot: Array


def posed(device: Device, displacements: Sequence[float] = (), least_travel: float = 0.0) -> Pose:
    """At rest if there are no `displacements`."""
    elements, dishes = elements_of(device), dishes_of(device, least_travel)
    travels = displacements or [0.0] * len(elements)
    turns = [angle_of(x, element.radius) for element, x in zip(elements, travels, strict=True)]
    if isinstance(device, TriplePendulum):
        lower = _nested_half(dishes[0], dishes[2], turns[1], turns[0], Role.LOWER_PLATE)
        upper = _nested_half(dishes[1], dishes[2], turns[2], turns[0], Role.UPPER_PLATE)
        middle = Part(Role.CORE, _turned(np.vstack([dishes[2].face, -dishes[2].face]), turns[0]))
    elif isinstance(device, RigidDouble):
        lower, upper = (
            _half(dishes[0], turns[0], Role.LOWER_PLATE),
            _half(dishes[1], turns[0], Role.UPPER_PLATE),
        )
        middle = Part(Role.SLIDER, _turned(np.vstack([dishes[0].face, -dishes[1].face]), turns[0]))
    else:
        lower = _half(dishes[0], turns[0], Role.LOWER_PLATE, is_hinged=True)
        upper = Pose((Part(Role.UPPER_PLATE, dishes[0].housing),), (), np.zeros(2))
        if len(dishes) == 2:
            ring = device.ring if isinstance(device, AdaptivePendulum) else None
            upper = _half(dishes[1], turns[1], Role.UPPER_PLATE, is_hinged=True, ring=ring)
        around = np.linspace(0, 2 * np.pi, 49)[:-1]
        size = 0.26 * min(device.slider_diameter, device.slider_height)
        middle = Part(Role.CORE, size * np.column_stack([np.cos(around), np.sin(around)]))
    pivot = lower.pivot
    parts = [Part(role, pivot + outline) for role, outline in (*lower.parts, middle)]
    parts[-1:-1] = [Part(role, pivot - outline) for role, outline in upper.parts]
    surfaces = (*(pivot + arc for arc in lower.surfaces), *(pivot - arc for arc in upper.surfaces))
    return Pose(tuple(parts), surfaces, pivot)


def _half(dish: Dish, turn: float, role: Role, is_hinged: bool = False, ring: float | None = None) -> Pose:
    """Its parts lie about the pivot, and its `pivot` is how far that has moved over the plate."""
    moved = _swing(dish.surface.radius, turn)
    parts = [Part(role, dish.plate - moved)]
    if ring is not None:
        parts += [Part(Role.RING, dish.ring(ring) * (side, 1) - moved) for side in (-1, 1)]
    if is_hinged:
        parts.append(Part(Role.SLIDER, _turned(dish.hinged_slider, turn)))
    return Pose(tuple(parts), (dish.arc(-dish.edge, dish.edge) - moved,), moved)


def _nested_half(dish: Dish, cup: Dish, turn: float, inner_turn: float, role: Role) -> Pose:
    """The cup's centre of curvature swings about the plate's, and the pivot swings about the cup's."""
    radius = cup.surface.radius
    moved = _swing(dish.surface.radius - radius, turn) + _swing(radius, inner_turn)

    def carried(points: Array) -> Array:
        return _turned(points - (0, radius), turn) + _turned(np.array([[0, radius]]), inner_turn)

    parts = (Part(role, dish.plate - moved), Part(Role.SLIDER, carried(np.vstack([dish.face, cup.profile]))))
    return Pose(
        parts, (dish.arc(-dish.edge, dish.edge) - moved, carried(cup.arc(-cup.edge, cup.edge))), moved
    )


def _swing(radius: float, angle: float) -> Array:
    return np.array([radius * math.sin(angle), radius * (1 - math.cos(angle))])


def _turned(points: Array, angle: float) -> Array:
    cos, sin = math.cos(angle), math.sin(angle)
    return np.asarray(points @ [[cos, sin], [-sin, cos]])
