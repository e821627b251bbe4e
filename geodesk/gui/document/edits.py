"""Edits that menus, panels and tools share. Each is one undo step; one that is refused says why."""

from collections.abc import Callable, Sequence
from typing import Any

from geodesk.gui.document.addresses import is_vertex, last_first
from geodesk.gui.document.document import Document
from geodesk.gui.document.kind import SheetKind
from geodesk.model.edits.section import with_sheet
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, removed, value_at
from geodesk.model.project import Sheet
from geodesk.model.text import _


def apply(document: Document, text: str, sheet: Sheet, select: Sequence[Address] | None = None) -> None:
    """Raises InputError where `try_edit` would say why."""
    before = document.settled_sheet
    document.edit(text, document.kind.constrained(before, sheet), select)
    if warning := document.kind.warning(before, sheet):
        document.warned.emit(str(warning))


def try_edit(document: Document, text: str, change: Callable[[Any], Sheet], *select: Address) -> bool:
    """`change` is given the sheet, and may refuse with an InputError."""
    return try_action(document, lambda: apply(document, text, change(document.settled_sheet), select or None))


def try_adding(document: Document, text: str, change: Callable[[Any], Sheet], to: str = "analyses") -> bool:
    """For a `change` that appends to one of the sheet's lists. The new item is selected."""
    return try_edit(document, text, change, (to, len(value_at(document.sheet, (to,)))))


def try_action(document: Document, act: Callable[[], None]) -> bool:
    """Whether it was done. If it raises an InputError, the user is told why."""
    try:
        act()
    except InputError as error:
        document.refused.emit(str(error))
        return False
    return True


def without(kind: SheetKind[Any], start: Sheet, addresses: Sequence[Address]) -> Sheet:
    sheet = start
    for address in last_first(addresses):
        if is_vertex(start, address):  # it may have gone already, with a neighbour's
            points, point = value_at(sheet, address[:-1]), value_at(start, address)
            if point not in points:
                continue
            address = (*address[:-1], points.index(point))
        sheet = kind.deleted(sheet, address)
    return sheet


def delete_selection(document: Document) -> None:
    start, chosen = document.settled_sheet, [address for address in document.selections if address]
    owner_of = document.kind.owner_of
    # A handle of an object that is going anyway must not take the object's successor with it.
    chosen = [at for at in chosen if owner_of(at) == at or owner_of(at) not in chosen]
    if chosen:
        after = owner_of(chosen[0]) if all(is_vertex(start, address) for address in chosen) else ()
        is_done = try_edit(document, _("Delete"), lambda sheet: without(document.kind, sheet, chosen), after)
        if is_done and document.settled_sheet == start:
            document.refused.emit(_("Nothing was deleted: the sheet needs this."))


def select_all(document: Document) -> None:
    drawn = [owner for at in document.handles if (owner := document.kind.owner_of(at))[0] != "analyses"]
    if drawn:
        document.select(*drawn)


def add_sheets(document: Document, *sheets: Sheet) -> None:
    project, position = document.project, document.sheet_index + 1
    for sheet in reversed(sheets):
        project = with_sheet(project, sheet, position)
    try_action(document, lambda: document.edit_project(_("Add sheet"), project, [()], position))


def duplicate_sheet(document: Document) -> None:
    add_sheets(document, document.settled_sheet)


def delete_sheet(document: Document) -> None:
    if len(document.project.sheets) > 1:
        project = removed(document.project, ("sheets", document.sheet_index))
        document.edit_project(_("Delete sheet"), project, [()], max(document.sheet_index - 1, 0))
