"""Bearing sheets, the published records where they are at hand, and a slow, independent integrator."""

import functools
from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace

from geodesk.design.bearing.solver import solve
from geodesk.exchange.records.file import read_record
from geodesk.model.bearing.analyses import ResponseHistory
from geodesk.model.bearing.motions import Accelerogram
from geodesk.model.bearing.presets import SP
from geodesk.model.edits.bearing import new_bearing
from geodesk.model.result import Effort

RECORDS = Path(__file__).parents[3] / "shared" / "inputs" / "records"
EC = "elcentro_NS_full.dat"


def published_path(name):
    if not (RECORDS / name).exists():
        pytest.skip(f"{name} is not at hand")
    return RECORDS / name


@functools.cache
def published(name):
    read = read_record(published_path(name))
    return read.record(step=read.step or 0.02, unit="g")


def sheet_of(device=SP, *records, **fields):
    """3.5 s, a design PGA of 4 m/s², and the synthetic record unless others are given."""
    sheet = replace(new_bearing("Bearing", device), **fields)
    return replace(sheet, records=records) if records else sheet


def solved(sheet, analysis, **effort):
    return solve(sheet, analysis, Effort(**effort))


def shaken(device, record, pga):
    return solved(sheet_of(device, record), ResponseHistory(name="history", pga=pga))


def noise(seed, seconds=8.0, step=0.02):
    """A short burst of smoothed noise."""
    raw = np.random.default_rng(seed).normal(size=round(seconds / step))
    smooth = np.convolve(raw, np.hanning(25), "same") * np.hanning(len(raw))
    return Accelerogram(name=f"Noise {seed}", step=step, accelerations=tuple(smooth.tolist()))


def bisected_history(elements, ground, step):
    """Force and displacement by BDF2 as it is usually written, with each step's force found by bisection."""
    b = 2 * step / 3
    x = [0.0] * len(elements)
    u = v = u_old = v_old = 0.0
    history = [(0.0, 0.0)]

    def state(f):
        slid = (min(max(at, r * (f - mu)), r * (f + mu)) for at, (r, mu, _) in zip(x, elements, strict=True))
        return [min(max(at, -d), d) for at, (_, _, d) in zip(slid, elements, strict=True)]

    for acceleration in ground[1:]:
        us, vs = (4 * u - u_old) / 3, (4 * v - v_old) / 3
        low, high = -5.0, 5.0
        for _ in range(52):
            f = (low + high) / 2
            is_over = sum(state(f)) + 9.81 * b * b * f > us + b * vs - b * b * acceleration
            low, high = (low, f) if is_over else (f, high)
        x = state(f)
        u_old, v_old, u = u, v, sum(x)
        v = (u - us) / b
        history.append((f, u))
    return np.array(history).T
