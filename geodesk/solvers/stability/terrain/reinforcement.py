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
from geodesk.solvers.stability.records import (
    AXIAL,
    PROJECTED,
    PULLOUT_STEPS,
    REINFORCEMENT,
    TANGENTIAL,
    Records,
)
from geodesk.solvers.stability.terrain.frame import Frame

_DIRECTIONS = {"axial": AXIAL, "tangential": TANGENTIAL, "projected": PROJECTED}


def reinforcement_records(section: Section, frame: Frame) -> Records:
    """Without their resistance to pullout, which needs the finished terrain."""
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
        pullouts = line.pullout is not None, isinstance(line.pullout, SoyuzdorniiPullout)
        kinds = (
            line.mode == "passive",
            *pullouts,
            isinstance(line.pullout, GridPullout),
            _DIRECTIONS[line.direction],
        )
        rows.append((x, y, *direction, length, line.tension, head, bond_start, least, *kinds, 0.0))
    return np.array(rows, REINFORCEMENT)


def past_the_ends(lines: Records) -> list[Array]:
    """A speck just beyond where each line stops holding. A circle held to it gets nothing from that line."""
    if not len(lines):
        return []
    x, y = points_along(lines, (lines["length"] - lines["least"])[:, None] + 2 * WELD)
    return [np.array([(at - 1e-6, level), (at, level)]) for at, level in zip(x[:, 0], y[:, 0], strict=True)]


def points_along(lines: Records, along: Array) -> tuple[Array, Array]:
    """`along` has a row of distances for each line."""
    x, y, cos, sin = (lines[name][:, None] for name in ("x", "y", "cos", "sin"))
    return x + along * cos, y + along * sin


def capacities(line: Records, along: Array, dip_cos: Array | float = 1.0) -> Array:
    """The force that rupture allows at each distance, then pullout behind it, then pullout in front of it."""
    if not line["has_pullout"]:
        return np.full((1, len(along)), line["tension"])
    front = np.interp(
        along, np.linspace(line["bond_start"], line["length"], PULLOUT_STEPS + 1), line["resistance"]
    )
    behind, left = line["resistance"][-1] - front, line["length"] - along
    if line["is_pullout_local"]:
        behind, front = left * front / dip_cos, along * front / dip_cos
    return np.stack(
        [np.full(len(along), line["tension"]), behind * (left >= line["least"]), line["head"] + front]
    )
