"""The weak planes near a wall, each as one straight plane."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.strength import Plane
from geodesk.geometry.features.weak_planes import planes_of
from geodesk.geometry.regions.walls import Wall
from geodesk.model.project import Section
from geodesk.model.section.weak_planes import Bedding


class WeakPlane(NamedTuple):
    name: str
    plane: Plane  # not yet divided by the required factor
    bend: float  # how much steeper its upper end is than its lower
    depth: float  # under the toe


def weak_planes(section: Section, wall: Wall) -> Iterator[WeakPlane]:
    """Those that pass through the ground which could slide, each with its dip there."""
    for contact in section.contacts:
        near = []
        for drawn in planes_of(section, contact):
            line = wall.local(drawn)[:: int(wall.sign)]
            x = np.linspace(max(line[0, 0], 0), min(line[-1, 0], wall.run + wall.height), 400)
            y = np.interp(x, *line.T)
            is_in = (y < wall.level(x) + 0.05) & (y > -wall.height / 2)
            if x[-1] > x[0] and is_in.sum() > 1:
                x, y = x[is_in], y[is_in]
                dips, dip = np.arctan2(np.diff(y), np.diff(x)), math.atan2(y[-1] - y[0], x[-1] - x[0])
                plane = Plane(contact.cohesion, math.radians(contact.friction_angle), dip)
                depth = max(float(x[0] * math.tan(dip) - y[0]), 0.0)
                near.append(WeakPlane(contact.name, plane, float(dips[-1] - dips[0]), depth))
        if near:
            yield min(near, key=lambda each: each.depth)
        elif isinstance(contact, Bedding):  # it stands for all the planes of its dip
            dip = wall.sign * math.radians(contact.dip)
            x, y = wall.local(contact.through).tolist()
            plane = Plane(contact.cohesion, math.radians(contact.friction_angle), dip)
            yield WeakPlane(contact.name, plane, 0.0, max(x * math.tan(dip) - y, 0.0))
