import math
import re

import msgspec
import pytest
from msgspec.structs import replace

from geodesk.model.bearing.analyses import (
    BearingProperties,
    BearingSizing,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.presets import EX1, PRESETS, SP, TP
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.edits import bearing
from geodesk.model.errors import InputError
from geodesk.model.fields import leaves
from geodesk.model.paths import appended
from geodesk.model.validation import check_record
from tests.support.bearing import noise, sheet_of, solved

_FALLING = SpectrumMethod(name="spectrum", spectrum=Spectrum(rock_acceleration=1, tc=3))


def with_samples(*samples):
    return sheet_of(SP, replace(noise(1), accelerations=samples))


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        (sheet_of(replace(SP, radius=0)), "device.radius: must be at least"),
        (sheet_of(replace(SP, friction=-0.01)), "device.friction: must be at least"),
        (sheet_of(replace(SP, friction=3)), "device.friction: must be at most"),
        (sheet_of(replace(SP, capacity=0)), "device.capacity: must be at least"),
        (sheet_of(replace(SP, capacity=400)), "device.capacity: must be less than the radius"),
        (sheet_of(replace(EX1, friction_2=0.04)), "device.friction_2: must not exceed"),
        (sheet_of(replace(EX1, ring=0.3)), "device.ring: must not exceed"),
        (sheet_of(replace(TP, radius_b=0.3)), "device.radius_b: must exceed the inner"),
        (sheet_of(replace(TP, friction_a=0.07)), "device.friction_a: must not exceed"),
        (sheet_of(replace(TP, capacity_inner=0.01)), "device.capacity_inner: is too small"),
        (sheet_of(design_pga=0), "design_pga: must be at least"),
        (sheet_of(maximum_pga=3), "maximum_pga: must not be less"),
        (sheet_of(SP, noise(1), noise(1)), "records[1].name: another record"),
        (sheet_of(analyses=(_FALLING,)), "analyses[0].spectrum.td: the corner periods must rise"),
        (with_samples(0, 0, 0), "records[0].accelerations: every acceleration is zero"),
        (with_samples(1, math.nan), "records[0].accelerations[1]: must be an acceleration"),
        (with_samples(), "records[0].accelerations: needs 2 to"),
        (with_samples(*[1.0] * 150_000), "records[0].accelerations: lasts longer"),
    ],
)
def test_bad_input_is_named(sheet, message):
    with pytest.raises(InputError, match=re.escape(message)):
        check_record(sheet)


@pytest.mark.parametrize("preset", PRESETS)
def test_every_type_takes_every_new_analysis_and_survives_a_file(preset):
    sheet = bearing.new_bearing("Bearing", PRESETS[preset].device)
    for kind in (ResponseHistory, BearingProperties, PgaSweep, SpectrumMethod):
        sheet = appended(sheet, ("analyses",), bearing.starting_value(sheet, kind))
        result = solved(sheet, sheet.analyses[-1])
        assert result.passes or not all(each["met"] for each in result["conditions"])
        assert all(step.working for step in result.steps)
        assert all(table.shown_rows() for table in result.tables)
    sheet = bearing.with_record(
        appended(sheet, ("analyses",), bearing.starting_value(sheet, BearingSizing)), noise(1)
    )
    check_record(sheet)
    assert msgspec.json.decode(msgspec.json.encode(sheet), type=Bearing) == sheet


def test_a_form_shows_no_samples():
    assert [address for address, _, _ in leaves(noise(1))] == [("name",), ("step",)]


def test_records_get_free_names_and_analyses_follow_a_rename():
    sheet = sheet_of(SP, noise(1), analyses=(ResponseHistory(name="a", record="Noise 1"), PgaSweep(name="b")))
    sheet = bearing.with_value(bearing.with_record(sheet, noise(1)), ("records", 0, "name"), "Kobe")
    assert [record.name for record in sheet.records] == ["Kobe", "Noise 1 2"]
    assert [analysis.record for analysis in sheet.analyses] == ["Kobe", None]
