"""Writes out a layout: the check of its critical circle, then what it is made of."""

import dataclasses
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from geodesk.geogrid import integral, tables
from geodesk.geogrid.checked import CheckedLayout, Horizon, OtherSurface
from geodesk.geogrid.circles import plain
from geodesk.geogrid.face import Face
from geodesk.geogrid.layout import Task, drawn, material_in
from geodesk.geogrid.paths import polyline_check
from geodesk.geogrid.proposal import Proposal
from geodesk.geogrid.sliding import Slide
from geodesk.model.geogrid import Geogrid, WorkingShare
from geodesk.model.quantities import COUNT, FORCE, LENGTH, RATIO, Amount
from geodesk.model.reinforcement import FhwaPullout, Reinforcement
from geodesk.model.result import Column, Offer, Result, Step, Table, Value
from geodesk.model.surfaces import METHODS
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, factor_check
from geodesk.stability import doubts, working
from geodesk.stability.comparison import compared
from geodesk.stability.forces import forces_of
from geodesk.stability.mass import SlidingMass
from geodesk.stability.sides import Side
from geodesk.stability.single import method_of

_FHWA = (
    "FHWA-NHI-10-025 (2009), Design and construction of mechanically stabilized earth walls "
    "and reinforced soil slopes."
)


class Outcome(NamedTuple):
    horizons: list[Horizon]
    sides: list[Side]  # with the strips in place
    mass: SlidingMass  # the critical one of those
    unreinforced: float
    faces: list[Face]
    slides: list[Slide]
    proposal: Proposal | None
    polyline: SlidingMass | None  # the weakest surface that is no circle

    @property
    def slide(self) -> Slide | None:
        return min(self.slides, key=lambda slide: slide.factor, default=None)


def written_out(task: Task, found: Outcome, lines: tuple[Reinforcement, ...]) -> Result:
    """`lines` are all the reinforcement that the section has once the layout is drawn."""
    design, base = task.design, _as_stability(task, found)
    others = list(_other_surfaces(task, found))
    checks = [
        *base.checks,
        *(
            factor_check(other.label, design.required_factor, other.factor)
            for other in others
            if other.counts
        ),
    ]
    offer = Offer(Text("Draw this layout"), partial(drawn, design=design, lines=lines))
    sources = [str(base.source), integral.SOURCE, *[_FHWA] * isinstance(design.pullout, FhwaPullout)]
    return dataclasses.replace(
        base,
        name=design.name,
        checks=tuple(checks),
        values=(
            base.values[0],
            *(Value(o.label, Amount(o.factor, RATIO), o.key) for o in others),
            *_values(task, found),
            *base.values[1:],
        ),
        assumptions=(*base.assumptions, *_assumptions(task, found)),
        formulas=(*_formulas(task, found), *base.formulas),
        steps=(*_steps(task, found), *base.steps),
        tables=() if task.effort.quick else (*_tables(task, found), *base.tables),
        warnings=(*_warnings(task, found), *base.warnings),
        offers=(offer,) if found.horizons else (),
        source=" ".join(sources),
        data={
            **base.data,
            **({"design_circle": integral.circle_data(found.proposal.blocks.mass)} if found.proposal else {}),
            "horizon_depths": [horizon.depth for horizon in found.horizons],
            "horizons": tables.horizon_data(task, found.horizons, found.mass, found.proposal),
        },
        detail=CheckedLayout(
            **{field.name: getattr(found.mass, field.name) for field in dataclasses.fields(found.mass)},
            horizons=tuple(found.horizons),
            design_circle=found.proposal.blocks.mass.base if found.proposal else None,
            others=tuple(others),
        ),
    )


def _other_surfaces(task: Task, found: Outcome) -> Iterator[OtherSurface]:
    if slide := found.slide:
        yield OtherSurface(
            Text("Sliding along a strip"), "sliding_factor", slide.factor, slide.mass.base, True
        )
    if mass := found.polyline:
        label = Text("Non-circular")
        yield OtherSurface(label, "non_circular_factor", mass.factor, mass.base, task.design.non_circular)


