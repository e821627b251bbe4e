"""All six methods on one surface."""

import math
from typing import NamedTuple

from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import METHODS
from geodesk.model.text import Text, Words
from geodesk.solvers.stability.records import Status
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.rejections import REASONS
from geodesk.solvers.stability.surfaces.solution import method_name, method_of, solve_surface


class Compared(NamedTuple):
    method: str
    factor: float | None
    scale: float  # λ, or Janbu's f₀; NaN where there is none
    reason: Words = ""  # why there is no factor


def compared(mass: SlidingMass, analysis: Stability) -> tuple[Compared, ...]:
    def by(name: str) -> Compared:
        if name == "bishop" and not mass.is_circular:
            return Compared(name, None, math.nan, Text("it needs a circle"))
        status, other = Status.VALID, mass
        if name != method_name(mass, analysis):
            status, other = solve_surface(mass.side, mass.surface, method_of(analysis, name), mass.corners)
        if status != Status.VALID:
            return Compared(name, None, math.nan, REASONS[status])
        return Compared(name, other.factor, other.scale)

    return tuple(map(by, METHODS))
