"""What the guide's slope check finds. The figures read it without loading the kernels."""

from typing import NamedTuple

from geodesk.design.dam.seepage.dupuit import HandFlow
from geodesk.geometry.welding import Array
from geodesk.model.stability.surfaces import Circle, CircleSearch
from geodesk.model.text import Words
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability.surfaces.mass import SlidingMass


class Terms(NamedTuple):
    """Each term has a value for each slice."""

    friction: Array
    cohesion: Array
    driving: Array
    seepage: Array

    @property
    def factor(self) -> float:
        return float((self.friction.sum() + self.cohesion.sum()) / (self.driving.sum() + self.seepage.sum()))


class BuoyantSlices(NamedTuple):
    mass: SlidingMass
    width: Array
    dry: Array
    wet: Array
    reduced: Array  # the height of natural fill that weighs as much as the slice does under water
    gradient: Array
    arm: Array
    terms: Terms


class TrialCircle(NamedTuple):
    circle: Circle
    slices: BuoyantSlices | None
    bishop_factor: float | None
    failure: Words | None  # why either is missing


class GuideCircles(NamedTuple):
    hand: HandFlow
    fill_weight: float
    search: CircleSearch
    critical: BuoyantSlices
    bishop_factor: float  # the lowest, by a search of its own
    trial: TrialCircle


class CrossCheck(NamedTuple):
    mass: SlidingMass | None
    is_by_elements: bool = False  # the pore pressures of finite elements give the lower factor
    failure: Notice | None = None  # why there is no mass
