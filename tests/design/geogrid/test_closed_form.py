import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk import AboveFoundation, AnyCircle, IntegralCircle, ThroughPoint, ThroughPoints, ThroughToe
from tests.support.geogrid import DESIGN_CIRCLE, answer, example, steep_slope, with_layers
from tests.support.slopes import circle_of, factor, soil, transformed, uniform


def closed_form(section, circle):
    return answer(section, IntegralCircle(name="plain", circle=circle))


@pytest.mark.parametrize("seed", range(8))
def test_it_is_the_limit_of_the_sliced_ordinary_method(seed):
    section = replace(steep_slope(seed)[0], water=None, seismic=None)
    section = replace(section, loads=tuple(replace(load, end_pressure=45) for load in section.loads))
    exact = closed_form(section, AnyCircle())
    sliced = factor(section, circle_of(exact), "ordinary", slices=4000)
    assert exact["factor_of_safety"] == approx(sliced, rel=2e-6)


@pytest.mark.parametrize("sign", [1, -1])
def test_each_mode_keeps_to_its_circles(sign):
    clay = transformed(uniform(cohesion=30, friction_angle=3), lambda x, y: (sign * x, y))
    modes = AnyCircle(), AboveFoundation(), ThroughToe(), ThroughPoint(x=sign * 60)
    free, above, toe, one = (closed_form(clay, mode) for mode in modes)
    two = closed_form(clay, ThroughPoints(from_x=sign * 33, to_x=sign * 60))

    def ends(result):
        return sorted(abs(x) for x, _ in result.detail.ends)

    assert free.detail.base[:, 1].min() < 24 < 24.998 < above.detail.base[:, 1].min()
    assert (ends(toe)[0], ends(one)[1], *ends(two)) == approx((30, 60, 33, 60), abs=1e-3)
    assert free["factor_of_safety"] < min(each["factor_of_safety"] for each in (above, toe, one))
    assert one["factor_of_safety"] < two["factor_of_safety"]


def test_it_refuses_what_it_would_ignore():
    for changes in ({"seismic": geodesk.Seismic(kh=0.1)}, {"materials": (soil(ru=0.2),)}):
        assert "dry soil" in closed_form(replace(uniform(), **changes), AnyCircle())["message"]
    curved = replace(soil(), strength=geodesk.Envelope(points=((0, 0), (50, 40), (200, 90))))
    assert "one c" in closed_form(replace(uniform(), materials=(curved,)), AnyCircle())["message"]
    assert "leaves the reinforcement out" in closed_form(with_layers((5, 1, 9)), DESIGN_CIRCLE)["warnings"][0]


def test_a_layer_adds_its_force_or_the_horizontal_part_of_it():
    plain, (line,) = (
        closed_form(example(), DESIGN_CIRCLE),
        with_layers((6, 1, 9), pullout=False).reinforcement,
    )
    for direction, share in (("tangential", 1), ("projected", (11.02 - 4) / 11.2297)):
        section = example(reinforcement=(replace(line, direction=direction),))
        expected = (plain["resisting"] + share * line.tension) / plain["driving"]
        assert factor(section, DESIGN_CIRCLE, "ordinary", slices=2000) == approx(expected, rel=1e-5)
