"""The earth dam: the cost of a whole design, and whether every variant of the template solves."""

import itertools
import statistics
import time

import geodesk
from geodesk.analyses.running import prepare_solvers, run_analysis
from geodesk.exchange.resources import RESOURCES
from geodesk.model.dam.analyses import SectionRules, SlopeProtection
from geodesk.model.result import Effort
from geodesk.seepage import cache
from tests.benchmarks.peers import probe, python_of
from tests.benchmarks.seepage import ONE_THREAD
from tests.support.earth_dams import EXAMPLE, OPTIONS, dam_of, example, with_corner_moved


def _cpu_time(work, *arguments):
    cache.forget()
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def against_xslope():
    prepare_solvers()
    ours = statistics.median(_cpu_time(geodesk.run, geodesk.load(EXAMPLE)) for _ in range(3))
    case = RESOURCES / "cases" / "zoned-dam.geodesk"
    theirs = probe(python_of("xslope-fem"), "xslope_seepage.py", case, "5000", **ONE_THREAD)["seconds"]
    yield f"the whole design {ours:.2f} s; one xslope seepage solve {theirs:.2f} s", ours < theirs
    dragged = with_corner_moved(example(), (40.1, 159.0), (41.0, 159.0))
    for analysis in dragged.analyses:
        seconds = _cpu_time(run_analysis, dragged, analysis, Effort(quick=True))
        yield f"{analysis.name}, in a drag: {1e3 * seconds:.0f} ms", None


def variants():
    """Each barrier with each foundation barrier and drain; the protections and berms take turns."""
    others = itertools.cycle(itertools.product(OPTIONS["berms"], OPTIONS["protection"]))
    for height in (4, 10, 15):
        unanswered, misdrawn = [], []
        for parts in itertools.product(OPTIONS["barrier"], OPTIONS["cut_off"], OPTIONS["drain"]):
            options = dict(zip(OPTIONS, (*parts, *reversed(next(others))), strict=True))
            section = dam_of(height, **options)
            for analysis in section.analyses:
                if (result := run_analysis(section, analysis)).failure:
                    unanswered.append(f"{options}: {result.verdict}")
                elif isinstance(analysis, SectionRules | SlopeProtection) and not result.passes:
                    misdrawn.append(f"{options}: {result.verdict}")
            if parts[2] == "pipe":
                next(others)  # or a drain would always meet the same protection
        yield from ((line, False) for line in unanswered + misdrawn)
        yield f"{height} m: 36 dams, {len(unanswered)} analyses without an answer", not unanswered
