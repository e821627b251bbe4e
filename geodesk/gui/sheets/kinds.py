"""The kinds of sheet that the window can edit."""

from typing import Any

from geodesk.gui.document.kind import SheetKind
from geodesk.gui.sheets.bearing.kind import BearingKind
from geodesk.gui.sheets.section.kind import SectionKind
from geodesk.gui.sheets.truss.kind import TrussKind
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.project import Section, Sheet
from geodesk.model.truss.sheet import TrussNode

KINDS: dict[type[Sheet], SheetKind[Any]] = {
    Section: SectionKind(),
    TrussNode: TrussKind(),
    Bearing: BearingKind(),
}
