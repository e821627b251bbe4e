"""Response histories against closed forms, OpenSees, a slow integrator and invariants."""

import json

import msgspec
import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx
from scipy.signal import lsim

from geodesk.analyses.bearing import record_preview
from geodesk.design.bearing.history.response import mechanism_of, respond, respond_with_trace
from geodesk.design.bearing.hysteresis.elements import Element, elements_of
from geodesk.design.bearing.motions.ground import ground_motion_of
from geodesk.design.bearing.motions.oscillators import linear_peaks, pseudo_accelerations
from geodesk.design.bearing.motions.synthetic import TARGET_SPECTRUM, synthetic_record
from geodesk.design.bearing.records import Excitation
from geodesk.design.bearing.spectrum.elastic import spectral_acceleration
from geodesk.exchange.user.resources import RESOURCES
from geodesk.model.bearing.analyses import ResponseHistory
from geodesk.model.bearing.motions import Accelerogram, SyntheticRecord
from geodesk.model.bearing.presets import ARTICULATED, EX1, EX2, PRESETS, SP, TP
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.validation import check_record
from tests.support.bearing import EC, bisected_history, noise, published, shaken, sheet_of, solved

SYNTHETIC = SyntheticRecord(name="Synthetic")
KEYS = ("peak_acceleration", "peak_displacement", "residual_displacement")


def test_a_released_bearing_loses_two_mu_r_in_each_half_period():
    stillness = Excitation(np.zeros(2), 1.0, 10, 0.001, 1000)
    response, (_, _, u) = respond_with_trace(mechanism_of((Element(3.044, 0.03),)), stillness, 1, start=[0.5])
    low = u.argmin()
    high, stop = low + u[low:].argmax(), np.flatnonzero(np.diff(u))[-1]
    assert (u[low], u[high], response.residual) == approx((-0.31736, 0.13472, 0.04792), abs=1e-4)
    assert 0.001 * np.array([low, high, stop]) == approx([1.75, 3.5, 5.25], abs=0.01)


def test_a_steady_push_overshoots_to_twice_its_static_displacement():
    push = Accelerogram(name="Push", step=0.01, accelerations=(1.0,) * 300)
    result = shaken(replace(SP, capacity=None), push, 1.0)
    assert result["peak_displacement"] == approx(2 * 3.044 * (1 / 9.81 - 0.03), rel=1e-4)
    assert result.plots[1].curves[0].y[50] < 0


def test_below_its_friction_a_bearing_moves_with_the_ground():
    result = shaken(SP, published(EC), 0.25)
    assert (result["peak_displacement"], result["peak_acceleration"]) == approx((0, 0.25), abs=1e-9)


# OpenSeesPy 3.7.1, with elastic, elastic-plastic and gap springs in series and a step of 0.0002 s.
@pytest.mark.parametrize(
    ("device", "record", "pga", "expected", "travels"),
    [
        (SP, EC, 1, (0.3239, 0.0092, 0.0009), None),
        (SP, EC, 4, (0.6544, 0.1117, 0.0040), None),
        (SP, EC, 6, (1.1782, 0.2743, 0.0096), None),
        (EX1, EC, 1, (0.1679, 0.0262, 0.0007), (0, 0.0262)),
        (EX1, EC, 3, (0.4708, 0.1597, -0.0279), (0.0395, 0.1202)),
        (EX1, EC, 4, (0.5175, 0.1840, -0.0056), (0.0540, 0.1300)),
        (EX1, EC, 6, (0.7653, 0.2609, 0.0278), (0.1309, 0.1300)),
        (EX2, EC, 4, (0.4328, 0.0860, -0.0048), (0.0430, 0.0430)),
        (EX2, EC, 6, (0.6035, 0.1919, 0.0022), (0.09595, 0.09595)),
        (SP, "RSN6_IMPVALL.I_I-ELC180-hor1.AT2", 4, (0.8105, 0.1602, -0.0078), None),
        (SP, "NIS090.AT2", 4, (0.5650, 0.0840, -0.0015), None),
        (SP, "elcentro_chopra.csv", 4, (0.8169, 0.1622, -0.0166), None),
        (SP, "el_centro.th", 4, (0.8169, 0.1622, -0.0166), None),
        (SP, "Kobe_1995_TAK-090.csv", 4, (1.3564, 0.3296, -0.0071), None),
    ],
)
def test_against_opensees(device, record, pga, expected, travels):
    result = shaken(device, published(record), pga)
    acceleration, displacement, residual = expected
    assert result["peak_acceleration"] == approx(acceleration, rel=0.005)
    assert result["residual_displacement"] == approx(residual, abs=0.001)
    found = [result["peak_displacement"], *result["peak_travels"]]
    np.testing.assert_allclose(found, [displacement, *(travels or [displacement])], rtol=0.005, atol=2e-4)


