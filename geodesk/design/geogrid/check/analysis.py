"""The searches that complete a layout's check, once its critical surfaces are known."""

from contextlib import suppress
from typing import NamedTuple

from geodesk.design.geogrid.check.critical_surfaces import (
    CriticalSurfaces,
    critical_surfaces,
    critical_without_crack,
)
from geodesk.design.geogrid.problem.tasks import CheckTask
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.solvers.stability.search.cross_check import (
    Further,
    Searched,
    Variant,
    cross_checks,
    further_masses,
)
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side, sides_of


class LayoutCheck(NamedTuple):
    section: Section  # with the layers in it
    sides: list[Side]  # of that section
    critical: CriticalSurfaces
    further: Further
    uncracked: SlidingMass | None


def drawn_check(task: CheckTask) -> LayoutCheck:
    sides = sides_of(task.section, task.design.surface.direction, task.water)
    return layout_check(task, task.section, sides, critical_surfaces(task, sides, polylines=True))


def layout_check(
    task: CheckTask, section: Section, sides: list[Side], critical: CriticalSurfaces
) -> LayoutCheck:
    searched = Searched(section, sides, task.any_search, task.circle_method, critical.circle_or_polyline)
    further = {} if task.effort.quick else _further(searched, task.effort)
    return LayoutCheck(section, sides, critical, further, critical_without_crack(task, sides))


def _further(searched: Searched, effort: Effort) -> Further:
    """All but the search without the crack, which a layout has among its own."""
    further = further_masses(searched, effort, is_cross_checked=False)
    if in_wider_model := cross_checks(searched, effort).get(Variant.WIDER_MODEL):
        with suppress(NoAnswer):
            further[Variant.WIDER_MODEL] = in_wider_model()
    return further
