import json

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.compiled import threads
from geodesk.design.bearing.hysteresis.elements import elements_of
from geodesk.model.bearing.analyses import BearingSizing, PgaSweep
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.presets import EX1, EX2, SP
from geodesk.model.errors import Cancelled, NoAnswer
from geodesk.model.validation import check_record
from tests.support.bearing import EC, noise, published, shaken, sheet_of, solved

SWEEP, SIZING = PgaSweep(name="sweep"), BearingSizing(name="sizing")


def test_the_reference_bearings_under_el_centro():
    result = solved(sheet_of(SP, published(EC)), SWEEP)
    assert result["reference_friction"] == approx(0.031, abs=0.0005)
    assert result["levels"][7]["reference_acceleration"] == approx(0.6479, rel=0.005)
    assert result["reference_displacement"] == approx(0.2658, rel=0.02)
    assert result["ideal_damping"] == approx(0.31, abs=0.01)
    assert result["ideal_slope"] == approx(0.1591, rel=0.002)


@pytest.mark.parametrize(
    ("device", "expected"),
    [(SP, (1.615, 1.476, 0.139)), (EX1, (1.113, 0.990, 0.123)), (EX2, (1.452, 1.172, 0.280))],
)
def test_scores_under_el_centro(device, expected):
    result = solved(sheet_of(device, published(EC)), replace(SWEEP, reference_friction=0.03))
    level, departure = (amount.value for amount in result.steps[-1].numbers)
    assert (result["score"], level, departure) == approx(expected, abs=0.01)


@pytest.mark.parametrize(
    ("record", "friction", "single", "adaptive", "error"),
    [
        (EC, 0.031, 0.274, 0.261, 0.107),
        ("RSN6_IMPVALL.I_I-ELC180-hor1.AT2", 0.028, 0.313, 0.337, 0.049),
        ("elcentro_chopra.csv", 0.038, 0.327, 0.338, 0.048),
    ],
)
def test_three_digitisations_of_el_centro(record, friction, single, adaptive, error):
    result = solved(sheet_of(EX1, published(record)), SWEEP)
    assert result["reference_friction"] == approx(friction, abs=0.0005)
    assert shaken(SP, published(record), 6)["peak_displacement"] == approx(single, abs=0.001)
    assert result["levels"][11]["peak_displacement"] == approx(adaptive, abs=0.001)
    assert result["levels"][5]["recentring_error"] == approx(error, abs=0.001)


def test_linear_sizing_under_el_centro():
    result = solved(sheet_of(SP, published(EC)), SIZING)
    assert (result["candidates_tried"], result["friction_1"]) == (80, 0.0248)
    assert result["score"] == approx(0.983, abs=0.01)
    assert 0.09 <= result["device"]["ring"] <= 0.12


def test_linear_sizing_with_a_free_radius_under_el_centro():
    result = solved(sheet_of(SP, published(EC)), replace(SIZING, vary_radius=True))
    assert result["score"] == approx(0.782, abs=0.01)
    assert (result["radius_2"], result["device"]["ring"]) == approx((6.088, 0.120), abs=0.001)
    assert result["friction_1"] in (0.0248, 0.0279)


def test_threshold_sizing_under_el_centro_finds_ex2():
    result = solved(sheet_of(SP, published(EC)), replace(SIZING, mode="threshold", threshold=0.03))
    assert replace(result.detail.proposals[0], capacity_1=0.2, capacity_2=0.2) == EX2
    assert (result["travel_1"], result["travel_2"]) == approx((0.096, 0.096), abs=0.001)


def test_every_proposal_is_valid_and_responds_as_it_was_scored():
    sheet = sheet_of(replace(SP, slider_diameter=0.42))
    result = solved(sheet, SIZING)
    scores = [result["score"], *(each["score"] for each in result["runners_up"])]
    assert len(scores) == len({elements_of(each) for each in result.detail.proposals}) == 8
    for rank, score in enumerate(scores):
        applied = result.offers[rank].applied_to(sheet)
        check_record(applied)
        swept = solved(applied, replace(SWEEP, reference_friction=0.03))
        assert (swept["score"], swept.passes, applied.device.slider_diameter) == (score, True, 0.42)
    assert all(word in " ".join(result["warnings"]) for word in ("patented", "preliminary"))


