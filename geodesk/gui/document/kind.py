"""The seam between the editor and a kind of sheet.

Selecting, dragging, snapping, typing, the clipboard, the list and the forms work on any sheet through a
SheetKind. A new kind subclasses it and is named in `kinds.py`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QMenu

from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Fill
from geodesk.model.errors import InputError
from geodesk.model.fields import Field, Record, Shape, fields_of
from geodesk.model.paths import Address, exists, removed, replaced, value_at
from geodesk.model.quantities import Point, Points
from geodesk.model.result import Result
from geodesk.model.text import Text, Words, one_line
from geodesk.model.validation import check_record

if TYPE_CHECKING:
    from geodesk.gui.document.document import Document
    from geodesk.gui.shell.window import MainWindow
    from geodesk.gui.tools.tool import Tool
    from geodesk.gui.widgets.forms.form import Row

S = TypeVar("S", bound=Record)
Options = Sequence[tuple[Any, Words]]
# Lists inside an object whose items are objects of their own.
_INNER_LISTS = frozenset({"boundaries", "cut_offs", "probes", "flow_sections", "uplift_lines"})


class Line(NamedTuple):
    """A line in the drawing that can be picked."""

    address: Address  # of its list of points; of its object, if it has no handles
    points: Points
    closed: bool = False
    has_handles: bool = True  # otherwise it only shows its object, and nothing snaps to it

    @property
    def path(self) -> Points:
        return self.points + self.points[:1] if self.closed else self.points


def vertex_handles(lines: Iterable[Line]) -> dict[Address, Point]:
    editable = (line for line in lines if line.has_handles)
    return {(*line.address, at): point for line in editable for at, point in enumerate(line.points)}


class ListItem(NamedTuple):
    """A row of the list of objects."""

    address: Address | None
    text: str
    group: str = ""
    swatch: Fill | None = None
    drag_hint: str = ""  # a row that has one can be dragged to the canvas


class Command(NamedTuple):
    text: Text
    act: Callable[[Any], object]  # is given the document
    icon: str = "plus"
    is_listed: bool = False  # it has a button under the list of objects; otherwise one in the toolbar
    needs_window: bool = False  # then `act` is given the window


class Submenu(NamedTuple):
    title: Text
    fill: Callable[["Document", QMenu], None]  # called each time it opens


class DesignMenu(NamedTuple):
    """A design method's own commands and tools. They are in the Design menu, and not in the toolbar."""

    title: Text
    commands: Sequence[Command]
    tools: Sequence[type["Tool"]] = ()


def owner_of(address: Address) -> Address:
    """The object that a handle or a field belongs to: an item of one of the sheet's lists, or a part."""
    if address[:1] == ("outline",):  # a sheet's own outline is one object, and not a list of them
        return address[:1]
    for depth, step in enumerate(address[:-1]):
        if step in _INNER_LISTS:
            return address[: depth + 2]
    return address[:2] if len(address) > 1 and isinstance(address[1], int) else address[:1]


def is_vertex(sheet: Record, address: Address | None) -> bool:
    """Whether it is one of a list of points."""
    if not address or not isinstance(address[-1], int) or not exists(sheet, address):
        return False
    return isinstance(value_at(sheet, address), tuple)


def last_first(addresses: Iterable[Address]) -> list[Address]:
    """The order in which to remove them, so that no index goes stale."""
    return sorted(set(addresses), key=lambda at: [(isinstance(s, int), s) for s in at], reverse=True)


