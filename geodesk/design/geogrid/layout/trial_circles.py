"""The circles that a layout is fitted to: a grid over the face, and each weak one that turns up."""

import dataclasses

import numpy as np

from geodesk.design.geogrid.layout.levels import Crossings, Levels
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.geometry.welding import WELD, Array
from geodesk.solvers.stability.kernels.simplex import descend
from geodesk.solvers.stability.records import FREE, ORDINARY, TRIAL_CIRCLE, Records, Surface
from geodesk.solvers.stability.search.circle_search import Round, behind_two_lines, descended
from geodesk.solvers.stability.search.grid import above_heads
from geodesk.solvers.stability.search.searcher import Searcher, joined
from geodesk.solvers.stability.terrain.sides import Side

_DEPTHS = (0.0, 0.1, 0.22, 0.36, 0.52, 0.72, 1.0)
_MOST_EXITS = 14
_SAFE = 1.15  # a circle that has this much more than the required factor with no layers is left out
_SLICES = 30
_DESCENT = Round(seeds=60, unlike=0.05, step=0.04, slices=20, moves=25, tolerance=3e-4)
_QUICK_DESCENT = _DESCENT._replace(seeds=16, unlike=0.1, slices=12, moves=15)


class TrialCircles:
    def __init__(self, task: DesignTask, levels: Levels, side: Side) -> None:
        """`side` has no layers yet."""
        self._task, self._levels = task, levels
        unit = self._searcher(_with_unit_strength(side))
        unit.method = unit.method._replace(code=ORDINARY)
        self._unit_searcher = unit
        grid = _scored(self._searcher(side), _grid(levels, task.effort.quick), 14)
        self.trials: Records = grid[:0]
        self.driving: Array = np.empty(0)
        self.add(grid[grid["score"] < _SAFE * task.design.required_factor])

    def _searcher(self, side: Side) -> Searcher:
        return Searcher([side], self._task.design.surface, self._task.circle_method, self._task.effort)

    def add(self, found: Records) -> None:
        found = found[found["score"] < np.inf]
        found["floor"], found["side"] = FREE, 0
        unit = _scored(self._unit_searcher, found, _SLICES)
        is_driven = unit["score"] < np.inf
        unit = unit[is_driven]
        sines = (np.stack([unit["start"], unit["end"]]) - unit["centre_x"]) / unit["radius"]
        length = unit["radius"] * np.ptp(np.arcsin(sines.clip(-1, 1)), axis=0)
        self.trials = joined(self.trials, found[is_driven])
        self.driving = np.append(self.driving, length / unit["score"])

    def lowest_factor(self, side: Side) -> float:
        """Scores every circle with the layers of this side, looks for weaker ones, and gives the lowest."""
        searcher, is_quick = self._searcher(side), self._task.effort.quick
        self.trials = _scored(searcher, self.trials, 14 if is_quick else None)
        if (self.trials["score"] < np.inf).any():
            found = descended(searcher, self.trials, _QUICK_DESCENT if is_quick else _DESCENT)
            self.add(_scored(searcher, joined(found, _behind_ends(searcher, self.trials)), None))
            self.add(behind_two_lines(searcher))
        return float(self.trials["score"].min(initial=np.inf))

    @property
    def weakest(self) -> Surface | None:
        if not len(self.trials):
            return None
        trial = self.trials[self.trials["score"].argmin()]
        return Surface._make([*trial[["centre_x", "centre_y", "radius", "start"]].tolist(), 0])

    def crossings(self) -> Crossings:
        circles, level = self.trials, self._levels.y[:, None]
        cos = (circles["centre_y"] - level) / circles["radius"]
        x = circles["centre_x"] - circles["radius"] * np.sqrt(np.maximum(1 - cos**2, 0))
        ahead = circles["end"] - circles["centre_x"]
        exit_level = circles["centre_y"] - np.sqrt(np.maximum(circles["radius"] ** 2 - ahead**2, 0))
        is_crossed = (cos > 0) & (level > exit_level)
        share = 1.0 if self._task.design.force == "tangential" else cos
        return self._levels.crossings(np.maximum(x, circles["start"]), cos, is_crossed * share)

    def deficit(self, target: float) -> Array:
        """The force that each circle lacked when it was last scored; none where it had no factor."""
        deficit: Array = (target - self.trials["score"]) * self.driving
        return deficit


def _scored(searcher: Searcher, trials: Records, slices: int | None) -> Records:
    if not len(trials):
        return trials
    return searcher.improved(lambda problem, batch: descend(problem, batch, 0, 0.0), trials, slices, 1)


def _with_unit_strength(side: Side) -> Side:
    """With c = 1 and nothing else to hold it, a circle's factor is its length over its driving force."""
    strengths, lines = np.zeros_like(side.terrain.strengths), side.terrain.reinforcement.copy()
    strengths["cohesion"], strengths["until"], lines["tension"] = 1.0, np.inf, 0.0
    return dataclasses.replace(side, terrain=side.terrain._replace(strengths=strengths, reinforcement=lines))


def _grid(levels: Levels, is_coarse: bool) -> Records:
    face = levels.face
    crest, toe = face.vertices["along"][[0, -1]]
    ahead = face.side.terrain.ground["along"][-1] - toe
    starts = np.array([face.distance_at(y) - 2 * WELD for y in levels.y])
    behind = min(crest, levels.lengths[-1] + 2 * face.height)
    entries = np.append(
        crest - behind * np.linspace(0, 1, 14 if is_coarse else 30) ** 1.5, np.linspace(crest, toe, 8)[1:-1]
    )
    exits = np.array(
        [
            *starts[:: -1 - len(starts) // _MOST_EXITS],
            toe,
            *(toe + min(ahead, 3 * face.height) * np.array([0.1, 0.25, 0.5, 1])),
        ]
    )
    wide = np.stack(np.meshgrid(entries, exits), axis=-1).reshape(-1, 2)
    ends = np.concatenate([wide[wide[:, 0] < wide[:, 1]], above_heads(starts, face.side.terrain.ground)])
    grid = np.zeros((len(ends), len(_DEPTHS)), TRIAL_CIRCLE)
    grid["entry"], grid["exit"], grid["depth"], grid["floor"] = ends[:, :1], ends[:, 1:], _DEPTHS, FREE
    return grid.ravel()


def _behind_ends(searcher: Searcher, circles: Records) -> Records:
    """For each layer, the weakest circle that is held to its end, found from weak ones that pass near."""
    terrain = searcher.sides[0].terrain
    floors = np.arange(len(terrain.floor_starts) - 1)[
        len(terrain.floor_starts) - 1 - len(terrain.reinforcement) :
    ]
    if not len(floors):
        return circles[:0]
    ends = terrain.floors[terrain.floor_starts[floors]]
    apart = np.hypot(circles["centre_x"] - ends["x"][:, None], circles["centre_y"] - ends["y"][:, None])
    miss = np.abs(apart - circles["radius"]) / (circles["exit"] - circles["entry"])
    seeds = circles.take([np.argmin(circles["score"] * (1 + weight * miss), axis=1) for weight in (2, 15)])
    seeds["floor"], seeds["depth_step"] = floors, 0
    seeds["entry_step"] = seeds["exit_step"] = -0.04 * (seeds["exit"] - seeds["entry"])
    moves = 8 if searcher.effort.quick else 25
    return searcher.improved(
        lambda problem, batch: descend(problem, batch, moves, 3e-4), seeds.ravel(), 20, moves
    )
