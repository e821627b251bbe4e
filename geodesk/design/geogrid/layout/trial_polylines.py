"""Surfaces that are no circles. Behind a block of strips they are often much the weaker."""

import dataclasses
from contextlib import suppress

import numpy as np
from msgspec.structs import asdict, replace

from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.design.geogrid.problem.tasks import Checking, Task
from geodesk.design.geogrid.records import CheckedLayout
from geodesk.geometry.welding import WELD, Array
from geodesk.model.errors import NoAnswer
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import PolylineSearch
from geodesk.solvers.stability.records import Status
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of, solve_polyline
from geodesk.solvers.stability.terrain.sides import Side

_STRETCHES = (0.7, 0.8, 0.88, 0.94, 0.98, 1.02, 1.06, 1.12, 1.2, 1.3, 1.45)
_SAMPLED = 15


def polyline_check(task: Checking) -> Stability:
    """As in a search of every shape, Spencer's method stands in for the two that need a circle."""
    method = "spencer" if task.design.method in ("ordinary", "bishop") else task.design.method
    return replace(task.check, method=method, surface=PolylineSearch(**asdict(task.design.surface)))


def weakest_polyline(task: Checking, sides: list[Side]) -> SlidingMass | None:
    """In a full solve each side has a search of its own, as it has in the design loop."""
    effort, found = task.effort, []
    if effort.previous and isinstance(last := effort.previous.detail, CheckedLayout):
        effort = dataclasses.replace(
            effort, previous=dataclasses.replace(effort.previous, detail=last.polyline)
        )
    for group in [sides] if effort.quick else [[side] for side in sides]:
        with suppress(NoAnswer):
            found.append(critical_mass(group, polyline_check(task), effort))
    return min(found, key=lambda mass: mass.factor, default=None)


class PathPool:
    """As the pool of circles."""

    def __init__(self, task: Task, levels: Levels) -> None:
        self._task, self._levels = task, levels
        self._method = method_of(polyline_check(task))._replace(is_search=True)
        self._known: list[Array] = []
        self.masses: list[SlidingMass] = []

    def test(self, side: Side) -> float:
        self.masses = []
        if found := weakest_polyline(self._task, [side]):
            assert found.trials
            sampled = (found.trials.polylines[at] for at in np.argsort(found.trials.factors)[:_SAMPLED])
            self._known += [*self._like(found), *map(side.frame.local, sampled)]
        for corners in self._known:
            status, mass = solve_polyline(side, corners, self._method)
            self.masses += [mass] if status == Status.VALID else []
        if found:
            self.masses.append(found)
            self._known.append(found.corners)
        return min((mass.factor for mass in self.masses), default=np.inf)

    def _like(self, mass: SlidingMass) -> list[Array]:
        """Stretched from its lower end, so that moving a few tips past it does not seem to be enough."""
        ground, (x, y), limits = mass.side.terrain.ground, mass.corners.T, self._task.design.surface
        if limits.entry:
            return []
        tops = np.interp(
            x[-1] + np.multiply(x[0] - x[-1], (1, *_STRETCHES)), ground["x"], ground["y"], np.nan
        )
        alike = []
        for stretch, top in zip(_STRETCHES, tops[1:], strict=True):
            moved = x[-1] + stretch * (x - x[-1])
            is_buried = (np.interp(ground["x"], moved, y, -np.inf, -np.inf) < ground["y"] + WELD).all()
            if abs(top - tops[0]) < WELD and is_buried and (stretch > 1 or not limits.min_depth):
                alike.append(np.column_stack([moved, y]))
        return alike

    @property
    def driving(self) -> Array:
        slices = (mass.slices for mass in self.masses)
        return np.array([abs(s["down"] @ s["sin"] + s["across"] @ s["cos"]) for s in slices])

    def shortfall(self, target: float) -> Array:
        lacking: Array = (target - np.array([mass.factor for mass in self.masses])) * self.driving
        return lacking

    def crossings(self) -> Crossings:
        level = self._levels.y
        x, cos, share = np.zeros((3, len(level), len(self.masses)))
        for column, mass in enumerate(self.masses):
            rising = mass.corners[int(mass.corners[:, 1].argmin()) :: -1]
            if len(rising) > 1:
                run, rise = np.diff(rising, axis=0).T
                leg = np.searchsorted(rising[1:-1, 1], level)
                x[:, column] = np.interp(level, rising[:, 1], rising[:, 0])
                cos[:, column], share[:, column] = (
                    (-run / np.hypot(run, rise))[leg],
                    level > mass.corners[-1, 1],
                )
        return self._levels.crossings(
            x, cos, share if self._task.design.force == "tangential" else share * cos
        )
