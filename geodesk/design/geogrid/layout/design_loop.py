"""The design loop: fit strips to a pool of surfaces, look for weaker ones, and fit again."""

import numpy as np

from geodesk.design.geogrid.check.critical_surfaces import too_weak
from geodesk.design.geogrid.check.direct_sliding import crossings_of, slides_on
from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.design.geogrid.layout.optimisation import Plan
from geodesk.design.geogrid.layout.trial_circles import Pool
from geodesk.design.geogrid.layout.trial_polylines import PathPool
from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.tasks import Task, material_in
from geodesk.design.geogrid.records import Horizon
from geodesk.geometry.welding import Array
from geodesk.model.geogrid.analyses import LeastMaterial
from geodesk.solvers.stability.records import Surface
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import NO_CORNERS
from geodesk.solvers.stability.terrain.sides import Side

# For each of the first rounds, the moves that are tried to save material. Later rounds only add.
_TRIES, _QUICK_TRIES = (20, 30, 30, 20, 10, 0), (0, 0)
_AMPLE, _LAST_TRIES = 1.015, (0, None, None)  # over the aim; and the rounds that then take some back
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
            is_heavy = found[-1] > _AMPLE * task.aim and not is_quick
            return _lightened(loop, task.aim) if is_heavy else (loop.horizons, loop.suspects)
        is_stuck = len(found) >= _PATIENCE and np.ptp(found[-_PATIENCE:]) < 1e-3
        if is_stuck or not loop.refit(margin * number, None):
            break
    if not is_quick:
        loop.refuse_if_failing(loop.horizons)
    return loop.horizons, loop.suspects


def _lightened(loop: "_Loop", aim: float) -> tuple[list[Horizon], list[Suspect]]:
    """The last round overshot. All the surfaces met since the first rounds now show what can be spared."""
    held = loop.horizons, loop.suspects
    for tries in _LAST_TRIES:
        if not loop.refit(_MARGIN, tries) or material_in(loop.horizons) >= material_in(held[0]):
            break
        if loop.lowest_factor(thoroughly=True) >= aim:
            return loop.horizons, loop.suspects
    return held


class _Surfaces:
    """Those that are known of the slope with its tension crack, or of the slope without it."""

    def __init__(self, task: Task, levels: Levels, bare: Side) -> None:
        self.circles = Pool(task, levels, bare)
        self.paths = PathPool(task, levels) if task.fits_polylines else None

    @property
    def pools(self) -> list[Pool | PathPool]:
        return [self.circles, self.paths] if self.paths and self.paths.masses else [self.circles]

    def test(self, side: Side) -> float:
        return min(self.circles.test(side), self.paths.test(side) if self.paths else np.inf)


class _Loop:
    def __init__(self, task: Task, levels: Levels) -> None:
        self._task, self._levels = task, levels
        self._required, self._direction = task.design.required_factor, levels.face.side.frame.direction
        self._strips, self._lengths = levels.fewest, np.zeros_like(levels.fewest)
        self._slides: list[tuple[Crossings, Array, Array]] = []  # with the needed and the driving force
        self._known = [_Surfaces(task, levels, bare) for (bare,) in task.states([levels.face.side])]
        self._is_possible = False

    @property
    def horizons(self) -> list[Horizon]:
        return self._levels.horizons(self._strips, self._lengths)

    @property
    def suspects(self) -> list[Suspect]:
        known = self._known[0]
        paths = sorted(known.paths.masses if known.paths else [], key=lambda mass: mass.factor)[:1]
        circles = [(circle, NO_CORNERS)] if (circle := known.circles.weakest) else []
        return [*circles, *((mass.surface, mass.corners) for mass in paths)]

    def _given(self, at: Crossings) -> Array:
        given: Array = self._levels.given(at, self._strips, self._lengths).sum(axis=0)
        return given

    def lowest_factor(self, thoroughly: bool) -> float:
        """Tests the present layout, and learns from what it finds."""
        sides = [side for (side,) in self._task.states(self._task.sides(self.horizons, self._direction))]
        states = list(zip(self._known, sides, strict=True))
        lowest = min(min(known.test(side), self._slid(side)) for known, side in states)
        if thoroughly and lowest >= self._task.aim:
            lowest = min(self._searched(known.circles, side) for known, side in states)
        return lowest

    def _slid(self, side: Side) -> float:
        if not (slides := slides_on(self._task, side)):
            return np.inf
        at = crossings_of(slides, self._levels)
        factors, driving, shortfall = np.array([(s.factor, s.driving, s.shortfall) for s in slides]).T
        self._slides.append((at, self._given(at) + shortfall, driving))
        return float(factors.min())

    def _searched(self, pool: Pool, side: Side) -> float:
        mass = self._task.searched([side])
        assert mass.trials
        if mass.factor < self._task.aim:
            pool.add(mass.trials.best)
            pool.test(side)
        return mass.factor

    def refit(self, margin: float, tries: int | None) -> bool:
        """Says whether the layout has changed. With `tries` it may also lose material."""
        parts, extra = list(self._slides), (1 + margin) * self._task.aim - self._required
        for pool in (pool for known in self._known for pool in known.pools):
            at = pool.crossings()
            parts.append((at, self._given(at) + pool.shortfall(self._required), pool.driving))
        at = Crossings(*map(np.hstack, zip(*(part[0] for part in parts), strict=True)))
        needs = np.concatenate([need + extra * driving for _, need, driving in parts])
        # Otherwise a tip is fitted to the very circle that was found, and its neighbour slips past.
        clearance = _PATH_CLEARANCE if self._task.fits_polylines else _CLEARANCE
        at = at._replace(shortest=at.shortest + clearance * self._levels.face.height)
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
        sides = self._task.sides(horizons, self._direction)
        if mass := too_weak(self._task, sides, self._required):
            raise OutOfReach(self._levels.face, horizons, mass)
