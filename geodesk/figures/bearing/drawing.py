"""The section of a bearing at rest, to scale and with its dimensions."""

import math
from collections.abc import Iterator, Sequence

from geodesk.figures import style
from geodesk.figures.bearing.parts import Dish, dishes_of, rims_touch
from geodesk.figures.bearing.pose import Pose, Role, posed
from geodesk.figures.primitives import Area, Arrows, Box, Figure, Fill, Label, Legend, Lines, Shape, Stroke
from geodesk.model.amounts import metres
from geodesk.model.bearing.devices import AdaptivePendulum, Device, surface_names
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import FRACTION, LENGTH, MEMBER_FORCE, Amount, Point
from geodesk.model.result import Cell, Column, Table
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
_TIER = 0.05  # the spacing of dimension lines, as a share of the bearing's size


def bearing_figure(sheet: Bearing) -> Figure:
    device, dishes = sheet.device, dishes_of(sheet.device)
    lower, upper = dishes[0], dishes[min(1, len(dishes) - 1)]
    half_width, tier = size_of(dishes)
    top = -upper.back + (2 if len(dishes) > 1 else 0) * tier
    shapes = [*part_shapes(posed(device)), *_plate_dimensions(lower, -1, tier, None)]
    if len(dishes) > 1:
        shapes += _plate_dimensions(
            upper, 1, tier, device.ring if isinstance(device, AdaptivePendulum) else None
        )
    if len(dishes) == 3:
        shapes.append(
            Label(
                (-(dishes[2].half_width + half_width + tier) / 2, 0), _surface_label(dishes[2]), style.WATER
            )
        )
    side = half_width + 1.5 * tier
    shapes.append(
        Lines(
            [((dish.half_width, y), (side, y)) for dish, y in ((lower, lower.back), (upper, -upper.back))],
            _THIN,
        )
    )
    shapes += dimension((side, lower.back), (side, -upper.back), _length(-2 * lower.back), tier)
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
    return Figure(tuple(shapes), extent, legend_of(device, dishes))


def size_of(dishes: Sequence[Dish]) -> tuple[float, float]:
    """Half the bearing's width, and the spacing of its dimension lines."""
    half_width = max(dish.half_width for dish in dishes)
    return half_width, 2 * _TIER * max(half_width, -2 * dishes[0].back)


def part_shapes(pose: Pose) -> Iterator[Shape]:
    yield from (Area(part.outline, _FILLS[part.role], style.OUTLINE) for part in pose.parts)
    yield Lines(pose.surfaces, _SLIDING)


def _plate_dimensions(dish: Dish, side: int, tier: float, ring: float | None) -> Iterator[Shape]:
    """The slider and its clear travel next to the plate, and the plate's diameter beyond them."""
    near, far = (side * (count * tier - dish.back) for count in (1, 2))
    foot, edge, half = dish.foot, dish.edge if ring is None else dish.reached(ring), dish.half_width
    leaders = [
        ((x, -side * dish.level(x)), (x, near)) for x in (-foot, foot, *[edge] * (dish.has_rim or bool(ring)))
    ]
    yield from dimension((-foot, near), (foot, near), _diameter(foot), tier)
    if dish.has_rim or ring:
        yield from dimension((foot, near), (edge, near), _length(edge - foot), tier)
    if dish.has_rim:
        leaders += [((x, -side * dish.back), (x, far)) for x in (-half, half)]
        yield from dimension((-half, far), (half, far), _diameter(half), tier)
    else:
        yield Label((0, far), Text("Unlimited travel: drawn with no rim"), style.FAINT)
    yield Lines(leaders, _THIN)
    yield Label((-(foot + half) / 2, near), _surface_label(dish), style.WATER)


def dimension(start: Point, end: Point, text: Words | None, tier: float) -> Iterator[Shape]:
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


def _surface_label(dish: Dish) -> Text:
    _, radius, friction, _ = dish.surface
    return Text("R {radius}, μ {friction}", radius=metres(radius), friction=Amount(friction, FRACTION))


def legend_of(device: Device, dishes: Sequence[Dish]) -> Legend:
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
