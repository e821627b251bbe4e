"""Copies parts of a node, and pastes them into it or into another."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from geodesk.model.edits.names import free_name
from geodesk.model.paths import Address, appended, value_at
from geodesk.model.quantities import Point
from geodesk.model.truss.parts import EdgeBars, KinkTies, StraightPart
from geodesk.model.truss.sheet import DRAWN_PARTS, TrussNode

_LISTS = ("steels", *DRAWN_PARTS, "combinations", "analyses")


def copied(sheet: TrussNode, objects: Sequence[Address]) -> TrussNode:
    """A combination brings the members that it loads."""
    chosen = {*objects}
    for combination in (value_at(sheet, at) for at in objects if at[0] == "combinations"):
        chosen |= {
            ("members", at) for at, m in enumerate(sheet.members) if combination.force_in(m) is not None
        }
    lists: dict[str, Any] = {
        name: tuple(item for at, item in enumerate(getattr(sheet, name)) if (name, at) in chosen)
        for name in _LISTS
    }
    return replace(sheet, bearing=sheet.bearing if ("bearing",) in chosen else None, backdrop=None, **lists)


def pasted(sheet: TrussNode, copy: TrussNode, shift: Point) -> tuple[TrussNode, list[Address]]:
    added: list[Address] = []
    if copy.bearing:
        sheet, added = replace(sheet, bearing=copy.bearing), [("bearing",)]
    loaded = {force.member for each in copy.combinations for force in each.forces}
    for name in _LISTS:
        for item in getattr(copy, name):
            present = getattr(sheet, name)
            taken = [each.name for each in present if hasattr(each, "name")]
            if name == "members" and item.name in loaded and item.name in taken:
                continue  # the forces go to the member of that name
            new = _shifted(item, shift) if item in present else item
            if taken:
                new = replace(new, name=free_name(new.name, taken))
            sheet = appended(sheet, (name,), new)
            added.append((name, len(present)))
    return sheet, added


def _shifted(item: Any, shift: Point) -> Any:
    def moved(point: Point) -> Point:
        return round(point[0] + shift[0], 9), round(point[1] + shift[1], 9)

    match item:
        case StraightPart():
            return replace(item, start=moved(item.start), end=moved(item.end))
        case EdgeBars():
            return replace(item, points=tuple(map(moved, item.points)))
        case KinkTies():
            return replace(item, point=moved(item.point))
    return item
