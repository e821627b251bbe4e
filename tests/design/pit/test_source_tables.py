"""The slice tables and closed forms of Fisenko and others (1972), in tonnes and metres."""

import math
from math import degrees, radians

import numpy as np
import pytest
from pytest import approx

from geodesk import JointedRock, PitCheck, PitMachine
from geodesk.design.pit.equilibrium.force_polygon import uniform_blocks
from geodesk.design.pit.equilibrium.strength import (
    Plane,
    Rock,
    Strength,
    chord,
    envelope_strength,
    undercut,
    vertical_face,
    vertical_on_plane,
    weak_contact_prism,
)
from geodesk.design.pit.equilibrium.summation import Slices, profiles_factor
from geodesk.design.pit.schemes.plan_curvature import equivalent_radius
from geodesk.design.pit.schemes.uniform_ground import flat_face, ground_of
from geodesk.geometry.features.equipment import bearing_of, load_per_metre, segment_area

T1 = "5.6/9.5/44 6/8.8/34 8/6.8/26 8/3/16"
T2 = "6.8/14.8/42 11.6/15/21 8/8.8/12 8/3.3/10"
BENCH = {  # slices as width/height/dip, loads on the first ones, base length, F
    13: (f"4.2/5.7/56 {T1}", [6.7], 40, 1.26),
    14: (f"4.2/5.7/56 {T1}", [19.8], 40, 1.21),
    17: ("1.2/0.9/56 1/1.9/47 1/1.8/27 2.1/0.8/7", [12], 7, 1.83),
    19: (f"6.6/6/56 {T2}", [37.5], 51, 1.33),
    20: (f"3.2/6.6/56 {T1}", [30.5], 39, 1.18),
    21: (f"3.2/6.6/56 {T1}", [37], 39, 1.16),
    22: ("2.8/6.2/56 5.6/8.4/42 6/7.2/30 8/4.6/26 6/1.6/22", [], 35, 1.38),
    23: ("1.4/5/52 5.6/5.2/40 6/4/27 4/1.4/15", [], 20.4, 1.67),
    24: ("1.8/1.4/56 1.7/3.5/39 5.5/2.2/12", [18.5, 18.5], 11.4, 1.48),
    26: ("3.5/2.6/56 3/5.2/41 9/2.4/9", [37], 18, 1.43),
    27: (f"6.6/6/56 {T2}", [18.8], 51, 1.38),  # printed as 1.41, against its own sums
}
ENVELOPE = tuple(
    zip(
        (0, 0.15, 0.5, 1, 1.8, 2.5, 3.7, 5.1, 7.3, 8.4, 12.9, 14.8),
        (0, 0.4, 0.8, 1.5, 2.5, 3, 3.9, 4.9, 6, 6.5, 8.5, 9),
        strict=True,
    )
)


def columns(text):
    return np.array([each.split("/") for each in text.split()], dtype=float).T


def bench_slices(table):
    text, loads, length, _ = BENCH[table]
    width, height, dip = columns(text)
    down, lengths = 1.75 * width * height, width / np.cos(np.radians(dip))
    down[: len(loads)] += loads
    return Slices(down, np.radians(dip), lengths * length / lengths.sum(), 3, math.tan(radians(26)))


@pytest.mark.parametrize("table", BENCH)
def test_the_bench_tables(table):
    assert bench_slices(table).factor == approx(BENCH[table][3], abs=0.01)


@pytest.mark.parametrize(
    ("text", "load", "factor"),
    [
        ("5/3.5/53.5/8.5 8.6/10.5/43/16 10/10.7/27/11.6 10/7.7/13/10.5 8/3/2/8.4", 4.1, 1.37),
        ("2/1.4/53.5/3.4 2.4/3.4/28/2.8 6.6/2.2/6.5/7", 5, 2.70),
        ("2/1.4/53.5/3.4 2.4/4.2/48.5/3.7 8.6/5.8/33/10.5 10/3/9/10.5", 5, 1.73),
        ("5.5/3.8/53.5/9.4 8.4/9.5/44/12.3 12/9.8/27/13.9 16/5/10.5/17", 5.7, 1.31),
        ("0.6/0.3/53.5/1 0.9/1/26/1 1.8/0.7/2/1.9", 9.1, 1.24),
    ],
)
def test_the_dump_tables_with_a_curved_envelope(text, load, factor):
    width, height, dip, length = columns(text)
    down = 1.8 * width * height
    down[0] += load
    slices = Slices(down, np.radians(dip), length, 0, 0)
    shear = envelope_strength(ENVELOPE, slices.normal / length)
    assert slices._replace(cohesion=shear).factor == approx(factor, abs=0.03)


def test_a_chord_meets_the_envelope_at_the_60_degree_ray_and_at_the_greatest_stress():
    line = chord(((0, 0), (1, 3), (10, 6)), 10)
    assert line.shear(10) == approx(6)
    assert line.shear(1.906) == approx(1.906 * math.tan(radians(60)), abs=0.02)


