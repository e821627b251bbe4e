"""Reinforcement as the kernels see it, with its resistance to pullout summed along each line."""

import math

import numpy as np

from geodesk.geometry.welding import WELD, Array
from geodesk.model.project import Section
from geodesk.model.reinforcement import Anchor, Geosynthetic, Nail
from geodesk.stability.frame import Frame
from geodesk.stability.records import GRIP_STEPS, TIE, Records, Terrain


def tie_records(section: Section, frame: Frame) -> Records:
    """Without their grip, which needs the finished terrain."""
    rows = []
    for line in section.reinforcement:
        (x, y), (end_x, end_y) = frame.local((line.start, line.end)).tolist()
        length, head, bond_start = math.dist(line.start, line.end), math.inf, 0.0
        match line.pullout:
            case Geosynthetic(wrapped=False):
                head = 0.0
            case Nail(head=strength) if strength is not None:
                head = strength
            case Anchor(bond_length=bond_length):
                bond_start = max(length - bond_length, 0.0)
        direction = (end_x - x) / length, (end_y - y) / length
        kinds = line.mode == "passive", line.pullout is not None
        rows.append((x, y, *direction, length, line.tension, head, bond_start, *kinds, 0.0))
    return np.array(rows, TIE)


def past_the_tips(ties: Records) -> list[Array]:
    """A speck just beyond the end of each tie. A circle held to it passes right behind that tie."""
    if not len(ties):
        return []
    x, y = points_along(ties, ties["length"][:, None] + 2 * WELD)
    return [np.array([(at - 1e-6, level), (at, level)]) for at, level in zip(x[:, 0], y[:, 0], strict=True)]


def points_along(ties: Records, along: Array) -> tuple[Array, Array]:
    """`along` has a row of distances for each tie."""
    return ties["x"][:, None] + along * ties["cos"][:, None], ties["y"][:, None] + along * ties["sin"][
        :, None
    ]


def add_grip(terrain: Terrain, section: Section) -> None:
    from geodesk.stability.kernels.lookup import effective_overburden  # figures import this module too

    ties = terrain.ties
    if not ties["pulls_out"].any():
        return
    step = (ties["length"] - ties["bond_start"]) / GRIP_STEPS
    middles = ties["bond_start"][:, None] + step[:, None] * (np.arange(GRIP_STEPS) + 0.5)
    stresses = np.empty(middles.shape)
    effective_overburden(
        terrain, np.stack(points_along(ties, middles), axis=-1).reshape(-1, 2), stresses.ravel()
    )
    for index, line in enumerate(section.reinforcement):
        if line.pullout:
            rate = np.where(np.isnan(stresses[index]), 0, _grip_per_metre(line.pullout, stresses[index]))
            ties["grip"][index, 1:] = np.cumsum(rate) * step[index] / line.pullout.factor


def _grip_per_metre(pullout: Geosynthetic | Anchor | Nail, stress: Array) -> Array | float:
    if isinstance(pullout, Geosynthetic):
        return (
            2
            * pullout.coverage
            * (pullout.adhesion + stress * math.tan(math.radians(pullout.friction_angle)))
        )
    return math.pi * pullout.diameter * pullout.bond_stress / pullout.spacing


def capacities(tie: Records, along: Array) -> Array:
    """The force that rupture allows at each distance, then pullout behind it, then pullout in front of it."""
    if not tie["pulls_out"]:
        return np.full((1, len(along)), tie["tension"])
    front = np.interp(along, np.linspace(tie["bond_start"], tie["length"], GRIP_STEPS + 1), tie["grip"])
    return np.stack([np.full(len(along), tie["tension"]), tie["grip"][-1] - front, tie["head"] + front])
