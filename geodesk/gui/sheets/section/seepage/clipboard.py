"""Copies and pastes the objects inside a section's seepage water and its seepage analyses."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from geodesk.gui.sheets.section.seepage.objects import (
    READING_LISTS,
    WATER_LISTS,
    seepage_place,
    water_of,
    with_seepage_analysis,
)
from geodesk.model.edits.names import free_name
from geodesk.model.paths import Address, appended, value_at
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.section.water import SeepageWater, WaterLine
from geodesk.model.seepage.analyses import Seepage

# The name of the analysis that carries readings which were copied without their own.
_CARRIER = "<readings>"


def with_copied(clip: Section, section: Section, objects: Sequence[Address]) -> Section:
    if isinstance(clip.water, SeepageWater):
        clip = replace(clip, water=replace(clip.water, boundaries=(), cut_offs=()))
    carrier = empty = Seepage(name=_CARRIER)
    for address in (address for address in objects if len(address) > 2):
        item = value_at(section, address)
        if address[0] == "water":
            clip = replace(clip, water=appended(water_of(clip), address[1:2], item))
        elif address[:2] not in objects:
            carrier = appended(carrier, address[2:3], item)
    return clip if carrier == empty else appended(clip, ("analyses",), carrier)


def pasted(section: Section, clip: Section, shift: Point) -> tuple[Section, Section, list[Address]]:
    """The section with the clip's seepage objects, the rest of the clip, and the new addresses."""
    added: list[Address] = []
    items: list[tuple[Address, Any]] = []
    if isinstance(water := clip.water, SeepageWater):
        own = water_of(section)
        if water.upstream_level is not None or not (water.boundaries or water.cut_offs):
            own = replace(water, boundaries=own.boundaries, cut_offs=own.cut_offs)
            added.append(("water",))
        section, clip = replace(section, water=own), replace(clip, water=None)
        items += [(("water", name), item) for name in WATER_LISTS for item in getattr(water, name)]
    if clip.analyses and (carrier := clip.analyses[-1]).name == _CARRIER:
        section = with_seepage_analysis(section)
        clip = replace(clip, analyses=clip.analyses[:-1])
        at = "analyses", seepage_place(section)
        items += [((*at, name), item) for name in READING_LISTS for item in getattr(carrier, name)]
    for address, item in items:
        others = value_at(section, address)
        added.append((*address, len(others)))
        # A boundary cannot leave the outline.
        section = appended(
            section, address, item if "boundaries" in address else _beside(item, others, shift)
        )
    return section, clip, added


def _beside(item: Any, others: Sequence[Any], shift: Point) -> Any:
    def moved(point: Point) -> Point:
        return round(point[0] + shift[0], 6), round(point[1] + shift[1], 6)

    if not isinstance(item, WaterLine):
        return _beside(moved(item), others, shift) if item in others else item
    while any(item.line == other.line for other in others):
        item = replace(item, line=tuple(map(moved, item.line)))
    if hasattr(item, "name"):
        return replace(item, name=free_name(item.name, (other.name for other in others)))
    return item
