"""The critical surface of each kind that a layout is checked on."""

import dataclasses
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from geodesk.design.geogrid.check.direct_sliding import SlidingBlock, sliding_blocks
from geodesk.design.geogrid.problem.tasks import CheckTask
from geodesk.design.geogrid.records import CheckedLayout
from geodesk.model.errors import NoAnswer
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side


class CriticalSurfaces(NamedTuple):
    circle: SlidingMass
    polyline: SlidingMass | None  # None if it was not sought, or has no answer
    blocks: list[SlidingBlock]

    @property
    def block_mass(self) -> SlidingMass | None:
        """With the factor that it has on the weakened base."""
        block = min(self.blocks, key=lambda block: block.factor, default=None)
        return block and dataclasses.replace(block.mass, factor=block.factor)

    @property
    def circle_or_polyline(self) -> SlidingMass:
        """The weaker of the two."""
        return min(self.circle, self.polyline or self.circle, key=lambda mass: mass.factor)

    @property
    def lowest(self) -> SlidingMass:
        return min(self.circle_or_polyline, self.block_mass or self.circle, key=lambda mass: mass.factor)


def critical_surfaces(task: CheckTask, sides: list[Side], polylines: bool) -> CriticalSurfaces:
    blocks = [block for side in sides for block in sliding_blocks(task, side)]
    return CriticalSurfaces(
        task.critical_circle(sides), critical_polyline(task, sides) if polylines else None, blocks
    )


def critical_polyline(task: CheckTask, sides: list[Side]) -> SlidingMass | None:
    """In a full solve each side has a search of its own, as it has in the design loop."""
    effort, found = task.effort, []
    if effort.previous and isinstance(last := effort.previous.detail, CheckedLayout):
        effort = dataclasses.replace(
            effort, previous=dataclasses.replace(effort.previous, detail=last.polyline)
        )
    for group in [sides] if effort.quick else [[side] for side in sides]:
        with suppress(NoAnswer):
            found.append(critical_mass(group, task.polyline_analysis, effort))
    return min(found, key=lambda mass: mass.factor, default=None)


def critical_without_crack(task: CheckTask, sides: list[Side]) -> SlidingMass | None:
    """Of every kind, if there is a crack to leave out."""
    found = (
        critical_surfaces(task, uncracked, polylines=True).lowest for uncracked in task.crack_cases(sides)[1:]
    )
    return next(found, None)


def design_surfaces(task: CheckTask, sides: list[Side]) -> Iterator[SlidingMass]:
    """The critical one of each kind that must have the required factor, the cheapest to find first."""
    for case in task.crack_cases(sides):
        yield critical_surfaces(task, case, polylines=False).lowest
        if task.designs_for_polylines and (polyline := critical_polyline(task, case)):
            yield polyline


def failing_mass(task: CheckTask, sides: list[Side], required: float) -> SlidingMass | None:
    return next((mass for mass in design_surfaces(task, sides) if mass.factor < required), None)
