"""Soyuzdornii's layout: layers that make up what one circle lacks, placed from the top down."""

import dataclasses
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.geogrid.closed_form.blocks import Blocks
from geodesk.design.geogrid.closed_form.circles import chosen_circle, closed_form_section, upper_circle
from geodesk.design.geogrid.problem.face import Face, faces_of
from geodesk.design.geogrid.problem.layers import geogrid_named, layer_at, no_friction
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.design.geogrid.records import Layer
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import OneCircle
from geodesk.model.geogrid.products import Geogrid
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.text import Text
from geodesk.solvers.stability.terrain.stresses import friction_of_faces, overburden, surcharge

_STATIONS = 4000
_MOST_STRIPS = 1000


class PlacedLayer(NamedTuple):
    """A layer with the figures that placed it."""

    layer: Layer
    x: float  # where the circle crosses it, in the drawing
    load: float
    stress: float
    friction: float  # tan φ₁ + tan φ₂
    cos: float
    anchorage: float
    is_upper: bool  # placed for the upper slope's circle


@dataclass(frozen=True)
class OneCircleLayout:
    blocks: Blocks
    face: Face
    placed: tuple[PlacedLayer, ...] = ()
    deficit: float = 0.0  # what the main layers leave over at the toe
    upper: Blocks | None = None  # the circle of the slope above the first main layer
    stable_height: float | None = None

    @property
    def layers(self) -> list[Layer]:
        return [each.layer for each in self.placed]


def one_circle_layout(task: DesignTask, rules: OneCircle) -> OneCircleLayout:
    section, required = closed_form_section(task.section), task.design.required_factor
    blocks = Blocks(chosen_circle(section, rules.circle, task.effort, task.design.surface.direction))
    (face,) = faces_of([blocks.mass.side])
    task.check_fit(face)
    if blocks.factor >= required:
        return OneCircleLayout(blocks, face)
    rows, deficit = _main_layers(task, blocks, face)
    loads = [(depth, strips * task.strip_strength) for depth, strips in rows]
    if rules.cover_deficit and deficit > 0:
        depth, load = loads.pop() if loads else (max(face.height / 2, task.design.cover), 0.0)
        loads.append((depth, load + math.ceil(deficit / task.strip_strength) * task.strip_strength))
    placed = [_placed(task, face, blocks, depth, load, False) for depth, load in loads]
    one_circle = OneCircleLayout(blocks, face, tuple(placed), deficit)
    if not rules.upper_slope:
        return one_circle
    one_circle = _with_upper_slope(task, section, one_circle)
    if rules.geogrid in (None, task.geogrid.name):
        return one_circle
    return _with_upper_geogrid(task, one_circle, geogrid_named(section, rules.geogrid))


def _main_layers(task: DesignTask, blocks: Blocks, face: Face) -> tuple[list[tuple[float, int]], float]:
    """Depth and strips of each layer, at the foot of the stretch that it carries, and what is left."""
    design = task.design
    end = min(blocks.edges[-1], blocks.x_at(max(face.toe[1], blocks.b - blocks.radius)))
    x = np.linspace(blocks.edges[0], end, _STATIONS)
    deficits = blocks.deficit(design.required_factor, x)
    if deficits.max() > _MOST_STRIPS * task.strip_strength:
        raise NoAnswer(
            Text("The geogrid is too weak: the circle needs over {most} strips.", most=_MOST_STRIPS)
        )
    rows: list[tuple[float, int]] = []
    carried, strips, least = 0, 1, design.cover
    while (is_past := deficits >= (load := (carried + strips) * task.strip_strength)).any():
        around = slice(max(int(is_past.argmax()) - 1, 0), int(is_past.argmax()) + 1)
        depth = face.crest[1] - float(blocks.level_at(np.interp([load], deficits[around], x[around]))[0])
        if depth < least:
            strips += 1
        else:
            rows.append((depth, strips))
            carried, strips, least = carried + strips, 1, depth + design.spacing
    whole = float(blocks.deficit(design.required_factor, blocks.edges[-1:])[0])
    return rows, max(whole - carried * task.strip_strength, 0.0)


