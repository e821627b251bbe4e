import pytest

from geodesk.model.quantities import (
    FORCE,
    LENGTH,
    MOMENT,
    RATIO,
    STRESS,
    STRESS_GRADIENT,
    UNIT_WEIGHT,
    VELOCITY,
    Amount,
    Quantity,
)
from geodesk.model.result import Step
from geodesk.model.units import INCH, System, Unit, use_system
from geodesk.model.verdicts import Check
from tests.support.slopes import solved, uniform


# NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("system", "quantity", "stored"),
    [
        (System.US, LENGTH, 0.3048),
        (System.US, STRESS, 0.04788026),
        (System.US, UNIT_WEIGHT, 0.1570875),
        (System.US, STRESS_GRADIENT, 0.1570875),
        (System.US, FORCE, 0.01459390),
        (System.US, MOMENT, 0.004448222),
        (System.TONNE, STRESS, 9.80665),
        (System.TONNE, LENGTH, 1),
    ],
)
def test_one_of_each_unit_is_its_published_size(system, quantity, stored):
    use_system(system)
    assert quantity.parse("1") == pytest.approx(stored, rel=1e-6)


@pytest.mark.parametrize("system", System)
@pytest.mark.parametrize("typed", ["120", "62.4", "0.001", "1640419.9"])
def test_a_typed_number_is_shown_as_it_was_typed(system, typed):
    use_system(system)
    assert [q.exact(q.parse(typed)) for q in (LENGTH, STRESS, UNIT_WEIGHT)] == [typed] * 3


@pytest.mark.parametrize("text", ["1e-5", "1e-5 m/s", "0,001cm/s", "0.864 m/day"])
def test_a_permeability_is_typed_in_any_of_its_units(text):
    assert VELOCITY.parse(text) == pytest.approx(1e-5)


@pytest.mark.parametrize("system", System)
def test_the_working_comes_out_in_every_system(system):
    result = solved(uniform())
    use_system(system)
    numbers = Amount(19, UNIT_WEIGHT), Amount(2.5, LENGTH), Amount(4, LENGTH)
    weight = Step("", "W", "{} * {} * {}", numbers, Amount(190, FORCE))
    for step in (weight, result.steps[0]):
        *_, arithmetic, answer = step.working.split(" = ")
        assert eval(arithmetic) == pytest.approx(float(answer.split()[0]), rel=1e-3)


def test_mixed_units_are_written_out_and_an_empirical_formula_is_worked_in_si():
    millimetres = Quantity("mm", 0, 1e-3, us=Unit("in", INCH))
    mixed = Step("", "T", "{} × {}", (Amount(500, STRESS), Amount(0.2, millimetres)), Amount(100, FORCE))
    assert mixed.working.replace("\u00a0", " ") == "T = 500.00 kPa × 200 mm = 100.00 kN/m"
    use_system(System.US)
    fitted = Step("", "h", "0.5·√{}", (Amount(9, LENGTH),), Amount(1.5, LENGTH), empirical=True)
    assert fitted.working.replace("\u00a0", " ") == "h = 0.5·√9.000 = 1.500 m = 4.921 ft"


@pytest.mark.parametrize("system", System)
def test_no_unit_hides_a_shortfall(system):
    use_system(system)
    for quantity in (STRESS, RATIO):
        check = Check("", 100, 99.9999, quantity)
        assert float(check.provided.number) < quantity.shown(100)
        assert check.percentage == "101\u00a0%"


def test_a_demand_is_not_rounded_down_to_the_capacity_that_misses_it():
    check = Check("", 1.2004, 1.2001, RATIO)
    assert (str(check.provided), str(check.required)) == ("1.2001", "1.2004")
    assert str(Check("", 1.5, 1.4996, RATIO).required) == "1.500"


def test_a_comma_that_may_group_thousands_is_refused_in_us_units():
    assert STRESS.parse("1,500") == 1.5
    use_system(System.US)
    with pytest.raises(ValueError, match="two ways"):
        STRESS.parse("1,500")
    assert [STRESS.exact(STRESS.parse(text)) for text in ("0,125", "62,4")] == ["0.125", "62.4"]


def test_a_negative_number_is_bracketed_where_it_would_be_misread():
    step = Step("", "y", "{} − {} + {}² · sin({})", (Amount(-3, RATIO, 0),) * 4, Amount(-1.27, RATIO))
    assert step.working == "y = -3 − (-3) + (-3)² · sin(-3) = -1.270"