def _as_stability(task: Task, found: Outcome) -> Result:
    mass, is_quick, section = found.mass, task.effort.quick, task.with_horizons(found.horizons)
    forces = forces_of(mass)
    warnings = (
        *doubts.about_search_of(found.sides, mass, task.design.surface, method_of(task.check), task.effort),
        *doubts.about_forces(mass, forces),
        *doubts.about_inputs(section, mass),
    )
    findings = working.Findings(mass, forces, () if is_quick else compared(mass, task.check), None, warnings)
    return working.written_out(section, task.check, findings, is_quick)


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
    yield Text(
        "The factor is that of a new search of all circles with the strips in place. "
        "Strips on one horizon share one pair of faces. Bearing and the facing are not checked."
    )
    if found.proposal and plain(task.section) != task.section:
        yield Text(
            "The strips are placed for dry soil under vertical pressures; the check takes in the rest."
        )
    if found.polyline:
        method = METHODS[polyline_check(task).method]
        yield Text("The method for the non-circular search is: {method}.", method=method)
    if found.slides:
        yield Text("Sliding is checked by Janbu's simplified method, on a block and the wedge behind it.")


def _formulas(task: Task, found: Outcome) -> Iterator[str]:
    if found.proposal:
        yield from integral.FORMULAS
        yield "E = Freq·SD − UD = n·Tw"
        yield "La = E·cos θ / [σ·(tan φ₁ + tan φ₂)]"
    if isinstance(task.design.pullout, FhwaPullout):
        yield "T = min[n·Tw, 2·F*·α·Rc·∫σ′v dLe / FSpo]"
    else:
        yield "T = min[n·Tw, Le·σ·(tan φ₁ + tan φ₂) / cos θ]"


def _steps(task: Task, found: Outcome) -> Iterator[Step]:
    yield from (_strength_step(task, grid) for grid in task.geogrids_in(found.horizons) or [task.geogrid])
    if found.proposal:
        yield integral.factor_step(Text("Design circle, no strips"), found.proposal.blocks)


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
        yield tables.schedule(found.horizons, found.mass, len(task.section.reinforcement) + 1)
        yield tables.bill(task, found.horizons, len(task.section.reinforcement) + 1)
    if found.proposal:
        yield tables.placing(found.proposal, len(task.section.reinforcement) + 1)
        yield integral.block_table(found.proposal.blocks)
    if found.slides:
        yield tables.sliding(found.horizons, found.slides, len(task.section.reinforcement) + 1)
    if found.polyline:
        corners = found.polyline.side.frame.drawn(*found.polyline.corners.T).tolist()
        yield Table(Text("Non-circular"), (Column("x", LENGTH), Column("y", LENGTH)), corners)


def _warnings(task: Task, found: Outcome) -> Iterator[Notice]:
    mass, proposal = found.mass, found.proposal
    middle, fails = mass.base_middle(len(mass.slices) // 2), mass.factor < task.design.required_factor
    if not (other := found.polyline) and task.design.non_circular and not task.effort.quick:
        yield Notice(Text("The non-circular search has no answer."))
    elif other and other.factor < task.design.required_factor and not (fails or task.design.non_circular):
        message = Text(
            "A non-circular surface has only {factor}. Choose “Non-circular too” to design for it.",
            factor=Amount(other.factor, RATIO),
        )
        yield Notice(message, other.base_middle(len(other.slices) // 2))
    elif not found.horizons and not fails and not (other and other.factor < task.design.required_factor):
        yield Notice(Text("The slope needs no geogrid."))
    if proposal and fails:
        message = Text(
            "This layout balances one circle, and others are weaker. Choose the layout of least material."
        )
        yield Notice(message, middle)
    for face in found.faces:
        if face.side.frame.direction == mass.side.frame.direction and face.is_undercut_by(mass):
            yield Notice(Text("The critical circle passes through the foundation."), middle)
    for number, horizon in enumerate(found.horizons, start=len(task.section.reinforcement) + 1):
        face = next(face for face in found.faces if face.side.frame.direction == horizon.direction)
        if proposal and face.room(face.crest[1] - horizon.depth, horizon.length) < 0.99 * horizon.length:
            yield Notice(Text("Horizon {number} runs out of the soil.", number=number), horizon.end)