class SheetKind(Generic[S]):
    """Where a method is given `analysis`, that is the index of the analysis that is shown."""

    add_sheet: ClassVar[Text]  # in the menu
    tools: ClassVar[Sequence[Sequence[type["Tool"]]]] = ()  # in groups; the first group keeps its words
    commands: ClassVar[Sequence[Command]] = ()
    submenus: ClassVar[Sequence[Submenu]] = ()
    designs: ClassVar[Sequence[DesignMenu]] = ()
    overlays: ClassVar[Sequence[Overlay]] = ()
    hint: ClassVar[Text | None] = None  # in place of the select tool's own
    handles_snap: ClassVar[bool] = True
    shows_legend: ClassVar[bool] = True  # on the canvas
    has_close_up: ClassVar[bool] = True
    shows_plots: ClassVar[bool] = False  # they open with the sheet, and follow a drag

    def all_tools(self) -> list[type["Tool"]]:
        return [tool for group in (*self.tools, *(design.tools for design in self.designs)) for tool in group]

    def empty(self, taken_names: Iterable[str]) -> S:
        raise NotImplementedError

    def empty_hint(self, sheet: S) -> Words:
        """What to do first, while nothing is drawn."""
        return ""

    def no_answer_hint(self, sheet: S) -> Words:
        """What to do about an analysis that has no answer, if the editor knows."""
        return ""

    def list_items(self, sheet: S) -> Iterator[ListItem]:
        """Its objects, apart from the analyses and the backdrop."""
        raise NotImplementedError

    def name_of(self, sheet: S, address: Address) -> str:
        record = value_at(sheet, address)
        if hasattr(record, "name") or isinstance(address[-1], str):
            return one_line(str(getattr(record, "name", record.label)))
        return f"{record.label} {address[-1] + 1}"

    def lines(self, sheet: S, analysis: int) -> list[Line]:
        """From the back to the front."""
        raise NotImplementedError

    def handles(self, sheet: S, analysis: int) -> dict[Address, Point]:
        """Points that can be dragged, besides the vertices of the lines."""
        return {}

    def with_result_as_input(self, sheet: S, analysis: int, result: Result) -> S:
        """With what the result has found written in as input, so that it has handles."""
        return sheet

    def handle_label(self, sheet: S, address: Address) -> str:
        """What a handle sets, where the drawing does not make it plain."""
        return ""

    def rows(self, sheet: S, owner: Address) -> "list[Row] | None":
        """An object's form, where that is not just its fields. `with_value` is given each row's address."""
        return None

    def take_file(self, window: "MainWindow", path: Path) -> bool:
        """Whether it has a use for a file that is dropped on it."""
        return False

    def object_at(self, sheet: S, point: Point) -> Address | None:
        """The object whose inside holds the point."""
        return None

    def mover(self, sheet: S, addresses: Sequence[Address]) -> Callable[[Points], S]:
        """A function that gives the sheet with these handles at new places."""

        def moved(points: Points) -> S:
            result = sheet
            for address, point in zip(addresses, points, strict=True):
                result = replaced(result, address, point)
            return result

        return moved

    def constrained(self, before: S, after: S) -> S:
        """Every edit and every step of a drag passes here. Raises InputError, naming the object at fault."""
        for address, record in changed_objects(before, after):
            try:
                check_record(record)
            except InputError as error:
                raise InputError(self.name_of(after, address), error.cause) from None
        return after

    def warning(self, before: S, after: S) -> Words:
        """What an edit has taken away, if the user may not expect that."""
        return ""

    def deleted(self, sheet: S, address: Address) -> S:
        return removed(sheet, address if is_vertex(sheet, address) else owner_of(address))

    def with_value(self, sheet: S, address: Address, value: object) -> S:
        return replaced(sheet, address, value)

    def choices(self, sheet: S, field: Field) -> Options | None:
        """The choices of a field that names another object."""
        return None

    def default_record(self, kind: type[Record], sheet: S, address: Address, result: Result | None) -> Record:
        """The record that a field starts with when its kind is switched."""
        return kind()

    def copied(self, sheet: S, objects: Sequence[Address]) -> S:
        """A sheet that holds these objects and what they refer to."""
        raise NotImplementedError

    def pasted(self, sheet: S, copied: S, shift: Point) -> tuple[S, list[Address]]:
        """With the new objects' addresses. They are shifted only if they would hide their originals."""
        raise NotImplementedError

    def fill_context_menu(self, menu: QMenu, document: "Document") -> None: ...

    def dropped(self, sheet: S, dragged: Address, target: Address) -> S | None:
        """The sheet after a row of the list is dropped on an object, if that means anything."""
        return None


def changed_objects(before: Record, after: Record) -> Iterator[tuple[Address, Record]]:
    for name, field in fields_of(type(after)).items():
        old, new = getattr(before, name), getattr(after, name)
        if field.shape is Shape.RECORD and new is not None and new != old:
            yield (name,), new
        elif field.shape is Shape.RECORDS and new is not old:
            kept = set(map(id, old))
            yield from (((name, index), item) for index, item in enumerate(new) if id(item) not in kept)


ROW_TYPE = "application/x-geodesk-row"


def row_to_drag(address: Address) -> QMimeData:
    data = QMimeData()
    data.setData(ROW_TYPE, " ".join(map(str, address)).encode("utf-8"))
    return data


def dragged_row(data: QMimeData) -> Address:
    steps = bytes(data.data(ROW_TYPE).data()).decode("utf-8", "replace").split()
    return tuple(int(step) if step.isdecimal() else step for step in steps)
