"""The inputs of a bearing as tables."""

from collections.abc import Iterator

from geodesk.bearing.ground import ground_of
from geodesk.figures.inputs import Block, Listing, settings
from geodesk.model.bearing.devices import PATENT_NOTICE, Adaptive
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, COUNT, TIME
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text


def bearing_inputs(sheet: Bearing) -> Iterator[Block]:
    yield Listing(Text("Bearing and earthquake"), list(settings(sheet)))
    if isinstance(sheet.device, Adaptive):
        yield PATENT_NOTICE
    columns = (
        *(Column(Text("Name")), Column(Text("Type")), Column(Text("Samples"), COUNT)),
        *(Column(Text("Time step"), TIME, decimals=4), Column(Text("Duration"), TIME, decimals=2)),
        Column(Text("Recorded peak"), ACCELERATION),
    )
    rows: list[tuple[Cell, ...]] = []
    for record in sheet.records:
        ground = ground_of(record)
        count, peak = len(ground.samples), "–" if ground.is_synthetic else ground.pga
        rows.append((record.name, record.label, count, ground.step, ground.step * (count - 1), peak))
    yield Table(Text("Records"), columns, rows)
