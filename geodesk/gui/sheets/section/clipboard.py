"""Copies objects out of a section, and pastes them into one."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from geodesk.gui.document.kind import vertex_handles
from geodesk.gui.sheets.section.handles import handles, lines, mover
from geodesk.gui.sheets.section.seepage import clipboard as seepage
from geodesk.model.edits.names import free_name
from geodesk.model.edits.section import with_material, with_value
from geodesk.model.paths import Address, appended, replaced, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point

_LISTS = ("regions", "loads", "reinforcement", "geogrids", "contacts", "equipment", "analyses")
_PARTS = ("water", "seismic", "tension_crack", "reservoir", "backdrop")


def copied(section: Section, objects: Sequence[Address]) -> Section:
    clip = Section(name=section.name)
    for address in (address for address in objects if len(address) <= 2):
        record = value_at(section, address)
        clip = appended(clip, address[:1], record) if len(address) == 2 else replaced(clip, address, record)
    clip = seepage.with_copied(clip, section, objects)
    needed = {region.material for region in clip.regions} | {soil.name for soil in clip.materials}
    return replace(clip, materials=tuple(soil for soil in section.materials if soil.name in needed))


def pasted(section: Section, clip: Section, shift: Point) -> tuple[Section, list[Address]]:
    added: list[Address] = []
    for index, soil in enumerate(clip.materials):
        if soil not in section.materials or not clip.regions:
            # A different soil of the same name comes in beside it, and its regions follow.
            others = [other for other in clip.materials if other is not clip.materials[index]]
            name = free_name(soil.name, (other.name for other in (*section.materials, *others)))
            clip = with_value(clip, ("materials", index, "name"), name)
            added += [] if clip.regions else [("materials", len(section.materials))]
            section = with_material(section, clip.materials[index])
    while _hides(clip, section):
        clip = _shifted(clip, shift)
    section, clip, inner = seepage.pasted(section, clip, shift)
    added += inner
    for name in _LISTS:
        item: Any
        for item in getattr(clip, name):
            if name in ("geogrids", "analyses"):
                item = replace(
                    item, name=free_name(item.name, (other.name for other in getattr(section, name)))
                )
            added.append((name, len(getattr(section, name))))
            section = appended(section, (name,), item)
    for name in _PARTS:
        if (part := getattr(clip, name)) is not None:
            added.append((name,))
            section = replaced(section, (name,), part)
    return section, added


def _hides(clip: Section, section: Section) -> bool:
    return (
        any(region.outline == other.outline for region in clip.regions for other in section.regions)
        or any(load in section.loads for load in clip.loads)
        or any(each in (*section.contacts, *section.equipment) for each in (*clip.contacts, *clip.equipment))
        or any(bar in section.reinforcement for bar in clip.reinforcement)
    )


def _shifted(clip: Section, shift: Point) -> Section:
    drawn = replace(clip, analyses=(), tension_crack=None)
    points = handles(drawn, 0) | vertex_handles(lines(drawn, 0))
    moved = tuple((round(x + shift[0], 6), round(y + shift[1], 6)) for x, y in points.values())
    return mover(clip, list(points))(moved)
