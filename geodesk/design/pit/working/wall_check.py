"""Verifies the drawn wall, with each layer's own strength."""

import dataclasses
import math
from collections.abc import Iterator

from msgspec.structs import replace

from geodesk.design.pit.schemes.uniform_ground import construction_a
from geodesk.design.pit.search.checker import Survey
from geodesk.design.pit.search.families import ANY_SHAPE, NO_SURFACE, SKIN
from geodesk.design.pit.search.parts import WHOLE, Part, parts_table, weakest, whole_of
from geodesk.design.pit.working import steps as working
from geodesk.design.pit.working import warnings
from geodesk.design.pit.working.flooding import with_flooding
from geodesk.design.pit.working.profiles import solve_profiles, solve_sections
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import degrees, metres
from geodesk.design.pit.working.surface import crack_of, crack_steps, method_of, written_found
from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.regions.walls import wall_of
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import (
    BowlProfiles,
    BrokenLine,
    PitCheck,
    PitConstruction,
    WallSearch,
    WeightedSections,
)
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result, Step, Value
from geodesk.model.stability.surfaces import Polyline
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Scope, factor_check, not_proved
from geodesk.solvers.stability import records
from geodesk.solvers.stability.surfaces.given import given_mass

_PASSIVE = Text("Passive reinforcement counts as cohesion of the base that it crosses, and adds no friction.")
_ASSUMPTIONS = (
    Text("Design strengths shape the surfaces. Each soil's own strength, not reduced, gives the factor."),
    Text("The crack carries no force. Below a pool's level, weights are buoyant unless pressure is chosen."),
)


def solve(section: Section, check: PitCheck, effort: Effort, water: PoreWater | None = None) -> Result:
    if isinstance(check.slip, WeightedSections):
        return solve_sections(check, check.slip)
    survey = Survey.of(section, wall_of(section, check.direction), check, effort, water)
    site, whole = survey.site, whole_of(survey.site.wall)
    weighted = survey.weighted(whole)
    if not site.is_buoyant and site.pool_depth() > whole.height / 2 + 1e-6:
        raise NoAnswer(
            Text("Pressure on the face is unsafe for a pool above half the height. Choose buoyancy.")
        )
    if isinstance(check.slip, BowlProfiles):
        result = solve_profiles(check, check.slip, survey.search(whole), weighted)
        bare = survey.on(replace(section, equipment=()))  # the bowl's ends hold only the machines' load
        result = dataclasses.replace(result, warnings=(*result.warnings, *warnings.by_search(bare)))
    else:
        has_benches = isinstance(check.slip, WallSearch) and check.slip.benches
        if effort.defers_cross_check and not effort.quick and (check.flooding or len(site.wall.benches) > 1):
            return solve(section, check, dataclasses.replace(effort, quick=True), water)
        result = _written_out(survey, survey.parts if has_benches else [_whole(survey)])
        if check.flooding and not effort.quick:
            result = with_flooding(result, site, lambda flooded: _whole(survey.on(flooded)))
    is_complete = isinstance(check.slip, BrokenLine) and not check.flooding
    return dataclasses.replace(result, is_pending=effort.quick and not is_complete)


def _whole(survey: Survey) -> Part:
    site, slip, whole = survey.site, survey.check.slip, whole_of(survey.site.wall)
    if not isinstance(slip, BrokenLine | PitConstruction):
        return survey.whole
    search = survey.search(whole)
    if isinstance(slip, BrokenLine):
        mass = given_mass([site.side], Polyline(points=slip.points), records.Method(records.JANBU, 20, 1e-4))
        nodes = site.from_engine(mass.corners)
    elif (built := construction_a(search.rock, whole.height, whole.angle)) is None:
        raise NoAnswer(Text("Construction A does not exist so far from limit equilibrium. Choose Search."))
    else:
        nodes = built[0]
    found = dataclasses.replace(search, crack=None).given(nodes, isinstance(slip, BrokenLine), slip.label)
    if found.factor == math.inf:
        raise NoAnswer(NO_SURFACE)
    return Part(whole, survey.check.factor(), found)


