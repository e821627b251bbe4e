import pytest

from geodesk.figures.inputs import brief
from geodesk.model.quantities import LENGTH, RATIO, STRESS, UNIT_WEIGHT, VELOCITY
from geodesk.model.result import Result
from geodesk.model.verdicts import Check


@pytest.mark.parametrize(
    ("value", "quantity", "shown"),
    [
        (9.80665, STRESS, "9.807"),
        (18.63263, UNIT_WEIGHT, "18.63"),
        (18.635, UNIT_WEIGHT, "18.635"),
        (0.0, STRESS, "0"),
        (-1234.567, LENGTH, "-1234.567"),
        (1.25e-7, VELOCITY, "1.25e-07"),
    ],
)
def test_an_input_on_a_drawing_loses_only_the_tail_of_a_conversion(value, quantity, shown):
    assert brief(value, quantity) == shown


def test_a_limit_is_not_worded_as_a_required_factor():
    limit = Result("", method="Hand", checks=(Check("Critical gradient", 0.359, 0.6, RATIO, "I ≤ Icr"),))
    assert str(limit.verdict) == "Critical gradient: 0.600 against a demand of 0.359. Hand. Passes."
    factor = Result("", method="Hand", checks=(Check("Drawdown", 1.3, 1.2, RATIO),))
    assert str(factor.verdict) == "Drawdown 1.200 by Hand; 1.300 required. Fails."
