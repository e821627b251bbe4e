"""Keeps the ground at a load's edge from hiding the slope's own mechanism."""

import contextlib
from collections.abc import Callable
from dataclasses import replace

from geodesk.model.errors import NoAnswer
from geodesk.solvers.stability.kernels.small_masses import is_crumb
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side


def past_load_edges(
    sides: list[Side], critical: Callable[[list[Side]], SlidingMass]
) -> tuple[SlidingMass, SlidingMass | None]:
    """The slope's critical mass, and a weaker one at a load's edge that is only just larger than a crumb."""
    lowest = critical(sides)
    with contextlib.suppress(NoAnswer):
        for scale in (2, 3) if _is_nearly_a_crumb(lowest) else ():
            larger = critical([replace(side, crumb_scale=scale) for side in sides])
            if not _is_nearly_a_crumb(larger):
                return larger, lowest
    return lowest, None


def _is_nearly_a_crumb(mass: SlidingMass) -> bool:
    terrain, depth = mass.side.terrain, 1.1 * mass.side.crumb_depth
    return bool(mass.trials) and is_crumb(
        terrain.columns, terrain.cells, mass.slices, len(mass.slices), depth
    )
