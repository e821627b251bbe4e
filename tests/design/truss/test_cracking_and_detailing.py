import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.model.edits.truss_additions import new_node, with_combination
from geodesk.model.errors import NoAnswer
from geodesk.model.templates.truss import BeamEndTemplate, PostTemplate, SupportTemplate
from geodesk.model.truss.parts import ConfiningMeshes, Member, NodeBearing, TendonRow
from tests.support.truss import A, B, D, edited, every, loaded, solved, warnings

SUPPORT, POST = SupportTemplate().sheet(), PostTemplate().sheet()


def test_each_zone_has_its_own_worst_point():
    zones = solved(A, "transfer")["zones"]
    assert list(zones) == ["top_face", "bottom_face", "over_bearing", "beyond_bearing"]
    assert zones["top_face"]["point"][1] == 0.88
    assert zones["over_bearing"]["point"][0] < 0.3 <= zones["beyond_bearing"]["point"][0]


def test_service_takes_the_prestress_after_all_losses_and_the_worst_combination():
    sheet = replace(A, tendons=tuple(replace(row, service_prestress=800e3) for row in A.tendons))
    sheet = edited(with_combination(sheet), "combinations", 1, name="Snow", service_reaction=700)
    result = solved(sheet, "service")
    assert (result["prestress"], result["combination"]) == (approx(1132), "Snow")
    assert solved(sheet, "transfer")["prestress"] == approx(1457.45)


def test_points_at_the_bearing_are_skipped_in_service_only():
    service, transfer = (solved(A, stage).detail for stage in ("service", "transfer"))
    distance = np.hypot(service.x - service.x.clip(0.04, 0.3), service.y)
    assert np.array_equal(np.isnan(service.utilisation), distance < 0.0440002)
    assert not np.isnan(transfer.utilisation).any()
    assert max(x for x, _ in transfer.approximate) == approx(0.44)


def test_crushed_concrete_fails_and_no_reaction_saves_it():
    result = solved(replace(A, width=0.06), "service")
    assert not result.passes
    assert "overstressed in compression" in warnings(result)
    assert "cracks under every reaction" in warnings(result)
    assert "cracking_reaction" not in result.as_dict()


def test_a_taper_is_called_untested():
    tapered = replace(A, outline=((0, 0), (1.2, 0), (1.2, 0.88), (0, 0.75)), edge_bars=())
    assert "untested" in warnings(solved(tapered, "transfer"))
    assert "untested" not in warnings(solved(A, "transfer"))


@pytest.mark.parametrize(
    ("sheet", "stage", "reason"),
    [
        (replace(A, tendons=()), "transfer", "no tendons"),
        (edited(A, "combinations", 0, service_reaction=None), "service", "No combination gives a service"),
        (
            replace(A, concrete=replace(A.concrete, transfer_strength=12e3)),
            "transfer",
            "no concrete of strength",
        ),
        (replace(B, analyses=A.analyses), "transfer", "only in a support node"),
    ],
)
def test_cracking_says_why_it_has_no_answer(sheet, stage, reason):
    with pytest.raises(NoAnswer) as caught:
        solved(sheet, stage)
    assert reason in str(caught.value.reason)


def breaches(sheet):
    rules = solved(sheet, "detailing")["rules"]
    return {(rule["clause"], rule["outcome"]) for rule in rules if rule["outcome"] in ("failure", "warning")}


