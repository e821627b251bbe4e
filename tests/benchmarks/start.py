"""The time from starting the process to a painted window. On Linux it needs a display, such as Xvfb."""

import compileall
import statistics
import sys
import tempfile
import time

import geodesk
from tests.benchmarks.peers import probe, python_of


def started(python, module, caches):
    """Medians over one start for each cache folder; only Linux is told of the folder."""
    found = []
    for cache in caches:
        start = time.time()
        moments = probe(python, "window_start.py", module, XDG_CACHE_HOME=cache)
        found.append((moments["window"] - start, moments["solved"] - start, moments["megabytes"] or 0))
    return [statistics.median(column) for column in zip(*found, strict=True)]


def against_studio():
    compileall.compile_dir(geodesk.__path__[0], quiet=1)  # as pip has done for Studio
    with tempfile.TemporaryDirectory() as folder:
        studio, _, megabytes = started(python_of("xslope"), "studio.app", [folder] * 7)
        yield f"xslope Studio: window in {studio:.2f} s, {megabytes:.0f} MB", None
        empty = [f"{folder}/{run}" for run in range(3)]
        for name, caches in (("first start", empty), ("later starts", empty[:1] * 7)):
            window, solved, megabytes = started(sys.executable, "geodesk.cli.main", caches)
            share = window / studio
            yield (
                f"Geodesk, {name}: window in {window:.2f} s, {share:.2f} of Studio's, target 0.5",
                share <= 0.5,
            )
            yield f"  solved in {solved:.2f} s, {megabytes:.0f} MB, target 400", megabytes < 400
