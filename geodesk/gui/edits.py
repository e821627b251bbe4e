"""Edits that menus, panels and tools share. Each is one undo step; one that is refused says why."""

from collections.abc import Callable

from geodesk.gui.document import Document
from geodesk.gui.handles import check_shapes, deleted, is_vertex, owner_of
from geodesk.model.edits import with_new_analysis, with_new_material
from geodesk.model.errors import InputError
from geodesk.model.paths import Address, replaced
from geodesk.model.project import Section
from geodesk.model.text import _


def attempt(
    document: Document, text: str, change: Callable[[Section], Section], select: Address | None = None
) -> bool:
    try:
        section = change(document.settled_section)
        check_shapes(document.settled_section, section)
        document.edit(text, section, select)
    except InputError as error:
        document.refused.emit(str(error))
        return False
    return True


def add_soil(document: Document) -> None:
    """The first soil goes to every region; a later one to the selected region."""
    selected = owner_of(document.selection or ())

    def change(section: Section) -> Section:
        section = with_new_material(section)
        for index in range(len(section.regions)):
            if selected == ("regions", index) or len(section.materials) == 1:
                section = replaced(section, ("regions", index, "material"), section.materials[-1].name)
        return section

    attempt(document, _("Add soil"), change, ("materials", len(document.section.materials)))


def assign_soil(document: Document, region: int, soil: int) -> None:
    def change(section: Section) -> Section:
        return replaced(section, ("regions", region, "material"), section.materials[soil].name)

    attempt(document, _("Assign soil"), change, ("regions", region))


def add_analysis(document: Document) -> None:
    attempt(document, _("Add analysis"), with_new_analysis, ("analyses", len(document.section.analyses)))


def delete_selection(document: Document) -> None:
    address = document.selection
    if not address or not attempt(document, _("Delete"), lambda section: deleted(section, address)):
        return
    document.select(owner_of(address) if is_vertex(address) else ())