def test_sizing_can_take_its_reference_from_a_spectrum():
    result = solved(sheet_of(), replace(SIZING, reference=Spectrum(rock_acceleration=4.0)))
    assert result["reference_friction"] == approx(0.0295, abs=0.001)


@pytest.mark.parametrize(
    ("fields", "analysis", "reason"),
    [
        ({"recentring_limit": 1e-4}, SIZING, "exceed the re-centring limit"),
        ({}, replace(SIZING, lubricated_friction=0.2), "leaves surface 1 no friction"),
    ],
)
def test_with_nothing_feasible_it_says_why_and_offers_the_single(fields, analysis, reason):
    sheet = sheet_of(EX1, **fields)
    result = solved(sheet, analysis)
    assert (result["feasible"], result.passes) == (False, False)
    assert reason in result["warnings"][0]
    assert result.offers[0].applied_to(sheet).device.friction == result["reference_friction"]


def test_there_is_nothing_to_size_if_nothing_slides():
    with pytest.raises(NoAnswer, match="nothing to size"):
        solved(sheet_of(design_pga=0.01), SIZING)


def test_several_records_give_the_mean_acceleration_and_the_largest_of_the_rest():
    sheet = sheet_of(
        replace(EX1, capacity_1=None), noise(1), noise(2), noise(3), design_pga=1.3, maximum_pga=2.0
    )
    together = solved(sheet, SWEEP)["levels"]
    apart = [solved(sheet, replace(SWEEP, record=record.name))["levels"] for record in sheet.records]
    assert [level["pga"] for level in together][6:9] == approx([7 / 6, 1.3, 8 / 6])
    for key, combine in (
        ("peak_acceleration", np.mean),
        ("peak_displacement", max),
        ("recentring_error", max),
    ):
        expected = [combine([level[key] for level in levels]) for levels in zip(*apart, strict=True)]
        assert [level[key] for level in together] == approx(expected)


def test_a_sweep_gives_no_acceleration_where_the_rim_is_struck():
    result = solved(sheet_of(replace(SP, capacity=0.2)), SWEEP)
    levels = json.loads(json.dumps(result.as_dict(), allow_nan=False))["levels"]
    assert [level["pga"] for level in levels if "peak_acceleration" not in level] == [5.5, 6.0]
    assert result.plots[0].curves[0].x.max() == 5.0
    assert not result.passes
    assert "peak_acceleration" not in result.as_dict()


@pytest.mark.parametrize("analysis", [SWEEP, SIZING])
def test_the_digits_do_not_depend_on_the_number_of_cores(analysis, monkeypatch):
    found = []
    for count in (1, 5):
        monkeypatch.setattr(threads, "CORES", count)
        found.append(solved(sheet_of(EX1), analysis).as_dict())
    assert found[0] == found[1]


@pytest.mark.parametrize("analysis", [SWEEP, SIZING])
def test_progress_rises_to_one_and_cancelling_stops_it(analysis):
    shares = []
    solved(sheet_of(), analysis, progress=shares.append)
    assert shares == sorted(shares)
    assert (len(shares) > 10, shares[-1]) == (True, approx(1))
    shares = []
    with pytest.raises(Cancelled):
        solved(sheet_of(), analysis, progress=shares.append, is_cancelled=lambda: len(shares) == 2)
    assert len(shares) == 2


@pytest.mark.parametrize("analysis", [SWEEP, SIZING])
def test_a_drag_keeps_only_what_the_bearing_cannot_change(analysis):
    previous, dragged = solved(sheet_of(EX1), analysis), sheet_of(replace(EX1, ring=0.1))
    shares = []
    quick = solved(dragged, analysis, quick=True, previous=previous, progress=shares.append)
    assert quick.as_dict() == solved(dragged, analysis).as_dict()
    assert min(shares, default=1) > 0.95
    weaker = replace(dragged, design_pga=3.0)
    quick, full = solved(weaker, analysis, quick=True, previous=previous), solved(weaker, analysis)
    assert quick["reference_displacement"] == approx(full["reference_displacement"], rel=0.03)
