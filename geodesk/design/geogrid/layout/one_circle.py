"""Soyuzdornii's layout: horizons that make up what one circle lacks, placed from the top down."""

import dataclasses
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.geogrid.closed_form.blocks import Blocks
from geodesk.design.geogrid.closed_form.circles import chosen_circle, plain, upper_circle
from geodesk.design.geogrid.problem.face import Face, faces_of
from geodesk.design.geogrid.problem.tasks import Task, geogrid_named, horizon_at, no_friction
from geodesk.design.geogrid.records import Horizon
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import Geogrid, OneCircle
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.text import Text
from geodesk.solvers.stability.terrain.stresses import friction_of_faces, overburden, surcharge

_STATIONS = 4000
_MOST_STRIPS = 1000


class Placed(NamedTuple):
    """A horizon with its working."""

    horizon: Horizon
    x: float  # where the circle crosses it, in the drawing
    load: float
    stress: float
    friction: float  # tan φ₁ + tan φ₂
    cos: float
    anchorage: float
    is_local: bool


@dataclass(frozen=True)
class Proposal:
    blocks: Blocks
    face: Face
    placed: tuple[Placed, ...] = ()
    deficit: float = 0.0  # what the main horizons leave over at the toe
    upper: Blocks | None = None  # the circle of the slope above the first main horizon
    stable_height: float | None = None

    @property
    def horizons(self) -> list[Horizon]:
        return [each.horizon for each in self.placed]


def proposed(task: Task, rules: OneCircle) -> Proposal:
    section, required = plain(task.section), task.design.required_factor
    blocks = Blocks(chosen_circle(section, rules.circle, task.effort, task.design.surface.direction))
    (face,) = faces_of([blocks.mass.side])
    task.check_fit(face)
    if blocks.factor >= required:
        return Proposal(blocks, face)
    rows, deficit = _main_rows(task, blocks, face)
    loads = [(depth, strips * task.strength) for depth, strips in rows]
    if rules.cover_deficit and deficit > 0:
        depth, load = loads.pop() if loads else (max(face.height / 2, task.design.cover), 0.0)
        loads.append((depth, load + math.ceil(deficit / task.strength) * task.strength))
    placed = [_placed(task, face, blocks, depth, load, False) for depth, load in loads]
    proposal = Proposal(blocks, face, tuple(placed), deficit)
    if not rules.upper_slope:
        return proposal
    proposal = _with_upper_slope(task, section, proposal)
    if rules.geogrid in (None, task.geogrid.name):
        return proposal
    return _with_upper_geogrid(task, proposal, geogrid_named(section, rules.geogrid))


def _main_rows(task: Task, blocks: Blocks, face: Face) -> tuple[list[tuple[float, int]], float]:
    """Depth and strips of each horizon, at the foot of the stretch that it carries, and what is left."""
    design = task.design
    end = min(blocks.edges[-1], blocks.x_at(max(face.toe[1], blocks.b - blocks.radius)))
    x = np.linspace(blocks.edges[0], end, _STATIONS)
    lacking = blocks.deficit(design.required_factor, x)
    if lacking.max() > _MOST_STRIPS * task.strength:
        raise NoAnswer(
            Text("The geogrid is too weak: the circle needs over {most} strips.", most=_MOST_STRIPS)
        )
    rows: list[tuple[float, int]] = []
    carried, strips, least = 0, 1, design.cover
    while (is_past := lacking >= (load := (carried + strips) * task.strength)).any():
        around = slice(max(int(is_past.argmax()) - 1, 0), int(is_past.argmax()) + 1)
        depth = face.crest[1] - float(blocks.level_at(np.interp([load], lacking[around], x[around]))[0])
        if depth < least:
            strips += 1
        else:
            rows.append((depth, strips))
            carried, strips, least = carried + strips, 1, depth + design.spacing
    whole = float(blocks.deficit(design.required_factor, blocks.edges[-1:])[0])
    return rows, max(whole - carried * task.strength, 0.0)


def _placed(task: Task, face: Face, blocks: Blocks, depth: float, load: float, is_local: bool) -> Placed:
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
    length = max(face.head(level) - float(x[0]) + anchorage, 0.01)
    horizon = horizon_at(face, depth, max(math.ceil(load / task.strength - 1e-9), 1), length)
    return Placed(horizon, drawn_x, load, stress, friction, cos, anchorage, is_local)


def _with_upper_slope(task: Task, section: Section, proposal: Proposal) -> Proposal:
    face, design = proposal.face, task.design
    first = proposal.placed[0].horizon.depth if proposal.placed else face.height
    upper = Blocks(upper_circle(section, face, first, task.effort))
    if upper.factor >= design.required_factor:
        return dataclasses.replace(proposal, upper=upper)
    stable = stable_height(section, face, first, design.required_factor, task.effort)
    top = max(stable, design.cover)
    count = min(math.ceil((first - top) / max(stable, 1e-3)), int((first - top) / design.spacing + 1e-9))
    depths = np.linspace(top, first, max(count, 0), endpoint=False).tolist()
    local = [_placed(task, face, upper, *row, True) for row in _upper_loads(task, face, upper, depths)]
    return dataclasses.replace(proposal, placed=(*local, *proposal.placed), upper=upper, stable_height=stable)


def _with_upper_geogrid(task: Task, proposal: Proposal, geogrid: Geogrid) -> Proposal:
    """It takes each local horizon that one strip of it can carry."""
    placed = (
        each._replace(horizon=each.horizon._replace(strips=1, geogrid=geogrid))
        if each.is_local and each.load <= task.strength_of(geogrid)
        else each
        for each in proposal.placed
    )
    return dataclasses.replace(proposal, placed=tuple(placed))


def _upper_loads(task: Task, face: Face, upper: Blocks, depths: list[float]) -> Iterator[tuple[float, float]]:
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
