"""Whether a much longer search can fail a section that a new analysis passes."""

import numpy as np

import geodesk
from geodesk.solvers.stability.records import SPENCER
from tests.support.earthworks import KINDS
from tests.support.exhaustive import exhaustive_factor, exhaustive_polyline_factor, longer_own_factor
from tests.support.slopes import factor, project_of, solved

FIRST_SEED = 7000  # past all that the searches were tuned on
EACH_KIND = 39


def factors(section):
    """That of a new analysis, and the lowest of three much longer searches."""
    return factor(section, geodesk.AnySearch(), "spencer"), min(
        exhaustive_factor(section, circles=10_000, descents=20, method=SPENCER),
        exhaustive_polyline_factor(section, starts=600, descents=16),
        longer_own_factor(section),
    )


def can_pass_unsafely(section, own, lowest):
    """With the harshest required factors: the highest that it meets, and the highest that it meets amply."""
    harshest = (required for required in (own, own / 1.0701) if lowest < 0.98 * required)
    return any(solved(section, geodesk.AnySearch(), "spencer", required_factor=r)["passes"] for r in harshest)


def against_long_searches():
    unsafe = 0
    for kind in KINDS:
        sections = [project_of(kind(FIRST_SEED + seed)).sheets[0] for seed in range(EACH_KIND)]
        own, lowest = np.array(list(map(factors, sections))).T
        percent = 100 * (own - lowest) / np.maximum(own, 0.05)
        passed = FIRST_SEED + np.flatnonzero(list(map(can_pass_unsafely, sections, own.tolist(), lowest)))
        unsafe += len(passed)
        yield (
            f"{EACH_KIND} of {kind.__name__}: {np.sum(percent > 2)} over 2 % too high at first, worst "
            f"{percent.max():.1f} % (seed {FIRST_SEED + percent.argmax()}); unsafe passes: {passed.tolist()}",
            None,
        )
    yield f"{unsafe} of {EACH_KIND * len(KINDS)} can pass and be failed by over 2 %, target 0", unsafe == 0
