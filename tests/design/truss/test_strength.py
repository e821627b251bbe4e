"""Strength beyond the published examples, against hand calculations."""

import itertools
import math

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.model.edits.truss import mirrored, with_force
from geodesk.model.edits.truss_additions import with_bars, with_combination
from geodesk.model.errors import NoAnswer
from geodesk.model.templates.truss import PostTemplate
from geodesk.model.templates.truss_ends import SupportTemplate, along
from geodesk.model.truss.materials import BAR_DIAMETER, AnchorageRule, SteelValues
from geodesk.model.truss.parts import BarRow, Member, NodeBearing, Stirrups
from geodesk.model.units import System, use_system
from tests.support.truss import BARS, A, B, C, edited, loaded, solved, warnings, written_out

BAR_12 = 365e3 * math.pi * 0.012**2 / 4
STRAND, LP = 1080e3 * 1.415e-4, (1080 / 28 + 25) * 0.015
POST = PostTemplate().sheet()


def test_a_bar_is_anchored_on_both_sides_of_the_line():
    whole = solved(A)["anchorage_capacity"]
    assert solved(edited(A, "bars", 0, start=(0.26, 0.06)))["anchorage_capacity"] == approx(
        whole - 2 * BAR_12 * (1 - 0.1 / 0.2), abs=0.3
    )
    line = tuple(map(tuple, solved(A)["anchorage_line"]))
    short = solved(edited(A, "bars", 0, end=(0.46, 0.06)), failure_line=line)
    assert short["given_line_capacity"] == approx(whole - 2 * BAR_12 * (1 - 0.1 / 0.27136), abs=0.01)


def test_the_sweep_finds_a_worse_line_beyond_a_bar_that_stops_short():
    sheet = edited(A, "bars", 0, end=(0.65, 0.06), count=12)
    result = solved(sheet)
    assert result["anchorage_line"][0][0] == approx(0.59, abs=0.011)


def test_a_typed_length_replaces_the_drawn_one_and_a_given_line_is_checked_as_well():
    assert solved(edited(A, "tendons", 2, embedded_length=0.55))["anchorage_capacity"] == approx(
        981.1, abs=0.2
    )
    given = solved(A, failure_line=((0.6, 0), (0.6, 0.5)))
    assert given["given_line_capacity"] == approx(10 * STRAND * 0.6 / LP + 4 * BAR_12)
    assert given["anchorage_capacity"] == solved(A)["anchorage_capacity"]


def test_a_steep_upper_chord_gives_a_straight_line():
    result = solved(SupportTemplate(slope=50, height=1.2).sheet())
    assert len(result["anchorage_line"]) == len(result["bending_line"]) == 2


def test_a_falling_lower_chord_takes_a_share_from_upright_stirrups():
    start, sine = (0, 0.3), math.sin(math.radians(10))
    sheet = edited(
        replace(A, bars=(), tendons=A.tendons[:1]),
        "members",
        0,
        start=start,
        end=along(start, -10, 1.6),
        depth=0.16,
    )
    sheet = edited(sheet, "tendons", 0, start=start, end=along(start, -10, 1.6))
    result = solved(sheet, failure_line=((0.3, 0), (0.9, 0.6)))
    embedded = 0.6 / (math.cos(math.radians(10)) + sine)
    stirrups = 4 * 2 * 285e3 * math.pi * 0.006**2 / 4  # those at 350 and 850 mm are too near the ends
    assert result["given_line_capacity"] == approx(3 * STRAND * embedded / LP + stirrups * sine, rel=1e-4)


def test_a_tendon_drawn_short_of_the_face_loses_that_bond_and_one_drawn_past_it_gains_none():
    short = solved(edited(A, "tendons", 0, start=(0.05, 0.05)))
    assert short["anchorage_by_tendons"] == approx(814.04 - 3 * STRAND * 0.05 / LP, abs=0.01)
    assert "inside the concrete" in warnings(short)
    assert solved(edited(A, "tendons", 0, start=(-0.05, 0.05)))["anchorage_by_tendons"] == approx(
        814.04, abs=0.01
    )