@pytest.mark.parametrize(("pga", "expected"), [(4, (0.8837, 0.1582)), (6, (1.2088, 0.2591))])
def test_the_triple_against_the_element_of_opensees(pga, expected):
    result = shaken(TP, published(EC), pga)
    assert [result[key] for key in KEYS[:2]] == approx(expected, rel=0.01)


@pytest.mark.parametrize("record", [EC, None])
def test_a_struck_rim_fails_with_plots_up_to_the_blow_and_no_acceleration(record):
    result = shaken(replace(SP, capacity=0.2), published(record) if record else SYNTHETIC, 6)
    assert (result["status"], result["verdict"], result["capacity_exceeded"]) == ("ok", "fails", True)
    assert "peak_acceleration" not in result.as_dict()
    (moved,) = result.plots[1].curves
    assert (moved.x[-1], abs(moved.y[-1]), abs(moved.y).max()) == approx((result["time_of_strike"], 0.2, 0.2))


def test_the_capacity_said_to_be_needed_is_just_enough():
    assert "would need 0.283" in shaken(replace(SP, capacity=0.235), SYNTHETIC, 6)["warnings"][0]
    verdicts = [shaken(replace(SP, capacity=capacity), SYNTHETIC, 6).passes for capacity in (0.282, 0.283)]
    assert verdicts == [False, True]


def test_one_rim_of_two_is_a_failure():
    result = shaken(replace(ARTICULATED, capacity_1=0.4, capacity_2=0.1), SYNTHETIC, 6)
    assert (result["peak_travels"][1], result.checks[0].passes, result["verdict"]) == (0.1, True, "fails")
    assert "Surface 2 strikes its rim" in str(result.verdict)


def test_large_angles_and_endless_swinging_are_warned_of():
    warnings = " ".join(shaken(replace(SP, radius=0.3, friction=0, capacity=None), SYNTHETIC, 4)["warnings"])
    assert "the angle is not small" in warnings
    assert "still swinging" in warnings


def test_the_synthetic_record():
    record = synthetic_record()
    assert (len(record), np.abs(record).argmax()) == (3001, 1077)
    assert (np.abs(record).max(), record[1000]) == approx((1.0407, 0.3554), abs=0.002)
    periods = 0.05 * 120 ** (np.arange(29, 183) / 199)
    target = [spectral_acceleration(TARGET_SPECTRUM, period) for period in periods]
    fit = pseudo_accelerations(Excitation(record, 1.0, 1, 0.01, 3000), periods) / target
    assert (fit.min(), fit.max()) == approx((0.91, 1.13), abs=0.01)


def test_the_example():
    document = json.loads((RESOURCES / "examples" / "pendulum-bearing.geodesk").read_text("utf-8"))
    (sheet,) = msgspec.convert(document["sheets"], list[Bearing])
    check_record(sheet)
    results = {analysis.name: solved(sheet, analysis).as_dict() for analysis in sheet.analyses}
    history = json.loads(json.dumps(results, allow_nan=False))["history"]
    assert [history[key] for key in KEYS[:2]] == approx((0.7888, 0.1535), rel=0.01)
    assert history["residual_displacement"] == approx(0.0076, abs=0.001)
    assert "synthetic" in history["warnings"][0]


@pytest.mark.parametrize("seed", range(6))
def test_the_kernel_agrees_with_bisection_on_random_bearings(seed):
    random = np.random.default_rng(seed)
    count = 1 + seed % 3
    capacities = [np.inf, *random.uniform(0.003, 0.03, count - 1)]
    elements = tuple(map(Element, random.uniform(0.3, 2, count), random.uniform(0, 0.06, count), capacities))
    ground = ground_motion_of(noise(seed))
    excitation = ground.excitation(4.0, 0.01)._replace(intervals=len(ground.samples) - 1)
    response, rows = respond_with_trace(mechanism_of(elements), excitation, 1)
    trace = rows[1:]
    times = np.arange(trace.shape[1]) / excitation.substeps
    stepped = excitation.scale * np.interp(times, np.arange(len(ground.samples)), ground.samples)
    force, u = bisected_history(elements, stepped, excitation.step)
    assert trace[0] == approx(force, abs=1e-8)
    assert trace[1:].sum(axis=0) == approx(u, abs=1e-9)
    assert response.travels == approx(np.abs(trace[1:]).max(axis=1))
    assert response == respond(mechanism_of(elements), excitation)


