"""What an address in a sheet points at."""

from collections.abc import Iterable, Iterator

from geodesk.model.fields import Record, Shape, fields_of
from geodesk.model.paths import Address, exists, value_at
from geodesk.model.project import Sheet
from geodesk.model.quantities import Point


def is_vertex(sheet: Record, address: Address | None) -> bool:
    """Whether it is one of a list of points."""
    if not address or not isinstance(address[-1], int) or not exists(sheet, address):
        return False
    return isinstance(value_at(sheet, address), tuple)


def is_drawn(address: Address) -> bool:
    """Not the sheet or a whole analysis, on which the selection rests while nothing is picked."""
    return bool(address) and not (address[0] == "analyses" and len(address) == 2)


def moved_address(sheet: Sheet, address: Address, point: Point) -> Address:
    """A moved handle's address: its outline may have gained vertices from its neighbours."""
    if not is_vertex(sheet, address):
        return address
    points = value_at(sheet, address[:-1])
    return (*address[:-1], points.index(point)) if point in points else address


def last_first(addresses: Iterable[Address]) -> list[Address]:
    """The order in which to remove them, so that no index goes stale."""
    return sorted(set(addresses), key=lambda at: [(isinstance(s, int), s) for s in at], reverse=True)


def changed_objects(before: Record, after: Record) -> Iterator[tuple[Address, Record]]:
    for name, field in fields_of(type(after)).items():
        old, new = getattr(before, name), getattr(after, name)
        if field.shape is Shape.RECORD and new is not None and new != old:
            yield (name,), new
        elif field.shape is Shape.RECORDS and new is not old:
            kept = set(map(id, old))
            yield from (((name, index), item) for index, item in enumerate(new) if id(item) not in kept)
