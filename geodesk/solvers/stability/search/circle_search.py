"""Finds the circle with the lowest factor of safety, with no hints.

A coarse grid is scored with few slices. The best of it that are unlike each other are moved downhill, and
the best of those again with all the slices.
"""

import dataclasses
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.solvers.stability.kernels.simplex import descend
from geodesk.solvers.stability.records import BISHOP, FREE, SPENCER, TRIAL_CIRCLE, Records, Status, Surface
from geodesk.solvers.stability.search.behind_reinforcement import past_two_ends
from geodesk.solvers.stability.search.grid import around, first_trials
from geodesk.solvers.stability.search.searcher import Searcher, best_unlike, joined, thinned
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import solve_surface
from geodesk.solvers.stability.terrain.sides import Side

_GRID_SLICES = 10
_WATCHED = 400  # circles on each side, during a drag
_CLOSER_TRIALS = 1500
_MOST_EXITS, _KEPT_CORNERS = 200, 100


class Round(NamedTuple):
    seeds: int
    unlike: float  # how far apart seeds must be, in chord lengths
    step: float  # the first step, in chord lengths
    slices: int | None  # None for all that the analysis asks for
    moves: int
    tolerance: float


FULL = (
    Round(seeds=16, unlike=0.25, step=0.12, slices=14, moves=30, tolerance=2e-4),
    Round(seeds=4, unlike=0.05, step=-0.05, slices=24, moves=60, tolerance=1e-5),
    Round(seeds=2, unlike=0.03, step=0.02, slices=None, moves=80, tolerance=1e-6),
)
# The far end of each line is a step in the factor, so there are many more minima.
_REINFORCED = (
    Round(seeds=48, unlike=0.08, step=0.06, slices=14, moves=40, tolerance=2e-4),
    Round(seeds=12, unlike=0.02, step=-0.03, slices=24, moves=80, tolerance=1e-5),
    Round(seeds=4, unlike=0.01, step=0.01, slices=None, moves=80, tolerance=1e-6),
)
_CLOSER = (
    Round(seeds=8, unlike=0.05, step=0.03, slices=None, moves=30, tolerance=1e-4),
    Round(seeds=2, unlike=0.02, step=-0.01, slices=None, moves=60, tolerance=1e-6),
)
QUICK = (
    Round(seeds=3, unlike=0.25, step=0.12, slices=14, moves=20, tolerance=1e-3),
    Round(seeds=1, unlike=0.05, step=-0.03, slices=None, moves=30, tolerance=1e-4),
)
_WATCH = (Round(seeds=1, unlike=0.25, step=0.06, slices=14, moves=20, tolerance=1e-3),)


def critical_circle(searcher: Searcher) -> SlidingMass:
    trials = grid = scored_grid(searcher)
    is_reinforced = len(searcher.sides[0].terrain.reinforcement) > 0
    rounds = QUICK if searcher.effort.quick else _REINFORCED if is_reinforced else FULL
    for round_ in _WATCH if searcher.only_watches(TRIAL_CIRCLE) else rounds:
        trials = descended(searcher, earlier := trials, round_)
    if is_reinforced and not searcher.effort.quick:
        trials = joined(trials, behind_two_lines(searcher))
    trials = joined(trials, near_the_unsolved(searcher, trials))
    shown = _scored(searcher, searcher.sample(grid), None)
    if searcher.only_watches(TRIAL_CIRCLE):  # its one round had few slices
        trials, earlier = trials[:0], trials
    best = searcher.best_of(joined(trials, shown, _scored(searcher, earlier, None)))
    arc = Surface._make([*(best[name].item() for name in ("centre_x", "centre_y", "radius", "start")), 0])
    mass = _solved(searcher, searcher.sides[best["side"][0]], arc, best["score"].item())
    shown = shown.compress(shown["score"] < np.inf)
    x, y = points_on(shown, 25)
    signs = np.array([side.frame.sign for side in searcher.sides])[shown["side"], None]
    polylines = list(np.stack([signs * x, y], axis=-1) + searcher.sides[0].frame.origin)
    return dataclasses.replace(mass, trials=searcher.record(best, polylines, shown["score"]))


