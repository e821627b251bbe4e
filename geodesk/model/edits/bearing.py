"""Starting values for a bearing's records, and the edits that must keep its references whole."""

import itertools
from collections.abc import Iterable

from msgspec.structs import replace

from geodesk.model.bearing.analyses import (
    BearingAnalysis,
    BearingProperties,
    BearingSizing,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
from geodesk.model.bearing.devices import Device
from geodesk.model.bearing.motions import Accelerogram, Motion, Spectrum, SyntheticRecord
from geodesk.model.bearing.presets import PRESETS, SP
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.edits.names import first_unused
from geodesk.model.fields import Record
from geodesk.model.paths import Address, appended, replaced
from geodesk.model.text import _


def new_bearing(name: str, device: Device = SP) -> Bearing:
    """A sheet that has answers at once."""
    return Bearing(
        name=name,
        weight=1000.0,
        isolation_period=3.5,
        design_pga=4.0,
        device=device,
        records=(SyntheticRecord(name=_("Built-in")),),
        analyses=(ResponseHistory(name=_("History")), BearingProperties(name=_("Loop"))),
    )


def starting_value(sheet: Bearing, kind: type[Record]) -> Record:
    """Starting values for a type of bearing, an analysis, a spectrum or the synthetic record."""
    if preset := next((p for p in PRESETS.values() if type(p.device) is kind), None):
        return preset.device
    if kind is Spectrum:
        return Spectrum(rock_acceleration=sheet.design_pga)
    values: dict[str, object] = {}
    if "name" in kind.__struct_fields__:
        values["name"] = _unused(str(kind.label), (*sheet.records, *sheet.analyses))
    if kind is SpectrumMethod:
        values["spectrum"] = starting_value(sheet, Spectrum)
    return kind(**values)


def with_record(sheet: Bearing, record: Motion) -> Bearing:
    """The first real record takes over the histories that had the synthetic one only for want of another."""
    record = replace(record, name=_unused(record.name, sheet.records))
    if isinstance(record, Accelerogram) and {type(each) for each in sheet.records} == {SyntheticRecord}:
        for at, analysis in enumerate(sheet.analyses):
            if isinstance(analysis, ResponseHistory) and analysis.record is None:
                sheet = replaced(sheet, ("analyses", at, "record"), record.name)
    return appended(sheet, ("records",), record)


def with_value(sheet: Bearing, address: Address, value: object) -> Bearing:
    """Sets one field. Analyses follow a record that is renamed."""
    match address:
        case ("records", int(index), "name"):
            old = sheet.records[index].name
            for at, analysis in enumerate(sheet.analyses):
                if (
                    isinstance(analysis, ResponseHistory | PgaSweep | BearingSizing)
                    and analysis.record == old
                ):
                    sheet = replaced(sheet, ("analyses", at, "record"), value)
    return replaced(sheet, address, value)


def _unused(name: str, named: Iterable[Motion | BearingAnalysis]) -> str:
    names = itertools.chain([name], (f"{name} {number}" for number in itertools.count(2)))
    return first_unused(names, (each.name for each in named))
