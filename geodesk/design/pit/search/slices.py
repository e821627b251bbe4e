"""The slices under many surfaces of the drawn section at once. The stability engine cuts and weighs them."""

from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.slip_lines import is_buried
from geodesk.design.pit.equilibrium.summation import Slices, factor_of
from geodesk.design.pit.ground.site import Site
from geodesk.geometry.welding import WELD, Array, Indices
from geodesk.solvers.stability import records
from geodesk.solvers.stability.kernels.factor_of_safety import solve
from geodesk.solvers.stability.records import Method, Records, Status, Surface, new_scratch

_ORDINARY = Method(records.ORDINARY, 20, 1e-4)
_IS_CUT = (Status.VALID.value, Status.NOT_DRIVEN.value, Status.NOT_CONVERGED.value)


class SlicedSurfaces(NamedTuple):
    """The surfaces that lie in soil which can shear, with their slices one after another."""

    kept: Indices  # their places among those that were tried
    nodes: Array
    pools: Array  # for each, the level in the engine's axes below which the forces are buoyant
    owners: Indices  # the surface of each slice
    raw: Records
    slices: Slices

    def summed(self, forces: Array) -> Array:
        return np.asarray(np.bincount(self.owners, forces, len(self.kept)), dtype=float)

    @property
    def factors(self) -> Array:
        slices = self.slices
        return factor_of(*map(self.summed, (slices.resisting, slices.driving, np.abs(slices.down))))


def slice_surfaces(site: Site, nodes: Array, by_polygon: bool = False) -> SlicedSurfaces | None:
    """None if no surface is kept. The polygon takes a pool by buoyancy only."""
    site.tried += len(nodes)
    if nodes.shape[1] < 2:
        return None
    nodes = nodes.copy()
    nodes[:, -1, 1] = np.minimum(nodes[:, -1, 1], site.level(nodes[:, -1, 0] + 1e-7))
    kept, counts, raw = _sliced(site, nodes, np.flatnonzero(_is_inside(site.ground, nodes)))
    if not len(kept):
        return None
    nodes, owners = nodes[kept], np.repeat(np.arange(len(kept)), counts)
    pools = site.pool_at(nodes[:, -1, 0]) if by_polygon or site.is_buoyant else np.full(len(kept), -np.inf)
    return SlicedSurfaces(kept, nodes, pools, owners, raw, _slices(site, raw, owners, pools[owners]))


def _is_inside(ground: Array, nodes: Array) -> np.ndarray:
    x = nodes[..., 0]
    is_within = (x[:, 0] < ground[-1, 0]) & (x[:, -1] >= ground[0, 0]) & np.isfinite(nodes).all(axis=(1, 2))
    return np.asarray(
        is_within & (np.diff(x) <= -1e-4).all(axis=1) & is_buried(ground, nodes - (0, 2 * WELD))
    )


def _sliced(site: Site, nodes: Array, inside: Indices) -> tuple[Indices, list[int], Records]:
    terrain, corners = site.terrain, nodes.shape[1]
    scratch = new_scratch(terrain, _ORDINARY.slices, corners + 1)
    as_bytes = scratch.slices.view(np.uint8)  # records are slow to copy, field by field
    kept, counts, parts = [], [], [as_bytes[:0]]
    for index, line in zip(inside.tolist(), site.to_engine(nodes[inside]), strict=True):
        scratch.points[:corners] = line
        surface = Surface(0.0, 0.0, np.inf, float(line[0, 0]), corners)
        status, _, _, count = solve(terrain, surface, _ORDINARY, scratch)
        if count and status in _IS_CUT:
            kept.append(index)
            counts.append(count)
            parts.append(as_bytes[: count * records.SLICE.itemsize].copy())
    return np.array(kept, dtype=int), counts, np.concatenate(parts).view(records.SLICE)


def _slices(site: Site, raw: Records, owners: Indices, pools: Array) -> Slices:
    """Buoyancy takes the pool's own pressures, which balance, off the tops and the bases."""
    down, across, length, pore = raw["down"], raw["across"], raw["length"], raw["pore"]
    if np.isfinite(pools).any():
        weight = site.terrain.water_weight
        still = weight * np.maximum(pools - raw["y"], 0)
        upper, lower = np.maximum(pools - _side_tops(site, raw, owners), 0)
        down, pore = down - still * length * raw["cos"], pore - still
        across = across + weight / 2 * (lower**2 - upper**2)
    dip = np.arctan2(raw["sin"], raw["cos"])
    slices = Slices(down, dip, length, raw["cohesion"], raw["tan_phi"], pore * length, across)
    if site.is_curved:
        cohesion, tan = site.strength(raw["material"], raw["y"], slices.normal / length)
        slices = slices._replace(cohesion=cohesion, tan_phi=tan)
        if site.compressive_strength:
            slices = _with_toe_strength(site, slices, raw, owners)
    if len(site.terrain.reinforcement):  # like cohesion, a passive force is divided by F
        held = -(raw["passive_down"] * raw["sin"] + raw["passive_across"] * raw["cos"])
        slices = slices._replace(cohesion=slices.cohesion + held / length)
    return slices


def _side_tops(site: Site, raw: Records, owners: Indices) -> Array:
    """The levels down to which a pool presses on the upper and the lower side of each slice."""
    columns = site.terrain.columns[raw["column"]]
    ground = site.terrain.cells[columns["ground"]]
    left, right = (ground["top"] + ground["rise"] * (raw[end] - columns["left"]) for end in ("left", "right"))
    is_first = np.diff(owners, prepend=-1) > 0
    crack = np.where(raw["pond_level"] > -np.inf, raw["right_y"] + raw["length"] * raw["sin"], left)
    upper = np.where(is_first, crack, np.minimum(np.roll(right, 1), left))
    return np.array([upper, np.where(np.roll(is_first, -1), raw["right_y"], np.roll(upper, -1))])


def _with_toe_strength(site: Site, slices: Slices, raw: Records, owners: Indices) -> Slices:
    """For the last slices on a curved envelope: those in the lowest third that are under less stress."""
    least, y = site.compressive_strength / 2, raw["y"]
    first, last = np.searchsorted(owners, owners), np.searchsorted(owners, owners, "right") - 1
    is_light = (slices.normal < least * slices.length) & (y <= y[last] + (y[first] - y[last]) / 3)
    others = np.cumsum(~is_light)
    is_toe = is_light & (others == others[last])
    is_curved = site.terrain.strengths["next"][raw["material"]] > 0
    is_raised = is_toe & is_curved & (slices.resisting < least * slices.length)
    return slices._replace(
        cohesion=np.where(is_raised, least, slices.cohesion), tan_phi=np.where(is_raised, 0, slices.tan_phi)
    )
