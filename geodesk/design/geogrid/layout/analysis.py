"""A layout and its check. Whatever made the layout, the verdict is a new search's."""

import dataclasses
from typing import NamedTuple

from geodesk.design.geogrid.check.analysis import LayoutCheck, layout_check
from geodesk.design.geogrid.check.critical_surfaces import CriticalSurfaces, critical_surfaces
from geodesk.design.geogrid.layout.design_loop import WeakSurface
from geodesk.design.geogrid.layout.least_material import least_material_layout
from geodesk.design.geogrid.layout.one_circle import OneCircleLayout, one_circle_layout
from geodesk.design.geogrid.problem.face import Face, faces_of
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.design.geogrid.records import Layer
from geodesk.model.geogrid.analyses import LeastMaterial, OneCircle
from geodesk.solvers.stability.records import Method, Status
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of, solve_surface
from geodesk.solvers.stability.terrain.sides import Side


class DesignedLayout(NamedTuple):
    layers: list[Layer]
    check: LayoutCheck
    unreinforced_factor: float
    faces: list[Face]
    one_circle: OneCircleLayout | None


def designed_layout(task: DesignTask) -> DesignedLayout:
    rules, bare = task.design.layout, task.sides(())
    unreinforced_factor, faces = task.critical_circle(bare).factor, faces_of(bare)
    one_circle = one_circle_layout(task, rules) if isinstance(rules, OneCircle) else None
    if isinstance(rules, LeastMaterial):
        layers, weak_surfaces = least_material_layout(task, faces, rules)
    else:
        layers, weak_surfaces = one_circle.layers if one_circle else [], {}
    sides = task.sides(layers)
    circle, polyline, blocks = critical_surfaces(task, sides, polylines=not task.effort.quick)
    for side in sides:
        for weak in weak_surfaces.get(side.frame, []):
            if not weak.surface.corners:
                circle = _weaker_of(circle, side, weak, task.circle_method)
            elif polyline:
                polyline = _weaker_of(polyline, side, weak, method_of(task.polyline_analysis))
    check = layout_check(task, task.with_layers(layers), sides, CriticalSurfaces(circle, polyline, blocks))
    return DesignedLayout(layers, check, unreinforced_factor, faces, one_circle)


def _weaker_of(found: SlidingMass, side: Side, weak: WeakSurface, method: Method) -> SlidingMass:
    """The design has seen many more surfaces than one search does, and may know of a weaker one."""
    status, mass = solve_surface(side, weak.surface, method, weak.corners)
    is_weaker = status == Status.VALID and mass.factor < found.factor - 5e-4
    return dataclasses.replace(mass, trials=found.trials) if is_weaker else found
