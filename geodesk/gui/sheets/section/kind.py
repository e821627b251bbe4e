"""A soil section, as the editor sees it. It asks each subject in turn."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from geodesk.figures.overlays import Overlay
from geodesk.geometry.editing.attachments import kept_on_ground
from geodesk.gui.document.kind import Line, ListItem, SheetKind
from geodesk.gui.sheets.section import clipboard, handles
from geodesk.gui.sheets.section.common import defaults, soils
from geodesk.gui.sheets.section.common import objects as common
from geodesk.gui.sheets.section.dam import objects as dam
from geodesk.gui.sheets.section.geogrid import objects as geogrid
from geodesk.gui.sheets.section.pit import objects as pit
from geodesk.gui.sheets.section.seepage import objects as seepage
from geodesk.gui.sheets.section.stability import objects as stability
from geodesk.gui.widgets.forms.editors import Options
from geodesk.model.edits import section as edits
from geodesk.model.fields import Field, Record
from geodesk.model.paths import Address
from geodesk.model.project import Section
from geodesk.model.quantities import Point, Points
from geodesk.model.result import Result
from geodesk.model.text import Text, Words


class SectionKind(SheetKind[Section]):
    close_up_hint = Text("Click a slice in the drawing.")
    hidden_in_a_drag = frozenset({Overlay.REGION_NUMBERS})  # placing them would take a sixth of each frame
    hidden_until_solved = frozenset({Overlay.TRIALS})  # thousands of them would slow a drag, and be stale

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
        return seepage.no_answer_hint(sheet)

    def list_items(self, sheet: Section) -> Iterator[ListItem]:
        yield from dam.list_items(sheet)
        yield from common.soil_items(sheet)
        for listed in (common.listed_water, seepage.listed, common.listed_actions, pit.listed):
            yield from (ListItem(at, self.name_of(sheet, at), group) for at, group in listed(sheet))
        yield from geogrid.list_items(sheet)

    def owner_of(self, address: Address) -> Address:
        return seepage.owner_of(address) or super().owner_of(address)

    def name_of(self, sheet: Section, address: Address) -> str:
        return seepage.name_of(sheet, address) or super().name_of(sheet, address)

    def lines(self, sheet: Section, analysis: int) -> list[Line]:
        return handles.lines(sheet, analysis)

    def handles(self, sheet: Section, analysis: int) -> dict[Address, Point]:
        return handles.handles(sheet, analysis)

    def object_at(self, sheet: Section, point: Point) -> Address | None:
        return (
            common.pressure_at(sheet, point) or pit.machine_at(sheet, point) or common.soil_at(sheet, point)
        )

    def mover(self, sheet: Section, addresses: Sequence[Address]) -> Callable[[Points], Section]:
        return handles.mover(sheet, addresses)

    def constrained(self, before: Section, after: Section) -> Section:
        super().constrained(before, after)
        common.check_edit(before, after, self.name_of)
        after = dam.constrained(before, seepage.constrained(before, after))
        return super().constrained(after, kept_on_ground(before, after))

    def warning(self, before: Section, after: Section) -> Words:
        return seepage.warning(before, after)

    def deleted(self, sheet: Section, address: Address) -> Section:
        return (
            common.deleted(sheet, address)
            or stability.deleted(sheet, address)
            or seepage.deleted(sheet, address)
            or geogrid.deleted(sheet, address)
            or super().deleted(sheet, address)
        )

    def with_value(self, sheet: Section, address: Address, value: object) -> Section:
        return edits.with_value(geogrid.with_name_followed(sheet, address, value), address, value)

    def choices(self, sheet: Section, field: Field) -> Options | None:
        geogrids = geogrid.choices(sheet, field)
        return common.choices(sheet, field) if geogrids is None else geogrids

    def default_record(
        self, kind: type[Record], sheet: Section, address: Address, result: Result | None
    ) -> Record:
        return (
            geogrid.default_record(kind, sheet, address, result)
            or stability.default_record(kind, sheet, address, result)
            or pit.default_record(kind, sheet, result)
            or seepage.default_record(kind)
            or defaults.default_record(kind, sheet, address)
        )

    def copied(self, sheet: Section, objects: Sequence[Address]) -> Section:
        return clipboard.copied(sheet, objects)

    def pasted(self, sheet: Section, copied: Section, shift: Point) -> tuple[Section, list[Address]]:
        return clipboard.pasted(sheet, copied, shift)

    def dropped(self, sheet: Section, dragged: Address, target: Address) -> Section | None:
        match dragged, target:
            case ("materials", int(soil)), ("regions", int(region)) if soil < len(sheet.materials):
                return soils.assigned(sheet, [region], soil)
        return None
