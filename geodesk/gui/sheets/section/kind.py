"""A soil section, as the editor sees it."""

from collections.abc import Callable, Iterable, Iterator, Sequence

import shapely
from msgspec.structs import replace
from PySide6.QtWidgets import QMenu

from geodesk.design.dam.drawing.edits import followed
from geodesk.figures import style
from geodesk.figures.actions import ActionDrawing
from geodesk.figures.overlays import Overlay
from geodesk.geometry.attaching import kept_on_ground
from geodesk.geometry.outlines import outline_fault
from geodesk.geometry.polygons import region_at
from geodesk.geometry.profiles import hollow_count
from geodesk.geometry.vertices import SharedVertices
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_edit
from geodesk.gui.document.kind import (
    Command,
    Line,
    ListItem,
    Options,
    SheetKind,
    Submenu,
    changed_objects,
    owner_of,
)
from geodesk.gui.sheets.section import clipboard, controls, handles
from geodesk.gui.sheets.section.common import soils, tools
from geodesk.gui.sheets.section.common.defaults import default_record
from geodesk.gui.sheets.section.dam import menu as dams
from geodesk.gui.sheets.section.geogrid import objects as geogrids
from geodesk.gui.sheets.section.pit import tools as pit
from geodesk.gui.sheets.section.seepage import objects as seepage_edits
from geodesk.gui.sheets.section.seepage import tools as seepage_tools
from geodesk.gui.sheets.section.stability import tools as surfaces
from geodesk.model import edits, geogrid_edits
from geodesk.model.actions import Pressure, Seismic
from geodesk.model.errors import InputError
from geodesk.model.fields import Field, Record
from geodesk.model.paths import Address, removed, value_at
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point, Points
from geodesk.model.result import Result
from geodesk.model.text import Text, Words, _, one_line
from geodesk.model.water import SeepageWater


def _add_earthquake(document: Document) -> None:
    try_edit(document, _("Add earthquake"), lambda s: replace(s, seismic=s.seismic or Seismic(kh=0.1)))
    document.select(("seismic",))


