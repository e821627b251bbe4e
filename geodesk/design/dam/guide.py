"""The design guide's tables and limits."""

import math
from typing import NamedTuple

from geodesk.model.dam.parts import Blanket, Dam, SheetPiles, Trench
from geodesk.model.section.materials import Material
from geodesk.model.text import Text

SOURCE = Text(
    "Reservoir headworks with an earth dam, spillway, bottom outlet and intake, part 1: "
    "a Belarusian course guide after SNiP 2.06.04-82 and SNiP 2.06.05-84."
)
METHOD = Text("Belarusian design guide")
DAY = 86_400
TALLEST = 15.0
HEIGHT_CLASSES = (5.0, 10.0, math.inf)
BERM_SPACING, NARROWEST_BERM = 10.0, 2.0
FLATTENING = 0.5, 0.25  # of the upstream and the downstream slope, below each berm
THINNEST_BARRIER, BARRIER_PER_HEAD = 0.8, 0.1
KEY_DEPTH = 0.5
DEEPEST_TRENCH, DEEPEST_PILES = 2.0, 5.0
DRAINED_FROM = 6.0  # the height from which a dam has a drain
THINNEST_SLAB, THICKEST_SLAB = 0.08, 0.5
LEAKY_FILL = 1 / DAY
TIGHT_SOIL = 0.1 / DAY  # the guide names no limit; its tight layer has half of this
ALLOWED_IMPURITIES = {"chlorides": 5, "sulphates": 10, "rotting_matter": 5, "amorphous_matter": 8}  # per cent
CRITICAL_GRADIENTS = {
    "fine_sand": 0.32,
    "medium_sand": 0.42,
    "coarse_sand": 0.48,
    "sandy_loam": 0.60,
    "loam": 0.80,
    "clay": 1.35,
}


class Roadway(NamedTuple):
    carriageway: float
    shoulder: float
    crest: float


ROADS = {
    "I": Roadway(15, 3.75, 27.5),
    "II": Roadway(7.5, 3.75, 15),
    "III": Roadway(7, 2.5, 12),
    "IV": Roadway(6, 2, 10),
    "V": Roadway(4.5, 1.75, 8),
}


class Slopes(NamedTuple):
    steepest_upstream: float
    upstream: float
    drained: float
    undrained: float

    def downstream(self, has_drain: bool) -> float:
        return self.drained if has_drain else self.undrained


_CLAYEY = Slopes(2, 2, 1.5, 1.75), Slopes(2.5, 2.5, 1.75, 2), Slopes(3, 3, 2, 2.25)
_SANDY = Slopes(2, 2.5, 2, 2), Slopes(2.5, 3, 2.25, 2.25), Slopes(3, 3, 2.5, 2.5)


def is_clayey(dam: Dam) -> bool:
    return dam.fill_kind in ("loam", "clay")


def height_class(height: float) -> int:
    return sum(height > limit + 1e-6 for limit in HEIGHT_CLASSES)


def slopes_for(dam: Dam, height: float) -> Slopes:
    return (_CLAYEY if is_clayey(dam) else _SANDY)[height_class(height)]


def berms_for(height: float) -> int:
    return math.ceil(height / BERM_SPACING - 1e-6) - 1 if height > TALLEST + 1e-6 else 0


def thinnest_base(depth: float) -> float:
    return max(THINNEST_BARRIER, BARRIER_PER_HEAD * depth)


def cut_offs_for(pervious_depth: float | None) -> tuple[type[Trench | SheetPiles | Blanket], ...]:
    """The first is the one that is advised. The depth is None where no tight layer is found."""
    if pervious_depth is None or pervious_depth > DEEPEST_PILES:
        return SheetPiles, Blanket
    return (Trench, SheetPiles) if pervious_depth <= DEEPEST_TRENCH else (SheetPiles,)


def is_tight(soil: Material | None) -> bool:
    k = soil.permeability if soil else None
    return k is not None and max(k.kx, k.ky or 0) <= TIGHT_SOIL


def buoyant_weight(porosity: float, particle_weight: float, water_weight: float) -> float:
    return (1 - porosity) * (particle_weight - water_weight)
