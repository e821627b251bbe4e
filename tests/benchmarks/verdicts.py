"""Whether a much longer search can fail a section that a new analysis passes."""

import numpy as np

import geodesk
from geodesk.solvers.stability.records import SPENCER
from tests.support.earthworks import KINDS
from tests.support.exhaustive import exhaustive_factor, exhaustive_polyline_factor, longer_own_factor
from tests.support.slopes import factor, project_of, solved

FIRST_SEED = 6000  # past all that the searches were tuned on
EACH_KIND = 39


def excess(section):
    """How far a new analysis's factor lies above the longer searches', in per cent."""
    own = factor(section, geodesk.AnySearch(), "spencer")
    lowest = min(
        exhaustive_factor(section, circles=10_000, descents=20, method=SPENCER),
        exhaustive_polyline_factor(section, starts=600, descents=16),
        longer_own_factor(section),
    )
    return 100 * (own - lowest) / max(own, 0.05)


def can_pass(section):
    """With the highest required factor that its own would meet, which is the harshest choice."""
    own = factor(section, geodesk.AnySearch(), "spencer")
    return solved(section, geodesk.AnySearch(), "spencer", required_factor=own)["passes"]


def against_long_searches():
    unsafe = []
    for kind in KINDS:
        sections = [project_of(kind(FIRST_SEED + seed)).sheets[0] for seed in range(EACH_KIND)]
        percent = np.array(list(map(excess, sections)))
        missed = np.flatnonzero(percent > 2).tolist()
        unsafe += (f"{kind.__name__} {FIRST_SEED + at}" for at in missed if can_pass(sections[at]))
        yield (
            f"{EACH_KIND} of {kind.__name__}: {np.sum(percent > 1)} over 1 % and {len(missed)} over 2 % too "
            f"high, worst {percent.max():.2f} % (seed {FIRST_SEED + percent.argmax()})",
            None,
        )
    count = EACH_KIND * len(KINDS)
    yield f"{len(unsafe)} of {count} can pass and be failed by over 2 %, target 0: {unsafe}", not unsafe
