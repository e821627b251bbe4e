"""The design loop: fit strips to a pool of surfaces, look for weaker ones, and fit again."""

import numpy as np

from geodesk.geogrid.economy import Plan
from geodesk.geogrid.face import Face
from geodesk.geogrid.holding import Crossings, Levels
from geodesk.geogrid.layout import Horizon, Task, material_in
from geodesk.geogrid.pool import Pool
from geodesk.geogrid.sliding import crossings_of, slides_on
from geodesk.geometry.welding import Array
from geodesk.model.geogrid import LeastMaterial
from geodesk.stability.mass import SlidingMass

# For each of the first rounds, the moves that are tried to save material. Later rounds only add.
_TRIES, _QUICK_TRIES = (40, 40, 20, 0), (0, 0)
_MOST_ROUNDS, _MOST_QUICK_ROUNDS = 25, 4
# Aimed for over the required factor. It grows by as much with each later round, so that the loop ends.
_MARGIN, _QUICK_MARGIN = 0.004, 0.015


class OutOfReach(Exception):
    """Even the heaviest layout allowed fails on this mass."""

    def __init__(self, face: Face, horizons: list[Horizon], mass: SlidingMass) -> None:
        self.face, self.horizons, self.mass = face, horizons, mass


def designed(task: Task, face: Face, rules: LeastMaterial) -> list[Horizon]:
    task.check_fit(face)
    loop, is_quick = _Loop(task, Levels(task, face, rules)), task.effort.quick
    tries = _QUICK_TRIES if is_quick else _TRIES
    passed: list[Horizon] | None = None
    for number in range(_MOST_QUICK_ROUNDS if is_quick else _MOST_ROUNDS):
        is_late = number >= len(tries)
        # A layout that holds early is kept, in case saving material goes wrong.
        if loop.holds(thoroughly=is_late and not is_quick) and number:
            if is_late:
                break
            passed = loop.horizons
        margin = (_QUICK_MARGIN if is_quick else _MARGIN) * (1 + max(number - len(tries), 0))
        if not loop.refit(margin, None if is_late else tries[number]) and is_late:
            break
    if passed and material_in(passed) < material_in(loop.horizons) and loop.is_proved(passed):
        return passed
    return loop.horizons


class _Loop:
    def __init__(self, task: Task, levels: Levels) -> None:
        self._task, self._levels, self._pool = task, levels, Pool(task, levels)
        self._required, self._direction = task.design.required_factor, levels.face.side.frame.direction
        self._strips, self._lengths = levels.fewest, np.zeros_like(levels.fewest)
        self._slides: list[
            tuple[Crossings, Array, Array]
        ] = []  # with the force needed, and the driving force
        self._is_possible = False

    @property
    def horizons(self) -> list[Horizon]:
        return self._levels.horizons(self._strips, self._lengths)

    def _given(self, at: Crossings) -> Array:
        given: Array = self._levels.given(at, self._strips, self._lengths).sum(axis=0)
        return given

    def holds(self, thoroughly: bool) -> bool:
        """Tests the present layout, and learns from what it finds."""
        (side,) = self._task.sides(self.horizons, self._direction)
        lowest = self._pool.test(side)
        if slides := slides_on(self._task, self._levels.face, side, self.horizons):
            at, (factors, driving, _, shortfall) = (
                crossings_of(slides, self._levels),
                np.array([s[2:] for s in slides]).T,
            )
            self._slides.append((at, self._given(at) + shortfall, driving))
            lowest = min(lowest, factors.min())
        if thoroughly and lowest >= self._required:
            mass = self._task.searched([side])
            assert mass.trials
            if (lowest := mass.factor) < self._required:
                self._pool.add(mass.trials.best)
                self._pool.test(side)
        return lowest >= self._required

    def is_proved(self, horizons: list[Horizon]) -> bool:
        return self._task.searched(self._task.sides(horizons, self._direction)).factor >= self._required

    def refit(self, margin: float, tries: int | None) -> bool:
        """Says whether the layout has changed. With `tries` it may also lose material."""
        at, extra = self._pool.crossings(), margin * self._required
        parts = [
            (at, self._given(at) + self._pool.shortfall(self._required), self._pool.driving),
            *self._slides,
        ]
        at = Crossings(*map(np.hstack, zip(*(part[0] for part in parts), strict=True)))
        needs = np.concatenate([need + extra * driving for _, need, driving in parts])
        plan = Plan(self._levels, at, needs, self._strips, self._lengths)
        if plan.is_out_of_reach and not self._is_possible:
            self._refuse_if_impossible()
        plan.mend()
        if tries is not None:
            plan.trim()
            plan = plan.improved(tries, self._task.effort)
        before = self.horizons
        self._strips, self._lengths = plan.strips, plan.lengths
        return self.horizons != before

    def _refuse_if_impossible(self) -> None:
        heaviest = self._levels.heaviest()
        mass = self._task.searched(self._task.sides(heaviest, self._direction))
        if mass.factor < self._required:
            raise OutOfReach(self._levels.face, heaviest, mass)
        self._is_possible = True
