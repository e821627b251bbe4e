"""Geogrid design: its cost in plain searches, and whether its layouts hold under an exhaustive search."""

import statistics
import time

from geodesk import CircleSearch, Stability
from geodesk.analyses.running import run_analysis
from geodesk.model.result import Effort
from geodesk.solvers.stability.surfaces.solution import method_of
from tests.support.exhaustive import exhaustive_factor
from tests.support.geogrid import analysis_named, as_drawn, example, steep_slope


def cpu_seconds(section, analysis, runs, quick=False):
    times = []
    for _ in range(runs + 1):
        start = time.process_time()
        run_analysis(section, analysis, Effort(quick))
        times.append(time.process_time() - start)
    return statistics.median(times[1:])


def on_circles(method):
    return Stability(name="plain", method=method, surface=CircleSearch(), cross_check=False)


def in_searches():
    section, design = example(), analysis_named("design")
    search = cpu_seconds(section, on_circles("ordinary"), 31)
    circles = cpu_seconds(section, analysis_named("design", non_circular=False), 3)
    full, quick = cpu_seconds(section, design, 1), cpu_seconds(section, design, 5, quick=True)
    yield f"a plain circle search: {1e3 * search:.1f} ms of CPU", None
    yield (
        f"the example's design on circles: {circles / search:.0f} searches, target 200",
        circles <= 200 * search,
    )
    yield f"for every shape: {full / search:.0f} searches", None
    yield f"during a drag: {quick / search:.0f} searches", None


def random_slopes(count=40):
    margins, excesses, refused = [], [], 0
    for section, design in map(steep_slope, range(count)):
        result = run_analysis(section, design)
        if result.failure:
            refused += 1
        elif result["horizons"]:
            drawn = as_drawn(section, design, result)
            lowest = exhaustive_factor(
                drawn,
                method=method_of(on_circles(design.method)).code,
            )
            margins.append(min(lowest, *(c.capacity for c in result.checks)) / design.required_factor - 1)
            excesses.append(result["factor_of_safety"] / lowest - 1)
    yield f"{count} slopes: {len(margins)} layouts, and {refused} refused with a reason", None
    yield f"the verdict is at worst {100 * max(excesses):.2f} % above the exhaustive search", None
    yield f"the least factor is {100 * min(margins):+.2f} % from the required one", min(margins) >= 0
