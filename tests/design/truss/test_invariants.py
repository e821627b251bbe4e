"""What must hold for any node: symmetry, equilibrium, and an answer or a reason."""

import json
import random

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from geodesk.design.truss.cracking.bond import PrestressedRow
from geodesk.design.truss.cracking.stresses import EndBlock
from geodesk.design.truss.node.frame import Seat
from geodesk.design.truss.solver import solve
from geodesk.figures import style
from geodesk.figures.truss.drawing import node_figure
from geodesk.figures.truss.results import cracking_figure, detailing_figure, strength_figure
from geodesk.gui.sheets.truss.handles import check_shapes, handles, moved
from geodesk.model.edits.truss import mirrored, upside_down
from geodesk.model.errors import InputError, NoAnswer
from geodesk.model.result import Effort
from geodesk.model.templates.truss import TEMPLATES
from geodesk.model.truss.analyses import NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.sheet import STRAIGHT_PARTS
from tests.support.truss import BARS, STRANDS, A, B, C, D, edited, shifted, solved, written_out

SHEETS = [
    A,
    B,
    C,
    D,
    BARS,
    STRANDS,
    edited(A, "stirrups", 0, angle=110, measured="along_run"),
    *(kind().sheet() for kind in TEMPLATES),
]
FIGURES = {NodeStrength: strength_figure, NodeCracking: cracking_figure, NodeDetailing: detailing_figure}


def figures_of(sheet):
    results = [solve(sheet, analysis, Effort()) for analysis in sheet.analyses]
    checks = [sorted((round(c.demand, 5), round(c.capacity, 5)) for c in result.checks) for result in results]
    values = [v.amount.value for result in results for v in result.values if v.key != "normal_section_x"]
    return [*np.concatenate(checks).ravel(), *values]


def drawn_backwards(sheet):
    parts = {
        name: tuple(replace(part, start=part.end, end=part.start) for part in getattr(sheet, name))
        for name in STRAIGHT_PARTS
        if name != "meshes" and (name != "tendons" or sheet.members)
    }
    return replace(sheet, outline=sheet.outline[::-1], **parts)


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda sheet: sheet.name)
def test_the_hand_the_origin_and_the_order_of_points_change_nothing(sheet):
    expected = figures_of(sheet)
    others = [mirrored(sheet), shifted(sheet, 7.3, -2.1), drawn_backwards(sheet)]
    for other in [*others, *([] if sheet.is_end else [upside_down(sheet)])]:
        assert figures_of(other) == approx(expected, rel=1e-5, abs=1e-4)


def test_places_are_mirrored_with_the_node():
    flip = np.array([-1, 1])
    assert solved(mirrored(A))["anchorage_line"] == approx(flip * solved(A)["anchorage_line"])
    assert solved(mirrored(A), "service")["cracking_point"] == approx(
        flip * solved(A, "service")["cracking_point"]
    )


def plain_block(x, rows, levels=4000):
    """Without the steel's stiffness, so that the concrete alone is in equilibrium."""
    y = (np.arange(levels) + 0.5) / levels * 0.8
    return EndBlock(
        np.array(x), np.tile(y, (len(x), 1)), np.zeros(len(x)), np.full(len(x), 0.8), 0.25, rows
    ), y


@pytest.mark.parametrize("peak", [0.0, 0.09])
def test_each_section_balances_the_tendons_and_the_reaction(peak):
    slope = np.radians(12)
    row = PrestressedRow(0, 0.4, slope, 2, 300, 0, 0, 0.9, peak)
    block, y = plain_block([0.05, 0.35, 0.7, 1.1], [row])
    stresses = block.from_prestress().plus(block.from_unit_reaction(Seat(0.1, 0.3, 0, 0.2)), 200)
    x, fibre = block.x[:, 0], 0.25 * 0.8 / len(y)
    force, reaction = row.at(x).force, 200 * (x > 0.3)
    assert stresses.longitudinal.sum(axis=1) * fibre == approx(-force * np.cos(slope), abs=0.01)
    assert stresses.shear.sum(axis=1) * fibre == approx(reaction - force * np.sin(slope), abs=0.15)
    turning = -force * np.cos(slope) * row.level(x) - reaction * (x - 0.2)
    assert stresses.longitudinal @ y * fibre == approx(turning, abs=0.01)


