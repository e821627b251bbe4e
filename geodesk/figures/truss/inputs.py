"""The inputs of a truss node as tables."""

from collections.abc import Iterator, Sequence

from geodesk.figures.inputs import Block, Listing, records_table, settings
from geodesk.model.fields import fields_of
from geodesk.model.quantities import COUNT, MEMBER_FORCE, SIZE
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking
from geodesk.model.truss.materials import STEEL_GRADES, AnchorageRule, Concrete, SteelValues
from geodesk.model.truss.sheet import TrussNode

_LISTED = ("steels", "members", "bearing", "tendons", "bars", "stirrups", "edge_bars", "meshes", "ties")
_PLACE = (Column("x", SIZE, decimals=1), Column("y", SIZE, decimals=1))


def node_inputs(sheet: TrussNode) -> Iterator[Block]:
    yield Listing(
        Text("Node and concrete"), [pair for pair in settings(sheet) if pair[1] is not Concrete.label]
    )
    yield from node_tables(sheet)


def node_tables(sheet: TrussNode) -> Iterator[Table]:
    """All that `settings(sheet)` leaves out. Some may have no rows."""
    paths = [(Text("Outline"), sheet.outline)]
    paths += [
        (Text("Edge bar {number}", number=n), bars.points) for n, bars in enumerate(sheet.edge_bars, start=1)
    ]
    points = [("" if at else name, *point) for name, path in paths for at, point in enumerate(path)]
    yield Table(Text("Geometry"), (Column(Text("Line")), *_PLACE), points)
    for name in _LISTED:
        if value := getattr(sheet, name):
            records = value if isinstance(value, tuple) else (value,)
            table = records_table(fields_of(TrussNode)[name].spec.label, records)
            numbered = [(number, *row) for number, row in enumerate(table.rows, start=1)]
            yield Table(table.title, (Column(Text("No."), COUNT), *table.columns), numbered)
    yield _anchorage_rules(sheet)
    yield _combinations(sheet)


def analysis_tables(analysis: NodeAnalysis) -> Iterator[Table]:
    """All that `settings(analysis)` and `point_tables(analysis)` leave out."""
    if isinstance(analysis, NodeCracking) and analysis.measured_bond:
        yield records_table(Text("Measured bond"), analysis.measured_bond)


def _anchorage_rules(sheet: TrussNode) -> Table:
    rules: list[tuple[Cell, Cell, AnchorageRule]] = [
        (STEEL_GRADES[steel.grade], fields_of(SteelValues)[name].spec.label, rule)
        for steel in sheet.steels
        for name in ("tension_anchorage", "compression_anchorage")
        if (rule := getattr(steel, name))
    ]
    table = records_table(Text("Anchorage rules"), [rule for *_, rule in rules])
    rows = [(*rule[:2], *row) for rule, row in zip(rules, table.rows, strict=True)]
    return Table(table.title, (Column(Text("Steel")), Column(Text("Use")), *table.columns), rows)


def _combinations(sheet: TrussNode) -> Table:
    rows: list[Sequence[Cell]] = []
    for each in sheet.combinations:
        reactions = (
            (Text("Design reaction"), each.reaction),
            (Text("Service reaction"), each.service_reaction),
            (Text("Load on the node"), each.node_load),
        )
        given: list[tuple[Cell, float | None]] = [
            *(pair for pair in reactions if pair[1] is not None),
            *((f.member, f.force) for f in each.forces),
        ]
        rows += [("" if at else each.name, name, force or 0.0) for at, (name, force) in enumerate(given)]
    columns = (
        Column(Text("Combination")),
        Column(Text("Member")),
        Column(Text("Force"), MEMBER_FORCE, decimals=2),
    )
    return Table(Text("Load combinations"), columns, rows)
