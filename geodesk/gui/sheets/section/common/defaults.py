"""What a strength or a pullout starts as when its kind is switched."""

import math

from geodesk.model.edits.section import new_strength
from geodesk.model.fields import Record
from geodesk.model.paths import Address, value_at
from geodesk.model.project import Section
from geodesk.model.section.materials import Envelope, MohrCoulomb, NotGiven, Undrained
from geodesk.model.section.reinforcement import Anchor, Geosynthetic, Nail

_ENVELOPE_STRESSES = (0.0, 100.0, 200.0, 400.0)


def default_record(kind: type[Record], section: Section, address: Address) -> Record:
    current, owner = value_at(section, address), value_at(section, address[:-1])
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
    return kind()