def test_an_outline_that_takes_in_the_start_of_the_chords_gives_the_same_answer():
    slope, (_, c) = math.tan(math.radians(28)), solved(A)["anchorage_line"][-1]
    lower = ((0, 0), (1.4, 0), (1.4, 0.34), (1.2, 0.34))
    upper = ((1.2, c), (1.4, c + 0.2 * slope), (1.4, 0.88 + 0.2 * slope), (1.2, 0.88), (0, 0.88))
    sheet = replace(A, outline=lower + upper)
    for key in ("anchorage_capacity", "bending_capacity", "normal_capacity"):
        assert solved(sheet)[key] == approx(solved(A)[key], rel=1e-4)
    assert solved(sheet, "service")["cracking_reaction"] == approx(472.65, abs=0.01)


def test_sections_stop_where_a_leaning_face_begins():
    sheet = replace(A, outline=((0, 0), (1.2, 0), (1.1, 0.88), (0, 0.88)), edge_bars=(), stirrups=())
    assert solved(sheet)["normal_section_x"] == approx(1.1)
    assert "only as far as this section" in warnings(solved(sheet, "service"))


def test_stirrups_over_part_of_the_section_are_summed_one_by_one():
    result = solved(edited(A, "stirrups", 0, end=(0.55, 0.704)))
    assert result["bending_by_stirrups"] == approx(2 * 285e3 * math.pi * 0.006**2 / 4 * (0.85 + 0.75 + 0.65))


def test_overrides_and_options_reach_the_lengths():
    def length(**changes):
        return solved(replace(A, **changes))["transfer_length"]

    assert length(amended_strengths=True) == approx((1180 / 28 + 25) * 0.015)
    assert length(steels=(SteelValues(grade="K-7", transfer_factor=1.2, strength=1100e3),)) == approx(
        (1.2 * 1100 / 28 + 25) * 0.015
    )
    assert length(steels=(SteelValues(grade="K-7", diameter=0.012, transfer_factor=2),)) == approx(LP)
    assert solved(replace(A, release="sudden"))["anchorage_by_tendons"] == approx(
        814.04 - 10 * STRAND / 4, abs=0.01
    )
    rule = AnchorageRule(factor=1, added_diameters=0, least_diameters=0, least_length=0)
    sheet = replace(
        B,
        steels=(SteelValues(grade="A-III", compression_anchorage=rule),),
        concrete=replace(B.concrete, design_compression=10e3),
    )
    assert solved(sheet)["anchorage_length"] == approx(36.5 * 0.014)


def test_recalled_values_are_listed_until_the_user_gives_them():
    thin = edited(A, "tendons", 0, diameter=0.012)
    assert any("ωp, λp, Rs of K-7" in line for line in solved(thin)["unconfirmed"])
    given = SteelValues(
        grade="K-7", diameter=0.012, strength=1110e3, transfer_factor=1.1, transfer_diameters=25
    )
    assert not any("K-7" in line for line in solved(replace(thin, steels=(given,)))["unconfirmed"])


def test_the_governing_combination_is_named_for_each_check():
    sheet = edited(with_force(with_combination(A), 1, 0, 500), "combinations", 1, name="Snow", reaction=600)
    result = solved(sheet)
    assert (result["anchorage_combination"], result["bending_combination"]) == ("Full load", "Snow")
    assert result["bending_moment"] == approx(600 * 1.03)


def test_a_reversal_pulls_out_the_other_member():
    result = solved(with_force(with_force(with_combination(B), 1, 1, -50), 1, 2, 200))
    assert result["pullout_combination"] == "Combination 1"
    assert result["pullout_by_bars"] == approx(4 * BAR_12)
    assert np.array(result["pullout_line"]) == approx(np.array(solved(B)["pullout_line"]) * (-1, 1))


def test_a_post_between_two_struts_pulls_out_between_them():
    line = np.array(solved(loaded(C, Diagonal=-100))["pullout_line"])
    assert sorted(line[:, 0]) == approx([-0.5337, -0.1592, 0.1592, 0.5337], abs=1e-4)


