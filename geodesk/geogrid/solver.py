"""A geogrid design from start to end. Whatever made the layout, the verdict is a new search's."""

import dataclasses

from geodesk.geogrid.checked import Horizon
from geodesk.geogrid.design import OutOfReach, Suspect, designed
from geodesk.geogrid.face import Face, faces_of
from geodesk.geogrid.factoring import factored, with_factors_stated
from geodesk.geogrid.layout import Task, check_of, geogrid_named, horizon_at, without_geogrids
from geodesk.geogrid.paths import polyline_check, weakest_polyline
from geodesk.geogrid.proposal import proposed
from geodesk.geogrid.refusals import refusal
from geodesk.geogrid.sliding import slides_on
from geodesk.geogrid.working import Outcome, written_out
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.analyses import Stability
from geodesk.model.geogrid import AsDrawn, GeogridDesign, LeastMaterial, OneCircle
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.model.text import Text
from geodesk.stability.mass import SlidingMass
from geodesk.stability.records import Status
from geodesk.stability.sides import Side
from geodesk.stability.single import method_of, solve_surface
from geodesk.stability.solver import prepare
from geodesk.stability.solver import solve as solve_stability

__all__ = ["prepare", "solve"]


def solve(section: Section, design: GeogridDesign, effort: Effort, water: PoreWater | None = None) -> Result:
    factors = design.partial_factors
    if isinstance(design.layout, AsDrawn):
        checked = solve_stability(factored(section, factors), check_of(design), effort, water)
        scope = Text("Only circles are searched. Sliding along a strip and other surfaces are not checked.")
        checked = dataclasses.replace(checked, name=design.name, assumptions=(scope, *checked.assumptions))
        return with_factors_stated(checked, factors)
    kept = without_geogrids(section, design.surface.direction)
    task = Task(factored(kept, factors), design, geogrid_named(section, design.geogrid), effort, water)
    try:
        found = _laid_out(task)
    except OutOfReach as failed:
        return refusal(task, failed)
    lines = (*kept.reinforcement, *task.lines(found.horizons))
    return with_factors_stated(written_out(task, found, lines), factors)


def _laid_out(task: Task) -> Outcome:
    design, effort = task.design, task.effort
    bare = task.sides(())
    unreinforced, faces = task.searched(bare).factor, faces_of(bare)
    proposal = proposed(task, design.layout) if isinstance(design.layout, OneCircle) else None
    horizons, suspects = proposal.horizons if proposal else [], {}
    if isinstance(design.layout, LeastMaterial):
        for face in faces:
            added, suspects[face.side.frame] = _added_in(face, task, horizons, design.layout)
            horizons += added
    sides = task.sides(horizons)
    mass, slides = task.searched(sides), []
    polyline = None if effort.quick else weakest_polyline(task, sides)
    for face, side in ((face, side) for face in faces for side in sides if side.frame == face.side.frame):
        slides += slides_on(task, face, side, [h for h in horizons if h.direction == side.frame.direction])
        for suspect in suspects.get(side.frame, []):
            if not suspect[0].corners:
                mass = _weaker_of(mass, side, suspect, task.check)
            elif polyline:
                polyline = _weaker_of(polyline, side, suspect, polyline_check(task))
    return Outcome(horizons, sides, mass, unreinforced, faces, slides, proposal, polyline)


def _added_in(
    face: Face, task: Task, placed: list[Horizon], rules: LeastMaterial
) -> tuple[list[Horizon], list[Suspect]]:
    """The strips that are placed in the other face may help this one."""
    if mirrored := _mirrored_into(face, task, placed):
        return mirrored, []
    task = dataclasses.replace(task, section=task.with_horizons(placed))
    sides = task.sides((), face.side.frame.direction)
    if task.searched(sides).factor >= (task.aim if placed else task.design.required_factor):
        polyline = (
            weakest_polyline(task, sides) if task.design.non_circular and not task.effort.quick else None
        )
        if not polyline or polyline.factor >= task.design.required_factor:
            return [], []
    return designed(task, dataclasses.replace(face, side=sides[0]), rules)


def _mirrored_into(face: Face, task: Task, placed: list[Horizon]) -> list[Horizon]:
    """The other face's layout, if the two are equally weak and it holds here too."""
    if not placed:
        return []
    direction, required = face.side.frame.direction, task.aim
    here, there = (task.searched(task.sides((), way)).factor for way in (direction, placed[0].direction))
    fits = (
        h.depth < face.height and face.room(face.crest[1] - h.depth, h.length) > 0.999 * h.length
        for h in placed
    )
    if abs(here - there) > 1e-3 * here or not all(fits):
        return []
    mirrored = [horizon_at(face, each.depth, each.strips, each.length) for each in placed]
    sides = task.sides([*placed, *mirrored], direction)
    factors = [task.searched(sides).factor, *(s.factor for s in slides_on(task, face, sides[0], mirrored))]
    if task.design.non_circular and not task.effort.quick and (polyline := weakest_polyline(task, sides)):
        factors.append(polyline.factor)
    return mirrored if required <= min(factors) < 1.05 * required or task.effort.quick else []


def _weaker_of(found: SlidingMass, side: Side, suspect: Suspect, check: Stability) -> SlidingMass:
    """The design has seen many more surfaces than one search does, and may know of a weaker one."""
    status, mass = solve_surface(side, suspect[0], method_of(check), suspect[1])
    is_weaker = status == Status.VALID and mass.factor < found.factor - 5e-4
    return dataclasses.replace(mass, trials=found.trials) if is_weaker else found