UPPER = every(B, "stirrups", diameter=0.008)
LOW_BARS = (replace(SUPPORT.bars[0], count=6),)
WEB_TENDON = TendonRow(
    start=(0, 0), end=B.members[1].end, count=2, diameter=0.015, grade="K-7", prestress=1e6
)


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        (SUPPORT, ""),
        (UPPER, ""),
        (POST, ""),
        (SupportTemplate(height=1).sheet(), "1.3 warning"),
        (replace(SUPPORT, bearing=NodeBearing(from_x=0.04, to_x=0.3, reaction_x=0.2)), "1.4 warning"),
        (replace(SUPPORT, cage="separate"), "6.2 failure"),
        (replace(POST, cage="separate"), ""),
        (replace(SUPPORT, edge_bars=SUPPORT.edge_bars[:1], bars=LOW_BARS), "6.2 failure"),
        (every(SUPPORT, "edge_bars", count=1), "6.2 failure"),
        (loaded(UPPER, Diagonal=310), "6.2 failure"),
        (every(loaded(UPPER, Diagonal=310, Strut=-310), "edge_bars", diameter=0.012), ""),
        (every(every(D, "stirrups", diameter=0.008), "edge_bars", diameter=0.012, count=4), "6.2 failure"),
        (every(SUPPORT, "stirrups", diameter=0.006), "6.3 warning"),
        (every(SUPPORT, "stirrups", diameter=0.005), "6.3 warning, 6.3 failure"),
        (every(SUPPORT, "stirrups", spacing=0.15), "6.3 warning"),
        (replace(SUPPORT, stirrups=()), "6.3 failure"),
        (every(loaded(SUPPORT, 150, Lower_chord=390), "bars", count=1, diameter=0.01), "6.4 failure"),
        (edited(SUPPORT, "bars", 0, end=(1.4, 0.06)), "6.4 failure"),
        (edited(SUPPORT, "bars", 0, diameter=0.014, end=(1.6, 0.06)), "6.4 warning"),
        (edited(SUPPORT, "bars", 0, diameter=0.014, end=(1.6, 0.06), anchor="loop"), ""),
        (edited(SUPPORT, "meshes", 0, end=(0.5, 0.17)), "6.5 warning"),
        (edited(SUPPORT, "meshes", 0, height=0.1), "6.5 warning"),
        (edited(SUPPORT, "meshes", 0, diameter=0.006), "6.5 failure"),
        (edited(SUPPORT, "meshes", 0, combs=True, grade="A-I"), "6.5 failure"),
        (replace(UPPER, tendons=(WEB_TENDON,)), "6.4 warning, 6.5 warning, 6.6 failure"),
        (edited(UPPER, "bars", 0, start=(0.0863, -0.15)), "6.7 failure"),
        (edited(UPPER, "bars", 2, start=(-0.2363, -0.2)), "6.8 failure"),
        (every(POST, "ties", grade="A-III"), "6.10 failure"),
        (replace(POST, meshes=()), "6.10 failure"),
    ],
)
def test_each_rule_catches_its_breach(sheet, expected):
    assert breaches(sheet) == {tuple(each.split()) for each in expected.split(", ") if each}
    assert solved(sheet, "detailing").passes == ("failure" not in expected)


def test_what_the_drawing_cannot_settle_is_left_open():
    def outcome(sheet, words):
        return next(rule["outcome"] for rule in solved(sheet, "detailing")["rules"] if words in rule["rule"])

    assert outcome(replace(SUPPORT, cage=None), "U-shaped") == "engineer"
    assert outcome(replace(B, bars=B.bars[:2]), "“Strut”") == "engineer"
    assert "cannot settle" in warnings(solved(SUPPORT, "detailing"))
    slack = every(SUPPORT, "tendons", prestress=500e3)
    assert outcome(slack, "tension member enters") == "engineer"
    slack = every(slack, "tendons", initial_prestress=600e3)
    assert outcome(slack, "tension member enters") == "warning"
    meshes = ConfiningMeshes(start=(0.95, 0.17), end=(1.15, 0.17), spacing=0.1, diameter=0.008, height=0.3)
    assert outcome(replace(slack, meshes=(*slack.meshes, meshes)), "tension member enters") == "pass"


def test_detailing_says_so_when_the_strength_was_not_checked():
    result = solved(edited(SUPPORT, "combinations", 0, reaction=None), "detailing")
    assert "were not made. Combination “Full load” gives no design reaction." in warnings(result)


def test_stirrups_that_lie_only_in_a_member_are_not_the_nodes():
    beside = edited(SUPPORT, "stirrups", 0, start=(1.3, 0.2), end=(1.6, 0.2))
    assert breaches(beside) == {("6.3", "failure")}


def test_a_web_member_with_no_force_is_not_taken_for_a_strut():
    web = Member(name="Post", role="web", start=(0.6, 0.2), end=(0.6, 1.2), depth=0.15)
    with pytest.raises(NoAnswer, match="no force for “Post”"):
        solved(replace(SUPPORT, members=(*SUPPORT.members, web)), "detailing")


def test_a_beam_gets_no_cracking_force_of_a_chord():
    assert "chord_cracking_force" not in solved(BeamEndTemplate().sheet(), "in service").as_dict()


def test_a_blank_block_has_no_detailing_to_judge():
    with pytest.raises(NoAnswer, match="no steel yet"):
        solved(new_node("Blank"), "detailing")
