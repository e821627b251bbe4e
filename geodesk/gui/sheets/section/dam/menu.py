"""The Earth dam menu."""

from msgspec.structs import replace
from PySide6.QtWidgets import QMessageBox

from geodesk.design.dam.drawing.redraw import is_hand_edited, redrawn
from geodesk.design.dam.template import EarthDam, with_all_checks
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import add_sheets, try_edit
from geodesk.gui.sheets.commands import Command, Host
from geodesk.gui.sheets.controls import DesignMenu
from geodesk.gui.sheets.section.common.section import section_of
from geodesk.model.dam.parts import Dam
from geodesk.model.project import Section
from geodesk.model.text import Text, _

_Button = QMessageBox.StandardButton


def _new_dam(host: Host) -> None:
    """On this sheet while it is empty, and otherwise on a new one."""
    document, dam = host.document, EarthDam().sheet()
    if (section := section_of(document)).regions or section.materials:
        add_sheets(document, dam)
    else:
        try_edit(document, str(Dam.label), lambda old: replace(dam, name=old.name, backdrop=old.backdrop))
        document.sheet_shown.emit()
    document.select(("reservoir",))


def _dam_on(document: Document) -> Section | None:
    sheet = section_of(document)
    if sheet.dam and sheet.reservoir:
        return sheet
    document.refused.emit(_("This sheet has no dam. Start one from the Design menu."))
    return None


def _redraw(host: Host) -> None:
    if (section := _dam_on(host.document)) is None:
        return
    if is_hand_edited(section):
        question = _("The drawing was edited by hand. Replace it with the one that the dam's sizes give?")
        answers = {_Button.Yes: _("Redraw"), _Button.Cancel: ""}
        if host.ask(question, answers) != _Button.Yes:
            return
    try_edit(host.document, _("Redraw"), redrawn, ("dam",))


def _add_checks(host: Host) -> None:
    if _dam_on(host.document):
        try_edit(host.document, _("Add analysis"), with_all_checks)


MENU = DesignMenu(
    Dam.label,
    (
        Command(Text("&New dam"), _new_dam),
        Command(Text("&Redraw from its sizes"), _redraw, "refresh"),
        Command(Text("Add the missing &checks"), _add_checks),
    ),
)
