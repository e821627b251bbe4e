"""The design loop: fit layers to the trial surfaces, look for weaker ones, and fit again."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.geogrid.check.critical_surfaces import failing_mass
from geodesk.design.geogrid.check.direct_sliding import SlidingBlock, sliding_blocks
from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.design.geogrid.layout.optimisation import TrialLayout
from geodesk.design.geogrid.layout.trial_circles import TrialCircles
from geodesk.design.geogrid.layout.trial_polylines import TrialPolylines
from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.layers import total_length
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.design.geogrid.records import Layer
from geodesk.geometry.welding import Array
from geodesk.model.geogrid.analyses import LeastMaterial
from geodesk.solvers.stability.records import Surface
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import NO_CORNERS
from geodesk.solvers.stability.terrain.sides import Side

# For each of the first rounds, the moves that are tried to save material. Later rounds only add.
_TRIES, _QUICK_TRIES = (20, 30, 30, 20, 10, 0), (0, 0)
_OVERSHOOT, _LAST_TRIES = 1.015, (0, None, None)  # over the target; and the rounds that then take some back
_MOST_ROUNDS, _MOST_QUICK_ROUNDS = 25, 3
_CLEARANCE, _POLYLINE_CLEARANCE = 0.02, 0.06  # in heights of the slope
_PATIENCE = 4  # rounds in which the factor may stand still
# Fitted for, over the target factor. It grows by as much with each later round, so that the loop ends.
_MARGIN, _QUICK_MARGIN = 0.004, 0.005


class WeakSurface(NamedTuple):
    """One of the weakest that the loop has met."""

    surface: Surface
    corners: Array  # of a polyline


class Unattainable(Exception):
    """More or longer layers would not hold this mass."""

    def __init__(self, face: Face, layers: list[Layer], mass: SlidingMass) -> None:
        self.face, self.layers, self.mass = face, layers, mass


def designed_layers(
    task: DesignTask, face: Face, rules: LeastMaterial
) -> tuple[list[Layer], list[WeakSurface]]:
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
        if found[-1] >= task.target_factor:
            overshoots = found[-1] > _OVERSHOOT * task.target_factor and not is_quick
            return _lightened(loop, task.target_factor) if overshoots else (loop.layers, loop.weak_surfaces)
        is_stuck = len(found) >= _PATIENCE and np.ptp(found[-_PATIENCE:]) < 1e-3
        if is_stuck or not loop.refit(margin * number, None):
            break
    if not is_quick:
        loop.refuse_if_failing(loop.layers)
    return loop.layers, loop.weak_surfaces


def _lightened(loop: "_Loop", target: float) -> tuple[list[Layer], list[WeakSurface]]:
    """The last round overshot. All the surfaces met since the first rounds now show what can be spared."""
    best = loop.layers, loop.weak_surfaces
    for tries in _LAST_TRIES:
        if not loop.refit(_MARGIN, tries) or total_length(loop.layers) >= total_length(best[0]):
            break
        if loop.lowest_factor(thoroughly=True) >= target:
            return loop.layers, loop.weak_surfaces
    return best


class _TrialSurfaces:
    """Those that are known of the slope with its tension crack, or of the slope without it."""

    def __init__(self, task: DesignTask, levels: Levels, bare: Side) -> None:
        self.circles = TrialCircles(task, levels, bare)
        self.polylines = TrialPolylines(task, levels) if task.designs_for_polylines else None

    @property
    def kinds(self) -> list[TrialCircles | TrialPolylines]:
        return [self.circles, self.polylines] if self.polylines and self.polylines.masses else [self.circles]

    def lowest_factor(self, side: Side) -> float:
        return min(
            self.circles.lowest_factor(side), self.polylines.lowest_factor(side) if self.polylines else np.inf
        )


class _Loop:
    def __init__(self, task: DesignTask, levels: Levels) -> None:
        self._task, self._levels = task, levels
        self._required, self._direction = task.design.required_factor, levels.face.side.frame.direction
        self._strips, self._lengths = levels.fewest_strips, np.zeros_like(levels.fewest_strips)
        self._blocks: list[tuple[Crossings, Array, Array]] = []  # with the required and the driving force
        self._known = [_TrialSurfaces(task, levels, bare) for (bare,) in task.crack_cases([levels.face.side])]
        self._is_attainable = False

    @property
    def layers(self) -> list[Layer]:
        return self._levels.layers(self._strips, self._lengths)

    @property
    def weak_surfaces(self) -> list[WeakSurface]:
        known = self._known[0]
        polylines = sorted(known.polylines.masses if known.polylines else [], key=lambda mass: mass.factor)
        circles = [WeakSurface(circle, NO_CORNERS)] if (circle := known.circles.weakest) else []
        return [*circles, *(WeakSurface(mass.surface, mass.corners) for mass in polylines[:1])]

    def _resistance(self, at: Crossings) -> Array:
        resistance: Array = self._levels.resistance(at, self._strips, self._lengths).sum(axis=0)
        return resistance

    def lowest_factor(self, thoroughly: bool) -> float:
        """Tests the present layout, and learns from what it finds."""
        sides = [side for (side,) in self._task.crack_cases(self._task.sides(self.layers, self._direction))]
        cases = list(zip(self._known, sides, strict=True))
        lowest = min(min(known.lowest_factor(side), self._lowest_block(side)) for known, side in cases)
        if thoroughly and lowest >= self._task.target_factor:
            lowest = min(self._lowest_circle(known.circles, side) for known, side in cases)
        return lowest

    def _lowest_block(self, side: Side) -> float:
        if not (blocks := sliding_blocks(self._task, side)):
            return np.inf
        at = _block_crossings(blocks, self._levels)
        factors, driving, deficit = np.array([(b.factor, b.driving, b.deficit) for b in blocks]).T
        self._blocks.append((at, self._resistance(at) + deficit, driving))
        return float(factors.min())

    def _lowest_circle(self, circles: TrialCircles, side: Side) -> float:
        mass = self._task.critical_circle([side])
        assert mass.trials
        if mass.factor < self._task.target_factor:
            circles.add(mass.trials.best)
            circles.lowest_factor(side)
        return mass.factor

    def refit(self, margin: float, tries: int | None) -> bool:
        """Says whether the layout has changed. With `tries` it may also lose material."""
        parts, extra = list(self._blocks), (1 + margin) * self._task.target_factor - self._required
        for kind in (kind for known in self._known for kind in known.kinds):
            at = kind.crossings()
            parts.append((at, self._resistance(at) + kind.deficit(self._required), kind.driving))
        at = Crossings(*map(np.hstack, zip(*(part[0] for part in parts), strict=True)))
        required = np.concatenate([force + extra * driving for _, force, driving in parts])
        # Otherwise a layer's end is fitted to the very circle that was found, and its neighbour slips past.
        clearance = _POLYLINE_CLEARANCE if self._task.designs_for_polylines else _CLEARANCE
        at = at._replace(least_length=at.least_length + clearance * self._levels.face.height)
        trial = TrialLayout(self._levels, at, required, self._strips, self._lengths)
        if trial.is_unattainable and not self._is_attainable:
            self.refuse_if_failing(self._levels.heaviest())
            self._is_attainable = True
        trial.strengthen()
        if tries is not None:
            trial.trim()
            trial = trial.improved(tries, self._task.effort)
        before = self.layers
        self._strips, self._lengths = trial.strips, trial.lengths
        return self.layers != before

    def refuse_if_failing(self, layers: list[Layer]) -> None:
        sides = self._task.sides(layers, self._direction)
        if mass := failing_mass(self._task, sides, self._required):
            raise Unattainable(self._levels.face, layers, mass)


def _block_crossings(blocks: Sequence[SlidingBlock], levels: Levels) -> Crossings:
    (top_x, top_y), (heel_x, heel_y) = np.array([b.mass.corners[:2] for b in blocks]).transpose(1, 2, 0)
    up = (levels.y[:, None] - heel_y) / (top_y - heel_y)
    cos = (heel_x - top_x) / np.hypot(heel_x - top_x, top_y - heel_y) + 0 * up
    return levels.crossings(heel_x + np.minimum(up, 1) * (top_x - heel_x), cos, (up > 0) * 1.0)
