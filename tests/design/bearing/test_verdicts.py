"""A bearing passes only if it is safe in the sheet's own earthquake, and a sized one passes when drawn."""

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk.exchange.user.resources import RESOURCES
from geodesk.model.bearing.analyses import (
    BearingProperties,
    BearingSizing,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
from geodesk.model.bearing.devices import SinglePendulum
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.presets import ARTICULATED, EX1, EX2, PRESETS, RIGID, SP
from geodesk.model.validation import check_record
from geodesk.model.verdicts import Verdict
from tests.support.bearing import noise, sheet_of, solved

SEEDS = range(4)
LOOP, HISTORY = BearingProperties(name="loop"), ResponseHistory(name="history")
SWEEP, SIZING = PgaSweep(name="sweep", reference_friction=0.03), BearingSizing(name="sizing")
FLAT = sheet_of(SinglePendulum(radius=6, friction=0.1, capacity=0.6), design_pga=3.2)


def by_spectrum(pga):
    return SpectrumMethod(name="spectrum", spectrum=Spectrum(rock_acceleration=pga))


def test_re_centring_is_judged_at_the_design_displacement():
    result = solved(FLAT, LOOP)
    moved = solved(FLAT, HISTORY)["peak_displacement"]
    assert (result["amplitude"], result["design_displacement"], result["verdict"]) == (0.6, moved, "fails")
    assert result.governing.utilisation == approx(0.5 * 0.1 * 6 / moved)


def test_with_no_record_the_design_displacement_comes_from_the_spectrum():
    assert solved(replace(FLAT, records=()), LOOP)["design_displacement"] == approx(0.134, abs=0.001)


@pytest.mark.parametrize(
    ("sheet", "analysis"),
    [
        (FLAT, replace(LOOP, amplitude=0.5)),
        (sheet_of(replace(SP, capacity=0.17)), replace(LOOP, amplitude=0.1)),
        *((sheet_of(replace(SP, friction=0.5)), each) for each in (LOOP, HISTORY)),
        *((sheet_of(fixed_base_period=1.5), each) for each in (HISTORY, SWEEP, by_spectrum(4))),
        (sheet_of(SinglePendulum(radius=0.5, friction=0.01, capacity=0.45)), HISTORY),
        (sheet_of(EX2), by_spectrum(4)),
    ],
)
def test_what_the_checks_leave_out_is_not_proved(sheet, analysis):
    assert solved(sheet, analysis).outcome is Verdict.NOT_PROVED


def test_a_sweep_checks_the_capacity_as_a_history_at_the_maximum_pga_does():
    sheet = sheet_of(replace(SP, capacity=0.26))
    swept, shaken = solved(sheet, SWEEP), solved(sheet, replace(HISTORY, pga=6))
    assert (swept.governing.demand, swept["verdict"]) == (shaken.governing.demand, "fails")


@pytest.mark.parametrize("preset", PRESETS)
def test_a_new_sheet_passes(preset):
    sheet = sheet_of(PRESETS[preset].device)
    assert {solved(sheet, each).outcome for each in (*sheet.analyses, SWEEP)} == {Verdict.PASSES}


def test_the_example_passes_but_lies_outside_the_spectrum_method():
    (sheet,) = geodesk.load(RESOURCES / "examples" / "pendulum-bearing.geodesk").sheets
    assert [each.name for each in sheet.analyses if not solved(sheet, each).passes] == ["spectrum"]


def test_a_bearing_within_every_condition_passes_by_the_spectrum():
    assert solved(sheet_of(replace(SP, radius=2.2)), by_spectrum(4)).outcome is Verdict.PASSES


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sized_bearing_passes_its_own_analyses(seed):
    between = np.random.default_rng(seed).uniform
    sheet = sheet_of(
        SP,
        *[noise(seed)] * (seed % 4 > 1),
        design_pga=between(1.5, 4),
        isolation_period=between(2.5, 4),
        displacement_factor=between(1, 1.6),
    )
    sized = solved(sheet, replace(SIZING, mode="threshold" if seed % 2 else "linear"))
    for rank, offer in enumerate(sized.offers):
        check_record(drawn := offer.applied_to(sheet))
        strongest = replace(HISTORY, pga=sheet.strongest_pga)
        assert all(solved(drawn, each).outcome is not Verdict.FAILS for each in (HISTORY, strongest))
        if rank == 0 and sized.outcome is Verdict.PASSES:
            assert all(solved(drawn, each).passes for each in (HISTORY, strongest, LOOP, SWEEP))


def with_capacities(device, share):
    names = [name for name in device.__struct_fields__ if name.startswith("capacity")]
    return replace(device, **{name: share * getattr(device, name) for name in names})


@pytest.mark.parametrize("seed", SEEDS)
def test_less_room_or_more_shaking_never_mends_a_lack_of_room(seed):
    """Re-centring is left out: by EN 15129 it improves as the displacement grows."""
    between = np.random.default_rng(seed).uniform
    device = with_capacities(
        (SP, RIGID, ARTICULATED, EX2, replace(EX1, ring=0.08))[seed % 5], between(0.4, 1)
    )
    sheet = sheet_of(device, design_pga=between(3, 7))
    stronger = replace(sheet, design_pga=1.3 * sheet.design_pga)
    harder = replace(sheet, device=with_capacities(device, 0.85)), replace(sheet, displacement_factor=1.5)
    for analysis in (HISTORY, LOOP, SWEEP, by_spectrum(sheet.design_pga)):
        result = solved(sheet, analysis)
        assert solved(replace(sheet, weight=3 * sheet.weight), analysis).outcome is result.outcome
        if result.outcome is Verdict.FAILS:
            assert not any(solved(each, analysis).passes for each in harder)
            if any("ΣDi" in str(check.clause) and not check.passes for check in result.checks):
                assert not solved(stronger, analysis).passes


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirrored_record_gives_the_same_verdict(seed):
    record = noise(seed)
    mirrored = replace(record, accelerations=tuple(-each for each in record.accelerations))
    for analysis in (HISTORY, LOOP, SWEEP):
        here, there = (
            solved(sheet_of(EX1, each, design_pga=2 + seed % 5), analysis) for each in (record, mirrored)
        )
        assert (here.outcome, here.headline) == (there.outcome, there.headline)
