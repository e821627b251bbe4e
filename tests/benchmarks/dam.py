"""The earth dam: the cost of a whole design, and whether every variant of the template solves."""

import itertools
import statistics
import tempfile
import time
from pathlib import Path

import geodesk
from geodesk.analyses.dispatch import prepare_solvers
from geodesk.analyses.running import run_analysis
from geodesk.exchange.user.resources import RESOURCES
from geodesk.model.dam.analyses import SectionRules, SlopeProtection
from geodesk.model.result import Effort
from tests.benchmarks.peers import probe, python_of
from tests.benchmarks.seepage import ONE_THREAD
from tests.support.dam import EXAMPLE, OPTIONS, dam_of, example, report_faults, with_corner_moved
from tests.support.seepage import forget_flows


def _cpu_time(work, *arguments):
    forget_flows()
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


def _spread():
    """Each barrier with each foundation barrier and drain; the protections and berms take turns."""
    others = itertools.cycle(itertools.product(OPTIONS["berms"], OPTIONS["protection"]))
    for parts in itertools.product(OPTIONS["barrier"], OPTIONS["cut_off"], OPTIONS["drain"]):
        yield dict(zip(OPTIONS, (*parts, *reversed(next(others))), strict=True))
        if parts[2] == "pipe":
            next(others)  # or a drain would always meet the same protection


def variants():
    """All are solved. A report is written for each that has an option which no report has had yet."""
    for height in (4, 10, 15):
        faults, reported, reports = [], set(), 0
        for options in _spread():
            project = geodesk.Project(sheets=(section := dam_of(height, **options),))
            results = geodesk.run(project)
            for analysis, result in zip(section.analyses, results.sheets[0].analyses, strict=True):
                is_misdrawn = isinstance(analysis, SectionRules | SlopeProtection) and not result.passes
                if result.failure or is_misdrawn:
                    faults.append(f"{options}: {result.verdict}")
            if not reported.issuperset(options.items()):
                reported, reports = reported.union(options.items()), reports + 1
                with tempfile.TemporaryDirectory() as folder:
                    found = report_faults(project, results, Path(folder) / "dam.pdf")
                faults += [f"{options}: in the report, {fault}" for fault in found]
        yield from ((line, False) for line in faults)
        is_covered = len(reported) == sum(map(len, OPTIONS.values()))
        yield f"{height} m: 36 dams, {reports} reports, {len(faults)} faults", is_covered and not faults