def _solved(searcher: Searcher, side: Side, arc: Surface, score: float) -> SlidingMass:
    """To full precision. A root far from the score is one that the search passed over."""
    method = searcher.method._replace(falls_back=False)
    status, mass = solve_surface(side, arc, method)
    is_rootless = status != Status.VALID or abs(mass.factor - score) > 0.005 * score
    if searcher.method.falls_back and method.code >= SPENCER and is_rootless:
        status, mass = solve_surface(side, arc, method._replace(code=BISHOP))
        mass = dataclasses.replace(mass, stands_in=True)
    return searcher.confirmed(status, mass)


def scored_grid(searcher: Searcher) -> Records:
    grids = [
        first_trials(side.terrain, ends) for side, ends in zip(searcher.sides, searcher.ends, strict=True)
    ]
    for index, grid in enumerate(grids):
        grid["side"] = index
    if searcher.effort.quick and searcher.effort.previous and not searcher.effort.previous.failure:
        # The last minimum is still near; a thinned grid watches for a new one.
        last = searcher.last_best(TRIAL_CIRCLE)
        last["floor"] = FREE
        most = _WATCHED // 3 if searcher.only_watches(TRIAL_CIRCLE) else _WATCHED
        grids = [*(thinned(grid, min(len(grid) // 3, most)) for grid in grids), last]
    return _scored(searcher, joined(*grids), _GRID_SLICES)


def descended(searcher: Searcher, trials: Records, round_: Round) -> Records:
    seeds = _variants(best_unlike(trials, round_.seeds, round_.unlike), searcher.landmarks, round_.step)
    return searcher.improved(
        lambda problem, batch: descend(problem, batch, round_.moves, round_.tolerance),
        seeds,
        round_.slices,
        round_.moves,
    )


def behind_two_lines(searcher: Searcher) -> Records:
    """The weakest circles that graze the far ends of two lines of reinforcement."""
    found = []
    for index, side in enumerate(searcher.sides):
        found.append(past_two_ends(side.terrain, np.unique(searcher.landmarks[index])[-_MOST_EXITS:]))
        found[-1]["side"] = index
    trials = _scored(searcher, joined(*found), 24)
    return _scored(searcher, trials.take(np.argsort(trials["score"], kind="stable")[:_KEPT_CORNERS]), None)


def near_the_unsolved(searcher: Searcher, found: Records) -> Records:
    """Where weaker circles have no root, those that have one lie in patches that the grid can miss."""
    factor, entry, exit_ = searcher.unsolved()
    if searcher.effort.quick or not factor < 0.99 * found["score"].min(initial=np.inf):
        return found[:0]
    trials = joined(*[around(entry, exit_, _CLOSER_TRIALS)] * len(searcher.sides))
    trials["side"] = np.arange(len(trials)) // _CLOSER_TRIALS
    trials = _scored(searcher, trials, 24)
    for round_ in _CLOSER:
        trials = descended(searcher, trials, round_)
    return trials


def points_on(circles: Records, count: int) -> tuple[Array, Array]:
    """x and y of points spread evenly along each circle, from its start to its end."""
    x, y, radius = (circles[name][:, None] for name in ("centre_x", "centre_y", "radius"))
    ends = np.arcsin(np.clip((np.column_stack([circles["start"], circles["end"]]) - x) / radius, -1, 1))
    sin = np.sin(ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * np.arange(count) / (count - 1))
    return x + radius * sin, y - radius * np.sqrt(1 - sin * sin)


def _scored(searcher: Searcher, trials: Records, slices: int | None) -> Records:
    return searcher.improved(lambda problem, batch: descend(problem, batch, 0, 0.0), trials, slices, 1)


def _variants(seeds: Records, marks: Sequence[Array], step: float) -> Records:
    """Each seed set free, and also held on the kink that it lies near: a floor, a toe or an outcrop.

    A minimum often lies right on such a kink, where a free simplex stalls.
    """
    seeds["entry_step"] = -step * (seeds["exit"] - seeds["entry"])
    seeds["exit_step"], seeds["depth_step"] = -seeds["entry_step"], step
    on_floor = seeds.compress(seeds["floor"] != FREE)
    on_floor["depth_step"] = 0
    seeds["floor"] = FREE
    free = joined(seeds, on_floor)
    held = joined(free)
    for side, places in enumerate(marks):
        nearest = places[abs(places - free["exit"][:, None]).argmin(axis=1)]
        np.copyto(held["exit"], nearest, where=free["side"] == side)
    held["exit_step"] = 0
    return joined(free, held.compress(abs(held["exit"] - free["exit"]) <= abs(free["exit_step"])))