class SectionKind(SheetKind[Section]):
    add_sheet = Text("Add a &section")
    tools = (
        (tools.RegionTool, tools.LayerTool, tools.WaterTool),
        (
            surfaces.CircleTool,
            surfaces.PolylineTool,
            surfaces.EntryTool,
            surfaces.ExitTool,
            surfaces.DepthTool,
        ),
        (tools.PressureTool, tools.LineLoadTool, tools.ReinforcementTool, tools.CrackTool),
    )
    commands = (
        Command(Text("Add &soil"), soils.add_soil, is_listed=True),
        Command(Text("Add &analysis"), controls.add_analysis, is_listed=True),
        Command(Text("Add &earthquake"), _add_earthquake, "pulse"),
    )
    submenus = (Submenu(Text("Soil &library"), soils.fill_library_menu),)
    designs = (seepage_tools.MENU, geogrids.MENU, dams.MENU, pit.MENU)
    overlays = (
        *(Overlay.HATCHES, Overlay.REGION_NUMBERS, Overlay.WATER, Overlay.LOADS, Overlay.SURFACE),
        *(Overlay.SLICES, Overlay.TRIALS, Overlay.THRUST_LINE, Overlay.AVAILABLE_FORCE, Overlay.LIMITS),
        *(Overlay.FREE_SURFACE, Overlay.HEADS, Overlay.PRESSURES, Overlay.FLOW_LINES),
        *(Overlay.GRADIENT, Overlay.MESH),
    )

    def empty(self, taken_names: Iterable[str]) -> Section:
        return edits.empty_section(taken_names)

    def empty_hint(self, sheet: Section) -> Words:
        hint = Text(
            "Choose Soil outline above, click or type the corners of the section, and press Enter. "
            "Or start from Templates."
        )
        return "" if sheet.regions else hint

    def no_answer_hint(self, sheet: Section) -> Words:
        if sheet.regions and not sheet.materials:
            return Text("Choose Add soil, at the lower left.")
        return seepage_edits.no_answer_hint(sheet)

    def list_items(self, sheet: Section) -> Iterator[ListItem]:
        yield from dams.list_items(sheet)
        fills = {soil.name: style.soil_fill(index) for index, soil in enumerate(sheet.materials)}
        hint = _("Drag a soil onto a region to assign it")
        for index, soil in enumerate(sheet.materials):
            name = _("{name}: incomplete", name=soil.name) if soil.shortfall else soil.name
            yield ListItem(("materials", index), one_line(name), _("Soils"), fills[soil.name], hint)
        for index, region in enumerate(sheet.regions):
            text = one_line(f"{index + 1}  {region.material or _('No soil')}")
            yield ListItem(
                ("regions", index), text, _("Regions"), fills.get(region.material or "", style.NO_SOIL)
            )
        groups: list[tuple[Address, str]] = [
            *([(("water",), _("Water"))] if sheet.water else []),
            *seepage_edits.listed(sheet),
            *((("loads", index), _("Actions")) for index in range(len(sheet.loads))),
            *(((name,), _("Actions")) for name in ("seismic", "tension_crack") if getattr(sheet, name)),
            *((("reinforcement", index), _("Reinforcement")) for index in range(len(sheet.reinforcement))),
            *pit.listed(sheet),
        ]
        yield from (ListItem(address, self.name_of(sheet, address), group) for address, group in groups)
        yield from geogrids.list_items(sheet)

    def name_of(self, sheet: Section, address: Address) -> str:
        match address:
            case ("analyses", _, "probes", int(index)):
                return str(Text("Probe {number}", number=index + 1))
            case ("water",) if isinstance(sheet.water, SeepageWater):
                return str(Text("Levels and mesh"))
        return super().name_of(sheet, address)

    def lines(self, sheet: Section, analysis: int) -> list[Line]:
        return handles.lines(sheet, analysis)

    def handles(self, sheet: Section, analysis: int) -> dict[Address, Point]:
        return (
            handles.handles(sheet, analysis)
            | geogrids.handles(sheet, analysis)
            | dams.handles(sheet, analysis)
        )

    def object_at(self, sheet: Section, point: Point) -> Address | None:
        drawing = ActionDrawing(sheet)
        for index, load in reversed(list(enumerate(sheet.loads))):
            if isinstance(load, Pressure) and shapely.contains_xy(
                shapely.polygons(drawing.outline(load)), *point
            ):
                return "loads", index
        if machine := pit.machine_at(sheet, point):
            return machine
        region = region_at(sheet.regions, point)
        return None if region is None else ("regions", region)

    def mover(self, sheet: Section, addresses: Sequence[Address]) -> Callable[[Points], Section]:
        return handles.mover(sheet, addresses)

    def constrained(self, before: Section, after: Section) -> Section:
        super().constrained(before, after)
        is_reshaped = False
        for address, record in changed_objects(before, after):
            if isinstance(record, Region) and (fault := outline_fault(record.outline)):
                raise InputError(self.name_of(after, address), fault)
            if isinstance(record, Pressure) and record.from_x == record.to_x and record.direction != "normal":
                raise InputError(
                    self.name_of(after, address),
                    Text("its ends must differ in x, unless it is normal to a vertical face"),
                )
            is_reshaped |= isinstance(record, Region) and len(before.regions) == len(after.regions)
        if is_reshaped and hollow_count(after.regions) > hollow_count(before.regions):
            raise InputError((), Text("It would leave a gap between the regions."))
        after = followed(before, seepage_edits.kept_on_outline(before, after))
        return super().constrained(after, kept_on_ground(before, after))

    def warning(self, before: Section, after: Section) -> Words:
        return seepage_edits.water_replaced(before, after)

    def deleted(self, sheet: Section, address: Address) -> Section:
        match address:
            case ("regions", _, "outline", _):
                return replace(
                    sheet, regions=SharedVertices(sheet.regions, (value_at(sheet, address),)).removed()
                )
            case ("analyses", _, "surface", "entry" | "exit" | "min_depth", *_):
                return removed(sheet, address[:4])
            case ("water",) | ("water", str()) if isinstance(sheet.water, SeepageWater):
                return seepage_edits.without_levels(sheet, address)
            case ("geogrids", int(index)):
                sheet = geogrid_edits.following(sheet, index, None)
            case ("materials", *_):
                return edits.without(sheet, owner_of(address))
        return super().deleted(sheet, address)

    def with_value(self, sheet: Section, address: Address, value: object) -> Section:
        if address[::2] == ("geogrids", "name"):
            sheet = geogrid_edits.following(sheet, int(address[1]), str(value))
        return edits.with_value(sheet, address, value)

    def choices(self, sheet: Section, field: Field) -> Options | None:
        if field.name == "geogrid":
            return [(geogrid.name, geogrid.name) for geogrid in sheet.geogrids]
        return [(soil.name, soil.name) for soil in sheet.materials] if field.name == "material" else None

    def default_record(
        self, kind: type[Record], sheet: Section, address: Address, result: Result | None
    ) -> Record:
        if address[-1] == "circle" and kind in geogrids.PLACED_CIRCLES:
            return geogrids.starting_circle(kind, sheet, result)
        return default_record(kind, sheet, address, result)

    def copied(self, sheet: Section, objects: Sequence[Address]) -> Section:
        return clipboard.copied(sheet, objects)

    def pasted(self, sheet: Section, copied: Section, shift: Point) -> tuple[Section, list[Address]]:
        return clipboard.pasted(sheet, copied, shift)

    def fill_context_menu(self, menu: QMenu, document: Document) -> None:
        soils.fill_soil_menu(menu, document)

    def dropped(self, sheet: Section, dragged: Address, target: Address) -> Section | None:
        match dragged, target:
            case ("materials", int(soil)), ("regions", int(region)) if soil < len(sheet.materials):
                return soils.assigned(sheet, [region], soil)
        return None
