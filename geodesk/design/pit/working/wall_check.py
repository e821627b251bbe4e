"""A wall check written out: its parts, its critical surface and its warnings."""

import dataclasses
import math
from collections.abc import Iterator, Sequence

from geodesk.design.pit.amounts import degrees, metres
from geodesk.design.pit.reasons import SKIN_GOVERNS
from geodesk.design.pit.search.checker import Survey
from geodesk.design.pit.search.families import ANY_SHAPE, SKIN
from geodesk.design.pit.search.parts import WHOLE, Part, weakest
from geodesk.design.pit.wall_check.analysis import OtherSide, WallCheck
from geodesk.design.pit.working.flooding import with_flooding
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import machine_step, rock_steps
from geodesk.design.pit.working.surface import crack_of, crack_steps, method_of, written_found
from geodesk.design.pit.working.warnings import (
    about_inputs,
    cut_short,
    jointing_warnings,
    middle_of,
    other_side_warnings,
    search_warnings,
    undercut_warnings,
)
from geodesk.design.pit.working.wording import BOUNDED, CRACK_DEPTH, FACTOR, RAVELS, SOURCE
from geodesk.model.amounts import ratio
from geodesk.model.pit.analyses import BrokenLine, WallSearch
from geodesk.model.quantities import ANGLE, LENGTH, RATIO
from geodesk.model.result import Column, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Scope, Verdict, factor_check, not_proved
from geodesk.solvers.stability import records

_PASSIVE = Text("Passive reinforcement counts as cohesion of the base that it crosses, and adds no friction.")
_ASSUMPTIONS = (
    Text("Design strengths shape the surfaces. Each soil's own strength, not reduced, gives the factor."),
    Text("The crack carries no force. Below a pool's level, weights are buoyant unless pressure is chosen."),
)


def wall_check_result(checked: WallCheck) -> Result:
    check, is_quick = checked.survey.check, checked.survey.effort.quick
    result = _without_flooding(checked)
    if check.flooding and not is_quick:
        result = with_flooding(result, checked.flooding)
    is_complete = isinstance(check.slip, BrokenLine) and not check.flooding
    return dataclasses.replace(result, is_pending=is_quick and not is_complete)


def _without_flooding(checked: WallCheck) -> Result:
    survey, parts = checked.survey, checked.parts
    part, whole, site, wall = weakest(parts), parts[0], survey.site, survey.site.wall
    found, name = part.found, part.stretch.name
    trial, surface, weighted = found.trial(), written_found(found), survey.weighted(part.stretch)
    assert trial.nodes is not None
    nodes, is_searched = trial.nodes[0], isinstance(survey.check.slip, WallSearch)
    spencer = None if found.mass else found.search.site.spencer(nodes)
    steps = [
        *(rock_steps(weighted.rock, part.required) if not is_searched else ()),
        *crack_steps(found, part.required),
        *map(machine_step, site.section.equipment),
        *surface.steps,
        *([_corrected_angle(whole)] if abs(whole.reserve - 1) > 0.05 and wall.angle < 89 else []),
    ]
    checks = [factor_check(FACTOR, part.required, found.factor, name if len(parts) > 1 else "")]
    checks += [] if part is whole else [whole.check]
    method = method_of(found)
    return Result(
        survey.check.name,
        method=Text("{method}: {part}", method=method, part=name) if len(parts) > 1 else method,
        checks=tuple(checks),
        values=tuple(_values(survey, part, whole, spencer.factor if spencer else None)),
        assumptions=(*_assumptions(survey), *surface.assumptions),
        formulas=surface.formulas,
        steps=tuple(steps),
        tables=(_parts_table(parts, not (is_searched and survey.effort.quick)), *surface.tables),
        warnings=(
            *(_searched_warnings(checked) if is_searched else _one_surface_warnings(checked)),
            *jointing_warnings(weighted),
            *surface.warnings,
        ),
        source=SOURCE,
        data={"surface": {"points": wall.drawn(nodes).tolist()}, "surfaces_tried": site.tried},
        detail=Sketch(
            wall, f"F = {checks[0].provided}", nodes=nodes, blocks=trial.blocks, factor=found.factor
        ),
        scope=Scope.WHOLE if is_searched else Scope.ONE_SURFACE,
    )


