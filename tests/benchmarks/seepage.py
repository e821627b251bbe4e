"""Seepage: its speed in CPU time, how that grows with the mesh, and whether it always converges."""

import statistics
import sys
import time
from functools import partial

from msgspec.structs import replace

import geodesk
from geodesk.analyses.running import run_analysis
from geodesk.exchange.user.resources import RESOURCES
from geodesk.figures import style
from geodesk.figures.seepage.results import seepage_figure
from geodesk.model.result import Effort
from geodesk.solvers.seepage.solver import pore_water
from tests.benchmarks.peers import probe, python_of, side_by_side
from tests.support.seepage import forget_flows
from tests.support.seepage_sections import case, random_dam, seepage

ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


def timed(section, runs):
    """The median time of a cold analysis, geometry and mesh included."""
    times = []
    for _ in range(runs):
        forget_flows()
        start = time.thread_time()
        result = seepage(section)
        times.append(time.thread_time() - start)
    return result.as_dict() | {"seconds": statistics.median(times)}


def described(name, found):
    return f"{name}: q = {found['discharge']:.4e}, {found['nodes']} nodes, {1e3 * found['seconds']:.0f} ms"


def against_xslope():
    python = python_of("xslope-fem")
    for name, target in (("rectangular-dam", 15), ("zoned-dam", 8)):
        path = RESOURCES / "cases" / f"{name}.geodesk"
        ours, theirs = side_by_side(
            partial(timed, case(name, nodes=5000), 11),
            partial(probe, python, "xslope_seepage.py", path, "5000", **ONE_THREAD),
        )
        yield described(f"{name}, xslope", theirs), None
        yield described(f"{name}, Geodesk", ours), None
        ratio = theirs["seconds"] / ours["seconds"]
        yield f"{ratio:.0f} times as fast; at least {target} wanted", ratio >= target


def with_size():
    for name in ("rectangular-dam", "zoned-dam"):
        small, large = timed(case(name, nodes=5000), 5), timed(case(name, nodes=50_000), 1)
        ratio = large["seconds"] / small["seconds"]
        yield f"{described(name, large)}: {ratio:.1f} times the time of 5,000; at most 30 wanted", ratio <= 30
    if sys.platform == "linux":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        yield f"peak memory of the whole process: {peak:.0f} MB; under 1,000 wanted", peak < 1000


def random_dams():
    for label, unsaturated in (("classical", False), ("van Genuchten", True)):
        found = [seepage(random_dam(seed, unsaturated)).as_dict() for seed in range(100)]
        solved = [each for each in found if each["status"] == "ok"]
        worst, steps = (max(each[key] for each in solved) for key in ("mass_balance_percent", "iterations"))
        line = (
            f"{label}: {len(solved)} of 100 converge, in at most {steps} steps; worst balance {worst:.1e} %"
        )
        yield line, len(solved) == 100 and worst < 0.5


def previews():
    """Drags the reservoir of the example dam."""
    dam = geodesk.load(RESOURCES / "examples" / "zoned-dam.geodesk").sheets[0]
    asked, result = dam.analyses[0], None
    times = {"quick solve": [], "pore water": [], "overlay": []}
    for step in range(30):
        section = replace(dam, water=replace(dam.water, upstream_level=12 - 0.1 * step))
        marks = [time.thread_time()]
        result = run_analysis(section, asked, Effort(quick=True, previous=result))
        marks.append(time.thread_time())
        pore_water(section, Effort(quick=True))
        marks.append(time.thread_time())
        seepage_figure(section, asked, result, style.CRITICAL)
        marks.append(time.thread_time())
        for index, each in enumerate(times.values()):
            each.append(1e3 * (marks[index + 1] - marks[index]))
    medians = {name: statistics.median(each) for name, each in times.items()}
    yield ", ".join(f"{name} {ms:.0f} ms" for name, ms in medians.items()), sum(medians.values()) < 100