def test_stresses_from_a_level_tendon_are_in_equilibrium_at_each_point_and_leave_the_faces_free():
    step = 1e-4
    block, y = plain_block(
        [0.5 - step, 0.5, 0.5 + step], [PrestressedRow(0, 0.2, 0, 2, 300, 0, 0, 0.9, 0.09)]
    )
    along, across, shear = block.from_prestress()
    clear = (np.abs(y - 0.2) > 0.001) & (np.abs(y - 0.4) < 0.399)
    assert ((along[2] - along[0]) / (2 * step))[clear] == approx(np.gradient(shear[1], y)[clear], abs=0.1)
    assert ((shear[2] - shear[0]) / (2 * step))[clear] == approx(np.gradient(across[1], y)[clear], abs=0.1)
    assert [*shear[1, [0, -1]], *across[1, [0, -1]]] == approx([0] * 4, abs=1)


def test_bond_adds_up_to_the_force_transferred():
    x = np.linspace(0, 1.4, 14001)
    bond, force, _ = PrestressedRow(0, 0.2, 0.3, 2, 300, 0, 0.2, 0.9, 0.09).at(x)
    assert bond.cumsum() * x[1] / np.cos(0.3) == approx(force, abs=0.1)
    assert force[-1] == 300


def test_the_cracking_forces_just_meet_the_condition():
    share = solved(A, "transfer")["cracking_prestress"] / solved(A, "transfer")["prestress"]
    rows = tuple(replace(row, prestress=share * row.prestress, transfer_length=0.926786) for row in A.tendons)
    assert solved(replace(A, tendons=rows), "transfer").checks[0].utilisation == approx(1, abs=1e-4)
    for key in ("least_reaction", "cracking_reaction"):
        zones = solved(edited(A, "combinations", 0, service_reaction=solved(A, "service")[key]), "service")[
            "zones"
        ]
        beyond = [zone["utilisation"] for zone in zones.values() if zone["point"][0] >= 0.3]
        assert max(beyond) == approx(1, abs=1e-4)


def drag_at_random(sheet, chance):
    for _ in range(chance.randint(1, 4)):
        results = {index: answer_or_none(sheet, each) for index, each in enumerate(sheet.analyses[:1])}
        address, (x, y) = chance.choice(list(handles(sheet, 0, results[0]).items()))
        reach = chance.choice((0.01, 0.1, 0.6))
        point = (round(x + chance.uniform(-reach, reach), 2), round(y + chance.uniform(-reach, reach), 2))
        try:
            check_shapes(after := moved(sheet, address, point, results[0]))
        except InputError:
            continue
        sheet = after
    return sheet


def answer_or_none(sheet, analysis):
    try:
        return solve(sheet, analysis, Effort())
    except NoAnswer as no_answer:
        assert str(no_answer.reason).endswith(".")
        return None


@pytest.mark.parametrize("seed", range(80))
def test_any_drag_gives_an_answer_or_a_reason_and_a_drawing(seed):
    chance = random.Random(seed)
    sheet = drag_at_random(chance.choice(SHEETS), chance)
    assert node_figure(sheet).extent
    for analysis in sheet.analyses:
        result = answer_or_none(sheet, analysis)
        FIGURES[type(analysis)](sheet, analysis, result, style.CRITICAL)
        if result:
            json.dumps(result.as_dict(), allow_nan=False)
            assert " nan" not in written_out(result)
            assert (result["verdict"] != "fails") == result.checks[0].passes


def test_level_stirrups_count_the_same_at_0_and_at_180_degrees():
    def anchorage(angle):
        sheet = edited(A, "stirrups", 0, start=(0.6, 0.1), end=(0.6, 0.6), angle=angle)
        return solved(sheet)["anchorage_capacity"]

    assert anchorage(0) == approx(anchorage(180))
    assert anchorage(0) > solved(replace(A, stirrups=()))["anchorage_capacity"]
