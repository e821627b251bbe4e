"""The guide's worked example, with its slips mended. docs/earth-dams.md lists them."""

import json
import math

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.cli.main import main
from geodesk.design.dam import guide
from geodesk.design.dam.drawing.redraw import redrawn
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import Parabola, hand_flow
from geodesk.design.dam.slopes.buoyant_weights import terms_of
from geodesk.design.dam.slopes.trial_circle import construction_points
from geodesk.design.dam.waves.protection import stone_diameter, stone_mass, thickness_for
from geodesk.design.dam.waves.run_up import run_up_factor, surface_factors, wind_factor
from geodesk.design.dam.waves.wind_waves import (
    growth_by_duration,
    growth_by_fetch,
    relative_height,
    relative_period,
    waves_on,
)
from geodesk.model.dam.analyses import BuoyantSlope, CrestLevel, HandSeepage, SlopeProtection
from geodesk.model.dam.parts import Pitching, Slabs
from geodesk.model.dam.reservoir import WaveReadings
from geodesk.model.paths import replaced
from geodesk.model.section.materials import Impenetrable
from tests.support.dam import EXAMPLE, example, solved

DAM = example()
BOTH = waves_on(DAM.reservoir)
DAY = 86_400


def test_the_command_line_gives_the_crest_level_and_the_discharge(capsys):
    main(["run", str(EXAMPLE), "--json"])
    found = {each["name"]: each for each in json.loads(capsys.readouterr().out)["sheets"][0]["analyses"]}
    assert found["crest"]["required_crest_level"] == approx(158.87, abs=0.02)
    assert found["hand-seepage"]["discharge"] == approx(7.66e-6, rel=0.01)
    assert found["hand-seepage"]["finite_element_discharge"] == found["seepage"]["discharge"] > 7.66e-6
    assert {each["status"] for each in found.values()} == {"ok"}
    assert all(check["passes"] for each in found.values() for check in each["checks"])


def test_the_levels_and_the_outline_follow_from_the_depths_and_the_rules():
    r = DAM.reservoir
    levels = r.bed_level, r.tailwater_level, r.dead_level, r.normal_level, r.flood_level
    assert levels == (148.3, 149.8, 154.4, 157.0, 157.8)
    fill, toe, _, _, screen, _, blanket = (np.array(region.outline) for region in DAM.regions[3:])
    assert fill[:4] == approx(np.array([(0, 148.3), (32.1, 159), (40.1, 159), (61.35, 150.5)]))
    assert toe == approx(np.array([(58.6, 148.3), (61.35, 150.5), (64.35, 150.5), (67.65, 148.3)]))
    assert screen[:, 0] == approx([3.16, 32.86, 36.02, 7.91], abs=0.01)
    assert blanket[:2, 0] == approx([-11.84, 7.91], abs=0.01)
    assert np.array(construction_points(Survey(DAM))) == approx(np.array([(66.85, 148.3), (13.35, 137.6)]))


def test_set_up():
    assert [each.set_up for each in BOTH] == approx([0.00826, 0.00426], abs=1e-4)


@pytest.mark.parametrize(("fetch", "eta", "eps"), [(225, 0.0253, 1.960), (400, 0.0324, 2.288)])
def test_deep_water_waves_by_fetch(fetch, eta, eps):
    height = relative_height(growth_by_fetch(fetch))
    assert height == approx(eta, abs=2e-4)
    assert relative_period(height) == approx(eps, abs=0.005)


@pytest.mark.parametrize(("duration", "eta", "eps"), [(17_658, 0.0905, 4.34), (23_544, 0.0991, 4.60)])
def test_deep_water_waves_by_duration(duration, eta, eps):
    height = relative_height(growth_by_duration(duration))
    assert (height, relative_period(height)) == approx((eta, eps), rel=0.005)


def test_the_examples_waves():
    found = [(each.height, each.period, each.length, each.h2) for each in BOTH]
    assert found[0] == approx((0.368, 2.38, 8.85, 0.709), rel=0.005)
    assert found[1] == approx((0.267, 2.10, 6.86, 0.521), rel=0.005)


def test_shallow_water_waves():
    found = waves_on(replace(DAM.reservoir, normal_wind=20, normal_level=150.3))[0]
    assert (found.height, found.period) == approx((0.331, 1.96), rel=0.01)


def test_glukhovskys_heights():
    found = waves_on(replace(DAM.reservoir, wave_heights="glukhovsky"))[0]
    assert (found.k1, found.k2) == approx((2.35, 2.17), abs=0.01)


def test_run_up_factors():
    assert [run_up_factor(flatness, 3) for flatness in (14, 15)] == approx([1.687, 1.726], abs=0.002)
    assert wind_factor(12, 3) == approx(1.18)
    assert surface_factors(0.05) == (0.8, 0.7)


@pytest.mark.parametrize(
    ("normal", "flood", "run_up", "crest"),
    [
        (
            WaveReadings(height=0.024, period=2.02, k1=1.93, ksp=1.144, krun=1.68),
            WaveReadings(height=0.031, period=2.40, k1=1.98, ksp=1.1, krun=1.73),
            (0.73, 0.54),
            (158.24, 158.84),
        ),
        (WaveReadings(k1=BOTH[0].k2), WaveReadings(k1=BOTH[1].k2), (0.761, 0.531), (158.27, 158.84)),
        (None, None, (0.804, 0.560), (158.31, 158.87)),
    ],
)
def test_run_up_and_crest_level(normal, flood, run_up, crest):
    reservoir = replace(DAM.reservoir, normal_readings=normal, flood_readings=flood)
    levels = solved(replace(DAM, reservoir=reservoir), CrestLevel)["levels"].values()
    assert [each["run_up"] for each in levels] == approx(run_up, abs=0.01)
    assert [each["required_crest_level"] for each in levels] == approx(crest, abs=0.01)


