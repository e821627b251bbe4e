"""Newton's method for the heads, the free surface and the wet part of each seepage face."""

from typing import NamedTuple

import numpy as np

from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.welding import Array
from geodesk.model.result import Effort
from geodesk.solvers.seepage.equations.linear import LinearBalance
from geodesk.solvers.seepage.equations.network import Network
from geodesk.solvers.seepage.problem.boundary_conditions import BoundaryConditions

_HEAD_TOLERANCE = 1e-8  # as a share of the range of heads and levels
_FLOW_TOLERANCE = 1e-6  # as a share of the inflow
_ROUNDING = 1e-15


class Balance(NamedTuple):
    heads: Array
    is_held: Flags  # fixed, or on the wet part of a seepage face
    nodal_flows: Array  # what enters at each held node; at any other, what is out of balance
    noise: Array  # how much of a nodal flow may be rounding
    steps: int
    unconverged: int | None  # the node that is furthest from balance, if the iteration has failed


class _Damping:
    """Whole steps can go round in a circle. When an error comes back, some shorter steps break out of it."""

    def __init__(self) -> None:
        self._seen: set[str] = set()
        self._circles = 0
        self._short_steps = 0

    def share(self, error: float) -> float:
        if not self._short_steps:
            if (mark := f"{error:.3e}") not in self._seen:
                self._seen.add(mark)
                return 1.0
            self._circles += 1
            self._short_steps = 6 * self._circles
            self._seen.clear()
        self._short_steps -= 1
        return 1 / (1 + self._circles)


def solve_heads(
    network: Network, conditions: BoundaryConditions, start: Array | None, most: int, effort: Effort
) -> Balance:
    """Takes at most `most` steps. With no `start`, the soil is first taken as saturated."""
    scale = max(np.abs(network.levels).max(), np.abs(conditions.heads).max())
    lowest, highest = _bounds(network, conditions)
    heads = wet_start(network, _saturated(network, conditions)) if start is None else start
    is_held = conditions.is_fixed | (conditions.may_seep & (heads >= conditions.heads - 1e-6 * scale))
    damping, linear = _Damping(), LinearBalance(network)
    for step in range(most + 1):
        effort.stop_if_cancelled()
        is_held = is_held | (conditions.may_seep & (heads > conditions.heads + 100 * _ROUNDING * scale))
        heads = np.where(is_held, conditions.heads, heads.clip(max=highest).clip(lowest))
        one_way, slopes = network.one_way_flows(heads)
        nodal_flows = network.leaving(one_way[0] - one_way[1]) - conditions.supplies
        stiffness = network.summed(np.abs(slopes))
        noise = _ROUNDING * scale * stiffness
        # A seepage face lets no water in. The flows of a borrowed start are too rough to tell.
        if step or start is None:
            is_held &= conditions.is_fixed | (nodal_flows <= noise)
        errors = np.where(is_held, 0, np.abs(nodal_flows))
        inflow = nodal_flows[is_held].clip(0).sum() + conditions.supplies.clip(0).sum()
        shifts = errors / stiffness.clip(1e-300)
        is_balanced = (errors - noise).clip(0).sum() <= _FLOW_TOLERANCE * inflow
        if step and is_balanced and shifts.max() <= _HEAD_TOLERANCE * scale:
            return Balance(heads, is_held, nodal_flows, noise, step, None)
        if step < most:
            change = linear.change(slopes, is_held, nodal_flows)
            advanced = _advanced(network, heads, change, one_way, slopes).clip(max=highest)
            heads = heads + damping.share(errors.sum()) * (advanced - heads)
    return Balance(heads, is_held, nodal_flows, noise, most, int(shifts.argmax()))


def wet_start(network: Network, guess: Array) -> Array:
    """A start on the wet side: soil dries quickly, but wets by only a row of nodes a step."""
    return guess.clip(network.lowest_sills - network.air_entries)


def _bounds(network: Network, conditions: BoundaryConditions) -> tuple[Array, float]:
    """Unless a flux drives them further, heads stay between those of the boundaries."""
    outlets = conditions.heads[conditions.is_fixed | conditions.may_seep]
    lowest = -np.inf if (conditions.supplies < 0).any() else outlets.min()
    highest = np.inf if (conditions.supplies > 0).any() else conditions.heads[conditions.is_fixed].max()
    return np.maximum(network.floors, lowest), highest


def _saturated(network: Network, conditions: BoundaryConditions) -> Array:
    """The heads if all the soil conducted, and water left by every seepage face."""
    is_held = conditions.is_fixed | conditions.may_seep
    heads: Array = conditions.heads.clip(max=conditions.heads[conditions.is_fixed].max())
    nodal_flows = network.leaving(network.conductances * (heads[network.ends[0]] - heads[network.ends[1]]))
    slopes = np.array([network.conductances] * 2)
    heads += LinearBalance(network).change(slopes, is_held, nodal_flows - conditions.supplies)
    return heads


def _advanced(network: Network, heads: Array, change: Array, one_way: Array, slopes: Array) -> Array:
    """A rising head opens more conduits than the linear model knew, so it need rise less."""
    wanted = network.summed(one_way) + network.summed(slopes) * change
    # Suction grows gradually, so that no soil dries too far.
    suction = (network.lowest_sills - heads).clip(0)
    heads = (heads + change).clip(network.lowest_sills - 2 * suction - network.air_entries / 2)
    for _ in range(6 if network.potentials else 2):
        one_way, slopes = network.one_way_flows(heads)
        excess = (network.summed(one_way) - wanted) / network.summed(slopes).clip(1e-300)
        heads = heads - np.where(change > 0, excess.clip(0, np.abs(change)), 0)
    return heads
