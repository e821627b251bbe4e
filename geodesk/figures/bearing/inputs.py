"""The inputs of a bearing as tables."""

from collections.abc import Iterator

from geodesk.figures.inputs import Block, Listing, settings
from geodesk.model.bearing.devices import PATENT_NOTICE, AdaptivePendulum
from geodesk.model.bearing.motions import Accelerogram, SyntheticRecord
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import ACCELERATION, COUNT, TIME
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text


def bearing_inputs(sheet: Bearing) -> Iterator[Block]:
    synthetic = [(each.label, each.name) for each in sheet.records if isinstance(each, SyntheticRecord)]
    yield Listing(Text("Bearing and earthquake"), [*settings(sheet), *synthetic])
    if isinstance(sheet.device, AdaptivePendulum):
        yield PATENT_NOTICE
    columns = (
        *(Column(Text("Name")), Column(Text("Samples"), COUNT)),
        *(Column(Text("Time step"), TIME, decimals=4), Column(Text("Duration"), TIME, decimals=2)),
        Column(Text("Recorded peak"), ACCELERATION),
    )
    yield Table(Text("Records"), columns, [_row(r) for r in sheet.records if isinstance(r, Accelerogram)])


def _row(record: Accelerogram) -> tuple[Cell, ...]:
    samples = record.accelerations
    return record.name, len(samples), record.step, record.step * (len(samples) - 1), max(map(abs, samples))
