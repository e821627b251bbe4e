"""The circle search: its speed, how that grows with the section, and whether it finds the minimum."""

import statistics
import time
import tracemalloc

import numpy as np
from msgspec.structs import replace

import geodesk
from geodesk.exchange.resources import RESOURCES
from tests.benchmarks.peers import probe, python_of
from tests.support.exhaustive import exhaustive_factor
from tests.support.slopes import (
    bedded_section,
    factor,
    project_of,
    random_section,
    rough_section,
    sandy_section,
    seamed_section,
    surveyed_section,
)

CASE = RESOURCES / "cases" / "acads-1a.geodesk"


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
    return f"{name}: F = {lowest:.4f}, {tried} circles, {1e3 * seconds:.1f} ms"


def against_peers():
    (sheet,) = geodesk.load(CASE).sheets
    ours = timed(geodesk.Project(sheets=(replace(sheet, analyses=sheet.analyses[:1]),)), runs=51)
    yield described("Geodesk", ours), None
    for peer, target in (("xslope", 300), ("pyslope", 20)):
        runs = [probe(python_of(peer), f"{peer}_search.py", CASE) for _ in range(3)]
        theirs = sorted(runs, key=lambda run: run["seconds"])[1]
        ratio = theirs["seconds"] / ours["seconds"]
        yield f"{described(peer, theirs)}; {ratio:.0f} times ours, target {target}", ratio >= target


def with_size():
    for vertices in (200, 2000):
        project = project_of(surveyed_section(vertices))
        found = timed(project, runs=5)
        tracemalloc.start()
        geodesk.run(project)
        peak = tracemalloc.get_traced_memory()[1] / 2**20
        tracemalloc.stop()
        yield f"{described(f'10 layers, {vertices} vertices', found)}, {peak:.1f} MB", None


def thoroughness(count=200):
    for family in (random_section, sandy_section, seamed_section, bedded_section, rough_section):
        sections = [family(seed) for seed in range(count)]
        found = np.array([factor(section) for section in sections])
        lowest = np.array([exhaustive_factor(section) for section in sections])
        excess = (found - lowest) / np.maximum(lowest, 0.05)  # a wet sand face can have F = 0
        yield (
            f"{count} of {family.__name__}: at worst {100 * excess.max():.2f} % above the exhaustive search",
            None,
        )
