"""Solves one surface to full precision."""

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import MethodName
from geodesk.solvers.stability import records
from geodesk.solvers.stability.kernels.factor_of_safety import solve
from geodesk.solvers.stability.records import Method, Status, Surface, new_scratch
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side

_CODES = {
    "ordinary": records.ORDINARY,
    "bishop": records.BISHOP,
    "janbu": records.JANBU,
    "janbu_corrected": records.JANBU_CORRECTED,
    "spencer": records.SPENCER,
    "morgenstern_price": records.HALF_SINE,
}
NO_CORNERS = np.empty((0, 2))


def method_of(analysis: Stability, name: str | None = None) -> Method:
    """With a constant function, Morgenstern and Price's method is Spencer's."""
    code = _CODES[name or analysis.method]
    if code == records.HALF_SINE and analysis.interslice == "constant":
        code = records.SPENCER
    return Method(code, int(analysis.slices), 1e-8)


def method_name(mass: SlidingMass, analysis: Stability) -> MethodName:
    """Of the method that gave this factor. A search of every shape may have used another than its own."""
    if mass.method == method_of(analysis).code:
        return analysis.method
    return "bishop" if mass.method == records.BISHOP else "spencer"


def solve_surface(
    side: Side, surface: Surface, method: Method, corners: Array = NO_CORNERS
) -> tuple[Status, SlidingMass]:
    scratch = new_scratch(side.terrain, method.slices, len(corners) + 1)
    scratch.points[: len(corners)] = corners
    status, factor, scale, count = solve(side.terrain, surface, method, scratch)
    slices = scratch.slices.take(np.arange(count))  # copy() would go field by field
    return Status(status), SlidingMass(
        side, surface, corners, method.code, factor, scale, slices, scratch.crossings
    )


def solve_polyline(side: Side, corners: Array, method: Method) -> tuple[Status, SlidingMass]:
    return solve_surface(side, Surface(0.0, 0.0, np.inf, float(corners[0, 0]), len(corners)), method, corners)
