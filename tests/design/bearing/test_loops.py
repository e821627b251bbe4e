"""Backbones, loops and the spectrum method against closed forms."""

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.design.bearing.hysteresis.cycles import cycle_at
from geodesk.design.bearing.hysteresis.elements import elements_of
from geodesk.design.bearing.sizing.search import friction_by_spectrum
from geodesk.design.bearing.spectrum.elastic import spectral_acceleration
from geodesk.model.bearing.analyses import BearingProperties, SpectrumMethod
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.presets import EX1, EX2, PRESETS, RIGID, SP, TP
from geodesk.model.errors import NoAnswer
from tests.support.bearing import sheet_of, solved

SITE = Spectrum(rock_acceleration=4.0)


def looped(device, amplitude=None):
    return solved(sheet_of(device, weight=1.0), BearingProperties(name="loop", amplitude=amplitude))


def by_spectrum(device, spectrum=SITE, **fields):
    return solved(sheet_of(device, **fields), SpectrumMethod(name="spectrum", spectrum=spectrum))


def test_the_reference_radius_has_the_isolation_period():
    assert sheet_of().reference_radius == approx(3.04400, abs=1e-5)


def test_corners_of_ex1():
    result = looped(EX1, 0.3)
    loading = [(0, 0.0085), (0.08067, 0.035), (0.17933, 0.05121), (0.3, 0.09085)]
    unloading = [(0.3, 0.03421), (0.25933, 0.02085), (-0.17933, -0.05121), (-0.3, -0.09085)]
    assert result["backbone"][1:] == approx(np.array(loading), abs=1e-5)
    assert result["unloading"][1:] == approx(np.array(unloading), abs=1e-5)


def test_corners_of_the_triple_up_to_its_capacity():
    corners = [
        (0, 0.01),
        (0.012, 0.03),
        (0.06666, 0.06),
        (0.27534, 0.12855),
        (0.33, 0.15855),
        (0.38, 0.24189),
    ]
    result = looped(TP)
    assert result["backbone"][1:] == approx(np.array(corners), abs=1e-5)
    assert result["travels"] == approx([0.15, 0.15, 0.08])


@pytest.mark.parametrize(
    ("device", "period", "damping"),
    [(SP, 3.0645, 0.14856), (EX1, 3.6454, 0.16479), (EX2, 3.9024, 0.24091), (TP, 2.9149, 0.15568)],
)
def test_effective_period_and_damping(device, period, damping):
    result = looped(device, 0.3)
    assert (result["effective_period"], result["effective_damping"]) == approx((period, damping), rel=1e-4)


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("amplitude", [0.01, 0.1, None])
def test_the_drawn_loop_encloses_the_stated_energy(preset, amplitude):
    result = looped(PRESETS[preset].device, amplitude)
    loop = result.plots[0].curves[0]
    assert np.trapezoid(loop.y, loop.x) == approx(result["loop_energy"])


def test_a_ring_met_before_surface_1_slides_raises_the_force_at_a_standstill():
    early = replace(EX1, ring=0.03)
    ring_force = 0.0085 + 0.03 / 3.044
    assert cycle_at(elements_of(early), 0.1).backbone[2:4] == approx(
        np.array([(0.03, ring_force), (0.03, 0.035)])
    )


def test_of_two_balances_the_larger_is_given_and_the_other_named():
    site = Spectrum(rock_acceleration=0.58)
    result = by_spectrum(replace(EX1, ring=0.03), site)
    assert result["displacement"] > 0.03
    assert "also balances the spectrum at 0.028" in result["warnings"][0]
    spectrum = spectral_acceleration(site, result["effective_period"], result["effective_damping"])
    assert result["acceleration"] == approx(spectrum)


def test_a_rigid_slider_is_a_single_bearing_that_stops_at_its_first_rim():
    unequal = replace(RIGID, radius_1=1.0, radius_2=2.0, friction_1=0.06, friction_2=0.03)
    assert elements_of(unequal)[0] == approx((3.0, 0.04, 0.3))
    assert looped(unequal)["travels"] == approx([0.1, 0.2])
    assert elements_of(RIGID)[0] == approx(elements_of(SP)[0])


@pytest.mark.parametrize(("amplitude", "passes"), [(0.045, False), (0.046, True)])
def test_a_single_bearing_re_centres_from_half_of_mu_r(amplitude, passes):
    assert looped(SP, amplitude).passes is passes


def test_an_amplitude_past_the_capacity_fails_and_the_loop_stops_at_the_rim():
    result = looped(SP, 0.41)
    assert (result["verdict"], result["amplitude"]) == ("fails", 0.4)


def test_an_unlimited_bearing_loops_at_its_design_displacement_if_it_has_one():
    assert looped(replace(SP, capacity=None))["amplitude"] == approx(0.1535, rel=0.01)
    with pytest.raises(NoAnswer, match="amplitude"):
        looped(replace(SP, capacity=None, friction=0.5))


@pytest.mark.parametrize(
    ("period", "damping", "expected"),
    [(0.1, 0.05, 8.05), (0.4, 0.05, 11.5), (1, 0.05, 6.9), (3, 0.2, 0.96977), (3, 0.35, 0.84333)],
)
def test_elastic_spectrum(period, damping, expected):
    assert spectral_acceleration(SITE, period, damping) == approx(expected, abs=1e-5)


def test_a_spectrum_takes_national_values():
    national = Spectrum(rock_acceleration=2.0, shape="type_2", ground="D", soil_factor=1.5, td=2.0)
    assert spectral_acceleration(national, 2.5) == approx(2.5 * 2 * 1.5 * 0.3 * 2 / 2.5**2)


@pytest.mark.parametrize(
    ("device", "expected"),
    [
        (SP, (0.23004, 1.0357, 2.9612, 0.1809)),
        (EX1, (0.22611, 0.6531, 3.6970, 0.1890)),
        (EX2, (0.19226, 0.6041, 3.5446, 0.3101)),
    ],
)
def test_spectrum_method(device, expected):
    result = by_spectrum(device)
    keys = ("displacement", "acceleration", "effective_period", "effective_damping")
    assert [result[key] for key in keys] == approx(expected, rel=1e-3)
    assert any("damping" in warning for warning in result["warnings"]) is (device is EX2)


def test_the_reference_friction_by_the_spectrum():
    friction = friction_by_spectrum(3.044, SITE)
    assert friction == approx(0.0295, abs=0.001)
    assert by_spectrum(replace(SP, friction=friction))["acceleration"] == approx(1.0356, rel=1e-3)


def test_the_displacement_factor_is_in_the_check_and_not_in_the_displacement():
    result = by_spectrum(replace(SP, capacity=0.25))
    assert (result.checks[0].demand, result.checks[0].passes) == (approx(1.2 * result["displacement"]), False)


def test_a_stiff_enough_structure_is_a_condition():
    met = [by_spectrum(SP, fixed_base_period=period)["conditions"][4]["met"] for period in (0.9, 1.0)]
    assert met == [True, False]


def test_a_spectrum_that_asks_too_much_gives_no_acceleration():
    result = by_spectrum(replace(SP, capacity=0.2))
    assert (result["verdict"], result["needed_capacity"], len(result.plots)) == ("fails", 0.277, 2)
    assert result["needed_displacement"] == approx(0.23004, rel=1e-3)
    assert "acceleration" not in result.as_dict()


def test_a_spectrum_below_the_friction_does_not_slide_the_bearing():
    result = by_spectrum(SP, Spectrum(rock_acceleration=0.25))
    assert (result["slides"], result["displacement"], result["acceleration"]) == (False, 0, approx(0.2875))