def test_ties_at_a_kink():
    check = next(check for check in solved(POST).checks if "ties" in str(check.label))
    assert check.demand == approx(365 / 175 * 2 * math.pi * 0.01**2 / 4 * 0.12 / 0.25, rel=1e-3)
    assert check.capacity == approx(math.pi * 0.008**2)
    assert not solved(replace(POST, ties=POST.ties[:1])).passes


@pytest.mark.parametrize("way", [1, -1])
def test_edge_bars_drawn_piece_by_piece_need_the_same_ties(way):
    pieces = tuple(
        replace(bars, points=pair[:: way**at])
        for bars in POST.edge_bars
        for at, pair in enumerate(itertools.pairwise(bars.points))
    )
    whole, apart = (solved(replace(POST, edge_bars=bars, ties=())) for bars in (POST.edge_bars, pieces))
    assert not apart.passes
    assert {str(c.label): c.demand for c in apart.checks} == approx(
        {str(c.label): c.demand for c in whole.checks}
    )


def test_the_bars_of_a_compressed_post_must_still_enter_the_chord():
    sheet = loaded(edited(POST, "bars", 0, start=(POST.bars[0].start[0], 0)), Post=-50)
    check = solved(sheet).checks[0]
    assert (check.demand, check.capacity) == approx((0.27136, 0.17 + 0.012), abs=1e-5)


def advice(result, name, index=0):
    """The values named in a remedy."""
    found = [
        w.message.values["advice"]
        for w in result.warnings
        if str(w.message).startswith(name) and "advice" in w.message.values
    ]
    return found[index].values


def passes(sheet, label):
    return next(check for check in solved(sheet).checks if label in str(check.label)).passes


def test_the_bars_advised_for_anchorage_are_just_enough():
    sheet = loaded(A, Lower_chord=1100)
    count = advice(solved(sheet), "Anchorage")["count"]
    assert [passes(edited(sheet, "bars", 0, count=n), "Anchorage") for n in (count - 1, count)] == [
        False,
        True,
    ]


def test_the_stirrups_advised_for_bending_are_just_enough():
    sheet = loaded(A, reaction=690)
    size = advice(solved(sheet), "Bending on the inclined")["diameter"].value
    assert [passes(edited(sheet, "stirrups", 0, diameter=d), "inclined") for d in (size - 0.002, size)] == [
        False,
        True,
    ]
    bare = replace(sheet, stirrups=())
    size = advice(solved(bare), "Bending on the inclined")["diameter"].value
    assert passes(
        replace(bare, stirrups=(Stirrups(start=(0.05, 0.5), end=(1.15, 0.5), spacing=0.1, diameter=size),)),
        "inclined",
    )


def test_the_bars_advised_for_the_normal_section_are_enough():
    sheet = loaded(A, reaction=980)
    bars = advice(solved(sheet), "Bending on the normal")["advice"].values
    sheet = edited(
        with_bars(sheet, (0.01, 0.05), (1.65, 0.05)),
        "bars",
        2,
        count=bars["count"],
        diameter=bars["diameter"].value,
    )
    assert passes(sheet, "normal")


def test_the_stirrups_advised_for_pull_out_are_just_enough():
    sheet = loaded(B, Diagonal=400)
    size = advice(solved(sheet), "Pull-out", 1)["diameter"].value
    assert [passes(edited(sheet, "stirrups", 0, diameter=d), "Pull-out") for d in (size - 0.002, size)] == [
        False,
        True,
    ]
    assert "end anchors" in warnings(solved(loaded(B, Diagonal=900)))


def test_over_reinforcement_is_pointed_out():
    assert "over-reinforced" not in warnings(solved(A))
    assert "over-reinforced" in warnings(solved(replace(A, width=0.16)))


def test_the_working_shows_its_numbers():
    text = written_out(solved(A)).replace("\u00a0", " ")
    assert "(1.000 × 1080.00 MPa / 28.00 MPa + 25.000) × 15.0 mm = 953.6 mm" in text
    assert "918.3 kN / (250.0 mm × 22.00 MPa) = 167.0 mm" in text


