"""Writes out a layout: the check of its critical circle, then what it is made of."""

import dataclasses
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from geodesk.design.geogrid.check.critical_surfaces import Weakest
from geodesk.design.geogrid.closed_form.circles import plain
from geodesk.design.geogrid.layout.one_circle import Proposal
from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.tasks import Task, drawn, material_in
from geodesk.design.geogrid.records import CheckedLayout, Horizon
from geodesk.design.geogrid.working import closed_form, tables
from geodesk.design.geogrid.working.check import judged, worked_mass
from geodesk.design.geogrid.working.drawing_warnings import out_of_the_soil
from geodesk.model.geogrid.analyses import Geogrid, WorkingShare
from geodesk.model.quantities import COUNT, FORCE, LENGTH, RATIO, Amount
from geodesk.model.result import Offer, Result, Step, Table, Value
from geodesk.model.section.reinforcement import FhwaPullout, Reinforcement
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Verdict
from geodesk.solvers.stability.terrain.sides import Side

_FHWA = (
    "FHWA-NHI-10-025 (2009), Design and construction of mechanically stabilized earth walls "
    "and reinforced soil slopes."
)


class Outcome(NamedTuple):
    horizons: list[Horizon]
    sides: list[Side]  # with the strips in place
    weakest: Weakest  # of those
    unreinforced: float
    faces: list[Face]
    proposal: Proposal | None


def written_out(task: Task, found: Outcome, lines: tuple[Reinforcement, ...], replaces: bool) -> Result:
    """`lines` are all the reinforcement once the layout is drawn. It `replaces` drawn strips that differ."""
    design, circle, section = task.design, found.weakest.circle, task.with_horizons(found.horizons)
    base = judged(task, section, found.sides, found.weakest)
    assert isinstance(base.detail, CheckedLayout)
    factors = 1 + len(base.detail.others)
    offer = Offer(Text("Draw this layout"), partial(drawn, design=design, lines=lines))
    sources = [str(base.source), closed_form.SOURCE, *[_FHWA] * isinstance(design.pullout, FhwaPullout)]
    return dataclasses.replace(
        base,
        values=(*base.values[:factors], *_values(task, found), *base.values[factors:]),
        assumptions=(*base.assumptions, *_assumptions(task, found)),
        formulas=(*_formulas(task, found), *base.formulas),
        steps=(*_steps(task, found), *base.steps),
        tables=() if task.effort.quick else (*_tables(task, found), *base.tables),
        warnings=(
            *_warnings(found, base, replaces),
            *out_of_the_soil(section, found.sides[0]),
            *base.warnings,
        ),
        offers=(*base.offers, offer) if found.horizons else base.offers,
        source=" ".join(sources),
        data={
            **base.data,
            **(
                {"design_circle": closed_form.circle_data(found.proposal.blocks.mass)}
                if found.proposal
                else {}
            ),
            "horizon_depths": [horizon.depth for horizon in found.horizons],
            "horizons": tables.horizon_data(task, found.horizons, circle, found.proposal),
        },
        detail=dataclasses.replace(
            base.detail,
            horizons=tuple(found.horizons),
            design_circle=found.proposal.blocks.mass.base if found.proposal else None,
        ),
    )


def _values(task: Task, found: Outcome) -> Iterator[Value]:
    horizons, proposal = found.horizons, found.proposal
    yield Value(Text("Without geogrids"), Amount(found.unreinforced, RATIO), "unreinforced_factor")
    yield Value(Text("Horizons"), Amount(len(horizons), COUNT), "horizon_count")
    yield Value(Text("Strips"), Amount(sum(horizon.strips for horizon in horizons), COUNT), "strip_count")
    yield Value(Text("Total length"), Amount(material_in(horizons), LENGTH, 2), "total_length")
    ordered = material_in(horizons) + len(horizons) * task.design.allowance
    yield Value(Text("With the allowance"), Amount(ordered, LENGTH, 2), "ordered_length")
    if proposal:
        yield Value(Text("Design circle, no strips"), Amount(proposal.blocks.factor, RATIO), "circle_factor")
        yield Value(Text("Deficit left"), Amount(proposal.deficit, FORCE), "deficit_left")
    if proposal and proposal.upper:
        yield Value(Text("Upper slope, no strips"), Amount(proposal.upper.factor, RATIO), "upper_factor")
    if proposal and proposal.stable_height is not None:
        yield Value(Text("Stable height"), Amount(proposal.stable_height, LENGTH, 2), "stable_height")


