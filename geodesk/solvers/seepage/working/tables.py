"""The tables of a seepage result."""

from collections.abc import Sequence

import numpy as np

from geodesk.geometry.water.reservoirs import boundary_names
from geodesk.model.quantities import COUNT, DISCHARGE, LENGTH, RATIO, STRESS
from geodesk.model.result import Cell, Column, Table
from geodesk.model.section.water import HeadBoundary
from geodesk.model.seepage.analyses import FlowSection, Seepage, UpliftLine
from geodesk.model.text import Text
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.readings.boundaries import boundary_flows
from geodesk.solvers.seepage.readings.points import Reading


def tables_of(
    flow: Flow, analysis: Seepage, probes: Sequence[Reading], water_weight: float
) -> tuple[Table, ...]:
    tables = (
        _boundary_table(flow),
        _probe_table(analysis, probes, water_weight),
        _surface_table(flow),
        _line_table(analysis),
    )
    return tuple(table for table in tables if table.rows)


def _boundary_table(flow: Flow) -> Table:
    boundaries = flow.problem.boundaries
    names = boundary_names(boundaries, flow.problem.inputs.water)
    rows: list[Sequence[Cell]] = []
    for index, (name, boundary) in enumerate(zip(names, boundaries, strict=True)):
        head: Cell = boundary.head if isinstance(boundary, HeadBoundary) else "–"
        rows.append((name, boundary.label, head, *boundary_flows(flow, index)))
    columns = (
        Column(Text("Boundary")),
        Column(Text("Kind")),
        Column("h", LENGTH, Text("total head")),
        Column("Qin", DISCHARGE, Text("into the soil")),
        Column("Qout", DISCHARGE, Text("out of the soil")),
    )
    return Table(Text("Flow at the boundaries"), columns, rows, ("Σ", "", "", flow.inflow, flow.outflow))


def _probe_table(analysis: Seepage, probes: Sequence[Reading], water_weight: float) -> Table:
    columns = (
        Column(Text("No."), COUNT),
        Column("x", LENGTH),
        Column("y", LENGTH),
        Column("h", LENGTH, Text("total head")),
        Column("u", STRESS, Text("pore pressure")),
        Column("i", RATIO, Text("hydraulic gradient")),
    )
    rows = [
        (number, *point, probe.head, water_weight * probe.pressure_head, probe.gradient)
        for number, (point, probe) in enumerate(zip(analysis.probes, probes, strict=True), start=1)
    ]
    return Table(Text("At the probes"), columns, rows)


def _surface_table(flow: Flow) -> Table:
    """At most nine points of each piece."""
    rows = [
        (number, *flow.problem.place(line[index]))
        for number, line in enumerate(flow.free_surfaces, start=1)
        for index in np.unique(np.linspace(0, len(line) - 1, 9).round().astype(int))
    ]
    columns = Column(Text("Piece"), COUNT), Column("x", LENGTH), Column("y", LENGTH)
    first = int(len(flow.free_surfaces) == 1)
    return Table(Text("Free surface"), columns[first:], [row[first:] for row in rows])


def _line_table(analysis: Seepage) -> Table:
    lines: list[FlowSection | UpliftLine] = [*analysis.flow_sections, *analysis.uplift_lines]
    rows = [
        (*(("", "") if index else (each.label, each.name)), *point)
        for each in lines
        for index, point in enumerate(each.line)
    ]
    columns = (Column(Text("Kind")), Column(Text("Name")), Column("x", LENGTH), Column("y", LENGTH))
    return Table(Text("Lines"), columns, rows)
