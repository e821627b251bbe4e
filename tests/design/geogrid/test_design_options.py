"""A second geogrid for the upper slope, and partial factors."""

import math

import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk import AsDrawn, FhwaPullout, Geogrid, IntegralCircle, PartialFactors, WorkingShare
from geodesk.design.geogrid.problem.partial_factors import factored
from geodesk.model.edits.geogrid import with_references_renamed
from tests.support.geogrid import DESIGN_CIRCLE, analysis_named, answer, as_drawn, example, steep_slope
from tests.support.slopes import soil

ONES = PartialFactors(weight=1, live_load=1, friction=1, cohesion=1, pullout=1, consequence=1)


def with_light_grid(working_load):
    light = Geogrid(name="Light", rupture_load=working_load, reduction=WorkingShare(share=1))
    design = analysis_named("source-layout")
    design = replace(design, layout=replace(design.layout, geogrid="Light"))
    return example(geogrids=(*example().geogrids, light), analyses=(design,)), design


def checked(section, factors):
    design = geodesk.GeogridDesign(name="drawn", layout=AsDrawn(), partial_factors=factors)
    return answer(section, design)


def test_the_upper_slope_takes_the_weaker_geogrid_where_one_strip_carries_the_load():
    section, design = with_light_grid(40)
    result, plain = answer(section, design), answer(example(), analysis_named("source-layout"))
    rows = result["horizons"]
    assert {row["geogrid"] for row in rows if row["local"]} == {"Light", "Grid 110"}
    assert [row["geogrid"] == "Light" for row in rows] == [row["local"] and row["load"] <= 40 for row in rows]
    assert result["total_length"] == plain["total_length"]
    for row, line in zip(rows, as_drawn(section, design, result).reinforcement, strict=True):
        assert line.tension == approx(40 if row["geogrid"] == "Light" else row["strips"] * 82.376, abs=0.01)
    bill = next(table for table in result.tables if str(table.title) == "Bill of material")
    assert {row[0]: row[3] for row in bill.rows} == {
        name: approx(sum(row["strips"] * row["length"] for row in rows if row["geogrid"] == name))
        for name in ("Light", "Grid 110")
    }


def test_the_upper_geogrid_is_followed_when_renamed_and_missed_when_absent():
    section, design = with_light_grid(40)
    assert with_references_renamed(section, 1, "Thin").analyses[0].layout.geogrid == "Thin"
    assert "Choose a geogrid" in answer(example(), design)["message"]


def test_design_values_are_those_worked_by_hand():
    load = geodesk.Pressure(from_x=-3, to_x=-1, pressure=10)
    section = example(materials=(soil("Loam fill", 20, 16, 30), example().materials[1]), loads=(load,))
    by_hand = replace(
        section,
        materials=(soil("Loam fill", 30, 10, math.degrees(math.atan(3**-0.5 / 1.25))), section.materials[1]),
        loads=(replace(load, pressure=13),),
    )
    circle = IntegralCircle(name="plain", circle=DESIGN_CIRCLE)
    found = answer(factored(section, PartialFactors(friction=1.25)), circle)
    assert found["factor_of_safety"] == approx(answer(by_hand, circle)["factor_of_safety"])


def test_the_factor_on_weight_gives_wet_sand_and_its_pullout_nothing():
    lines = tuple(
        geodesk.Reinforcement(
            start=(5 - y / 2, y), end=(-9, y), tension=1e6, mode="passive", pullout=FhwaPullout(wrapped=True)
        )
        for y in range(1, 10)
    )
    wet = example(
        materials=(soil("Loam fill", 20, 0, 35), example().materials[1]),
        water=geodesk.PiezometricLine(line=((-45, 6), (0, 4), (5, 0))),
        loads=(),
        reinforcement=lines,
    )
    circle = geodesk.Stability(name="given", method="bishop", surface=DESIGN_CIRCLE)
    heavier, slacker = (
        answer(factored(wet, replace(ONES, **{name: 1.5})), circle)["factor_of_safety"]
        for name in ("weight", "pullout")
    )
    # Every force but the layers' grows by half, which is as if theirs shrank by as much.
    assert heavier == approx(slacker, rel=1e-3)
    assert heavier < 0.9 * answer(wet, circle)["factor_of_safety"]


def test_a_layout_under_partial_factors_is_drawn_unfactored_and_checked_with_them():
    section, design = steep_slope(3)
    design = replace(
        design,
        required_factor=1.0,
        pullout=FhwaPullout(factor=1, wrapped=True),
        partial_factors=PartialFactors(),
    )
    result = answer(section, design)
    assert result.passes
    drawn = as_drawn(section, design, result)
    assert (drawn.materials, drawn.reinforcement[0].pullout) == (section.materials, design.pullout)
    strips = result["horizons"][0]["strips"]
    assert drawn.reinforcement[0].tension == approx(strips * section.geogrids[0].working_load)
    again = answer(drawn, drawn.analyses[0])
    assert again["factor_of_safety"] == approx(result["factor_of_safety"], rel=0.01)
    assert "design values" in str(again.assumptions[0])
    assert checked(drawn, None)["factor_of_safety"] > 1.15 * again["factor_of_safety"]


@pytest.mark.parametrize("name", ["design", "source-layout"])
def test_partial_factors_refuse_a_pullout_that_counts_the_live_load(name):
    result = answer(example(), analysis_named(name, partial_factors=PartialFactors(), required_factor=1.0))
    assert "need FHWA's pullout" in result["message"]
