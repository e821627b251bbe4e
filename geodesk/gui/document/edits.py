"""Edits that menus, panels and tools share. Each is one undo step; one that is refused says why."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QCursor, QGuiApplication
from PySide6.QtWidgets import QApplication, QMenu

from geodesk.exchange.project.file import content_of, from_content
from geodesk.gui.document.document import Document
from geodesk.gui.document.kind import SheetKind, is_vertex, last_first, owner_of
from geodesk.model.edits import with_sheet
from geodesk.model.errors import InputError
from geodesk.model.fields import Record
from geodesk.model.paths import Address, removed, value_at
from geodesk.model.project import Project, Sheet
from geodesk.model.quantities import Point
from geodesk.model.text import _

_OBJECTS_TYPE = "application/x-geodesk-objects"


def apply(document: Document, text: str, sheet: Sheet, select: Sequence[Address] | None = None) -> None:
    """Raises InputError where `attempt` would say why."""
    before = document.settled_sheet
    document.edit(text, document.kind.constrained(before, sheet), select)
    if warning := document.kind.warning(before, sheet):
        document.warned.emit(str(warning))


def try_edit(document: Document, text: str, change: Callable[[Any], Sheet], *select: Address) -> bool:
    """`change` is given the sheet, and may refuse with an InputError."""
    return _refusing(document, lambda: apply(document, text, change(document.settled_sheet), select or None))


def _refusing(document: Document, act: Callable[[], None]) -> bool:
    try:
        act()
    except InputError as error:
        document.refused.emit(str(error))
        return False
    return True


def moved_address(sheet: Sheet, address: Address, point: Point) -> Address:
    """A moved handle's address: its outline may have gained vertices from its neighbours."""
    if not is_vertex(sheet, address):
        return address
    points = value_at(sheet, address[:-1])
    return (*address[:-1], points.index(point)) if point in points else address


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
    # A handle of an object that is going anyway must not take the object's successor with it.
    chosen = [at for at in chosen if owner_of(at) == at or owner_of(at) not in chosen]
    if chosen:
        after = owner_of(chosen[0]) if all(is_vertex(start, address) for address in chosen) else ()
        is_done = try_edit(document, _("Delete"), lambda sheet: without(document.kind, sheet, chosen), after)
        if is_done and document.settled_sheet == start:
            document.refused.emit(_("Nothing was deleted: the sheet needs this."))


def select_all(document: Document) -> None:
    drawn = [owner for at in document.handles if (owner := owner_of(at))[0] != "analyses"]
    if drawn:
        document.select(*drawn)


def copy_selection(document: Document) -> None:
    objects = last_first(owner_of(at) for at in document.selections if at)[::-1]
    if objects:
        data = QMimeData()
        copied = document.kind.copied(document.settled_sheet, objects)
        data.setData(_OBJECTS_TYPE, content_of(Project(sheets=(copied,))))
        QGuiApplication.clipboard().setMimeData(data)


def cut_selection(document: Document) -> None:
    document.select(*map(owner_of, document.selections))  # only whole objects can be pasted again
    copy_selection(document)
    delete_selection(document)


def paste(document: Document, shift: Point) -> None:
    def act() -> None:
        data = QGuiApplication.clipboard().mimeData()
        content = bytes(data.data(_OBJECTS_TYPE).data()) if data else b""
        copied = from_content(content).sheets[0] if content else None
        if type(copied) is not type(document.sheet):
            cause = _(
                "The clipboard holds no objects for this sheet. Paste coordinates into a shape's table."
            )
            raise InputError((), cause)
        sheet, added = document.kind.pasted(document.settled_sheet, copied, shift)
        if sheet == document.settled_sheet:
            raise InputError(
                (), _("Nothing was pasted: a sheet has only one of these. Duplicate the sheet instead.")
            )
        apply(document, _("Paste"), sheet, added)

    _refusing(document, act)


def add_sheets(document: Document, *sheets: Sheet) -> None:
    project, position = document.project, document.sheet_index + 1
    for sheet in reversed(sheets):
        project = with_sheet(project, sheet, position)
    _refusing(document, lambda: document.edit_project(_("Add sheet"), project, [()], position))


def duplicate_sheet(document: Document) -> None:
    add_sheets(document, document.settled_sheet)


def delete_sheet(document: Document) -> None:
    if len(document.project.sheets) > 1:
        project = removed(document.project, ("sheets", document.sheet_index))
        document.edit_project(_("Delete sheet"), project, [()], max(document.sheet_index - 1, 0))


def offer_analyses(
    document: Document, kinds: Sequence[type[Record]], with_new: Callable[[Any, Any], Sheet]
) -> None:
    """Opens a menu at the pointer. `with_new` is given the sheet and the kind that is chosen."""

    def add(kind: type[Record]) -> None:
        place = ("analyses", len(document.sheet.analyses))
        try_edit(document, _("Add analysis"), lambda sheet: with_new(sheet, kind), place)

    shown = (each for each in QApplication.topLevelWidgets() if each.isVisible())
    menu = QMenu(QApplication.activeWindow() or next(shown, None))  # without a parent it would vanish at once
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for kind in kinds:
        menu.addAction(str(kind.label), partial(add, kind))
    menu.popup(QCursor.pos())