def test_several_profiles():
    sums = np.array([(s.resisting.sum(), s.driving.sum()) for s in map(bench_slices, (21, 22, 23))]).T
    assert profiles_factor(*sums, np.array([16, 4, 5.2])) == approx(1.22, abs=0.01)
    dump = np.array([(1.19, 4.36, 11.7), (0.23, 0.92, 13.2), (2, 2, 2.2)])
    assert profiles_factor(*dump) == approx(36.8 / 31.4, abs=0.01)


@pytest.mark.parametrize(
    ("c", "phi", "weight", "depth"),
    [
        (40, 26, 2.5, 51.2),
        (28, 23, 2.5, 33.8),
        (25, 25, 2, 39.2),
        (2.5, 22, 1.75, 4.2),
        (34.2, 27.5, 2.5, 45.09),
        (22.3, 21.83, 2.65, 24.87),
    ],
)
def test_crack_depth(c, phi, weight, depth):
    assert Rock(c, radians(phi), weight).crack_depth == approx(depth, abs=0.05)


def test_design_strengths_and_the_cohesion_of_the_mass():
    design = Strength(44.8, radians(34)).reduced(1.3)
    assert (design.cohesion, degrees(design.friction)) == approx((34.46, 27.42), abs=0.02)
    assert JointedRock(coefficient=2).mass_cohesion(660, 500) == approx(44.55, abs=0.05)
    assert JointedRock(coefficient=2, joint_cohesion=10).mass_cohesion(660, 500) == approx(53.87, abs=0.05)


@pytest.mark.parametrize(
    ("slope", "sand", "factors"),
    [
        ("final_wall", False, [1.2, 1.3]),
        ("final_wall", True, [1.15, 1.2]),
        ("final_bench", False, [1.5, 2.0]),
        ("final_bench", True, [1.15, 1.2]),
        ("working", False, [1.2, 1.2]),
    ],
)
def test_required_factors(slope, sand, factors):
    assert [
        PitCheck(name="a", slope=slope, sand=sand, long_life=life).factor() for life in (False, True)
    ] == factors


def test_closed_forms():
    rock, plane = Rock(20, radians(25), 2.5), Plane(5, radians(20), radians(40))
    assert rock.prism_width(192.8, radians(40)) == approx(19.3, abs=0.1)
    assert vertical_face(Rock(10, radians(30), 2.5), 2) == approx((22.01, 4.71), abs=0.01)
    assert plane.crack_depth(2.5) == approx(7.17, abs=0.01)
    assert vertical_on_plane(plane, 2.5, 2, cracks=True) == approx(12.32, abs=0.01)
    heights = [undercut(plane, 2.5, radians(60), cracks) for cracks in (False, True)]
    assert heights == approx([27.83, 23.60], abs=0.01)
    shear = math.tan(Plane(10, radians(15), 0).shear_angle(2.5, 193))
    assert (shear, rock.tan_phi / shear - 1.28) == approx((0.311, 0.22), abs=0.015)
    assert equivalent_radius(radians(20), 6.05, 13.3 - 6.24) == approx(18.3, abs=0.05)
    assert weak_contact_prism(Rock(0, radians(35), 2), 1, radians(35)) == approx(0.77, abs=0.01)


@pytest.mark.parametrize(("phi", "contact", "kinks"), [(25, 15, (31, 21.12)), (27.5, 17, (30, 20.11))])
def test_kinks(phi, contact, kinks):
    assert np.degrees(Rock(1, radians(phi), 1).kinks(Strength(0, radians(contact)))) == approx(kinks, abs=0.7)


def test_the_polygon_on_two_blocks():
    rock, ground = (
        Rock(20, radians(25), 2.5),
        ground_of(flat_face(125.11, radians(40))),
    )
    nodes = np.array([[(150.0, 100), (70, 0), (0, 0)]])
    tans = np.tan(np.radians([25, 15]))
    blocks, _ = uniform_blocks(rock, ground, nodes, np.array([20, 10]), tans, np.radians([[90]]))
    assert blocks.bases.down[0] == approx([8459.3, 5139.5], abs=1)
    assert blocks.thrusts()[0] == approx([911.1, -1669.3], abs=1)
    assert blocks.thrusts(blocks.factors())[0, -1] == approx(0, abs=0.1)


@pytest.mark.parametrize(
    ("weight", "length", "spread", "load"),
    [(49.5, 2.35, 14.4, 4.1), (180, 6.5, 12.8, 12.0), (200, 5.3, 7.2, 19.8), (1175, 16, 23, 37.5)],
)
def test_load_per_metre(weight, length, spread, load):
    machine = PitMachine(name="m", x=0, weight=weight, width=1, length=length, spread=spread)
    assert load_per_metre(machine) == approx(load, abs=0.1)


def test_a_round_base_and_the_crack_under_it():
    assert 180 * segment_area(3.7, 3.2) / (math.pi * 3.7**2) == approx(74.7, abs=0.2)
    assert bearing_of(PitMachine(name="m", base="round", x=0, weight=180, width=7.4))[1] == approx(
        6.5, abs=0.1
    )
    assert Rock(2.5, radians(22), 1.75).crack_under(4.3) == approx(1.8, abs=0.05)
