"""The time from starting the process to a painted window. On Linux it needs a display, such as Xvfb."""

import statistics
import sys
import tempfile
import time

from tests.benchmarks.peers import probe, python_of


def started(python, module, runs, **variables):
    found = []
    for _ in range(runs):
        start = time.time()
        moments = probe(python, "window_start.py", module, **variables)
        found.append((moments["window"] - start, moments["solved"] - start, moments["megabytes"] or 0))
    return [statistics.median(column) for column in zip(*found, strict=True)]


def against_studio():
    studio, _, megabytes = started(python_of("xslope"), "studio.app", runs=5)
    yield f"xslope Studio: window in {studio:.2f} s, {megabytes:.0f} MB", None
    with tempfile.TemporaryDirectory() as empty_cache:
        for name, runs in (("first start", 1), ("later starts", 5)):
            window, solved, megabytes = started(
                sys.executable, "geodesk.cli.main", runs, XDG_CACHE_HOME=empty_cache
            )
            share = window / studio
            yield (
                f"Geodesk, {name}: window in {window:.2f} s, {share:.2f} of Studio's, target 0.5",
                share <= 0.5,
            )
            yield f"  solved in {solved:.2f} s, {megabytes:.0f} MB, target 400", megabytes < 400
