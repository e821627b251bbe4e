"""A geogrid design from start to end. Whatever made the layout, the verdict is a new search's."""

import dataclasses

from geodesk.design.geogrid.check.critical_surfaces import Weakest, designed_for, too_weak, weakest_of
from geodesk.design.geogrid.layout.design_loop import OutOfReach, Suspect, designed
from geodesk.design.geogrid.layout.one_circle import proposed
from geodesk.design.geogrid.layout.trial_polylines import polyline_check
from geodesk.design.geogrid.problem.face import Face, faces_of
from geodesk.design.geogrid.problem.partial_factors import factored, with_factors_stated
from geodesk.design.geogrid.problem.tasks import Task, geogrid_named, horizon_at, without_geogrids
from geodesk.design.geogrid.records import Horizon
from geodesk.design.geogrid.working.drawing_warnings import checked_as_drawn
from geodesk.design.geogrid.working.layout import Outcome, written_out
from geodesk.design.geogrid.working.refusals import refusal
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.geogrid.analyses import AsDrawn, GeogridDesign, LeastMaterial, OneCircle
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.solvers.stability.records import Method, Status
from geodesk.solvers.stability.solver import prepare
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of, solve_surface
from geodesk.solvers.stability.terrain.sides import Side

__all__ = ["prepare", "solve"]


def solve(section: Section, design: GeogridDesign, effort: Effort, water: PoreWater | None = None) -> Result:
    factors = design.partial_factors
    if isinstance(design.layout, AsDrawn):
        return with_factors_stated(checked_as_drawn(section, design, effort, water), factors)
    kept = without_geogrids(section, design.surface.direction)
    task = Task(factored(kept, factors), design, effort, water, geogrid_named(section, design.geogrid))
    try:
        found = _laid_out(task)
    except OutOfReach as failed:
        return refusal(task, failed)
    lines = (*kept.reinforcement, *task.lines(found.horizons))
    replaces = kept.reinforcement != section.reinforcement and set(lines) != set(section.reinforcement)
    return with_factors_stated(written_out(task, found, lines, replaces), factors)


def _laid_out(task: Task) -> Outcome:
    design, bare = task.design, task.sides(())
    unreinforced, faces = task.searched(bare).factor, faces_of(bare)
    proposal = proposed(task, design.layout) if isinstance(design.layout, OneCircle) else None
    horizons, suspects = proposal.horizons if proposal else [], {}
    if isinstance(design.layout, LeastMaterial):
        for face in faces:
            added, suspects[face.side.frame] = _added_in(face, task, horizons, design.layout)
            horizons += added
    sides = task.sides(horizons)
    circle, polyline, slides = weakest_of(task, sides, polylines=not task.effort.quick)
    for side in sides:
        for suspect in suspects.get(side.frame, []):
            if not suspect[0].corners:
                circle = _weaker_of(circle, side, suspect, task.method)
            elif polyline:
                polyline = _weaker_of(polyline, side, suspect, method_of(polyline_check(task)))
    return Outcome(horizons, sides, Weakest(circle, polyline, slides), unreinforced, faces, proposal)


def _added_in(
    face: Face, task: Task, placed: list[Horizon], rules: LeastMaterial
) -> tuple[list[Horizon], list[Suspect]]:
    """The strips that are placed in the other face may help this one."""
    if mirrored := _mirrored_into(face, task, placed):
        return mirrored, []
    task = dataclasses.replace(task, section=task.with_horizons(placed))
    sides = task.sides((), face.side.frame.direction)
    if not too_weak(task, sides, task.aim if placed else task.design.required_factor):
        return [], []
    return designed(task, dataclasses.replace(face, side=sides[0]), rules)


def _mirrored_into(face: Face, task: Task, placed: list[Horizon]) -> list[Horizon]:
    """The other face's layout, if the two are equally weak and it holds here too."""
    if not placed:
        return []
    direction = face.side.frame.direction
    here, there = (task.searched(task.sides((), way)).factor for way in (direction, placed[0].direction))
    fits = (
        h.depth < face.height and face.room(face.crest[1] - h.depth, h.length) > 0.999 * h.length
        for h in placed
    )
    if abs(here - there) > 1e-3 * here or not all(fits):
        return []
    mirrored = [horizon_at(face, each.depth, each.strips, each.length) for each in placed]
    if task.effort.quick:
        return mirrored
    lowest = min(mass.factor for mass in designed_for(task, task.sides([*placed, *mirrored], direction)))
    return mirrored if task.aim <= lowest < 1.05 * task.aim else []


def _weaker_of(found: SlidingMass, side: Side, suspect: Suspect, method: Method) -> SlidingMass:
    """The design has seen many more surfaces than one search does, and may know of a weaker one."""
    status, mass = solve_surface(side, suspect[0], method, suspect[1])
    is_weaker = status == Status.VALID and mass.factor < found.factor - 5e-4
    return dataclasses.replace(mass, trials=found.trials) if is_weaker else found
