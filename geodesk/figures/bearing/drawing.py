"""The section of a bearing to scale: at rest with its dimensions, or displaced during an earthquake."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from geodesk.design.bearing.sizing.proposals import Sized, Trace
from geodesk.design.bearing.working.elements import surface_names
from geodesk.figures import style
from geodesk.figures.bearing.parts import Dish, dishes_of, rims_touch
from geodesk.figures.bearing.pose import Pose, Role, posed
from geodesk.figures.primitives import Area, Arrows, Box, Figure, Fill, Label, Legend, Lines, Shape, Stroke
from geodesk.model.amounts import metres
from geodesk.model.bearing.devices import AdaptivePendulum, Device
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import FRACTION, LENGTH, MEMBER_FORCE, TIME, Amount, Point
from geodesk.model.result import Cell, Column, Result, Table
from geodesk.model.text import Text, Words

_FILLS = {
    Role.LOWER_PLATE: Fill("#c5ccd6", ((0.0, 1.0, 1.0, 0.0),)),
    Role.UPPER_PLATE: Fill("#d5dbe2", ((0.0, 0.0, 1.0, 1.0),)),
    Role.SLIDER: Fill("#ead9ab"),
    Role.CORE: Fill("#c9a86a"),
    Role.RING: Fill("#5b6470"),
}
_SLIDING = Stroke(style.WATER, 1.4)
_THIN = Stroke(style.FAINT, 0.5)
_GHOST = Stroke(style.OUT_OF_DATE, 0.6, dashed=True)
_TIER = 0.05  # the spacing of dimension lines, as a share of the bearing's size


def bearing_figure(sheet: Bearing, result: Result | None = None, time: float | None = None) -> Figure:
    """Displaced if there is a time, and the result is a response history of the bearing as it now is."""
    trace = result.detail if result else None
    if time is not None and isinstance(trace, Trace) and trace.device == sheet.device:
        return _displaced(trace, time)
    device, dishes = sheet.device, dishes_of(sheet.device)
    lower, upper = dishes[0], dishes[min(1, len(dishes) - 1)]
    half_width, tier = _size(dishes)
    top = -upper.back + (2 if len(dishes) > 1 else 0) * tier
    shapes = [*_solid(posed(device)), *_plate_dimensions(lower, -1, tier, None)]
    if len(dishes) > 1:
        shapes += _plate_dimensions(
            upper, 1, tier, device.ring if isinstance(device, AdaptivePendulum) else None
        )
    if len(dishes) == 3:
        shapes.append(
            Label((-(dishes[2].half_width + half_width + tier) / 2, 0), _facts(dishes[2]), style.WATER)
        )
    side = half_width + 1.5 * tier
    shapes.append(
        Lines(
            [((dish.half_width, y), (side, y)) for dish, y in ((lower, lower.back), (upper, -upper.back))],
            _THIN,
        )
    )
    shapes += _dimension((side, lower.back), (side, -upper.back), _length(-2 * lower.back), tier)
    shapes.append(Arrows([(0, top + 2 * tier)], [(0, top + 0.6 * tier)], Stroke(style.INK, 1.2)))
    shapes.append(
        Label(
            (0, top + 2.5 * tier), Text("W = {weight}", weight=Amount(sheet.weight, MEMBER_FORCE)), style.INK
        )
    )
    if rims_touch(device):
        warning = Text("The rims touch: make the slider taller.")
        shapes.append(Label((0, 0), warning, style.CRITICAL, 10, callout=True))
    extent = Box(-half_width - tier, lower.back - 2.7 * tier, side + 1.5 * tier, top + 3 * tier)
    return Figure(tuple(shapes), extent, _legend(device, dishes))


def result_figure(sheet: Bearing, result: Result) -> Figure:
    """A history at its largest displacement, or the bearing that a sizing has chosen."""
    if isinstance(detail := result.detail, Trace):
        return _displaced(detail, detail.time_of_peak)
    return bearing_figure(detail.applied_to(sheet)) if isinstance(detail, Sized) else Figure()


def _displaced(trace: Trace, time: float) -> Figure:
    """The extent holds the whole history, so the view stays still while the time runs."""
    device, displacements = trace.device, trace.at(time)
    reach = float(np.abs(trace.displacements).max())
    dishes, pose = dishes_of(device, reach), posed(device, displacements, reach)
    half_width, tier = _size(dishes)
    (ghost,) = (part.outline for part in posed(device, (), reach).parts if part.role is Role.UPPER_PLATE)
    u, back = sum(displacements), dishes[0].back
    peak = float(np.abs(trace.displacements.sum(axis=0)).max())
    lift = max(
        float(part.outline[:, 1].max()) for part in posed(device, trace.at(trace.time_of_peak), reach).parts
    )
    level, plate = lift + tier, max(float(part.outline[:, 1].max()) for part in pose.parts)
    shapes: list[Shape] = [Lines([np.vstack([ghost, ghost[:1]])], _GHOST), *_solid(pose)]
    shapes.append(Lines([((0, back - tier / 2), (0, level)), ((u, plate), (u, level))], _GHOST))
    shapes += _dimension((0, level), (u, level), None, tier)
    # The time slider stops on whole hundredths of a second.
    is_struck = trace.ends_at_the_rim and time > trace.duration - 0.01
    words = Text("u = {u}: strikes its rim", u=metres(u)) if is_struck else Text("u = {u}", u=metres(u))
    shapes.append(Label((u / 2, level + 0.7 * tier), words, style.CRITICAL if is_struck else style.INK, 10))
    shown = Amount(min(max(time, 0), trace.duration), TIME, 2)
    shapes.append(Label((0, back - 1.2 * tier), Text("t = {time}", time=shown), style.INK, 10))
    wide = half_width + peak + tier
    return Figure(
        tuple(shapes), Box(-wide, back - 2 * tier, wide, level + 1.5 * tier), _legend(device, dishes)
    )


def _size(dishes: Sequence[Dish]) -> tuple[float, float]:
    half_width = max(dish.half_width for dish in dishes)
    return half_width, 2 * _TIER * max(half_width, -2 * dishes[0].back)


def _solid(pose: Pose) -> Iterator[Shape]:
    yield from (Area(part.outline, _FILLS[part.role], style.OUTLINE) for part in pose.parts)
    yield Lines(pose.surfaces, _SLIDING)


def _plate_dimensions(dish: Dish, side: int, tier: float, ring: float | None) -> Iterator[Shape]:
    """The slider and its clear travel next to the plate, and the plate's diameter beyond them."""
    near, far = (side * (count * tier - dish.back) for count in (1, 2))
    foot, edge, half = dish.foot, dish.edge if ring is None else dish.reached(ring), dish.half_width
    leaders = [
        ((x, -side * dish.level(x)), (x, near)) for x in (-foot, foot, *[edge] * (dish.has_rim or bool(ring)))
    ]
    yield from _dimension((-foot, near), (foot, near), _diameter(foot), tier)
    if dish.has_rim or ring:
        yield from _dimension((foot, near), (edge, near), _length(edge - foot), tier)
    if dish.has_rim:
        leaders += [((x, -side * dish.back), (x, far)) for x in (-half, half)]
        yield from _dimension((-half, far), (half, far), _diameter(half), tier)
    else:
        yield Label((0, far), Text("Unlimited travel: drawn with no rim"), style.FAINT)
    yield Lines(leaders, _THIN)
    yield Label((-(foot + half) / 2, near), _facts(dish), style.WATER)


