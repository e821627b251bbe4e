"""Verifies the drawn wall, with each layer's own strength."""

import dataclasses
import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.walls import Wall, wall_of
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import (
    BowlProfiles,
    BrokenLine,
    PitAnalysis,
    PitCheck,
    PitConstruction,
    WallSearch,
    WeightedSections,
)
from geodesk.model.project import Section
from geodesk.model.quantities import ANGLE, LENGTH, RATIO
from geodesk.model.result import Check, Column, Curve, Effort, Notice, Plot, Result, Step, Table, Value
from geodesk.model.surfaces import Polyline
from geodesk.model.text import Text
from geodesk.model.water import PiezometricLine, SeepageWater
from geodesk.pit import working
from geodesk.pit.families import Found, Search, worst
from geodesk.pit.fitting import weak_planes
from geodesk.pit.profiles import solve_profiles, solve_sections
from geodesk.pit.redrawing import water_line
from geodesk.pit.site import Site
from geodesk.pit.sketch import Sketch
from geodesk.pit.uniform import construction_a
from geodesk.pit.weighting import Layers, Weighted
from geodesk.pit.working import degrees, metres, ratio
from geodesk.stability import records
from geodesk.stability.given import given_mass

_WHOLE = Text("Whole wall")
_MOST_GROUP_ENDS = 7
_POOL_LEVELS = 13
_ASSUMPTIONS = (
    Text("Design strengths shape the surfaces. Each soil's own strength, not reduced, gives the factor."),
    Text("The crack carries no force. Below a pool's level, weights are buoyant unless pressure is chosen."),
)


class Part(NamedTuple):
    """A bench, a group of them, or the whole wall."""

    name: Text
    height: float
    angle: float
    required: float
    weighted: Weighted
    found: Found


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
        return solve_profiles(check, check.slip, search, weighted, water)
    parts = [Part(_WHOLE, wall.height, wall.angle, check.factor(), weighted, _whole(search, check))]
    if parts[0].found.factor == np.inf:
        raise NoAnswer(
            Text("No surface has a factor of safety. Draw more ground behind the crest and under the toe.")
        )
    if isinstance(check.slip, WallSearch) and check.slip.benches:
        parts += (part for part in _benches(search, layers, check) if part.found.factor < np.inf)
    result = _written_out(check, site, parts)
    return _with_flooding(result, check, search) if check.flooding and not effort.quick else result


def _whole(search: Search, check: PitCheck) -> Found:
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
        return worst(search.whole_wall())
    by_polygon = search.by_polygon(isinstance(check.slip, BrokenLine))
    return Found(
        float(site.factors([nodes], search.rock, by_polygon)[0]), nodes, by_polygon, check.slip.label
    )


def _benches(search: Search, layers: Layers, check: PitAnalysis) -> Iterator[Part]:
    """Every bench, and the groups between some evenly chosen ones. They are counted from the toe."""
    wall = search.site.wall
    benches, count = wall.benches, len(wall.benches)
    ends = np.unique(
        np.linspace(0, count - 1, 3 if search.effort.quick else _MOST_GROUP_ENDS).round().astype(int)
    )
    groups = [pair for pair in itertools.combinations(ends.tolist(), 2) if pair != (0, count - 1)]
    for low, high in [*((each, each) for each in range(count)), *groups] if count > 1 else ():
        toe, crest = benches[low][0], benches[high][1]
        run, rise = (wall.ground[crest] - wall.ground[toe]).tolist()
        if rise <= 0:
            continue
        required, angle = check.factor(of_bench=low == high), math.atan2(rise, run)
        weighted = layers.weighted(rise, angle, required, tuple(wall.ground[toe] + (1e-9, 0)))
        end = wall.ground[benches[high + 1][1], 0] if high + 1 < count else math.inf
        found = dataclasses.replace(search, rock=weighted.rock.reduced(required)).through_toe(toe, crest, end)
        name = Text("Benches {first} to {last}", first=low + 1, last=high + 1)
        name = Text("Bench {number}", number=low + 1) if low == high else name
        yield Part(name, rise, math.degrees(angle), required, weighted, found)


def failing_benches(search: Search, asked: PitAnalysis) -> tuple[Check, ...]:
    """The worst bench or group, if it falls short."""
    parts = _benches(search, Layers(search.site.section, search.site.wall), asked)
    part = min(parts, key=lambda each: each.found.factor / each.required, default=None)
    if not part or part.found.factor >= part.required:
        return ()
    return (Check(part.name, part.required, part.found.factor, RATIO),)


