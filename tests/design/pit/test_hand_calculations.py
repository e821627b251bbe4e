"""Schemes VIII and XI against wedges worked by hand, and the sums that take typed figures."""

import math

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx
from scipy.optimize import brentq

from geodesk import (
    BrokenLine,
    Contact,
    Envelope,
    PitCheck,
    PitDesign,
    SteepJoints,
    WeightedSections,
)
from geodesk.model.pit.porosity import Pores
from tests.support.pit import T, answer, refusal, rock, wall

STRONG = rock(60, 40, 2.5)


def cot(degrees):
    return 1 / math.tan(math.radians(degrees))


def plane(name, *line):
    return Contact(name=name, cohesion=2 * T, friction_angle=20, line=line)


def wedge_height(dip):
    """Culmann's wedge under a face of 70°, at F = 1."""
    face, dip, friction = np.radians([70, dip, 20])
    return 4 * math.sin(face) * math.cos(friction) / (2.5 * math.sin(face - dip) * math.sin(dip - friction))


@pytest.mark.parametrize(
    ("scheme", "contacts"),
    [
        ("VIII", (plane("A", (0, 0), (20 * cot(45), 20)), plane("B", (0, 0), (20 * cot(28), 20)))),
        ("XI", (plane("Fold", (0, 0), (15, 15), (17, 20)),)),
    ],
)
def test_the_angle_is_that_of_the_worst_plane_wedge(scheme, contacts):
    """The general search cuts through the band that stands for a plane, which takes off up to 1 % of F."""
    asked = PitDesign(name="design", required_factor=1, cracks=False, height=wedge_height(45))
    result = answer(wall(20, 70, STRONG, contacts=contacts), asked)
    assert wedge_height(45) < wedge_height(28)
    assert result["scheme"] == scheme and 69.2 < result["max_angle"] <= 70
    at_limit = wall(wedge_height(45), 70, STRONG, contacts=contacts)
    checked = answer(at_limit, PitCheck(name="check", required_factor=1, cracks=False))
    assert (checked["method_factor"], checked["general_factor"]) == (
        approx(1, abs=0.002),
        approx(1, abs=0.01),
    )


def test_two_wedges_on_a_fold_with_a_smooth_joint_between_them():
    """Each block's horizontal thrust is P tan(δ − φ) − c l cos φ / cos(δ − φ), and the two cancel."""
    line = ((0, 0), (20, 4), (36, 20))
    weights = 2.5 * np.array([400 - 200 * cot(70) - 40, 128])
    runs, rises = np.diff(line, axis=0).T

    def thrust(factor):
        friction = math.atan(1 / cot(20) / factor)
        slip = np.arctan2(rises, runs) - friction
        held = 2 / factor * np.hypot(runs, rises) * math.cos(friction) / np.cos(slip)
        return (weights * np.tan(slip) - held).sum()

    section = wall(20, 70, STRONG, contacts=(plane("Fold", *line),))
    check = PitCheck(name="check", slip=BrokenLine(points=line), joints=SteepJoints(friction_angle=0))
    assert answer(section, check)["factor_of_safety"] == approx(brentq(thrust, 0.5, 5), rel=0.005)


def test_the_saturated_weight_from_porosity():
    assert Pores(solids=2.65 * T, porosity=0.35).saturated_weight(T) / T == approx(2.07, abs=0.005)


def test_the_typed_sums_of_the_sources_dump():
    given = WeightedSections(
        forces=((1.19, 0.23), (4.36, 0.92), (11.7, 13.2)), strips=((0, 2), (2, 4), (4, 6.2))
    )
    section, check = wall(20, 70, STRONG), PitCheck(name="check", slip=given)
    assert answer(section, check)["factor_of_safety"] == approx(1.175, abs=0.001)
    assert "one strip" in refusal(section, replace(check, slip=replace(given, strips=((0, 2),))))


def test_the_toe_of_a_curved_envelope_has_half_the_compressive_strength():
    envelope = Envelope(points=((0, 0), (20, 12), (400, 150)))
    section = wall(25, 34, replace(STRONG, strength=envelope))
    check = PitCheck(name="c", slip=BrokenLine(points=((0, 0), (30, 6), (48, 25))), summation="algebraic")
    plain, raised = (
        np.array(answer(section, replace(check, compressive_strength=each)).tables[1].rows)
        for each in (0, 80)
    )
    before, after = (rows[:, -2] / rows[:, 4] for rows in (plain, raised))
    assert before[-1] < 40 and after[-1] == approx(40)
    assert before[0] < 40 and after[:10] == approx(before[:10])
