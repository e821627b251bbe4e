"""The time from starting the process to a painted window. On Linux it needs a display, such as Xvfb."""

import compileall
import sys
import tempfile
import time

import numpy as np

import geodesk
from tests.benchmarks.peers import probe, python_of


def started(python, module, cache):
    """Seconds to the window and to the first factor, and megabytes. Only Linux is told of the cache."""
    start = time.time()
    moments = probe(python, "window_start.py", module, XDG_CACHE_HOME=cache)
    return moments["window"] - start, moments["solved"] - start, moments["megabytes"] or 0


def against_studio():
    compileall.compile_dir(geodesk.__path__[0], quiet=1)  # as pip has done for Studio
    theirs, first, later = [], [], []
    for _ in range(3):  # in turns, so that a busy spell of the machine slows both
        with tempfile.TemporaryDirectory() as cache:
            first.append(started(sys.executable, "geodesk.cli.main", cache))
            started(python_of("xslope"), "studio.app", cache)  # fills its font cache
            theirs.append(started(python_of("xslope"), "studio.app", cache))
            later.append(started(sys.executable, "geodesk.cli.main", cache))
    studio, _, megabytes = np.median(theirs, axis=0)
    yield f"xslope Studio: window in {studio:.2f} s, {megabytes:.0f} MB", None
    for name, runs in (("first start", first), ("later starts", later)):
        window, solved, megabytes = np.median(runs, axis=0)
        share = window / studio
        yield f"Geodesk, {name}: window in {window:.2f} s, {share:.2f} of Studio's, target 0.5", share <= 0.5
        yield f"  solved in {solved:.2f} s, {megabytes:.0f} MB, target 400", megabytes < 400
