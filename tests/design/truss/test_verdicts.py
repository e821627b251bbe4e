"""Ways in which an unsafe node could pass, against hand calculations."""

import math
from pathlib import Path

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

import geodesk
from geodesk.figures import style
from geodesk.figures.primitives import Lines
from geodesk.figures.truss.results import strength_figure
from geodesk.model.edits.truss import mirrored, upside_down, with_force
from geodesk.model.edits.truss_additions import with_combination, with_stirrups
from geodesk.model.templates.truss import PostTemplate, UpperNodeTemplate
from geodesk.model.templates.truss_ends import BeamEndTemplate, SupportTemplate
from geodesk.model.truss.analyses import BondPoint
from geodesk.model.truss.materials import SteelValues
from geodesk.model.truss.parts import Member
from tests.support.truss import A, B, C, D, edited, every, loaded, solved, warnings

FILES = Path(__file__).parents[2] / "verdicts"
MASKED = geodesk.load(FILES / "cases" / "truss-pullout-masked-by-neighbour.geodesk").sheets[0]
CRUSHED = geodesk.load(FILES / "cases" / "truss-over-reinforced-passes.geodesk").sheets[0]
DRAWN = geodesk.load(FILES / "trials" / "node-drawn.geodesk").sheets[1]
SUPPORT, UPPER, POST = SupportTemplate().sheet(), UpperNodeTemplate().sheet(), PostTemplate().sheet()
OVERLOADED = SupportTemplate(reaction=270).sheet()
BAR_12, BAR_14 = (365e3 * math.pi * d**2 / 4 for d in (0.012, 0.014))


def verdict(sheet, name="strength", **settings):
    return solved(sheet, name, **settings)["verdict"]


def check_of(result, words):
    return next(check for check in result.checks if words in str(check.label))


def test_a_neighbour_in_tension_lends_a_member_no_bars():
    check = check_of(solved(MASKED), "“Post” alone")
    assert (check.demand, check.capacity) == approx((240, 4 * BAR_12))
    assert solved(loaded(MASKED, Diagonal=-20))["pullout_capacity"] == approx(check.capacity)


def test_short_bars_pull_out_beside_a_neighbour_with_steel_to_spare():
    sheet = loaded(MASKED, Post=150, Diagonal=60)
    for row, x in ((2, -0.045), (3, 0.045)):
        sheet = edited(sheet, "bars", row, start=(x, 0))
    result = solved(sheet)
    assert result["pullout_capacity"] > result["pullout_force"]
    assert result.governing.capacity == approx(4 * BAR_12 * (0.17 + 0.012) / 0.27136, rel=1e-4)
    assert result["verdict"] == "fails"


def test_stirrups_cannot_stand_in_for_a_members_own_steel():
    result = solved(UpperNodeTemplate(tension=250).sheet())
    assert result["pullout_capacity"] > 250
    assert (result.governing.capacity, result["verdict"]) == (approx(4 * BAR_14), "fails")


def test_a_bar_that_stops_in_the_chord_carries_what_its_length_there_develops():
    check = check_of(solved(edited(A, "bars", 0, end=(1.3, 0.06))), "at the outline")
    assert check.capacity == approx(10 * 152.82 + 2 * BAR_12 * (1 + 0.1 / 0.27136), abs=0.01)


def test_an_over_reinforced_section_carries_what_its_concrete_can():
    """At the end of the node every row is fully anchored."""
    bar, strand = 365e3 * math.pi * 0.025**2 / 4, 1110e3 * 90.6e-6
    h0 = 0.59 - np.average([0.06, 0.14, 0.04, 0.1], weights=[3 * strand, 3 * strand, 3 * bar, 2 * bar])
    omega = 0.85 - 0.008 * 17
    depth = h0 * omega / (1 + (1110 + 400 - 1000) / 400 * (1 - omega / 1.1))
    result = solved(CRUSHED)
    assert result["normal_capacity"] == approx(17e3 * 0.2 * depth * (h0 - depth / 2))
    assert result["compression_depth"] == approx(depth, rel=0.01)
    assert "crush before more steel could help" in warnings(result)
    doubled = solved(edited(CRUSHED, "bars", 1, count=8))
    assert doubled["normal_capacity"] == approx(result["normal_capacity"], rel=0.06)


