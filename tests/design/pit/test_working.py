"""The printed working adds up, and reaches the printed answer."""

import math
import re

import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk import Benches, Material, PitDesign, PitDump, Pressure, Undrained
from tests.support.pit import answer, bedding, rock, wall

HIGHEST = PitDesign(name="design", find="height", tensile_strength=20)
STEEPEST, DUMP = PitDesign(name="design"), PitDump(name="dump")
LOADED = wall(30, 60, rock(2, 30, 2), loads=(Pressure(from_x=18, to_x=60, pressure=40),))
FUNCTIONS = {
    **{name: lambda a, name=name: getattr(math, name)(math.radians(a)) for name in ("sin", "cos", "tan")},
    **{name: lambda v, name=name: math.degrees(getattr(math, name)(v)) for name in ("asin", "atan")},
    "cot": lambda a: 1 / math.tan(math.radians(a)),
    "sqrt": math.sqrt,
}


def bedded(angle, dip):
    return wall(20, angle, rock(20, 30, 2.5), contacts=(bedding(5, 20, dip),))


def worked_out(step):
    """As a checker would, with a calculator."""
    text = step.substitution.format(*(f"{number.value:.9f}" for number in step.numbers))
    text = re.sub(r"(sin|cos|tan|cot)(²?) (-?[\d.]+)", r"\1(\3)\2", text)
    text = re.sub(r"(?<=\d) (?=cot)", "*", text)
    signs = {"×": "*", "−": "-", "²": "**2", "√": "sqrt", "½": "0.5*", "°": "", "[": "(", "]": ")"}
    return eval(text.translate(str.maketrans(signs)), FUNCTIONS)


def last_step(result, label):
    return [step.value.value for step in result.steps if str(step.label).startswith(label)][-1]


@pytest.mark.parametrize(
    ("section", "asked", "label", "key"),
    [
        (wall(20, 90, rock(20, 30, 2.5)), replace(HIGHEST, scheme="I"), "Height that stands", "max_height"),
        (bedded(90, 40), replace(HIGHEST, scheme="II"), "Height that stands", "max_height"),
        (bedded(90, 40), replace(HIGHEST, scheme="II", cracks=False), "Height that stands", "max_height"),
        (bedded(60, 40), STEEPEST, "Height that stands", "height"),
        (bedded(60, 40), replace(HIGHEST, cracks=False), "Height that stands", "max_height"),
        (bedded(40, 40), replace(HIGHEST, scheme="IV"), "Height that stands", "max_height"),
        (LOADED, STEEPEST, "Prism width", "prism_width"),
        (wall(60, 45, rock(40, 35, 2.5)), replace(STEEPEST, benches=Benches()), "Angle that", "max_angle"),
        (wall(266, 40, rock(34, 27, 2.5), contacts=(bedding(2, 19, 50),)), STEEPEST, "Design co", None),
    ],
)
def test_each_step_adds_up_and_the_last_is_the_answer(section, asked, label, key):
    result = answer(section, asked, quick=True)
    for step in result.steps:
        assert worked_out(step) == approx(step.value.value, rel=1e-6), step.formula
    assert not key or last_step(result, label) == approx(result[key], rel=2e-3)


def test_the_prism_of_a_verified_wall_is_that_of_its_working():
    result = answer(wall(300, 45, rock(40, 26, 2.5)), STEEPEST)
    assert result["verified_factor"] >= 1
    assert last_step(result, "Prism width") == approx(result["prism_width"], rel=1e-4)


@pytest.mark.parametrize("asked", [STEEPEST, DUMP])
def test_the_two_prisms_balance_at_the_answer(asked):
    section = wall(150, 30, rock(20, 25, 2.5), contacts=(bedding(10, 15, 0),))
    result = answer(section, asked, quick=True)
    for step in result.steps:
        assert worked_out(step) == approx(step.value.value, rel=1e-6), step.formula
    assert last_step(result, "Thrust of") == approx(last_step(result, "Thrust that"), rel=5e-3)


def test_a_dump_on_weak_ground_shows_the_slices_of_its_limit():
    result = answer(wall(40, 28, rock(1.5, 32, 1.9), base=rock(3, 10, 1.9, "Clay")), DUMP, quick=True)
    assert last_step(result, "Factor of safety") == approx(result["required_factor"], rel=0.01)
    assert {row[0] for row in result.tables[-1].rows} == {"Rock", "Clay"}


def test_an_arc_of_family_b_is_not_given_the_prism_of_construction_a():
    clay = Material(name="Clay", unit_weight=18, strength=Undrained(cohesion=40))
    result = answer(wall(10, 30, clay), STEEPEST, quick=True)
    assert last_step(result, "Factor of safety") == approx(1, abs=2e-3)
    assert not any("Prism" in str(step.label) for step in result.steps)
