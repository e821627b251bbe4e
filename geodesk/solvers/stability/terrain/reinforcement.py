"""Reinforcement as the kernels see it, and the force that it can give along each line."""

import math

import numpy as np

from geodesk.geometry.welding import WELD, Array
from geodesk.model.project import Section
from geodesk.model.section.reinforcement import (
    Anchor,
    FhwaPullout,
    Geosynthetic,
    GridPullout,
    Nail,
    SoyuzdorniiPullout,
)
from geodesk.solvers.stability.records import AXIAL, GRIP_STEPS, PROJECTED, TANGENTIAL, TIE, Records
from geodesk.solvers.stability.terrain.frame import Frame

_DIRECTIONS = {"axial": AXIAL, "tangential": TANGENTIAL, "projected": PROJECTED}


def tie_records(section: Section, frame: Frame) -> Records:
    """Without their grip, which needs the finished terrain."""
    rows = []
    for line in section.reinforcement:
        (x, y), (end_x, end_y) = frame.local((line.start, line.end)).tolist()
        length, head, bond_start = math.dist(line.start, line.end), math.inf, 0.0
        match line.pullout:
            case Geosynthetic(wrapped=False) | FhwaPullout(wrapped=False) | SoyuzdorniiPullout(wrapped=False):
                head = 0.0
            case Nail(head=strength) if strength is not None:
                head = strength
            case Anchor(bond_length=bond_length):
                bond_start = max(length - bond_length, 0.0)
        direction = (end_x - x) / length, (end_y - y) / length
        least = line.pullout.least_anchorage if isinstance(line.pullout, FhwaPullout) else 0.0
        grips = line.pullout is not None, isinstance(line.pullout, SoyuzdorniiPullout)
        kinds = (
            line.mode == "passive",
            *grips,
            isinstance(line.pullout, GridPullout),
            _DIRECTIONS[line.direction],
        )
        rows.append((x, y, *direction, length, line.tension, head, bond_start, least, *kinds, 0.0))
    return np.array(rows, TIE)


def past_the_tips(ties: Records) -> list[Array]:
    """A speck just beyond where each tie stops holding. A circle held to it gets nothing from that tie."""
    if not len(ties):
        return []
    x, y = points_along(ties, (ties["length"] - ties["least"])[:, None] + 2 * WELD)
    return [np.array([(at - 1e-6, level), (at, level)]) for at, level in zip(x[:, 0], y[:, 0], strict=True)]


def points_along(ties: Records, along: Array) -> tuple[Array, Array]:
    """`along` has a row of distances for each tie."""
    x, y, cos, sin = (ties[name][:, None] for name in ("x", "y", "cos", "sin"))
    return x + along * cos, y + along * sin


def capacities(tie: Records, along: Array, dip_cos: Array | float = 1.0) -> Array:
    """The force that rupture allows at each distance, then pullout behind it, then pullout in front of it."""
    if not tie["pulls_out"]:
        return np.full((1, len(along)), tie["tension"])
    front = np.interp(along, np.linspace(tie["bond_start"], tie["length"], GRIP_STEPS + 1), tie["grip"])
    behind, left = tie["grip"][-1] - front, tie["length"] - along
    if tie["grips_locally"]:
        behind, front = left * front / dip_cos, along * front / dip_cos
    return np.stack(
        [np.full(len(along), tie["tension"]), behind * (left >= tie["least"]), tie["head"] + front]
    )
