"""The design loop: fit strips to a pool of surfaces, look for weaker ones, and fit again."""

import numpy as np

from geodesk.geogrid.checked import Horizon
from geodesk.geogrid.economy import Plan
from geodesk.geogrid.face import Face
from geodesk.geogrid.holding import Crossings, Levels
from geodesk.geogrid.layout import Task
from geodesk.geogrid.paths import PathPool
from geodesk.geogrid.pool import Pool
from geodesk.geogrid.sliding import crossings_of, slides_on
from geodesk.geometry.welding import Array
from geodesk.model.geogrid import LeastMaterial
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import Surface
from geodesk.stability.single import NO_CORNERS

# For each of the first rounds, the moves that are tried to save material. Later rounds only add.
_TRIES, _QUICK_TRIES = (20, 30, 30, 20, 10, 0), (0, 0)
_MOST_ROUNDS, _MOST_QUICK_ROUNDS = 25, 3
_CLEARANCE, _PATH_CLEARANCE = 0.02, 0.06  # in heights of the slope
_PATIENCE = 4  # rounds in which the factor may stand still
# Fitted for, over the task's aim. It grows by as much with each later round, so that the loop ends.
_MARGIN, _QUICK_MARGIN = 0.004, 0.005


Suspect = tuple[Surface, Array]  # with its corners, if it is a polyline


class OutOfReach(Exception):
    """More or longer strips would not hold this mass."""

    def __init__(self, face: Face, horizons: list[Horizon], mass: SlidingMass) -> None:
        self.face, self.horizons, self.mass = face, horizons, mass


def designed(task: Task, face: Face, rules: LeastMaterial) -> tuple[list[Horizon], list[Suspect]]:
    """With the weakest surfaces that were met on the way."""
    task.check_fit(face)
    loop, is_quick = _Loop(task, Levels(task, face, rules)), task.effort.quick
    tries, margin = (_QUICK_TRIES, _QUICK_MARGIN) if is_quick else (_TRIES, _MARGIN)
    for moves in tries:
        loop.lowest_factor(thoroughly=False)
        loop.refit(margin, moves)
    found: list[float] = []
    for number in range(1, _MOST_QUICK_ROUNDS if is_quick else _MOST_ROUNDS):
        found.append(loop.lowest_factor(thoroughly=not is_quick))
        if found[-1] >= task.aim:
            return loop.horizons, loop.suspects
        is_stuck = len(found) >= _PATIENCE and np.ptp(found[-_PATIENCE:]) < 1e-3
        if is_stuck or not loop.refit(margin * number, None):
            break
    if not is_quick:
        loop.refuse_if_failing(loop.horizons)
    return loop.horizons, loop.suspects


class _Loop:
    def __init__(self, task: Task, levels: Levels) -> None:
        self._task, self._levels, self._pool = task, levels, Pool(task, levels)
        self._required, self._direction = task.design.required_factor, levels.face.side.frame.direction
        self._strips, self._lengths = levels.fewest, np.zeros_like(levels.fewest)
        self._slides: list[tuple[Crossings, Array, Array]] = []  # with the needed and the driving force
        self._paths = PathPool(task, levels) if task.design.non_circular and not task.effort.quick else None
        self._is_possible = False

    @property
    def horizons(self) -> list[Horizon]:
        return self._levels.horizons(self._strips, self._lengths)

    @property
    def suspects(self) -> list[Suspect]:
        paths = sorted(self._paths.masses if self._paths else [], key=lambda mass: mass.factor)[:1]
        circles = [(circle, NO_CORNERS)] if (circle := self._pool.weakest) else []
        return [*circles, *((mass.surface, mass.corners) for mass in paths)]

    def _given(self, at: Crossings) -> Array:
        given: Array = self._levels.given(at, self._strips, self._lengths).sum(axis=0)
        return given

    def lowest_factor(self, thoroughly: bool) -> float:
        """Tests the present layout, and learns from what it finds."""
        (side,) = self._task.sides(self.horizons, self._direction)
        lowest = self._pool.test(side)
        if slides := slides_on(self._task, self._levels.face, side, self.horizons):
            at = crossings_of(slides, self._levels)
            factors, driving, shortfall = np.array([(s.factor, s.driving, s.shortfall) for s in slides]).T
            self._slides.append((at, self._given(at) + shortfall, driving))
            lowest = min(lowest, factors.min())
        if self._paths:
            lowest = min(lowest, self._paths.test(side))
        if thoroughly and lowest >= self._task.aim:
            mass = self._task.searched([side])
            assert mass.trials
            if (lowest := mass.factor) < self._task.aim:
                self._pool.add(mass.trials.best)
                self._pool.test(side)
        return lowest

    def refit(self, margin: float, tries: int | None) -> bool:
        """Says whether the layout has changed. With `tries` it may also lose material."""
        parts, extra = list(self._slides), (1 + margin) * self._task.aim - self._required
        pools: list[Pool | PathPool] = [self._paths] if self._paths and self._paths.masses else []
        for pool in (self._pool, *pools):
            at = pool.crossings()
            parts.append((at, self._given(at) + pool.shortfall(self._required), pool.driving))
        at = Crossings(*map(np.hstack, zip(*(part[0] for part in parts), strict=True)))
        needs = np.concatenate([need + extra * driving for _, need, driving in parts])
        # Otherwise a tip is fitted to the very circle that was found, and its neighbour slips past.
        at = at._replace(
            shortest=at.shortest + (_PATH_CLEARANCE if self._paths else _CLEARANCE) * self._levels.face.height
        )
        plan = Plan(self._levels, at, needs, self._strips, self._lengths)
        if plan.is_out_of_reach and not self._is_possible:
            self.refuse_if_failing(self._levels.heaviest())
            self._is_possible = True
        plan.mend()
        if tries is not None:
            plan.trim()
            plan = plan.improved(tries, self._task.effort)
        before = self.horizons
        self._strips, self._lengths = plan.strips, plan.lengths
        return self.horizons != before

    def refuse_if_failing(self, horizons: list[Horizon]) -> None:
        mass = self._task.searched(self._task.sides(horizons, self._direction))
        if mass.factor < self._required:
            raise OutOfReach(self._levels.face, horizons, mass)
