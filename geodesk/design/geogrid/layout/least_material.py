"""The layout of least material, face by face."""

import dataclasses

from geodesk.design.geogrid.check.critical_surfaces import design_surfaces, failing_mass
from geodesk.design.geogrid.layout.design_loop import WeakSurface, designed_layers
from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.layers import layer_at
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.design.geogrid.records import Layer
from geodesk.model.geogrid.analyses import LeastMaterial
from geodesk.solvers.stability.terrain.frame import Frame


def least_material_layout(
    task: DesignTask, faces: list[Face], rules: LeastMaterial
) -> tuple[list[Layer], dict[Frame, list[WeakSurface]]]:
    """With the weakest surfaces that were met in each face."""
    layers: list[Layer] = []
    weak_surfaces = {}
    for face in faces:
        added, weak_surfaces[face.side.frame] = _layers_in(face, task, layers, rules)
        layers += added
    return layers, weak_surfaces


def _layers_in(
    face: Face, task: DesignTask, placed: list[Layer], rules: LeastMaterial
) -> tuple[list[Layer], list[WeakSurface]]:
    """The layers that are placed in the other face may help this one."""
    if mirrored := _mirrored_into(face, task, placed):
        return mirrored, []
    task = dataclasses.replace(task, section=task.with_layers(placed))
    sides = task.sides((), face.side.frame.direction)
    if not failing_mass(task, sides, task.target_factor if placed else task.design.required_factor):
        return [], []
    return designed_layers(task, dataclasses.replace(face, side=sides[0]), rules)


def _mirrored_into(face: Face, task: DesignTask, placed: list[Layer]) -> list[Layer]:
    """The other face's layout, if the two are equally weak and it holds here too."""
    if not placed:
        return []
    direction = face.side.frame.direction
    here, there = (
        task.critical_circle(task.sides((), way)).factor for way in (direction, placed[0].direction)
    )
    fits = (
        each.depth < face.height and face.room(face.crest[1] - each.depth, each.length) > 0.999 * each.length
        for each in placed
    )
    if abs(here - there) > 1e-3 * here or not all(fits):
        return []
    mirrored = [layer_at(face, each.depth, each.strips, each.length) for each in placed]
    if task.effort.quick:
        return mirrored
    lowest = min(mass.factor for mass in design_surfaces(task, task.sides([*placed, *mirrored], direction)))
    return mirrored if task.target_factor <= lowest < 1.05 * task.target_factor else []
