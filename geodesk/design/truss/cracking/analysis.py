"""The cracking analysis of a support node or a beam end, at transfer or in service."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.design.truss.cracking import loads as cracking_forces
from geodesk.design.truss.cracking.bond import Prestressing
from geodesk.design.truss.cracking.criterion import biaxial_factor
from geodesk.design.truss.cracking.field import Field, Mask, prestressing, sections_of
from geodesk.design.truss.cracking.validity import doubts_about_range
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import ServiceConcrete, service_concrete
from geodesk.design.truss.node.plane import HAIR
from geodesk.design.truss.node.rows import last_section, rows_of
from geodesk.design.truss.records import CrackingDetail, Spot
from geodesk.design.truss.working import cracking_warnings, stresses
from geodesk.design.truss.working.builder import Findings, equation, force, severity, size, stress
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MEMBER_FORCE, RATIO, STRENGTH, Points
from geodesk.model.result import Column, Result, Table, Value
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeCracking
from geodesk.model.verdicts import Check

_UNBOUNDED = 1e6  # the utilisation of a point in tension that has no tensile strength left


class _State(NamedTuple):
    """The field under one reaction."""

    name: str | None  # of the combination; none at transfer
    reaction: float | None
    tension: Array
    compression: Array
    strength: Array
    utilisation: Array


class _Worst(NamedTuple):
    spot: Spot
    state: _State
    at: tuple[int, int]


def cracking_result(node: Node, analysis: NodeCracking) -> Result:
    if not node.sheet.is_end:
        raise NoAnswer(Text("The method checks cracking only in a support node or a beam end."))
    found, in_service = Findings(), analysis.stage == "service"
    concrete = service_concrete(node.sheet.concrete, at_transfer=not in_service)
    tendons = [row for row in rows_of(node) if row.is_tendon]
    if not tendons:
        raise NoAnswer(Text("The node has no tendons. Draw a row of them."))
    rows = [prestressing(node, row, analysis, concrete, found) for row in tendons]
    field = Field(node, rows, sections_of(node, rows, last_section(node, tendons)))
    counted = field.counted(in_service)
    states = [_state(field, concrete, name, reaction) for name, reaction in _loads(node, in_service)]
    worst = [
        _worst_in(field, key, name, zone & counted, states, found)
        for key, name, zone in _zones(field, counted)
    ]
    worst.sort(key=lambda each: severity(each.spot.check), reverse=True)
    governing = worst[0]
    _check_compression(field, counted, states, concrete, found)
    found.values += _values(rows, concrete, governing)
    if in_service:
        cracking_forces.find_reaction(field, counted, concrete, found)
        found.tables.append(_combinations_table(states, counted))
        found.data["combination"] = governing.state.name
    else:
        cracking_forces.find_prestress(field, concrete, found)
    stresses.write_point(field, governing.at, governing.state.reaction, concrete, found)
    found.tables.insert(0, stresses.zones_table(field, [(w.spot, w.at, w.state.reaction) for w in worst]))
    section = Field(node, rows, _section_x(node, analysis, field, governing, found))
    diagrams = stresses.write_section(section, governing.state.reaction, found)
    found.plots += stresses.bond_plots(field, [row.label for row in tendons])
    approximate = _approximate_zone(field)
    cracking_warnings.add_notes(field, analysis, tendons, concrete, found)
    cracking_warnings.warn_of_spots([each.spot for each in worst], approximate, found)
    if all(check.passes for check in found.checks):
        found.warnings += doubts_about_range(field, counted, [each.reaction for each in states], concrete)
    tension, utilisation = (
        np.where(counted, a, np.nan) for a in (governing.state.tension, governing.state.utilisation)
    )
    detail = CrackingDetail(
        *(
            node.hand * field.x,
            field.y,
            tension,
            utilisation,
            tuple(each.spot for each in worst),
            approximate,
        ),
        *(node.hand * float(section.x[0, 0]), section.y[0], diagrams),
    )
    return found.result(analysis.name, detail)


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


def _state(field: Field, concrete: ServiceConcrete, name: str | None, reaction: float | None) -> _State:
    tension, compression = field.under(reaction).principal()
    strength = biaxial_factor(compression, concrete) * concrete.tension
    # Rounding leaves a trace of tension on a free face, which must not fail where γb4 is zero.
    tension = np.where(np.abs(tension) < 1e-6, 0.0, tension)
    utilisation = np.minimum(tension.clip(0) / strength.clip(1e-9), _UNBOUNDED)
    return _State(name, reaction, tension, compression, strength, utilisation)


def _zones(field: Field, counted: Mask) -> Iterator[tuple[str, Text, Mask]]:
    level = np.broadcast_to(np.arange(field.y.shape[1]), field.y.shape)
    top, bottom = level == level.max(), level == 0
    zones = [("top_face", Text("Top face"), top), ("bottom_face", Text("Bottom face"), bottom)]
    interior = ~top & ~bottom
    if field.node.sheet.bearing:
        behind = field.x < field.node.seat.front - HAIR / 2
        zones.append(("over_bearing", Text("Interior over the bearing"), interior & behind))
        zones.append(("beyond_bearing", Text("Interior beyond the bearing"), interior & ~behind))
    else:
        zones.append(("interior", Text("Interior"), interior))
    return (zone for zone in zones if (zone[2] & counted).any())


def _peak(values: Array, zone: Mask) -> tuple[int, int]:
    """The first of equal peaks, so that rounding does not move it."""
    section, level = np.unravel_index(np.argmax(np.where(zone, values.round(9), -np.inf)), values.shape)
    return int(section), int(level)


def _worst_in(
    field: Field, key: str, name: Text, zone: Mask, states: Sequence[_State], found: Findings
) -> _Worst:
    state = max(states, key=lambda each: float(each.utilisation[zone].max()))
    at = _peak(state.utilisation, zone)
    label = Text("Tensile strength ({zone})", zone=name)
    if state.name is not None:
        label = Text("Tensile strength ({zone}; {combination})", zone=name, combination=state.name)
    check = Check(label, max(float(state.tension[at]), 0.0), float(state.strength[at]), STRENGTH, equation(8))
    point = field.node.drawn((field.x[at], field.y[at]))
    found.checks.append(check)
    found.data.setdefault("zones", {})[key] = {"point": list(point), "utilisation": check.utilisation}
    return _Worst(Spot(name, point, check), state, at)


def _check_compression(
    field: Field, counted: Mask, states: Sequence[_State], concrete: ServiceConcrete, found: Findings
) -> None:
    state = min(states, key=lambda each: float(each.compression[counted].min()))
    at = _peak(-state.compression, counted)
    found.values.append(
        Value(Text("Greatest compression"), stress(-state.compression[at]), "principal_compression")
    )
    if -state.compression[at] >= concrete.compression:
        label = Text("Compressive strength")
        found.checks.append(
            Check(label, -float(state.compression[at]), concrete.compression, STRENGTH, equation(8))
        )
        message = Text("The concrete is overstressed in compression here, and has no tensile strength left.")
        found.warn(message, field.node.drawn((field.x[at], field.y[at])))


def _values(rows: Sequence[Prestressing], concrete: ServiceConcrete, governing: _Worst) -> list[Value]:
    return [
        Value(Text("Prestress P"), force(sum(row.force for row in rows)), "prestress"),
        Value(Text("Transfer length"), size(max(row.length for row in rows)), "transfer_length"),
        Value(Text("Concrete Rbt,ser"), stress(concrete.tension), "tensile_strength"),
        Value(Text("Concrete Rb,ser"), stress(concrete.compression), "compressive_strength"),
        Value(
            Text("Principal tension at the worst point"),
            stress(governing.spot.check.demand),
            "principal_tension",
        ),
    ]


def _combinations_table(states: Sequence[_State], counted: Mask) -> Table:
    columns = (Column(Text("Combination")), Column("Q", MEMBER_FORCE), Column(Text("Utilisation"), RATIO))
    peaks = [float(state.utilisation[counted].max()) for state in states]
    rows = [
        (state.name or "", state.reaction or 0.0, peak if peak < _UNBOUNDED else "–")
        for state, peak in zip(states, peaks, strict=True)
    ]
    return Table(Text("Utilisation in each combination"), columns, rows)


def _section_x(node: Node, analysis: NodeCracking, field: Field, governing: _Worst, found: Findings) -> float:
    if analysis.section_x is None:
        return float(field.x[governing.at])
    wanted = node.hand * analysis.section_x
    x = float(np.clip(wanted, field.x.min(), field.x.max()))
    if abs(x - wanted) > 0.01:
        message = Text("The section of the diagrams lies off the node, so the nearest one is shown.")
        found.warn(message, node.drawn((x, field.y.mean())))
    return x


def _approximate_zone(field: Field) -> Points:
    """Within half the depth of the end face."""
    left, bottom, _, top = field.node.polygon.bounds
    x, depth = field.x[:, 0], field.block.depth[:, 0]
    edge = np.max(np.where(x - left <= depth / 2, np.minimum(left + depth / 2, x + 0.01), x[0] + 0.01))
    zone = shapely.get_parts(shapely.intersection(field.node.polygon, shapely.box(left, bottom, edge, top)))
    return tuple(map(field.node.drawn, shapely.get_coordinates(zone[shapely.area(zone).argmax()])[:-1]))
