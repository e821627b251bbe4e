"""Checks the drawn wall, with each layer's own strength."""

import dataclasses
import math
from typing import NamedTuple

from msgspec.structs import replace

from geodesk.design.pit.reasons import NO_SURFACE
from geodesk.design.pit.schemes.uniform_ground import construction_a
from geodesk.design.pit.search.checker import Checker
from geodesk.design.pit.search.parts import Part, weakest, whole_of
from geodesk.design.pit.wall_check.flooding import Flooding, flooding_of
from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.regions.walls import Wall, wall_of, wall_opposite
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import BowlProfiles, BrokenLine, PitCheck, PitConstruction, WallSearch
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.stability.surfaces import Polyline
from geodesk.model.text import Text
from geodesk.solvers.stability import records
from geodesk.solvers.stability.surfaces.given import given_mass


class OtherSide(NamedTuple):
    """The slope that faces the other way. With no side named, a pass speaks for both."""

    wall: Wall
    weakest: Part | None  # None if it has no answer


class WallCheck(NamedTuple):
    checker: Checker
    parts: list[Part]  # the whole wall first
    searched: Part | None = None  # the whole wall by a search, to compare with construction A
    other_side: OtherSide | None = None  # if it was searched
    flooding: Flooding | None = None  # if pool levels were scanned


def checker_for(section: Section, check: PitCheck, effort: Effort, water: PoreWater | None) -> Checker:
    if not isinstance(check.slip, WallSearch):  # only a search shows these inputs, so only it may use them
        check = replace(check, cracks=True, repose=None)
    wall = wall_of(section, check.direction)
    is_slow = (check.flooding or len(wall.benches) > 1) and not isinstance(check.slip, BowlProfiles)
    if effort.defers_cross_check and is_slow:
        effort = dataclasses.replace(effort, quick=True)
    checker, whole = Checker.of(section, wall, check, effort, water), whole_of(wall)
    checker.weighted(whole)  # a wall in which nothing can slide is refused for that first
    if not checker.site.is_buoyant and checker.site.pool_depth() > whole.height / 2 + 1e-6:
        raise NoAnswer(
            Text("Pressure on the face is unsafe for a pool above half the height. Choose buoyancy.")
        )
    return checker


def wall_check_of(checker: Checker) -> WallCheck:
    slip = checker.check.slip
    parts = checker.parts if isinstance(slip, WallSearch) and slip.benches else [_whole(checker)]
    if checker.effort.quick:
        return WallCheck(checker, parts)
    searched = checker.whole if isinstance(slip, PitConstruction) else None
    other_side = _other_side(checker, parts) if isinstance(slip, WallSearch) else None
    flooding = None
    if checker.check.flooding:
        flooding = flooding_of(checker.site, lambda flooded: _whole(checker.on(flooded)))
    return WallCheck(checker, parts, searched, other_side, flooding)


def _whole(checker: Checker) -> Part:
    site, slip, whole = checker.site, checker.check.slip, whole_of(checker.site.wall)
    if not isinstance(slip, BrokenLine | PitConstruction):
        return checker.whole
    search = checker.search(whole)
    if isinstance(slip, BrokenLine):
        mass = given_mass([site.side], Polyline(points=slip.points), records.Method(records.JANBU, 20, 1e-4))
        nodes = site.from_engine(mass.corners)
    elif (built := construction_a(search.rock, whole.height, whole.angle)) is None:
        raise NoAnswer(Text("Construction A does not exist so far from limit equilibrium. Choose Search."))
    else:
        nodes = built[0]
    surface = dataclasses.replace(search, crack=None).given(nodes, isinstance(slip, BrokenLine), slip.label)
    if surface.factor == math.inf:
        raise NoAnswer(NO_SURFACE)
    return Part(whole, checker.check.factor(), surface)


def _other_side(checker: Checker, parts: list[Part]) -> OtherSide | None:
    site, check = checker.site, checker.check
    if check.direction or not (other := wall_opposite(site.section, site.wall)):
        return None
    with_benches = len(parts) > 1 or len(site.wall.benches) < 2
    try:
        opposite = Checker.of(site.section, other, check, checker.effort, site.water)
        return OtherSide(other, weakest(opposite.parts) if with_benches else opposite.whole)
    except NoAnswer:
        return OtherSide(other, None)
