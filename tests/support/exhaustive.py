"""A search that spends many times the product's effort, from random starts instead of its grid."""

import contextlib
from unittest.mock import patch

import numpy as np

from geodesk import PolylineSearch
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.solvers.stability.kernels.pattern_search import reshape
from geodesk.solvers.stability.kernels.simplex import descend
from geodesk.solvers.stability.records import (
    BISHOP,
    FREE,
    SPENCER,
    TRIAL_CIRCLE,
    TRIAL_POLYLINE,
    Limits,
    Method,
    Problem,
    new_scratch,
)
from geodesk.solvers.stability.search import polyline_search
from geodesk.solvers.stability.search.polyline_rounds import recornered
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.terrain.sides import sides_of


def exhaustive_factor(section, circles=60_000, descents=80, method=BISHOP):
    random = np.random.default_rng(0)
    lowest = np.inf
    for side in sides_of(section):
        length = float(side.terrain.ground["along"][-1])
        limits = Limits(0.0, length, 0.0, length, -np.inf, 0.0, 0.01 * side.relief, side.crumb_depth)
        problem = Problem(side.terrain, limits, Method(method, 50, 1e-4, True), new_scratch(side.terrain, 50))
        trials = np.zeros(circles, TRIAL_CIRCLE)
        trials["entry"], trials["depth"] = random.uniform(0, length, circles), random.uniform(0, 1, circles)
        trials["exit"] = trials["entry"] + length * 10 ** random.uniform(-2, 0, circles)
        trials["floor"] = FREE
        descend(problem, trials, 0, 0.0)
        best = trials[np.argsort(trials["score"])[: 10 * descents : 10]]
        for step in (0.1, -0.03, 0.01):
            best["entry_step"] = best["exit_step"] = step * (best["exit"] - best["entry"])
            best["depth_step"] = step
            descend(problem, best, 100, 1e-7)
        lowest = min(lowest, best["score"].min())
    return lowest


def exhaustive_polyline_factor(section, starts=1500, descents=40):
    """From random polylines that know nothing of the layers."""
    random = np.random.default_rng(0)
    lowest = np.inf
    for side in sides_of(section):
        ground = side.terrain.ground
        length = float(ground["along"][-1])
        limits = Limits(0.0, length, 0.0, length, -np.inf, 0.0, 0.01 * side.relief, side.crumb_depth)
        problem = Problem(
            side.terrain, limits, Method(SPENCER, 30, 1e-4, True), new_scratch(side.terrain, 50)
        )
        paths = np.zeros(starts, TRIAL_POLYLINE)
        paths["entry"], paths["count"] = random.uniform(0, length, starts), 5
        paths["exit"] = np.minimum(paths["entry"] + length * 10 ** random.uniform(-1.5, 0, starts), length)
        x, y = (np.interp([paths["entry"], paths["exit"]], ground["along"], ground[axis]) for axis in "xy")
        share = np.column_stack(
            [np.zeros(starts), np.sort(random.uniform(0, 1, (starts, 3))), np.ones(starts)]
        )
        sag = random.uniform(0, 0.3, (starts, 1)) * (x[1] - x[0])[:, None] * np.sqrt(4 * share * (1 - share))
        paths["x"][:, :5] = x[0][:, None] + share * (x[1] - x[0])[:, None]
        paths["y"][:, :5] = y[0][:, None] + share * (y[1] - y[0])[:, None] - sag
        reshape(problem, paths, 2, 0.05, 0.0)
        for count, corners, slices in ((descents, 7, 30), (6, 12, 50), (3, 20, 50)):
            paths = paths[np.argsort(paths["score"])[:count]]
            paths = recornered(paths[np.isfinite(paths["score"])], corners)
            for step in (0.03, 0.01):
                reshape(
                    problem._replace(method=problem.method._replace(slices=slices)), paths, 30, step, 2e-5
                )
        lowest = min(lowest, paths["score"].min(initial=np.inf))
    return lowest


def longer_own_factor(section):
    """The search of polylines that knows the layers, with four times the starts and twice the sweeps."""
    rounds = [each._replace(seeds=4 * each.seeds, sweeps=2 * each.sweeps) for each in polyline_search.FULL]
    search = Searcher(sides_of(section), PolylineSearch(), Method(SPENCER, 50, 1e-8), Effort())
    with patch.multiple(polyline_search, FULL=rounds, _REINFORCED=rounds), contextlib.suppress(NoAnswer):
        return polyline_search.critical_polyline(search).factor
    return np.inf
