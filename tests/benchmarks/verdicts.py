"""Whether a much longer search can fail a section that a new analysis passes."""

import numpy as np

import geodesk
from geodesk.solvers.stability.records import SPENCER
from tests.benchmarks.search import FIRST_SEED
from tests.support.earthworks import KINDS
from tests.support.exhaustive import exhaustive_factor, exhaustive_polyline_factor, longer_own_factor
from tests.support.slopes import project_of, solved

EACH_KIND = 42


def shortfall(section):
    """In per cent, and whether it passes. The required factor is the highest that its own would meet."""
    own = solved(section, geodesk.AnySearch(), "spencer", required_factor=1e-6)["factor_of_safety"]
    result = solved(section, geodesk.AnySearch(), "spencer", required_factor=max(own, 1e-6))
    lowest = min(
        exhaustive_factor(section, circles=10_000, descents=20, method=SPENCER),
        exhaustive_polyline_factor(section, starts=600, descents=16),
        longer_own_factor(section),
    )
    return 100 * (own - lowest) / max(own, 0.05), result["passes"]


def against_long_searches():
    unsafe = 0
    for kind in KINDS:
        sections = (project_of(kind(FIRST_SEED + seed)).sheets[0] for seed in range(EACH_KIND))
        percent, passes = np.array(list(map(shortfall, sections))).T
        unsafe += int(np.sum(passes * percent > 2))
        yield (
            f"{EACH_KIND} of {kind.__name__}: {passes.sum():.0f} pass; {np.sum(percent > 1)} over 1 % and "
            f"{np.sum(percent > 2)} over 2 % too high, worst {percent.max():.2f} % "
            f"(seed {FIRST_SEED + percent.argmax()})",
            None,
        )
    yield f"{unsafe} passes of {EACH_KIND * len(KINDS)} sections fail by over 2 %, target 0", unsafe == 0
