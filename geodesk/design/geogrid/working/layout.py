"""The result of a design: the check of its layout, then what the layout is made of."""

import dataclasses
from collections.abc import Callable, Iterator
from functools import partial

from geodesk.design.geogrid.closed_form.circles import closed_form_section
from geodesk.design.geogrid.layout.analysis import DesignedLayout
from geodesk.design.geogrid.problem.layers import total_length, without_geogrids
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.design.geogrid.records import CheckedLayout
from geodesk.design.geogrid.working import closed_form, tables
from geodesk.design.geogrid.working.check import check_result, tabulated_mass
from geodesk.design.geogrid.working.drawing_warnings import out_of_the_soil
from geodesk.design.geogrid.working.warnings import about_layout
from geodesk.model.edits.geogrid import with_layout_drawn
from geodesk.model.geogrid.products import Geogrid, WorkingShare
from geodesk.model.project import Section
from geodesk.model.quantities import COUNT, FORCE, LENGTH, RATIO, Amount
from geodesk.model.result import Offer, Result, Step, Table, Value
from geodesk.model.section.reinforcement import FhwaPullout
from geodesk.model.text import Text
from geodesk.solvers.stability.working.result import surface_data

_FHWA = (
    "FHWA-NHI-10-025 (2009), Design and construction of mechanically stabilized earth walls "
    "and reinforced soil slopes."
)


def layout_result(
    section: Section, task: DesignTask, found: DesignedLayout, passes_as_drawn: Callable[[], bool]
) -> Result:
    """`section` is as it is drawn, with any geogrids that the layout would replace."""
    design, check, base = task.design, found.check, check_result(task, found.check)
    kept = without_geogrids(section, design.surface.direction).reinforcement
    lines = (*kept, *task.as_reinforcement(found.layers))
    replaces = kept != section.reinforcement and set(lines) != set(section.reinforcement)
    assert isinstance(base.detail, CheckedLayout)
    factors = 1 + len(base.detail.others)
    offer = Offer(Text("Draw this layout"), partial(with_layout_drawn, design=design, lines=lines))
    sources = [str(base.source), closed_form.SOURCE, *[_FHWA] * isinstance(design.pullout, FhwaPullout)]
    return dataclasses.replace(
        base,
        values=(*base.values[:factors], *_values(task, found), *base.values[factors:]),
        assumptions=(*base.assumptions, *_assumptions(task, found)),
        formulas=(*_formulas(task, found), *base.formulas),
        steps=(*_steps(task, found), *base.steps),
        tables=() if task.effort.quick else (*_tables(task, found), *base.tables),
        warnings=(
            *about_layout(found, base, passes_as_drawn() if replaces and not task.effort.quick else None),
            *out_of_the_soil(check.section, check.sides[0]),
            *base.warnings,
        ),
        offers=(*base.offers, offer) if found.layers else base.offers,
        source=" ".join(sources),
        data={
            **base.data,
            **({"design_circle": surface_data(found.one_circle.blocks.mass)} if found.one_circle else {}),
            "horizon_depths": [layer.depth for layer in found.layers],
            "horizons": tables.layer_data(task, found.layers, check.critical.circle, found.one_circle),
        },
        detail=dataclasses.replace(
            base.detail,
            layers=tuple(found.layers),
            design_circle=found.one_circle.blocks.mass.base if found.one_circle else None,
        ),
    )


def _values(task: DesignTask, found: DesignedLayout) -> Iterator[Value]:
    layers, one_circle = found.layers, found.one_circle
    yield Value(Text("Without geogrids"), Amount(found.unreinforced_factor, RATIO), "unreinforced_factor")
    yield Value(Text("Horizons"), Amount(len(layers), COUNT), "horizon_count")
    yield Value(Text("Strips"), Amount(sum(layer.strips for layer in layers), COUNT), "strip_count")
    yield Value(Text("Total length"), Amount(total_length(layers), LENGTH, 2), "total_length")
    ordered = total_length(layers) + len(layers) * task.design.allowance
    yield Value(Text("With the allowance"), Amount(ordered, LENGTH, 2), "ordered_length")
    if one_circle:
        yield Value(
            Text("Design circle, no strips"), Amount(one_circle.blocks.factor, RATIO), "circle_factor"
        )
        yield Value(Text("Deficit left"), Amount(one_circle.deficit, FORCE), "deficit_left")
    if one_circle and one_circle.upper:
        yield Value(Text("Upper slope, no strips"), Amount(one_circle.upper.factor, RATIO), "upper_factor")
    if one_circle and one_circle.stable_height is not None:
        yield Value(Text("Stable height"), Amount(one_circle.stable_height, LENGTH, 2), "stable_height")


def _assumptions(task: DesignTask, found: DesignedLayout) -> Iterator[Text]:
    yield Text("Strips on one horizon share one pair of faces.")
    if found.one_circle and closed_form_section(task.section) != task.section:
        yield Text(
            "The strips are placed for dry soil under vertical pressures; the check takes in the rest."
        )


def _formulas(task: DesignTask, found: DesignedLayout) -> Iterator[str]:
    if found.one_circle:
        yield from closed_form.FORMULAS
        yield "E = Freq·SD − UD = n·Tw"
        yield "La = E·cos θ / [σ·(tan φ₁ + tan φ₂)]"
    if isinstance(task.design.pullout, FhwaPullout):
        yield "T = min[n·Tw, 2·F*·α·Rc·∫σ′v dLe / FSpo]"
    else:
        yield "T = min[n·Tw, Le·σ·(tan φ₁ + tan φ₂) / cos θ]"


def _steps(task: DesignTask, found: DesignedLayout) -> Iterator[Step]:
    yield from (_strength_step(task, grid) for grid in task.geogrids_in(found.layers) or [task.geogrid])
    if found.one_circle:
        yield closed_form.factor_step(Text("Design circle, no strips"), found.one_circle.blocks)


def _strength_step(task: DesignTask, grid: Geogrid) -> Step:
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
    return Step(label, formula, pattern, numbers, Amount(task.strip_strength_of(grid), FORCE))


def _tables(task: DesignTask, found: DesignedLayout) -> Iterator[Table]:
    first = len(task.section.reinforcement) + 1
    if found.layers:
        yield tables.schedule_table(found.layers, tabulated_mass(task, found.check.critical), first)
        yield tables.bill_table(task, found.layers, first)
    if found.one_circle:
        yield tables.placing_table(found.one_circle, first)
        yield closed_form.block_table(found.one_circle.blocks)