def test_riprap():
    mass = stone_mass(0.68, 9.53, 3, 25)
    assert (mass, mass * 7.1 / 7.2) == approx((35.1, 34.6), abs=0.1)
    assert 2.5 * stone_diameter(34.6, 25) == approx(0.745, abs=0.005)
    as_printed = solved(redrawn(replaced(DAM, ("dam", "protection", "bottom_level"), 153.4)), SlopeProtection)
    assert as_printed["required_bottom_level"] == approx(152.9, abs=0.05)
    assert not as_printed.passes


def test_slabs_and_pitching():
    read = WaveReadings(height=0.024, period=2.02, k1=0.74 / (0.024 * 144 / 9.81))
    wave = waves_on(replace(DAM.reservoir, normal_readings=read))[0]
    assert (wave.h1, wave.length) == approx((0.74, 9.53), abs=0.01)
    found = [thickness_for(kind, wave, 3) for kind in (Slabs(unit_weight=24, length=2), Pitching())]
    assert found == approx([0.079, 0.177], abs=0.002)


def test_the_virtual_length_and_the_phreatic_line():
    flow = hand_flow(Survey(DAM), 21)
    assert (flow.entry_length, flow.barrier_length) == approx((3.729, 7.347), abs=0.005)
    assert (flow.outlet - flow.waterline, flow.parabola.length) == approx((34.375, 45.45), abs=0.01)
    levels = np.interp([30, 35, 40, 45, 50, 55, 60.475], *flow.line.T)
    assert levels == approx([155.48, 154.89, 154.24, 153.52, 152.68, 151.63, 149.80], abs=0.01)
    assert Survey(DAM).barrier.angle == approx(18.9, abs=0.1)


def test_the_printed_virtual_length_gives_the_printed_seepage():
    printed = Parabola(0.82, 8.7, 1.5, 49.19)
    assert (printed.discharge, printed.exit_gradient(4.19)) == approx((0.612, 0.338), abs=0.002)
    depths = [printed.depth_before(49.19 - s) for s in (45, 39, 33, 27, 21)]
    assert depths == approx([2.92, 4.18, 5.14, 5.95, 6.66], abs=0.015)


def test_the_mended_seepage():
    result = solved(DAM, HandSeepage, quick=True, step=4.19, screen_angle=21)
    found = DAY * result["discharge"], result["exit_gradient"], result["limiting_gradient"]
    assert found == approx((0.662, 0.359, 0.539), abs=0.002)
    assert result.checks[0].capacity == 0.6


def printed_sums(cohesion, seepage):
    dry = np.array([2.00, 4.38, 4.50, 3.78, 3.05, 2.39, 1.95, 1.25, 0.15, 0, 0, 0])
    wet = np.array([0, 0, 1.10, 2.35, 3.35, 3.94, 3.89, 3.83, 4.00, 2.78, 1.45, 0.78])
    weight = 3 * (18.9 * dry + guide.buoyant_weight(0.24, 24.8, 10) * wet)
    tan_phi = np.tan(np.radians(np.where(wet > 0, 21, 30)))
    return terms_of(weight, np.arange(8, -4, -1) / 10, tan_phi, np.array(cohesion), np.array(seepage))


def test_the_printed_slice_table():
    seepage = 82.41 * 0.34 * 28.1 / 30
    printed = printed_sums(157, seepage)
    assert (printed.driving.sum() / 3, printed.friction.sum() / 3) == approx((274.33, 271.43), abs=0.5)
    assert printed.factor == approx(1.142, abs=0.003)
    mended = printed_sums(30 * (2.5 * math.radians(16.4) + 1.75 * math.radians(59.6)), 10 * seepage)
    assert mended.factor == approx(0.819, abs=0.003)


def all_sandy_loam():
    """Every soil is as strong and as heavy as the fill, and arcs stay above the loam."""
    fill = next(soil for soil in DAM.materials if soil.name == "Fill")
    soils = (replace(fill, name=soil.name, permeability=soil.permeability) for soil in DAM.materials)
    section = replace(DAM, materials=tuple(soils))
    loam = [soil.name for soil in DAM.materials].index("Loam")
    return replaced(section, ("materials", loam, "strength"), Impenetrable())


def test_the_slope_with_the_strength_cut():
    result = solved(all_sandy_loam(), BuoyantSlope, strength_cut=True, centre=(61.66, 176.25), radius=30)
    assert (result["trial_factor"], result["trial_bishop_factor"]) == approx((0.99, 1.06), abs=0.02)
    assert (result["factor_of_safety"], result["bishop_factor"]) == approx((0.95, 1.04), abs=0.03)
    assert (*result["surface"]["centre"], result["surface"]["radius"]) == approx((59.4, 168.1, 22.3), abs=1)


def test_the_slope_without_the_strength_cut():
    result = solved(all_sandy_loam(), BuoyantSlope)
    assert (result["factor_of_safety"], result["bishop_factor"]) == approx((1.39, 1.49), abs=0.04)
