"""What a strength, a pullout or a surface starts as when its kind is switched."""

import math
from typing import Any

import numpy as np

from geodesk.geometry.attaching import as_polyline
from geodesk.geometry.profiles import ground_line
from geodesk.gui.sheets.section.pit.handles import with_crack
from geodesk.model.edits import new_strength
from geodesk.model.fields import Record, fields_of
from geodesk.model.materials import Envelope, MohrCoulomb, NotGiven, Undrained
from geodesk.model.paths import Address, value_at
from geodesk.model.pit.analyses import BrokenLine
from geodesk.model.project import Section
from geodesk.model.quantities import Points
from geodesk.model.reinforcement import Anchor, Geosynthetic, Nail
from geodesk.model.result import Result
from geodesk.model.seepage.permeability import Permeability
from geodesk.model.surfaces import Circle, Polyline, Search
from geodesk.model.text import _

_ENVELOPE_STRESSES = (0.0, 100.0, 200.0, 400.0)


def default_record(kind: type[Record], section: Section, address: Address, result: Result | None) -> Record:
    current, owner = value_at(section, address), value_at(section, address[:-1])
    if kind in (Circle, Polyline):
        return _given(kind, section, current, result.data.get("surface", {}) if result else {})
    if kind is BrokenLine:
        if not (points := result.data.get("surface", {}).get("points") if result else None):
            raise ValueError(_("there is no surface to start from; draw one with its tool"))
        return BrokenLine(points=with_crack(section, points))
    if issubclass(kind, Search):
        kept = fields_of(Search) if isinstance(current, Search) else ()
        return kind(**{name: getattr(current, name) for name in kept})
    if kind is MohrCoulomb and isinstance(current, NotGiven):  # no strength is made up for an imported soil
        return MohrCoulomb(cohesion=current.cohesion or 0.0, friction_angle=current.friction_angle or 0.0)
    if kind is MohrCoulomb:
        return new_strength()
    if kind is Undrained:
        return Undrained(cohesion=40.0)
    if kind is Envelope:
        line = current if isinstance(current, MohrCoulomb) else new_strength()
        slope = math.tan(math.radians(line.friction_angle))
        return Envelope(points=tuple((s, round(line.cohesion + s * slope, 1)) for s in _ENVELOPE_STRESSES))
    if kind is Geosynthetic:
        return Geosynthetic(friction_angle=24.0)
    if kind is Anchor:
        bonded = max(round(math.dist(owner.start, owner.end) / 3, 1), 0.1)
        return Anchor(bond_stress=150.0, diameter=0.15, spacing=2.0, bond_length=bonded)
    if kind is Nail:
        return Nail(bond_stress=100.0, diameter=0.1, spacing=1.5)
    if kind is Permeability:
        return Permeability(kx=1e-6)
    return kind()


def _given(kind: type[Record], section: Section, current: object, found: dict[str, Any]) -> Record:
    points = current.points if isinstance(current, Polyline) else found.get("points")
    if kind is Circle and "centre" in found:
        x, y, radius = (round(number, 4) for number in (*found["centre"], found["radius"]))
        return Circle(centre=(x, y), radius=radius)
    if not points:
        raise ValueError(_("there is no surface to start from; draw one with its tool"))
    if kind is Circle:
        return _circle_along(points)
    return Polyline(points=as_polyline(ground_line(section.regions), points, "centre" in found))


def _circle_along(points: Points) -> Circle:
    """Through the ends, and as deep below their chord as the surface is."""
    line = np.array(points)
    chord = line[-1] - line[0]
    half = float(np.hypot(*chord)) / 2
    up = np.array([-chord[1], chord[0]]) / (2 * half) * (np.sign(chord[0]) or 1)
    sag = float(np.clip(((line[0] - line) @ up).max(), 0.05 * half, half))
    radius = (half**2 + sag**2) / (2 * sag)
    x, y = ((line[0] + line[-1]) / 2 + up * (radius - sag)).round(4).tolist()
    return Circle(centre=(x, y), radius=round(radius, 4))
