"""Verifies the drawn wall, with each layer's own strength."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.walls import wall_of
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
from geodesk.model.surfaces import Polyline
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, factor_check
from geodesk.pit import working
from geodesk.pit.families import NO_SURFACE, Found, Search, worst
from geodesk.pit.fitting import weak_planes
from geodesk.pit.flooding import with_flooding
from geodesk.pit.parts import WHOLE, Part, bench_parts, parts_table
from geodesk.pit.profiles import solve_profiles, solve_sections
from geodesk.pit.site import Site
from geodesk.pit.sketch import Sketch
from geodesk.pit.surface_working import written
from geodesk.pit.uniform import construction_a
from geodesk.pit.weighting import Layers
from geodesk.pit.working import degrees, metres
from geodesk.stability import records
from geodesk.stability.given import given_mass

_PASSIVE = Text("Passive reinforcement counts as cohesion of the base that it crosses, and adds no friction.")
_ASSUMPTIONS = (
    Text("Design strengths shape the surfaces. Each soil's own strength, not reduced, gives the factor."),
    Text("The crack carries no force. Below a pool's level, weights are buoyant unless pressure is chosen."),
)


def solve(section: Section, check: PitCheck, effort: Effort, water: PoreWater | None = None) -> Result:
    if isinstance(check.slip, WeightedSections):
        return solve_sections(check, check.slip)
    wall = wall_of(section, check.direction)
    layers = Layers(section, wall)
    site = Site(section, wall, water, check.pool == "buoyant", check.joints, check.compressive_strength)
    if not site.is_buoyant and site.pool_depth() > wall.height / 2 + 1e-6:
        raise NoAnswer(
            Text("Pressure on the face is unsafe for a pool above half the height. Choose buoyancy.")
        )
    weighted = layers.weighted(wall.height, math.radians(wall.angle), check.factor())
    search = Search(site, weighted.rock.reduced(check.factor()), effort, check.summation)
    if isinstance(check.slip, BowlProfiles):
        return solve_profiles(check, check.slip, search, weighted)
    found = _surfaces(search, check)
    parts = [Part(WHOLE, wall.height, wall.angle, check.factor(), weighted, worst(found))]
    if parts[0].found.factor == np.inf:
        raise NoAnswer(NO_SURFACE)
    if isinstance(check.slip, WallSearch) and check.slip.benches:
        parts += (part for part in bench_parts(search, layers, check, found) if part.found.factor < np.inf)
    result = _written_out(check, search, parts)
    if check.flooding and not effort.quick:
        return with_flooding(
            result, check.factor(), search, lambda flooded: worst(_surfaces(flooded, check)).factor
        )
    return result


def _surfaces(search: Search, check: PitCheck) -> list[Found]:
    site, wall = search.site, search.site.wall
    if isinstance(check.slip, BrokenLine):
        mass = given_mass(
            [site.side], Polyline(points=check.slip.points), records.Method(records.JANBU, 20, 1e-4)
        )
        nodes = site.from_engine(mass.corners)
    elif isinstance(check.slip, PitConstruction):
        if (built := construction_a(search.rock, wall.height, math.radians(wall.angle))) is None:
            raise NoAnswer(
                Text("Construction A does not exist so far from limit equilibrium. Choose Search.")
            )
        nodes = built[0]
    else:
        return search.whole_wall()
    return [search.given(nodes, isinstance(check.slip, BrokenLine), check.slip.label)]


def _written_out(check: PitCheck, search: Search, parts: list[Part]) -> Result:
    part, whole, site, wall = (
        min(parts, key=lambda each: each.reserve),
        parts[0],
        search.site,
        search.site.wall,
    )
    found = part.found
    trial = dataclasses.replace(search, rock=part.weighted.rock.reduced(part.required)).trial(found)
    assert trial.nodes is not None
    nodes, surface = trial.nodes[0], written(trial)
    spencer = site.spencer(nodes)
    values = [
        Value(working.FACTOR, ratio(found.factor), "factor_of_safety"),
        *([] if spencer is None else [Value(Text("Spencer, same surface"), ratio(spencer), "spencer")]),
        Value(WHOLE, ratio(whole.found.factor), "wall_factor"),
        Value(Text("Height"), metres(wall.height), "height"),
        Value(Text("Overall angle"), degrees(math.radians(wall.angle)), "angle"),
        Value(working.CRACK_DEPTH, metres(site.level(nodes[0, 0]) - nodes[0, 1]), "crack_depth"),
    ]
    steps = [
        *working.rock_steps(part.weighted.rock, part.required),
        *map(working.machine_step, site.section.equipment),
        *surface.steps,
        *([_corrected_angle(whole)] if abs(whole.reserve - 1) > 0.05 and wall.angle < 89 else []),
    ]
    checks = [factor_check(working.FACTOR, part.required, found.factor, part.name if len(parts) > 1 else "")]
    checks += [] if part is whole else [whole.check]
    is_passive = any(line.mode == "passive" for line in site.section.reinforcement)
    is_searched = isinstance(check.slip, WallSearch)
    method = working.POLYGON if found.by_polygon else working.ALGEBRAIC
    return Result(
        check.name,
        method=Text("{method}: {part}", method=method, part=part.name) if len(parts) > 1 else method,
        checks=tuple(checks),
        values=tuple(values),
        assumptions=(*_ASSUMPTIONS, *[_PASSIVE] * is_passive, *surface.assumptions),
        formulas=surface.formulas,
        steps=tuple(steps),
        tables=(parts_table(parts), *surface.tables, working.weighting_table(part.weighted)),
        warnings=(
            *working.other_side_warnings(site.section, check, wall),
            *_doubts(check, site, part, spencer),
            *working.skin_warnings(Layers(site.section, wall), part.required),
            *(search.second_opinions(whole.found, whole.required) if is_searched else ()),
            *working.jointing_warnings(part.weighted),
            *surface.warnings,
        ),
        source=working.SOURCE,
        data={"surface": {"points": wall.drawn(nodes).tolist()}, "surfaces_tried": site.tried},
        detail=Sketch(
            wall, f"F = {checks[0].provided}", nodes=nodes, blocks=trial.blocks, factor=found.factor
        ),
    )


def _corrected_angle(whole: Part) -> Step:
    angle = math.radians(whole.angle)
    return Step(
        Text("Angle to try next (uncertain in the source)"),
        "atan(tan α × F / n)",
        "atan(tan {} × {} / {})",
        (degrees(angle), ratio(whole.found.factor), ratio(whole.required)),
        degrees(math.atan(math.tan(angle) * whole.found.factor / whole.required)),
    )


def _doubts(check: PitCheck, site: Site, part: Part, spencer: float | None) -> Iterator[Notice]:
    wall, nodes = site.wall, part.found.nodes
    if spencer is None:
        yield Notice(Text("Spencer's method has no answer on this surface."))
    elif spencer < min(part.required, 0.97 * part.found.factor):
        yield Notice(Text("Spencer's method gives only {factor} on this surface.", factor=ratio(spencer)))
    near = 0.02 * wall.height
    if nodes[0, 0] > wall.ground[-1, 0] - near or nodes[-1, 0] < min(wall.ground[0, 0] + near, -near):
        yield Notice(Text("The surface reaches the side of the drawing. Draw more ground there."))
    faces = [np.arctan2(*(wall.ground[crest] - wall.ground[toe])[::-1]) for toe, crest in wall.benches]
    for name, plane, *_ in weak_planes(site.section, wall) if len(faces) > 1 else ():
        if plane.reduced(check.factor(of_bench=True)).friction < plane.dip < max(faces):
            yield Notice(Text("A bench undercuts “{name}”. Check that bench by scheme III.", name=name))
