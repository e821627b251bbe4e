"""Bending of a support node on inclined sections, equations (2) to (4), and on normal ones."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import design_compression
from geodesk.design.truss.node.plane import HAIR, TOLERANCE, cross, faces_at, stations
from geodesk.design.truss.strength import remedies
from geodesk.design.truss.strength.compression_zone import Zones, block_force, levers_about, zones_of
from geodesk.design.truss.strength.cuts import Cut, Reinforcing, StirrupSet, stirrup_set
from geodesk.design.truss.strength.support_lines import SupportLines
from geodesk.design.truss.working.builder import Findings, area, count, force, moment, size, stress
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MEMBER_MOMENT, SIZE, Points
from geodesk.model.result import Column
from geodesk.model.text import Text

MOST_PASSES = 50
_SETTLED = 1e-4  # m
_LEVER = Column("z", SIZE, Text("lever arm about the centre of the compression zone"))
_MOMENT = Column("F·z", MEMBER_MOMENT)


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

    def heading(self, what: Text) -> Text:
        return Text("{name}. {what}", name=self.name, what=what)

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


def inclined_sections(lines: SupportLines, steel: Reinforcing, stirrups: Sequence[StirrupSet]) -> Sections:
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
    moments = [_stirrup_moments(each, sections, centres) for each in stirrups]
    levers, arms = levers_about(steel, centres), tops[:, 0] - node.seat.reaction
    return Sections(Text("Inclined section"), sections, tops, zones, cut, levers, moments, arms)


def _is_smeared(stirrups: StirrupSet, lines: Array) -> np.typing.NDArray[np.bool_]:
    """Whether upright stirrups cover the whole of each section."""
    x, half = stirrups.tops[:, 0], stirrups.run.pitch / 2 + TOLERANCE
    if stirrups.run.angle != 90 or len(x) < 2:
        return np.zeros(len(lines), bool)
    covers: np.typing.NDArray[np.bool_] = (x.min() - half <= lines[:, 0, 0]) & (
        x.max() + half >= lines[:, -1, 0]
    )
    return covers


def _pitch(stirrups: StirrupSet) -> float:
    return max(stirrups.run.pitch, TOLERANCE)


def _stirrup_moments(stirrups: StirrupSet, lines: Array, centres: Array) -> Array:
    levers = cross(stirrups.tops - centres[:, None], stirrups.direction).clip(0)
    one_by_one = stirrups.force * (stirrups.crossed(lines) * levers).sum(axis=1)
    smeared = stirrups.force / _pitch(stirrups) * (lines[:, -1, 0] - lines[:, 0, 0]) ** 2 / 2
    return np.where(_is_smeared(stirrups, lines), smeared, one_by_one)


def normal_sections(node: Node, steel: Reinforcing, last: float) -> Sections:
    x = stations(node.seat.front, last)
    bottom, top = faces_at(node.outline, x)
    tops = np.column_stack([x, top])
    cut = steel.cut(np.stack([np.column_stack([x, bottom]), tops], axis=1))
    cut = cut._replace(forces=cut.forces * _below_zone(node, steel, cut, tops))
    zones = zones_of(node, steel, cut.forces, tops)
    lines = np.stack([np.column_stack([x, bottom]), np.column_stack([x, top - zones.depths])], axis=1)
    levers = levers_about(steel, np.column_stack([x, top - zones.depths / 2]))
    return Sections(Text("Normal section"), lines, tops, zones, cut, levers, [], x - node.seat.reaction)


def _below_zone(node: Node, steel: Reinforcing, cut: Cut, tops: Array) -> Array:
    """Rows count from the bottom up, for as long as they lie below the zone that they balance."""
    below_top = np.nan_to_num(tops[:, 1:] - steel.origins[:, 1] - cut.along * steel.directions[:, 1])
    down_to = below_top.T[:, :, None]  # for each row, it and those under it
    depths = zones_of(node, steel, cut.forces * (below_top >= down_to - HAIR), tops).depths.T
    highest = np.where(depths < below_top, 0, below_top).max(axis=1, keepdims=True)
    return np.where(below_top > highest, 1.0, 0.0)


def write_section(
    node: Node, sections: Sections, steel: Reinforcing, stirrups: Sequence[StirrupSet], found: Findings
) -> None:
    at = sections.worst
    cut, line = sections.cut.of_line(at), sections.lines[at]
    title = Text("{name}: steel on the worst line", name=sections.name)
    found.tables.append(steel.table(title, cut, _LEVER, sections.levers[at], _MOMENT))
    found.step(
        sections.heading(Text("Depth of the compression zone")),
        "X = ΣF·cos β/(b·Rb)",
        "{} / ({} × {})",
        force(cut.forces @ steel.directions[:, 0]),
        *(
            size(node.sheet.width),
            stress(design_compression(node.sheet.concrete)),
            size(sections.zones.balancing[at]),
        ),
    )
    _write_limit(node, sections, found)
    for each, moments in zip(stirrups, sections.stirrup_moments, strict=True):
        label = sections.heading(Text("Stirrup run {number}", number=each.number))
        leg = (count(each.run.legs), stress(each.strength), area(each.leg_area))
        if _is_smeared(each, line[None])[0]:
            lengths = size(_pitch(each)), size(line[-1, 0] - line[0, 0])
            formula, filled = "Msw = (n·Rsw·Asw/s)·c²/2", "({} × {} × {} / {}) × ({})² / 2"
            found.step(label, formula, filled, *leg, *lengths, moment(moments[at]))
        else:
            numbers = (*leg, size(moments[at] / each.force), moment(moments[at]))
            found.step(label, "Msw = n·Rsw·Asw·Σz", "{} × {} × {} × {}", *numbers)
    if stirrups:
        rows, total = sections.row_moments[at], sections.capacities[at]
        parts = map(moment, (rows, total - rows, total))
        found.step(sections.heading(Text("Bending capacity")), "Mu = ΣF·z + ΣMsw", "{} + {}", *parts)


def compression_zone(node: Node, sections: Sections) -> Points:
    at = sections.worst
    return node.drawn(sections.tops[at]), node.drawn(sections.tops[at] - (0, sections.depths[at]))


def _write_limit(node: Node, sections: Sections, found: Findings) -> None:
    at = sections.worst
    balancing, effective, limit = (float(each[at]) for each in sections.zones)
    found.unconfirmed.append(Text("The limit ξR on the depth of the compression zone"))
    if sections.zones.shares[at] == 1:
        return
    depth, concrete = size(sections.depths[at]), stress(design_compression(node.sheet.concrete))
    label = sections.heading(Text("Greatest depth of the compression zone"))
    found.step(label, "X = ξR·h0", "{} × {}", ratio(limit), size(effective), depth)
    found.step(
        sections.heading(Text("Moment at which the concrete crushes")),
        "ΣF·z = Rb·b·X·(h0 − X/2)",
        "{} × {} × {} × ({} − {}/2)",
        *(concrete, size(node.sheet.width), depth, size(effective), depth, moment(sections.row_moments[at])),
    )
    message = Text(
        "It is over-reinforced: its steel needs a compression zone of {needed}, and the concrete crushes "
        "at {depth}. The capacity is reduced to that.",
        needed=size(balancing),
        depth=depth,
    )
    found.warn(sections.heading(message), node.drawn(sections.centres[at]))


def advice_for_inclined(
    node: Node, sections: Sections, stirrups: Sequence[StirrupSet], reaction: float
) -> Text:
    shortfalls = reaction * sections.reaction_levers - sections.capacities
    options = list(remedies.thicker_stirrups(node, stirrups, sections.stirrup_moments, shortfalls))
    if not options:
        added = stirrup_set(node, remedies.usual_stirrups(node, node.seat.level + TOLERANCE))
        moments = _stirrup_moments(added, sections.lines, sections.centres)
        options = list(filter(None, [remedies.new_stirrups(node, added, moments, shortfalls)]))
    usable = [option for option in options if option[0] <= remedies.THICKEST_STIRRUP]
    return (
        min(usable, key=lambda option: option[0])[1] if usable else advice_for_bars(node, sections, reaction)
    )


def advice_for_bars(node: Node, sections: Sections, reaction: float) -> Text:
    """Level bars just above the bearing. Their force deepens the compression zone, which is allowed for."""
    cover, block = 0.05, block_force(node)
    shortfalls = (reaction * sections.reaction_levers - sections.capacities).clip(0)
    clear = sections.tops[:, 1] - sections.depths - node.seat.level - cover
    room = clear**2 - 2 * shortfalls / block
    added, (balancing, effective, limits) = clear - np.sqrt(room.clip(0)), sections.zones
    depths = (balancing + added).clip(HAIR)
    crushes = depths > limits * (balancing * effective + added * (clear + sections.depths)) / depths
    if np.any((shortfalls > 0) & ((room < 0) | (clear < 0) | crushes)):
        return Text("The concrete would crush before more steel could help; deepen or widen the node.")
    needed = block * np.max(added[shortfalls > 0])
    return Text(
        "{advice} They lie level, {cover} above the bearing.",
        advice=remedies.anchored_bars(node, needed),
        cover=size(cover),
    )