def _assumptions(task: Task, found: Outcome) -> Iterator[Text]:
    yield Text("Strips on one horizon share one pair of faces.")
    if found.proposal and plain(task.section) != task.section:
        yield Text(
            "The strips are placed for dry soil under vertical pressures; the check takes in the rest."
        )


def _formulas(task: Task, found: Outcome) -> Iterator[str]:
    if found.proposal:
        yield from closed_form.FORMULAS
        yield "E = Freq·SD − UD = n·Tw"
        yield "La = E·cos θ / [σ·(tan φ₁ + tan φ₂)]"
    if isinstance(task.design.pullout, FhwaPullout):
        yield "T = min[n·Tw, 2·F*·α·Rc·∫σ′v dLe / FSpo]"
    else:
        yield "T = min[n·Tw, Le·σ·(tan φ₁ + tan φ₂) / cos θ]"


def _steps(task: Task, found: Outcome) -> Iterator[Step]:
    yield from (_strength_step(task, grid) for grid in task.geogrids_in(found.horizons) or [task.geogrid])
    if found.proposal:
        yield closed_form.factor_step(Text("Design circle, no strips"), found.proposal.blocks)


def _strength_step(task: Task, grid: Geogrid) -> Step:
    by, pullout = grid.reduction, task.design.pullout
    if isinstance(by, WorkingShare):
        formula, pattern, ratios = "Tw = P·k", "{} × {}", [by.share]
    else:
        formula, pattern = "Tw = P / (RFcr·RFid·RFd·RFo)", "{} / ({} × {} × {} × {})"
        ratios = [by.creep, by.installation, by.durability, by.other]
    if isinstance(pullout, FhwaPullout) and pullout.coverage < 1:
        formula, pattern, ratios = f"{formula}·Rc", pattern + " × {}", [*ratios, pullout.coverage]
    if factors := task.design.partial_factors:
        formula, pattern, ratios = f"{formula} / fn", pattern + " / {}", [*ratios, factors.consequence]
    numbers = (Amount(grid.rupture_load, FORCE), *(Amount(ratio, RATIO) for ratio in ratios))
    label = Text("Working load of one strip of “{name}”", name=grid.name)
    return Step(label, formula, pattern, numbers, Amount(task.strength_of(grid), FORCE))


def _tables(task: Task, found: Outcome) -> Iterator[Table]:
    if found.horizons:
        yield tables.schedule(
            found.horizons, worked_mass(task, found.weakest), len(task.section.reinforcement) + 1
        )
        yield tables.bill(task, found.horizons, len(task.section.reinforcement) + 1)
    if found.proposal:
        yield tables.placing(found.proposal, len(task.section.reinforcement) + 1)
        yield closed_form.block_table(found.proposal.blocks)


def _warnings(found: Outcome, judgement: Result, replaces: bool) -> Iterator[Notice]:
    mass = found.weakest.circle
    middle = mass.base_middle(len(mass.slices) // 2)
    if replaces:
        yield Notice(
            Text("This verdict is for the design's own layout. The strips that are drawn differ from it.")
        )
    if not found.horizons and judgement.outcome is Verdict.PASSES:
        yield Notice(Text("The slope needs no geogrid."))
    if found.proposal and not all(check.passes for check in judgement.checks):
        message = Text(
            "This layout balances one circle, and others are weaker. Choose the layout of least material."
        )
        yield Notice(message, middle)
    for face in found.faces:
        if face.side.frame.direction == mass.side.frame.direction and face.is_undercut_by(mass):
            yield Notice(Text("The critical circle passes through the foundation."), middle)
