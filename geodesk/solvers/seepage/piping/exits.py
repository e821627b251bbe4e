"""The steepest gradient at which water leaves the soil, as a mean over a real length.

At a toe or a corner the gradient at a point has no limit, so one element's would follow the mesh.
The head lost across a block of soil does not.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.outline_paths import as_points
from geodesk.geometry.welding import WELD, Array, Indices
from geodesk.model.quantities import Point, Points
from geodesk.model.section.water import Drain, HeadBoundary, SeepageFace
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.piping.soundings import across_the_top_layer, under_blankets
from geodesk.solvers.seepage.problem.permeability import stretch

_USUAL_LENGTH = 1.0  # m
_OF_THE_HEIGHT = 0.2  # the most that it may be, in a small section
_SPARE_ANGLE = np.radians(5)  # a corner this little past its limit is singular in name only
_SAMPLES = 3  # to a side
_STOPS = 11
_NO_LOSS = 1e-6  # m


class Exit(NamedTuple):
    """A block of soil at the outline."""

    head_loss: float  # the mean across it, with any fall along a seepage face
    depth: float  # the mean
    place: Point
    face: Array  # points along the outline, in the drawing's coordinates
    base: Array  # the same at its depth
    soil: str  # at its face
    is_blanket: bool  # it is a column down to a more pervious soil
    is_singular: bool  # at some point of its face, theory gives the gradient no limit

    @property
    def gradient(self) -> float:
        return self.head_loss / self.depth

    @property
    def outline(self) -> Points:
        return as_points(np.vstack([self.face, self.base[::-1], self.face[:1]]))

    @property
    def is_upward(self) -> bool:
        across, down = np.abs((self.face - self.base).mean(axis=0))
        return bool(down > across)


class _Samples(NamedTuple):
    """Short pieces of the outline, in order along it."""

    sides: Indices
    points: Array
    runs: Array  # from the start of each to its end, with the soil on the left
    heads: Array  # of the water on it, or its own level


class _Columns(NamedTuple):
    """The soil behind each sample."""

    directions: Array
    widths: Array
    depths: Array  # nought where there is none
    losses: Array


def usual_length(flow: Flow) -> float:
    return min(_USUAL_LENGTH, _OF_THE_HEIGHT * float(np.ptp(flow.network.levels)))


def exits_of(flow: Flow, length: float) -> list[Exit]:
    """The worst block of each open stretch of the outline and of each blanket. The steepest is first."""
    found = [*_through_faces(flow, length), *_through_blankets(flow, length)] if flow.inflow else []
    # Where the block of a face spans a blanket, the two are one exit, and it is named for the blanket.
    return sorted(found, key=lambda each: -each.gradient * (1.001 if each.is_blanket else 1))


def _through_faces(flow: Flow, length: float) -> Iterator[Exit]:
    """Over head boundaries and seepage faces. A drain is taken to have a filter."""
    mesh, samples = flow.mesh, _sampled(flow, _is_open(flow, HeadBoundary, SeepageFace))
    ends, widths = mesh.sides[samples.sides], np.hypot(*samples.runs.T)
    # The wet part of a seepage face ends somewhere within a side, which therefore counts as half.
    leaves = (flow.nodal_flows[ends] < 0).mean(axis=1)
    if not leaves.any():
        return
    inwards = samples.runs[:, ::-1] * (-1, 1) / widths[:, None]
    _, depths, heads = across_the_top_layer(flow, samples.points, inwards, length)
    along = np.diff(flow.conditions.heads[ends])[:, 0] / (_SAMPLES * widths)
    losses = leaves * np.hypot((heads - samples.heads).clip(0), along * depths)
    yield from _worst_blocks(
        flow, samples, _Columns(inwards, widths, depths, losses), length, is_blanket=False
    )


def _through_blankets(flow: Flow, length: float) -> Iterator[Exit]:
    """Water lifts a tight layer with all that lies on it, however deep it is, and under a filter too."""
    if len(flow.problem.soils) < 2:
        return
    mesh, ground = flow.mesh, ground_line(flow.problem.inputs.regions) - flow.origin
    starts, ends = mesh.nodes[mesh.sides[mesh.outline].T]
    x, y = (starts + ends).T / 2
    is_ground = (starts[:, 0] - ends[:, 0] > WELD / 100) & (y > np.interp(x, *ground.T) - 10 * WELD)
    samples = _sampled(flow, is_ground & _is_open(flow, HeadBoundary, SeepageFace, Drain))
    if not len(samples.sides):
        return
    lines, to_base, heads = under_blankets(flow, samples.points, length)
    excess = (heads - samples.heads[lines]).clip(0)
    order = np.lexsort((to_base, -excess / to_base))
    worst = order[np.unique(lines[order], return_index=True)[1]]
    depths, losses = np.zeros((2, len(samples.sides)))
    depths[lines[worst]], losses[lines[worst]] = to_base[worst], excess[worst]
    columns = _Columns(np.tile((0.0, -1.0), (len(depths), 1)), -samples.runs[:, 0], depths, losses)
    yield from _worst_blocks(flow, samples, columns, length, is_blanket=True)


def _worst_blocks(
    flow: Flow, samples: _Samples, columns: _Columns, length: float, is_blanket: bool
) -> Iterator[Exit]:
    ends, has_soil = flow.mesh.sides[samples.sides], columns.depths > 0
    is_joined = (samples.sides[1:] == samples.sides[:-1]) | (ends[1:, 0] == ends[:-1, 1])
    breaks = np.flatnonzero(~is_joined | (has_soil[1:] != has_soil[:-1])) + 1
    for part in np.split(np.arange(len(ends)), breaks):
        if columns.losses[part].max() < _NO_LOSS:
            continue
        loss, depth, stops = _worst_block(
            columns.widths[part], columns.depths[part], columns.losses[part], length
        )
        middles = columns.widths[part].cumsum() - columns.widths[part] / 2
        feet = samples.points + columns.depths[:, None] * columns.directions
        face, base = (
            np.column_stack([np.interp(stops, middles, axis) for axis in line[part].T]) + flow.origin
            for line in (samples.points, feet)
        )
        sides = samples.sides[part[np.abs(middles - stops.mean()) <= (length + columns.widths[part]) / 2]]
        soil, _ = flow.problem.inputs.soils[flow.mesh.materials[sides[len(sides) // 2] // 3]]
        x, y = face[len(face) // 2].tolist()
        yield Exit(loss, depth, (x, y), face, base, soil, is_blanket, _has_singular_point(flow, sides))


def _worst_block(widths: Array, depths: Array, losses: Array, length: float) -> tuple[float, float, Array]:
    """Its mean loss, its mean depth, and stops along it.

    Loss and depth are summed apart, as uplift and weight are.
    """
    along, lost, deep = (np.append(0, (widths * each).cumsum()) for each in (1, losses, depths))
    width = min(length, along[-1])
    starts = np.append(along, along - width).clip(0, along[-1] - width)
    loss, depth = (np.interp(starts + width, along, s) - np.interp(starts, along, s) for s in (lost, deep))
    worst = int((loss / depth).argmax())
    return (
        float(loss[worst] / width),
        float(depth[worst] / width),
        starts[worst] + np.linspace(0, width, _STOPS),
    )


def _is_open(flow: Flow, *kinds: type) -> Flags:
    """Of each side of the outline."""
    chosen = [index for index, each in enumerate(flow.problem.boundaries) if isinstance(each, kinds)]
    return np.isin(flow.mesh.outline_boundaries, chosen)


def _sampled(flow: Flow, is_chosen: Flags) -> _Samples:
    mesh, heads = flow.mesh, flow.conditions.heads
    # No water can leave where the head is the highest of all.
    is_lower = heads[mesh.sides[mesh.outline]].min(axis=1) < flow.balance.heads[flow.wetness > 0].max() - 1e-9
    sides = np.repeat(_in_order(mesh.outline[is_chosen & is_lower], mesh.sides), _SAMPLES)
    shares = (np.arange(len(sides)) % _SAMPLES + 0.5) / _SAMPLES
    first, second = mesh.sides[sides].T
    runs = mesh.nodes[second] - mesh.nodes[first]
    points = mesh.nodes[first] + shares[:, None] * runs
    return _Samples(sides, points, runs / _SAMPLES, heads[first] + shares * (heads[second] - heads[first]))


def _in_order(sides: Indices, ends: Indices) -> Indices:
    """Each stretch from its first side to its last."""
    starting_at = dict(zip(ends[sides, 0].tolist(), sides.tolist(), strict=True))
    ordered = []
    for node in [*np.setdiff1d(ends[sides, 0], ends[sides, 1]).tolist(), *starting_at]:
        at = node
        while (side := starting_at.pop(at, None)) is not None:
            ordered.append(side)
            at = int(ends[side, 1])
    return np.array(ordered, np.int64)


def _has_singular_point(flow: Flow, sides: Indices) -> bool:
    mesh = flow.mesh
    closed = mesh.sides[mesh.outline[~_is_open(flow, HeadBoundary, SeepageFace)]]
    return any(_is_singular(flow, node, closed) for node in np.unique(mesh.sides[sides]).tolist())


def _is_singular(flow: Flow, node: int, closed_sides: Indices) -> bool:
    mesh, conditions = flow.mesh, flow.conditions
    around = np.flatnonzero((mesh.triangles == node).any(axis=1))
    is_waterline = conditions.is_fixed[node] and flow.pressures[node] < WELD
    meets_face = (conditions.may_seep & flow.balance.is_held)[mesh.triangles[around]].any()
    if (is_waterline and meets_face) or node in conditions.clashes or np.ptp(mesh.materials[around]) > 0:
        return True
    # Made isotropic, the wedge of soil may span a right angle beside a closed edge, and else two.
    others = mesh.triangles[around][mesh.triangles[around] != node].reshape(-1, 2)
    arms: Array = (mesh.nodes[others] - mesh.nodes[node]) @ stretch(
        flow.problem.soils[mesh.materials[around[0]]]
    ).T
    turns = arms @ np.array([1, 1j])
    wedge = np.abs(np.angle(turns[:, 0] / turns[:, 1])).sum()
    return bool(wedge > (np.pi / 2 if node in closed_sides else np.pi) + _SPARE_ANGLE)
