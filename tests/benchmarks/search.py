"""The circle search: its speed, how that grows with the section, and whether it finds the minimum."""

import statistics
import time
import tracemalloc
from functools import partial

import numpy as np
from msgspec.structs import replace

import geodesk
from geodesk.compiled import threads
from geodesk.exchange.user.resources import RESOURCES
from geodesk.solvers.stability.records import SPENCER
from tests.benchmarks.peers import probe, python_of, side_by_side
from tests.support.exhaustive import exhaustive_factor, exhaustive_polyline_factor
from tests.support.slopes import (
    bedded_section,
    factor,
    loaded_section,
    project_of,
    random_section,
    reinforced_section,
    rough_section,
    sandy_section,
    seamed_section,
    surveyed_section,
)

CASES = RESOURCES / "cases"
FIRST_SEED = 5000  # past those that the searches were tuned on


def timed(project, runs):
    """The median time of the whole of `geodesk.run`, checks and geometry included."""
    result, times = geodesk.run(project).sheets[0].analyses[0], []
    for _ in range(runs):
        start = time.perf_counter()
        geodesk.run(project)
        times.append(time.perf_counter() - start)
    return result.as_dict() | {"seconds": statistics.median(times)}


def described(name, found):
    lowest, tried, seconds = found["factor_of_safety"], found["surfaces_tried"], found["seconds"]
    return f"{name}: F = {lowest:.4f}, {tried} surfaces, {1e3 * seconds:.1f} ms"


def ours(case, analysis, runs, **changes):
    """With no cross-check, since the peers make none."""
    (sheet,) = geodesk.load(CASES / f"{case}.geodesk").sheets
    chosen = [replace(a, cross_check=False, **changes) for a in sheet.analyses if a.name.startswith(analysis)]
    return timed(geodesk.Project(sheets=(replace(sheet, analyses=chosen),)), runs)


def against_peers():
    times = {}
    for case, method, peer, target in (
        ("acads-1a", "bishop", "xslope", 1000),
        ("acads-1a", "bishop", "pyslope", 20),
        ("acads-1a", "spencer", "xslope", 500),
        ("acads-1c", "spencer", "xslope", 500),
    ):
        own, theirs = side_by_side(
            partial(ours, case, method, runs=301),
            partial(probe, python_of(peer), f"{peer}_search.py", CASES / f"{case}.geodesk", method),
        )
        times[case, method], ratio = theirs["seconds"], theirs["seconds"] / own["seconds"]
        yield described(f"{case}, {method}, Geodesk", own), None
        yield f"  {described(peer, theirs)}; {ratio:.0f} times ours, target {target}", ratio >= target
    own = ours("acads-1a", "spencer", runs=21, surface=geodesk.AnySearch())
    ratio = times["acads-1a", "spencer"] / own["seconds"]
    yield described("acads-1a, every shape, Geodesk", own), None
    yield f"  1/{ratio:.0f} of xslope's Spencer search of circles, target 1/100", ratio >= 100
    own = ours("acads-3a", "spencer", runs=11)
    ratio = times["acads-1a", "spencer"] / own["seconds"]
    yield (
        described("acads-3a, non-circular, Geodesk", own) + ", target F ≤ 1.24",
        own["factor_of_safety"] <= 1.24,
    )
    yield f"  1/{ratio:.0f} of xslope's Spencer search of acads-1a, target 1/40", ratio >= 40
    cores, threads.CORES = threads.CORES, 1
    alone = ours("acads-3a", "spencer", runs=11)
    threads.CORES = cores
    yield f"  {alone['seconds'] / own['seconds']:.2f} times as fast on {cores} cores as on one", None


def with_size():
    for surface, method in ((geodesk.CircleSearch(), "bishop"), (geodesk.PolylineSearch(), "spencer")):
        costs = []
        for vertices in (200, 2000):
            project = project_of(surveyed_section(vertices), surface, method, cross_check=False)
            found = timed(project, runs=3)
            tracemalloc.start()
            geodesk.run(project)
            costs.append((found["seconds"], tracemalloc.get_traced_memory()[1] / 2**20))
            tracemalloc.stop()
            yield f"{described(f'{surface.label}, {vertices} vertices', found)}, {costs[-1][1]:.1f} MB", None
        time_, memory = np.divide(costs[1], costs[0])
        yield f"  {time_:.1f} times the time and {memory:.1f} the memory, target 10", max(time_, memory) <= 10


def excess(family, count, found, lowest):
    """In per cent, for each seed. A wet sand face can have F = 0."""
    sections = [project_of(family(seed)).sheets[0] for seed in range(FIRST_SEED, FIRST_SEED + count)]
    found, lowest = (np.array([search(section) for section in sections]) for search in (found, lowest))
    percent = 100 * (found - lowest) / np.maximum(lowest, 0.05)
    return (
        f"{count} of {family.__name__}: median {np.median(percent):.2f} % above the long search, "
        f"{np.sum(percent > 1)} over 1 %, worst {percent.max():.2f} % (seed {FIRST_SEED + percent.argmax()})"
    ), None


def thoroughness():
    for family in (
        random_section,
        sandy_section,
        seamed_section,
        bedded_section,
        rough_section,
        reinforced_section,
        loaded_section,
    ):
        yield excess(family, 60, factor, exhaustive_factor)


def spencer_thoroughness():
    for family in (random_section, bedded_section, loaded_section):
        yield excess(
            family, 60, lambda s: factor(s, None, "spencer"), lambda s: exhaustive_factor(s, method=SPENCER)
        )


def polyline_thoroughness():
    for family in (seamed_section, bedded_section, reinforced_section):
        yield excess(
            family, 30, lambda s: factor(s, geodesk.PolylineSearch(), "spencer"), exhaustive_polyline_factor
        )
