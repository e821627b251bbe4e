"""The chief sizes of a dam: those that were entered, and the rules' proposals for the rest."""

import math
from typing import NamedTuple

from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.waves.protection import least_thickness, lowest_attack, run_ups
from geodesk.model.dam.parts import Dam
from geodesk.model.dam.reservoir import Reservoir
from geodesk.model.errors import InputError
from geodesk.model.quantities import LENGTH, Amount
from geodesk.model.text import Text

_CREST_STEP = 0.25
_BARRIER_ABOVE_FLOOD = 0.3
# The guide's first guesses for clayey fill fail at the end of construction. These hold, by class of height.
_CLAYEY_SLOPES = (2.5, 2.25), (3.0, 2.75), (3.25, 3.0)


class Sizes(NamedTuple):
    crest_level: float
    crest_width: float
    upstream_slope: float
    downstream_slope: float
    berms: int
    protection_thickness: float
    protection_bottom: float


def rounded_up(value: float, step: float) -> float:
    return round(math.ceil(value / step - 1e-6) * step, 6)


def _crest_fault(reservoir: Reservoir, crest: float) -> Text | None:
    if crest > reservoir.flood_level:
        return None
    return Text(
        "The crest at {crest} is not above the flood level of {flood}. Raise the crest or lower the level.",
        crest=Amount(crest, LENGTH, 2),
        flood=Amount(reservoir.flood_level, LENGTH, 2),
    )


def sizes_of(reservoir: Reservoir, dam: Dam) -> Sizes:
    # The slope sets the run-up, the run-up the height, and the height the slope.
    for tallest in guide.HEIGHT_CLASSES:
        slopes = guide.slopes_for(dam, tallest)
        upstream = dam.upstream_slope or slopes.upstream
        crest = _crest_level(reservoir, dam, upstream) if dam.crest_level is None else dam.crest_level
        if (height := crest - reservoir.bed_level) <= tallest + 1e-6:
            break
    if fault := _crest_fault(reservoir, crest):
        raise InputError((), fault)
    protection = dam.protection
    bottom = (
        -rounded_up(-lowest_attack(reservoir), 0.1)
        if protection.bottom_level is None
        else protection.bottom_level
    )
    return Sizes(
        crest_level=crest,
        crest_width=dam.crest_width or guide.ROADS[dam.road].crest,
        upstream_slope=upstream,
        downstream_slope=dam.downstream_slope or slopes.downstream(dam.drain is not None),
        berms=guide.berms_for(height) if dam.berms is None else dam.berms,
        protection_thickness=protection.thickness
        or rounded_up(least_thickness(reservoir, protection, upstream), 0.05),
        protection_bottom=max(bottom, reservoir.bed_level),
    )


def starting_slopes(reservoir: Reservoir, dam: Dam) -> tuple[float, float] | tuple[None, None]:
    """Upstream and downstream, to be typed in where the guide's own do not do."""
    if not guide.is_clayey(dam):
        return None, None
    by_the_guide = sizes_of(reservoir, replace(dam, upstream_slope=None, downstream_slope=None))
    return _CLAYEY_SLOPES[guide.height_class(by_the_guide.crest_level - reservoir.bed_level)]


def _crest_level(reservoir: Reservoir, dam: Dam, slope: float) -> float:
    needed = max(run_up.crest_level for run_up in run_ups(reservoir, dam, slope))
    if dam.barrier:
        needed = max(needed, reservoir.flood_level + _BARRIER_ABOVE_FLOOD + dam.frost_depth)
    return rounded_up(needed, _CREST_STEP)
