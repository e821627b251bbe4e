"""Reinforcement as the kernels see it, with its resistance to pullout summed along each line."""

import math

import numpy as np

from geodesk.geometry.welding import WELD, Array
from geodesk.model.project import Section
from geodesk.model.reinforcement import (
    Anchor,
    FhwaPullout,
    Geosynthetic,
    GridPullout,
    Nail,
    SoyuzdorniiPullout,
)
from geodesk.stability.frame import Frame
from geodesk.stability.records import AXIAL, GRIP_STEPS, PROJECTED, TANGENTIAL, TIE, Records, Terrain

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
    return ties["x"][:, None] + along * ties["cos"][:, None], ties["y"][:, None] + along * ties["sin"][
        :, None
    ]


def add_grip(terrain: Terrain, section: Section) -> None:
    ties = terrain.ties
    if not ties["pulls_out"].any():
        return
    step = (ties["length"] - ties["bond_start"]) / GRIP_STEPS
    x, y = points_along(ties, ties["bond_start"][:, None] + step[:, None] * (np.arange(GRIP_STEPS) + 0.5))
    stresses = overburden(terrain, x, y)
    is_grid = any(isinstance(line.pullout, GridPullout) for line in section.reinforcement)
    frictions = friction_of_faces(terrain, x, y) if is_grid else np.zeros(x.shape)
    for index, line in enumerate(section.reinforcement):
        stress, friction = stresses[index], frictions[index]
        if isinstance(line.pullout, SoyuzdorniiPullout):
            rate = np.nan_to_num((stress + surcharge(terrain, x[index])) * friction)
            ties["grip"][index] = np.concatenate([rate[:1], (rate[:-1] + rate[1:]) / 2, rate[-1:]])
        elif line.pullout:
            rate = np.where(np.isnan(stress), 0, _grip_per_metre(line.pullout, stress, friction))
            ties["grip"][index, 1:] = np.cumsum(rate) * step[index] / line.pullout.factor


def overburden(terrain: Terrain, x: Array, y: Array) -> Array:
    """The vertical effective stress without loads; NaN outside the soil."""
    from geodesk.stability.kernels.lookup import effective_overburden  # figures import this module too

    stresses = np.empty(x.shape)
    effective_overburden(terrain, np.stack([x, y], axis=-1).reshape(-1, 2), stresses.ravel())
    return stresses


def _strips_at(terrain: Terrain, x: Array) -> Records:
    strips: Records = terrain.strips[np.searchsorted(terrain.strips["right"], x, side="right")]
    return strips


def surcharge(terrain: Terrain, x: Array) -> Array:
    """The vertical pressure on the ground above."""
    strips = _strips_at(terrain, x)
    pressure: Array = np.maximum(strips["load"] + strips["load_rise"] * (x - strips["left"]), 0.0)
    return pressure


def cells_at(terrain: Terrain, x: Array, y: Array) -> Records:
    """Above the ground, the index of the cell just under it."""
    strips, cells = _strips_at(terrain, x), terrain.cells
    found: Records = strips["ground"].clip(0, len(cells) - 1)
    while True:
        below = np.minimum(found + 1, len(cells) - 1)
        level = cells["top"][below] + cells["rise"][below] * (x - strips["left"])
        if not (is_deeper := (found < strips["bottom"]) & (y <= level)).any():
            return found
        found = found + is_deeper


def friction_of_faces(terrain: Terrain, x: Array, y: Array) -> Array:
    """tan φ of the soil above plus that of the soil below. A curved envelope gives its flattest piece."""
    strengths = terrain.strengths
    least, following = strengths["tan_phi"].copy(), strengths["next"]
    while following.any():
        least = np.where(following > 0, np.minimum(least, strengths["tan_phi"][following]), least)
        following = np.where(following > 0, strengths["next"][following], 0)
    soils = (terrain.cells["material"][cells_at(terrain, x, y + shift)] for shift in (WELD, -WELD))
    above, below = (np.where(soil >= 0, least[soil.clip(0)], 0.0) for soil in soils)
    return above + below


def _grip_per_metre(
    pullout: Geosynthetic | FhwaPullout | Anchor | Nail, stress: Array, friction: Array
) -> Array | float:
    if isinstance(pullout, FhwaPullout):
        return pullout.interaction * pullout.scale * pullout.coverage * stress * friction
    if isinstance(pullout, Geosynthetic):
        return (
            2
            * pullout.coverage
            * (pullout.adhesion + stress * math.tan(math.radians(pullout.friction_angle)))
        )
    return math.pi * pullout.diameter * pullout.bond_stress / pullout.spacing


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