def test_a_dragged_line_cannot_hide_the_programs_own():
    sheet = loaded(DRAWN, 447, Member_1=880, Member_2=-987)
    own = solved(sheet)
    a, _, c = map(tuple, own["anchorage_line"])
    result = solved(sheet, failure_line=(a, (0.77, 0.12), c))
    assert result["given_line_capacity"] > 880
    assert (result.headline, result["verdict"]) == (own.headline, "fails")
    assert (result["anchorage_capacity"], own.headline) == (own["anchorage_capacity"], "121\u00a0%")
    dragged = edited(sheet, "analyses", 0, failure_line=(a, (0.77, 0.12), c))
    assert verdict(dragged, "detailing") == "fails"
    figure = strength_figure(dragged, dragged.analyses[0], result, style.CRITICAL)
    colours = {shape.paths[0][1]: shape.stroke.colour for shape in figure.shapes if isinstance(shape, Lines)}
    assert colours[tuple(own["anchorage_line"][1])] == style.CRITICAL
    assert colours[0.77, 0.12] == style.INK


@pytest.mark.parametrize("sheet", [replace(UPPER, stirrups=()), loaded(POST, Post=-50)])
def test_nor_can_it_in_an_intermediate_node(sheet):
    for index, row in enumerate(sheet.bars[:2]):
        start = np.add(row.start, 0.4 * np.subtract(row.end, row.start))
        sheet = edited(sheet, "bars", index, start=tuple(start.tolist()))
    level = max(sheet.outline, key=lambda point: abs(point[1]))[1] * 1.4
    given = solved(sheet, failure_line=((-1, level), (1, level)))
    assert (given["verdict"], given.headline) == ("fails", solved(sheet).headline)


def test_a_given_line_does_not_shift_typed_lengths_behind_the_other_lines():
    sheet = edited(A, "tendons", 0, embedded_length=0.3)
    given = solved(sheet, failure_line=((0.1, 0), (0.1, 0.5)))
    assert given["bending_capacity"] == solved(sheet)["bending_capacity"]


SHORT_BARS = every(SupportTemplate(reaction=240).sheet(), "bars", start=(0.25, 0.045), end=(1.5, 0.045))


@pytest.mark.parametrize(
    ("sheet", "name", "typed"),
    [
        (OVERLOADED, "tendons", {"embedded_length": 0.8}),
        (OVERLOADED, "tendons", {"transfer_length": 0.6}),
        (every(SHORT_BARS, "bars", anchor="loop"), "bars", {"anchor_length": 0.2}),
        (every(SHORT_BARS, "bars", anchor="loop"), "bars", {"embedded_length": 0.2}),
    ],
)
def test_a_pass_on_a_typed_length_alone_is_not_proved(sheet, name, typed):
    assert verdict(sheet) == "fails"
    for analysis in ("strength", "detailing"):
        assert verdict(every(sheet, name, **typed), analysis) == "not_proved"


def test_a_typed_length_that_changes_no_verdict_is_left_alone():
    assert verdict(D) == verdict(every(SUPPORT, "tendons", transfer_length=0.6)) == "passes"


def test_own_material_values_decide_a_pass_only_within_reason():
    steels = (SteelValues(grade="A-III", strength=500e3),)
    slight = solved(replace(UpperNodeTemplate(tension=240).sheet(), steels=steels))
    assert slight["verdict"] == "passes"
    assert "utilisation is 107" in warnings(slight)
    assert verdict(replace(UpperNodeTemplate(tension=280).sheet(), steels=steels)) == "not_proved"


def test_two_overrides_cannot_cover_for_each_other():
    steels = (SteelValues(grade="K-7", transfer_factor=0.2),)
    sheet = replace(SupportTemplate(reaction=320).sheet(), steels=steels)
    assert verdict(every(sheet, "tendons", embedded_length=1)) == "not_proved"


def test_measured_bond_cannot_do_away_with_the_prestress():
    nothing = tuple(BondPoint(distance=x, bond=0, force=0, gradient=0) for x in (0, 2))
    assert verdict(A, "transfer", measured_bond=nothing) == "not_proved"


def test_stirrups_drawn_along_a_slant_stand_at_their_spacing():
    (old,) = DRAWN.stirrups
    new = with_stirrups(DRAWN, old.start, old.end).stirrups[-1]
    assert [x for x, _ in new.places] == approx(0.06 + 0.1 * np.arange(11))
    assert np.diff(old.places, axis=0)[:, 0] == approx([0.1 / math.hypot(1, 0.72)] * 12)
    level = replace(new, start=(0.06, 0.4), end=(1.06, 0.4))
    slanted, straight = (solved(replace(DRAWN, stirrups=(run,))) for run in (new, level))
    assert slanted["bending_by_stirrups"] == approx(straight["bending_by_stirrups"])
    assert "stand 81\u00a0mm apart" in warnings(solved(DRAWN))
    assert not slanted.warnings


