"""How deep the method's crack opens in layered ground."""

from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.strength import Rock
from geodesk.design.pit.ground.layers import Layers, WeightedStrength
from geodesk.model.section.materials import Impenetrable

_STEPS = 60
_BEHIND = 0.1  # of the height: where the column is read


class Crack(NamedTuple):
    """The soil at its foot, with the mean weight of the column above. Its H90 is the crack's depth."""

    rock: Rock  # not yet divided by the required factor
    soil: str
    depth: float


def crack_behind(
    layers: Layers, weighted: WeightedStrength, crest: int, height: float, factor: float
) -> Crack:
    """The one that frees the column behind a crest of the most tension, by Rankine's active pressure.

    Ground that lies under the crack has no say in it, however strong.
    """
    wall, soils = layers.wall, layers.section.materials
    x, top = wall.ground[crest] + (_BEHIND * height, 0)
    step = height / _STEPS
    numbers = layers.numbers_at(np.full(_STEPS, x), top - step * (np.arange(_STEPS) + 0.5)).tolist()
    known = {share.soil.name: share.strength for share in weighted.shares}
    best, most, tension, stress = Crack(weighted.rock, "", 0.0), -1.0, 0.0, 0.0
    for index, number in enumerate(numbers):
        if number < 0 or isinstance((soil := soils[number]).strength, Impenetrable):
            break
        if soil.name not in known:
            known[soil.name] = layers.strength_of(soil, wall.height, weighted.rock.unit_weight * height / 2)
        own, weight = known[soil.name], max(soil.unit_weight, 1e-6)
        held = Rock(own.cohesion, own.friction, weight).reduced(factor).crack_depth * weight
        opened = min(max(held - stress, 0.0) / weight, step)
        if (freed := tension + (held - stress - weight * opened / 2) * opened) > most:
            depth = index * step + opened
            mean = (stress + weight * opened) / depth if depth else weight
            best, most = Crack(Rock(own.cohesion, own.friction, mean), soil.name, depth), freed
        tension += (held - stress - weight * step / 2) * step
        stress += weight * step
    return best
