"""Cuts, copies and pastes the objects of any sheet."""

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QGuiApplication

from geodesk.exchange.project.file import content_of, from_content
from geodesk.gui.document.addresses import last_first
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import apply, delete_selection, try_action
from geodesk.model.errors import InputError
from geodesk.model.project import Project
from geodesk.model.quantities import Point
from geodesk.model.text import _

_OBJECTS_TYPE = "application/x-geodesk-objects"


def copy_selection(document: Document) -> None:
    objects = last_first(document.kind.owner_of(at) for at in document.selections if at)[::-1]
    if objects:
        data = QMimeData()
        copied = document.kind.copied(document.settled_sheet, objects)
        data.setData(_OBJECTS_TYPE, content_of(Project(sheets=(copied,))))
        QGuiApplication.clipboard().setMimeData(data)


def cut_selection(document: Document) -> None:
    document.select(
        *map(document.kind.owner_of, document.selections)
    )  # only whole objects can be pasted again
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

    try_action(document, act)