@pytest.mark.parametrize(
    ("sheet", "reason", "place"),
    [
        (edited(A, "bars", 1, start=(-0.2, 0.3)), "Bar row 2 lies outside the concrete", (-0.1, 0.3)),
        (
            edited(A, "tendons", 3, start=(0, 0.45), end=(1.0, 0.45)),
            "Tendon row 4 lies outside",
            (1.21, 0.45),
        ),
        (edited(A, "bars", 0, start=(1.3, 0.06)), "does not enter the node", (1.4, 0.06)),
        (edited(A, "stirrups", 0, start=(-0.1, 0.704)), "Stirrup run 1 lies outside", (-0.05, 0.704)),
        (replace(A, bearing=NodeBearing(from_x=-0.1, to_x=0.2)), "bearing is off the node", (-0.1, 0)),
        (with_force(A, 0, 0, None), "gives no force for “Lower chord”", (1.65, 0.17)),
        (replace(A, outline=((0, 0), (1.2, 0.88), (1.2, 0), (0, 0.88))), "crosses itself", None),
        (replace(A, bearing=None), "no bearing", None),
        (replace(A, members=A.members[:1], combinations=()), "one upper chord", None),
        (edited(A, "tendons", 0, grade="Vr-II", diameter=0.004), "no Rs for Vr-II", None),
        (replace(B, bars=B.bars[2:]), "“Diagonal” is in tension but has no steel", None),
        (loaded(B, Diagonal=-5), "nothing can pull out", None),
        (replace(BARS, analyses=A.analyses), "not for strength", None),
    ],
)
def test_what_cannot_be_analysed_is_named_and_pointed_at(sheet, reason, place):
    for hand, drawn in ((1, sheet), (-1, mirrored(sheet))):
        with pytest.raises(NoAnswer) as caught:
            solved(drawn)
        assert reason in str(caught.value.reason)
        if place:
            assert caught.value.place == approx((hand * place[0], place[1]), abs=0.002)


@pytest.mark.parametrize(
    "ends", [((0.6, 0.05), (0.6, 0.83)), ((0.6, 0.83), (0.6, 0.05)), ((0.5, 0.03), (0.8, 0.85))]
)
def test_a_bar_that_crosses_the_lines_backwards_is_not_counted(ends):
    row = BarRow(start=ends[0], end=ends[1], count=4, diameter=0.016)
    result = solved(replace(A, bars=(*A.bars, row)))
    assert result["checks"] == solved(A)["checks"]
    assert "Bar row 3 stands upright or rises" in warnings(result)


def test_a_bar_that_falls_towards_the_span_is_counted_along_its_axis():
    row = BarRow(start=(0.1, 0.6), end=(1.0, 0.05), count=2, diameter=0.012)
    gain = solved(replace(A, bars=(*A.bars, row)))["anchorage_capacity"] - solved(A)["anchorage_capacity"]
    assert gain == approx(2 * BAR_12 * 0.9 / math.hypot(0.9, 0.55))


def test_suspect_input_gives_a_warning():
    web = Member(name="Post", role="web", start=(0.6, 0.2), end=(0.6, 1.2), depth=0.15)
    assert "leave out “Post”" in warnings(solved(replace(A, members=(*A.members, web))))
    strong = replace(A, concrete=replace(A.concrete, transfer_strength=45e3))
    assert "exceeds the class" in warnings(solved(strong))


def test_diameters_are_in_mm_beside_cm_and_can_be_typed_in_inches():
    use_system(System.TONNE)
    assert BAR_DIAMETER.parse("6") == 0.006
    assert any("x = -9.5\u00a0cm" in check["name"] for check in solved(POST)["checks"])
    use_system(System.US)
    assert BAR_DIAMETER.parse("15 mm") == 0.015
    typed = edited(A, "tendons", 0, diameter=BAR_DIAMETER.parse("0.591"))
    assert solved(typed)["anchorage_capacity"] == approx(979.2, rel=1e-3)