def test_a_pass_on_crowded_stirrups_alone_is_not_proved():
    sheet = UpperNodeTemplate(tension=220).sheet()
    sheet = edited(edited(sheet, "bars", 0, embedded_length=0.12), "bars", 1, embedded_length=0.12)
    sheet = every(sheet, "stirrups", start=(-0.05, 0.13), end=(0.35, -0.29))
    assert verdict(sheet) == "fails"
    assert "drawn along a slant" in reason(every(sheet, "stirrups", measured="along_run"), "strength")


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        (loaded(SUPPORT, Lower_chord=49), "not_proved"),
        (loaded(SUPPORT, Lower_chord=-490.7, Upper_chord=550.7), "not_proved"),
        (loaded(SUPPORT, 25), "not_proved"),
        (loaded(SUPPORT, 280), "not_proved"),  # the anchorage has only 3 % in hand
        (loaded(SupportTemplate(reaction=150).sheet(), 170), "passes"),
        (with_force(loaded(SUPPORT, Lower_chord=250), 0, 1, None), "not_proved"),
        (with_force(SUPPORT, 0, 1, None), "passes"),
        (edited(loaded(SUPPORT, 350), "combinations", 0, node_load=100), "passes"),
        (edited(SUPPORT, "combinations", 0, node_load=100), "not_proved"),
        (loaded(C, Diagonal=13, Post=11), "not_proved"),
        (loaded(B, Strut=-13), "not_proved"),
        (loaded(B, Strut=-300), "passes"),  # the roof
        (edited(loaded(B, Strut=-300), "combinations", 0, node_load=10), "not_proved"),
        (C, "passes"),
    ],
)
def test_forces_must_balance(sheet, expected):
    for drawn in (sheet, mirrored(sheet), *([] if sheet.is_end else [upside_down(sheet)])):
        assert verdict(drawn) == verdict(drawn, "detailing") == expected


def test_the_load_that_the_forces_imply_is_named():
    hanging = 107 + (129 - 247) * math.sin(math.radians(28.1))
    assert f"a load of {hanging:.1f}" in warnings(solved(C))
    assert not solved(edited(C, "combinations", 0, node_load=hanging)).warnings


def test_a_web_member_that_may_pull_on_a_support_node_is_not_left_out():
    web = Member(name="Post", role="web", start=(0.17, 0.2), end=(0.17, 1.2), depth=0.15)
    sheet = replace(SUPPORT, members=(*SUPPORT.members, web))
    assert [verdict(each) for each in (sheet, loaded(sheet, Post=5), loaded(sheet, 300, Post=-50))] == [
        "not_proved",
        "not_proved",
        "passes",
    ]


def test_materials_that_cannot_be_are_not_proved():
    assert (
        verdict(replace(SUPPORT, concrete=replace(SUPPORT.concrete, transfer_strength=45e3))) == "not_proved"
    )
    assert verdict(every(SUPPORT, "tendons", prestress=1400e3, count=3)) == "not_proved"


def test_detailing_is_not_proved_by_leaving_things_out():
    assert verdict(replace(SUPPORT, cage=None), "detailing") == "not_proved"
    assert verdict(replace(UPPER, bars=UPPER.bars[:2]), "detailing") == "not_proved"
    assert verdict(edited(SUPPORT, "combinations", 0, reaction=None), "detailing") == "not_proved"
    assert verdict(loaded(UPPER, Diagonal=-50), "detailing") == "passes"


def reason(sheet, stage):
    result = solved(sheet, stage)
    assert result["verdict"] == "not_proved"
    return str(result.verdict)


def test_cracking_is_not_proved_where_the_formulas_may_understate_it():
    assert "lower chord cracks" in reason(loaded(SUPPORT, Lower_chord=900), "in service")
    beam = every(BeamEndTemplate(length=0.7).sheet(), "tendons", prestress=1200e3)
    beam = replace(beam, width=0.15)
    assert "draw it longer" in reason(beam, "at transfer")
    assert verdict(replace(beam, outline=BeamEndTemplate().sheet().outline), "at transfer") == "fails"
    wedge = replace(SUPPORT, outline=((0, 0), (1.2, 0), (1.2, 0.88), (0.9, 0.88), (0, 0.45)))
    assert "sloping face" in reason(replace(wedge, edge_bars=(), stirrups=()), "at transfer")
    bars = every(SUPPORT, "tendons", grade="A-V", diameter=0.014, prestress=240e3)
    assert "Near the end face" in reason(bars, "at transfer")
    assert verdict(DRAWN, "at transfer") == "passes"


def test_a_node_that_is_whole_only_under_load_is_not_proved():
    sheet = every(SUPPORT, "tendons", count=3)
    assert solved(sheet, "in service")["least_reaction"] > 0
    assert "cracks before it is loaded" in reason(sheet, "in service")


def test_a_heavier_combination_cannot_be_left_out_of_cracking():
    def beside(reaction):
        return edited(with_combination(SUPPORT), "combinations", 1, reaction=reaction, service_reaction=None)

    assert "has no service reaction" in reason(beside(900), "in service")
    assert verdict(beside(200), "in service") == "passes"
