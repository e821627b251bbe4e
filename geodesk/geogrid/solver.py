"""A geogrid design from start to end. Whatever made the layout, the verdict is a new search's."""

import dataclasses

from geodesk.geogrid.design import OutOfReach, designed
from geodesk.geogrid.face import Face, faces_of
from geodesk.geogrid.layout import Horizon, Task, without_geogrids
from geodesk.geogrid.proposal import proposed
from geodesk.geogrid.refusals import refusal
from geodesk.geogrid.sliding import slides_on
from geodesk.geogrid.working import Outcome, written_out
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid import GeogridDesign, LeastMaterial, OneCircle
from geodesk.model.project import Section
from geodesk.model.result import Effort, Result
from geodesk.model.text import Text
from geodesk.stability.solver import prepare

__all__ = ["prepare", "solve"]


def solve(section: Section, design: GeogridDesign, effort: Effort, water: PoreWater | None = None) -> Result:
    named = [each for each in section.geogrids if each.name == design.geogrid]
    if len(named) != 1:
        raise NoAnswer(Text("Choose a geogrid for this design. Its name must be unlike the others."))
    task = Task(without_geogrids(section, design.surface.direction), design, named[0], effort, water)
    bare = task.sides(())
    unreinforced, faces = task.searched(bare).factor, faces_of(bare)
    proposal = None
    if isinstance(design.layout, OneCircle):
        proposal = proposed(task, design.layout)
        horizons = proposal.horizons
    else:
        try:
            is_weak = unreinforced < design.required_factor
            horizons = _for_each_face(task, faces, design.layout) if is_weak else []
        except OutOfReach as failed:
            return refusal(task, failed)
    sides = task.sides(horizons)
    slides = []
    for face in faces:
        direction = face.side.frame.direction
        side = next(side for side in sides if side.frame.direction == direction)
        slides += slides_on(task, face, side, [each for each in horizons if each.direction == direction])
    outcome = Outcome(horizons, task.searched(sides), unreinforced, faces, slides, proposal)
    return written_out(task, outcome)


def _for_each_face(task: Task, faces: list[Face], rules: LeastMaterial) -> list[Horizon]:
    """The strips of the first face may help the second."""
    horizons: list[Horizon] = []
    for face in faces:
        so_far = dataclasses.replace(task, section=task.with_horizons(horizons))
        sides = so_far.sides((), face.side.frame.direction)
        if len(faces) == 1 or so_far.searched(sides).factor < task.design.required_factor:
            horizons += designed(so_far, dataclasses.replace(face, side=sides[0]), rules)
    return horizons