@pytest.mark.parametrize("preset", PRESETS)
def test_the_work_of_the_ground_is_dissipated_or_stored(preset):
    elements, ground = elements_of(PRESETS[preset].device), ground_motion_of(SYNTHETIC)
    response, trace = respond_with_trace(mechanism_of(elements), ground.excitation(6.0), 1)
    x, u = trace[2:], trace[2:].sum(axis=0)
    acceleration = 6 * np.interp(np.arange(len(u)) / 10, np.arange(3001), ground.samples)
    radii, frictions, _ = np.array(elements).T
    dissipated, stored = frictions @ np.abs(np.diff(x)).sum(axis=1), (x[:, -1] ** 2 / (2 * radii)).sum()
    assert -np.trapezoid(acceleration, u) / 9.81 == approx(dissipated + stored, rel=1e-3)
    assert abs(response.residual) <= frictions @ radii


@pytest.mark.parametrize("preset", PRESETS)
def test_a_mirrored_record_mirrors_the_response(preset):
    record = noise(1)
    mirrored = replace(record, accelerations=tuple(-a for a in record.accelerations))
    one, other = (shaken(PRESETS[preset].device, each, 1) for each in (record, mirrored))
    assert [one[key] for key in KEYS] == approx(np.array([other[key] for key in KEYS]) * (1, 1, -1))


def test_equal_surfaces_act_as_one_of_twice_the_radius():
    double, single = (shaken(device, SYNTHETIC, 5) for device in (EX2, replace(SP, radius=6.088)))
    assert [double[key] for key in KEYS] == approx([single[key] for key in KEYS])


def test_the_weight_scales_the_force_alone():
    light, heavy = (
        solved(sheet_of(EX1, weight=weight), ResponseHistory(name="history")) for weight in (1.0, 7.0)
    )
    assert [light[key] for key in KEYS] == [heavy[key] for key in KEYS]
    assert heavy["peak_force"] == approx(7 * light["peak_acceleration"] / 9.81)


@pytest.mark.parametrize(("record", "pga"), [(SYNTHETIC, 6), (noise(4, 400, 0.013), 0.7), (noise(5), 0.05)])
def test_the_plots_keep_the_peaks(record, pga):
    result = shaken(TP, record, pga)
    acceleration, displacement, travels, loop, _ = result.plots
    assert np.abs(acceleration.curves[0].y).max() == approx(result["peak_acceleration"])
    assert np.abs(displacement.curves[0].y).max() == approx(result["peak_displacement"])
    assert [np.abs(curve.y).max() for curve in travels.curves] == approx(result["peak_travels"], rel=1e-3)
    assert np.abs(loop.curves[0].y).max() == approx(result["peak_force"])


def test_a_record_can_be_chosen_and_left_unscaled():
    sheet = sheet_of(replace(SP, capacity=None), SYNTHETIC, noise(2))
    result = solved(sheet, ResponseHistory(name="history", record="Noise 2", as_recorded=True))
    assert result["pga"] == np.abs(noise(2).accelerations).max()
    with pytest.raises(NoAnswer, match="No record is named “Kobe”"):
        solved(sheet, ResponseHistory(name="history", record="Kobe"))
    with pytest.raises(NoAnswer, match="has no record"):
        solved(replace(sheet, records=()), ResponseHistory(name="history"))


def test_the_ideal_bearing_against_the_exact_linear_solution():
    (displacement,), (acceleration,) = linear_peaks(
        ground_motion_of(published(EC)).excitation(4), 3.5, np.array([0.31])
    )
    assert (acceleration, displacement) == approx((0.6364, 0.1344), rel=0.002)


def test_the_previewed_spectrum_against_scipy():
    record = noise(3)
    signal, spectrum = (plot.curves[0] for plot in record_preview(record))
    assert tuple(signal.y) == record.accelerations
    time = np.arange(0, 12, 0.005)
    for period, found in zip(spectrum.x[30::40], spectrum.y[30::40], strict=True):
        w = 2 * np.pi / period
        _, u, _ = lsim(([-1], [1, 0.1 * w, w * w]), np.interp(time, signal.x, signal.y), time)
        assert found == approx(w * w * np.abs(u).max(), rel=1e-6)
