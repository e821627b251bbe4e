"""What both searches share: the limits, the threads, the count of surfaces, and the choice of seeds.

Nothing is random and each trial is improved on its own, so the answer is the same on any number of cores.
"""

import copy
from collections.abc import Callable
from functools import cache

import numpy as np

from geodesk.compiled import threads
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point
from geodesk.model.result import Effort
from geodesk.model.stability.surfaces import Search
from geodesk.model.text import Text
from geodesk.solvers.stability.kernels.seeds import pick_unlike
from geodesk.solvers.stability.records import (
    FREE,
    TRIAL_CIRCLE,
    Limits,
    Method,
    Problem,
    Records,
    Scratch,
    Status,
    new_scratch,
)
from geodesk.solvers.stability.search.grid import first_ends
from geodesk.solvers.stability.surfaces.mass import SlidingMass, Trials
from geodesk.solvers.stability.surfaces.rejections import REASONS
from geodesk.solvers.stability.terrain.sides import Side

# In slices cut: the most work between two looks at the cancel flag, and the least that is worth a thread.
_MOST_WORK, _LEAST_WORK = 300_000, 4_000
_ROUGH = 2e-4
_SHOWN = 150


class Searcher:
    def __init__(self, sides: list[Side], search: Search, method: Method, effort: Effort) -> None:
        self.sides, self.method, self.effort = sides, method, effort
        self.limits = [_limits(side, search) for side in sides]
        found = [first_ends(side.terrain, limits) for side, limits in zip(sides, self.limits, strict=True)]
        self.ends, self.landmarks = zip(*found, strict=True)
        last = effort.previous.detail if effort.quick and effort.previous else None
        self._last = last if isinstance(last, SlidingMass) else None
        self._scratches: list[Scratch] = []
        self._scratch = cache(self._new_scratch)

    def by(self, method: Method) -> "Searcher":
        """The same search by another method. The two share their count of surfaces."""
        other = copy.copy(self)
        other.method = method
        return other

    def _new_scratch(self, worker: int) -> Scratch:
        scratch = new_scratch(self.sides[0].terrain, self.method.slices + 32)
        self._scratches.append(scratch)
        return scratch

    def improved(
        self, kernel: Callable[[Problem, Records], None], trials: Records, slices: int | None, tries: int
    ) -> Records:
        """Runs the kernel on every trial. It scores about `tries` surfaces for each."""
        method = self.method._replace(is_search=True)
        if slices:
            method = method._replace(slices=slices, precision=_ROUGH)
        each = tries * (len(self.sides[0].terrain.columns) // 2 + method.slices)
        workers = min(max(each * len(trials) // _LEAST_WORK, 1), threads.CORES)
        size = 1 + min(_MOST_WORK // each, len(trials) // (2 * workers) if workers > 1 else len(trials))
        trials = trials.take(trials["side"].argsort(kind="stable"))
        bounds = trials["side"].searchsorted(range(len(self.sides) + 1)).tolist()
        batches = iter(
            [
                (side, trials[start : min(start + size, bounds[side + 1])])
                for side in range(len(self.sides))
                for start in range(bounds[side], bounds[side + 1], size)
            ]
        )

        def work(worker: int) -> None:
            for side, batch in batches:
                self.effort.stop_if_cancelled()
                kernel(
                    Problem(self.sides[side].terrain, self.limits[side], method, self._scratch(worker)), batch
                )

        threads.on_cores(work, workers)
        return trials

    def only_watches(self, kind: np.dtype[np.void]) -> bool:
        """Whether this is a drag in which the other shape governed last."""
        return bool(self._last and self._last.rival and self._last.is_circular != (kind == TRIAL_CIRCLE))

    def last_best(self, kind: np.dtype[np.void]) -> Records:
        """Where the search before this quick one ended, for this kind of surface."""
        last = self._last
        if last and last.is_circular != (kind == TRIAL_CIRCLE):
            last = last.rival
        frames = [side.frame for side in self.sides]
        directions = [frame.direction for frame in frames]
        if not last or not last.trials:
            return np.zeros(0, kind)
        if last.side.frame.direction not in directions:
            return np.zeros(0, kind)
        best = last.trials.best.copy()
        best["side"] = side = directions.index(last.side.frame.direction)
        if "x" in (kind.names or ()):
            moved = frames[side].local(last.side.frame.drawn(best["x"], best["y"]))
            best["x"], best["y"] = moved[..., 0], moved[..., 1]
            if len(last.side.terrain.floor_starts) != len(self.sides[side].terrain.floor_starts):
                best["floor"], best["follows"] = FREE, 0  # the floors are numbered anew
        return best

    def sample(self, seen: Records) -> Records:
        """A spread of the surfaces seen, closest among the lowest. A quick search shows none."""
        if self.effort.quick:
            return seen[:0]
        score = seen["score"]
        order = np.argsort(score, kind="stable")[: int(np.isfinite(score).sum())]
        picks = np.linspace(0, 1, min(_SHOWN, len(order))) ** 2
        chosen: Records = seen.take(order[np.unique((picks * 0.7 * len(order)).astype(int))])
        return chosen

    def best_of(self, trials: Records) -> Records:
        if len(best := best_unlike(trials, 1, 0.0)):
            return best
        tally = self.tally()
        if not tally.any():
            raise NoAnswer(Text("No surface fits the search limits: the entry must lie uphill of the exit."))
        raise NoAnswer(
            Text(
                "None of the {count} surfaces tried has a factor of safety. "
                "The most common reason: {reason}.",
                count=int(tally.sum()),
                reason=REASONS[Status(1 + int(tally[1:].argmax()))],
            )
        )

    def confirmed(self, status: Status, mass: SlidingMass) -> SlidingMass:
        """The best surface, solved again to full precision."""
        if status != Status.VALID:
            raise NoAnswer(
                Text("The lowest surface found has no factor of safety: {reason}.", reason=REASONS[status])
            )
        return mass

    def record(self, best: Records, polylines: list[Array], factors: Array) -> Trials:
        return Trials(self.tally(), best, polylines, factors, self.unsolved()[0])

    def unsolved(self) -> list[float]:
        """Of the weakest circle that did not converge: its simplified factor, its entry and its exit."""
        return min((scratch.unsolved.tolist() for scratch in self._scratches), default=[np.inf] * 3)

    def tally(self) -> Records:
        return sum((scratch.tally for scratch in self._scratches), np.zeros(len(Status), np.int64))


def joined(*parts: Records) -> Records:
    """As np.concatenate, which would compare and copy the records field by field."""
    kind = parts[0].dtype
    return np.concatenate([np.ascontiguousarray(part).view(np.uint8) for part in parts]).view(kind)


def thinned(trials: Records, count: int) -> Records:
    """About `count` of them. Steps of the golden ratio fall in with no pattern of a grid."""
    kept: Records = trials.take(np.flatnonzero(np.arange(len(trials)) * 0.618034 % 1 * len(trials) < count))
    return kept


def best_unlike(trials: Records, count: int, unlike: float) -> Records:
    """`unlike` is how far apart they must be, in chord lengths."""
    places = np.array([trials[name] for name in ("score", "entry", "exit", "bulge", "side")])
    chosen = np.empty(count, np.int64)
    picked: Records = trials.take(chosen[: pick_unlike(places, float(unlike), chosen)])
    return picked


def _limits(side: Side, search: Search) -> Limits:
    entry = _stretch(side, search.entry, Text("The entry limits lie outside the section."))
    exit_ = _stretch(side, search.exit, Text("The exit limits lie outside the section."))
    exit_x = min(map(side.frame.local_x, search.exit)) - 1e-4 if search.exit else -np.inf
    return Limits(
        *entry, *exit_, float(exit_x), float(search.min_depth or 0), 0.01 * side.relief, side.crumb_depth
    )


def _stretch(side: Side, limits: Point | None, outside: Text) -> Point:
    """Limits in x as distances along the ground, taking in a vertical face at either one."""
    ground = side.terrain.ground
    if limits is None:
        return 0.0, float(ground["along"][-1])
    low, high = sorted(map(side.frame.local_x, limits))
    if high < ground["x"][0] or low > ground["x"][-1]:
        raise NoAnswer(outside)
    start, end = np.interp([low - 1e-9, high + 1e-9], ground["x"], ground["along"])
    return float(start), float(end)
