"""Seeded nodes near their limits: nothing that makes one worse may make it pass."""

import random

import pytest
from msgspec.structs import replace

from geodesk.design.truss.solver import solve
from geodesk.model.edits.truss import mirrored
from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.templates.truss import (
    LowerNodeTemplate,
    PostTemplate,
    SupportingTrussTemplate,
    UpperNodeTemplate,
)
from geodesk.model.templates.truss_ends import BeamEndTemplate, SupportTemplate
from geodesk.model.truss.analyses import NodeCracking, NodeStrength
from geodesk.model.truss.materials import CONCRETE_GRADES
from tests.support.truss import edited, every, shifted, warnings

SEEDS = range(30)
GRADES = list(CONCRETE_GRADES)


def random_node(seed):
    chance = random.Random(seed)
    between = chance.uniform
    templates = (
        SupportTemplate(
            width=between(0.15, 0.35),
            height=between(0.62, 1),
            slope=between(18, 40),
            reaction=between(120, 450),
        ),
        BeamEndTemplate(width=between(0.15, 0.3), length=between(0.7, 1.3), reaction=between(50, 220)),
        UpperNodeTemplate(slope=between(30, 60), tension=between(80, 280), chord_depth=between(0.16, 0.3)),
        LowerNodeTemplate(
            slope=between(25, 60),
            tension=between(10, 250),
            post_force=between(-5, 200),
            chord_depth=between(0.16, 0.35),
        ),
        SupportingTrussTemplate(slope=between(35, 55), tension=between(400, 800)),
        PostTemplate(force=between(-50, 200), chord_depth=between(0.26, 0.4)),
    )
    sheet = templates[seed % len(templates)].sheet()
    sheet = replace(sheet, concrete=replace(sheet.concrete, grade=chance.choice(GRADES[3:8])))
    sheet = every(sheet, "stirrups", spacing=chance.choice((0.1, 0.2, 0.5)))
    for index, _ in enumerate(sheet.tendons if sheet.node_type == "support" else ()):
        sheet = edited(sheet, "tendons", index, count=chance.randint(1, 4))
    return sheet, chance


def answer(sheet, analysis):
    try:
        return solve(sheet, analysis, Effort())
    except NoAnswer:
        return None


def verdict(sheet, analysis):
    return (result := answer(sheet, analysis)) and result["verdict"]


def heavier(sheet, chance):
    factor, (loads,) = chance.uniform(1, 1.3), sheet.combinations
    forces = tuple(replace(each, force=factor * each.force) for each in loads.forces)
    reactions = {name: factor * (getattr(loads, name) or 0) for name in ("reaction", "service_reaction")}
    yield edited(sheet, "combinations", 0, forces=forces, **reactions)
    for index, each in enumerate(loads.forces):
        pulled = replace(each, force=max(each.force, 0) + chance.uniform(1, 60))
        forces = (*loads.forces[:index], pulled, *loads.forces[index + 1 :])
        yield edited(sheet, "combinations", 0, forces=forces)


def weaker(sheet):
    concrete = sheet.concrete
    yield replace(sheet, concrete=replace(concrete, grade=GRADES[GRADES.index(concrete.grade) - 1]))


def with_less_steel(sheet, chance):
    yield replace(sheet, stirrups=())
    yield every(sheet, "stirrups", diameter=0.006)
    for name in ("bars", "tendons", "ties"):
        if parts := getattr(sheet, name):
            index, key = chance.randrange(len(parts)), "legs" if name == "ties" else "count"
            yield edited(sheet, name, index, **{key: max(getattr(parts[index], key) - 1, 1)})


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_or_less_strength_or_steel_never_turns_a_fail_into_a_pass(seed):
    """But tendons cause cracking, and steel high in an over-reinforced section does weaken it."""
    sheet, chance = random_node(seed)
    for analysis in sheet.analyses:
        if (result := answer(sheet, analysis)).passes:
            continue
        others = [*heavier(sheet, chance), *weaker(sheet)]
        if not isinstance(analysis, NodeCracking) and "over-reinforced" not in warnings(result):
            others += with_less_steel(sheet, chance)
        assert "passes" not in [verdict(other, analysis) for other in others]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_line_by_hand_and_no_typed_length_turns_a_fail_into_a_pass(seed):
    sheet, chance = random_node(seed)
    typed = (
        every(every(sheet, "bars", embedded_length=1), "tendons", embedded_length=2),
        every(sheet, "bars", concrete="compressed", anchor_length=0.5),
        every(sheet, "tendons", transfer_length=chance.choice((0.3, 3))),
    )
    for index, analysis in enumerate(sheet.analyses):
        if (result := answer(sheet, analysis))["verdict"] != "fails":
            continue
        others = list(typed)
        for _ in range(4 * isinstance(analysis, NodeStrength)):
            points = result.detail.lines[0].points
            line = tuple((x + chance.uniform(-0.3, 0.3), y + chance.uniform(-0.3, 0.3)) for x, y in points)
            others.append(edited(sheet, "analyses", index, failure_line=line))
        assert "passes" not in [verdict(other, other.analyses[index]) for other in others]


@pytest.mark.parametrize("seed", SEEDS[:12])
def test_mirroring_shifting_or_splitting_a_row_changes_no_verdict(seed):
    sheet, chance = random_node(seed)
    halves = tuple(replace(row, count=1) for row in sheet.bars for _ in range(row.count))
    others = (mirrored(sheet), shifted(sheet, chance.uniform(-9, 9), 3.1), replace(sheet, bars=halves))
    expected = [verdict(sheet, analysis) for analysis in sheet.analyses]
    for other in others:
        assert [verdict(other, analysis) for analysis in other.analyses] == expected
