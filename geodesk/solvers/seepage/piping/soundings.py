"""Straight lines from the outline into the soil, and the head at their far ends."""

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.welding import Array, Indices
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.problem.permeability import tensors_of

_MORE_PERVIOUS = 1.001  # so that a soil which is split in two has no base between them
_BLUNT = 1 / 8  # a layer that thins out faster than this is the tip of a toe, and no blanket
_ON_SIDE = 1e-9


class Soundings(NamedTuple):
    lines: Indices  # which line each belongs to
    depths: Array
    heads: Array


def across_the_top_layer(flow: Flow, starts: Array, directions: Array, length: float) -> Soundings:
    """One to a line: at its length, or where it first leaves the soil or enters a more pervious one."""
    met, _ = _crossings(flow, starts, directions * length, length)
    first = np.unique(met.lines, return_index=True)[1]
    depths, heads = np.full(len(starts), length), np.full(len(starts), np.nan)
    depths[met.lines[first]], heads[met.lines[first]] = met.depths[first], met.heads[first]
    if (is_whole := np.isnan(heads)).any():
        ends = (starts + length * directions)[is_whole]
        heads[is_whole] = ends[:, 1] + flow.mesh.at(flow.pressures, flow.mesh.locate(ends)[0], ends).clip(0)
    return Soundings(np.arange(len(starts)), depths, heads)


def under_blankets(flow: Flow, starts: Array, length: float) -> Soundings:
    """Straight down, at the base of every layer that lies on a more pervious one."""
    down = np.tile((0, -np.ptp(flow.network.levels)), (len(starts), 1))
    met, is_outline = _crossings(flow, starts, down, length)
    floors = np.full(len(starts), np.inf)
    np.minimum.at(floors, met.lines[is_outline], met.depths[is_outline])
    kept = met.depths < floors[met.lines]
    return Soundings(met.lines[kept], met.depths[kept], met.heads[kept])


def _crossings(flow: Flow, starts: Array, runs: Array, length: float) -> tuple[Soundings, Flags]:
    """Where the lines pass out through the outline or a base, nearest first, and which are on the outline."""
    mesh, bases = flow.mesh, _bases(flow)
    stops = np.append(mesh.outline, bases)
    corners = mesh.nodes[mesh.sides[stops]]
    lines, sides = mesh.sides_near(stops, starts, starts + runs)
    along, offsets = corners[sides, 1] - corners[sides, 0], corners[sides, 0] - starts[lines]
    outwards = _cross(runs[lines], along)
    with np.errstate(divide="ignore", invalid="ignore"):
        reach, share = _cross(offsets, along) / outwards, _cross(offsets, runs[lines]) / outwards
    is_met = (outwards > 0) & (reach > _ON_SIDE) & (reach <= 1) & (np.abs(share - 0.5) <= 0.5 + _ON_SIDE)
    met = np.flatnonzero(is_met)[reach[is_met].argsort(kind="stable")]
    lines, sides, reach, share = lines[met], stops[sides[met]], reach[met], share[met]
    first, second = flow.pressures[mesh.sides[sides]].T
    points = starts[lines] + reach[:, None] * runs[lines]
    heads = points[:, 1] + (first + share * (second - first)).clip(0)
    depths, is_outline = reach * np.hypot(*runs[lines].T), mesh.twins[sides] < 0
    kept = is_outline | (depths >= length) | (depths < _BLUNT * _to_an_outcrop(flow, bases, points))
    return Soundings(lines[kept], depths[kept], heads[kept]), is_outline[kept]


def _to_an_outcrop(flow: Flow, bases: Indices, points: Array) -> Array:
    """How far each point is from where a base comes out on an open boundary."""
    mesh = flow.mesh
    outcrops = np.intersect1d(mesh.sides[bases], mesh.sides[mesh.outline[mesh.outline_boundaries >= 0]])
    distances: Array = cKDTree(mesh.nodes[outcrops]).query(points)[0]
    return distances


def _bases(flow: Flow) -> Indices:
    """The sides past which the soil is more pervious."""
    mesh, tensors = flow.mesh, tensors_of(flow.problem.soils)
    own = np.repeat(mesh.materials, 3)
    sides = np.flatnonzero((mesh.twins >= 0) & (own != own[mesh.twins]))
    normals = np.diff(mesh.nodes[mesh.sides[sides]], axis=1)[:, 0, ::-1] * (1, -1)
    here, past = (
        np.einsum("sx,sxy,sy->s", normals, tensors[own[each]], normals) for each in (sides, mesh.twins[sides])
    )
    bases: Indices = sides[past > _MORE_PERVIOUS * here]
    return bases


def _cross(first: Array, second: Array) -> Array:
    return first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]