def _values(survey: Survey, part: Part, whole: Part, spencer: float | None) -> Iterator[Value]:
    found = part.found
    yield Value(FACTOR, ratio(found.factor), "factor_of_safety")
    if found.mass:
        spencer = found.factor if found.mass.method == records.SPENCER else None
    if spencer is not None:
        yield Value(Text("Spencer, same surface"), ratio(spencer), "spencer")
    yield Value(WHOLE, ratio(whole.found.factor), "wall_factor")
    if isinstance(survey.check.slip, WallSearch) and not survey.spoil:
        own = [each.factor for each in survey.surfaces if not each.mass]
        general = [each.factor for each in survey.surfaces if each.family is ANY_SHAPE]
        if own:
            yield Value(Text("Wall, by the method's surfaces"), ratio(min(own)), "method_factor")
        if general:
            yield Value(Text("Wall, by the general search"), ratio(min(general)), "general_factor")
    yield Value(Text("Height"), metres(whole.stretch.height), "height")
    yield Value(Text("Overall angle"), degrees(whole.stretch.angle), "angle")
    yield Value(CRACK_DEPTH, metres(crack_of(found)), "crack_depth")


def _assumptions(survey: Survey) -> Iterator[Text]:
    yield from _ASSUMPTIONS
    if any(line.mode == "passive" for line in survey.site.section.reinforcement):
        yield _PASSIVE
    if isinstance(survey.check.slip, WallSearch):
        yield BOUNDED
        yield from [RAVELS] if survey.spoil else []


def _parts_table(parts: Sequence[Part], is_settled: bool) -> Table:
    columns = (
        Column(Text("Part")),
        Column("H", LENGTH, decimals=1),
        Column("α", ANGLE),
        Column(Text("Surface")),
        Column("F", RATIO),
        Column("n", RATIO, decimals=2),
        Column(Text("Verdict")),
    )
    rows = [
        (
            *(part.stretch.name, part.stretch.height, math.degrees(part.stretch.angle)),
            *(part.found.family, part.found.factor, part.required),
            part.check.outcome if is_settled or not part.check.passes else "–",
        )
        for part in parts
    ]
    return Table(Text("Parts of the wall"), columns, rows)


def _corrected_angle(whole: Part) -> Step:
    angle = whole.stretch.angle
    return Step(
        Text("Angle to try next (uncertain in the source)"),
        "atan(tan α × F / n)",
        "atan(tan {} × {} / {})",
        (degrees(angle), ratio(whole.found.factor), ratio(whole.required)),
        degrees(math.atan(math.tan(angle) * whole.found.factor / whole.required)),
    )


def _searched_warnings(checked: WallCheck) -> Iterator[Notice]:
    survey, parts = checked.survey, checked.parts
    yield from _other_side_warnings(survey, checked.other_side)
    yield from cut_short(parts[0])
    yield from undercut_warnings(survey, parts)
    yield from about_inputs(survey)
    if (part := weakest(parts)).found.family is SKIN and not part.check.passes:
        yield Notice(SKIN_GOVERNS)


def _other_side_warnings(survey: Survey, other: OtherSide | None) -> Iterator[Notice]:
    if other and (part := other.weakest):
        message = Text(
            "The slope that faces the other way, {height} high at {angle}, has F = {factor} "
            "against {required}. Choose it under “Slope faces”.",
            height=metres(other.wall.height),
            angle=degrees(math.radians(other.wall.angle)),
            factor=part.check.provided,
            required=ratio(part.required),
        )
        yield (Notice if part.check.passes else not_proved)(message, middle_of(other.wall))
        return
    for warning in other_side_warnings(survey.site.section, survey.check, survey.site.wall):
        yield dataclasses.replace(warning, allows=Verdict.NOT_PROVED) if other else warning


def _one_surface_warnings(checked: WallCheck) -> Iterator[Notice]:
    survey, (part,) = checked.survey, checked.parts
    yield from other_side_warnings(survey.site.section, survey.check, survey.site.wall)
    if not (mass := survey.site.spencer(part.found.nodes)):
        yield Notice(Text("Spencer's method has no answer on this surface."))
    elif mass.factor < min(part.required, part.found.factor):
        factor = factor_check("", part.required, mass.factor).provided
        yield not_proved(Text("Spencer's method gives only {factor} on this surface.", factor=factor))
    yield from search_warnings(checked.searched)
