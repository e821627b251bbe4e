"""A dump's spoil and its base as the section shows them, and the limits that they set."""

import contextlib
import math
from dataclasses import dataclass

import numpy as np

from geodesk.design.pit.equilibrium.inverse import HEIGHT_RANGE
from geodesk.design.pit.equilibrium.strength import BEARING_FACTOR, Plane, Rock, Strength
from geodesk.design.pit.equilibrium.trial import STANDS, Trial
from geodesk.design.pit.ground.layers import Layers
from geodesk.design.pit.ground.weak_planes import WeakPlane, weak_planes
from geodesk.design.pit.schemes.limits import Limit, contact_limits, flat_limit, highest
from geodesk.model.errors import NoAnswer
from geodesk.model.section.materials import Envelope, Material
from geodesk.model.text import Text

_THIN = 0.1  # of the height: a thinner weak layer acts as a contact
_LEVEL = math.tan(math.radians(1))


@dataclass(frozen=True)
class Dump:
    """Its strengths are not yet divided by the required factor."""

    spoil: Rock
    weak: Rock | None  # thick ground, with the spoil's weight
    contacts: list[WeakPlane]
    plateau: float  # the least strength that any stress can raise the spoil or its base to

    def bearing_height(self, factor: float) -> float:
        """The greatest that the ground bears, however flat the face."""
        return BEARING_FACTOR * self.plateau / factor / self.spoil.unit_weight

    def limits(self, factor: float, repose: float) -> list[Limit]:
        spoil = self.spoil.reduced(factor)
        own = flat_limit(spoil)
        if not spoil.cohesion:  # loose rock stands at its angle of repose, with no reserve
            own = own._replace(
                trial=lambda h, a: STANDS if a <= repose + 1e-3 else Trial(-1.0), flattest=repose
            )
        limits = [own._replace(scheme="firm")]
        if self.weak:
            limits.append(flat_limit(self.weak.reduced(factor))._replace(scheme="weak"))
        if (most := self.bearing_height(factor)) < math.inf:
            limits.append(Limit("plateau", lambda h, a: Trial(most / h - 1)))
        for _name, plane, _bend, depth in self.contacts:
            limits += contact_limits(spoil, plane.reduced(factor), depth)
        return limits


def _plateau(soil: Material, strength: Strength) -> float:
    if isinstance(soil.strength, Envelope):
        (before, lower), (last, upper) = soil.strength.points[-2:]
        return upper if upper - lower <= _LEVEL * (last - before) else math.inf
    return math.inf if strength.friction else strength.cohesion


def dump_of(layers: Layers, height: float) -> Dump:
    """Envelopes are straightened for the stress under the given height."""
    wall = layers.wall
    if not (soil := layers.soil_at(wall.run / 2, wall.height / 2)) or not soil.unit_weight:
        raise NoAnswer(Text("The wall holds no soil that has weight and can slide."))

    normal = 0.6 * soil.unit_weight * height
    own = layers.strength_of(soil, height, normal)
    if layers.weakest_between(0.05 * wall.height, wall.height, height, normal) < 0.99 * own.shear(normal):
        raise NoAnswer(
            Text("{reason} Use a wall design or a wall check.", reason=Text("The dump holds a weaker layer."))
        )
    contacts = [w._replace(depth=w.depth * (w.depth > 0.05)) for w in weak_planes(layers.section, wall)]
    weak, plateau, least = None, _plateau(soil, own), own.shear(normal)
    levels = np.linspace(0.5, -wall.height, 1000)
    numbers = layers.numbers_at(np.full(len(levels), 0.02), levels.clip(max=-0.02))
    for number in np.unique(numbers[numbers >= 0]).tolist():
        top, bottom = levels.clip(max=-0.02)[numbers == number][[0, -1]].tolist()
        if not (base := layers.soil_at(0.02, top)):
            continue
        under = layers.strength_of(base, height, normal, top)
        if (
            (shear := under.shear(normal)) < least
            and top - bottom < _THIN * wall.height
            and bottom > -wall.height
        ):
            plane = Plane(under.cohesion, under.friction, 0.0)
            contacts.append(WeakPlane(base.name, plane, 0.0, -top * (top < -0.05)))
            continue
        plateau = min(plateau, _plateau(base, under))
        if shear < least and (not weak or shear < weak.shear(normal)):
            weak = Rock(under.cohesion, under.friction, soil.unit_weight)
    return Dump(Rock(own.cohesion, own.friction, soil.unit_weight), weak, contacts, plateau)


def limit_height(layers: Layers, dump: Dump, factor: float, repose: float) -> tuple[Dump, float, Limit]:
    """Chords and jointing depend on the height, so it is found a few times over."""
    wall = layers.wall

    def limit_of(ground: Dump) -> tuple[Dump, float, Limit]:
        return ground, *highest(ground.limits(factor, repose), math.radians(wall.angle), wall.height)

    best = limit_of(dump)
    if best[1] == math.inf:  # a base with little friction is firm only under a low dump
        with contextlib.suppress(NoAnswer):
            far = dump_of(layers, HEIGHT_RANGE * wall.height)
            if far.weak and (higher := limit_of(far))[1] < HEIGHT_RANGE * wall.height:
                best = higher
    for _ in range(3):
        if not 0 < best[1] < math.inf or (again := dump_of(layers, best[1])) == best[0]:
            break
        if (following := limit_of(again))[1] == math.inf:
            break
        best = following
    return best