def _written_out(check: PitCheck, site: Site, parts: list[Part]) -> Result:
    part = min(parts, key=lambda each: each.found.factor / each.required)
    found, rock, wall = part.found, part.weighted.rock.reduced(part.required), site.wall
    cut = site.cut(found.nodes, found.by_polygon or None)
    assert cut is not None
    blocks = site.blocks([cut], rock) if found.by_polygon and found.factor else None
    spencer = site.spencer(cut.nodes)
    values = [
        Value(working.FACTOR, ratio(found.factor), "factor_of_safety"),
        *([] if spencer is None else [Value(Text("Spencer, same surface"), ratio(spencer), "spencer")]),
        Value(_WHOLE, ratio(parts[0].found.factor), "wall_factor"),
        Value(Text("Height"), metres(wall.height), "height"),
        Value(Text("Overall angle"), degrees(math.radians(wall.angle)), "angle"),
        Value(working.CRACK_DEPTH, metres(site.level(cut.nodes[0, 0]) - cut.nodes[0, 1]), "crack_depth"),
    ]
    steps = [
        *working.rock_steps(part.weighted.rock, part.required),
        *map(working.machine_step, site.section.equipment),
    ]
    steps += [] if blocks else [working.sum_step(cut.slices)]
    if abs(parts[0].found.factor / parts[0].required - 1) > 0.05 and wall.angle < 89:
        steps.append(_corrected_angle(parts[0]))
    checks = [Check(working.FACTOR, part.required, found.factor, RATIO, part.name if len(parts) > 1 else "")]
    checks += [] if part is parts[0] else [Check(_WHOLE, parts[0].required, parts[0].found.factor, RATIO)]
    table = working.block_table(blocks, found.factor) if blocks else working.slice_table(cut.slices)
    caption = f"F = {checks[0].provided}"
    method = working.POLYGON if found.by_polygon else working.ALGEBRAIC
    return Result(
        check.name,
        method=Text("{method}: {part}", method=method, part=part.name) if len(parts) > 1 else method,
        checks=tuple(checks),
        values=tuple(values),
        assumptions=(*_ASSUMPTIONS, *([working.POLYGON_NOTE] if blocks else [])),
        formulas=working.POLYGON_FORMULAS if blocks else (working.SUM_FORMULA,),
        steps=tuple(steps),
        tables=(_parts_table(parts), table, working.weighting_table(part.weighted)),
        warnings=(
            *_doubts(site, part, spencer),
            *working.jointing_warnings(part.weighted),
            *(working.tension_warnings(blocks, found.factor) if blocks else ()),
        ),
        source=working.SOURCE,
        data={"surface": {"points": wall.drawn(cut.nodes).tolist()}, "surfaces_tried": site.tried},
        detail=Sketch(wall, caption, nodes=cut.nodes, blocks=blocks, factor=found.factor),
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


def _doubts(site: Site, part: Part, spencer: float | None) -> Iterator[Notice]:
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
        if plane.friction < plane.dip < max(faces):
            yield Notice(Text("A bench undercuts “{name}”. Check that bench by scheme III.", name=name))
    rock = part.weighted.rock
    if not rock.cohesion and (skin := rock.tan / math.tan(math.radians(part.angle))) < part.required:
        yield Notice(
            Text("Without cohesion, the face itself has a factor of only {factor}.", factor=ratio(skin))
        )


def _parts_table(parts: list[Part]) -> Table:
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
        (name, height, angle, found.family, found.factor, n, Check(name, n, found.factor, RATIO).outcome)
        for name, height, angle, n, _, found in parts
    ]
    return Table(Text("Parts of the wall"), columns, rows)


def flooded(section: Section, wall: Wall, pool: float) -> Section:
    line = water_line(section, wall, wall.ground, pool)
    return replace(
        section, water=replace(section.water, line=line) if section.water else PiezometricLine(line=line)
    )


def _with_flooding(result: Result, check: PitCheck, search: Search) -> Result:
    section, wall = search.site.section, search.site.wall
    if isinstance(section.water, SeepageWater):
        notice = Notice(Text("Pool levels are not scanned with seepage. Use a water line."))
        return dataclasses.replace(result, warnings=(*result.warnings, notice))
    pools = np.linspace(0, wall.height / (1 if search.site.is_buoyant else 2), _POOL_LEVELS)
    sites = (
        Site(
            flooded(section, wall, pool),
            wall,
            None,
            search.site.is_buoyant,
            check.joints,
            check.compressive_strength,
        )
        for pool in pools
    )
    factors = np.array([_whole(dataclasses.replace(search, site=site), check).factor for site in sites])
    levels, at = pools + wall.origin[1], int(factors.argmin())
    axes = Column(Text("Pool level"), LENGTH, decimals=2), Column(working.FACTOR, RATIO)
    curves = (
        Curve(_WHOLE, levels, factors),
        Curve(working.REQUIRED, levels[[0, -1]], np.full(2, check.factor())),
    )
    label = Text("Least factor in flooding")
    return dataclasses.replace(
        result,
        checks=(*result.checks, Check(label, check.factor(), float(factors[at]), RATIO)),
        values=(
            *result.values,
            Value(label, ratio(factors[at]), "flooded_factor"),
            Value(Text("Worst pool level"), metres(levels[at]), "worst_pool_level"),
        ),
        tables=(*result.tables, Table(Text("Flooding"), axes, np.column_stack([levels, factors]).tolist())),
        plots=(Plot(Text("Flooding"), *axes, curves),),
    )
