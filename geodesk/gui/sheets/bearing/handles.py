"""The points of a bearing's section that can be dragged, and what moving one does."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from geodesk.figures.bearing.parts import Dish, dishes_of
from geodesk.model.bearing.devices import LARGEST_RADIUS, AdaptivePendulum, Device
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, replaced
from geodesk.model.quantities import Point
from geodesk.model.validation import check_record

_DECIMALS = 3  # a drag sets whole millimetres
_SMALLEST = 10.0**-_DECIMALS


class _Handle(NamedTuple):
    point: Point
    value_at: Callable[[float, float], float]  # its field's value, with the handle at x, y


def handles(sheet: Bearing) -> dict[Address, Point]:
    """On the section at rest. Each address is that of the field which the handle sets."""
    return {("device", name): handle.point for name, handle in _handles(sheet.device).items()}


def moved(sheet: Bearing, address: Address, point: Point) -> Bearing:
    """The sheet with a handle as near the point as a valid bearing allows."""
    device, name = sheet.device, str(address[-1])
    handle = _handles(device)[name]
    good = handle.value_at(*handle.point)
    wanted = max(round(handle.value_at(*point), _DECIMALS), _SMALLEST)
    if wanted == round(good, _DECIMALS):
        return sheet
    if _is_valid(replaced(device, (name,), wanted)):
        return replaced(sheet, address, wanted)
    while (middle := round((good + wanted) / 2, _DECIMALS)) not in (good, wanted):
        if _is_valid(replaced(device, (name,), middle)):
            good, sheet = middle, replaced(sheet, address, middle)
        else:
            wanted = middle
    return sheet


def _is_valid(device: Device) -> bool:
    try:
        check_record(device)
    except InputError:
        return False
    return True


def _handles(device: Device) -> dict[str, _Handle]:
    dishes = dishes_of(device)
    found = {
        "slider_diameter": _Handle((device.slider_diameter / 2, 0.0), lambda x, y: 2 * x),
        "slider_height": _Handle((0.0, device.slider_height / 2), lambda x, y: 2 * y),
    }
    for index, dish in enumerate(dishes):
        up, is_inner = -1 if index == 1 else 1, index == 2
        found["radius" + dish.surface.suffix] = _radius_handle(dish, up)
        level = dish.level(dish.edge) if is_inner else dish.back
        found["capacity" + dish.surface.suffix] = _travel_handle(
            dish, (dish.half_width, up * level), dish.lip[0]
        )
    if isinstance(device, AdaptivePendulum) and device.ring is not None:
        x, y = dishes[1].ring(device.ring)[-1].tolist()
        found["ring"] = _travel_handle(dishes[1], (x, -y), 0.0)
    return found


def _travel_handle(dish: Dish, point: Point, margin: float) -> _Handle:
    return _Handle(point, lambda x, y: dish.travel_to(x - margin))


def _radius_handle(dish: Dish, up: int) -> _Handle:
    """At the surface's left end. The surface bends so that its end follows the pointer up and down."""
    edge = dish.edge

    def radius_at(x: float, y: float) -> float:
        rise, bent = min(up * y + dish.depth, edge), dish
        if rise <= 0:
            return LARGEST_RADIUS
        # The width of a surface changes a little with its radius. An open one keeps the width it has.
        for _ in range(8):
            reach = bent.edge if dish.has_rim else edge
            radius = max((reach**2 + rise**2) / (2 * rise) - dish.depth, _SMALLEST)
            bent = replace(dish, surface=dish.surface._replace(radius=radius))
        return min(radius, LARGEST_RADIUS)

    return _Handle((-edge, up * dish.level(edge)), radius_at)
