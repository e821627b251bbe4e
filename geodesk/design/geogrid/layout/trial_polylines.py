"""The polylines that a layout is fitted to. Behind a reinforced block they are often weaker than circles."""

import numpy as np

from geodesk.design.geogrid.check.critical_surfaces import critical_polyline
from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.geometry.welding import WELD, Array
from geodesk.solvers.stability.records import Status
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of, solve_polyline
from geodesk.solvers.stability.terrain.sides import Side

_STRETCHES = (0.7, 0.8, 0.88, 0.94, 0.98, 1.02, 1.06, 1.12, 1.2, 1.3, 1.45)
_SAMPLED = 15


class TrialPolylines:
    """Its methods are those of `TrialCircles`."""

    def __init__(self, task: DesignTask, levels: Levels) -> None:
        self._task, self._levels = task, levels
        self._method = method_of(task.polyline_analysis)._replace(is_search=True)
        self._known: list[Array] = []
        self.masses: list[SlidingMass] = []

    def lowest_factor(self, side: Side) -> float:
        self.masses = []
        if found := critical_polyline(self._task, [side]):
            assert found.trials
            sampled = (found.trials.polylines[at] for at in np.argsort(found.trials.factors)[:_SAMPLED])
            self._known += [*self._stretched(found), *map(side.frame.local, sampled)]
        for corners in self._known:
            status, mass = solve_polyline(side, corners, self._method)
            self.masses += [mass] if status == Status.VALID else []
        if found:
            self.masses.append(found)
            self._known.append(found.corners)
        return min((mass.factor for mass in self.masses), default=np.inf)

    def _stretched(self, mass: SlidingMass) -> list[Array]:
        """From its lower end, so that lengthening a few layers past it does not seem to be enough."""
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

    def deficit(self, target: float) -> Array:
        deficit: Array = (target - np.array([mass.factor for mass in self.masses])) * self.driving
        return deficit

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
