"""A wall check written out: its parts, its critical surface and its warnings."""

import dataclasses
import math
from collections.abc import Iterator, Sequence

from geodesk.design.pit.amounts import degrees, metres
from geodesk.design.pit.reasons import SKIN_GOVERNS
from geodesk.design.pit.search.checker import Checker
from geodesk.design.pit.search.families import ANY_SHAPE, SKIN
from geodesk.design.pit.search.parts import WHOLE, Part, weakest
from geodesk.design.pit.wall_check.analysis import OtherSide, WallCheck
from geodesk.design.pit.working.flooding import with_flooding
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import machine_step, rock_steps
from geodesk.design.pit.working.surface import crack_of, crack_steps, method_of, surface_working
from geodesk.design.pit.working.warnings import (
    cut_short_warnings,
    input_warnings,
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
    check, is_quick = checked.checker.check, checked.checker.effort.quick
    result = _without_flooding(checked)
    if check.flooding and not is_quick:
        result = with_flooding(result, checked.flooding)
    is_complete = isinstance(check.slip, BrokenLine) and not check.flooding
    return dataclasses.replace(result, is_pending=is_quick and not is_complete)


def _without_flooding(checked: WallCheck) -> Result:
    checker, parts = checked.checker, checked.parts
    part, whole, site, wall = weakest(parts), parts[0], checker.site, checker.site.wall
    surface, name = part.surface, part.stretch.name
    trial, working, weighted = surface.trial(), surface_working(surface), checker.weighted(part.stretch)
    assert trial.nodes is not None
    nodes, is_searched = trial.nodes[0], isinstance(checker.check.slip, WallSearch)
    spencer = None if surface.mass else surface.search.site.spencer(nodes)
    steps = [
        *(rock_steps(weighted.rock, part.required) if not is_searched else ()),
        *crack_steps(surface, part.required),
        *map(machine_step, site.section.equipment),
        *working.steps,
        *([_corrected_angle(whole)] if abs(whole.reserve - 1) > 0.05 and wall.angle < 89 else []),
    ]
    checks = [factor_check(FACTOR, part.required, surface.factor, name if len(parts) > 1 else "")]
    checks += [] if part is whole else [whole.check]
    method = method_of(surface)
    return Result(
        checker.check.name,
        method=Text("{method}: {part}", method=method, part=name) if len(parts) > 1 else method,
        checks=tuple(checks),
        values=tuple(_values(checker, part, whole, spencer.factor if spencer else None)),
        assumptions=(*_assumptions(checker), *working.assumptions),
        formulas=working.formulas,
        steps=tuple(steps),
        tables=(_parts_table(parts, not (is_searched and checker.effort.quick)), *working.tables),
        warnings=(
            *(_searched_warnings(checked) if is_searched else _one_surface_warnings(checked)),
            *jointing_warnings(weighted),
            *working.warnings,
        ),
        source=SOURCE,
        data={"surface": {"points": wall.drawn(nodes).tolist()}, "surfaces_tried": site.tried},
        detail=Sketch(
            wall, f"F = {checks[0].provided}", nodes=nodes, blocks=trial.blocks, factor=surface.factor
        ),
        scope=Scope.WHOLE if is_searched else Scope.ONE_SURFACE,
    )


def _values(checker: Checker, part: Part, whole: Part, spencer: float | None) -> Iterator[Value]:
    surface = part.surface
    yield Value(FACTOR, ratio(surface.factor), "factor_of_safety")
    if surface.mass:
        spencer = surface.factor if surface.mass.method == records.SPENCER else None
    if spencer is not None:
        yield Value(Text("Spencer, same surface"), ratio(spencer), "spencer")
    yield Value(WHOLE, ratio(whole.surface.factor), "wall_factor")
    if isinstance(checker.check.slip, WallSearch) and not checker.spoil:
        own = [each.factor for each in checker.surfaces if not each.mass]
        general = [each.factor for each in checker.surfaces if each.family is ANY_SHAPE]
        if own:
            yield Value(Text("Wall, by the method's surfaces"), ratio(min(own)), "method_factor")
        if general:
            yield Value(Text("Wall, by the general search"), ratio(min(general)), "general_factor")
    yield Value(Text("Height"), metres(whole.stretch.height), "height")
    yield Value(Text("Overall angle"), degrees(whole.stretch.angle), "angle")
    yield Value(CRACK_DEPTH, metres(crack_of(surface)), "crack_depth")


def _assumptions(checker: Checker) -> Iterator[Text]:
    yield from _ASSUMPTIONS
    if any(line.mode == "passive" for line in checker.site.section.reinforcement):
        yield _PASSIVE
    if isinstance(checker.check.slip, WallSearch):
        yield BOUNDED
        yield from [RAVELS] if checker.spoil else []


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
            *(part.surface.family, part.surface.factor, part.required),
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
        (degrees(angle), ratio(whole.surface.factor), ratio(whole.required)),
        degrees(math.atan(math.tan(angle) * whole.surface.factor / whole.required)),
    )


def _searched_warnings(checked: WallCheck) -> Iterator[Notice]:
    checker, parts = checked.checker, checked.parts
    yield from _other_side_warnings(checker, checked.other_side)
    yield from cut_short_warnings(parts[0])
    yield from undercut_warnings(checker, parts)
    yield from input_warnings(checker)
    if (part := weakest(parts)).surface.family is SKIN and not part.check.passes:
        yield Notice(SKIN_GOVERNS)


def _other_side_warnings(checker: Checker, other: OtherSide | None) -> Iterator[Notice]:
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
    for warning in other_side_warnings(checker.site.section, checker.check, checker.site.wall):
        yield dataclasses.replace(warning, allows=Verdict.NOT_PROVED) if other else warning


def _one_surface_warnings(checked: WallCheck) -> Iterator[Notice]:
    checker, (part,) = checked.checker, checked.parts
    yield from other_side_warnings(checker.site.section, checker.check, checker.site.wall)
    if not (mass := checker.site.spencer(part.surface.nodes)):
        yield Notice(Text("Spencer's method has no answer on this surface."))
    elif mass.factor < min(part.required, part.surface.factor):
        factor = factor_check("", part.required, mass.factor).provided
        yield not_proved(Text("Spencer's method gives only {factor} on this surface.", factor=factor))
    yield from search_warnings(checked.searched)
