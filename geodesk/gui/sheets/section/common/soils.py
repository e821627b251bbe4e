"""Adds and assigns soils, and keeps them in the user's library."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from geodesk.exchange.user.soil_library import forget_soil, keep_soil, library_soils
from geodesk.figures import style
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import try_action, try_edit
from geodesk.gui.sheets.section.common.section import section_of
from geodesk.gui.widgets.basic import menu_text, swatch_icon
from geodesk.model.edits.section import with_material, with_new_material
from geodesk.model.errors import InputError
from geodesk.model.paths import replaced
from geodesk.model.project import Section
from geodesk.model.section.materials import Material
from geodesk.model.text import _


def add_soil(document: Document, soil: Material | None = None) -> None:
    """The first soil goes to every region; a later one to the selected regions."""
    regions = _selected_regions(document)

    def change(section: Section) -> Section:
        section = with_material(section, soil) if soil else with_new_material(section)
        is_first = len(section.materials) == 1
        return assigned(section, list(range(len(section.regions))) if is_first else regions, -1)

    known = len(section_of(document).materials)
    if try_edit(document, _("Add soil"), change, ("materials", known)) and known and not regions:
        document.announced.emit(_("Drag a soil onto a region to assign it"))


def assigned(section: Section, regions: list[int], soil: int) -> Section:
    for index in regions:
        section = replaced(section, ("regions", index, "material"), section.materials[soil].name)
    return section


def fill_soil_menu(document: Document, menu: QMenu) -> None:
    if not (regions := _selected_regions(document)):
        return
    for index, material in enumerate(section_of(document).materials):
        change = partial(assigned, regions=regions, soil=index)
        assign = partial(try_edit, document, _("Assign soil"), change)
        menu.addAction(swatch_icon(style.soil_fill(index)), menu_text(material.name), assign)
    menu.addAction(_("Add &soil"), partial(add_soil, document))
    menu.addSeparator()


def fill_library_menu(document: Document, menu: QMenu) -> None:
    try:
        soils = library_soils()
    except InputError as error:
        document.refused.emit(str(error))
        return
    for soil in soils:
        menu.addAction(menu_text(soil.name), partial(add_soil, document, soil))
    if not soils:
        menu.addAction(_("The library is empty")).setEnabled(False)
    menu.addSeparator()
    match document.selection:
        case ("materials", int(index)):
            soil = section_of(document).materials[index]
            keep = partial(_write, document, partial(keep_soil, soil))
            menu.addAction(_("Keep “{name}” in the library", name=menu_text(soil.name)), keep)
        case _:
            menu.addAction(_("Select a soil to keep it here")).setEnabled(False)
    if soils:
        removals = menu.addMenu(_("Remove from the library"))
        for soil in soils:
            removals.addAction(
                menu_text(soil.name), partial(_write, document, partial(forget_soil, soil.name))
            )


def _write(document: Document, change: Callable[[], None]) -> None:
    if try_action(document, change):
        document.announced.emit(_("The soil library is saved."))


def _selected_regions(document: Document) -> list[int]:
    owners = map(document.kind.owner_of, document.selections)
    return [int(owner[1]) for owner in owners if owner[:1] == ("regions",)]
