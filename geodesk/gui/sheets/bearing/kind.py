"""A pendulum bearing, as the editor sees it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import shapely
from msgspec.structs import replace

from geodesk.figures.bearing.pose import posed
from geodesk.gui.document.kind import Line, ListItem, SheetKind
from geodesk.gui.sheets.bearing import handles as bearing_handles
from geodesk.gui.widgets.forms.editors import Options
from geodesk.gui.widgets.forms.form import Row, rows_of
from geodesk.model.bearing.motions import SyntheticRecord
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.edits import bearing
from geodesk.model.edits.names import free_name
from geodesk.model.errors import InputError
from geodesk.model.fields import Field, Record, fields_of
from geodesk.model.paths import Address, appended, removed, value_at
from geodesk.model.quantities import Exact, Point, Points
from geodesk.model.result import Result
from geodesk.model.text import Text, _, one_line

_DEVICE = ("device",)


class BearingKind(SheetKind[Bearing]):
    hint = Text(
        "Drag a handle to change a radius, a rim or the slider. Click the bearing to type its values."
    )
    handles_snap = False  # a pixel of a surface's rise is already a large step of its radius
    shows_plots, shows_legend = True, False

    def empty(self, taken_names: Iterable[str]) -> Bearing:
        return bearing.new_bearing(free_name(str(Bearing.label), taken_names))

    def list_items(self, sheet: Bearing) -> Iterator[ListItem]:
        yield ListItem(_DEVICE, str(sheet.device.label), _("Bearing"))
        for index, record in enumerate(sheet.records):
            name = one_line(record.name)
            text = _("{name} (synthetic)", name=name) if isinstance(record, SyntheticRecord) else name
            yield ListItem(("records", index), text, _("Records"))

    def lines(self, sheet: Bearing, analysis: int) -> list[Line]:
        outlines = (tuple(map(tuple, part.outline.tolist())) for part in posed(sheet.device).parts)
        return [Line(_DEVICE, outline, closed=True, has_handles=False) for outline in outlines]

    def handles(self, sheet: Bearing, analysis: int) -> dict[Address, Point]:
        return bearing_handles.handles(sheet)

    def handle_label(self, sheet: Bearing, address: Address) -> str:
        spec, value = fields_of(type(sheet.device))[str(address[-1])].spec, value_at(sheet, address)
        return f"{spec.label}: {spec.unset if value is None else Exact(value, spec.quantity)}"

    def object_at(self, sheet: Bearing, point: Point) -> Address | None:
        parts = [shapely.Polygon(part.outline) for part in posed(sheet.device).parts]
        return _DEVICE if shapely.contains_xy(parts, *point).any() else None

    def mover(self, sheet: Bearing, addresses: Sequence[Address]) -> Callable[[Points], Bearing]:
        if len(addresses) > 1:  # the bearing as a whole stays where it is
            return lambda _points: sheet
        return lambda points: bearing_handles.moved(sheet, addresses[0], points[0])

    def deleted(self, sheet: Bearing, address: Address) -> Bearing:
        match address:
            case ("device", str(name)) if fields_of(type(sheet.device))[name].optional:
                return removed(sheet, address)
            case ("device", *_):
                raise InputError((), Text("The sheet needs its bearing. Change its type instead."))
        return super().deleted(sheet, address)

    def rows(self, sheet: Bearing, owner: Address) -> list[Row] | None:
        if owner not in ((), _DEVICE):
            return None
        return [row for row in rows_of(sheet) if (row.address[:1] == _DEVICE) == bool(owner)]

    def with_value(self, sheet: Bearing, address: Address, value: object) -> Bearing:
        return bearing.with_value(sheet, address, value)

    def choices(self, sheet: Bearing, field: Field) -> Options | None:
        if field.name != "record":
            return None
        # An analysis keeps the name of a record that was deleted, and says that it is missing.
        wanted = (getattr(analysis, "record", None) for analysis in sheet.analyses)
        names = dict.fromkeys([*(record.name for record in sheet.records), *wanted])
        return [(name, one_line(name)) for name in names if name is not None]

    def default_record(
        self, kind: type[Record], sheet: Bearing, address: Address, result: Result | None
    ) -> Record:
        return bearing.starting_value(sheet, kind)

    def copied(self, sheet: Bearing, objects: Sequence[Address]) -> Bearing:
        lists: dict[str, Any] = {
            name: tuple(value_at(sheet, at) for at in objects if at[0] == name)
            for name in ("records", "analyses")
        }
        return replace(sheet, backdrop=None, **lists)

    def pasted(self, sheet: Bearing, copied: Bearing, shift: Point) -> tuple[Bearing, list[Address]]:
        if not copied.records and not copied.analyses:
            return replace(sheet, device=copied.device), [_DEVICE]
        added: list[Address] = []
        for name in ("records", "analyses"):
            for item in getattr(copied, name):
                taken = [each.name for each in getattr(sheet, name)]
                sheet = appended(sheet, (name,), replace(item, name=free_name(item.name, taken)))
                added.append((name, len(taken)))
        return sheet, added
