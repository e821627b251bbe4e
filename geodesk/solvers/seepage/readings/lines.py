"""The discharge across a line, and the uplift along one. Points are in the drawing's terms."""

import itertools
from typing import NamedTuple

import numpy as np

from geodesk.geometry.regions.outline_paths import ON_OUTLINE, as_points
from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point, Points
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.readings.points import is_on_a_cut_off

_UPLIFT_SAMPLES = 400
_ASIDE = 1e-5  # keeps a line off the nodes


class Uplift(NamedTuple):
    distances: Array
    pressure_heads: Array  # never negative
    area: float  # under those
    centre: Point | None  # where the resultant meets the line
    outside: Point | None  # a point of the line that is not in the soil
    on_cut_off: Point | None  # one where it runs along a cut-off


def flow_through(flow: Flow, line: Points) -> float:
    """The net flow across a line, whichever way it goes."""
    points = np.array(as_points(np.array(line))) - flow.origin
    for end, inner in ((0, 1), (-1, -2)):
        points[end] += (run := points[end] - points[inner]) / np.hypot(*run) * ON_OUTLINE
    ends = flow.mesh.nodes[flow.network.ends]
    flows = flow.network.flows(flow.balance.heads)
    # A line on the outline, or across a whole end of the soil, has soil on one side only.
    return max(abs(float(flows @ _crossings(ends, path))) for path in _either_side(points))


def uplift_on(flow: Flow, line: Points) -> Uplift:
    points = np.array(line) - flow.origin
    corners = np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())
    distances = np.union1d(np.linspace(0, corners[-1], _UPLIFT_SAMPLES), corners)
    # A sample on a cut-off would belong to both its sides, so each moves a little towards the middle.
    nudged = distances + 1e-6 * np.sign(corners[-1] / 2 - distances)
    samples = np.column_stack([np.interp(nudged, corners, axis) for axis in points.T])
    triangles, gaps = flow.mesh.locate(samples)
    heads = np.where(gaps > ON_OUTLINE, 0, flow.mesh.at(flow.pressures, triangles, samples).clip(0))
    area = float(np.trapezoid(heads, distances))
    centre = None
    if area > 0:
        along = np.trapezoid(heads * distances, distances) / area
        centre = flow.problem.place(np.array([np.interp(along, corners, axis) for axis in points.T]))
    outside = flow.problem.place(samples[gaps.argmax()]) if gaps.max() > ON_OUTLINE else None
    middles = (samples[1::4] + samples[:-1:4]) / 2
    on_wall = is_on_a_cut_off(flow, middles + flow.origin)
    along_wall = middles[1:][on_wall[1:] & on_wall[:-1]]
    on_cut_off = flow.problem.place(along_wall[0]) if len(along_wall) else None
    return Uplift(distances, heads, area, centre, outside, on_cut_off)


def _either_side(points: Array) -> list[Array]:
    runs = np.diff(points, axis=0)
    normals = runs[:, ::-1] * (-1, 1) / np.hypot(*runs.T)[:, None]
    aside = np.vstack([normals[:1], normals]) + np.vstack([normals, normals[-1:]])
    return [points + sign * _ASIDE * aside for sign in (1, -1)]


def _crossings(ends: Array, path: Array) -> Array:
    """For each conduit, how often it crosses the path from left to right, less how often the other way."""
    counts = np.zeros(ends.shape[1])
    runs = ends[1] - ends[0]
    for start, end in itertools.pairwise(path):
        is_left = (ends - start) @ ((end - start)[::-1] * (-1, 1)) > 0
        offsets = np.array([start, end])[:, None] - ends[0]
        sides = runs[:, 0] * offsets[..., 1] > runs[:, 1] * offsets[..., 0]
        counts += (sides[0] != sides[1]) * (is_left[0].astype(float) - is_left[1])
    return counts
