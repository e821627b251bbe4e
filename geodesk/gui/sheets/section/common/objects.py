"""Soils, regions, water, loads and reinforcement as objects: listed, picked, checked and deleted."""

from collections.abc import Callable, Iterator

import shapely
from msgspec.structs import replace

from geodesk.figures import style
from geodesk.figures.section.actions import ActionDrawing
from geodesk.geometry.editing.vertices import SharedVertices
from geodesk.geometry.regions.ground import hollow_count
from geodesk.geometry.regions.polygons import region_at
from geodesk.geometry.regions.validation import outline_fault
from geodesk.gui.document.addresses import changed_objects
from geodesk.gui.document.kind import ListItem
from geodesk.gui.widgets.forms.editors import Options
from geodesk.model.edits.section import without
from geodesk.model.errors import InputError
from geodesk.model.fields import Field
from geodesk.model.paths import Address, exists, value_at
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point
from geodesk.model.section.actions import Pressure
from geodesk.model.text import Text, _, one_line


def soil_items(section: Section) -> Iterator[ListItem]:
    """The soils and the regions."""
    fills = {soil.name: style.soil_fill(index) for index, soil in enumerate(section.materials)}
    hint = _("Drag a soil onto a region to assign it")
    for index, soil in enumerate(section.materials):
        name = _("{name}: incomplete", name=soil.name) if soil.shortfall else soil.name
        yield ListItem(("materials", index), one_line(name), _("Soils"), fills[soil.name], hint)
    for index, region in enumerate(section.regions):
        text = one_line(f"{index + 1}  {region.material or _('No soil')}")
        yield ListItem(
            ("regions", index), text, _("Regions"), fills.get(region.material or "", style.NO_SOIL)
        )


def listed_water(section: Section) -> Iterator[tuple[Address, str]]:
    if section.water:
        yield ("water",), _("Water")


def listed_actions(section: Section) -> Iterator[tuple[Address, str]]:
    """The loads, the earthquake, the crack and the reinforcement, each with its heading."""
    yield from ((("loads", index), _("Actions")) for index in range(len(section.loads)))
    yield from ((at, _("Actions")) for at in (("seismic",), ("tension_crack",)) if exists(section, at))
    yield from ((("reinforcement", index), _("Reinforcement")) for index in range(len(section.reinforcement)))


def pressure_at(section: Section, point: Point) -> Address | None:
    drawing = ActionDrawing(section)
    for index, load in reversed(list(enumerate(section.loads))):
        if isinstance(load, Pressure) and shapely.contains_xy(
            shapely.polygons(drawing.outline(load)), *point
        ):
            return "loads", index
    return None


def soil_at(section: Section, point: Point) -> Address | None:
    region = region_at(section.regions, point)
    return None if region is None else ("regions", region)


def check_edit(before: Section, after: Section, name_of: Callable[[Section, Address], str]) -> None:
    """Raises InputError, naming the object at fault."""
    is_reshaped = False
    for address, record in changed_objects(before, after):
        if isinstance(record, Region) and (fault := outline_fault(record.outline)):
            raise InputError(name_of(after, address), fault)
        if isinstance(record, Pressure) and record.from_x == record.to_x and record.direction != "normal":
            raise InputError(
                name_of(after, address),
                Text("its ends must differ in x, unless it is normal to a vertical face"),
            )
        is_reshaped |= isinstance(record, Region) and len(before.regions) == len(after.regions)
    if is_reshaped and hollow_count(after.regions) > hollow_count(before.regions):
        raise InputError((), Text("It would leave a gap between the regions."))


def deleted(section: Section, address: Address) -> Section | None:
    match address:
        case ("regions", _, "outline", _):
            shared = SharedVertices(section.regions, (value_at(section, address),))
            return replace(section, regions=shared.removed())
        case ("materials", *_):
            return without(section, address[:2])
    return None


def choices(section: Section, field: Field) -> Options | None:
    return [(soil.name, soil.name) for soil in section.materials] if field.name == "material" else None
