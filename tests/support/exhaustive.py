"""A search that spends many times the product's effort, from random starts instead of its grid."""

import numpy as np

from geodesk.stability.kernels.descent import descend
from geodesk.stability.records import BISHOP, FREE, TRIAL, Limits, Method, Problem, new_scratch
from geodesk.stability.sides import sides_of


def exhaustive_factor(section, circles=60_000, descents=80, method=BISHOP):
    random = np.random.default_rng(0)
    lowest = np.inf
    for side in sides_of(section):
        length = float(side.terrain.ground["along"][-1])
        limits = Limits(0.0, length, 0.0, length, -np.inf, 0.0, 0.01 * side.relief)
        problem = Problem(side.terrain, limits, Method(method, 50, 1e-4), new_scratch(side.terrain, 50))
        trials = np.zeros(circles, TRIAL)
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
