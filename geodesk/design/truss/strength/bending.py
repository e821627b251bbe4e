"""Bending of a support node on inclined sections, equations (2) to (4), and on normal ones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.amounts import size
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.plane import EPSILON, TOLERANCE, cross, faces_at, stations
from geodesk.design.truss.strength.compression_zone import Zones, levers_about, zones_of
from geodesk.design.truss.strength.cuts import Cut, MainSteel, StirrupSet
from geodesk.design.truss.strength.support_lines import SupportLines
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text

MOST_PASSES = 50
_SETTLED = 1e-4  # m


class Sections(NamedTuple):
    """A family of sections. Arrays have one entry or row for each."""

    name: Text
    lines: Array
    tops: Array  # D
    zones: Zones
    cut: Cut
    levers: Array
    stirrup_moments: list[Array]  # for each run
    reaction_levers: Array

    @property
    def depths(self) -> Array:
        return self.zones.depths

    @property
    def row_moments(self) -> Array:
        moments: Array = self.zones.shares * (self.cut.forces * self.levers).sum(axis=1)
        return moments

    @property
    def capacities(self) -> Array:
        total: Array = self.row_moments + sum(self.stirrup_moments)
        return total

    @property
    def worst(self) -> int:
        """The section that carries the least reaction."""
        levers = self.reaction_levers
        reactions = np.where(levers > 0, self.capacities / levers.clip(1e-9), np.inf)
        return int(np.argmin(reactions.round(9)))

    @property
    def centres(self) -> Array:
        return self.tops - np.outer(self.depths / 2, (0, 1))


def inclined_sections(lines: SupportLines, steel: MainSteel, stirrups: Sequence[StirrupSet]) -> Sections:
    node = lines.node
    depths = np.full(lines.bending_count, lines.d[1] - lines.c[1])
    tops = np.broadcast_to(lines.d, (len(depths), 2))
    for _ in range(MOST_PASSES):
        sections = lines.bending(depths)
        cut = steel.cut(sections)
        zones = zones_of(node, steel, cut.forces, tops)
        before, depths = depths, zones.depths
        if (moving := np.abs(depths - before)).max() < _SETTLED:
            break
    else:
        worst = moving.argmax()
        reason = Text(
            "The depth of the compression zone does not settle in {passes} passes: it swings between {first} "
            "and {second}. The zone reaches steel that is counted in tension; deepen or widen the node.",
            passes=MOST_PASSES,
            first=size(before[worst]),
            second=size(depths[worst]),
        )
        raise NoAnswer(reason, node.drawn(lines.d - (0, min(before[worst], depths[worst]))))
    centres = tops - np.outer(depths / 2, (0, 1))
    moments = [stirrup_moments(each, sections, centres) for each in stirrups]
    levers, arms = levers_about(steel, centres), tops[:, 0] - node.seat.reaction
    return Sections(Text("Inclined section"), sections, tops, zones, cut, levers, moments, arms)


def is_smeared(stirrups: StirrupSet, lines: Array) -> np.typing.NDArray[np.bool_]:
    """Whether upright stirrups cover the whole of each section."""
    x, half = stirrups.tops[:, 0], stirrups.run.pitch / 2 + TOLERANCE
    if stirrups.run.angle != 90 or len(x) < 2:
        return np.zeros(len(lines), bool)
    covers: np.typing.NDArray[np.bool_] = (x.min() - half <= lines[:, 0, 0]) & (
        x.max() + half >= lines[:, -1, 0]
    )
    return covers


def smeared_pitch(stirrups: StirrupSet) -> float:
    return max(stirrups.run.pitch, TOLERANCE)


def stirrup_moments(stirrups: StirrupSet, lines: Array, centres: Array) -> Array:
    levers = cross(stirrups.tops - centres[:, None], stirrups.direction).clip(0)
    one_by_one = stirrups.force * (stirrups.crossed(lines) * levers).sum(axis=1)
    smeared = stirrups.force / smeared_pitch(stirrups) * (lines[:, -1, 0] - lines[:, 0, 0]) ** 2 / 2
    return np.where(is_smeared(stirrups, lines), smeared, one_by_one)


def normal_sections(node: Node, steel: MainSteel, last: float) -> Sections:
    x = stations(node.seat.front, last)
    bottom, top = faces_at(node.outline, x)
    tops = np.column_stack([x, top])
    cut = steel.cut(np.stack([np.column_stack([x, bottom]), tops], axis=1))
    cut = cut._replace(forces=cut.forces * _below_zone(node, steel, cut, tops))
    zones = zones_of(node, steel, cut.forces, tops)
    lines = np.stack([np.column_stack([x, bottom]), np.column_stack([x, top - zones.depths])], axis=1)
    levers = levers_about(steel, np.column_stack([x, top - zones.depths / 2]))
    return Sections(Text("Normal section"), lines, tops, zones, cut, levers, [], x - node.seat.reaction)


def _below_zone(node: Node, steel: MainSteel, cut: Cut, tops: Array) -> Array:
    """Rows count from the bottom up, for as long as they lie below the zone that they balance."""
    below_top = np.nan_to_num(tops[:, 1:] - steel.origins[:, 1] - cut.along * steel.directions[:, 1])
    down_to = below_top.T[:, :, None]  # for each row, it and those under it
    depths = zones_of(node, steel, cut.forces * (below_top >= down_to - EPSILON), tops).depths.T
    highest = np.where(depths < below_top, 0, below_top).max(axis=1, keepdims=True)
    return np.where(below_top > highest, 1.0, 0.0)
