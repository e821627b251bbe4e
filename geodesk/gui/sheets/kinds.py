"""The kinds of sheet that the window can edit."""

from typing import Any, assert_never

from geodesk.gui.document.kind import SheetKind
from geodesk.gui.sheets.bearing.controls import BEARING
from geodesk.gui.sheets.controls import SheetControls
from geodesk.gui.sheets.section.controls import SECTION
from geodesk.gui.sheets.truss.controls import TRUSS
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.project import Section, Sheet
from geodesk.model.truss.sheet import TrussNode

ALL_CONTROLS = (SECTION, TRUSS, BEARING)  # in the order of the menus


def controls_of(sheet: Sheet) -> SheetControls:
    match sheet:
        case Section():
            return SECTION
        case TrussNode():
            return TRUSS
        case Bearing():
            return BEARING
        case _:
            assert_never(sheet)


def kind_of(sheet: Sheet) -> SheetKind[Any]:
    return controls_of(sheet).kind
