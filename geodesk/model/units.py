"""The systems of units in which numbers are shown and typed. Stored numbers never change."""

import itertools
import math
from enum import Enum
from typing import NamedTuple

from geodesk.model.text import Text, Words

# Exact by definition, in metres and kilonewtons.
FOOT = 0.3048
INCH = 0.0254
GRAVITY = 9.81  # m/s², as the methods round it
TONNE = 9.80665
POUND = 0.45359237 * TONNE / 1000


class System(Enum):
    SI = "si"
    TONNE = "tonne"
    US = "us"


SYSTEM_NAMES = {
    System.SI: Text("SI: m, kN, kPa"),
    System.TONNE: Text("Tonne-force: m, t, t/m²"),
    System.US: Text("US customary: ft, lb, psf"),
}
_FORCE_AND_LENGTH = {System.SI: (1.0, 1.0), System.TONNE: (TONNE, 1.0), System.US: (POUND, FOOT)}
_shown = System.SI


def use_system(system: System) -> None:
    global _shown
    _shown = system


def shown_system() -> System:
    return _shown


class Unit(NamedTuple):
    name: Words
    size: float = 1.0  # in stored units

    @property
    def is_coherent(self) -> bool:
        """Whether it is made of the shown system's force and length alone, as psf is and MPa is not."""
        force, length = _FORCE_AND_LENGTH[_shown]
        powers = itertools.product(range(-1, 2), range(-4, 5))
        return any(math.isclose(self.size, force**a * length**b) for a, b in powers)
