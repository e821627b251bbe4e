"""The parts of a bearing in section, at rest, with the slider's pivot at the origin.

Each part is built as if it lay below the pivot. An upper part is the same, turned half a turn.
"""

import math
from dataclasses import dataclass

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.bearing.devices import Device, Surface, TriplePendulum
from geodesk.model.quantities import Point

# Parts with no effect on the response are proportioned to the slider's height.
_INNER_DEPTH, _LIP_HEIGHT, _LIP_WIDTH, _PLATE_THICKNESS, _HINGE_GAP = 0.3, 0.11, 0.14, 0.22, 0.07
_WIDEST_ANGLE = 1.3
_OPEN_TRAVEL = 0.1  # of the radius: how much of an unlimited surface is drawn


def angle_of(distance: float, radius: float) -> float:
    return math.asin(max(-1.0, min(1.0, distance / radius)))


@dataclass(frozen=True)
class Dish:
    """A concave surface, with the slider that runs on it."""

    surface: Surface
    depth: float  # below the pivot
    foot: float  # half the slider's width
    height: float  # of the whole slider
    least_travel: float = 0.0  # that an unlimited surface must show

    @property
    def radius(self) -> float:
        """Geometric, where the surface's own is effective."""
        return self.surface.radius + self.depth

    @property
    def has_rim(self) -> bool:
        return self.surface.capacity < math.inf

    @property
    def lip(self) -> Point:
        return _LIP_WIDTH * self.height, _LIP_HEIGHT * self.height

    @property
    def edge(self) -> float:
        """Half the width of the surface."""
        open_travel = max(_OPEN_TRAVEL * self.surface.radius, 1.1 * self.least_travel)
        return self.reached(self.surface.capacity if self.has_rim else open_travel)

    @property
    def half_width(self) -> float:
        return self.edge + self.lip[0]

    @property
    def back(self) -> float:
        """The level of a plate's flat side."""
        return -self.depth - _PLATE_THICKNESS * self.height

    def reached(self, travel: float) -> float:
        """Where the slider's edge is once its pivot has travelled so far."""
        angle = angle_of(travel, self.surface.radius) + angle_of(self.foot, self.radius)
        return self.radius * math.sin(min(angle, _WIDEST_ANGLE))

    def travel_to(self, x: float) -> float:
        return self.surface.radius * math.sin(angle_of(x, self.radius) - angle_of(self.foot, self.radius))

    def level(self, x: float) -> float:
        return self.surface.radius - self.radius * math.cos(angle_of(x, self.radius))

    def arc(self, left: float, right: float) -> Array:
        angles = np.linspace(angle_of(left, self.radius), angle_of(right, self.radius), 41)
        return np.column_stack(
            [self.radius * np.sin(angles), self.surface.radius - self.radius * np.cos(angles)]
        )

    @property
    def face(self) -> Array:
        """The slider's sliding face, from left to right."""
        return self.arc(-self.foot, self.foot)

    @property
    def profile(self) -> Array:
        """The surface with its rims, from right to left."""
        top = self.level(self.edge) + (self.lip[1] if self.has_rim else 0)
        rim = np.array([(self.half_width, top), (self.edge, top)])
        return np.vstack([rim, self.arc(self.edge, -self.edge), rim[::-1] * (-1, 1)])

    @property
    def plate(self) -> Array:
        return np.vstack([self.profile, [(-self.half_width, self.back), (self.half_width, self.back)]])

    @property
    def hinged_slider(self) -> Array:
        top = -_HINGE_GAP * self.height
        return np.vstack([self.face, [(self.foot, top), (-self.foot, top)]])

    @property
    def housing(self) -> Array:
        """The plate that carries a single bearing's hinge."""
        neck, top = self.foot, -_HINGE_GAP * self.height
        right = np.array(
            [(self.half_width, self.back), (self.half_width, -self.depth), (neck, -self.depth), (neck, top)]
        )
        return np.vstack([right, right[::-1] * (-1, 1)])

    def ring(self, travel: float) -> Array:
        """Its section on the right."""
        near = self.reached(travel)
        far, top = near + self.lip[0], self.level(near) + self.lip[1]
        return np.array([(near, self.level(near)), (far, self.level(far)), (far, top), (near, top)])


def dishes_of(device: Device, least_travel: float = 0.0) -> tuple[Dish, ...]:
    """The lower plate's, the upper one's if there is one, then a triple's inner one."""
    height, foot = device.slider_height, device.slider_diameter / 2
    if isinstance(device, TriplePendulum):
        *outer, inner = device.surfaces
        cup = Dish(inner, _INNER_DEPTH * height, foot, height)
        return *(Dish(surface, height / 2, cup.half_width, height) for surface in outer), cup
    return tuple(Dish(surface, height / 2, foot, height, least_travel) for surface in device.surfaces)


def rims_touch(device: Device) -> bool:
    dishes = dishes_of(device)
    tops = [float(dish.profile[0, 1]) for dish in dishes]
    lower, upper = (tops[0], -dishes[0].depth) if len(tops) == 1 else tops[:2]
    return lower + upper > 0 or (len(tops) == 3 and tops[2] > 0)
