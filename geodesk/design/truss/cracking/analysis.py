"""The cracking analysis of a support node or a beam end, at transfer or in service."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.cracking.criterion import biaxial_factor
from geodesk.design.truss.cracking.field import Mask, StressField, prestressed_row, sections_of
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import ServiceConcrete, service_concrete
from geodesk.design.truss.node.plane import EPSILON
from geodesk.design.truss.node.rows import Row, last_section, rows_of
from geodesk.design.truss.records import WorstPoint, equation, severity
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import STRENGTH, Point
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeCracking
from geodesk.model.verdicts import Check

UNBOUNDED = 1e6  # the utilisation of a point in tension that has no tensile strength left


class StressState(NamedTuple):
    """The field under one reaction."""

    name: str | None  # of the combination; none at transfer
    reaction: float | None
    tension: Array
    compression: Array
    strength: Array
    utilisation: Array


class Zone(NamedTuple):
    """A part of the node that is judged by its own worst point."""

    key: str
    worst: WorstPoint
    state: StressState
    at: tuple[int, int]


class Compression(NamedTuple):
    """The greatest principal compression."""

    stress: float
    point: Point
    check: Check | None  # only where the concrete is overstressed


@dataclass(frozen=True)
class Cracking:
    field: StressField
    tendons: list[Row]
    concrete: ServiceConcrete
    counted: Mask
    states: list[StressState]
    zones: list[Zone]
    compression: Compression

    @property
    def worst_first(self) -> list[Zone]:
        return sorted(self.zones, key=lambda zone: severity(zone.worst.check), reverse=True)

    @property
    def checks(self) -> list[Check]:
        return [*(zone.worst.check for zone in self.zones), *filter(None, [self.compression.check])]

    @property
    def passes(self) -> bool:
        return all(check.passes for check in self.checks)


def cracking_of(node: Node, analysis: NodeCracking) -> Cracking:
    if not node.sheet.is_end:
        raise NoAnswer(Text("The method checks cracking only in a support node or a beam end."))
    in_service = analysis.stage == "service"
    concrete = service_concrete(node.sheet.concrete, at_transfer=not in_service)
    tendons = [row for row in rows_of(node) if row.is_tendon]
    if not tendons:
        raise NoAnswer(Text("The node has no tendons. Draw a row of them."))
    rows = [prestressed_row(node, row, analysis, concrete) for row in tendons]
    field = StressField(node, rows, sections_of(node, rows, last_section(node, tendons)))
    counted = field.counted(in_service)
    states = [_state(field, concrete, name, reaction) for name, reaction in _loads(node, in_service)]
    zones = [
        _zone(field, key, name, mask & counted, states) for key, name, mask in _zone_masks(field, counted)
    ]
    return Cracking(
        field, tendons, concrete, counted, states, zones, _compression(field, counted, states, concrete)
    )


def _loads(node: Node, in_service: bool) -> Sequence[tuple[str | None, float | None]]:
    if not in_service:
        return [(None, None)]
    loads = [
        (each.name, each.service_reaction) for each in node.combinations if each.service_reaction is not None
    ]
    if not loads:
        reason = Text("No combination gives a service reaction.")
        raise NoAnswer(reason, node.drawn((node.seat.reaction, node.seat.level)))
    return loads


def _state(
    field: StressField, concrete: ServiceConcrete, name: str | None, reaction: float | None
) -> StressState:
    tension, compression = field.under(reaction).principal()
    strength = biaxial_factor(compression, concrete) * concrete.tension
    # Rounding leaves a trace of tension on a free face, which must not fail where γb4 is zero.
    tension = np.where(np.abs(tension) < 1e-6, 0.0, tension)
    utilisation = np.minimum(tension.clip(0) / strength.clip(1e-9), UNBOUNDED)
    return StressState(name, reaction, tension, compression, strength, utilisation)


def _zone_masks(field: StressField, counted: Mask) -> Iterator[tuple[str, Text, Mask]]:
    level = np.broadcast_to(np.arange(field.y.shape[1]), field.y.shape)
    top, bottom = level == level.max(), level == 0
    zones = [("top_face", Text("Top face"), top), ("bottom_face", Text("Bottom face"), bottom)]
    interior = ~top & ~bottom
    if field.node.sheet.bearing:
        behind = field.x < field.node.seat.front - EPSILON / 2
        zones.append(("over_bearing", Text("Interior over the bearing"), interior & behind))
        zones.append(("beyond_bearing", Text("Interior beyond the bearing"), interior & ~behind))
    else:
        zones.append(("interior", Text("Interior"), interior))
    return (zone for zone in zones if (zone[2] & counted).any())


def _peak(values: Array, zone: Mask) -> tuple[int, int]:
    """The first of equal peaks, so that rounding does not move it."""
    section, level = np.unravel_index(np.argmax(np.where(zone, values.round(9), -np.inf)), values.shape)
    return int(section), int(level)


def _zone(field: StressField, key: str, name: Text, zone: Mask, states: Sequence[StressState]) -> Zone:
    state = max(states, key=lambda each: float(each.utilisation[zone].max()))
    at = _peak(state.utilisation, zone)
    label = Text("Tensile strength ({zone})", zone=name)
    if state.name is not None:
        label = Text("Tensile strength ({zone}; {combination})", zone=name, combination=state.name)
    check = Check(label, max(float(state.tension[at]), 0.0), float(state.strength[at]), STRENGTH, equation(8))
    point = field.node.drawn((field.x[at], field.y[at]))
    return Zone(key, WorstPoint(name, point, check), state, at)


def _compression(
    field: StressField, counted: Mask, states: Sequence[StressState], concrete: ServiceConcrete
) -> Compression:
    state = min(states, key=lambda each: float(each.compression[counted].min()))
    at = _peak(-state.compression, counted)
    greatest, point = -float(state.compression[at]), field.node.drawn((field.x[at], field.y[at]))
    check = Check(Text("Compressive strength"), greatest, concrete.compression, STRENGTH, equation(8))
    return Compression(greatest, point, check if greatest >= concrete.compression else None)
