"""A bearing's response history beside OpenSeesPy's, how it grows with the record, and the use of cores."""

import json
import statistics
import tempfile
import time
from pathlib import Path
from unittest import mock

import numpy as np
from msgspec.structs import replace

from geodesk.compiled import threads
from geodesk.design.bearing.history.response import mechanism_of, respond
from geodesk.design.bearing.hysteresis.elements import elements_of
from geodesk.design.bearing.motions.ground import ground_motion_of
from geodesk.design.bearing.motions.synthetic import SYNTHETIC_STEP, synthetic_record
from geodesk.model.bearing.analyses import BearingSizing, PgaSweep, ResponseHistory
from geodesk.model.bearing.motions import Accelerogram
from geodesk.model.bearing.presets import SP
from tests.benchmarks.peers import probe, python_of
from tests.support.bearing import sheet_of, solved

HISTORY = ResponseHistory(name="history", as_recorded=True)
SINGLE = mechanism_of(elements_of(SP))


def repeated(times):
    """The synthetic record at a nominal 4 m/s², several times over."""
    samples = np.tile(4 * synthetic_record(), times)
    return Accelerogram(name="Repeated", step=SYNTHETIC_STEP, accelerations=tuple(samples.tolist()))


def median_seconds(work, runs, clock=time.process_time):
    work()
    times = []
    for _ in range(runs):
        start = clock()
        work()
        times.append(clock() - start)
    return statistics.median(times)


def history_seconds(record, runs):
    """CPU times of the stepping alone, and of the whole analysis with its plots and working."""
    ground, sheet = ground_motion_of(record), sheet_of(SP, record)
    works = (lambda: respond(SINGLE, ground.excitation(ground.pga)), lambda: solved(sheet, HISTORY))
    # Ten at a time, for the coarse CPU clock of Windows.
    return [median_seconds(lambda work=work: [work() for _ in range(10)], runs) / 10 for work in works]


def against_opensees():
    record = repeated(2)
    ground = ground_motion_of(record)
    excitation = ground.excitation(ground.pga)
    ours = respond(SINGLE, excitation)
    case = {"radius": SP.radius, "friction": SP.friction, "steps": ours.steps, "step": excitation.step}
    case |= {"record_step": record.step, "accelerations": record.accelerations}
    python = python_of("opensees")
    # Its Linux wheel brings its own BLAS, but does not tell the loader where.
    libraries = ":".join(map(str, python.parents[1].glob("lib/*/*/openseespylinux/lib")))
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "case.json").write_text(json.dumps(case), "utf-8")
        runs = [probe(python, "opensees_bearing.py", path, LD_LIBRARY_PATH=libraries) for _ in range(3)]
    theirs = sorted(runs, key=lambda run: run["seconds"])[1]
    peak = theirs["peak_displacement"]
    yield (
        f"peak displacement {ours.displacement:.4f} m, OpenSeesPy {peak:.4f} m",
        abs(peak / ours.displacement - 1) < 0.01,
    )
    yield f"OpenSeesPy: {ours.steps} steps of {excitation.step} s in {1e3 * theirs['seconds']:.0f} ms", None
    for name, seconds in zip(("stepping", "whole analysis"), history_seconds(record, 15), strict=True):
        ratio = theirs["seconds"] / seconds
        yield f"Geodesk, {name}: {1e3 * seconds:.2f} ms; {ratio:.0f} times as fast, target 200", ratio >= 200


def with_length():
    short, long = (history_seconds(repeated(times), 5) for times in (4, 32))
    for name, before, after in zip(("stepping", "whole analysis"), short, long, strict=True):
        line = f"{name}: 120 s in {1e3 * before:.1f} ms, 960 s in {1e3 * after:.1f} ms"
        yield f"{line}; {after / before:.1f} times for 8 times the length", after / before < 12


def with_cores():
    """By the wall clock, so it needs an idle machine."""
    count, sheet = threads.CORES, sheet_of(replace(SP, capacity=None), repeated(2))
    for analysis in (PgaSweep(name="sweep"), BearingSizing(name="sizing")):

        def seconds(analysis=analysis):
            return median_seconds(lambda: solved(sheet, analysis), 5, time.perf_counter)

        together = seconds()
        with mock.patch.object(threads, "CORES", 1):
            gain = seconds() / together
        line = (
            f"{analysis.name}: {1e3 * together:.0f} ms on {count} cores, {gain:.2f} times as fast as on one"
        )
        yield line, gain > 1.3 if count > 1 else None
