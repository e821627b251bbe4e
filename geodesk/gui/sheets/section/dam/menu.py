"""An earth dam in the editor: its commands, its rows in the list and its trial circle."""

from collections.abc import Iterator

from msgspec.structs import replace
from PySide6.QtWidgets import QApplication, QMessageBox

from geodesk.design.dam.drawing.edits import is_hand_edited, redrawn
from geodesk.design.dam.template import EarthDam, with_all_checks
from geodesk.gui.document.document import Document
from geodesk.gui.document.edits import add_sheets, try_edit
from geodesk.gui.document.kind import Command, DesignMenu, ListItem
from geodesk.gui.widgets.basic import ask
from geodesk.model.dam.analyses import BuoyantSlope
from geodesk.model.dam.parts import Dam
from geodesk.model.paths import Address
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.text import Text, _

_Button = QMessageBox.StandardButton


def _new_dam(document: Document) -> None:
    """On this sheet while it is empty, and otherwise on a new one."""
    dam = EarthDam().sheet()
    if document.section.regions or document.section.materials:
        add_sheets(document, dam)
    else:
        try_edit(document, str(Dam.label), lambda old: replace(dam, name=old.name, backdrop=old.backdrop))
        document.sheet_shown.emit()
    document.select(("reservoir",))


def _dam_on(document: Document) -> Section | None:
    sheet = document.section
    if isinstance(sheet, Section) and sheet.dam and sheet.reservoir:
        return sheet
    document.refused.emit(_("This sheet has no dam. Start one from the Design menu."))
    return None


def _redraw(document: Document) -> None:
    if (section := _dam_on(document)) is None:
        return
    if is_hand_edited(section):
        question = _("The drawing was edited by hand. Replace it with the one that the dam's sizes give?")
        answers = {_Button.Yes: _("Redraw"), _Button.Cancel: ""}
        if (
            ask(QApplication.activeWindow() or QApplication.topLevelWidgets()[0], question, answers)
            != _Button.Yes
        ):
            return
    try_edit(document, _("Redraw"), redrawn, ("dam",))


def _add_checks(document: Document) -> None:
    if _dam_on(document):
        try_edit(document, _("Add analysis"), with_all_checks)


MENU = DesignMenu(
    Dam.label,
    (
        Command(Text("&New dam"), _new_dam),
        Command(Text("&Redraw from its sizes"), _redraw, "refresh"),
        Command(Text("Add the missing &checks"), _add_checks),
    ),
)


def list_items(section: Section) -> Iterator[ListItem]:
    if section.reservoir:
        yield ListItem(("reservoir",), str(section.reservoir.label))
    if section.dam:
        is_edited = is_hand_edited(section)
        yield ListItem(("dam",), _("Earth dam (edited by hand)") if is_edited else str(section.dam.label))


def handles(section: Section, index: int) -> dict[Address, Point]:
    analysis = section.analyses[index] if section.analyses else None
    if not (isinstance(analysis, BuoyantSlope) and analysis.centre and analysis.radius):
        return {}
    x, y = analysis.centre
    return {("analyses", index, "centre"): (x, y), ("analyses", index, "radius"): (x, y - analysis.radius)}