def _written_out(survey: Survey, parts: list[Part]) -> Result:
    part, whole, site, wall = weakest(parts), parts[0], survey.site, survey.site.wall
    found, name = part.found, part.stretch.name
    trial, surface, weighted = found.trial(), written_found(found), survey.weighted(part.stretch)
    assert trial.nodes is not None
    nodes, is_searched = trial.nodes[0], isinstance(survey.check.slip, WallSearch)
    spencer = None if found.mass else found.search.site.spencer(nodes)
    steps = [
        *(working.rock_steps(weighted.rock, part.required) if not is_searched else ()),
        *crack_steps(found, part.required),
        *map(working.machine_step, site.section.equipment),
        *surface.steps,
        *([_corrected_angle(whole)] if abs(whole.reserve - 1) > 0.05 and wall.angle < 89 else []),
    ]
    checks = [factor_check(working.FACTOR, part.required, found.factor, name if len(parts) > 1 else "")]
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
        tables=(parts_table(parts, not (is_searched and survey.effort.quick)), *surface.tables),
        warnings=(
            *(_about_search(survey, parts) if is_searched else _about_one(survey, part)),
            *working.jointing_warnings(weighted),
            *surface.warnings,
        ),
        source=working.SOURCE,
        data={"surface": {"points": wall.drawn(nodes).tolist()}, "surfaces_tried": site.tried},
        detail=Sketch(
            wall, f"F = {checks[0].provided}", nodes=nodes, blocks=trial.blocks, factor=found.factor
        ),
        scope=Scope.WHOLE if is_searched else Scope.ONE_SURFACE,
    )


def _values(survey: Survey, part: Part, whole: Part, spencer: float | None) -> Iterator[Value]:
    found = part.found
    yield Value(working.FACTOR, ratio(found.factor), "factor_of_safety")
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
    yield Value(working.CRACK_DEPTH, metres(crack_of(found)), "crack_depth")


def _assumptions(survey: Survey) -> Iterator[Text]:
    yield from _ASSUMPTIONS
    if any(line.mode == "passive" for line in survey.site.section.reinforcement):
        yield _PASSIVE
    if isinstance(survey.check.slip, WallSearch):
        yield working.BOUNDED
        yield from [working.RAVELS] if survey.spoil else []


def _corrected_angle(whole: Part) -> Step:
    angle = whole.stretch.angle
    return Step(
        Text("Angle to try next (uncertain in the source)"),
        "atan(tan α × F / n)",
        "atan(tan {} × {} / {})",
        (degrees(angle), ratio(whole.found.factor), ratio(whole.required)),
        degrees(math.atan(math.tan(angle) * whole.found.factor / whole.required)),
    )


def _about_search(survey: Survey, parts: list[Part]) -> Iterator[Notice]:
    yield from warnings.other_side(survey, len(parts) > 1 or len(survey.site.wall.benches) < 2)
    yield from warnings.cut_short(parts[0])
    yield from warnings.undercut_bedding(survey, parts)
    yield from warnings.about_inputs(survey)
    if (part := weakest(parts)).found.family is SKIN and not part.check.passes:
        yield Notice(working.SKIN_GOVERNS)


def _about_one(survey: Survey, part: Part) -> Iterator[Notice]:
    yield from working.other_side_warnings(survey.site.section, survey.check, survey.site.wall)
    if not (mass := survey.site.spencer(part.found.nodes)):
        yield Notice(Text("Spencer's method has no answer on this surface."))
    elif mass.factor < min(part.required, part.found.factor):
        factor = factor_check("", part.required, mass.factor).provided
        yield not_proved(Text("Spencer's method gives only {factor} on this surface.", factor=factor))
    if isinstance(survey.check.slip, PitConstruction):
        yield from warnings.by_search(survey)
