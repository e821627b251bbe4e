"""The result of a cracking analysis."""

from collections.abc import Sequence

import numpy as np

from geodesk.design.truss.amounts import area, force, size, stress
from geodesk.design.truss.cracking.analysis import UNBOUNDED, Cracking, StressState, Zone
from geodesk.design.truss.cracking.field import Mask, StressField, prestress_in
from geodesk.design.truss.cracking.validity import approximate_zone, hidden_tension
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.lengths import transfer_zone
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.records import CrackingDetail
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.cracking_loads import (
    write_chord_cracking,
    write_cracking_prestress,
    write_cracking_reaction,
)
from geodesk.design.truss.working.cracking_warnings import (
    hidden_tension_warning,
    warn_of_measured_bond,
    warn_of_shape,
    warn_of_worst_points,
    write_assumptions,
)
from geodesk.design.truss.working.lengths import list_unconfirmed, write_lengths
from geodesk.design.truss.working.stresses import bond_plots, write_point, write_section, zones_table
from geodesk.model.quantities import MEMBER_FORCE, RATIO
from geodesk.model.result import Column, Result, Table, Value
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeCracking


def cracking_result(analysis: NodeCracking, cracking: Cracking) -> Result:
    field, zones, in_service = cracking.field, cracking.worst_first, analysis.stage == "service"
    result, governing = ResultBuilder(checks=cracking.checks), zones[0]
    for row in cracking.tendons:
        _write_prestress(field.node, row, analysis, result)
    _write_peaks(cracking, result)
    result.tables.append(zones_table(field, zones))
    if in_service:
        write_cracking_reaction(cracking, result)
        result.tables.append(_combinations_table(cracking.states, cracking.counted))
        result.data["combination"] = governing.state.name
    else:
        write_cracking_prestress(cracking, result)
    write_point(field, governing.at, governing.state.reaction, cracking.concrete, result)
    section = StressField(field.node, field.rows, _section_x(analysis, field, governing, result))
    diagrams = write_section(section, governing.state.reaction, result)
    result.plots += bond_plots(field, [row.label for row in cracking.tendons])
    if in_service:
        write_chord_cracking(cracking, analysis, result)

    worst, approximate = tuple(zone.worst for zone in zones), approximate_zone(field)
    write_assumptions(field.node, analysis, result)
    warn_of_shape(field, result)
    warn_of_measured_bond(field, analysis, result)
    warn_of_worst_points(worst, approximate, result)
    if cracking.passes and (hidden := hidden_tension(cracking)):
        result.warnings.append(hidden_tension_warning(cracking, hidden))
    detail = CrackingDetail(
        x=field.node.hand * field.x,
        y=field.y,
        tension=np.where(cracking.counted, governing.state.tension, np.nan),
        utilisation=np.where(cracking.counted, governing.state.utilisation, np.nan),
        worst=worst,
        approximate=approximate,
        section_x=field.node.hand * float(section.x[0, 0]),
        section_y=section.y[0],
        section_stresses=diagrams,
    )
    return result.build(analysis.name, detail)


def _write_prestress(node: Node, row: Row, analysis: NodeCracking, result: ResultBuilder) -> None:
    write_lengths(node, [transfer_zone(node, row, for_strength=False)], result)
    tension = prestress_in(row, analysis)
    numbers = (stress(tension), area(row.area), force(tension * row.area))
    result.step(Text("Prestress ({what})", what=row.label), "P = σsp·As", "{} × {}", *numbers)
    if row.steel.grade == "Vr-II":
        list_unconfirmed(row.steel, result, bond_peak="r")
    elif row.steel.grade not in ("A-I", "A-III", "A-V", "K-7"):
        list_unconfirmed(row.steel, result, modulus="Es")


def _write_peaks(cracking: Cracking, result: ResultBuilder) -> None:
    rows, concrete, compression = cracking.field.rows, cracking.concrete, cracking.compression
    tension = cracking.worst_first[0].worst.check.demand
    result.values += [
        Value(Text("Greatest compression"), stress(compression.stress), "principal_compression"),
        Value(Text("Prestress P"), force(sum(row.force for row in rows)), "prestress"),
        Value(Text("Transfer length"), size(max(row.length for row in rows)), "transfer_length"),
        Value(Text("Concrete Rbt,ser"), stress(concrete.tension), "tensile_strength"),
        Value(Text("Concrete Rb,ser"), stress(concrete.compression), "compressive_strength"),
        Value(Text("Principal tension at the worst point"), stress(tension), "principal_tension"),
    ]
    result.data["zones"] = {
        zone.key: {"point": list(zone.worst.point), "utilisation": zone.worst.check.utilisation}
        for zone in cracking.zones
    }
    if compression.check:
        message = Text("The concrete is overstressed in compression here, and has no tensile strength left.")
        result.warn(message, compression.point)


def _combinations_table(states: Sequence[StressState], counted: Mask) -> Table:
    columns = (Column(Text("Combination")), Column("Q", MEMBER_FORCE), Column(Text("Utilisation"), RATIO))
    peaks = [float(state.utilisation[counted].max()) for state in states]
    rows = [
        (state.name or "", state.reaction or 0.0, peak if peak < UNBOUNDED else "–")
        for state, peak in zip(states, peaks, strict=True)
    ]
    return Table(Text("Utilisation in each combination"), columns, rows)


def _section_x(analysis: NodeCracking, field: StressField, governing: Zone, result: ResultBuilder) -> float:
    if analysis.section_x is None:
        return float(field.x[governing.at])
    wanted = field.node.hand * analysis.section_x
    x = float(np.clip(wanted, field.x.min(), field.x.max()))
    if abs(x - wanted) > 0.01:
        message = Text("The section of the diagrams lies off the node, so the nearest one is shown.")
        result.warn(message, field.node.drawn((x, field.y.mean())))
    return x
