"""Finds the circle with the lowest factor of safety, with no hints.

A coarse grid is scored with few slices. The best of it that are unlike each other are moved downhill, and
the best of those again with all the slices. Nothing is random, so the answer is always the same.
"""

import dataclasses
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.model.analyses import Search
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point
from geodesk.model.result import Effort
from geodesk.model.text import Text
from geodesk.stability.given import solve_arc
from geodesk.stability.grid import first_trials, landmarks
from geodesk.stability.kernels.descent import Problem, descend
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import FREE, Arc, Limits, Records, Status, new_scratch
from geodesk.stability.rejections import REASONS
from geodesk.stability.sides import Side

_GRID_SLICES = 10
# Circles scored between two looks at the cancel flag, times the strips that each may cross.
_WORK_BETWEEN_LOOKS = 1_000_000


class Round(NamedTuple):
    seeds: int
    unlike: float  # how far apart seeds must be, in chord lengths
    step: float  # the first step, in chord lengths
    slices: int | None  # None for all that the analysis asks for
    moves: int
    tolerance: float


_FULL = (
    Round(seeds=16, unlike=0.25, step=0.12, slices=14, moves=30, tolerance=2e-4),
    Round(seeds=4, unlike=0.05, step=-0.05, slices=24, moves=60, tolerance=1e-5),
    Round(seeds=2, unlike=0.03, step=0.02, slices=None, moves=80, tolerance=1e-6),
)
_QUICK = (
    Round(seeds=3, unlike=0.25, step=0.12, slices=14, moves=20, tolerance=1e-3),
    Round(seeds=1, unlike=0.05, step=-0.03, slices=None, moves=30, tolerance=1e-4),
)


def critical_circle(
    sides: list[Side], search: Search, method: int, slices: int, effort: Effort
) -> SlidingMass:
    problems = [
        Problem(
            side.terrain, _limits(side, search), method, _GRID_SLICES, new_scratch(side.terrain, slices + 24)
        )
        for side in sides
    ]
    trials = np.concatenate(list(_starting_trials(sides, problems, effort)))
    trials = _descended(problems, trials, 0, 0.0, effort)
    marks = [landmarks(side.terrain) for side in sides]
    for round_ in _QUICK if effort.quick else _FULL:
        seeds = _variants(_best_unlike(trials, round_.seeds, round_.unlike), marks, round_.step)
        problems = [problem._replace(slices=round_.slices or slices) for problem in problems]
        trials = _descended(problems, seeds, round_.moves, round_.tolerance, effort)

    tally = np.sum([problem.scratch.tally for problem in problems], axis=0)
    best = _best_unlike(trials, 1, 0.0)
    if not len(best):
        raise _no_valid_circle(tally)
    arc = Arc(*best[["centre_x", "centre_y", "radius", "start"]][0].tolist())
    _, mass = solve_arc(sides[best["side"][0]], arc, method, slices)
    return dataclasses.replace(mass, surfaces_tried=int(tally.sum()), trial=best)


def _limits(side: Side, search: Search) -> Limits:
    entry = _stretch(side, search.entry, Text("The entry limits lie outside the section."))
    exit_ = _stretch(side, search.exit, Text("The exit limits lie outside the section."))
    exit_x = min(map(side.local_x, search.exit)) - 1e-4 if search.exit else -np.inf
    return Limits(*entry, *exit_, float(exit_x), float(search.min_depth or 0), 0.01 * side.relief)


def _stretch(side: Side, limits: Point | None, outside: Text) -> Point:
    """Limits in x as distances along the ground, taking in a vertical face at either one."""
    ground = side.terrain.ground
    if limits is None:
        return 0.0, float(ground["along"][-1])
    low, high = sorted(map(side.local_x, limits))
    if high < ground["x"][0] or low > ground["x"][-1]:
        raise NoAnswer(outside)
    start, end = np.interp([low - 1e-9, high + 1e-9], ground["x"], ground["along"])
    return float(start), float(end)


def _starting_trials(sides: list[Side], problems: list[Problem], effort: Effort) -> Iterator[Records]:
    last = effort.previous.detail if effort.quick and effort.previous else None
    for index, (side, problem) in enumerate(zip(sides, problems, strict=True)):
        trials = first_trials(problem.terrain, problem.limits)
        if isinstance(last, SlidingMass) and last.trial is not None:
            # The last minimum is still near; a thinned grid watches for a new one.
            trials = trials[:: 3 if len(trials) % 3 else 4]
            if last.side.direction == side.direction:
                trials = np.append(trials, last.trial)
                trials["floor"][-1] = FREE
        trials["side"] = index
        yield trials


def _descended(
    problems: list[Problem], trials: Records, moves: int, tolerance: float, effort: Effort
) -> Records:
    done = []
    for index, problem in enumerate(problems):
        own = trials[trials["side"] == index]
        batch = 1 + _WORK_BETWEEN_LOOKS // ((len(problem.terrain.strips) + problem.slices) * (1 + 2 * moves))
        for start in range(0, len(own), batch):
            effort.stop_if_cancelled()
            descend(problem, own[start : start + batch], moves, tolerance)
        done.append(own)
    return np.concatenate(done)


def _best_unlike(trials: Records, count: int, unlike: float) -> Records:
    score, entry, exit_, bulge, side = (
        np.array(trials[name]) for name in ("score", "entry", "exit", "bulge", "side")
    )
    chosen: list[int] = []
    while len(chosen) < count and len(score) and score[best := int(score.argmin())] < np.inf:
        chosen.append(best)
        apart = np.maximum(abs(entry - entry[best]), abs(exit_ - exit_[best])) / (exit_[best] - entry[best])
        score[(np.maximum(apart, abs(bulge - bulge[best])) <= unlike) & (side == side[best])] = np.inf
    return trials[chosen]


def _variants(seeds: Records, marks: list[Records], step: float) -> Records:
    """Each seed set free, and also held on the kink that it lies near: a floor, a toe or an outcrop.

    A minimum often lies right on such a kink, where a free simplex stalls.
    """
    seeds["entry_step"] = -step * (seeds["exit"] - seeds["entry"])
    seeds["exit_step"], seeds["depth_step"] = -seeds["entry_step"], step
    on_floor = seeds[seeds["floor"] != FREE]
    on_floor["depth_step"] = 0
    seeds["floor"] = FREE
    free = np.concatenate([seeds, on_floor])
    held = free.copy()
    held["exit"] = [
        marks[side][abs(marks[side] - at).argmin()] for side, at in free[["side", "exit"]].tolist()
    ]
    held["exit_step"] = 0
    return np.concatenate([free, held[abs(held["exit"] - free["exit"]) <= abs(free["exit_step"])]])


def _no_valid_circle(tally: Records) -> NoAnswer:
    if not tally.any():
        return NoAnswer(Text("No circle fits the search limits: the entry must lie uphill of the exit."))
    reason = Status(int(tally.argmax()))
    return NoAnswer(
        Text(
            "None of the {count} circles tried has a factor of safety. The most common reason: {reason}.",
            count=int(tally.sum()),
            reason=REASONS[reason],
        )
    )
