"""What the editor asks about a kind of sheet.

Selecting, dragging, snapping, typing, the clipboard, the list and the forms work on any sheet through its
SheetKind. Its tools and menus stand apart, in `sheets/controls.py`.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import ClassVar, Generic, NamedTuple, TypeVar

from geodesk.figures.overlays import Overlay
from geodesk.figures.primitives import Fill
from geodesk.gui.document.addresses import changed_objects, is_vertex
from geodesk.gui.widgets.forms.editors import Options
from geodesk.gui.widgets.forms.form import Row
from geodesk.model.errors import InputError
from geodesk.model.fields import Field, Record
from geodesk.model.paths import Address, removed, replaced, value_at
from geodesk.model.quantities import Point, Points
from geodesk.model.result import Result
from geodesk.model.text import Text, Words, one_line
from geodesk.model.validation import check_record

S = TypeVar("S", bound=Record)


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


class SheetKind(Generic[S]):
    """Where a method is given `analysis`, that is the index of the analysis that is shown."""

    hint: ClassVar[Text | None] = None  # in place of the select tool's own
    handles_snap: ClassVar[bool] = True
    shows_legend: ClassVar[bool] = True  # on the canvas
    close_up_hint: ClassVar[Text | None] = None  # what to click; without one there is no close-up
    shows_plots: ClassVar[bool] = False  # they open with the sheet, and follow a drag
    hidden_in_a_drag: ClassVar[frozenset[Overlay]] = frozenset()
    hidden_until_solved: ClassVar[frozenset[Overlay]] = frozenset()  # in full, and so in a drag too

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

    def owner_of(self, address: Address) -> Address:
        """The object that a handle or a field belongs to: an item of one of the sheet's lists, or a part."""
        return address[:2] if len(address) > 1 and isinstance(address[1], int) else address[:1]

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

    def rows(self, sheet: S, owner: Address) -> list[Row] | None:
        """An object's form, where that is not just its fields. `with_value` is given each row's address."""
        return None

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
        """The edited sheet, with whatever is attached carried along.

        Every edit and every step of a drag passes here. Raises InputError, naming the object at fault.
        """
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
        return removed(sheet, address if is_vertex(sheet, address) else self.owner_of(address))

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

    def dropped(self, sheet: S, dragged: Address, target: Address) -> S | None:
        """The sheet after a row of the list is dropped on an object, if that means anything."""
        return None