def _placed(
    task: DesignTask, face: Face, blocks: Blocks, depth: float, load: float, is_upper: bool
) -> PlacedLayer:
    terrain, frame = face.side.terrain, face.side.frame
    level = face.crest[1] - depth
    own = blocks.mass.side.frame  # the upper slope has an origin of its own
    own_level = level + frame.origin[1] - own.origin[1]
    drawn_x = own.place(blocks.x_at(own_level), 0)[0]
    x, y = np.array([frame.local_x(drawn_x)]), np.array([level])
    # As in the source, the soil counts from the level of the crest, even under the face.
    stress = float((overburden(terrain, np.minimum(x, face.crest[0] - 1e-6), y) + surcharge(terrain, x))[0])
    friction, cos = float(friction_of_faces(terrain, x, y)[0]), (blocks.b - own_level) / blocks.radius
    if not stress * friction > 0:
        raise no_friction()
    anchorage = load * cos / (stress * friction)
    length = max(face.x_at(level) - float(x[0]) + anchorage, 0.01)
    layer = layer_at(face, depth, max(math.ceil(load / task.strip_strength - 1e-9), 1), length)
    return PlacedLayer(layer, drawn_x, load, stress, friction, cos, anchorage, is_upper)


def _with_upper_slope(task: DesignTask, section: Section, one_circle: OneCircleLayout) -> OneCircleLayout:
    face, design = one_circle.face, task.design
    first = one_circle.placed[0].layer.depth if one_circle.placed else face.height
    upper = Blocks(upper_circle(section, face, first, task.effort))
    if upper.factor >= design.required_factor:
        return dataclasses.replace(one_circle, upper=upper)
    stable = stable_height(section, face, first, design.required_factor, task.effort)
    top = max(stable, design.cover)
    count = min(math.ceil((first - top) / max(stable, 1e-3)), int((first - top) / design.spacing + 1e-9))
    depths = np.linspace(top, first, max(count, 0), endpoint=False).tolist()
    upper_layers = [_placed(task, face, upper, *row, True) for row in _upper_loads(task, face, upper, depths)]
    return dataclasses.replace(
        one_circle, placed=(*upper_layers, *one_circle.placed), upper=upper, stable_height=stable
    )


def _with_upper_geogrid(task: DesignTask, one_circle: OneCircleLayout, geogrid: Geogrid) -> OneCircleLayout:
    """It takes each layer of the upper slope that one strip of it can carry."""
    placed = (
        each._replace(layer=each.layer._replace(strips=1, geogrid=geogrid))
        if each.is_upper and each.load <= task.strip_strength_of(geogrid)
        else each
        for each in one_circle.placed
    )
    return dataclasses.replace(one_circle, placed=tuple(placed))


def _upper_loads(
    task: DesignTask, face: Face, upper: Blocks, depths: list[float]
) -> Iterator[tuple[float, float]]:
    crest = face.side.frame.place(*face.crest)[1] - upper.mass.side.frame.origin[1]
    x = np.array([upper.edges[0], *(upper.x_at(crest - depth) for depth in depths)])
    loads = np.diff(upper.deficit(task.design.required_factor, x.clip(*upper.edges[[0, -1]])))
    return zip(depths, np.maximum(loads, 0).tolist(), strict=True)


def stable_height(section: Section, face: Face, unstable: float, required: float, effort: Effort) -> float:
    """The height of the top of the slope that has the required factor by itself."""
    low, high = 0.0, unstable
    while high - low > (0.03 if effort.quick else 0.002) * unstable:
        middle = (low + high) / 2
        try:
            holds = upper_circle(section, face, middle, effort).factor >= required
        except NoAnswer:
            holds = True  # no mass fits, or nothing drives it
        low, high = (middle, high) if holds else (low, middle)
    return low