def _dimension(start: Point, end: Point, text: Words | None, tier: float) -> Iterator[Shape]:
    slash = 0.12 * tier
    yield Lines([(start, end)], _THIN)
    yield Lines(
        [((x - slash, y - slash), (x + slash, y + slash)) for x, y in (start, end)], Stroke(style.INK, 0.8)
    )
    if text:
        yield Label(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, style.INK)


def _length(value: float) -> Text:
    return Text("{value}", value=metres(value))


def _diameter(half: float) -> Text:
    return Text("Ø {value}", value=metres(2 * half))


def _facts(dish: Dish) -> Text:
    _, radius, friction, _ = dish.surface
    return Text("R {radius}, μ {friction}", radius=metres(radius), friction=Amount(friction, FRACTION))


def _legend(device: Device, dishes: Sequence[Dish]) -> Legend:
    columns = (
        Column(Text("Surface")),
        Column("R", LENGTH, Text("effective radius")),
        Column("Rg", LENGTH, Text("geometric radius")),
        Column("μ", FRACTION, Text("friction")),
        Column("D", LENGTH, Text("capacity")),
    )
    rows: list[Sequence[Cell]] = []
    for name, dish in zip(surface_names(device), dishes, strict=True):
        _, radius, friction, capacity = dish.surface
        rows.append(
            (name, radius, dish.radius, friction, capacity if capacity < math.inf else Text("unlimited"))
        )
    roles = [Role.LOWER_PLATE, Role.UPPER_PLATE, Role.SLIDER][: len(rows)]
    if isinstance(device, AdaptivePendulum) and device.ring is not None:
        rows.append((Text("Restrainer ring"), "–", "–", "–", device.ring))
        roles.append(Role.RING)
    return Legend(Table(device.label, columns, rows), tuple(_FILLS[role] for role in roles))
